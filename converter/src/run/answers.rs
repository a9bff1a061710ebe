//! Reads a solver's text output as it comes, in clasp's form.

use crate::dlv::spelling::escaped_string_length;
use anyhow::Context;
use std::io::{BufRead, BufReader, Read};

pub enum Event {
    /// The atoms of an answer set, with blanks between them.
    Answer(String),
    /// The answer set before has a cost.
    Optimization,
    Verdict(Verdict),
    Other(String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Satisfiable,
    Unsatisfiable,
}

pub fn next_event(output: &mut BufReader<impl Read>) -> anyhow::Result<Option<Event>> {
    let Some(line) = whole_line(output)? else { return Ok(None) };
    Ok(match &line[..] {
        _ if line.starts_with("Answer:") => whole_line(output)?.map(Event::Answer),
        _ if line.starts_with("Optimization:") => Some(Event::Optimization),
        "SATISFIABLE" | "OPTIMUM FOUND" => Some(Event::Verdict(Verdict::Satisfiable)),
        "UNSATISFIABLE" => Some(Event::Verdict(Verdict::Unsatisfiable)),
        _ => Some(Event::Other(line)),
    })
}

/// Half a line, from a solver that has died, is no line.
fn whole_line(output: &mut impl BufRead) -> anyhow::Result<Option<String>> {
    let mut line = String::new();
    output.read_line(&mut line).context("cannot read the solver's output")?;
    Ok((line.pop() == Some('\n')).then_some(line))
}

/// Splits at each `separator` that is outside strings and brackets.
pub fn split(text: &str, separator: u8) -> impl Iterator<Item = &str> {
    let mut rest = text;
    let pieces = std::iter::from_fn(move || {
        let bytes = rest.as_bytes();
        let (mut at, mut depth) = (0, 0);
        while at < bytes.len() && (bytes[at] != separator || depth > 0) {
            match bytes[at] {
                b'"' => at += escaped_string_length(&bytes[at..]).unwrap_or(bytes.len() - at) - 1,
                b'(' => depth += 1,
                b')' => depth -= 1,
                _ => {}
            }
            at += 1;
        }
        let piece = (!rest.is_empty()).then(|| &rest[..at]);
        rest = rest.get(at + 1..).unwrap_or_default();
        piece
    });
    pieces.filter(|piece| !piece.is_empty())
}

pub fn atoms(answer: &str) -> impl Iterator<Item = &str> {
    split(answer, b' ')
}

/// The arguments of `atom`, if its predicate is `name`.
pub fn arguments<'a>(atom: &'a str, name: &str) -> Option<Vec<&'a str>> {
    match atom.strip_prefix(name)? {
        "" => Some(Vec::new()),
        rest => Some(split(rest.strip_prefix('(')?.strip_suffix(')')?, b',').collect()),
    }
}

/// No name of a user's predicate starts with `_`.
pub fn is_helper(atom: &str) -> bool {
    atom.starts_with('_')
}
