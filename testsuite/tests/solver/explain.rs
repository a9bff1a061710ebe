//! `grounder --explain | solver --explain`.

use serde_json::{Value, json};
use testsuite::{Output, Scratch, grounder, sets, solver};

use crate::{PIGEONS, ground, run, transcript};

fn explain(program: &str, arguments: &str) -> Output {
    let scratch = Scratch::new();
    scratch.write("my program.lp", program);
    let solver = solver().args(["--explain", "-V0"]).args(arguments.split_whitespace());
    grounder().dir(scratch.path()).args(["--explain", "my program.lp"]).pipe(solver).run()
}

#[test]
fn names_statements_and_values() {
    let programs = [
        "node(1..2; 5). edge(1, 2).\n1 { colour(N, red) } :- node(N).\n:- edge(X, Y), colour(X, C),\n   colour(Y, C).\n#show.",
        "age(\"Al: 100%\", 200).\n:- age(Name, Years), Years > 150.",
        "{ p(1..2) }. -p(2).\n:- not p(X), X = 1..2.",
        "{ on }.\n:- not on.\na :- not b, on.\nb :- c.\nc :- a.\nx :- not y. y :- not x.",
        "n(1..3).\nin(X) :- n(X), not in(X \\ 3 + 1).",
    ];
    insta::assert_snapshot!(programs.map(|program| transcript(&explain(program, ""))).join("\n"));
}

#[test]
fn falls_back_on_ground_rules() {
    let grounds = [
        "3 2 2 3 0 0\n2 1 2 0 2 2 3\n5 1 2 2 2 2 4 1 1\n0\n2 a\n3 b\n0\nB+\n3\n0\nB-\n1\n0\n1\n",
        "asp 1 0 0\n1 1 1 1 0 0\n1 0 0 0 1 -1\n8 0 1 0\n8 1 0 1 1\n4 1 a 1 1\n0\n",
    ];
    insta::assert_snapshot!(grounds.map(|ground| transcript(&run(ground, "--explain -V0"))).join("\n"));
}

#[test]
fn json_has_the_same_facts() {
    let report: Value = serde_json::from_str(&explain("{ p(1) }. :- not p(1).\n:- p(X).", "--outf=2").stdout).unwrap();
    let explanation = &report["Explanation"];
    assert_eq!((&explanation["Cause"], &explanation["Minimal"]), (&json!("Conflict"), &json!(true)));
    let second = json!({
        "Kind": "constraint", "File": "my program.lp", "Line": 2, "Column": 1,
        "Text": ":- p(X).", "Bindings": "X=1", "Ground": ":- p(1).",
    });
    assert_eq!(explanation["Constraints"][1], second);
}

#[test]
fn changes_nothing_where_there_are_answer_sets() {
    assert_eq!(explain("{ a; b }. :- a, b.", "0 -V1").answers().sets(), sets(&["", "a", "b"]));
}

#[test]
fn blames_a_bound_on_the_costs() {
    let output = explain("1 { a; b }. :~ a. [2] :~ b. [3]", "--opt-mode=opt,1");
    assert_eq!(output.stdout, "UNSATISFIABLE\n\nThere are answer sets, but none within the bound of --opt-mode.\n");
}

#[test]
fn a_limit_leaves_the_best_conflict_so_far() {
    // Both constraints on `x` conflict at once, but to know that both are needed takes refuting the pigeons.
    let pigeons = "{ in(1..25, 1..24) }. bad :- in(P, H), in(Q, H), P < Q. bad :- P = 1..25, not in(P, _).";
    for (limit, code) in [("--solve-limit=3000", 20), ("--time-limit=2", 21)] {
        let output = explain(&format!("{pigeons} {{ x }}. x :- bad. :- x. :- not x."), limit);
        let says = |text| output.stdout.contains(text);
        assert!(says("2 constraints conflict:") && says("may not be minimal") && output.code == code, "{output}");
    }

    let unknown = run(ground(PIGEONS), "--explain -V0 --time-limit=0.1");
    assert_eq!((unknown.stdout.as_str(), unknown.code), ("UNKNOWN\n", 1));
}
