//! Small random programs and their answer sets by brute force, for the tests outside the engine.

use fastrand::Rng;

use crate::plain::{bound, terms};
use crate::program::{HeadKind, Literal, Program, Rule, Sum};

/// A set of atoms, one bit each.
pub type Bits = u32;

/// Heads have at most `widest_disjunction` atoms, choices aside. Every atom is shown.
pub fn random_program(rng: &mut Rng, widest_disjunction: usize) -> Program {
    let atom_count = rng.u32(1..=7);
    let mut program = Program { atom_count, ..Program::default() };
    for _ in 0..rng.usize(1..=3 * atom_count as usize) {
        let kind = if rng.u8(..6) == 0 { HeadKind::Choice } else { HeadKind::Disjunction };
        let width = if rng.u8(..12) == 0 { 0 } else { rng.usize(1..=widest_disjunction) };
        let head: Vec<_> = (0..width).map(|_| rng.u32(..atom_count)).collect();
        let literal = |_| if rng.u8(..4) == 0 { Literal::negative } else { Literal::positive }(rng.u32(..atom_count));
        let length = [0, 1, 1, 1, 1, 2, 2, 3][program.rules.len() % 8];
        let body: Vec<_> = (0..length).map(literal).collect();
        let weights: Vec<_> = body.iter().map(|_| rng.i64(0..4)).collect();
        let sum = (rng.u8(..4) == 0).then(|| Sum { bound: rng.i64(-1..5), weights: &weights });
        program.rules.push(Rule { kind, head: &head, body: &body, sum });
    }
    (0..atom_count).for_each(|atom| program.shown.push(format!("a{atom}").as_bytes(), &[Literal::positive(atom)]));
    program
}

pub fn holds(set: Bits, literal: Literal) -> bool {
    (set >> literal.atom() & 1 == 1) != literal.is_negative()
}

/// Whether `subset` satisfies the reduct of the program by `set`.
fn satisfies_reduct(program: &Program, subset: Bits, set: Bits) -> bool {
    program.rules.iter().all(|rule| {
        let counted = terms(rule).filter(|term| holds(if term.0.is_negative() { set } else { subset }, term.0));
        let heads = rule.head.iter().fold(0, |bits, atom| bits | 1 << atom);
        let is_met = if rule.kind == HeadKind::Choice { heads & set & !subset == 0 } else { heads & subset != 0 };
        is_met || counted.map(|term| term.1).sum::<i128>() < bound(rule)
    })
}

pub fn answer_sets(program: &Program) -> Vec<Bits> {
    let is_stable = |&set: &Bits| {
        program.assumptions.iter().all(|&literal| holds(set, literal))
            && satisfies_reduct(program, set, set)
            && !(0..set).any(|subset| subset & !set == 0 && satisfies_reduct(program, subset, set))
    };
    (0..1 << program.atom_count).filter(is_stable).collect()
}
