//! The candidates that the joins try, which `--profile` counts exactly. Each bound is far below what nested loops
//! over the body would need.

use testsuite::grounder;

#[track_caller]
fn assert_effort(program: &str, ground_rules: u64, most_matches: u64) {
    let output = grounder().args(["--profile=json", "--threads=1", "-Wnone"]).stdin(program).run();
    output.success();
    let profile: serde_json::Value = serde_json::from_str(&output.stderr).unwrap();
    assert_eq!(profile["ground_rules"], ground_rules);
    let matches = profile["matches"].as_u64().unwrap();
    assert!(matches <= most_matches, "{matches} candidates were tried");
}

/// The ordered pairs of different cells that share a diagonal of a 40 by 40 board.
const DIAGONAL_PAIRS: u64 = 2 * 40 * 39 * 79 / 3;

#[test]
fn equalities_between_differences_are_indexed() {
    let program = "q(1..40,1..40). d(A,B,C,D) :- q(A,B), q(C,D), A != C, A-C = B-D.";
    assert_effort(program, 1600 + DIAGONAL_PAIRS / 2, 60_000);
}

#[test]
fn equalities_between_distances_are_indexed() {
    let program = "q(1..40,1..40). d(A,B,C,D) :- q(A,B), q(C,D), A != C, |A-C| = |B-D|.";
    assert_effort(program, 1600 + DIAGONAL_PAIRS, 120_000);
}

#[test]
fn a_bounded_distance_narrows_the_scan() {
    let program = "c(1..40,1..40). next(A,B,C,D) :- c(A,B), c(C,D), |A-C| + |B-D| = 1.";
    assert_effort(program, 1600 + 4 * 40 * 39, 220_000);
}

#[test]
fn inequalities_use_ranges() {
    assert_effort("t(1..3000). near(S,T) :- t(S), t(T), S < T, T <= S+2.", 3000 + 2999 + 2998, 20_000);
}

#[test]
fn sums_are_solved() {
    assert_effort("n(1..3000). sum(X,Y) :- n(X), n(Y), X + 2*Y = 3002.", 3000 + 1500, 10_000);
}

#[test]
fn indexes_look_inside_terms() {
    let program = "f(g(X,X+1)) :- X = 1..2000. n(1..2000). r(Y) :- n(X), f(F), n(Y), F = g(X,Y).";
    assert_effort(program, 2000 + 2000 + 1999, 15_000);
}

#[test]
fn unused_variables_do_not_multiply_matches() {
    let program = "e(1..60,1..60). r(X,Y) :- e(X,A), e(Y,B), e(C,D).";
    assert_effort(program, 3600 + 3600 + 60 + 1, 25_000);
}

#[test]
fn rules_wake_by_their_constants() {
    let rules: String = (0..2000).rev().map(|step| format!("s({},X) :- s({step},X).\n", step + 1)).collect();
    assert_effort(&format!("s(0,1..2).\n{rules}"), 2 + 4000, 80_000);
}

#[test]
fn recursion_joins_only_new_rows() {
    let program = "e(X,X+1) :- X = 1..200. t(X,Y) :- e(X,Y). t(X,Z) :- t(X,Y), e(Y,Z).";
    assert_effort(program, 200 + 200 * 201 / 2, 50_000);
}
