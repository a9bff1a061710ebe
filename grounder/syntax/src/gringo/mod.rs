//! The parser of the gringo language. It takes one statement at a time, at a cost that depends on that statement
//! alone, so a caller may read plain facts by faster means in between.
//!
//! `extent` finds where the statement ends, pest parses that slice, and `words`, `terms`, `literals` and
//! `statements` build the tree. `hints` explains what pest rejects.

mod extent;
mod hints;
mod literals;
mod statements;
mod terms;
mod words;

pub use extent::skip_blanks;

use crate::ast::{Name, Statement, Term};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::mistake::{self, MAX_ERRORS, Rejection};
use crate::span::{FileId, Span};
use grammar::{Grammar, Rule};
use pest::Parser;
use std::ops::Range;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "gringo/grammar.pest"]
    pub struct Grammar;
}

type Pair<'a> = pest::iterators::Pair<'a, Rule>;
type Built<T> = Result<T, Box<Diagnostic>>;

pub struct Parsed {
    /// `None` when only blanks and comments were left.
    pub statement: Result<Option<Statement>, Diagnostic>,
    /// Where to go on, after an error too. It is past the starting offset unless the text has ended.
    pub end: usize,
}

/// Parses the first statement at or after `offset`.
pub fn parse_statement(text: &str, file: FileId, offset: usize) -> Parsed {
    let start = skip_blanks(text, offset);
    if start == text.len() {
        return Parsed { statement: Ok(None), end: start };
    }
    let extent = match extent::measure(text, start) {
        Ok(extent) => extent,
        Err(fault) => return Parsed { statement: Err(fault.describe(file)), end: text.len() },
    };
    let code = extent.without_comments(text);
    let builder = Builder { source: text, code: &code, file, offset: start };
    let built = match Grammar::parse(Rule::statement, &code) {
        Ok(pairs) => builder.statement(Children::from(pairs).required()),
        Err(error) if mistake::ran_out_of_stack(&error) => Err(limits::too_deep(builder.span(0..code.len())).into()),
        Err(_) => {
            let (diagnostic, end) = hints::explain(text, &builder.rejection(&|code| reach(Rule::statement, code)));
            return Parsed { statement: Err(diagnostic), end };
        }
    };
    Parsed { statement: built.map(Some).map_err(|diagnostic| *diagnostic), end: extent.range.end }
}

/// Parses every statement. It gives up after [`MAX_ERRORS`] errors.
pub fn parse_file(text: &str, file: FileId) -> (Vec<Statement>, Vec<Diagnostic>) {
    let (mut statements, mut errors) = (Vec::new(), Vec::new());
    let mut offset = 0;
    while offset < text.len() && errors.len() < MAX_ERRORS {
        let parsed = parse_statement(text, file, offset);
        match parsed.statement {
            Ok(statement) => statements.extend(statement),
            Err(error) => errors.push(error),
        }
        offset = parsed.end;
    }
    (statements, errors)
}

/// Parses `NAME=TERM`, the value of the flag `-c`, which is the whole of `text`.
pub fn parse_definition(text: &str, file: FileId) -> Result<(Name, Term), Diagnostic> {
    let builder = Builder { source: text, code: text, file, offset: 0 };
    match Grammar::parse(Rule::definition, text) {
        Ok(pairs) => builder.definition(&mut pairs.into()).map_err(|diagnostic| *diagnostic),
        Err(error) if mistake::ran_out_of_stack(&error) => Err(limits::too_deep(builder.span(0..text.len()))),
        Err(_) => {
            let diagnostic = builder.rejection(&|code| reach(Rule::definition, code)).explain().diagnostic;
            Err(diagnostic.note("a definition has the form NAME=TERM, such as `n=8` or `colour=red`"))
        }
    }
}

fn reach(rule: Rule, code: &str) -> Option<usize> {
    mistake::reach::<Grammar, _>(rule, code)
}

/// Builds the tree of one statement.
struct Builder<'a> {
    /// The whole file.
    source: &'a str,
    /// What pest saw: the statement, with blanks for its comments.
    code: &'a str,
    file: FileId,
    /// Where `code` starts in `source`.
    offset: usize,
}

impl<'a> Builder<'a> {
    fn span(&self, range: Range<usize>) -> Span {
        // A rule that ends in an absent optional part has swallowed the blanks before that part.
        let length = self.code[range.clone()].trim_ascii_end().len();
        Span::new(self.file, self.offset + range.start..self.offset + range.start + length)
    }

    fn span_of(&self, pair: &Pair) -> Span {
        let span = pair.as_span();
        self.span(span.start()..span.end())
    }

    fn rejection(&self, reach: &'a dyn Fn(&str) -> Option<usize>) -> Rejection<'a> {
        Rejection::new(self.code, self.file, self.offset, reach)
    }
}

/// The children of a pair, read from left to right.
struct Children<'a> {
    next: Option<(Rule, Pair<'a>)>,
    rest: pest::iterators::Pairs<'a, Rule>,
}

impl<'a> From<pest::iterators::Pairs<'a, Rule>> for Children<'a> {
    fn from(mut rest: pest::iterators::Pairs<'a, Rule>) -> Self {
        Self { next: rest.next().map(|pair| (pair.as_rule(), pair)), rest }
    }
}

impl<'a> Iterator for Children<'a> {
    type Item = Pair<'a>;

    fn next(&mut self) -> Option<Pair<'a>> {
        let following = self.rest.next().map(|pair| (pair.as_rule(), pair));
        std::mem::replace(&mut self.next, following).map(|(_, pair)| pair)
    }
}

impl<'a> Children<'a> {
    fn of(pair: Pair<'a>) -> Self {
        pair.into_inner().into()
    }

    fn at(&self, rule: Rule) -> bool {
        self.next.as_ref().is_some_and(|(next, _)| *next == rule)
    }

    fn required(&mut self) -> Pair<'a> {
        self.next().expect("the grammar requires this child")
    }

    fn take_if(&mut self, rule: Rule) -> Option<Pair<'a>> {
        if self.at(rule) { self.next() } else { None }
    }

    /// Builds each of the next children that match `rule`.
    fn each<T>(&mut self, rule: Rule, mut build: impl FnMut(Pair<'a>) -> Built<T>) -> Built<Vec<T>> {
        let mut built = Vec::with_capacity(if self.at(rule) { self.rest.len() + 1 } else { 0 });
        while let Some(pair) = self.take_if(rule) {
            built.push(build(pair)?);
        }
        Ok(built)
    }
}
