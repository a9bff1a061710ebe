//! The corners of the language that rewriting decides. The expected answer sets are those of clingo 5.8.

use std::fmt::Write;

use testsuite::{sets, solve};

use crate::{ground_text, run};

#[track_caller]
fn check(cases: &[(&str, &[&str])]) {
    for (program, expected) in cases {
        assert_eq!(solve(program).sets(), sets(expected), "{program}");
    }
}

#[test]
fn a_pool_or_interval_multiplies_the_innermost_scope() {
    check(&[
        ("p(1;2) | q.", &["p(1) p(2)", "q"]),
        ("p(2..1) | q.", &[""]),
        ("p(X) : X=(1;2) | q.", &["p(1)", "p(2)", "q"]),
        ("{p(1..3)} = 1.", &["p(1)", "p(2)", "p(3)"]),
        ("p(1). c :- not p(1;2).", &["c p(1)"]),
        ("c :- 1 < (0..5) < 2.", &[""]),
        ("p(f(1;2),3;4).", &["p(f(1),3) p(f(2),3) p(4)"]),
    ]);
}

#[test]
fn a_conditional_needs_one_alternative_in_a_body_and_all_in_a_head() {
    check(&[
        ("p(1,a). p(2,b). q(a;b). c :- p(1,X;2,X) : q(X). #show c/0.", &["c"]),
        ("p(1). c :- p(X) : X=1..2. #show c/0.", &[""]),
        ("p(1). c :- p(2..1) : p(1). #show c/0.", &[""]),
        ("p(1). c :- p(X) : #true. #show c/0.", &["c"]),
        ("r. p(1..2) : r | q. #show p/1. #show q/0.", &["p(1) p(2)", "q"]),
        ("r. p(1/0) : r | q.", &["r"]),
        ("r. 1<2<1 : r | q.", &["q r"]),
        ("r. not 1<2<1 : r | q.", &["r"]),
    ]);
}

#[test]
fn bounds_act_on_the_choice_and_on_the_constraint() {
    check(&[
        ("{a;b} = 1..2.", &[]),
        ("(1;2) {a;b;c} 2.", &["a b", "a c", "b c"]),
        ("1/0 {a;b}.", &[""]),
        ("q(0). 1/X {a;b} :- q(X).", &["q(0)"]),
        ("{1<2; q} = 1.", &[""]),
    ]);
}

#[test]
fn a_head_atom_is_chosen_only_if_its_tuple_counts() {
    check(&[
        ("#sum{x:a; 1:b} >= 0.", &["", "b"]),
        ("#sum{1,1/X : a : X=0; 1:b}.", &["", "b"]),
        ("#min{:a; 1:b} >= 0.", &["", "b"]),
        ("#sum{x:a; 1:b}.", &["", "a", "b", "a b"]),
        ("#sum{:a}.", &["", "a"]),
    ]);
}

#[test]
fn braces_count_distinct_literals() {
    let count = |elements| solve(&format!("p(1..2). r(1). #show. #show N : N = {{ {elements} }}.")).sets();
    for (elements, expected) in [
        ("p(1); p(X)", "2"),
        ("p(_); r(_)", "3"),
        ("p(X); not not p(X) : p(X)", "4"),
        ("not q(_)", "1"),
        ("1<2; 1<2", "2"),
        ("1 < 2..3", "2"),
        ("not 3<2<1", "1"),
        ("X<3 : X=1..2, Y=1..2", "2"),
        ("#true : X=1..3", "1"),
    ] {
        assert_eq!(count(elements), sets(&[expected]), "{elements}");
    }
}

#[test]
fn anonymous_variables_under_not_are_projected() {
    check(&[
        ("p(f(1,2)). c(X) :- not p(f(_,X+1)), X=0..2. #show c/1.", &["c(0) c(2)"]),
        ("p(f(1,2)). c(X) :- not p(f(_,1/X)), X=0..2. #show c/1.", &["c(1) c(2)"]),
        ("{p(1,2)}. a :- not p(_,2). b :- not p(2,_). c :- not not p(_,_).", &["a b", "b c p(1,2)"]),
        ("-p(1). a :- not -p(_). b :- not p(_).", &["-p(1) b"]),
    ]);
}

#[test]
fn negated_chains_and_heads() {
    check(&[
        ("c :- not 1<2<1.", &["c"]),
        ("c :- not 1<2<3.", &[""]),
        ("c :- not 2<1<1/0.", &["c"]),
        ("c :- not 2<1<(1..0).", &[""]),
        ("{a}. not a.", &[""]),
        ("{a}. not not a.", &["a"]),
        ("1<(0;2) | q.", &["q"]),
        ("2<1<1/0.", &[""]),
        ("a :- #count{X}. b :- not #count{X}.", &["a"]),
    ]);
}

#[test]
fn constants() {
    check(&[
        ("#const a=b+1. #const b=2. p(a). a. q(-a,a(1)) :- a.", &["a p(3) q(-3,a(1))"]),
        ("#const a=1. #const a=2. [override] p(a).", &["p(2)"]),
        ("#const a=1. [override] #const a=2. [default] p(a).", &["p(1)"]),
        ("#const a=1/0. p(a). q. r(a) :- q.", &["q"]),
        ("#const a=a. p(a).", &["p(a)"]),
    ]);
    assert_eq!(ground_text(&run("#const n=1. #const m=n*2. p(n,m).", "-t -c n=k+1 --const=k=4")), "p(5,10).");
}

#[test]
fn a_wide_range_is_narrowed_by_comparisons() {
    assert_eq!(ground_text(&run("p(X) :- X = 1..10**15, 2*X < 6.", "-t")), "p(1). p(2).");
    let symbolic = run("q(a). n(N) :- N = #count{ V : q(X), -X > 0, V < X, V = 1..2000 }.", "-t");
    assert_eq!(ground_text(&symbolic), "n(2000). q(a).");
}

/// Each of these would take minutes if a pass were quadratic.
#[test]
fn large_programs_are_rewritten_in_linear_time() {
    const SIZE: usize = 30_000;
    let joined = |item: fn(usize) -> String, separator| (0..SIZE).map(item).collect::<Vec<_>>().join(separator);
    let mut constants = format!("#const c{SIZE} = 0. done(c0).");
    (0..SIZE).for_each(|at| write!(constants, "#const c{at} = c{}+1.", at + 1).unwrap());
    for program in [
        format!("p({}). done(N) :- N = {{ p(X) }}.", joined(|at| at.to_string(), ";")),
        format!("done(N) :- N = #count{{ {} }}.", joined(|at| format!("{at}..{at}"), ";")),
        format!("p0. {} done({SIZE}) :- p{SIZE}.", joined(|at| format!("p{} :- p{at}, not q(_).", at + 1), "\n")),
        constants,
    ] {
        assert!(run(&program, "-t").success().contains(&format!("done({SIZE}).")), "{}", &program[..60]);
    }
}
