//! `--to=dlv`: a program that comes back from DLV has the same answer sets, each with the same costs.

mod generate;

use crate::{enumerate, enumerate_dlv};
use testsuite::{Model, Output, Scratch, converter, root, seeds};

fn to_dlv(arguments: &[&str], program: &str) -> Output {
    converter().args(["--from=gringo", "--to=dlv"]).args(arguments).stdin(program).run()
}

/// Sorted, and without the levels that no answer set pays for: a grounder may or may not keep those.
fn comparable(mut models: Vec<Model>) -> Vec<Model> {
    let levels = models.first().map_or(0, |model| model.costs.len());
    for level in (0..levels).rev() {
        if models.iter().all(|model| model.costs[level] == 0) {
            models.iter_mut().for_each(|model| _ = model.costs.remove(level));
        }
    }
    models.sort();
    models
}

#[track_caller]
fn assert_same_meaning(program: &str, dlv: &str) {
    let (before, after) = (comparable(enumerate(program).models), comparable(enumerate_dlv(dlv)));
    assert!(before == after, "{program}\n{dlv}\nbefore: {before:?}\nafter: {after:?}");
}

#[test]
fn random_programs_keep_their_answer_sets_and_costs() {
    let (mut accepted, seeds) = (0, seeds(0..400));
    for seed in seeds.clone() {
        let program = generate::program(seed);
        let output = to_dlv(&[], &program);
        if output.code == 0 {
            assert_same_meaning(&program, &output.stdout);
            accepted += 1;
        } else {
            let message = output.refusal();
            assert!(message.starts_with("<stdin>:") && message.contains("DLV cannot express"), "{program}\n{message}");
        }
    }
    assert!(2 * accepted > seeds.count(), "only {accepted} programs were converted");
}

#[test]
fn each_construct_is_compiled_away() {
    let programs = [
        "{ p(1..3) } = 2. q(X*X + 2*(X-1)) :- p(X).",
        "p(1,a;2,b). q(X;X+1) :- p(X,_). r((1..2)*3).",
        "d(0..3). p(X-Y) :- d(X), d(Y), X > Y. q(X) :- d(X), not p(X-2).",
        "d(0..4). p(X) :- d(X), (X-3)/2 = -1. q(X) :- d(X), (X-3)\\2 < 0. r(2**X) :- d(X). s(X) :- d(X), ~X < -2.",
        "t(0). t(T+1) :- t(T), T < 300.",
        "t(9). t(T-2) :- t(T), T > 1.",
        "d(1..9). p(X) :- d(2*X+1). q(X,Y) :- 0 < X, X < Y, Y < 4.",
        "step(-1;1). at(5). at(X+D) :- at(X), step(D), 3 < X+D, X+D < 8. #show at/1.",
        "s(1;2;a;b). less(X,Y) :- s(X), s(Y), X < Y. t(\"x\";\"y z\"). first(X) :- t(X), X <= Y : t(Y).",
        "e(1,3;2,3;3,4;1,4). {on(1;2)}. on(Y) :- e(_,Y), #count { X : e(X,Y), on(X) } >= 2.",
        "own(a,b,60;a,c,30;b,c,30). c(X,Y) :- own(X,_,_), own(_,Y,_), #sum { S,X : own(X,Y,S); S,Z : c(X,Z), own(Z,Y,S) } > 50.",
        "n(1..4). e(1,2;2,3;4,4). ok(X) :- n(X), ok(Y) : e(Y,X).",
        "{p(1..3)}. n(N) :- N = { p(X) }. top(M) :- M = #max { X : p(X); 0 }. any(M) :- p(_), M = #min { X : p(X) }.",
        "q(a;1). {r(2)}. p :- r(X+1) : q(X). s :- r(1..2;X) : q(X). #sum { X : t(X) : q(X) }.",
        "{a;b;c}. :- #sum { 3 : a; -2 : b; -1 : c } < 0.",
        "d(1..3). p(X) : d(X). a :- not not a. not a :- p(1).",
        "p(1). p(1,2). _q(X') :- p(X'). -r(2). r(1). #show p/2. #show -r/1. #show f(X) : _q(X).",
        "c((1,2);(2,1)). p(X) :- c((X,_)). tuple(tuple(1,2)). q :- c(X), tuple(X). #show p/1. #show q/0.",
        "{p(1..3)}. :~ p(X). [1@0] :~ p(X). [1@0,X] #minimize { X@X,a : p(X); 2@1,a : not p(2) }.",
        "{e(1..3,1..3)} 2. #edge (X,Y) : e(X,Y).",
        "#external a. [true] #external b. [free] #external c. #heuristic b. [1,sign] #program later. d.",
        "#const n = m+1. #const m = 2. p(1..n). #show.",
        "#const on = true. #const free = false. #external a. [on] #external b. [free]",
        "{a}. :~ a. [1@-9223372036854775808]",
        "q. p(Y) :- X = 1..3, X = f(Y).",
    ];
    for program in programs {
        assert_same_meaning(program, to_dlv(&[], program).success());
    }
}

#[test]
fn the_text_is_classic_dlv() {
    let program = "d(1..3). 1 { p(X) : d(X) } 2. q(2*X+1) :- p(X), not p(X-1). :~ q(X). [X@0,X] #show q/1.";
    insta::assert_snapshot!(to_dlv(&[], program).success());
}

#[test]
fn queens_on_diagonals_with_negative_numbers_convert() {
    let queens = std::fs::read_to_string(root().join("examples/queens.lp")).unwrap();
    assert_eq!(enumerate_dlv(to_dlv(&["-c", "n=6"], &queens).success()).len(), 4);
}

#[test]
fn included_files_are_read_once() {
    let scratch = Scratch::new();
    scratch.write("part.lp", "#include \"main.lp\". #const n = 2. p(n).");
    let main = scratch.write("main.lp", "#include \"part.lp\". #include \"part.lp\". q.");
    assert_eq!(to_dlv(&[main.to_str().unwrap()], "").success(), "p(2).\nq.\n");
}

#[test]
fn lparse_programs_and_action_descriptions_convert() {
    let lparse =
        "const n=3. d(1..n). 1 { p(X) : d(X) } 2. q :- 3 [ p(X) : d(X) = X ]. hide d(X). minimize { q, p(1) }.";
    let read = |name| std::fs::read_to_string(root().join("examples/planning").join(name)).unwrap();
    let blocks = read("blocks.b") + &read("blocks-sussman.b");
    for (flags, text) in [(&["--from=lparse"][..], lparse), (&["--from=b", "--horizon=4"], &blocks)] {
        let convert = |target| converter().args(flags).arg(target).stdin(text).run().success().to_owned();
        assert!(enumerate(&convert("--to=gringo")).models.len() > 1);
        assert_same_meaning(&convert("--to=gringo"), &convert("--to=dlv"));
    }
}
