//! The ways in which a run ends badly, each with its message and exit code.

use crate::dlv::classic_wording;
use std::io::{self, Write};
use std::process::ExitCode;
use syntax::diagnostic::Diagnostic;
use syntax::source::Sources;

/// DLV has one code for every error.
const DLV_ERROR: u8 = 1;
const BAD_INPUT: u8 = 65;
const OUTPUT_ERROR: u8 = 74;
pub const MEMORY_LIMIT: u8 = 33;

#[derive(Debug)]
pub enum Failure {
    /// The command line or the program is wrong.
    Input(Vec<Diagnostic>),
    /// The program recurses through an aggregate, which DLV refuses with exit code 0.
    Unstratified(Vec<Diagnostic>),
    Output(io::Error),
    /// The grounder or the solver failed, and has printed its own message.
    Stage {
        cause: anyhow::Error,
        out_of_memory: bool,
    },
}

impl From<Vec<Diagnostic>> for Failure {
    fn from(errors: Vec<Diagnostic>) -> Self {
        Self::Input(errors)
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Self::Input(vec![error])
    }
}

impl From<anyhow::Error> for Failure {
    fn from(cause: anyhow::Error) -> Self {
        Self::Stage { cause, out_of_memory: false }
    }
}

/// The exit code for a wrong command line or program.
pub fn refusal_code(as_dlv: bool) -> ExitCode {
    ExitCode::from(if as_dlv { DLV_ERROR } else { BAD_INPUT })
}

impl Failure {
    pub fn report(self, sources: &Sources, as_dlv: bool) -> ExitCode {
        let emit = |messages: &[Diagnostic]| messages.iter().for_each(|message| message.emit(sources));
        match self {
            Self::Input(errors) => {
                emit(&errors);
                if as_dlv {
                    summarize_as_dlv(&errors, sources);
                }
                refusal_code(as_dlv)
            }
            Self::Unstratified(errors) => {
                emit(&errors);
                ExitCode::from(if as_dlv { 0 } else { BAD_INPUT })
            }
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
            Self::Output(error) => {
                emit(&[Diagnostic::error(format!("cannot write the output: {error}"))]);
                ExitCode::from(if as_dlv { DLV_ERROR } else { OUTPUT_ERROR })
            }
            Self::Stage { cause, out_of_memory } => {
                emit(&[Diagnostic::error(format!("{cause:#}"))]);
                ExitCode::from(if out_of_memory { MEMORY_LIMIT } else { DLV_ERROR })
            }
        }
    }
}

/// Repeats the located errors in the form that programs which wrap DLV look for.
fn summarize_as_dlv(errors: &[Diagnostic], sources: &Sources) {
    let lines = errors.iter().filter(|error| error.is_error()).filter_map(|error| {
        let place = sources.location(error.span()?);
        Some(
            format!("{}: line {}: {}", place.file, place.line, classic_wording(error)).replace(char::is_control, " ")
                + "\n",
        )
    });
    let mut lines: Vec<_> = lines.collect();
    lines.dedup();
    let summary = lines.concat();
    if !summary.is_empty() {
        // With standard error gone, the exit code still speaks.
        let _ = writeln!(io::stderr(), "{summary}Aborting due to parser errors.");
    }
}
