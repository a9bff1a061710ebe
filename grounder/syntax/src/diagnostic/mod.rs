//! Messages for people. Each part of the system turns its own typed faults into a [`Diagnostic`],
//! and one renderer draws them all:
//!
//! ```text
//! queens.lp:3:7: error: the variable `X` is unsafe
//!   3 | queen(X) :- not free(X).
//!     |       ^ a head binds nothing
//!     |                      - `not` binds nothing
//!     = help: add a positive literal that mentions `X`
//! ```

mod render;

use crate::source::Sources;
use crate::span::Span;
use std::io::{IsTerminal, Write};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    Info,
    Warning,
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    /// May be empty.
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// Starts in lower case, has no final period, and puts program text between backticks.
    pub message: String,
    /// The first label is the place of the message.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self { severity, message: message.into(), labels: Vec::new(), notes: Vec::new(), help: None }
    }

    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message)
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message)
    }

    pub fn info(message: impl Into<String>) -> Self {
        Self::new(Severity::Info, message)
    }

    /// Underlines a span without a remark.
    pub fn at(self, span: Span) -> Self {
        self.label(span, "")
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }

    /// The whole message, with a final line break.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        render::render(self, sources, colour)
    }

    /// Prints the message and an empty line on standard error, in one write so that a pipe's halves don't mix.
    pub fn emit(&self, sources: &Sources) {
        let text = self.render(sources, colour_wanted()) + "\n";
        // With standard error gone there is nobody left to tell, and the exit code still speaks.
        let _ = std::io::stderr().write_all(text.as_bytes());
    }
}

/// Whether standard error is a terminal whose user has not turned colour off.
pub fn colour_wanted() -> bool {
    std::io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|terminal| terminal != "dumb")
}
