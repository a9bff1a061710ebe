//! The fast path for ground facts. They are checked, counted and respelled in one pass, and get no tree.
//! Whatever this scanner is unsure of, it leaves to the grammar.

use crate::dlv::Dialect;
use crate::dlv::kinds::Kinds;
use crate::dlv::predicates::Predicates;
use crate::dlv::spelling::gringo_name;
use crate::dlv::tree::Facts;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;
use syntax::ast::Name;
use syntax::span::{FileId, Span};

pub const MAX_CLASSIC_DIGITS: usize = 9;
/// Each member of a list counts as a level.
const MAX_DEPTH: usize = 1000;

/// The strings and function symbols of the plain facts, for the few translations that need them all.
#[derive(Default)]
pub struct Symbols {
    /// Without the quotes.
    pub strings: Vec<Span>,
    /// Each with its arity.
    pub functors: FxHashSet<(Box<str>, usize)>,
}

/// What the scanner has gathered in one stretch of facts.
#[derive(Clone, Copy)]
struct Progress {
    at: usize,
    /// The text up to this offset has been respelled. Most facts need no change, and are not copied here at all.
    copied: usize,
    nested: Kinds,
    largest_integer: (i64, Span),
}

pub struct Scanner<'a> {
    text: &'a str,
    file: FileId,
    dialect: Dialect,
    /// Facts that mention these need the checks of the slow path.
    named_constants: &'a FxHashSet<&'a str>,
    progress: Progress,
    respelled: String,
    arguments: Vec<Kinds>,
    functors: FxHashSet<(&'a str, usize)>,
    capitalised: FxHashMap<&'a str, Name>,
    /// The first negative integer, which marks the program as DLV2.
    pub negative: Option<Span>,
}

impl Progress {
    fn new(at: usize) -> Self {
        Self { at, copied: at, nested: Kinds::NONE, largest_integer: Default::default() }
    }
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, file: FileId, dialect: Dialect, named_constants: &'a FxHashSet<&'a str>) -> Self {
        let (respelled, arguments, functors, capitalised, negative) = Default::default();
        let progress = Progress::new(0);
        Self { text, file, dialect, named_constants, progress, respelled, arguments, functors, capitalised, negative }
    }

    /// Reads as many facts as follow each other from `start` with only blanks between them.
    pub fn stretch(&mut self, start: usize, predicates: &mut Predicates, symbols: &mut Symbols) -> Option<Facts> {
        self.progress = Progress::new(start);
        self.respelled.clear();
        let mut accepted = None;
        while self.fact(predicates, symbols).is_some() {
            accepted = Some((self.progress, self.respelled.len()));
        }
        if !self.functors.is_empty() {
            symbols.functors.extend(self.functors.drain().map(|(name, arity)| (name.into(), arity)));
        }
        let (Progress { at: end, copied, nested, largest_integer }, length) = accepted?;
        self.respelled.truncate(length);
        let respelled = (length > 0).then(|| std::mem::take(&mut self.respelled) + &self.text[copied..end]);
        Some(Facts { span: Span::new(self.file, start..end), respelled, largest_integer, nested })
    }

    fn fact(&mut self, predicates: &mut Predicates, symbols: &mut Symbols) -> Option<()> {
        self.skip_spaces();
        let start = self.progress.at;
        let negated = self.take(b'-') || self.take_as(b'~', "-");
        let name_start = self.progress.at;
        let written = self.word()?;
        let renamed = written.starts_with(|first: char| first.is_ascii_uppercase()).then(|| {
            let name = self.capitalised.entry(written).or_insert_with(|| gringo_name(written)).clone();
            self.respell(name_start..self.progress.at, &name);
            name
        });
        self.arguments.clear();
        if self.take(b'(') {
            while self.arguments.is_empty() || self.take(b',') {
                let kinds = self.term(0, symbols)?;
                self.arguments.push(kinds);
            }
            self.take(b')').then_some(())?;
        }
        let span = Span::new(self.file, start..start + self.text[start..self.progress.at].trim_ascii_end().len());
        (self.take(b'.') && self.peek() != b'.').then_some(())?;
        let predicate = predicates.enter(renamed.as_deref().unwrap_or(written), negated, self.arguments.len(), span);
        predicate.defined = true;
        predicate.kinds.iter_mut().zip(&self.arguments).for_each(|(known, &found)| *known |= found);
        Some(())
    }

    fn term(&mut self, depth: usize, symbols: &mut Symbols) -> Option<Kinds> {
        self.skip_spaces();
        match self.peek() {
            _ if depth > MAX_DEPTH => None,
            b'0'..=b'9' => self.integer(),
            b'-' => {
                let start = self.progress.at;
                self.progress.at += 1;
                self.integer()?;
                self.negative.get_or_insert(Span::new(self.file, start..self.progress.at));
                Some(Kinds::INTEGER)
            }
            b'"' => self.string(symbols),
            b'[' => self.list(depth, symbols),
            b'a'..=b'z' => self.call(depth, symbols),
            _ => None,
        }
    }

    fn inner_term(&mut self, depth: usize, symbols: &mut Symbols) -> Option<()> {
        let kinds = self.term(depth, symbols)?;
        self.progress.nested |= kinds;
        Some(())
    }

    fn call(&mut self, depth: usize, symbols: &mut Symbols) -> Option<Kinds> {
        let name = self.word()?;
        if !self.take(b'(') {
            return (!self.named_constants.contains(name)).then_some(Kinds::CONSTANT);
        }
        let mut arity = 0;
        while arity == 0 || self.take(b',') {
            self.inner_term(depth + 1, symbols)?;
            arity += 1;
        }
        self.functors.insert((name, arity));
        self.take(b')').then_some(Kinds::FUNCTION)
    }

    fn list(&mut self, depth: usize, symbols: &mut Symbols) -> Option<Kinds> {
        self.take_as(b'[', "(");
        if self.take_as(b']', ")") {
            return Some(Kinds::LIST);
        }
        let mut length = 0;
        while length == 0 || self.take_as(b',', ",(") {
            length += 1;
            self.inner_term(depth + length, symbols)?;
        }
        self.take_as(b']', ",()").then_some(())?;
        self.respelled.extend(std::iter::repeat_n(')', length));
        Some(Kinds::LIST)
    }

    fn string(&mut self, symbols: &mut Symbols) -> Option<Kinds> {
        let start = self.progress.at + 1;
        self.progress.at = start;
        loop {
            self.progress.at += memchr::memchr3(b'"', b'\\', b'\n', &self.text.as_bytes()[self.progress.at..])?;
            match (self.peek(), self.dialect) {
                (b'"', _) => break,
                (b'\\', Dialect::Classic) => self.take_as(b'\\', "\\\\"),
                _ => return None,
            };
        }
        symbols.strings.push(Span::new(self.file, start..self.progress.at));
        self.progress.at += 1;
        Some(Kinds::STRING)
    }

    fn integer(&mut self) -> Option<Kinds> {
        let (start, mut value) = (self.progress.at, 0);
        while let digit @ b'0'..=b'9' = self.peek() {
            (self.progress.at - start < MAX_CLASSIC_DIGITS).then_some(())?;
            value = value * 10 + i64::from(digit - b'0');
            self.progress.at += 1;
        }
        let (text, end) = (self.text, self.progress.at);
        if let [b'0', _, ..] = text.as_bytes()[start..end] {
            self.respell(start..end, if value == 0 { "0" } else { text[start..end].trim_start_matches('0') });
        }
        if value > self.progress.largest_integer.0 {
            self.progress.largest_integer = (value, Span::new(self.file, start..end));
        }
        (end > start).then_some(Kinds::INTEGER)
    }

    fn word(&mut self) -> Option<&'a str> {
        let start = self.progress.at;
        self.peek().is_ascii_alphabetic().then_some(())?;
        while self.peek().is_ascii_alphanumeric() || self.peek() == b'_' {
            self.progress.at += 1;
        }
        Some(&self.text[start..self.progress.at]).filter(|name| !matches!(*name, "not" | "non"))
    }

    fn respell(&mut self, range: Range<usize>, spelling: &str) {
        self.respelled.extend([&self.text[self.progress.copied..range.start], spelling]);
        self.progress.copied = range.end;
    }

    fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.progress.at).copied().unwrap_or(0)
    }

    fn skip_spaces(&mut self) {
        while matches!(self.peek(), b' ' | b'\n' | b'\t') {
            self.progress.at += 1;
        }
    }

    fn take(&mut self, byte: u8) -> bool {
        self.skip_spaces();
        let found = self.peek() == byte;
        self.progress.at += usize::from(found);
        found
    }

    fn take_as(&mut self, byte: u8, spelling: &str) -> bool {
        let found = self.take(byte);
        if found {
            self.respell(self.progress.at - 1..self.progress.at, spelling);
        }
        found
    }
}
