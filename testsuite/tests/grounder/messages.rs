//! A snapshot of each message that the grounder gives for a program that parses.

use insta::assert_snapshot;

use crate::run;

fn errors(program: &str, flags: &str) -> String {
    let output = run(program, &format!("--lang=gringo {flags}"));
    assert!(!output.stdout.contains("B+"), "a failed run must not close its stream\n{output}");
    output.refusal().into()
}

fn warnings(program: &str) -> String {
    let output = run(program, "--lang=gringo");
    output.success();
    output.stderr
}

#[test]
fn unsafe_variables() {
    let program = "p(X) :- not q(X), X > 1, X != 2, q(X*X), q(1..X).
p(X) :- X = Y+1.
p(N) :- N = #count{ X : q(X,N) }, #sum{ 1 } > N.
hired(P) :- has(P,S) : skill(S).
:- #count{ X : not q(X) } > 0.
:- q(X) : X > 1.
:~ q(_). [_]
p(X;X,1).";
    assert_snapshot!(errors(program, ""));
}

#[test]
fn a_variable_with_many_occurrences() {
    assert_snapshot!(errors(&format!("p({}X).", "X,".repeat(13)), ""));
}

#[test]
fn bad_constants() {
    assert_snapshot!(errors("#const a=f(b).\n#const b=a.\n#const c=1.\n#const c=2.", "-c n=1 -c n=2 -c m"));
}

#[test]
fn a_constant_that_grows_too_deep() {
    let nested = |inner| format!("{}{inner}{}", "f(".repeat(6000), ")".repeat(6000));
    assert_snapshot!(errors(&format!("#const a={}.\n#const b={}.", nested("0"), nested("a")), ""));
}

#[test]
fn numbers_past_the_limits() {
    let programs = ["q(2**62). p(X*2) :- q(X).", "p(2**64).", "#project p/4000000000."];
    assert_snapshot!(programs.map(|program| errors(program, "")).concat());
}

#[test]
fn syntax_errors_and_unsafe_variables_come_in_one_run() {
    assert_snapshot!(errors("p(X).\nq(1.\nr(Y) :- s.\nt", ""));
}

#[test]
fn a_flood_of_messages_is_cut_short() {
    let flood = |statement: fn(usize) -> String| (0..50).map(statement).collect::<String>();
    let (errors, warnings) = (errors(&flood(|_| "p(X).\n".into()), ""), warnings(&flood(|at| format!(":- p{at}.\n"))));
    assert_eq!((errors.matches(": error:").count(), warnings.matches(": warning:").count()), (20, 20));
    assert_snapshot!([errors, warnings].map(|text| text.trim_end().lines().last().unwrap().to_owned()).join("\n"));
}

#[test]
fn undefined_predicates() {
    let program = "edge(1,2). -open(1). #external later. #defined optional/0.
:- egde(_,_).
:- edge(_).
:- open(1).
:- zebra, zebra, later, optional.
#show edges/2.";
    assert_snapshot!(warnings(program));
}

#[test]
fn dropped_instances() {
    let program = "q(0;a).
p(1/0).
p(6/X) :- q(X).
p(1..X) :- q(X).
#minimize{ X : q(X) }.
:- #sum{ : q(0) } > 0.
#external e. [maybe]";
    assert_snapshot!(warnings(program));
}

#[test]
fn doubtful_programs() {
    let program = "b. -d. q(1).
a <- b.
c : - d.
n { x }.
:- q(X), #count{ X : q(X) } > 1.
#program step(t).
r(t).";
    assert_snapshot!(warnings(program));
}

#[test]
fn sound_programs_get_no_warning() {
    assert_eq!(warnings("#const n=1. n { x }. -d(1). c : -d( 1). :- #max{ a : x } > b. :- x, 1 < -2."), "");
}

#[test]
fn bad_flags() {
    let flags = ["-W no-such", "--output=reify", "--keep-facts", "--explain --text", "--show-preds=p"];
    assert_snapshot!(flags.map(|flags| errors("a.", flags)).concat());
}
