//! Reads numbers, words and names from a chunk of lines, and knows its place for messages.
//!
//! The chunk ends with a line feed and only `end_line` steps over one, so scanning within a line stays in bounds.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::WINDOWS_1252;

use super::error::{Excerpt, Problem, ReadError};
use super::{Result, input::Chunk};

/// Any number of this many digits fits an `i64`.
const SAFE_DIGITS: usize = 18;

#[derive(Clone)]
pub struct Cursor<'a> {
    bytes: &'a [u8],
    unterminated: bool,
    position: usize,
    /// Where the latest number or word starts.
    token: usize,
    line_start: usize,
    line: u64,
}

impl<'a> Cursor<'a> {
    pub fn new(chunk: Chunk<'a>, line: u64) -> Self {
        Self { bytes: chunk.bytes, unterminated: chunk.unterminated, position: 0, token: 0, line_start: 0, line }
    }

    pub fn line(&self) -> u64 {
        self.line
    }

    pub fn is_exhausted(&self) -> bool {
        self.position == self.bytes.len()
    }

    /// Whether the input stops right here, without a line end.
    pub fn at_bare_end(&self) -> bool {
        self.unterminated && self.position + 1 == self.bytes.len()
    }

    /// Moves past blanks and line ends to the next text. False if the chunk has no more.
    #[inline]
    pub fn find_statement(&mut self) -> bool {
        while let Some(byte) = self.bytes.get(self.position) {
            if byte.is_ascii_digit() || !self.at_line_end() {
                return true;
            }
            self.pass_line_end();
        }
        false
    }

    /// Skips blanks, and tells whether the line has nothing else.
    pub fn at_line_end(&mut self) -> bool {
        while let width @ 1.. = self.blank_width(self.position) {
            self.position += width;
        }
        matches!(self.bytes[self.position], b'\n' | b'\r')
    }

    /// The bytes in the blank at `position`. No-break spaces, DOS's end mark and stray byte-order marks are blanks.
    fn blank_width(&self, position: usize) -> usize {
        match self.bytes[position..] {
            [b' ' | b'\t' | 0x0b | 0x0c | 0x1a | 0xa0, ..] => 1,
            [0xc2, 0xa0, ..] => 2,
            [0xef, 0xbb, 0xbf, ..] | [0xe2, 0x80, 0xaf, ..] => 3,
            _ => 0,
        }
    }

    #[inline]
    pub fn end_line(&mut self) -> Result<()> {
        if self.bytes[self.position] != b'\n' && !self.at_line_end() {
            self.word();
            return Err(self.error(Problem::Surplus));
        }
        self.pass_line_end();
        Ok(())
    }

    #[inline]
    fn pass_line_end(&mut self) {
        let pair = self.bytes[self.position] == b'\r' && self.bytes[self.position + 1] == b'\n';
        self.position += 1 + usize::from(pair);
        self.line_start = self.position;
        self.line += 1;
    }

    /// An integer, which a message would call `what`.
    #[inline(always)]
    pub fn integer(&mut self, what: &'static str) -> Result<i64> {
        let bytes = self.bytes;
        let token = self.position + usize::from(bytes[self.position] == b' ');
        let negative = bytes[token] == b'-';
        let digits = token + usize::from(negative);
        let (mut end, mut value) = (digits, 0i64);
        while let digit @ 0..=9 = bytes[end].wrapping_sub(b'0') {
            value = value.wrapping_mul(10).wrapping_add(i64::from(digit));
            end += 1;
        }
        if (1..=SAFE_DIGITS).contains(&(end - digits)) && matches!(bytes[end], b' ' | b'\n' | b'\r') {
            (self.token, self.position) = (token, end);
            return Ok(if negative { -value } else { value });
        }
        self.unusual_integer(what)
    }

    #[cold]
    fn unusual_integer(&mut self, what: &'static str) -> Result<i64> {
        use std::num::IntErrorKind::{NegOverflow, PosOverflow};
        let word = decode(self.word());
        word.parse().map_err(|error: std::num::ParseIntError| {
            self.error(match error.kind() {
                _ if self.at_bare_end() && matches!(&*word, "" | "-") => Problem::CutOff(what),
                _ if word.is_empty() => Problem::ShortLine(what),
                PosOverflow | NegOverflow => Problem::Overflow,
                _ => Problem::Expected { what, found: word.chars().take(40).collect() },
            })
        })
    }

    /// An integer that is not negative.
    #[inline(always)]
    pub fn natural(&mut self, what: &'static str) -> Result<u64> {
        u64::try_from(self.integer(what)?).map_err(|_| self.error(Problem::Negative(what)))
    }

    /// One of the `choices`, by its number from 0.
    #[inline]
    pub fn choice<T: Copy>(&mut self, what: &'static str, choices: &[T]) -> Result<T> {
        let choice = usize::try_from(self.integer(what)?).ok().and_then(|number| choices.get(number));
        choice.copied().ok_or_else(|| self.error(Problem::OutOfRange { what, most: choices.len() as u64 - 1 }))
    }

    /// The text up to the next blank; empty at the end of the line.
    pub fn word(&mut self) -> &'a [u8] {
        self.at_line_end();
        self.token = self.position;
        while !matches!(self.bytes[self.position], b'\n' | b'\r') && self.blank_width(self.position) == 0 {
            self.position += 1;
        }
        &self.bytes[self.token..self.position]
    }

    pub fn eat_word(&mut self, word: &[u8]) -> bool {
        let start = self.position;
        let found = self.word() == word;
        if !found {
            self.position = start;
        }
        found
    }

    /// The rest of the line. A lone carriage return is part of it, unless one ended the line before.
    pub fn peek_line(&self) -> &'a [u8] {
        let rest = &self.bytes[self.position..];
        let returns_end_lines = self.line == 1 || self.bytes[..self.line_start].ends_with(b"\r");
        let end = if returns_end_lines { memchr::memchr2(b'\n', b'\r', rest) } else { memchr::memchr(b'\n', rest) };
        let line = &rest[..end.unwrap_or(rest.len())];
        line.strip_suffix(b"\r").unwrap_or(line)
    }

    /// Takes the rest of the line, without the blanks around it.
    pub fn rest_of_line(&mut self) -> &'a [u8] {
        self.at_line_end();
        let text = self.peek_line().trim_ascii_end();
        self.take(text.len());
        text
    }

    /// Steps over `count` bytes of `peek_line`.
    pub fn take(&mut self, count: usize) {
        self.token = self.position;
        self.position += count;
    }

    /// Steps over the one blank that sets off a name.
    pub fn pass_blank(&mut self) {
        self.position += self.blank_width(self.position);
    }

    /// An error at the latest number or word.
    #[cold]
    pub fn error(&self, problem: Problem) -> Box<ReadError> {
        self.error_in(self.token.max(self.line_start)..self.position, problem)
    }

    #[cold]
    pub fn line_error(&self, problem: Problem) -> Box<ReadError> {
        self.error_in(self.line_start..self.position + self.peek_line().len(), problem)
    }

    fn error_in(&self, span: Range<usize>, problem: Problem) -> Box<ReadError> {
        let end = self.position + self.peek_line().len();
        let text = |range: Range<usize>| decode(&self.bytes[range]).into_owned();
        let excerpt =
            Excerpt { before: text(self.line_start..span.start), after: text(span.end..end), marked: text(span) };
        Box::new(ReadError { line: Some(self.line), excerpt: Some(excerpt), problem })
    }
}

/// Text that is not UTF-8 is taken as Windows-1252.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    std::str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed)
}
