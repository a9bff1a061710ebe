//! Bad input gives its place and exit code 65, and never an answer.

use testsuite::{Scratch, grounder, solver};

#[test]
fn an_error_shows_its_place_and_its_line() {
    let scratch = Scratch::new();
    for (line, place, cause) in [
        ("b :- a,, c.", "bad.lp:2:8", "expected"),
        ("p(X) :- not q(X).", "bad.lp:2:3", "unsafe"),
        ("#script (python) #end.", "bad.lp:2:1", "#script"),
    ] {
        let output = grounder().arg(scratch.write("bad.lp", format!("a.\n{line}\n"))).run();
        assert!([place, line, cause].iter().all(|part| output.refusal().contains(part)), "{output}");
    }
}

#[test]
fn no_prefix_of_a_ground_program_gets_an_answer() {
    for format in ["--output=smodels", "--output=aspif"] {
        let ground = grounder().arg(format).stdin("{ a; b } 1. c; d :- a. :~ b. [1]").run();
        let whole = ground.success().trim_end();
        for length in 0..whole.len() {
            let output = solver().stdin(&whole[..length]).run();
            assert!(!output.refusal().is_empty() && !output.stdout.contains("SATISFIABLE"), "{output}");
        }
    }
}

#[test]
fn a_grounder_that_fails_midway_leaves_the_solver_without_an_answer() {
    let output = grounder().stdin("{ p(1..50000) }. q(X*9223372036854775807) :- p(X).").pipe(solver()).run();
    assert!(output.stages.iter().all(|stage| stage.status.code() == Some(65)), "{output}");
}

#[test]
fn the_solver_sends_program_text_to_the_grounder() {
    assert!(solver().stdin("a :- not b.\n").run().refusal().contains("grounder"));
}
