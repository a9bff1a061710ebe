//! Builds and walks terms. A list is a chain of pairs that ends in the empty tuple: `[a,b]` is `(a,(b,()))`.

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

pub fn variable_name(term: &Term) -> Option<&Name> {
    match &term.kind {
        TermKind::Variable(name) => Some(name),
        _ => None,
    }
}

pub fn constant_name(term: &Term) -> Option<&Name> {
    match &term.kind {
        TermKind::Function(name, arguments) if arguments.is_empty() && !name.is_empty() => Some(name),
        _ => None,
    }
}

/// The tail of a list that is not empty.
pub fn list_tail(term: &Term) -> Option<&Term> {
    match &term.kind {
        TermKind::Function(name, members) if name.is_empty() => members.last(),
        _ => None,
    }
}

/// The term and all terms inside it, in the order of the text.
pub fn subterms(term: &Term) -> impl Iterator<Item = &Term> {
    let (mut next, mut pending) = (Some(term), Vec::new());
    std::iter::from_fn(move || {
        let term = next.take().or_else(|| pending.pop())?;
        match &term.kind {
            TermKind::Function(_, arguments) => pending.extend(arguments.iter().rev()),
            TermKind::Unary(_, operand) => pending.push(operand),
            TermKind::Binary(_, left, right) | TermKind::Interval(left, right) => pending.extend([&**right, left]),
            _ => {}
        }
        Some(term)
    })
}

/// Each variable once, in the order of first occurrence.
pub fn variables<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Vec<&'a Name> {
    let mut seen = FxHashSet::default();
    terms.into_iter().flat_map(subterms).filter_map(variable_name).filter(|&name| seen.insert(name)).collect()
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

/// Replaces each term for which `replacement` gives another, and looks no further inside it.
pub fn replace(term: &mut Term, replacement: &mut impl FnMut(&Term) -> Option<TermKind>) {
    if let Some(kind) = replacement(term) {
        term.kind = kind;
        return;
    }
    match &mut term.kind {
        TermKind::Function(_, arguments) => arguments.iter_mut().for_each(|inner| replace(inner, replacement)),
        TermKind::Unary(_, operand) => replace(operand, replacement),
        TermKind::Binary(_, left, right) | TermKind::Interval(left, right) => {
            replace(left, replacement);
            replace(right, replacement);
        }
        _ => {}
    }
}
