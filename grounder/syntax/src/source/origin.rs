//! Origin comments, which make a message about converted text point into the file that was converted:
//!
//! ```text
//! %@ colour.dl:12:1: red(X) v green(X) :-
//! %@|     node(X).
//! red(X); green(X) :- node(X).
//! ```
//!
//! A comment speaks for the one line below it. It carries the original text, which may have come from a pipe.

use super::{Excerpt, Location, Sources};
use crate::span::Span;
use std::ops::Range;

const OPENING: &str = "%@ ";
const CONTINUATION: &str = "%@| ";

/// The comment, with its last line break, to write above a line that was made from `statement`.
pub fn origin_comment(sources: &Sources, statement: Span) -> String {
    let place = sources.location(statement).to_string().replace(['\n', '\r'], " ");
    let text = sources.snippet(statement).replace('\r', " ").replace('\n', &format!("\n{CONTINUATION}"));
    format!("{OPENING}{place}: {text}\n")
}

/// The original of `line[marked]`, if the text `above` that line ends in an origin comment.
pub(super) fn excerpt<'a>(above: &'a str, line: &str, marked: Range<usize>) -> Option<Excerpt<'a>> {
    let mut original = Vec::new();
    let mut comments = above.lines().rev();
    let (start, first) = loop {
        let comment = comments.next()?;
        match comment.strip_prefix(CONTINUATION) {
            Some(text) => original.push(text),
            None => break heading(comment.strip_prefix(OPENING)?)?,
        }
    };
    original.push(first);
    original.reverse();

    // Most words survive conversion in their order, so look for the same occurrence of the same text.
    let wanted = &line[marked.clone()];
    let rank = occurrences(line, wanted).take_while(|&at| at < marked.start).count();
    let places = original.iter().enumerate().flat_map(|(row, text)| occurrences(text, wanted).map(move |at| (row, at)));
    let (row, marked) = match places.take(rank + 1).last() {
        Some((row, at)) => (row, at..at + wanted.len()),
        None => (0, 0..first.len()),
    };
    let line = original[row];
    let column = line[..marked.start].chars().count() + if row == 0 { start.column } else { 1 };
    Some(Excerpt { location: Location { file: start.file, line: start.line + row, column }, line, marked })
}

/// Splits `FILE:LINE:COLUMN: TEXT`, where the file's name may hold colons too.
fn heading(comment: &str) -> Option<(Location<'_>, &str)> {
    comment.match_indices(": ").find_map(|(at, separator)| {
        let mut fields = comment[..at].rsplitn(3, ':');
        let mut number = || fields.next()?.parse::<u32>().ok().map(|number| number as usize);
        let (column, line) = (number()?, number()?);
        Some((Location { file: fields.next()?, line, column }, &comment[at + separator.len()..]))
    })
}

/// The offsets at which `wanted` stands in `text` and is not part of a longer word.
fn occurrences(text: &str, wanted: &str) -> impl Iterator<Item = usize> {
    let in_word = |character: char| character.is_alphanumeric() || character == '_';
    text.match_indices(wanted).map(|(at, _)| at).filter(move |&at| {
        !wanted.is_empty() && !text[..at].ends_with(in_word) && !text[at + wanted.len()..].starts_with(in_word)
    })
}
