//! What can be wrong with a ground file, and the words for it.

use std::{fmt, io};

use crate::program::{MAX_ATOMS, MAX_SIZE};

#[derive(Debug)]
pub struct ReadError {
    pub line: Option<u64>,
    pub excerpt: Option<Excerpt>,
    pub problem: Problem,
}

/// A line, split around the place of the fault.
#[derive(Debug)]
pub struct Excerpt {
    pub before: String,
    pub marked: String,
    pub after: String,
}

/// A `&'static str` names the item in question, such as "a body literal".
#[derive(Debug)]
pub enum Problem {
    Io(io::Error),
    Empty,
    Binary,
    /// Holds the command that unpacks it.
    Compressed(&'static str),
    ProgramText,
    OtherFormat,
    CutOff(&'static str),
    ShortLine(&'static str),
    Surplus,
    AfterEnd,
    Expected {
        what: &'static str,
        found: String,
    },
    Negative(&'static str),
    OutOfRange {
        what: &'static str,
        most: u64,
    },
    Overflow,
    AtomZero,
    UnknownRuleType(u64),
    UnknownStatement(u64),
    AspifVersion(u64),
    Unsupported(&'static str),
    ExtensionVersion(String),
    ExtensionKind {
        version: u8,
        kind: String,
    },
    /// Holds the form that the entry should have.
    ExtensionForm(&'static str),
    /// An entry refers to this, which the file does not have.
    Dangling(&'static str),
    TooManyAtoms,
    TooLarge,
}

impl ReadError {
    pub fn io(error: io::Error) -> Box<Self> {
        Self::whole(Problem::Io(error))
    }

    pub fn whole(problem: Problem) -> Box<Self> {
        Box::new(Self { line: None, excerpt: None, problem })
    }

    pub fn at_line(line: u64, problem: Problem) -> Box<Self> {
        Box::new(Self { line: Some(line), excerpt: None, problem })
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => write!(out, "cannot read the input: {error}"),
            Self::Empty => write!(out, "the input is empty"),
            Self::Binary => write!(out, "the input is binary data, not a ground program"),
            Self::Compressed(_) => write!(out, "the input is compressed"),
            Self::ProgramText => write!(out, "this looks like program text, but the solver reads ground programs"),
            Self::OtherFormat => write!(out, "this is a DIMACS or OPB problem, which the solver does not read"),
            Self::CutOff(what) => write!(out, "the input is cut off before {what}"),
            Self::ShortLine(what) => write!(out, "the line ends where {what} should be"),
            Self::Surplus => write!(out, "the line goes on after its statement is complete"),
            Self::AfterEnd => write!(out, "there is text after the end of the program"),
            Self::Expected { what, found } => write!(out, "expected {what}, found `{}`", found.escape_debug()),
            Self::Negative(what) => write!(out, "{what} cannot be negative"),
            Self::OutOfRange { what, most } => write!(out, "{what} must be between 0 and {most}"),
            Self::Overflow => write!(out, "this number does not fit in 64 bits"),
            Self::AtomZero => write!(out, "there is no atom 0: atoms are numbered from 1"),
            Self::UnknownRuleType(number) => write!(out, "the smodels format has no rule type {number}"),
            Self::UnknownStatement(number) => write!(out, "aspif has no statement type {number}"),
            Self::AspifVersion(number) => write!(out, "aspif version {number} is not supported, only version 1"),
            Self::Unsupported(feature) => write!(out, "{feature} are not supported"),
            Self::ExtensionVersion(version) => write!(out, "this solver does not know the stream version `{version}`"),
            Self::ExtensionKind { version, kind } => {
                write!(out, "version {version} of the stream has no entry `{kind}`")
            }
            Self::ExtensionForm(form) => write!(out, "this entry should have the form `{form}`"),
            Self::Dangling(what) => write!(out, "this entry refers to {what} that the file does not have"),
            Self::TooManyAtoms => write!(out, "the program has more than {MAX_ATOMS} atoms"),
            Self::TooLarge => write!(out, "the program has more than {MAX_SIZE} rules and literals"),
        }
    }
}

impl Problem {
    pub fn help(&self) -> Option<String> {
        let text = match self {
            Self::Empty | Self::CutOff(_) => {
                "if a grounder wrote this input, it failed or was stopped; see its messages"
            }
            Self::Compressed(tool) => return Some(format!("unpack it on the way: {tool} FILE | solver")),
            Self::ProgramText => "run the grounder first: grounder FILE | solver",
            Self::ShortLine(_) | Self::Surplus => "a statement takes one line, and its counts must match its items",
            Self::AfterEnd => "ground files cannot be joined; give all source files to one run of the grounder",
            Self::UnknownRuleType(_) => "the types are 1, 2, 3, 5, 6 and 8, and a line with 0 ends the rules",
            Self::ExtensionVersion(_) | Self::ExtensionKind { .. } => "use the solver that came with the grounder",
            Self::Expected { found, .. } => {
                let character = found.chars().find(|character| !character.is_ascii())?;
                let fix =
                    if "−–—‐‑".contains(character) { "type `-`" } else { "numbers are plain ASCII digits" };
                return Some(format!("`{character}` is U+{:04X}; {fix}", u32::from(character)));
            }
            _ => return None,
        };
        Some(text.to_owned())
    }
}
