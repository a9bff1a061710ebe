//! Divides the answer sets into cubes, by trying both values of many atoms and branching where both settle the most.
//!
//! At every moment each answer set satisfies exactly one cube: a cube is only ever halved, extended by a literal that
//! it implies, or dropped because propagation refutes it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::atomic::Ordering::Relaxed;

use crate::engine::{Monitor, Oracle};
use crate::program::{Atom, Literal};

/// The atoms tried before the first branch. The best of them are tried again in each cube.
const FIRST_TRIALS: usize = 4000;
/// The atoms tried in all later cubes together, and the fewest in one.
const LATER_TRIALS: usize = 40_000;
const FEWEST_TRIALS: usize = 20;
/// Refuted cubes make room for more branches, but lookahead is not meant to solve the problem.
const BRANCHES_PER_PART: usize = 3;

pub type Cube = Vec<Literal>;

/// At least one cube and at most `most`.
pub fn divide(oracle: &mut Oracle, mut candidates: Vec<Atom>, most: usize, monitor: &Monitor) -> Vec<Cube> {
    // The cube that settles the least is likely the hardest, so it is the next to be halved.
    let mut open = BinaryHeap::from([Reverse((0, Cube::new()))]);
    let mut settled = Vec::new();
    let mut refuted = Cube::new();
    for branch in 0..most * BRANCHES_PER_PART {
        if open.len() + settled.len() >= most || monitor.interrupt.load(Relaxed) {
            break;
        }
        let Some(Reverse((_, mut cube))) = open.pop() else { break };
        let trials = if branch == 0 { FIRST_TRIALS } else { (LATER_TRIALS / most).max(FEWEST_TRIALS) };
        let Some(ranking) = rank(oracle, &mut cube, &candidates, trials, monitor) else {
            refuted = cube;
            continue;
        };
        if branch == 0 {
            candidates.splice(..0, ranking.iter().copied());
        }
        match open_atoms(oracle, &cube, ranking.iter().chain(&candidates), 1).as_deref() {
            Some(&[atom]) => {
                for literal in [Literal::positive(atom), Literal::negative(atom)] {
                    let half = [&cube[..], &[literal]].concat();
                    match oracle.probe(&half) {
                        Some(assigned) => open.push(Reverse((assigned, half))),
                        None => refuted = half,
                    }
                }
            }
            _ => settled.push(cube),
        }
    }
    let mut cubes: Vec<_> = open.into_sorted_vec().into_iter().rev().map(|Reverse((_, cube))| cube).collect();
    cubes.append(&mut settled);
    if cubes.is_empty() {
        // There is no answer set. One part without any lets every script say so in its usual way.
        cubes.push(refuted);
    }
    cubes
}

/// The first `most` of the atoms that the cube leaves open, or `None` if it is refuted.
fn open_atoms<'a>(
    oracle: &mut Oracle,
    cube: &Cube,
    atoms: impl Iterator<Item = &'a Atom>,
    most: usize,
) -> Option<Vec<Atom>> {
    oracle.probe(cube)?;
    let mut seen = rustc_hash::FxHashSet::default();
    let open = atoms.copied().filter(|&atom| oracle.value(Literal::positive(atom)).is_none() && seen.insert(atom));
    Some(open.take(most).collect())
}

/// Tries open candidates, adds to the cube what their failures imply, and gives the others, the best first.
/// `None` if the cube is refuted.
fn rank(
    oracle: &mut Oracle,
    cube: &mut Cube,
    candidates: &[Atom],
    trials: usize,
    monitor: &Monitor,
) -> Option<Vec<Atom>> {
    let atoms = open_atoms(oracle, cube, candidates.iter(), trials)?;
    let mut assigned = oracle.probe(cube)?;
    let mut scores = Vec::new();
    for atom in atoms.into_iter().take_while(|_| !monitor.interrupt.load(Relaxed)) {
        let literal = Literal::positive(atom);
        let [if_true, if_false] = [literal, !literal].map(|trial| {
            cube.push(trial);
            let result = oracle.probe(cube);
            cube.pop();
            result
        });
        match (if_true, if_false) {
            (None, None) => return None,
            (Some(one), Some(other)) => {
                let gain = |count: usize| count.saturating_sub(assigned) as u64;
                scores.push((Reverse(gain(one) * gain(other) + gain(one) + gain(other)), atom));
            }
            (Some(count), None) | (None, Some(count)) => {
                if count > assigned {
                    cube.push(if if_true.is_some() { literal } else { !literal });
                    assigned = count;
                }
            }
        }
    }
    scores.sort_unstable();
    Some(scores.into_iter().map(|(_, atom)| atom).collect())
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::plain::add_choice;
    use crate::random_program::{answer_sets, holds, random_program};

    #[test]
    fn each_answer_set_is_in_exactly_one_cube() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut divided = 0;
        for _ in 0..2000 {
            let mut program = random_program(&mut rng, 2);
            (0..rng.u32(..=program.atom_count)).for_each(|atom| add_choice(&mut program, atom));
            let (monitor, most) = (Arc::new(Monitor::default()), rng.usize(1..10));
            let mut oracle = Oracle::new(&program, monitor.clone());
            let cubes = divide(&mut oracle, (0..program.atom_count).collect(), most, &monitor);
            assert!((1..=most).contains(&cubes.len()));
            for set in answer_sets(&program) {
                let homes = cubes.iter().filter(|cube| cube.iter().all(|&literal| holds(set, literal)));
                assert_eq!(homes.count(), 1, "{program:?}");
            }
            divided += usize::from(cubes.len() > 2);
        }
        assert!(divided > 200, "{divided}");
    }
}
