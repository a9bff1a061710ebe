//! DLV programs, through the converter and through `converter --run`.

mod aggregates;
mod builtins;
mod costs;
mod dialects;
mod files;
mod language;
mod messages;
mod options;
mod processes;
mod text;
mod well_founded;

use std::collections::BTreeSet;
use testsuite::{AnswerSet, Output, Peer, converter, grounder, solver};

fn run(program: &str, options: &[&str]) -> Output {
    converter().args(["--run", "-silent"]).args(options).stdin(program).run()
}

fn printed(program: &str, options: &[&str]) -> String {
    run(program, options).success().to_string()
}

/// The atoms between the braces of one line of DLV's output.
fn atoms_of(line: &str) -> AnswerSet {
    let inside = &line[line.find('{').expect("an opening brace") + 1..line.rfind('}').expect("a closing brace")];
    let mut quoted = false;
    let pieces = inside.split(|character| {
        quoted ^= character == '"';
        character == ' ' && !quoted
    });
    pieces.filter(|atom| !atom.is_empty()).map(|atom| atom.trim_end_matches(',').to_owned()).collect::<BTreeSet<_>>()
}

/// Sorted, to compare with `sets`.
fn answer_sets(program: &str, options: &[&str]) -> Vec<AnswerSet> {
    let output = printed(program, options);
    let mut found: Vec<_> = output.lines().filter(|line| line.ends_with('}')).map(atoms_of).collect();
    found.sort();
    found
}

/// The converted text means the same to clingo as to our own pipeline.
fn assert_clingo_agrees(program: &str) {
    let Some(clingo) = Peer::Clingo.command() else { return };
    let (text, all) = (converter().stdin(program).run().success().to_string(), ["0", "--opt-mode=optN"]);
    let ours = grounder().stdin(&text).pipe(solver().args(all)).run().answers();
    assert_eq!(clingo.args(all).stdin(&text).run().answers().sets(), ours.sets(), "{text}");
}
