//! `--profile` and `--dependency-graph`.

use serde_json::{Value, json};

use crate::{ENDLESS, run, without_figures};

const PAIRS: &str = "n(1..20).\n{ p(X,Y) } :- n(X), n(Y).\ns(\"a\\\\\\\"\")\n  :- n(1).\n";

#[test]
fn the_profile_leaves_the_output_alone() {
    assert_eq!(run(PAIRS, "--profile").success(), run(PAIRS, "").success());
}

#[test]
fn profile_table() {
    insta::assert_snapshot!(without_figures(&run("{ p(1..3) }.", "--profile").stderr));
}

#[test]
fn profile_json() {
    let profile: Value = serde_json::from_str(&run(PAIRS, "--profile=json").stderr).unwrap();
    let rule = |line| profile["rules"].as_array().unwrap().iter().find(|rule| rule["line"] == line).unwrap();
    assert_eq!(profile["complete"], true);
    assert_eq!(rule(1)["ground_rules"], 20);
    assert!(rule(2)["matches"].as_u64().unwrap() >= 400);
    assert_eq!(rule(3)["text"], "s(\"a\\\\\\\"\")\n  :- n(1).");
    let sizes = [("p/2", 400), ("n/1", 20), ("s/1", 1)].map(|(name, atoms)| json!({"predicate": name, "atoms": atoms}));
    assert_eq!(profile["predicates"], json!(sizes));
}

#[test]
fn a_stopped_run_has_a_profile_too() {
    let output = run(ENDLESS, "--profile=json --memory-limit=8");
    let profile: Value = serde_json::from_str(output.stderr.lines().last().unwrap()).unwrap();
    assert_eq!((output.code, &profile["complete"]), (33, &json!(false)));
    assert_eq!(profile["rules"][0]["text"], "n(X+1) :- n(X).");
    assert_eq!(profile["predicates"][0]["predicate"], "n/1");
}

#[test]
fn dependency_graph() {
    let program = "edge(1,2). unused.
        in :- not out. out :- not in, not edge(_,1).
        reach(X) :- edge(X,_). reach(Y) :- reach(X), edge(X,Y).
        { -pick(X) : reach(X) }.
        few :- not 2 { -pick(X) }.
        n(0). n(X+1) :- n(X).";
    insta::assert_snapshot!(run(program, "--dependency-graph").success());
}
