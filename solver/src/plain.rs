//! Plain readings of a program, for the code that works by the definition: every body as a sum, and `#external` and
//! `#edge` as rules.

use std::collections::BTreeMap;

use crate::program::{Atom, Edge, ExternalValue, HeadKind, Literal, Program, Rule};

/// The weight that a body needs. A conjunction needs all of its literals, each of weight 1.
pub fn bound(rule: Rule<'_>) -> i128 {
    rule.sum.map_or(rule.body.len() as i128, |sum| sum.bound.into())
}

/// A body's literals with their weights, which the readers keep from being negative.
pub fn terms(rule: Rule<'_>) -> impl Iterator<Item = (Literal, i128)> {
    let weight = move |position| rule.sum.map_or(1, |sum| sum.weight(position).into());
    rule.body.iter().enumerate().map(move |(position, &literal)| (literal, weight(position)))
}

pub fn new_atom(program: &mut Program) -> Atom {
    program.atom_count += 1;
    program.atom_count - 1
}

/// Adds a normal rule, or a constraint if `head` is empty.
pub fn add_rule(program: &mut Program, head: &[Atom], body: &[Literal]) {
    program.rules.push(Rule { kind: HeadKind::Disjunction, head, body, sum: None });
}

pub fn add_choice(program: &mut Program, atom: Atom) {
    program.rules.push(Rule { kind: HeadKind::Choice, head: &[atom], body: &[], sum: None });
}

/// Turns each external atom that no rule defines into a fact, a choice or nothing.
pub fn lower_externals(program: &mut Program) {
    let mut values: BTreeMap<_, _> = std::mem::take(&mut program.externals).into_iter().collect();
    if !values.is_empty() {
        program.rules.iter().flat_map(|rule| rule.derivable_head()).for_each(|atom| _ = values.remove(&atom));
    }
    for (atom, value) in values {
        match value {
            ExternalValue::True => add_rule(program, &[atom], &[]),
            ExternalValue::Free => add_choice(program, atom),
            ExternalValue::False | ExternalValue::Released => {}
        }
    }
}

/// A node is clear once each edge into it is inactive or comes from a clear node, and all nodes must be clear.
pub fn lower_edges(program: &mut Program) {
    let mut nodes: BTreeMap<u32, (Atom, Vec<Literal>)> = BTreeMap::new();
    for Edge { from, to, condition } in std::mem::take(&mut program.edges) {
        let (active, harmless) = (new_atom(program), new_atom(program));
        let source = nodes.entry(from).or_insert_with(|| (new_atom(program), Vec::new())).0;
        add_rule(program, &[active], &condition);
        add_rule(program, &[harmless], &[Literal::negative(active)]);
        add_rule(program, &[harmless], &[Literal::positive(source)]);
        nodes.entry(to).or_insert_with(|| (new_atom(program), Vec::new())).1.push(Literal::positive(harmless));
    }
    for (clear, incoming) in nodes.into_values() {
        add_rule(program, &[clear], &incoming);
        add_rule(program, &[], &[Literal::negative(clear)]);
    }
}
