//! `scripts/solve`, `scripts/regress` and `scripts/bench`.

use testsuite::{Output, Peer, Scratch, bash, sets};

#[test]
fn solve_hands_each_argument_to_its_stage() {
    assert_eq!(bash("scripts/solve examples/queens.lp 0").run().answers().models.len(), 92);
    let output = bash("scripts/solve -c n=2 0 --enum-mode=cautious").stdin("p(n). { q }.").run();
    assert_eq!((output.code, output.answers().last()), (0, sets(&["p(2)"]).first()));
    assert_eq!(bash("scripts/solve --text").stdin("p(1+1).").run().success(), "p(2).\n");
}

#[test]
fn solve_fails_with_the_stage_that_failed() {
    let output = bash("scripts/solve").stdin("p(X).").run();
    assert!(output.refusal().contains("unsafe") && output.stdout.is_empty(), "{output}");
    assert!(bash("scripts/solve examples/queens.lp --nonsense").run().refusal().contains("--nonsense"));
}

fn regress(program: &str, options: &str) -> Output {
    let scratch = Scratch::new();
    scratch.write("nested/case.lp", program);
    bash(&format!("scripts/regress {} {options}", scratch.path().display())).run()
}

#[test]
fn regress_passes_equal_results() {
    if Peer::Clingo.is_installed() {
        let output = regress("% regress: -c n=3\n{ p(1..n) } = 2. q(\"a b\"). :~ p(3). [2@1] :~ p(1). [-1]", "");
        assert!(output.success().contains("1 answer set at the optimum [0, -1]"), "{output}");
    }
}

#[test]
fn regress_shows_the_first_difference() {
    if !Peer::Clingo.is_installed() {
        return;
    }
    for (program, options, difference) in [
        ("{ p(n) }.", "--grounder 'grounder -c n=1'", "only the pipeline finds {p(1)}"),
        ("#const n=1. { p(1..n) }. #show.", "--grounder 'grounder -c n=2'", "finds more often {}"),
        ("#const n=1. a. :~ a. [n]", "--grounder 'grounder -c n=2'", "the optimum is [2], but clingo's is [1]"),
        ("a.", "--solver false", "the pipeline fails"),
    ] {
        let output = regress(program, options);
        assert!(output.code == 1 && output.stdout.contains(difference), "{output}");
    }
}

#[test]
fn regress_says_how_to_install_clingo() {
    if Peer::Python.is_installed() {
        let output = regress("a.", "--clingo false");
        assert!(output.code == 1 && output.stderr.contains("pip install clingo"), "{output}");
    }
}

#[test]
fn bench_runs_every_suite() {
    if ![Peer::Python, Peer::Gringo, Peer::Clasp].iter().all(|peer| peer.is_installed()) {
        return;
    }
    for suite in ["ground", "solve", "pipeline"] {
        let output = bash(&format!("scripts/bench {suite} testsuite/problems/{{cover,queens}}.lp -n 0")).run();
        assert!(["cover.lp", "queens.lp", "Geometric means"].iter().all(|row| output.success().contains(row)));
    }
    for (suite, rows) in [("growth", 10), ("convert", 2)] {
        assert_eq!(bash(&format!("scripts/bench {suite} --scale 0.001")).run().success().lines().count(), 2 + rows);
    }
    let wrong = bash("scripts/bench pipeline examples/queens.lp -n 0 --grounder 'grounder -c n=6'").run();
    assert!(wrong.code == 1 && wrong.stderr.contains("the peer 92"), "{wrong}");
}
