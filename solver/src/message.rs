//! How an error or a warning looks on standard error: its place, an excerpt of the input, and colour.

use std::fmt::Write as _;
use std::io::{self, Write as _};

use crate::console::{ERASE_LINE, has_live_terminal, owns_line};
use crate::read::{Problem, ReadError};

/// How much of a long line to show on each side of a fault.
const EXCERPT_CHARACTERS: usize = 50;

#[derive(Clone, Copy)]
pub enum Severity {
    Error,
    Warning,
}

pub struct Message {
    place: String,
    severity: Severity,
    text: String,
    /// A line's number, and its text before, at and after the fault.
    excerpt: Option<(u64, [String; 3])>,
    help: Option<String>,
}

pub fn read_message(input: &str, error: &ReadError) -> Message {
    let mut message = Message::new(Severity::Error, error.problem.to_string(), None);
    message.place = if input == "stdin" { "<stdin>" } else { input }.to_owned();
    message.help = error.problem.help();
    if matches!(error.problem, Problem::ProgramText) && input != "stdin" {
        message.help = message.help.map(|help| help.replace("FILE", input));
    }
    if let Some(line) = error.line {
        let _ = write!(message.place, ":{line}");
        if let Some(excerpt) = &error.excerpt {
            let column = excerpt.before.chars().count();
            let _ = write!(message.place, ":{}", column + 1);
            let skipped = column.saturating_sub(EXCERPT_CHARACTERS);
            let before = excerpt.before.chars().skip(skipped).map(printable);
            let before = if skipped > 0 { "..." } else { "" }.chars().chain(before).collect();
            message.excerpt = Some((line, [before, clip(&excerpt.marked), clip(&excerpt.after)]));
        }
    }
    message
}

fn printable(character: char) -> char {
    match character {
        '\t' => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

fn clip(text: &str) -> String {
    let ellipsis = if text.chars().nth(EXCERPT_CHARACTERS).is_some() { "..." } else { "" };
    text.chars().take(EXCERPT_CHARACTERS).map(printable).chain(ellipsis.chars()).collect()
}

impl Message {
    pub fn new(severity: Severity, text: String, help: Option<&str>) -> Self {
        Self { place: "solver".to_owned(), severity, text, excerpt: None, help: help.map(str::to_owned) }
    }

    pub fn print(&self) {
        let coloured = has_live_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        // The grounder's progress may be on the line.
        let erase = if owns_line() { ERASE_LINE } else { "" };
        // With standard error gone there is nobody left to tell.
        let _ = io::stderr().write_all(format!("{erase}{}", self.render(coloured)).as_bytes());
    }

    pub fn render(&self, coloured: bool) -> String {
        let (label, colour) = match self.severity {
            Severity::Error => ("error:", "1;31"),
            Severity::Warning => ("warning:", "1;33"),
        };
        let paint = |text: &str| if coloured { format!("\x1b[{colour}m{text}\x1b[0m") } else { text.to_owned() };
        let mut out = format!("{}: {} {}\n", self.place, paint(label), self.text);
        let margin = self.excerpt.as_ref().map_or(1, |(line, _)| line.to_string().len());
        if let Some((line, [before, marked, after])) = &self.excerpt {
            let indent = before.chars().count();
            let underline = paint(&"^".repeat(marked.chars().count().max(1)));
            let _ = writeln!(out, "  {line} | {before}{marked}{after}\n  {:margin$} | {:indent$}{underline}", "", "");
        }
        if let Some(help) = &self.help {
            let _ = writeln!(out, "  {:margin$} = help: {help}", "");
        }
        out
    }
}
