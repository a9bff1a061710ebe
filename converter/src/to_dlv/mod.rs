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
mod unify;

use fault::Fault;
use syntax::ast::Statement;
use syntax::diagnostic::Diagnostic;

pub fn translate(statements: &[Statement]) -> Result<String, Vec<Diagnostic>> {
    let compile = || {
        let program = flatten::flatten(statements)?;
        let names = names::Names::new(&program)?;
        let graph = graph::Graph::of_rules(&program.rules);
        let bounds = analyse::Bounds::of(&program.rules, &graph);
        lower::write(&program, &names, &graph, &bounds)
    };
    compile().map_err(|mut faults: Vec<Fault>| {
        // The rules that one statement turns into tend to share its fault.
        faults.sort_by_key(|fault| fault.span);
        faults.dedup_by_key(|fault| fault.span);
        faults.iter().map(Fault::diagnostic).collect()
    })
}
