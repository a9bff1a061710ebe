//! The verdicts and exit codes of `scripts/plan`.

use testsuite::{Output, Peer, bash};

const SWITCHES: &str = "type lamp = 1..n. fluent on(lamp). action press(lamp). press(L) causes on(L). goal on(L).";

fn plan(options: &str, description: &str) -> Option<Output> {
    Peer::Python.is_installed().then(|| bash(&format!("scripts/plan {options} -")).stdin(description).run())
}

#[test]
fn it_prints_the_steps_of_a_plan_or_the_bound_that_it_reached() {
    let Some(parallel) = plan("-c n=2 --parallel", SWITCHES) else { return };
    assert_eq!(parallel.success(), "A plan of 1 step:\n1. press(1) press(2)\n");
    let bounded = plan("-c n=3 --min-steps 2 --max-steps 2", SWITCHES).unwrap();
    assert_eq!((bounded.code, bounded.stdout.as_str()), (1, "No plan of at most 2 steps.\n"));
    assert_eq!(plan("", "free sun. initially -sun. goal sun.").unwrap().success(), "A plan of 1 step:\n1. (wait)\n");
}

#[test]
fn it_refuses_a_description_without_exactly_one_initial_state() {
    let Some(none) = plan("", "fluent f. initially f. false if f. goal f.") else { return };
    insta::assert_snapshot!([none.refusal(), plan("", "free f. goal f.").unwrap().refusal()].concat());
}

#[test]
fn a_stage_that_fails_is_not_taken_for_the_absence_of_a_plan() {
    let Some(broken) = plan("-c n=1 --solver false", SWITCHES) else { return };
    assert_eq!((broken.code, broken.stdout.as_str()), (70, ""));
    assert!(plan("", "fluent f. goal g.").unwrap().refusal().contains("`g` is not declared"));
}

#[test]
fn other_tools_can_be_swapped_in() {
    if Peer::Gringo.is_installed() && Peer::Clasp.is_installed() {
        let Some(output) = plan("-c n=1 --grounder gringo --solver clasp", SWITCHES) else { return };
        assert_eq!(output.success(), "A plan of 1 step:\n1. press(1)\n");
    }
}
