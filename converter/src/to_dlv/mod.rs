//! Translates gringo syntax trees into classic DLV text with the same answer sets and costs, or refuses.
//!
//! `flatten` reduces the language to flat rules with helper predicates, `analyse` bounds the values that each
//! argument can take, and `lower` spells each rule in DLV's arithmetic of natural numbers. Every helper atom is
//! determined by the user's atoms, so the answer sets correspond one to one.

mod analyse;
mod binding;
mod choices;
mod fault;
mod flat;
mod flatten;
mod graph;
mod lower;
mod names;
mod shift;
mod unify;

use fault::{Fault, Kind};
use syntax::ast::Statement;
use syntax::diagnostic::Diagnostic;
use syntax::mistake::MAX_ERRORS;

/// `statements` are the `base` part of a whole program, with its includes resolved.
pub fn translate(statements: &[Statement]) -> Result<String, Vec<Diagnostic>> {
    compile(statements).map_err(|mut faults| {
        // The rules that one statement turns into tend to share its fault.
        faults.sort_by_key(|fault| fault.span);
        faults.dedup_by_key(|fault| fault.span);
        faults.iter().take(MAX_ERRORS).map(Fault::diagnostic).collect()
    })
}

fn compile(statements: &[Statement]) -> Result<String, Vec<Fault>> {
    let program = flatten::flatten(statements)?;
    let names = names::Names::new(&program)?;
    let graph = graph::Graph::of_rules(&program.rules);
    let write = |rules: &[flat::Rule], offset| {
        lower::write(rules, &names, &graph, &analyse::Bounds::of(rules, &graph, Default::default()), offset)
    };
    write(&program.rules, 0).or_else(|faults| {
        let has_negatives = faults.iter().any(|fault| matches!(fault.kind, Kind::NegativeValue));
        match has_negatives.then(|| shift::shift(&program.rules, &names, &graph)).flatten() {
            Some((rules, offset)) => write(&rules, offset),
            None => Err(faults),
        }
    })
}
