//! Adds the atom of each `#domain` declaration to the rules that mention all its variables.

use crate::lparse::tree::{Head, Item, Literal, Program};
use crate::lparse::walk::variables;

pub fn apply(program: &mut Program) {
    let declared: Vec<_> = program.domains.iter().map(|atom| (atom, variables(&atom.arguments))).collect();
    if declared.is_empty() {
        return;
    }
    for rule in program.rules.iter_mut().filter(|rule| !matches!(rule.head, Head::Compute | Head::Optimize(..))) {
        let mentioned = variables(rule.terms());
        let applies = |names: &[(_, _)]| {
            !names.is_empty() && names.iter().all(|(name, _)| mentioned.iter().any(|(other, _)| other == name))
        };
        let additions: Vec<Literal> = declared
            .iter()
            .filter(|(_, names)| applies(names))
            .map(|(atom, _)| Literal::Positive((*atom).clone()))
            .collect();
        for addition in additions {
            if !rule.plain_literals().any(|literal| *literal == addition) {
                rule.body.push(Item::Literal(addition));
            }
        }
    }
}
