//! The fast path for facts that gringo spells just as DLV does. They are checked and counted here, and later
//! copied as they are. Whatever this scanner is unsure of, it leaves to the grammar.

use crate::dlv::kinds::Kinds;
use crate::dlv::predicates::Predicates;
use crate::dlv::tree::Facts;
use rustc_hash::FxHashSet;
use std::ops::Range;
use syntax::span::{FileId, Span};

pub const MAX_CLASSIC_DIGITS: usize = 9;
const MAX_DEPTH: usize = 64;

/// The strings and function symbols of the plain facts, for the few translations that need them all.
#[derive(Default)]
pub struct Symbols {
    /// Without the quotes.
    pub strings: Vec<Span>,
    /// Each with its arity.
    pub functors: FxHashSet<(Box<str>, usize)>,
}

pub struct Scanner<'a> {
    text: &'a str,
    file: FileId,
    /// Facts that mention these need the checks of the slow path.
    named_constants: &'a FxHashSet<&'a str>,
    at: usize,
    arguments: Vec<Kinds>,
    nested: Kinds,
    largest_integer: (i64, Range<usize>),
    functors: FxHashSet<(&'a str, usize)>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, file: FileId, named_constants: &'a FxHashSet<&'a str>) -> Self {
        let (arguments, functors) = Default::default();
        Self {
            text,
            file,
            named_constants,
            at: 0,
            arguments,
            nested: Kinds::NONE,
            largest_integer: (0, 0..0),
            functors,
        }
    }

    /// Reads as many facts as follow each other from `start` with only blanks between them.
    pub fn stretch(&mut self, start: usize, predicates: &mut Predicates, symbols: &mut Symbols) -> Option<Facts> {
        (self.at, self.nested, self.largest_integer) = (start, Kinds::NONE, (0, 0..0));
        let mut facts = None;
        while let Some(end) = self.fact(predicates, symbols) {
            let largest_integer = (self.largest_integer.0, Span::new(self.file, self.largest_integer.1.clone()));
            facts = Some(Facts { span: Span::new(self.file, start..end), largest_integer, nested: self.nested });
        }
        if !self.functors.is_empty() {
            symbols.functors.extend(self.functors.drain().map(|(name, arity)| (name.into(), arity)));
        }
        facts
    }

    /// Gives the offset after the period.
    fn fact(&mut self, predicates: &mut Predicates, symbols: &mut Symbols) -> Option<usize> {
        let negated = self.take(b'-');
        let start = self.at - usize::from(negated);
        let name = self.name()?;
        self.arguments.clear();
        if self.take(b'(') {
            loop {
                let kinds = self.term(0, symbols)?;
                self.arguments.push(kinds);
                if !self.take(b',') {
                    break;
                }
            }
            self.take(b')').then_some(())?;
        }
        let span = Span::new(self.file, start..start + self.text[start..self.at].trim_ascii_end().len());
        (self.take(b'.') && self.peek() != b'.').then_some(())?;
        let predicate = predicates.enter(name, negated, self.arguments.len(), span);
        predicate.defined = true;
        predicate.kinds.iter_mut().zip(&self.arguments).for_each(|(known, &found)| *known |= found);
        Some(self.at)
    }

    fn term(&mut self, depth: usize, symbols: &mut Symbols) -> Option<Kinds> {
        self.skip_spaces();
        match self.peek() {
            b'0'..=b'9' => self.integer(),
            b'"' => {
                let start = self.at + 1;
                let end = start + memchr::memchr3(b'"', b'\\', b'\n', &self.text.as_bytes()[start..])?;
                self.at = end;
                self.take(b'"').then_some(())?;
                symbols.strings.push(Span::new(self.file, start..end));
                Some(Kinds::STRING)
            }
            _ => {
                let name = self.name()?;
                if !self.take(b'(') {
                    return (!self.named_constants.contains(name)).then_some(Kinds::CONSTANT);
                }
                (depth < MAX_DEPTH).then_some(())?;
                let mut arity = 0;
                while arity == 0 || self.take(b',') {
                    let inner = self.term(depth + 1, symbols)?;
                    self.nested |= inner;
                    arity += 1;
                }
                self.functors.insert((name, arity));
                self.take(b')').then_some(Kinds::FUNCTION)
            }
        }
    }

    fn integer(&mut self) -> Option<Kinds> {
        let (start, mut value) = (self.at, 0);
        while let digit @ b'0'..=b'9' = self.peek() {
            let padded = self.at > start && value == 0;
            (!padded && self.at - start < MAX_CLASSIC_DIGITS).then_some(())?;
            value = value * 10 + i64::from(digit - b'0');
            self.at += 1;
        }
        if value > self.largest_integer.0 {
            self.largest_integer = (value, start..self.at);
        }
        Some(Kinds::INTEGER)
    }

    fn name(&mut self) -> Option<&'a str> {
        let start = self.at;
        self.peek().is_ascii_lowercase().then_some(())?;
        while self.peek().is_ascii_alphanumeric() || self.peek() == b'_' {
            self.at += 1;
        }
        Some(&self.text[start..self.at]).filter(|name| !matches!(*name, "not" | "non"))
    }

    fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    fn skip_spaces(&mut self) {
        while matches!(self.peek(), b' ' | b'\n' | b'\t') {
            self.at += 1;
        }
    }

    fn take(&mut self, byte: u8) -> bool {
        self.skip_spaces();
        let found = self.peek() == byte;
        self.at += usize::from(found);
        found
    }
}
