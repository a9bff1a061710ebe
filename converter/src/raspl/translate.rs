//! Translates a safe rule to gringo.
//!
//! The languages differ in their variables. A counted variable is local even if its name also stands outside the
//! braces, so it is renamed. Every other variable is global even if it stands only inside, so an atom that
//! restricts it there is repeated outside, which changes nothing: a count of 1 or more implies that atom.

use super::tree::{Count, Literal, Rule};
use crate::cli::Target;
use crate::construct;
use crate::terms::{self, Variables};
use syntax::ast::{self, AggregateFunction, BodyItem, Comparator, Elements, Guard, Name, Sign, Statement, TermKind};

pub fn rule(rule: &Rule, target: Target) -> Statement {
    let free = rule.free();
    let mut names =
        Names { in_use: rule.body.iter().flat_map(Count::counted).chain(free.iter().cloned()).collect(), global: free };
    let (conjunctions, counts): (Vec<&Count>, Vec<&Count>) = rule.body.iter().partition(|count| is_conjunction(count));
    let mut bound: Variables = conjunctions.iter().flat_map(|count| &count.restricted() - &count.counted()).collect();
    // The counted variables of a conjunction become global, so the other counts must avoid their names.
    let mut conjunctions: Vec<_> = conjunctions.into_iter().map(|count| names.apart(count, true)).rev().collect();
    let mut counts: Vec<_> = counts.into_iter().map(|count| names.apart(count, false)).rev().collect();

    let mut body = Vec::new();
    for original in &rule.body {
        let count = if is_conjunction(original) { conjunctions.pop() } else { counts.pop() }
            .expect("each count is in one list");
        match &count.condition[..] {
            all if is_conjunction(original) => {
                body.extend(all.iter().map(|one| BodyItem::Literal(literal(one, Sign::Positive))))
            }
            [only] if count.bound == 1 && count.counted.is_empty() => {
                body.push(BodyItem::Literal(literal(only, count.sign)))
            }
            _ => body.extend([aggregate(&count)].into_iter().chain(binders(&count, &mut bound))),
        }
    }
    // An equality in a head is true or false by itself, so the rule matters only where it is false.
    let (atoms, equalities): (Vec<_>, Vec<_>) = rule.head.iter().partition(|atom| atom.predicate.is_some());
    body.extend(equalities.into_iter().map(|equality| BodyItem::Literal(literal(equality, Sign::Not))));
    // The paper reads `{A}` as `A` with `not not A` in the body, and that is how it reaches DLV.
    let keeps_braces = rule.is_choice && target == Target::Gringo && !atoms.is_empty();
    body.extend((rule.is_choice && !keeps_braces).then(|| BodyItem::Literal(literal(&rule.head[0], Sign::NotNot))));
    let head = match atoms[..] {
        [only] if keeps_braces => construct::choice(literal(only, Sign::Positive)),
        _ => construct::disjunction(atoms.into_iter().map(|atom| literal(atom, Sign::Positive))),
    };
    construct::rule(head, body, rule.span)
}

/// "At least one" needs no counting.
fn is_conjunction(count: &Count) -> bool {
    count.sign == Sign::Positive && count.bound == 1
}

struct Names {
    in_use: Variables,
    global: Variables,
}

impl Names {
    /// The count with new names for those of its counted variables that are global elsewhere in the rule.
    fn apart(&mut self, count: &Count, becomes_global: bool) -> Count {
        let mut renamed = count.clone();
        for name in &(&count.counted() & &self.global) {
            let mut candidates = (1..).map(|serial| Name::from(format!("{name}{serial}")));
            let fresh = candidates.find(|fresh| self.in_use.insert(fresh.clone())).expect("the names do not run out");
            let arguments = renamed.condition.iter_mut().flat_map(|literal| &mut literal.arguments);
            let value = TermKind::Variable(fresh);
            arguments.chain(&mut renamed.counted).for_each(|term| terms::substitute(term, name, &value));
        }
        if becomes_global {
            self.global.extend(renamed.counted());
        }
        renamed
    }
}

/// The literal under the given number of further negations.
fn literal(literal: &Literal, outer: Sign) -> ast::Literal {
    let sign = match (outer, literal.negated) {
        (sign, false) => sign,
        (Sign::Not, true) => Sign::NotNot,
        (_, true) => Sign::Not,
    };
    let arguments = &literal.arguments;
    match &literal.predicate {
        Some(name) => ast::Literal { sign, ..construct::atom(name, arguments.clone(), literal.span) },
        None => {
            let comparator = if sign == Sign::Not { Comparator::NotEqual } else { Comparator::Equal };
            construct::comparison(arguments[0].clone(), comparator, arguments[1].clone())
        }
    }
}

fn aggregate(count: &Count) -> BodyItem {
    let condition = count.condition.iter().map(|one| literal(one, Sign::Positive)).collect();
    let element = ast::TupleElement { tuple: count.counted.clone(), head: None, condition, span: count.span };
    let right = Some(Guard { comparator: Comparator::GreaterEqual, term: terms::number(count.bound, count.span) });
    let elements = Elements::Tuples(AggregateFunction::Count, vec![element]);
    BodyItem::Aggregate(count.sign, ast::Aggregate { left: None, elements, right, span: count.span })
}

/// Copies of the atoms that restrict free variables which are not `bound` yet, with `_` for what is counted.
fn binders(count: &Count, bound: &mut Variables) -> Vec<BodyItem> {
    let counted = count.counted();
    let mut copies = Vec::new();
    for atom in count.condition.iter().filter(|_| count.sign == Sign::Positive) {
        let restricted = &atom.restricted() - &counted;
        if !restricted.is_subset(bound) {
            bound.extend(restricted);
            let mut copy = atom.clone();
            for name in &counted {
                copy.arguments.iter_mut().for_each(|term| terms::substitute(term, name, &TermKind::Anonymous));
            }
            copies.push(BodyItem::Literal(literal(&copy, Sign::Positive)));
        }
    }
    copies
}
