//! Terms as the DLV translation needs them.
//!
//! A list is a chain of pairs that ends in the empty tuple: `[a,b]` is `(a,(b,()))`.

use crate::terms::{as_variable, subterms};
use rustc_hash::FxHashSet;
use syntax::ast::{BinaryOperator, Name, Term, TermKind};
use syntax::span::Span;

/// The gringo constant that stands for `#maxint`.
pub const MAXINT: &str = "_maxint";

/// Each `_` is read as a variable whose name starts like this, because weak constraints and queries count them.
pub const UNNAMED: &str = "V'";

pub fn is_unnamed(variable: &str) -> bool {
    variable.starts_with(UNNAMED)
}

/// A term that stands nowhere in the source.
pub fn made(kind: TermKind) -> Term {
    Term { kind, span: Span::default() }
}

pub fn number(value: i64) -> Term {
    made(TermKind::Number(value))
}

pub fn variable(name: &Name) -> Term {
    made(TermKind::Variable(name.clone()))
}

pub fn tuple(members: Vec<Term>) -> Term {
    made(TermKind::Function("".into(), members))
}

pub fn maxint() -> Term {
    made(TermKind::Function(MAXINT.into(), Vec::new()))
}

pub fn binary(left: &Term, operator: BinaryOperator, right: &Term) -> Term {
    made(TermKind::Binary(operator, Box::new(left.clone()), Box::new(right.clone())))
}

/// The tail of a list that is not empty.
pub fn list_tail(term: &Term) -> Option<&Term> {
    match &term.kind {
        TermKind::Function(name, members) if name.is_empty() => members.last(),
        _ => None,
    }
}

/// Each variable once, in the order of first occurrence.
pub fn variables<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Vec<&'a Name> {
    let mut seen = FxHashSet::default();
    terms.into_iter().flat_map(subterms).filter_map(as_variable).filter(|&name| seen.insert(name)).collect()
}

/// The variables that matching the term against a value binds, each with its depth. Arithmetic hides a variable.
pub fn matched_variables(term: &Term) -> Vec<(&Name, i64)> {
    let (mut found, mut pending) = (Vec::new(), vec![(term, 0)]);
    while let Some((term, depth)) = pending.pop() {
        match &term.kind {
            TermKind::Variable(name) => found.push((name, depth)),
            TermKind::Function(_, arguments) => pending.extend(arguments.iter().map(|inner| (inner, depth + 1))),
            _ => {}
        }
    }
    found
}
