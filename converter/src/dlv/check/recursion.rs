//! Finds the recursive predicates, and recursion through an aggregate, which classic DLV refuses.

use super::Checked;
use super::fault::Fault;
use crate::dlv::tree::{Atom, Literal, LiteralKind};

/// The atoms inside an aggregate, with or without `not`.
fn aggregated(literal: &Literal) -> impl Iterator<Item = &Atom> {
    literal.elements().iter().flat_map(|element| &element.condition).filter_map(|inner| match &inner.kind {
        LiteralKind::Atom(atom) => Some(atom),
        _ => None,
    })
}

/// The component of each predicate. A loop through plain `not` neither grows terms nor leaves the meaning of an
/// aggregate in doubt, so it joins nothing.
pub fn components(checked: &Checked) -> Vec<usize> {
    let predicates = &checked.program.predicates;
    let mut successors = vec![Vec::new(); predicates.all.len()];
    for (rule, _) in checked.rules().filter(|(rule, _)| !rule.body.is_empty()) {
        let atoms = rule.body.iter().flat_map(|literal| literal.positive_atom().into_iter().chain(aggregated(literal)));
        let node = successors.len();
        successors.push(atoms.map(|atom| predicates.index_of(atom)).collect());
        rule.head.atoms().into_iter().for_each(|head| successors[predicates.index_of(head)].push(node));
    }
    syntax::components::components(&successors)
}

pub fn through_aggregates(checked: &Checked, component: &[usize]) -> Vec<Fault> {
    let component_of = |atom| component[checked.program.predicates.index_of(atom)];
    let faults = checked.rules().filter_map(|(rule, _)| {
        rule.body.iter().flat_map(aggregated).find_map(|inner| {
            let head = rule.head.atoms().into_iter().find(|&head| component_of(head) == component_of(inner))?;
            Some(Fault::RecursiveAggregate { inner: inner.span, head: head.span })
        })
    });
    faults.collect()
}
