//! An explanation must be a conflict, and a minimal one.

use serde_json::Value;

use super::*;
use crate::plain::{add_choice, add_rule};
use crate::program::{HeadKind, Literal, Rules};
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

fn has_answer_set_with_only(program: &Program, constraints: &[usize]) -> bool {
    let mut smaller = Program { rules: Rules::default(), ..program.clone() };
    for (index, rule) in program.rules.iter().enumerate() {
        if rule.kind == HeadKind::Choice || !rule.head.is_empty() || constraints.contains(&index) {
            smaller.rules.push(rule);
        }
    }
    !answer_sets(&smaller).is_empty()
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
        let explanation = serde_json::to_value(explain(program.clone(), &provenance, false, &Arc::default())).unwrap();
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

#[test]
fn says_so_if_it_was_stopped_before_any_conflict() {
    assert_eq!(Explanation::Unfinished.to_string(), "The search for a conflict was stopped before it found one.");
}
