//! Classic DLV, by example.

use crate::{answer_sets, assert_clingo_agrees, printed};
use testsuite::sets;

#[track_caller]
fn check(program: &str, options: &[&str], expected: &[&str]) {
    assert_eq!(answer_sets(program, options), sets(expected), "{program}");
}

#[test]
fn every_spelling_of_the_connectives() {
    check("x v y | z ; v <- . w :- non x, not y, ~ u. -u. :- v.", &["-nofacts"], &["x", "y", "z w"]);
    check("v v v1. v2(v) :- v.", &[], &["v v2(v)", "v1"]);
    check("up v down. up :- down. down :- up.", &[], &["up down"]);
    check("on v -on. on.", &[], &["on"]);
}

#[test]
fn names_keep_their_spelling() {
    let program = r#"Big("g"(x)). big(007). "big"(1). "x y"(X) :- Big(X). Not. true :- not false."#;
    check(program, &[], &[r#"Big("g"(x)) big(7) "big"(1) "x y"("g"(x)) Not true"#]);
    check(program, &["-filter=Big,\"big\""], &[r#"Big("g"(x)) "big"(1)"#]);
    assert_clingo_agrees(program);
}

#[test]
fn strings_are_raw_text() {
    for string in ["\"c:\\new\\\"", "\"two\nlines\"", "\"%* é ' . ?\"", "\"(a,())\""] {
        assert_eq!(printed(&format!("s({string}). t(X) v t(X) :- s(X)."), &["-nofacts"]), format!("{{t({string})}}\n"));
    }
}

#[test]
fn named_constants_replace_terms_once() {
    check("#const k = 2. k. p(k(k)). q(1..k).", &[], &["k p(k(2)) q(1) q(2)"]);
    check("#const k = 2. #const m = k. p(m,k). q :- m < k.", &[], &["p(k,2) q"]);
    check("#const m = k. #const k = m. p(m,k).", &[], &["p(k,m)"]);
    check("#const a = 1. t(a). t(b). least(X) :- t(X), X < a.", &["-nofacts"], &["least(b)"]);
}

#[test]
fn the_option_beats_the_directive() {
    check("#maxint = 5. n(X) :- #int(X). top(#maxint).", &["-N=1"], &["n(0) n(1) top(1)"]);
}

#[test]
fn open_inputs_of_arithmetic_range_up_to_maxint() {
    check("#maxint = 6. pair(X,Y) :- 6 = X * Y, X < Y.", &[], &["pair(1,6) pair(2,3)"]);
    check("next(X,Y) :- #succ(X,Y).", &["-N=2"], &["next(0,1) next(1,2)"]);
    check("#maxint = 3. p(C) :- C = B + 1, B = A + A.", &[], &["p(1) p(3)"]);
}

#[test]
fn a_tail_must_be_a_list() {
    check(
        "t(x). t([y]). p([1|T]) :- t(T). n(N) :- N = #count{T : t(T), not no([1|T])}.",
        &["-nofacts"],
        &["p([1,y]) n(1)"],
    );
}

#[test]
fn negated_list_tests_end_a_recursion() {
    let program =
        "e(a,b). e(b,a). e(b,c) v cut. walk([a]). walk([Y,X|R]) :- walk([X|R]), e(X,Y), not #member(Y,[X|R]).";
    check(
        program,
        &["-nofinitecheck", "-filter=walk"],
        &["walk([a]) walk([b,a])", "walk([a]) walk([b,a]) walk([c,b,a])"],
    );
    assert_clingo_agrees(&program.replace("walk([Y,X|R]) :- walk", "longer([Y,X|R]) :- walk"));
}

#[test]
fn helpers_see_assigned_variables() {
    let program = "p(2). p(3). l([a,b]).
        r(E,P) :- N = #count{X : p(X), p(Y)}, l(L), #getnth(L,N,E), P = #times{Y : p(Y), not #succ(N,Y)}.";
    check(program, &["-nofacts"], &["r(b,2)"]);
}

#[test]
fn a_guarded_product_does_not_overflow() {
    let program = "f(1..30). big :- #times{X : f(X)} > 999999999.";
    check(program, &["-nofacts"], &["big"]);
    assert_clingo_agrees(program);
}

#[test]
fn recursion_that_ends_is_accepted() {
    check("n(0). n(Y) :- n(X), Y = X + 1, X < 2.", &[], &["n(0) n(1) n(2)"]);
    check("p(f(a)). q(X) :- p(f(X)). p(f(X)) :- q(X).", &[], &["p(f(a)) q(a)"]);
    check("n(z). n(s(X)) :- n(X).", &["-maxnesting=2"], &["n(z) n(s(z)) n(s(s(z)))"]);
    check("n(z). n(Y) :- n(X), Y = s([X]).", &["-maxnesting=1"], &["n(z) n(s([z]))"]);
}

#[test]
fn random_numbers_stay_in_range_and_follow_the_seed() {
    let program = "d(1..40). r(X,R) :- d(X), #rand(3,6,R). none(R) :- #rand(2,1,R).";
    let drawn = |seed| answer_sets(program, &["-nofacts", seed]).remove(0);
    let values: std::collections::BTreeSet<_> =
        drawn("--seed=1").iter().map(|atom| atom[atom.len() - 2..].to_owned()).collect();
    assert_eq!(Vec::from_iter(values), ["3)", "4)", "5)", "6)"]);
    assert_eq!(drawn("--seed=1").len(), 40);
    assert_eq!(drawn("--seed=1"), drawn("--seed=1"));
    assert_ne!(drawn("--seed=1"), drawn("--seed=2"));
}

#[test]
fn helpers_work_inside_a_recursion() {
    let program = "#maxint = 4. p(2). p(3) v q. n(0,1).
        n(Y,P) :- n(X,_), #succ(X,Y), P = #times{Z : p(Z), Z <= Y}, not #times{Z : p(Z), Z <= X} > 4.
        m(0). m(Y) :- m(X), #succ(X,Y), #count{Z : p(Z), not #succ(X,Z)} > 0.";
    let expected =
        ["n(0,1) n(1,1) n(2,2) n(3,6) m(0) m(1) m(2) m(3) m(4)", "n(0,1) n(1,1) n(2,2) n(3,2) n(4,2) m(0) m(1)"];
    check(program, &["-filter=n,m"], &expected);
    assert_clingo_agrees(program);
}
