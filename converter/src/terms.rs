//! Small operations on the terms of the gringo syntax tree.

use std::collections::BTreeSet;
use syntax::ast::{BinaryOperator, Name, Term, TermKind, UnaryOperator};
use syntax::span::Span;

pub type Variables = BTreeSet<Name>;

pub fn number(value: i64, span: Span) -> Term {
    Term { kind: TermKind::Number(value), span }
}

pub fn variable(name: &Name, span: Span) -> Term {
    Term { kind: TermKind::Variable(name.clone()), span }
}

/// Evaluates the operation if it can.
pub fn binary(operator: BinaryOperator, left: Term, right: Term, span: Span) -> Term {
    let value = as_number(&left).zip(as_number(&right)).and_then(|(left, right)| operator.checked(left, right));
    Term { kind: value.map_or_else(|| TermKind::Binary(operator, left.into(), right.into()), TermKind::Number), span }
}

/// Evaluates the operation if it can.
pub fn unary(operator: UnaryOperator, operand: Term, span: Span) -> Term {
    let value = as_number(&operand).and_then(|value| match operator {
        UnaryOperator::Minus => value.checked_neg(),
        UnaryOperator::Complement => Some(!value),
        UnaryOperator::Absolute => value.checked_abs(),
    });
    Term { kind: value.map_or_else(|| TermKind::Unary(operator, operand.into()), TermKind::Number), span }
}

/// A sum that equals the term if that is an integer, and has no value otherwise.
pub fn plus_zero(term: Term) -> Term {
    let span = term.span;
    Term { kind: TermKind::Binary(BinaryOperator::Add, term.into(), number(0, span).into()), span }
}

pub fn as_number(term: &Term) -> Option<i64> {
    if let TermKind::Number(value) = term.kind { Some(value) } else { None }
}

pub fn as_variable(term: &Term) -> Option<&Name> {
    if let TermKind::Variable(name) = &term.kind { Some(name) } else { None }
}

pub fn as_constant(term: &Term) -> Option<&Name> {
    match &term.kind {
        TermKind::Function(name, arguments) if arguments.is_empty() && !name.is_empty() => Some(name),
        _ => None,
    }
}

/// Whether DLV has to compute the term. That includes negative numbers, which it cannot write.
pub fn is_arithmetic(term: &Term) -> bool {
    matches!(term.kind, TermKind::Unary(..) | TermKind::Binary(..) | TermKind::Number(..0))
}

/// The term and all terms inside it, in the order of the text.
pub fn subterms(term: &Term) -> impl Iterator<Item = &Term> {
    let (mut next, mut pending) = (Some(term), Vec::new());
    std::iter::from_fn(move || {
        let term = next.take().or_else(|| pending.pop())?;
        match &term.kind {
            TermKind::Function(_, parts) | TermKind::Pool(parts) => pending.extend(parts.iter().rev()),
            TermKind::Unary(_, operand) => pending.push(operand),
            TermKind::Binary(_, left, right) | TermKind::Interval(left, right) => pending.extend([&**right, left]),
            _ => {}
        }
        Some(term)
    })
}

/// Every occurrence of a variable, from left to right.
pub fn occurrences<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Vec<(&'a Name, Span)> {
    terms.into_iter().flat_map(subterms).filter_map(|part| Some((as_variable(part)?, part.span))).collect()
}

pub fn variables<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Variables {
    occurrences(terms).into_iter().map(|(name, _)| name.clone()).collect()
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

pub fn substitute(term: &mut Term, name: &Name, value: &TermKind) {
    replace(term, &mut |part| (as_variable(part) == Some(name)).then(|| value.clone()));
}

pub fn function(name: &str, arguments: Vec<Term>, span: Span) -> Term {
    Term { kind: TermKind::Function(name.into(), arguments), span }
}

/// The text that a string with escapes stands for. An unknown escape keeps its backslash.
pub fn unescape(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match (character == '\\').then(|| characters.next()).flatten() {
            None => plain.push(character),
            Some('n') => plain.push('\n'),
            Some(escaped @ ('"' | '\\')) => plain.push(escaped),
            Some(other) => plain.extend(['\\', other]),
        }
    }
    plain
}
