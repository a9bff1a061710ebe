//! The text of every message. Each snapshot holds one group, with the input and the exit code of each case.

use crate::lparse;
use testsuite::{Cmd, converter, grounder};

/// A case is a program, after any flags and a `$`.
fn transcript(command: fn(&str, &str) -> Cmd, cases: &[&str]) -> String {
    let entry = |case: &&str| {
        let (flags, program) = case.split_once('$').unwrap_or(("", case));
        let output = command(flags, program.trim_start()).run();
        assert!(output.code == 0 || output.stdout.is_empty(), "{output}");
        format!("==== {case}\n{}exit {}\n\n", output.stderr, output.code)
    };
    cases.iter().map(entry).collect()
}

#[test]
fn syntax() {
    let cases = [
        "x :- y\nz :- x.",
        "x :- .",
        "1 { x, y 2.",
        "v(\"open).",
        "x ← y.",
        "x y. z :- ,. w(.",
        "v(Weight) :- n(Weight).",
        "weight(box, 3).",
        "weight(box).",
        "x :- show.",
        "r1: tea x coffee.",
        "x :- 1 < 2 <= 3.",
        "v(f(1..2)).",
        "v(99999999999999999999).",
        "x :- X.",
        "x :- y z { w }.",
        "x :- y : z { w }.",
        "x :- not 1 < 2.",
        "not x.",
        "v(N) : n(N).",
        "{ v(N) : not n(N) }.",
        "compute -1 { x }.",
        "const k = X.",
    ];
    insta::assert_snapshot!(transcript(lparse, &cases));
}

#[test]
fn constructs_of_gringo() {
    let cases = [
        "#show v/1.",
        "#show.",
        "{ x; y }.",
        "v(3\\2).",
        "x :- 1 <> 2.",
        "minimize [ x = 1@2 ].",
        "v(N) :- N = 1..3.",
        "v(1..N) :- n(N).",
        "x :- not { y } 1.",
        "x :- not 1 { y }.",
        "{ x } = 1.",
        "x :- #count { y } > 1.",
        "x :- not not y.",
    ];
    insta::assert_snapshot!(transcript(lparse, &cases));
}

#[test]
fn features_and_flags() {
    let cases = [
        "x | y.",
        "-x.",
        "function hash. v(hash(1)).",
        "le(1,2).",
        "v(times).",
        "v(abs(1,2)).",
        "v(assign(A,1)).",
        "x :- assign(1,2).",
        "#option --fast\nx.",
        "#option --atom-file table\nx.",
        "-c k=f(1) $ x.",
        "-W loud $ x.",
        "--priorities $ x.",
        "--only-facts $ x.",
        "--empty-choices $ x.",
        "--normal-output $ x.",
        "--check-tightness $ x.",
        "-D $ x.",
        "-1 $ x.",
        "--lang=gringo --dlp $ x.",
        "--atom-file table --output=aspif $ x.",
        "-g /dev/null $ x.",
    ];
    insta::assert_snapshot!(transcript(lparse, &cases));
}

#[test]
fn unbound_variables() {
    let cases = [
        "v(N) :- N { w(N) }, not w(N), N == 1, n(N*N).",
        "v(A) :- A = B, B = A.",
        "{ v(A,B) : n(A) : A < B }.",
        "x :- 1 { v(N) }.",
        "minimize { v(N) }.",
        "weight v(A) = B.\nv(1). x :- 1 [ v(1) ].",
    ];
    insta::assert_snapshot!(transcript(lparse, &cases));
}

#[test]
fn evaluation() {
    let cases = [
        "n(1..size).",
        "const k = 2. n(-k..k).",
        "n(1;x). v(N+1) :- n(N).",
        "n(1). v(N) :- n(N), N < last.",
        "n(0..2). v(6 mod N) :- n(N).",
        "n(-1). v(2**N) :- n(N).",
        "n(x). N { y } :- n(N).",
        "{ n(1) }. m(N) :- n(N). v(||m(N)||).",
        "n(1). { x : n(1..||n(N)||) }.",
        "weight x = y, y = x. x. z :- 1 [ x ].",
    ];
    insta::assert_snapshot!(transcript(lparse, &cases));
}

#[test]
fn warnings() {
    let cases = [
        "colour(red). x :- color(red).",
        "-W error $ n(1). x :- n(1,2).",
        "-W ~unsat $ x :- y.",
        "-W none $ { x = 2 }.",
        "-W none -W syntax $ { x = 2 }.",
        "1 [ x = cost ].",
        "#option -W none\nx :- y.",
        "-W none -W arity $ colour(red). x :- colour, color(red), y.",
        "-W none -W similar $ colour(red). x :- colour, color(red), y.",
        "-W ~arity -W ~similar $ colour(red). x :- colour, color(red), y.",
        "-W error $ x. compute 1 { not _false }.",
    ];
    insta::assert_snapshot!(transcript(lparse, &cases));
}

#[test]
fn omega_restriction() {
    let cases = [
        "-W omega $ { n(1) }.\nm(1) :- n(1).\nk(1) :- m(1).\nv(N) :- k(N).",
        "-W omega $ n(0).\nn(M) :- n(N), N < 3, M = N+1.",
        "-W omega $ s(f(1)).\nv(N) :- s(f(N)).",
        "-W omega $ n(1) :- not n(2).\n{ v(N) : n(N) }.",
        "-W omega --dlp $ n(1) | n(2).\n:- n(N).",
        "-W omega $ x. n(1) :- 1 { x }.\n:- n(N).",
        "-W omega $ n(1). #nondomain n(N).\n:- n(N).",
        "{ n(1) }.\nv(N) :- n(N).",
    ];
    insta::assert_snapshot!(transcript(lparse, &cases));
}

#[test]
fn doubts_about_the_dialect() {
    let cases = [
        "x.\nhide.",
        "{ x }. maximize { x }.",
        "{ x }. #minimize { x }.",
        "n(1). x :- n(N), neq(N,2).",
        "n(1). x :- n(N), abs(N-2) == 1.",
        "n(1). { x, y } :- n(_).",
        "hide y. x :- y,, z.",
    ];
    insta::assert_snapshot!(transcript(|_, program| grounder().stdin(program), &cases));
}

#[test]
fn conversion() {
    let convert =
        |flags: &str, program: &str| converter().args(["--from=lparse", "--lparse-flags", flags]).stdin(program);
    let cases = [
        "n(1..size).",
        "\"is big\"(1).",
        "v(\"a\\b\").",
        "v(1/0).",
        "n(1..20000). s(f(N)) :- n(N). v(S) :- s(S;T), S < T.",
        "--fast $ x.",
        "-g base $ x.",
    ];
    insta::assert_snapshot!(transcript(convert, &cases));
}
