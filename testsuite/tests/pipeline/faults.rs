//! Programs on which random testing caught the product, or clingo, in a wrong answer.

use testsuite::{grounder, sets, solver};

/// In every output format, with and without lowered thresholds.
#[track_caller]
fn assert_answer_sets(program: &str, expected: &[&str]) {
    for format in ["smodels", "aspif", "text"] {
        for stress in [false, true] {
            let tuned = |tool: testsuite::Cmd| if stress { tool.env("STABLEPIPE_STRESS", "1") } else { tool };
            let mut pipeline = tuned(grounder()).args(["--output", format]).stdin(program);
            if format == "text" {
                pipeline = pipeline.pipe(grounder());
            }
            let answers = pipeline.pipe(tuned(solver()).args(["0", "--opt-mode=optN"])).run().answers();
            assert_eq!(answers.sets(), sets(expected), "in {format}, with stress {stress}");
        }
    }
}

#[test]
fn classical_negation_at_the_start_of_a_condition_reads_back() {
    assert_answer_sets("{ -a; -b }. :- #sum { 1 : -a; 2 : -b } = 2.", &["", "-a", "-a -b"]);
}

#[test]
fn an_undefined_literal_still_makes_its_variables_global() {
    assert_answer_sets("t(1,1). a :- t(3\\0,X), C = #sum { X }.", &["t(1,1)"]);
}

#[test]
fn one_broken_link_decides_a_negated_chain_whose_end_is_undefined() {
    assert_answer_sets("t(0). a :- t(X), not 1 = X = f(1)-1.", &["t(0) a"]);
}

#[test]
fn a_condition_in_a_head_may_depend_on_its_own_rule() {
    assert_answer_sets("{ b }. a :- b. b : b :- a.", &["", "a b"]);
    assert_answer_sets("p(1). { q(1) }. q(0) : p(U); p(3) :- q(_).", &["p(1)", "p(1) q(0) q(1)", "p(1) p(3) q(1)"]);
    assert_answer_sets("{ c }. 1 = 1 : c; c :- a. a :- c, Y = #sum+ { }.", &["", "a c"]);
}

#[test]
fn an_external_keeps_its_value_in_a_recursive_aggregate() {
    assert_answer_sets("#external x. [true] { b } :- #sum { -1 : b; 3 : x } <= 1.", &["x"]);
}

#[test]
fn a_chosen_atom_may_recur_in_its_own_weight_body() {
    let program = "asp 1 0 0\n1 1 2 1 2 1 1 2 -3 1 -2 1\n4 1 a 1 1\n4 1 b 1 2\n0\n";
    assert_eq!(solver().arg("0").stdin(program).run().answers().sets(), sets(&["", "a", "b", "a b"]));
}

#[test]
fn a_pool_in_the_condition_of_a_head_makes_separate_disjuncts() {
    assert_answer_sets("{ q(2) }. p(X) :- q(X). p(0) : p(0;2).", &[]);
}

#[test]
fn enumeration_with_head_cycles_ends_under_constant_restarts() {
    let stressed = solver().arg("100").env("STABLEPIPE_STRESS", "1");
    assert_eq!(stressed.stdin(include_str!("strategic_sets.aspif")).run().answers().models.len(), 100);
}
