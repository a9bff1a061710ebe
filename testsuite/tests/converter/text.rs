//! The converted text, as people and the grounder see it.

use testsuite::{Scratch, converter, grounder, sets, solver};

#[test]
fn statements_keep_their_order_names_and_comments() {
    let program = r#"%* Colouring, with a budget.
#const budget = 4.
#maxint = 9.
node(1..3). edge(1,2). edge(2,3). % a path

Red(X) v green(X) :- % guess
    node(X).
next(X,Y) :- node(X), #succ(X,Y).
:- edge(X,Y), Red(X), Red(Y). % check
:- not #min{X : Red(X)} > 1.
:- #sum{X : Red(X)} > budget.
short(N) :- #length([a,b],N).
:~ green(_). [1:2]
"#;
    insta::assert_snapshot!(converter().stdin(program).run().success());
}

#[test]
fn the_pipeline_shows_no_helper() {
    let program = "p(2) v p(a). big :- #times{X : p(X), X > z} > 1. big v small :- p(a).";
    let output = converter().stdin(program).pipe(grounder()).pipe(solver().arg("0")).run();
    assert_eq!(output.answers().sets(), sets(&["p(2) big", "p(a) big", "p(a) small"]));
}

#[test]
fn a_converted_query_is_answered_by_consequences() {
    let solving = solver().args(["0", "--enum-mode=cautious"]);
    let output = converter().arg("-cautious").stdin("p(1). p(2) v q. p(X)?").pipe(grounder()).pipe(solving).run();
    assert_eq!(output.answers().last(), sets(&["_query(1)"]).first());
}

#[test]
fn the_grounder_s_errors_point_into_the_dlv_file() {
    let scratch = Scratch::new();
    scratch.write("big.dl", "p(999999999).\n\nq(Z) v r :- p(X),\n  Y = X*X, Z = Y*Y.\n");
    let convert = || converter().dir(scratch.path()).arg("big.dl");
    for output in [convert().pipe(grounder()).run(), convert().arg("--run").run()] {
        assert_ne!(output.code, 0);
        assert!(output.stderr.starts_with("big.dl:4:16: error: "), "{}", output.stderr);
    }
}
