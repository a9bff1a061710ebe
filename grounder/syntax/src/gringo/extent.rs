//! Finds comments and the end of a statement without parsing, in one pass over its bytes.

use crate::diagnostic::Diagnostic;
use crate::limits::{self, MAX_NESTING};
use crate::span::{FileId, Span};
use std::borrow::Cow;
use std::ops::Range;

/// The statements that may go on in square brackets after their period.
const WITH_BRACKETS: [&str; 4] = [":~", "#const", "#external", "#heuristic"];

pub(super) struct Extent {
    pub range: Range<usize>,
    comments: Vec<Range<usize>>,
}

/// After one of these, there is no telling where the next statement starts.
pub(super) enum Fatal {
    OpenComment(usize),
    TooDeep(usize),
}

impl Fatal {
    pub fn describe(self, file: FileId) -> Diagnostic {
        match self {
            Self::TooDeep(at) => limits::too_deep(Span::new(file, at..at + 1)),
            Self::OpenComment(at) => Diagnostic::error("this block comment is never closed")
                .at(Span::new(file, at..at + 2))
                .note("block comments nest, and a `%` inside one hides the rest of its line, even a `*%`")
                .help("close it with `*%`, or write `% *` if you meant a one-line comment"),
        }
    }
}

/// The first offset from `offset` on that is in no blank or comment. It stops before a comment that is never closed.
#[inline]
pub fn skip_blanks(text: &str, mut offset: usize) -> usize {
    let bytes = text.as_bytes();
    loop {
        match bytes[offset..] {
            [b' ' | b'\t'..=b'\r', ..] => offset += 1,
            [b'%', ..] | [b'#', b'!', ..] => match comment_end(bytes, offset) {
                Some(end) => offset = end,
                None => return offset,
            },
            _ => return offset,
        }
    }
}

fn line_end(bytes: &[u8], from: usize) -> usize {
    memchr::memchr(b'\n', &bytes[from..]).map_or(bytes.len(), |length| from + length)
}

fn comment_end(bytes: &[u8], start: usize) -> Option<usize> {
    if !bytes[start..].starts_with(b"%*") {
        return Some(line_end(bytes, start));
    }
    let (mut at, mut depth) = (start + 2, 1usize);
    while depth > 0 {
        at += memchr::memchr2(b'%', b'*', &bytes[at..])?;
        (at, depth) = match bytes[at..] {
            [b'%', b'*', ..] => (at + 2, depth + 1),
            [b'*', b'%', ..] => (at + 2, depth - 1),
            [b'%', ..] => (line_end(bytes, at), depth),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}

/// The end of the string that opens at `start`, if it closes on its line.
fn string_end(bytes: &[u8], start: usize) -> Option<usize> {
    let mut at = start + 1;
    loop {
        at += memchr::memchr3(b'"', b'\\', b'\n', &bytes[at..])?;
        match bytes[at..] {
            [b'"', ..] => return Some(at + 1),
            [b'\\', escaped, ..] if escaped != b'\n' => at += 2,
            _ => return None,
        }
    }
}

/// The statement that starts at `start`: up to its period or closing square bracket, or else to the end of the text.
pub(super) fn measure(text: &str, start: usize) -> Result<Extent, Fatal> {
    let bytes = text.as_bytes();
    let mut comments = Vec::new();
    let (mut at, mut depth) = (start, 0);
    let mut past_period = false;
    while at < bytes.len() {
        at += 1;
        match bytes[at - 1..] {
            [b'(', ..] if depth > MAX_NESTING => return Err(Fatal::TooDeep(at - 1)),
            [b'(', ..] => depth += 1,
            [b')', ..] => depth = depth.saturating_sub(1),
            [b'"', ..] => match string_end(bytes, at - 1) {
                Some(end) => at = end,
                None => return Ok(Extent { range: start..line_end(bytes, at), comments }),
            },
            [b'%', ..] | [b'#', b'!', ..] => {
                let end = comment_end(bytes, at - 1).ok_or(Fatal::OpenComment(at - 1))?;
                comments.push(at - 1..end);
                at = end;
            }
            [b'.', b'.', ..] => at += 1,
            [b'.', ..] if !past_period && brackets_follow(text, start, at) => past_period = true,
            [b'.', ..] => break,
            [b']', ..] if past_period => break,
            _ => {}
        }
    }
    Ok(Extent { range: start..at, comments })
}

fn brackets_follow(text: &str, start: usize, after_period: usize) -> bool {
    WITH_BRACKETS.iter().any(|opening| text[start..].starts_with(opening))
        && text[skip_blanks(text, after_period)..].starts_with('[')
}

impl Extent {
    /// The statement with a blank for each byte of a comment, so that offsets and lines stay as they are.
    pub fn without_comments<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.comments.is_empty() {
            return Cow::Borrowed(&text[self.range.clone()]);
        }
        let mut code = String::with_capacity(self.range.len());
        for comment in &self.comments {
            code.push_str(&text[self.range.start + code.len()..comment.start]);
            code.extend(text[comment.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        }
        code.push_str(&text[self.range.start + code.len()..self.range.end]);
        Cow::Owned(code)
    }
}
