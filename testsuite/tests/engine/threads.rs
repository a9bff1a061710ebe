//! Threads never change the output.

use crate::stressed;
use testsuite::grounder;

/// Large enough to be shared as it is. It has joins that make new terms and large numbers, which helpers hand back.
const PROGRAM: &str = "
    n(1..110).
    { q(X,Y) } :- n(X), n(Y).
    :- q(X,Y), q(X,Z), Y < Z, (X+Y+Z) \\ 3 = 0.
    pair(f(X,Z)) :- q(X,Y), q(Y,Z), X < Y, Y < Z.
    large(W) :- n(X), n(Y), n(Z), W = X * 10000000000 + Y*Z, W \\ 97 = 0.
    :- n(X), n(Z), 50 < #sum { Y,Z : q(X,Y), not q(Y,Z), n(Y) }, Z < 30.
    lone(X,Y) :- n(X), n(Y), not q(X,Y), not busy(Y,X).
    busy(X,Y) :- q(X,Y), not lone(X,Y).
    :~ pair(F). [1,F]
    wide(X,Y,Z) :- n(X), n(Y), Z = 1..5.
";

#[test]
fn any_number_of_threads_writes_the_same_bytes() {
    for format in ["--output=smodels", "--output=aspif"] {
        let run =
            |threads: &str| grounder().args([format, "--threads", threads]).stdin(PROGRAM).run().success().to_owned();
        let alone = run("1");
        assert!(alone.len() > 5_000_000);
        assert!(["2", "5"].into_iter().all(|threads| run(threads) == alone), "{format}");
    }
}

#[test]
fn an_overflow_on_a_helper_is_reported() {
    let program = "n(1..500).\np(Z) :- n(X), n(Y), Z = X * Y * 100000000000000.";
    let output = stressed().arg("--threads=3").stdin(program).run();
    assert!(output.refusal().contains(":2:"), "{}", output.stderr);
}

/// Each is run with the real thresholds, and with those that split every join.
fn assert_same_on_any_threads(program: &str) -> String {
    let run =
        |tool: testsuite::Cmd, threads| tool.args(["--threads", threads]).stdin(program).run().success().to_owned();
    for tool in [grounder, stressed] {
        let alone = run(tool(), "1");
        assert!(["2", "5"].into_iter().all(|threads| run(tool(), threads) == alone), "{program}");
    }
    run(grounder(), "1")
}

#[test]
fn a_join_may_read_the_relation_that_it_fills() {
    let output = assert_same_on_any_threads(
        "n(1..150). e(X,Y) :- n(X), n(Y), (X*X + 3*Y) \\ 37 = 0.
         r(X,Y) :- e(X,Y). r(X,Z) :- r(X,Y), e(Y,Z).
         s(f(X),g(Y)) :- e(X,Y). s(f(X),g(Z)) :- s(f(X),g(Y)), s(f(Y),g(Z)), s(f(Z),g(X)).",
    );
    let reached_from = |start: u32| {
        let (mut reached, mut pending) = (std::collections::HashSet::new(), vec![start]);
        while let Some(x) = pending.pop() {
            pending.extend((1..=150).filter(|&y| (x * x + 3 * y) % 37 == 0 && reached.insert(y)));
        }
        reached.len()
    };
    assert_eq!(output.matches(" r(").count(), (1..=150).map(reached_from).sum::<usize>());
}

#[test]
fn atoms_that_become_facts_during_a_join_leave_the_same_rules() {
    assert_same_on_any_threads(
        "n(1..120). { c(X) } :- n(X).
         p(X) :- n(X), c(X). p(1).
         p(Y) :- p(X), n(Y), Y > X, (X + Y) \\ 7 != 0.",
    );
}

#[test]
fn the_parts_of_an_aggregate_keep_their_order() {
    assert_same_on_any_threads(
        "n(1..40). { q(X,Y) } :- n(X), n(Y), (X + Y) \\ 5 != 0.
         low(A,B) :- n(A), n(B), #sum { X,Y : q(A,X), Y = X \\ 3; -X,Y : q(B,X), Y = X \\ 4; 1 : q(A,B) } <= 0.",
    );
}

#[test]
fn a_split_join_tries_nothing_that_a_jump_would_skip() {
    // No `Y` passes, whatever `X` is. So only the first `X` is multiplied; the second or the third would overflow.
    for factor in ["4000000000000000000", "2000000000000000000"] {
        let program = "a(2). n(1..300). { p(A,X,Y) : n(Y), (Y*Y\\4 - A)**2 < 1 } :- a(A), n(X), X * A * FACTOR > 0.";
        assert!(!assert_same_on_any_threads(&program.replace("FACTOR", factor)).contains(" p("));
    }
}

#[test]
fn a_helper_evaluates_the_deepest_terms() {
    let sum = "X".to_owned() + &"+1".repeat(9_000);
    let program = format!("n(1..60). p(X,Y) :- n(X), n(Y), ({sum}) \\ Y = 0.");
    assert!(assert_same_on_any_threads(&program).contains(" p(60,60)"));
}

#[test]
fn a_wide_disjunction_takes_little_memory() {
    let heads: Vec<_> = (0..4_000).map(|number| format!("p({number},Y)")).collect();
    let program = format!("n(1..6000). p(0,1). p(1,1). {} :- n(X), Y = X/100000 + 1.", heads.join(";"));
    let output = grounder().args(["--threads=2", "--memory-limit=40"]).stdin(program).run();
    assert!(output.success().contains(" p(1,1)\n"));
}
