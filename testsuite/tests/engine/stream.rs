//! What the engine promises of its output.

use crate::facts;
use testsuite::{grounder, sets, solve, solver};

#[test]
fn a_stratified_program_comes_out_as_facts() {
    let program = "
        e(1,2;2,3;3,1;4,5). n(1..5).
        r(1). r(Y) :- r(X), e(X,Y), #count { Z : e(Y,Z) } > 0, not #sum { Z : e(Z,Y) } > 9.
        far(X) :- n(X), not r(X).
        size(N) :- N = #count { X : far(X) }.
        top(X) :- n(X), far(Y) : n(Y), Y > X.
        done(X) :- far(X), done(Y) : e(Y,X).
        big(1). big(N+1) :- n(N), #count { X : big(X) } >= N.";
    let output = grounder().stdin(program).run();
    let rules: Vec<_> = output.success().lines().take_while(|&line| line != "0").collect();
    assert!(rules.iter().all(|rule| rule.starts_with("1 ") && rule.ends_with(" 0 0")), "{rules:?}");
    assert_eq!(facts(grounder(), program, "done"), ["done(4).", "done(5)."].map(String::from).into());
    assert_eq!(facts(grounder(), program, "big").len(), 6);
}

#[test]
fn identical_aggregates_share_their_rules() {
    let program = "{ p(1..5) }. a :- 2 #count { X : p(X) }. b :- #count { Y : p(Y) } > 1.";
    let output = grounder().stdin(program).run();
    assert_eq!(
        output.success().lines().take_while(|&line| line != "0").filter(|rule| rule.starts_with("2 ")).count(),
        1
    );
}

#[test]
fn only_real_instances_can_overflow() {
    let program = "last(20). f(0,1). f(N+1,F*(N+1)) :- f(N,F), last(L), N < L. #show. #show F : f(20,F).";
    assert_eq!(solve(program).sets(), sets(&["2432902008176640000"]));
}

#[test]
fn a_failed_run_leaves_a_stream_that_is_refused() {
    let program = "{ p(1..50000) }. q(X) :- p(X). r(X * 4000000000000000) :- q(X).";
    for format in ["--output=smodels", "--output=aspif"] {
        let output = grounder().arg(format).stdin(program).run();
        output.refusal();
        assert!(output.stdout.len() > 100_000, "rules are written as they are made");
        solver().stdin(&output.stdout).run().refusal();
    }
}

#[test]
fn constants_reach_facts_that_were_read_before_them() {
    let program = "p(k,f(g(k))). p(3,f(g(3))). p(u,1). q(j). #const k = 3. #const u = 1/0.";
    assert_eq!(solve(program).sets(), sets(&["p(3,f(g(3))) q(j)"]));
}

#[test]
fn deep_patterns_match() {
    let nest = |core: &str| format!("{}{core}{}", "f(".repeat(3000), ")".repeat(3000));
    let program = format!("q({}). q(f(2)). p(X) :- q({}). #show p/1.", nest("1"), nest("X"));
    assert_eq!(solve(&program).sets(), sets(&["p(1)"]));
}

#[test]
fn externals_outlive_rules_that_cannot_derive_them() {
    for format in ["--output=smodels", "--output=aspif"] {
        let answers =
            |program: &str| grounder().arg(format).stdin(program).pipe(solver().arg("0")).run().answers().sets();
        assert_eq!(answers("#external e. [true] e :- e."), sets(&["e"]));
        assert_eq!(answers("#external e. [true] {x}. e :- x, not x."), sets(&["e", "e x"]));
        assert_eq!(answers("#external e. [true] {x}. e :- x."), sets(&["", "e x"]));
        let on_loop = "#external p(1). [free] p(2) :- #count { X : p(X) } != 1. p(3) :- p(2). p(2) :- p(3).";
        assert_eq!(answers(on_loop), sets(&["p(1)", "p(2) p(3)"]));
    }
}

#[test]
fn a_body_of_any_length_is_written_whole() {
    let literals: Vec<_> = (1..=66_000).map(|number| format!("p({number})")).collect();
    let program = format!("{{ p(2..66000) }}. p(1). q :- {}. #show q/0.", literals.join(","));
    let output = grounder().stdin(program).run();
    let rule = output.success().lines().find(|line| line.starts_with("1 ") && line.len() > 100).unwrap();
    assert_eq!(rule.split(' ').nth(2), Some("65999"));
    assert_eq!(rule.split(' ').count(), 4 + 65_999);
}
