//! Everything that the solver says on standard error, and the exit status that goes with it.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use crate::message::{Message, Severity, read_message};
use crate::read::ReadError;

/// The exit statuses. Those of a search add up, as in clasp.
pub mod status {
    pub const INTERRUPTED: i32 = 1;
    pub const FOUND: i32 = 10;
    pub const EXHAUSTED: i32 = 20;
    pub const OUT_OF_MEMORY: i32 = 33;
    pub const BAD_INPUT: i32 = 65;
    pub const WRONG_ANSWER: i32 = 70;
    pub const CANNOT_WRITE: i32 = 74;
    /// What a shell reports for a process that SIGPIPE ended.
    pub const CLOSED_PIPE: i32 = 141;
    /// smodels' one status for every failure.
    pub const SMODELS_FAILURE: i32 = 1;
}

#[derive(Debug)]
pub enum Failure {
    /// Also clap's way to ask for `--help` and `--version`.
    Usage(clap::Error),
    UnsupportedFlag(&'static str),
    SecondInput(PathBuf),
    Read {
        input: String,
        error: Box<ReadError>,
    },
    /// Standard output refused the results.
    Output(io::Error),
    /// The system refused something else; the error's context says what.
    System(anyhow::Error),
    WrongAnswer {
        number: u64,
        flaw: String,
    },
    DisjunctionInWellFounded,
    UnwritableName(String),
    SplitDomRec,
    SplitStopped,
    SplitDirInUse(PathBuf),
    Manifest {
        path: PathBuf,
        cause: String,
    },
}

impl Failure {
    /// Prints the message, if there is one, and gives the exit status.
    pub fn print(&self) -> i32 {
        match self {
            Self::Usage(error) => {
                return match error.print() {
                    _ if error.use_stderr() => status::BAD_INPUT,
                    Ok(()) => 0,
                    Err(error) => Self::Output(error).print(),
                };
            }
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return status::CLOSED_PIPE,
            Self::Read { input, error } => read_message(input, error).print(),
            _ => {
                let (text, help) = self.words();
                Message::new(Severity::Error, text, help).print();
            }
        }
        self.status()
    }

    fn status(&self) -> i32 {
        match self {
            Self::Output(_) | Self::System(_) => status::CANNOT_WRITE,
            Self::WrongAnswer { .. } => status::WRONG_ANSWER,
            Self::SplitStopped => status::INTERRUPTED,
            _ => status::BAD_INPUT,
        }
    }

    fn words(&self) -> (String, Option<&'static str>) {
        match self {
            Self::Usage(error) => (error.to_string(), None),
            Self::Read { error, .. } => (error.problem.to_string(), None),
            Self::UnsupportedFlag(flag) => (format!("clasp's --{flag} is not supported"), None),
            Self::SecondInput(path) => (
                format!("the solver reads one ground file, and `{}` is a second one", path.display()),
                Some("give source files to the grounder: grounder FILE... | solver"),
            ),
            Self::Output(error) => (format!("cannot write the output: {error}"), None),
            Self::System(error) => (format!("{error:#}"), None),
            Self::WrongAnswer { number, flaw } => (
                format!("answer {number} is wrong: {flaw}"),
                Some("this is a fault in the solver; please report it with the ground program and the flags"),
            ),
            Self::DisjunctionInWellFounded => {
                ("the well-founded model is not defined for a program with disjunctions".to_owned(), None)
            }
            Self::UnwritableName(name) => (format!("the smodels format cannot hold the name {name:?}"), None),
            Self::SplitDomRec => (
                "the results of --enum-mode=domRec cannot be put together from parts".to_owned(),
                Some("solve the program whole, with -t for more threads"),
            ),
            Self::SplitStopped => ("the split was stopped before it was complete".to_owned(), None),
            Self::SplitDirInUse(path) => (
                format!("`{}` already holds parts or their results", path.display()),
                Some("remove them or choose another folder, so that two programs cannot get mixed"),
            ),
            Self::Manifest { path, cause } => (
                format!("cannot read the list of parts `{}`: {cause}", path.display()),
                Some("--merge takes a folder that --split has written"),
            ),
        }
    }
}

#[derive(Debug)]
pub enum Warning {
    DomRecWithoutDomain,
    CountMayBeCut(u64),
    UnreadEdges,
    ReadingTerminal,
    OrderDependentConsequences,
    UnsolvedParts { count: usize, listing: String },
}

impl Warning {
    pub fn print(&self) {
        let (text, help) = match self {
            Self::DomRecWithoutDomain => ("--enum-mode=domRec is ignored".to_owned(), Some("add --heuristic=Domain")),
            Self::CountMayBeCut(count) => (
                format!("no line end follows the closing number of answer sets, {count}, so it may be cut short"),
                Some("give the number on the command line"),
            ),
            Self::UnreadEdges => (
                "the names _edge(..) are taken as plain atoms, so cycles are not ruled out".to_owned(),
                Some("if they stand for #edge statements, add --parse-ext"),
            ),
            Self::ReadingTerminal => {
                ("reading a ground program from the terminal".to_owned(), Some("try grounder FILE | solver, or --help"))
            }
            Self::OrderDependentConsequences => (
                "these consequences depend on which answer sets the optimization happens to meet".to_owned(),
                Some("add --opt-mode=optN for the optimal answer sets, or --opt-mode=ignore for all"),
            ),
            Self::UnsolvedParts { count, listing } => (format!("unsolved parts, {count} in all: {listing}"), None),
        };
        Message::new(Severity::Warning, text, help).print();
    }
}

/// Tells a user who may have forgotten the file what the solver is waiting for.
pub fn hint_if_reading_terminal() {
    if io::stdin().is_terminal() {
        Warning::ReadingTerminal.print();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::Problem;

    #[test]
    fn messages_that_no_small_input_can_cause() {
        let too_large = |problem| read_message("big.sm", &ReadError::at_line(9, problem)).render(false);
        assert_eq!(too_large(Problem::TooManyAtoms), "big.sm:9: error: the program has more than 268435456 atoms\n");
        assert_eq!(
            too_large(Problem::TooLarge),
            "big.sm:9: error: the program has more than 1073741824 rules and literals\n"
        );
        let wrong = Failure::WrongAnswer { number: 3, flaw: "nothing supports a".to_owned() };
        assert_eq!((wrong.words().0.as_str(), wrong.status()), ("answer 3 is wrong: nothing supports a", 70));
        let stopped = Failure::SplitStopped;
        assert_eq!((stopped.words().0.as_str(), stopped.status()), ("the split was stopped before it was complete", 1));
    }
}
