//! The grounder and the converter as readers of lparse's language and command line.

mod conversion;
mod detection;
mod language;
mod limits;
mod messages;
mod outputs;
mod random;

use testsuite::{AnswerSet, Answers, Cmd, grounder, solver};

/// The grounder, reading `program` as lparse text. The flags are separated by blanks.
fn lparse(flags: &str, program: &str) -> Cmd {
    grounder().arg("--lang=lparse").args(flags.split_whitespace()).stdin(program)
}

#[track_caller]
fn solved(grounding: Cmd) -> Answers {
    grounding.pipe(solver().args(["0", "--opt-mode=optN"])).run().answers()
}

#[track_caller]
fn models(flags: &str, program: &str) -> Vec<AnswerSet> {
    solved(lparse(flags, program)).sets()
}
