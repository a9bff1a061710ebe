//! DLV2 and ASP-Core-2, and how they are told from classic DLV.

use crate::{answer_sets, assert_clingo_agrees, printed};
use testsuite::sets;

/// Derives `below(-1)` in DLV2 only.
const PROBE: &str = "zero(0). below(Y) :- zero(X), Y = X - 1.";

fn is_dlv2(text: &str, options: &[&str]) -> bool {
    printed(&format!("{PROBE}\n{text}\n"), options).contains("below(-1)")
}

#[test]
fn each_form_of_dlv2_marks_the_program() {
    let forms = [
        "{a}.",
        "p(-1).",
        "p(1+1).",
        "p(X) :- X = 1+2+3.",
        "p(1..2,a).",
        "p(1). p(1,2).",
        "p().",
        "p(1234567890).",
        "a. :~ a. [1@1]",
        "a. :~ a. [1]",
        "a :- #count{X : zero(X)} != 0.",
        "a :- #count{X : zero(X); X : below(X)} > 0.",
        "a :- #count{1 : zero(0)} > 0.",
        "%* a v b.\n c v d. *%",
        r#"p("\"")."#,
        "#show below/1.",
    ];
    forms.into_iter().for_each(|form| assert!(is_dlv2(form, &[]), "{form}"));
}

#[test]
fn common_forms_leave_it_classic() {
    let forms = ["a | b.", "p(1..2).", "%* a title\na.", r#"p("a\n")."#, "p([a]).", "#const k = 1."];
    for form in forms {
        assert!(!is_dlv2(form, &[]), "{form}");
    }
    assert!(is_dlv2("a | b.", &["--dialect=dlv2"]));
}

#[test]
fn asp_core_2_has_gringo_s_meaning() {
    let program = r#"%* block % with a sign *% item(-2..1). name("a\"b\\").
        1 <= { pick(X) : item(X), X*X > 0 } <= 2.
        :- #sum{X : pick(X); 1,extra : pick(1)} != 0.
        top(M) :- M = #max{X : pick(X), X > 5}.
        lonely :- not other(_). ordered :- 1 < a, a < "a"."#;
    let expected = sets(&["pick(-2) pick(1) top(#inf) lonely ordered"]);
    assert_eq!(answer_sets(program, &["-nofacts"]), expected);
    assert_eq!(printed(program, &["-filter=name"]), "{name(\"a\\\"b\\\\\")}\n");
    assert_clingo_agrees(program);
}

#[test]
fn equal_tuples_pay_once() {
    let program = "p(1). p(2). :~ p(X). [3] :~ p(X). [1@2,X] :~ p(1). [1@2,1]";
    assert_eq!(printed(program, &["-nofacts"]), "Best model: {}\nCost ([Weight:Level]): <[3:0],[0:1],[2:2]>\n");
    assert_eq!(printed(program, &["-nofacts", "-costbound=2,0,2"]), "");
    assert_eq!(printed(program, &["-nofacts", "-costbound=3,0,2"]).lines().count(), 2);
}

#[test]
fn queries_are_cautious_by_default() {
    let program = "p(-1). {p(2)}. p(X)?";
    assert_eq!(printed(program, &[]), "-1\n");
    assert_eq!(printed(program, &["-brave"]).lines().count(), 2);
}

#[test]
fn an_anonymous_variable_under_not_is_no_column_of_a_query() {
    let program = "p(-1). p(2). q(2,a).";
    assert_eq!(printed(&format!("{program} p(X), not q(X,_)?"), &[]), "-1\n");
    assert_eq!(printed(&format!("{program} not q(2,_)?"), &[]), "not q(2,_) is cautiously false.\n");
}
