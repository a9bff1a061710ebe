//! Reads RASPL-1 text and spells out its abbreviations.

use super::fault::Fault;
use super::tree::{self, Count, Literal};
use crate::reading::{Language, Place, Read};
use crate::terms;
use syntax::ast::{Sign, TermKind};
use syntax::diagnostic::Diagnostic;
use syntax::mistake::Rejection;

#[derive(pest_derive::Parser)]
#[grammar = "raspl/grammar.pest"]
pub struct Raspl;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

impl Language for Raspl {
    type Rule = Rule;
    type Statement = tree::Rule;
    const START: Rule = Rule::statement;

    fn build(pair: Pair, place: &Place) -> Read<tree::Rule> {
        let mut rule = tree::Rule { head: Vec::new(), is_choice: false, body: Vec::new(), span: place.span(&pair) };
        for part in pair.into_inner() {
            rule.is_choice |= part.as_rule() == Rule::choice;
            let is_body = part.as_rule() == Rule::body;
            for child in part.into_inner() {
                if is_body {
                    rule.body.extend(item(child, place)?);
                } else {
                    rule.head.push(named(atom(child, place)?)?);
                }
            }
        }
        Ok(rule)
    }

    fn hint(rejection: &Rejection) -> Option<Diagnostic> {
        let (found, bracket) = (rejection.token(0), rejection.enclosing_bracket().map(|token| token.text));
        let (what, help) = match (found.text, bracket) {
            ("(", Some("(")) => ("function terms", "use a constant, or give the predicate more arguments"),
            ("+" | "*" | "/" | "..", _) | ("-", Some("(")) => {
                ("arithmetic", "list the facts of the relation that you need")
            }
            ("<" | "<=" | ">" | ">=", _) => ("order on terms", "`=` and `!=` are its only comparisons"),
            ("|" | "v", None) if !rejection.follows(":-") => ("such operator", "separate the atoms of a head with `;`"),
            (directive, _) if directive.starts_with('#') => {
                ("directives or named aggregates", "count with `2 {X : p(X)}`, or read the file with `--from=gringo`")
            }
            _ if rejection.token(-1).text == "-" || found.text == "-" => {
                ("classical negation", "use `not`, or another predicate")
            }
            _ => return None,
        };
        Some(Diagnostic::error(format!("RASPL-1 has no {what}")).at(rejection.span(found)).help(help))
    }
}

/// The number of `not`s that the pair starts with, and what follows them.
fn negated(pair: Pair) -> (usize, Pair) {
    let mut parts = pair.into_inner();
    let last = parts.next_back().expect("the grammar requires it");
    (parts.len(), last)
}

fn sign(negations: usize) -> Sign {
    match negations {
        0 => Sign::Positive,
        _ if negations % 2 == 1 => Sign::Not,
        _ => Sign::NotNot,
    }
}

/// A count with two bounds gives two items.
fn item(pair: Pair, place: &Place) -> Read<Vec<Count>> {
    let span = place.span(&pair);
    let (negations, subject) = negated(pair);
    let mut count = Count {
        sign: sign(negations),
        bound: 1,
        has_upper_bound: false,
        counted: Vec::new(),
        condition: Vec::new(),
        span,
    };
    if subject.as_rule() != Rule::count {
        let atom = atom(subject, place)?;
        count.condition.push(if negations == 0 && atom.predicate.is_some() { atom } else { named(atom)? });
        return Ok(vec![count]);
    }
    let mut bounds = Vec::new();
    for part in subject.into_inner() {
        match part.as_rule() {
            Rule::counted => {
                count.counted = part.into_inner().map(|name| place.simple_term(&name)).collect::<Read<_>>()?
            }
            Rule::literal => {
                let (negations, subject) = negated(part);
                let literal = named(atom(subject, place)?)?;
                count.condition.push(Literal { negated: literal.negated != (negations == 1), ..literal });
            }
            // "At most n" is "not at least n + 1".
            side => {
                let (term, extra) = (place.simple_term(&part)?, usize::from(side == Rule::upper));
                let bound =
                    terms::as_number(&term).map(|bound| bound.saturating_add(extra as i64)).filter(|&bound| bound > 0);
                let fault = if side == Rule::upper { Fault::UpperBound } else { Fault::LowerBound };
                bounds.push((sign(negations + extra), bound.ok_or(fault(term.span))?, extra == 1));
            }
        }
    }
    match bounds.len() {
        0 => Err(Fault::NoBound(span).into()),
        2 if negations > 0 => Err(Fault::NegatedRange(span).into()),
        _ => Ok(bounds
            .into_iter()
            .map(|(sign, bound, has_upper_bound)| Count { sign, bound, has_upper_bound, ..count.clone() })
            .collect()),
    }
}

/// `!=` gives a negated equality.
fn atom(pair: Pair, place: &Place) -> Read<Literal> {
    let (span, has_name) = (place.span(&pair), pair.as_rule() == Rule::predicate);
    let mut parts = pair.into_inner();
    let predicate = if has_name { parts.next().map(|name| name.as_str().into()) } else { None };
    let mut literal = Literal { negated: false, predicate, arguments: Vec::new(), span };
    for part in parts {
        match part.as_rule() {
            Rule::equal | Rule::unequal => literal.negated = part.as_rule() == Rule::unequal,
            _ => literal.arguments.push(place.simple_term(&part)?),
        }
    }
    Ok(literal)
}

fn named(literal: Literal) -> Read<Literal> {
    match literal.arguments.iter().find(|term| term.kind == TermKind::Anonymous) {
        Some(term) => Err(Fault::Anonymous(term.span).into()),
        None => Ok(literal),
    }
}
