//! Every message of the RASPL-1 and B readers and of the DLV writer, and files as people save them.

use testsuite::{as_saved, converter, root};

fn refusals(flags: &[&str], programs: &[&str]) -> String {
    let refuse = |program: &&str| {
        let output = converter().args(flags).stdin(program).run();
        assert_eq!(output.stdout, "", "{program}");
        output.refusal().to_owned()
    };
    programs.iter().map(refuse).collect()
}

#[test]
fn raspl_syntax() {
    let programs = [
        "p(a)\nq(b).\nr(c,).",
        "p(f(a)).",
        "p(X+1) :- q(X).",
        ":- p(X), X < 2.",
        "p v q.",
        "-p(a).",
        "p :- #count{X : q(X)} > 1.",
        "p(a) ← q(a).",
        "p :- {X : q(X)}.",
        "p :- 0 {X : q(X)}. p :- {X : q(X)} n.",
        "p :- not 1 {X : q(X)} 2.",
        "p :- 2 {X : q(X,_)}.",
        "p(99999999999999999999).",
    ];
    insta::assert_snapshot!(refusals(&["--from=raspl"], &programs));
}

#[test]
fn raspl_safety() {
    let program = "p(X) :- not q(X), X = Y, r(Y), {Z : s(X,Z)} 1.\np :- q(X), 2 {X : not r(X), X = Y, q(Y)}.";
    insta::assert_snapshot!(refusals(&["--from=raspl"], &[program]));
}

#[test]
fn action_syntax() {
    let programs =
        ["fluent f\naction a.", "f :- g.", "f if not g.", "f(g(a)).", "fluent goal.", "go causes.", "f if g; h."];
    insta::assert_snapshot!(refusals(&["--from=b", "--horizon=1"], &programs));
}

#[test]
fn action_declarations() {
    let description = "\
type room = hall, study, 1..n.
fluent dirty(rooms), at(room), -lit.
fixed door(room, room).
action go(room), at.
go(R) causes drty(R), at(R, R), door(R, R) if go(R).
-go(hall) causes at(stdy), at(cellar) if X < 2, at(R), R != attic.
door(A, B) if at(A).
goal at(R) if lit.";
    insta::assert_snapshot!(refusals(&["--from=b", "--horizon=1"], &[description]));
}

#[test]
fn action_warnings() {
    let output = converter().args(["--from=b", "--horizon=1"]).stdin("action idle.").run();
    assert!(output.success().contains("#show occurs/2."));
    insta::assert_snapshot!(output.stderr);
}

#[test]
fn options() {
    let all: [&[&str]; 4] =
        [&["--from=b"], &["--from=raspl", "--parallel"], &["--from=gringo"], &["--from=raspl", "-c", "n=f(1)"]];
    insta::assert_snapshot!(all.map(|flags| refusals(flags, &[""])).concat());
}

#[test]
fn what_dlv_cannot_express() {
    let programs = [
        "p(X) :- not q(X).",
        "#const n = 1. #const n = 2.",
        "#const n = n+1.",
        "p(1..9). q(X-5) :- p(X).",
        "{p}. #maximize { 1 : p }.",
        "p(1000000000).\nn(1). n(2*X) :- n(X).",
        "p(a). q(-X) :- p(X).",
        "p(#sup).",
        "p(1..9). q(X & 1) :- p(X).",
        r#"p("say \"no\"")."#,
        "p(a').",
        "p(()).",
        "p(1). p(1,2).",
        "p((1,2)).",
        "#show 1.",
        "p(f(1);f(2)). q(X) :- p(X), p(Y), X < Y.",
        "p(a). q(M) :- M = #max { X : p(X) }.",
        "{p(1)}. q(M) :- M = #max { X : p(X) }.",
        "p(N) :- N = #count { X : p(X) }.",
        "p :- #count { 1 : p; 2 : not q } != 1.",
        "p :- p : p.",
        "p(X) : q(X). q(1) :- p(2).",
        "p(X+1) : q(X).",
        "#external p. [true] p :- q.",
        "d(1;a). p :- d(A), d(B), d(C), d(D), d(E), d(F), d(G), d(H), d(I), d(J), d(K), d(L), d(M),\n\
         A > 0, B > 0, C > 0, D > 0, E > 0, F > 0, G > 0, H > 0, I > 0, J > 0, K > 0, L > 0, M > 0.",
        "#include \"missing.lp\".",
    ];
    insta::assert_snapshot!(refusals(&["--from=gringo", "--to=dlv"], &programs));
}

#[test]
fn deep_terms_are_converted_or_refused() {
    for (depth, code) in [(150, 0), (200_000, 65)] {
        let term = format!("{}X{}", "(".repeat(depth), "+0)".repeat(depth));
        let description = format!("type t = 1. fluent f(t). f({term}) if f(X). goal f(1).");
        assert_eq!(converter().args(["--from=b", "--horizon=1", "--to=dlv"]).stdin(description).run().code, code);
    }
}

#[test]
fn files_as_people_save_them_convert_alike() {
    let inputs: [(&[&str], _); 3] = [
        (&["--from=raspl", "-c", "size=3"], "raspl/clique.raspl"),
        (&["--from=b", "--horizon=1"], "planning/vacuum.b"),
        (&["--from=gringo", "--to=dlv"], "queens.lp"),
    ];
    for (flags, name) in inputs {
        let text = std::fs::read_to_string(root().join("examples").join(name)).unwrap();
        let convert = |bytes: &[u8]| converter().args(flags).stdin(bytes).run().success().to_owned();
        for variant in as_saved(&text) {
            assert_eq!(convert(&variant), convert(text.as_bytes()), "{name}");
        }
    }
}
