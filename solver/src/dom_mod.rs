//! `--dom-mod`: one heuristic modifier for whole groups of atoms, added as `#heuristic` statements.

use crate::cli::DomMod;
use crate::graph::PositiveComponents;
use crate::program::{Atom, HeadKind, Heuristic, Literal, Modifier, Program};

/// The program's own statements win over these.
const PRIORITY: i64 = -1;

pub fn apply(program: &mut Program, dom_mod: DomMod) {
    let Some((modifier, bias)) = dom_mod.modifier else { return };
    let mut literals = members(program, dom_mod.groups);
    literals.sort_unstable();
    literals.dedup_by_key(|literal| literal.atom());
    for literal in literals {
        // A sign is meant for the literal, so it flips for a negative one.
        let (modifier, bias) = match modifier {
            Modifier::Sign if literal.is_negative() => (modifier, -bias),
            Modifier::True if literal.is_negative() => (Modifier::False, bias),
            Modifier::False if literal.is_negative() => (Modifier::True, bias),
            _ => (modifier, bias),
        };
        let heuristic = Heuristic { atom: literal.atom(), modifier, bias, priority: PRIORITY, condition: Vec::new() };
        program.heuristics.push(heuristic);
    }
}

fn members(program: &Program, groups: u8) -> Vec<Literal> {
    if groups == 0 {
        return (0..program.atom_count).map(Literal::positive).collect();
    }
    let mut literals = Vec::new();
    if groups & DomMod::SHOWN != 0 {
        literals.extend((0..program.shown.len()).flat_map(|entry| program.shown.condition(entry)));
    }
    if groups & DomMod::MINIMIZED != 0 {
        let terms = program.minimize.iter().flat_map(|level| &level.terms);
        literals.extend(terms.map(|&(literal, weight)| if weight < 0 { !literal } else { literal }));
    }
    if groups & DomMod::IN_DISJUNCTION != 0 {
        let disjunctions =
            program.rules.iter().filter(|rule| rule.kind == HeadKind::Disjunction && rule.head.len() > 1);
        literals.extend(disjunctions.flat_map(|rule| rule.head).map(|&atom| Literal::positive(atom)));
    }
    if groups & (DomMod::IN_CYCLE | DomMod::IN_HEAD_CYCLE) != 0 {
        literals.extend(cyclic_atoms(program, groups & DomMod::IN_CYCLE == 0).map(Literal::positive));
    }
    literals
}

fn cyclic_atoms(program: &Program, only_head_cycles: bool) -> impl Iterator<Item = Atom> {
    let components = PositiveComponents::new(program);
    let mut is_chosen = vec![false; components.limit()];
    for (rule, &component) in program.rules.iter().zip(&components.of_rule) {
        if !only_head_cycles {
            is_chosen[component] = true;
        } else if rule.kind == HeadKind::Disjunction {
            let mut heads: Vec<_> = rule.head.iter().map(|&atom| (components.of_atom[atom as usize], atom)).collect();
            heads.sort_unstable();
            heads.dedup();
            heads.windows(2).filter(|pair| pair[0].0 == pair[1].0).for_each(|pair| is_chosen[pair[0].0] = true);
        }
    }
    (0..program.atom_count).filter(move |&atom| is_chosen[components.of_atom[atom as usize]])
}
