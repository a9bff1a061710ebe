//! Skips over plain facts: those that are ground, need no evaluation and mean the same in gringo's language.
//! Instance files are mostly these, and the grounder's own scanner stores them much faster than a parser could.

use super::terms::Builtin;
use super::{Reader, is_letter};
use crate::lparse::Target;
use crate::lparse::analyse::Kinds;
use crate::lparse::tree::Predicate;
use crate::span::Span;
use rustc_hash::FxHashMap;

const KEYWORDS: [&str; 11] =
    ["not", "mod", "const", "hide", "show", "weight", "external", "function", "compute", "minimize", "maximize"];
/// Longer numbers and deeper terms are left to the parser, which knows the limits.
const MAX_DIGITS: usize = 18;
const MAX_DEPTH: usize = 32;

pub(super) fn is_keyword(word: &str) -> bool {
    KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

#[derive(Debug, Default)]
pub struct PlainFacts {
    /// Stretches of text that hold nothing but plain facts and blanks.
    pub runs: Vec<Span>,
    /// What occurs in each argument of each predicate.
    pub columns: FxHashMap<Predicate, Vec<Kinds>>,
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        while self.peek().is_some_and(&wanted) {
            self.at += 1;
        }
        &self.text[start..self.at]
    }

    fn skip_blanks(&mut self) {
        self.take_while(|byte| matches!(byte, b' ' | b'\t' | b'\n'));
    }

    fn eat(&mut self, mark: u8) -> bool {
        let found = self.peek() == Some(mark);
        self.at += usize::from(found);
        found
    }
}

impl Reader<'_> {
    /// Notes the run of plain facts that starts at `start`, if there is one, and gives its end.
    pub(super) fn plain_facts(&mut self, text: &str, start: usize) -> Option<usize> {
        let mut cursor = Cursor { text, at: start };
        let mut seen: FxHashMap<(&str, usize), Vec<Kinds>> = FxHashMap::default();
        let (mut row, mut previous) = (Vec::new(), ("", Vec::new()));
        let mut end = None;
        while let Some(name) = self.plain_fact(&mut cursor, &mut row) {
            // Most facts look like the one before.
            if name != previous.0 || row != previous.1 {
                merge(seen.entry((name, row.len())).or_default(), &row);
                previous.0 = name;
                std::mem::swap(&mut previous.1, &mut row);
            }
            end = Some(cursor.at);
            cursor.skip_blanks();
        }
        let facts = &mut self.reading.program.facts;
        facts.runs.push(Span::new(self.file, start..end?));
        for ((name, arity), row) in seen {
            merge(facts.columns.entry(Predicate { name: name.into(), arity }).or_default(), &row);
        }
        end
    }

    fn plain_fact<'t>(&mut self, cursor: &mut Cursor<'t>, row: &mut Vec<Kinds>) -> Option<&'t str> {
        row.clear();
        let name = self.plain_name(cursor)?;
        if cursor.eat(b'(') {
            self.plain_arguments(cursor, 0, &mut |kinds| row.push(kinds))?;
        }
        (cursor.eat(b'.') && cursor.peek() != Some(b'.')).then_some(name)
    }

    fn plain_name<'t>(&self, cursor: &mut Cursor<'t>) -> Option<&'t str> {
        cursor.peek().filter(u8::is_ascii_lowercase)?;
        let name = cursor.take_while(is_letter);
        (!is_keyword(name) && Builtin::named(name).is_none() && !self.c_functions.contains(name)).then_some(name)
    }

    fn plain_arguments(&mut self, cursor: &mut Cursor, depth: usize, found: &mut dyn FnMut(Kinds)) -> Option<()> {
        loop {
            cursor.skip_blanks();
            found(self.plain_term(cursor, depth)?);
            cursor.skip_blanks();
            if !cursor.eat(b',') {
                return cursor.eat(b')').then_some(());
            }
        }
    }

    fn plain_term(&mut self, cursor: &mut Cursor, depth: usize) -> Option<Kinds> {
        if cursor.eat(b'"') {
            cursor.take_while(|byte| !matches!(byte, b'"' | b'\\' | ..b' '));
            return (cursor.eat(b'"') && !self.options.flags.drop_quotes).then_some(Kinds::OTHER);
        }
        if cursor.eat(b'-') || cursor.peek()?.is_ascii_digit() {
            let digits = cursor.take_while(|byte| byte.is_ascii_digit());
            let is_plain = (1..=MAX_DIGITS).contains(&digits.len()) && (digits == "0" || !digits.starts_with('0'));
            return is_plain.then_some(Kinds::NUMBER);
        }
        let name = self.plain_name(cursor)?;
        if cursor.eat(b'(') {
            (depth < MAX_DEPTH).then(|| self.plain_arguments(cursor, depth + 1, &mut |_| ()))??;
            return Some(Kinds::OTHER);
        }
        if self.constants.contains_key(name) {
            return None;
        }
        if self.target == Target::Text && !self.symbols.contains(name) {
            self.symbols.insert(name.into());
        }
        Some(Kinds::NAME)
    }
}

fn merge(columns: &mut Vec<Kinds>, row: &[Kinds]) {
    columns.resize(row.len(), Kinds::NONE);
    columns.iter_mut().zip(row).for_each(|(column, &kinds)| *column = column.or(kinds));
}
