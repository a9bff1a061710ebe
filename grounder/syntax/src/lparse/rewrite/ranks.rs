//! lparse orders symbols by their printed text, which gringo's language cannot do. Where the two orders can
//! disagree, converted text compares ranks from a table of the possible values instead.

use super::FreshVariables;
use crate::lparse::analyse::{Columns, Domains, Values, VariableKinds};
use crate::lparse::fault::Fault;
use crate::lparse::term::Term;
use crate::lparse::tree::{Atom, Item, Literal, Program, Rule};
use crate::span::Span;
use std::collections::BTreeMap;

/// Whether some test of the rule needs the order of texts.
pub fn orders_texts(rule: &Rule, columns: &Columns) -> bool {
    let outer = columns.outer(rule);
    let needs = |literal: &Literal, kinds: &VariableKinds| matches!(literal, Literal::Test(test) if kinds.needs_text_order(test));
    rule.plain_literals().any(|literal| needs(literal, &outer))
        || rule.elements().any(|element| {
            let inner = columns.narrow(outer.clone(), &element.conditions);
            element.literals().any(|literal| needs(literal, &inner))
        })
}

struct Ranker<'a> {
    values: Values,
    ranked: BTreeMap<String, Term>,
    fresh: FreshVariables,
    faults: &'a mut Vec<(Span, Fault)>,
}

/// All facts must be among the rules.
pub fn apply(program: &mut Program, domains: &Domains, columns: &Columns, faults: &mut Vec<(Span, Fault)>) {
    let values = Values::of(&program.rules, domains);
    let mut ranker = Ranker { values, ranked: BTreeMap::new(), fresh: FreshVariables::new("K"), faults };
    let mut last = Span::default();
    for rule in program.rules.iter_mut().filter(|rule| orders_texts(rule, columns)) {
        last = rule.span;
        let original = rule.clone();
        let outer = columns.outer(&original);
        let plain: Vec<&Literal> = original.plain_literals().collect();
        let mut lookups = Vec::new();
        for item in &mut rule.body {
            if let Item::Literal(literal) = item {
                lookups.extend(ranker.compare_ranks(literal, &plain, &outer));
            }
        }
        rule.body.extend(lookups.into_iter().map(Item::Literal));
        for (element, original) in rule.elements_mut().zip(original.elements()) {
            let inner = columns.narrow(outer.clone(), &original.conditions);
            let scope: Vec<&Literal> = plain.iter().copied().chain(&original.conditions).collect();
            let literals = std::iter::once(&mut element.literal).chain(&mut element.conditions);
            let lookups: Vec<Literal> =
                literals.flat_map(|literal| ranker.compare_ranks(literal, &scope, &inner)).collect();
            element.conditions.extend(lookups);
        }
    }
    let mut ordered: Vec<Term> = ranker.ranked.into_values().collect();
    ordered.sort_by_key(|term| (term.value().is_none(), term.value()));
    let facts = ordered
        .into_iter()
        .zip(1..)
        .map(|(term, rank)| Rule::normal(rank_atom(term, Term::number(rank, last)), [], last));
    program.rules.extend(facts);
}

fn rank_atom(term: Term, rank: Term) -> Atom {
    Atom { name: "#text_rank".into(), span: rank.span, arguments: vec![term, rank] }
}

impl Ranker<'_> {
    /// Makes a test compare ranks if it has to, and gives the literals that look them up.
    fn compare_ranks(&mut self, literal: &mut Literal, scope: &[&Literal], kinds: &VariableKinds) -> Vec<Literal> {
        let mut lookups = Vec::new();
        if let Literal::Test(test) = literal
            && kinds.needs_text_order(test)
        {
            for operand in &mut test.operands {
                match self.values.of_term(operand, scope) {
                    Some(values) => self.ranked.extend(values),
                    None => self.faults.push((test.span, Fault::TextOrderNotListed)),
                }
                let rank = self.fresh.next(operand.span);
                lookups.push(Literal::Positive(rank_atom(std::mem::replace(operand, rank.clone()), rank)));
            }
        }
        lookups
    }
}
