//! The harness of the end-to-end tests: it runs the binaries as a user would and reads what they print.
//!
//! Each area of the product is one test program, `tests/AREA/main.rs`, whose other files are its modules.
//! Whatever goes wrong in here panics with the command and its output, since that is how a test fails.

mod answers;
mod command;
mod inputs;
mod locate;
mod output;
mod peers;
mod scratch;
mod screen;

pub use answers::{AnswerSet, Answers, Model, Verdict, sets, split_atoms};
pub use command::Cmd;
pub use inputs::{as_saved, seeds};
pub use locate::{binary, binary_folder, root};
pub use output::{Output, Stage};
pub use peers::Peer;
pub use scratch::Scratch;
pub use screen::Screen;

pub fn grounder() -> Cmd {
    Cmd::new(binary("grounder"))
}

pub fn solver() -> Cmd {
    Cmd::new(binary("solver"))
}

pub fn converter() -> Cmd {
    Cmd::new(binary("converter"))
}

/// A bash command line, run from the repository's root with our binaries first on `PATH`.
pub fn bash(script: &str) -> Cmd {
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    let folders = std::iter::once(binary_folder().to_owned()).chain(std::env::split_paths(&inherited));
    let path = std::env::join_paths(folders).expect("the folder of the binaries can stand in PATH");
    Cmd::new("bash").args(["-c", script]).env("PATH", path).env("STABLEPIPE_BIN", binary_folder()).dir(root())
}

/// What `grounder | solver 0 --opt-mode=optN` reports for a program.
pub fn solve(program: &str) -> Answers {
    grounder().stdin(program).pipe(solver().args(["0", "--opt-mode=optN"])).run().answers()
}
