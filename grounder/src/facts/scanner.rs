//! A scanner for facts whose arguments are integers, names, simple strings and functions of those.
//!
//! It gives up on anything else, errors included, and leaves that statement to the parser.

use crate::store::{Database, RelationId};
use crate::values::{Terms, Value};
use syntax::ast::Signature;

/// Deeper terms go to the parser, which knows the real limit.
const DEEPEST: usize = 32;

const MOST_PENDING: usize = 1 << 12;

/// Stores the facts from `offset` on, and returns where the first other statement starts.
pub fn scan(database: &mut Database, text: &str, offset: usize) -> usize {
    let mut scanner = Scanner { text, at: offset, values: Vec::new() };
    // Facts of a few predicates often alternate.
    let mut recent: [Pending; 16] = Default::default();
    loop {
        scanner.skip_blanks_and_comments();
        let start = scanner.at;
        let Some(predicate) = scanner.fact(&mut database.terms).filter(|_| !database.terms.is_full()) else {
            recent.iter_mut().for_each(|pending| pending.store(database));
            return start;
        };
        let pending = &mut recent[predicate.digest() % 16];
        if pending.predicate != predicate {
            pending.store(database);
            (pending.predicate, pending.relation) = (predicate, predicate.relation(database));
        }
        let rows = &mut database.relations[pending.relation].rows;
        if !rows.is_large() && pending.values.is_empty() {
            rows.insert(&scanner.values);
            continue;
        }
        pending.values.extend(scanner.values.iter().copied());
        if pending.values.len() >= MOST_PENDING {
            pending.store(database);
        }
    }
}

/// Rows for a large relation, which takes many at once much faster than one by one.
#[derive(Default)]
struct Pending<'a> {
    predicate: Predicate<'a>,
    relation: RelationId,
    values: Vec<Value>,
}

impl Pending<'_> {
    fn store(&mut self, database: &mut Database) {
        if !self.values.is_empty() {
            database.relations[self.relation].rows.insert_all(&self.values);
            self.values.clear();
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Predicate<'a> {
    name: &'a str,
    arity: usize,
    negated: bool,
}

impl Predicate<'_> {
    fn digest(self) -> usize {
        self.name.len() + 3 * self.arity + 5 * usize::from(self.name.as_bytes()[0])
    }

    fn relation(self, database: &mut Database) -> RelationId {
        database.predicate(Signature { name: self.name.into(), arity: self.arity, negated: self.negated })
    }
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    /// The arguments read so far, of the fact and of the functions that are open.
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
        self.values.clear();
        let negated = self.take(b'-');
        let name = self.name()?;
        self.arguments(terms, 0)?;
        self.skip_blanks();
        (self.take(b'.') && self.peek() != b'.').then_some(Predicate { name, arity: self.values.len(), negated })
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
