//! A snapshot of every syntax message.

use syntax::gringo::{parse_definition, parse_file};
use syntax::source::Sources;

/// Each program, followed by all that is said about it.
fn messages(programs: &[&str]) -> String {
    let mut report = String::new();
    for program in programs {
        let mut sources = Sources::new();
        let file = sources.add("test.lp", *program);
        let (_, errors) = parse_file(program, file);
        assert!(!errors.is_empty(), "{program} was accepted");
        report += &format!("{program:?}\n");
        report.extend(errors.iter().map(|error| error.render(&sources, false)));
        report.push('\n');
    }
    report
}

#[test]
fn periods() {
    let programs = [
        "a :- b\nc :- d.",
        "a :- b\nc.",
        "a :- b\n  c.",
        "a :- b,\nc :- d.",
        "p(1)\np(2)\np(3).\nq",
        "p(1) p(2).",
        "a :- b c.",
        "a :- b c :- d.",
        "a :- b\n{c} :- d.",
        "a :- b\n:- c.",
        "a :- b\n#show a/0.",
        "#show a/0\nb.",
        "#const n=3\np(1..n).",
        ":~ a [1@2]",
        "a :- b..",
        "a :- b. . c.",
        ":~ a. [1@2].",
        "a :- b % why\n% and more\nc :- d.",
    ];
    insta::assert_snapshot!(messages(&programs));
}

#[test]
fn brackets() {
    let programs = [
        "p(X :- q(X).",
        "p(X)) :- q(X).",
        "p(f(X) :- q(X).\nr(.",
        "{ a; b :- c.",
        "{ a(1} .",
        "a :- #count{X : p(X) > 1.",
    ];
    insta::assert_snapshot!(messages(&programs));
}

#[test]
fn characters() {
    let programs = [
        "p(“a”).",
        "p(\"a”).",
        "p(−1).",
        "a ← b.",
        "a :- ¬b.",
        "café(1).",
        "p(a)．",
        "a :- b\u{200b}.",
        "a.\u{1}b.",
        "p(★).",
        "p(\"a).\nq(\"b\").",
        "p(\"a\\t\").",
        "a. %* open\nb.",
    ];
    insta::assert_snapshot!(messages(&programs));
}

#[test]
fn dlv() {
    let programs = [
        "a v b.",
        "a(X)?",
        "a(X)?\nb.",
        ":~ a. [1:2]",
        ":~ a.\nb.",
        "p(X) :- #int(X).",
        "#maxint=5.",
        "p(Z) :- q(X), +(X,1,Z).",
    ];
    insta::assert_snapshot!(messages(&programs));
}

#[test]
fn lparse() {
    let programs =
        ["#hide.", "hide p(X).", "#domain p(X).", "{a,b}.", "a :- 1 [a=1] 3.", "const n=3.", "compute 1 {a}."];
    insta::assert_snapshot!(messages(&programs));
}

#[test]
fn unsupported_features() {
    let programs = [
        "#script (python)\ndef f(): return a.b\n#end.\na.",
        "#theory t { a { + : 1, unary }; &a/0 : a, head }.\nb.",
        "&sum{ x } <= 3.",
        "a :- &diff{x-y} <= 3.",
        "p(@f(1)).",
        "#include <incmode>.",
        "$x $<= 3.",
    ];
    insta::assert_snapshot!(messages(&programs));
}

#[test]
fn keywords() {
    let programs = ["#shows p/1.", "#minimze{1:a}.", "#externals.", "#frobnicate.", "# comment here\na."];
    insta::assert_snapshot!(messages(&programs));
}

#[test]
fn habits() {
    let programs = [
        "// comment\na.",
        "/* c. */ a.",
        "a :- \\+ b.",
        "a :- !b.",
        "a :- X \\= Y.",
        "a :- X =< Y.",
        "a :- X is 1.",
        "a :- X = 5 mod 2.",
        "Foo(a).",
        "a :- Not b.",
        "a :- X => Y.",
        "a := b.",
        "a :- b && c.",
        "a :- b | c.",
        "a :- b and c.",
        "p([1,2]).",
        "p('a b').",
        "#show p :- q.",
        "#sum{1:-a}.",
        "p(X) :- X = count{Y:q(Y)}.",
    ];
    insta::assert_snapshot!(messages(&programs));
}

#[test]
fn terms_in_place_of_atoms() {
    let programs = [
        "a :- ~b.",
        "a :- b & c.",
        "a :- (b;c).",
        "my-pred(a).",
        "a :- X.",
        "1.",
        "\"a\".",
        "--p.",
        "a :- not not not b.",
    ];
    insta::assert_snapshot!(messages(&programs));
}

#[test]
fn numbers() {
    let programs =
        ["p(1.5).", "a :- X = 1.5.", "p(9223372036854775808).", "p(-9223372036854775809).", "p(007).", "p(2nd)."];
    insta::assert_snapshot!(messages(&programs));
}

#[test]
fn constants() {
    let programs = ["#const a=X.", "#const a=1..2.", "#const a=f(1;2).", "#const A=1."];
    insta::assert_snapshot!(messages(&programs));
}

#[test]
fn expectations() {
    let programs = [
        "p(1,,2).",
        "p(1 2).",
        "p(not).",
        "a :- b, .",
        "#show p/1, q/2.",
        "#include foo.lp.",
        "p(X) :- X = #count(Y).",
        "] a.",
        "p(1 \"long long long long long long long long long long \").",
    ];
    insta::assert_snapshot!(messages(&programs));
}

#[test]
fn several_errors() {
    let programs = ["a :- b\nc(X :- d.\nfine.\ne :- “f”.\ng v h."];
    insta::assert_snapshot!(messages(&programs));
}

#[test]
fn definitions() {
    let refusal = |definition: &str| {
        let mut sources = Sources::new();
        let file = sources.add("-c", definition);
        parse_definition(definition, file).unwrap_err().render(&sources, false)
    };
    insta::assert_snapshot!(["", "n", "n=", "N=1", "n=X", "n=1.", "n=(1"].map(refusal).join("\n"));
}
