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
    let value = as_number(&left).zip(as_number(&right)).and_then(|(left, right)| evaluate(operator, left, right));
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

fn evaluate(operator: BinaryOperator, left: i64, right: i64) -> Option<i64> {
    match operator {
        BinaryOperator::Add => left.checked_add(right),
        BinaryOperator::Subtract => left.checked_sub(right),
        BinaryOperator::Multiply => left.checked_mul(right),
        BinaryOperator::Divide => left.checked_div(right),
        BinaryOperator::Remainder => left.checked_rem(right),
        BinaryOperator::Power => left.checked_pow(u32::try_from(right).ok()?),
        BinaryOperator::And => Some(left & right),
        BinaryOperator::Or => Some(left | right),
        BinaryOperator::Xor => Some(left ^ right),
    }
}

pub fn as_number(term: &Term) -> Option<i64> {
    if let TermKind::Number(value) = term.kind { Some(value) } else { None }
}

pub fn as_variable(term: &Term) -> Option<&Name> {
    if let TermKind::Variable(name) = &term.kind { Some(name) } else { None }
}

/// Whether DLV has to compute the term. That includes negative numbers, which it cannot write.
pub fn is_arithmetic(term: &Term) -> bool {
    matches!(term.kind, TermKind::Unary(..) | TermKind::Binary(..) | TermKind::Number(..0))
}

/// Visits the term and all terms inside it.
pub fn visit<'a>(term: &'a Term, action: &mut impl FnMut(&'a Term)) {
    action(term);
    match &term.kind {
        TermKind::Function(_, parts) | TermKind::Pool(parts) => parts.iter().for_each(|part| visit(part, action)),
        TermKind::Unary(_, operand) => visit(operand, action),
        TermKind::Binary(_, left, right) | TermKind::Interval(left, right) => {
            visit(left, action);
            visit(right, action);
        }
        _ => {}
    }
}

/// Every occurrence of a variable, from left to right.
pub fn occurrences<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Vec<(&'a Name, Span)> {
    let mut found = Vec::new();
    for term in terms {
        visit(term, &mut |part| found.extend(as_variable(part).map(|name| (name, part.span))));
    }
    found
}

pub fn variables<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Variables {
    occurrences(terms).into_iter().map(|(name, _)| name.clone()).collect()
}

pub fn substitute(term: &mut Term, name: &Name, value: &TermKind) {
    match &mut term.kind {
        TermKind::Variable(own) if own == name => term.kind = value.clone(),
        TermKind::Function(_, parts) => parts.iter_mut().for_each(|part| substitute(part, name, value)),
        TermKind::Unary(_, operand) => substitute(operand, name, value),
        TermKind::Binary(_, left, right) => {
            substitute(left, name, value);
            substitute(right, name, value);
        }
        _ => {}
    }
}

pub fn function(name: &str, arguments: Vec<Term>, span: Span) -> Term {
    Term { kind: TermKind::Function(name.into(), arguments), span }
}
