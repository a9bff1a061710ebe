//! The verifier must accept the answer sets and nothing else.

use fastrand::Rng;

use super::*;
use crate::random_program::{answer_sets, holds, random_program};
use crate::read::read_bytes;

#[test]
fn accepts_exactly_the_answer_sets() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..4000 {
        let program = random_program(&mut rng, 3);
        let verifier = Verifier::new(program.clone());
        let is_accepted =
            |&set: &u32| verifier.check_answer_set(&verifier.interpretation(|literal| holds(set, literal))).is_ok();
        let accepted: Vec<_> = (0..1 << program.atom_count).filter(is_accepted).collect();
        assert_eq!(accepted, answer_sets(&program), "{program:?}");
    }
}

#[test]
fn inequalities_agree_with_brute_force() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..1500 {
        let count = rng.u32(1..=10);
        let mut system = Inequalities::new(count as usize);
        let mut all = Vec::new();
        for _ in 0..rng.u32(..5 * count) {
            let term =
                |_| (if rng.bool() { Literal::negative } else { Literal::positive }(rng.u32(..count)), rng.i128(1..4));
            let terms: Vec<_> = (0..4).map(term).collect();
            let bound = rng.i128(1..4);
            system.require(terms.clone(), bound);
            all.push((terms, bound));
        }
        let weight = |set, terms: &[(Literal, i128)]| {
            terms.iter().filter(|term| holds(set, term.0)).map(|term| term.1).sum::<i128>()
        };
        let is_solution = |set| all.iter().all(|(terms, bound)| weight(set, terms) >= *bound);
        match system.solve() {
            Some(values) => {
                assert!(is_solution(values.iter().rev().fold(0, |set, &value| set << 1 | u32::from(value))))
            }
            None => assert!(!(0..1 << count).any(is_solution)),
        }
    }
}

/// What the verifier says of a claim about an aspif program, whose atoms are first mentioned in their order.
fn verdict(statements: &str, atoms: &[u32], costs: &[i128], printed: &[usize]) -> String {
    let ground = read_bytes(format!("asp 1 0 0\n{statements}\n4 1 a 1 1\n0\n").as_bytes()).unwrap();
    let verifier = Verifier::new(ground.program);
    let set = verifier.interpretation(|literal| atoms.contains(&(literal.atom() + 1)));
    let checked = verifier.check_answer_set(&set).and_then(|()| verifier.check_costs(&set, costs));
    let checked = checked.and_then(|()| verifier.check_shown(&set, printed.iter().copied()));
    checked.map_or_else(|flaw| verifier.describe(&flaw, &ground.provenance), |()| "right".to_owned())
}

#[test]
fn names_each_flaw() {
    assert_eq!(verdict("1 0 1 1 0 1 -2", &[], &[], &[]), "it violates `a :- not #2.` in line 2 of the ground program");
    assert_eq!(verdict("1 0 1 1 0 1 2\n1 0 1 2 0 1 1", &[1, 2], &[], &[0]), "nothing supports a, #2");
    assert_eq!(verdict("5 1 0\n6 1 -1", &[1], &[], &[0]), "`not a` is required and does not hold");
    assert_eq!(verdict("5 1 0\n8 5 9 0\n8 9 5 1 1", &[1], &[], &[0]), "its edges form a cycle");
    assert_eq!(verdict("5 1 0\n8 5 9 0\n8 9 5 1 1", &[], &[], &[]), "right");
    assert_eq!(verdict("5 1 1\n2 0 2 1 -3 1 1", &[1], &[1], &[0]), "its costs are really -2");
    assert_eq!(verdict("5 1 1", &[1], &[], &[]), "what is printed disagrees with it about a");
    assert_eq!(verdict("5 1 1", &[], &[], &[]), "it violates `a.`");
}

#[test]
fn an_estimate_is_checked_by_names() {
    let ground = read_bytes(b"asp 1 0 0\n1 1 2 1 2 0 0\n4 1 a 1 1\n4 1 a 1 2\n4 1 b 1 1\n0\n").unwrap();
    let (verifier, set) = (Verifier::new(ground.program), Interpretation(vec![false, true]));
    assert_eq!(verifier.check_estimate(&set, vec![0, 2], true), Ok(()));
    assert_eq!(verifier.check_estimate(&set, vec![2], true), Err(Flaw::Shown(1)));
    assert_eq!(verifier.check_estimate(&set, vec![0], false), Ok(()));
    assert_eq!(verifier.check_estimate(&set, vec![0, 2], false), Err(Flaw::Shown(2)));
}
