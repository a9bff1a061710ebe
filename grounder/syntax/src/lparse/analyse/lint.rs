//! Warnings about likely slips.

use crate::lparse::fault::Fault;
use crate::lparse::term::Node;
use crate::lparse::tree::{Predicate, Program};
use crate::similar;
use crate::span::Span;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// Looking for a similar name takes a pass over all predicates, so the number of warnings is bounded.
const MAX_UNDEFINED: usize = 20;

pub fn defined_predicates(program: &Program) -> BTreeSet<Predicate> {
    let heads = program.rules.iter().flat_map(|rule| rule.head.atoms()).map(|atom| atom.predicate());
    heads.chain(program.facts.columns.keys().cloned()).collect()
}

pub fn undefined_predicates(program: &Program, faults: &mut Vec<(Span, Fault)>) {
    let defined = defined_predicates(program);
    let mut excused: FxHashSet<Predicate> = program.externals.iter().map(|atom| atom.predicate()).collect();
    // The `compute` statement that `-t` writes names the head of constraints even if there is none.
    excused.insert(Predicate { name: "_false".into(), arity: 0 });
    let uses = program.rules.iter().flat_map(|rule| rule.used_atoms()).map(|atom| (atom.predicate(), atom.span));
    let undefined = uses.filter(|(predicate, _)| !defined.contains(predicate) && excused.insert(predicate.clone()));
    for (predicate, span) in undefined.take(MAX_UNDEFINED) {
        let rank = |other: &Predicate| {
            let edits = similar::distance(&predicate.name, &other.name)?;
            Some((edits, other.arity.abs_diff(predicate.arity), other.clone()))
        };
        let similar = defined.iter().filter_map(rank).min().map(|(.., other)| other);
        faults.push((span, Fault::Undefined { predicate, similar }));
    }
}

/// `a = n` copies the weight of the atom `n` unless `n` is a constant, so a forgotten `-c` would go unnoticed.
pub fn copied_weights(program: &Program, faults: &mut Vec<(Span, Fault)>) {
    let declared: FxHashSet<Predicate> = program.weights.iter().map(|weight| weight.pattern.predicate()).collect();
    for term in &program.copied_weights {
        if let Node::Symbol(name) = &term.node
            && !declared.contains(&Predicate { name: name.clone(), arity: term.operands.len() })
        {
            faults.push((term.span, Fault::CopiesNoWeight(name.clone())));
        }
    }
}
