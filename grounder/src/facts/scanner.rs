//! A scanner for facts whose arguments are integers, names, simple strings and functions of those.
//!
//! It gives up on anything else, errors included, and leaves that statement to the parser.

use crate::values::{Terms, Value};
use std::ops::Range;

/// Deeper terms go to the parser, which knows the real limit.
const DEEPEST: usize = 32;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Predicate<'a> {
    pub name: &'a str,
    pub arity: usize,
    pub negated: bool,
}

/// Facts in the order of the text.
pub struct Load<'a> {
    /// Each predicate, and how many of its facts come in a row.
    pub runs: Vec<(Predicate<'a>, usize)>,
    pub values: Vec<Value>,
    /// Where the first statement begins, and where the one after the facts does.
    pub span: Range<usize>,
    /// That one is no fact, or the text ends there.
    pub is_last: bool,
}

/// Reads the facts that begin in this part of the text.
pub fn load<'a>(text: &'a str, part: Range<usize>, terms: &mut Terms) -> Load<'a> {
    let mut scanner = Scanner { text, at: part.start, values: Vec::new() };
    scanner.skip_blanks_and_comments();
    let (mut runs, mut span) = (Vec::<(Predicate, usize)>::new(), scanner.at..scanner.at);
    while span.end < part.end {
        let first_value = scanner.values.len();
        let Some(predicate) = scanner.fact(terms).filter(|_| !terms.is_full()) else {
            scanner.values.truncate(first_value);
            break;
        };
        match runs.last_mut() {
            Some((last, count)) if *last == predicate => *count += 1,
            _ => runs.push((predicate, 1)),
        }
        scanner.skip_blanks_and_comments();
        span.end = scanner.at;
    }
    Load { runs, values: scanner.values, is_last: span.end < part.end || span.end == text.len(), span }
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    /// The arguments read so far, of the load's facts and of the functions that are open.
    values: Vec<Value>,
}

impl<'a> Scanner<'a> {
    #[inline]
    fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    #[inline]
    fn take(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        self.at += usize::from(found);
        found
    }

    #[inline]
    fn skip_blanks(&mut self) {
        while matches!(self.peek(), b' ' | b'\t' | b'\n' | b'\r') {
            self.at += 1;
        }
    }

    fn skip_blanks_and_comments(&mut self) {
        loop {
            self.skip_blanks();
            let rest = &self.text.as_bytes()[self.at..];
            if !rest.starts_with(b"%") || rest.starts_with(b"%*") {
                return;
            }
            self.at += memchr::memchr(b'\n', rest).unwrap_or(rest.len());
        }
    }

    fn fact(&mut self, terms: &mut Terms) -> Option<Predicate<'a>> {
        let first = self.values.len();
        let negated = self.take(b'-');
        let name = self.name()?;
        self.arguments(terms, 0)?;
        self.skip_blanks();
        (self.take(b'.') && self.peek() != b'.').then_some(Predicate {
            name,
            arity: self.values.len() - first,
            negated,
        })
    }

    #[inline]
    fn name(&mut self) -> Option<&'a str> {
        let start = self.at;
        if !self.peek().is_ascii_lowercase() {
            return None;
        }
        while matches!(self.peek(), b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'\'') {
            self.at += 1;
        }
        Some(&self.text[start..self.at]).filter(|&name| name != "not")
    }

    /// Reads an argument list onto `values`, if one follows.
    fn arguments(&mut self, terms: &mut Terms, depth: usize) -> Option<()> {
        if !self.take(b'(') {
            return Some(());
        }
        loop {
            self.skip_blanks();
            let value = match self.peek() {
                b'0'..=b'9' | b'-' => terms.integer(self.integer()?),
                b'"' => terms.string(self.string()?),
                _ => self.function(terms, depth)?,
            };
            self.values.push(value);
            self.skip_blanks();
            if !self.take(b',') {
                return self.take(b')').then_some(());
            }
        }
    }

    #[inline]
    fn integer(&mut self) -> Option<i64> {
        let sign = if self.take(b'-') { -1 } else { 1 };
        let (start, leading_zero) = (self.at, self.peek() == b'0');
        let mut number = 0i64;
        while let digit @ b'0'..=b'9' = self.peek() {
            number = number.wrapping_mul(10).wrapping_add((digit - b'0').into());
            self.at += 1;
        }
        let longest = if leading_zero { 1 } else { 18 };
        (1..=longest).contains(&(self.at - start)).then(|| sign * number)
    }

    fn string(&mut self) -> Option<&'a [u8]> {
        let rest = &self.text.as_bytes()[self.at + 1..];
        let length = memchr::memchr3(b'"', b'\\', b'\n', rest).filter(|&at| rest[at] == b'"')?;
        self.at += length + 2;
        Some(&rest[..length])
    }

    fn function(&mut self, terms: &mut Terms, depth: usize) -> Option<Value> {
        let name = self.name().filter(|_| depth < DEEPEST)?;
        let first = self.values.len();
        self.arguments(terms, depth + 1)?;
        let arguments = &self.values[first..];
        let functor = terms.functor(name.as_bytes(), arguments.len());
        let value = if arguments.is_empty() { functor } else { terms.compound(functor, arguments) };
        self.values.truncate(first);
        Some(value)
    }
}
