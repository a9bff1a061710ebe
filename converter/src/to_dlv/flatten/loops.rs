//! Facts about the source program's predicates, which decide whether a rewriting keeps the answer sets.

use crate::to_dlv::graph::Graph;
use rustc_hash::FxHashSet;
use syntax::ast::{Aggregate, Atom, BodyItem, Conditional, Elements, Head, Literal, LiteralKind, Sign, Signature};
use syntax::ast::{Statement, StatementKind};

/// The predicates of those literals that are atoms without `not`.
pub fn positive_predicates<'a>(literals: impl IntoIterator<Item = &'a Literal>) -> Vec<Signature> {
    let atoms = literals.into_iter().filter_map(|literal| match &literal.kind {
        LiteralKind::Atom(atom) if literal.sign == Sign::Positive => Some(atom),
        _ => None,
    });
    let mut predicates: Vec<_> = atoms.flat_map(Atom::signatures).collect();
    predicates.dedup();
    predicates
}

/// The literals before the colons, and those after them.
type Halves<'a> = (Vec<&'a Literal>, Vec<&'a Literal>);

fn conditional_halves(elements: &[Conditional]) -> Halves<'_> {
    let conditions = elements.iter().flat_map(|element| &element.condition);
    (elements.iter().map(|element| &element.literal).collect(), conditions.collect())
}

fn aggregate_halves(aggregate: &Aggregate) -> Halves<'_> {
    match &aggregate.elements {
        Elements::Literals(elements) => conditional_halves(elements),
        Elements::Tuples(_, elements) => {
            let conditions = elements.iter().flat_map(|element| &element.condition);
            (elements.iter().filter_map(|element| element.head.as_ref()).collect(), conditions.collect())
        }
    }
}

fn head_halves(head: &Head) -> Halves<'_> {
    match head {
        Head::Disjunction(elements) => conditional_halves(elements),
        Head::Aggregate(aggregate) => aggregate_halves(aggregate),
    }
}

pub fn head_predicates(head: &Head) -> Vec<Signature> {
    positive_predicates(head_halves(head).0)
}

/// The predicates that a body item can draw support from.
pub fn supporters(item: &BodyItem) -> Vec<Signature> {
    let (before, after) = match item {
        BodyItem::Literal(literal) => (vec![literal], Vec::new()),
        BodyItem::Conditional(element) => conditional_halves(std::slice::from_ref(element)),
        BodyItem::Aggregate(Sign::Positive, aggregate) => aggregate_halves(aggregate),
        BodyItem::Aggregate(..) => Halves::default(),
    };
    positive_predicates(before.into_iter().chain(after))
}

pub fn rules(statements: &[Statement]) -> impl Iterator<Item = (&Head, &[BodyItem])> {
    statements.iter().filter_map(|statement| match &statement.kind {
        StatementKind::Rule { head, body } => Some((head, &body[..])),
        _ => None,
    })
}

pub fn positive_dependencies(statements: &[Statement]) -> Graph {
    let mut edges = Vec::new();
    for (head, body) in rules(statements) {
        let mut sources = positive_predicates(head_halves(head).1);
        sources.extend(body.iter().flat_map(supporters));
        for predicate in head_predicates(head) {
            edges.extend(sources.iter().map(|source| (predicate.clone(), source.clone())));
        }
    }
    Graph::new(edges.iter().map(|(from, to)| (from, Some(to))))
}

pub fn derived_predicates(statements: &[Statement]) -> FxHashSet<Signature> {
    let is_fact = |head: &Head| matches!(head, Head::Disjunction(elements) if elements.len() == 1);
    let derivations = rules(statements).filter(|(head, body)| !body.is_empty() || !is_fact(head));
    derivations.flat_map(|(head, _)| head_predicates(head)).collect()
}
