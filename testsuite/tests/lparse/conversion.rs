//! The text that `converter --from=lparse` writes.

use testsuite::{Peer, converter, sets};

const PROGRAM: &str = "\
%* Packing a bag.
const limit = 7.

item(1..3). size(1,3). size(2,4). size(3,5).   % in litres
#domain item(I).
weight packed(N) = N*2.

{ packed(I) }.
:- limit+1 [ packed(N) : size(N,S) = S ].
odd(I) :- I mod 2,   % a test
          not packed(1;2).
maximize [ packed(N) : item(N) ].
hide. show packed(N).
";

#[test]
fn the_text_keeps_comments_constants_and_layout() {
    insta::assert_snapshot!(converter().arg("--from=lparse").stdin(PROGRAM).run().success());
}

#[test]
fn clingo_reads_it() {
    let Some(clingo) = Peer::Clingo.command() else { return };
    let answers =
        converter().arg("--from=lparse").stdin(PROGRAM).pipe(clingo.args(["0", "--opt-mode=optN"])).run().answers();
    assert_eq!((answers.sets(), answers.costs()), (sets(&["packed(3)", "packed(1) packed(2)"]), &[6][..]));
}

#[test]
fn a_constant_of_the_command_line_is_defined_in_the_text() {
    let output = converter().args(["--from=lparse", "-c", "k=2"]).stdin("const k = 9. v(1..k).").run();
    assert_eq!(output.success().replace(' ', ""), "#constk=2.\nv(1..k).\n");
}

#[test]
fn made_up_names_avoid_those_of_the_program() {
    let converted = converter().arg("--from=lparse").stdin("n(1..2). _norm_n_1(7). v(||n(N)||). hide n(N).");
    assert_eq!(crate::solved(converted.pipe(testsuite::grounder())).sets(), sets(&["v(2)"]));
}

#[test]
fn a_refusal_on_the_way_to_dlv_points_into_the_source() {
    let output = converter().args(["--from=lparse", "--to=dlv"]).stdin("n(1..2).\n\nv(N^1) :- n(N).").run();
    assert!(output.refusal().starts_with("<stdin>:3:"), "{output}");
}

#[test]
fn a_constant_does_not_replace_an_atom_that_is_shown_as_a_term() {
    let flags = ["--from=lparse", "--lparse-flags=--allow-inconsistent-answers"];
    let converted = converter().args(flags).stdin("const p = 1. -p. q(p).");
    assert_eq!(crate::solved(converted.pipe(testsuite::grounder())).sets(), sets(&["-p q(1)"]));
}

#[test]
fn the_flags_of_lparse_are_not_respelled_as_those_of_dlv() {
    let converted = converter().args(["--from=lparse", "--lparse-flags", "-dnone"]).stdin("n(1). 1 { x } :- n(1).");
    assert_eq!(crate::solved(converted.pipe(testsuite::grounder())).sets(), sets(&["x"]));
}
