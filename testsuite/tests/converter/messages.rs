//! A snapshot of every message about DLV programs and the command line.

use testsuite::converter;

/// Each case is options, then `|`, then the program.
fn transcript(cases: &[&str]) -> String {
    let entry = |case: &&str| {
        let (options, program) = case.split_once("| ").expect("a case has a bar");
        let output = converter().args(options.split_whitespace()).stdin(program).run();
        format!("=== {case}\n{}[exit {}]\n\n", output.stderr.replace("\n\n", "\n"), output.code)
    };
    cases.iter().map(entry).collect()
}

#[test]
fn syntax() {
    let messages = transcript(&[
        "| a v b\nc :- a.\nd :- c,.\ne(1",
        "| p(1).\nq(2)\n",
        "| a :- b c.",
        "| :- .",
        "| a V b.",
        "| a :- not not b.",
        "| not a :- b.",
        "| p(1.5).",
        "| p(_x).",
        "| :~ a. [:]",
        "| :~ a. [1:1].",
        "| p(\"open).\n",
        "| p(\"open).\nq(\"next\", \"x).",
        "| {a}. %* open",
        "| a ← b.\np(“x”).\nq(−1).",
        "| p(99999999999999999999).",
        "| #show p/99999.",
        "| p(F(a)).",
        "| p([a|b]).",
        "| #const n = X.",
        "| a :- #inslast([],a,L), #count(L).",
        "| a :- #count(1).",
        "| a :- #cuont{X : p(X)} > 1.",
        "| a :- #succ(1).",
        "| a :- #sum{X : p(X)}.",
        "| #count{X : p(X)} > 1?",
        "| #include \"b.dl\".",
        "| #minimize{1 : a}.",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn dialects() {
    let messages = transcript(&[
        "| a v b.\np(-1).",
        "| :~ a. [1:1]\n:~ b. [1@1]",
        "--dialect=dlv2 | a v b.",
        "--dialect=classic | p(X+1) :- q(X).",
        "| p(1).\np(1,2).",
        "| %* note *% a.",
        "-N=3 | {a}.",
        "-maxnesting=1 | {a}.",
        "--run -silent | {p(a)}.\n#const a=b.\n#const b=a.",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn front_ends() {
    let messages = transcript(&[
        "--run -FDmin | ",
        "--run -FR | ",
        "--run -FPopt | ",
        "--run -FS | ",
        "--run blocks.plan | ",
        "| bird { flies. }",
        "| penguin : bird { -flies! }",
        "| fluents: on(B) requires block(B).",
        "| DATALOG SCHEMA emp(name,dept);",
        "| #import(db,\"me\",\"\",\"SELECT * FROM t\",t).",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn safety() {
    let messages = transcript(&[
        "| p(X,Y) :- q(X), not r(Y), X < Y.",
        "| p :- q(X), not r(X,_).",
        "| p(_).",
        "| p(Z) :- Z = X + 1.",
        "| p(X) :- X = Y, #length(Y,2).",
        "| :~ p(X). [W:1]",
        "| p :- #count{X : not q(X)} > N.",
        "| p(N) :- N = #count{X : q(X,N)}.",
        "| {p(X) : q(X+1)}.",
        "--run -silent | p(X).\nq(Y).",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn checks() {
    let messages = transcript(&[
        "| p(1) v q.\n-p(1,2).",
        "| #const n = 1.\n#const n = 2.",
        "| p(n).\n#const n = 2.",
        "| #const n = f(1).",
        "| #maxint = many.",
        "| p(1..top).",
        "| p :- #count{X : q(X)} > few.",
        "| p(X) :- #int(X).\nq(#maxint).\n#maxint = 3.",
        "| #maxint = 3.\np(2). p(4).",
        "-N=3 | p(X) :- X = 4.",
        "| p(4).\n#maxint = 3.",
        "-N=3 | #maxint = 5.",
        "| :~ a. [1:1]\n:~ b. [2:]",
        "| :~ a. [1:0]",
        "| #const w = 2. :~ a. [w:1]",
        "| p(1). p(2) :- #count{X : p(X)} > 0.",
        "--run -silent | p(1). p(2) :- #count{X : p(X)} > 0.",
        "| n(0).\nn(Y) :- m(X), Y = X + 1.\nm(X) :- n(X).",
        "| l([]).\nl([a|L]) :- l(L).",
        "--run -silent | colour(red). ok :- color(red).",
        "--run -silent | p(a) v q. :~ p(X). [X:1]",
        "--run -silent | p(0). :~ p(X). [1:X]",
        "--run -silent | p(a). :~ p(X). [1:X]",
        "--run -silent | p([a]). q :- #max{X : p(X)} > 1.",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn command_line() {
    let messages = transcript(&[
        "--run -brave | a.",
        "--run | p(1). p(X)?",
        "--run -wf | a v b.",
        "--run -n=some | ",
        "--run -costbound=1,x | ",
        "--run -nofcts | ",
        "-wf | ",
        "--from=raspl -nofacts | ",
        "--to=dlv | ",
        "-c n=1 | ",
        "absent.dl | ",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn very_long_names_are_not_compared_for_a_suggestion() {
    let name = "n".repeat(300_000);
    let output = crate::run(&format!("{name}a. ok :- not {name}b."), &["-filter=ok"]);
    assert_eq!((output.success(), output.stderr.contains("did you mean")), ("{ok}\n", false));
}
