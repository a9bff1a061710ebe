//! The stream between grounder and solver. The fixtures are promises to files that users have kept: never edit them.

use testsuite::{Peer, sets};

use crate::{run, transcript};

const VERSION_1: &str = include_str!("fixtures/version-1.sm");
const VERSION_2: &str = include_str!("fixtures/version-2.sm");

#[test]
fn version_1_keeps_its_answer_sets() {
    let shown = ["a s(\"x: y\")", "a t", "a c s(\"x: y\")", "a c t", "b", "b c", "c"];
    // A hidden choice doubles each.
    let expected = sets(&[shown, shown].concat());
    assert_eq!(run(VERSION_1, "0 --opt-mode=ignore --verify").answers().sets(), expected);
}

#[test]
fn version_1_keeps_its_levels_and_offsets() {
    let best = run(VERSION_1, "--opt-mode=optN --verify").answers();
    assert_eq!((best.sets(), best.costs()), (sets(&["b", "b"]), &[0, -5][..]));
    let all = run(VERSION_1, "0 --opt-mode=enum").answers();
    assert_eq!(all.models.iter().map(|model| &model.costs[..]).max(), Some(&[5_000_000_000, 5][..]));
}

#[test]
fn version_1_keeps_its_projection_and_heuristics() {
    assert_eq!(run(VERSION_1, "0 --opt-mode=ignore --project").answers().count, Some(3));
    assert_eq!(run(VERSION_1, "--opt-mode=ignore --heuristic=Domain").answers().sets(), sets(&["b c"]));
}

#[test]
fn version_1_keeps_its_sources() {
    let explained = |from, to| transcript(&run(VERSION_1.replace(from, to), "--explain -V0"));
    insta::assert_snapshot!(explained("B+\n", "B+\n2\n3\n") + &explained("B-\n", "B-\n2\n3\n4\n"));
}

#[test]
fn what_gringo_writes_is_read_in_both_formats() {
    let program = "{ a; b }. #external e. [true] c | d :- e, a. :- not a, not b. #show a/0. #show c/0.";
    for format in ["--output=smodels", "--output=intermediate"] {
        let Some(gringo) = Peer::Gringo.command() else { return };
        let ground = gringo.arg(format).stdin(program).run();
        assert_eq!(run(ground.success(), "0").answers().sets(), sets(&["", "a", "a", "a c", "a c"]));
    }
}

#[test]
fn version_2_keeps_its_count() {
    assert_eq!(run(VERSION_2, "").answers().models.len(), 12);
    assert!(run(VERSION_2.strip_suffix("2\n").unwrap(), "").refusal().contains("last digit"));
}
