//! An explanation must be a conflict, and a minimal one.

use std::cell::OnceCell;

use serde_json::Value;

use super::*;
use crate::engine::Verdict;
use crate::plain::{add_choice, add_rule};
use crate::program::{HeadKind, Literal, Rule, Rules, Sum};
use crate::random_program::{answer_sets, random_program};

/// The rules in one list of an explanation, which the test numbers by their lines.
fn rules(explanation: &Value, list: &str) -> Vec<usize> {
    explanation[list]
        .as_array()
        .unwrap()
        .iter()
        .map(|culprit| culprit["GroundLine"].as_u64().unwrap() as usize)
        .collect()
}

fn with_only(program: &Program, constraints: &[usize]) -> Program {
    let mut smaller = Program { rules: Rules::default(), ..program.clone() };
    for (index, rule) in program.rules.iter().enumerate() {
        if rule.kind == HeadKind::Choice || !rule.head.is_empty() || constraints.contains(&index) {
            smaller.rules.push(rule);
        }
    }
    smaller
}

fn has_answer_set_with_only(program: &Program, constraints: &[usize]) -> bool {
    !answer_sets(&with_only(program, constraints)).is_empty()
}

#[test]
fn conflicts_are_minimal_and_a_loop_explains_what_no_constraint_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut loops, mut large) = (0, 0);
    for round in 0..4000 {
        let mut program = random_program(&mut rng, 1 + round % 2);
        let atoms = program.atom_count;
        if round % 3 == 0 {
            (0..atoms).for_each(|atom| add_choice(&mut program, atom));
            let mut literal = || if rng.bool() { Literal::negative } else { Literal::positive }(rng.u32(..atoms));
            (0..2 * atoms).for_each(|_| add_rule(&mut program, &[], &[literal(), literal()]));
        }
        if !answer_sets(&program).is_empty() {
            continue;
        }
        let provenance = Provenance { rule_lines: (0..program.rules.len() as u64).collect(), ..Provenance::default() };
        let check_interim = |so_far| {
            let so_far = serde_json::to_value(so_far).unwrap();
            assert!(so_far["Minimal"] == false && !has_answer_set_with_only(&program, &rules(&so_far, "Constraints")));
        };
        let explanation = explain(program.clone(), &provenance, false, &Arc::default(), check_interim);
        let explanation = serde_json::to_value(explanation).unwrap();
        let conflict = rules(&explanation, "Constraints");
        assert!(explanation["Minimal"] == true && !has_answer_set_with_only(&program, &conflict), "{program:?}");
        for dropped in &conflict {
            let rest: Vec<_> = conflict.iter().copied().filter(|rule| rule != dropped).collect();
            assert!(has_answer_set_with_only(&program, &rest), "{program:?}");
        }
        assert!(!conflict.is_empty() || !rules(&explanation, "Loop").is_empty(), "{program:?}");
        loops += usize::from(conflict.is_empty());
        large += usize::from(conflict.len() > 2);
    }
    assert!(loops > 20 && large > 20, "{loops} {large}");
}

/// Random clauses of three literals: their refutations take search, and use many more clauses than they need.
#[test]
fn conflicts_that_take_many_questions_are_minimal() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut drops, atoms) = (0, 50);
    for _ in 0..8 {
        let mut program = Program { atom_count: atoms, ..Program::default() };
        for _ in 0..300 {
            let body =
                [(); 3].map(|()| if rng.bool() { Literal::negative } else { Literal::positive }(rng.u32(..atoms)));
            let sum = rng.bool().then_some(Sum { bound: 3, weights: &[] });
            program.rules.push(Rule { kind: HeadKind::Disjunction, head: &[], body: &body, sum });
        }
        (0..atoms).for_each(|atom| add_choice(&mut program, atom));
        (0..atoms).for_each(|atom| program.shown.push(b"a", &[Literal::positive(atom)]));
        let provenance = Provenance { rule_lines: (0..300).collect(), ..Provenance::default() };
        let first = OnceCell::new();
        let explanation = explain(program.clone(), &provenance, false, &Arc::default(), |so_far| _ = first.set(so_far));
        let [first, last] = [first.get().unwrap(), &explanation]
            .map(|explanation| rules(&serde_json::to_value(explanation).unwrap(), "Constraints"));
        let is_satisfiable = |left_out: Option<usize>| {
            let kept: Vec<_> = last.iter().copied().filter(|&rule| Some(rule) != left_out).collect();
            Oracle::new(&with_only(&program, &kept), Arc::default()).solve(&[], u64::MAX) == Verdict::Satisfiable
        };
        assert!(!is_satisfiable(None) && last.iter().all(|&rule| is_satisfiable(Some(rule))), "{program:?}");
        drops += first.len() - last.len();
    }
    assert!(drops > 50, "{drops}");
}

#[test]
fn says_so_if_it_was_stopped_before_any_conflict() {
    let mut program = Program { atom_count: 2, ..Program::default() };
    (0..2).for_each(|atom| add_choice(&mut program, atom));
    for first in [Literal::positive(0), Literal::negative(0)] {
        [Literal::positive(1), Literal::negative(1)]
            .iter()
            .for_each(|&second| add_rule(&mut program, &[], &[first, second]));
    }
    let monitor = Arc::new(Monitor { interrupt: true.into(), ..Monitor::default() });
    let explanation = explain(program, &Provenance::default(), false, &monitor, |_| panic!("nothing was found"));
    assert_eq!(explanation.to_string(), "The search for a conflict was stopped before it found one.");
}
