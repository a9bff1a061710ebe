//! Files, `#include` and `#program`.

use testsuite::{Output, Scratch, grounder};

use crate::{ground_text, run};

fn in_folder(files: &[(&str, &str)], flags: &str) -> Output {
    let scratch = Scratch::new();
    files.iter().for_each(|(name, text)| _ = scratch.write(name, text));
    let command = grounder().dir(scratch.path()).env("CLINGOPATH", scratch.path().join("library"));
    command.arg("--text").args(flags.split_whitespace()).stdin("piped.").run()
}

#[test]
fn files_and_standard_input_make_one_program() {
    let files = [("a.lp", "a(n) :- b, piped."), ("b.lp", "b. #const n=3.")];
    assert_eq!(ground_text(&in_folder(&files, "a.lp - b.lp")), "a(3). b. piped.");
}

#[test]
fn includes_are_found_beside_the_file_and_in_the_library() {
    let files =
        [("d/a.lp", r#"#include "e/b.lp". a."#), ("d/e/b.lp", r#"#include "c.lp". b."#), ("library/c.lp", "c.")];
    assert_eq!(ground_text(&in_folder(&files, "d/a.lp")), "a. b. c.");
}

#[test]
fn each_file_is_read_once() {
    let files = [("a.lp", r#"#const n=1. #include "d/b.lp". a(n)."#), ("d/b.lp", r#"#include "../a.lp". b."#)];
    let output = in_folder(&files, "a.lp ./a.lp");
    assert_eq!(ground_text(&output), "a(1). b.");
    insta::assert_snapshot!(output.stderr);
}

#[test]
fn the_working_directory_comes_first_with_a_warning() {
    let output = in_folder(&[("d/a.lp", r#"#include "b.lp"."#), ("d/b.lp", "beside."), ("b.lp", "working.")], "d/a.lp");
    assert_eq!(ground_text(&output), "working.");
    insta::assert_snapshot!(output.stderr);
}

#[test]
fn an_included_file_continues_the_part_and_base_resumes_after_it() {
    let files = [("a.lp", r#"#program other. #include "b.lp". after."#), ("b.lp", "skipped. #program base. kept.")];
    assert_eq!(ground_text(&in_folder(&files, "a.lp")), "after. kept.");
}

#[test]
fn constants_hold_in_every_part() {
    let program = "#program step(t). #const n=2. q(t). #program base(k). r(k). #program base. p(n).";
    assert_eq!(ground_text(&run(program, "--text")), "p(2).");
}

#[test]
fn unreadable_files() {
    insta::assert_snapshot!(in_folder(&[("d/a.lp", r#"#include "gone.lp"."#)], "d/a.lp missing.lp d 0").refusal());
}
