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
