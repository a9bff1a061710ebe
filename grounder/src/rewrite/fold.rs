//! Builds operations, computing those on numbers at once so that `2*3*X` is seen to be linear.
//!
//! `None` means that the operation is undefined whatever its variables stand for. A result past 64 bits is left
//! unfolded: it is an error only if grounding comes to need it.

use crate::core::Term;
use crate::values::{Fault, arithmetic};
use syntax::ast::{BinaryOperator, UnaryOperator};
use syntax::span::Span;

fn is_symbol(term: &Term) -> bool {
    match term {
        Term::Function(..) => true,
        Term::Unary(UnaryOperator::Minus, operand, _) => is_symbol(operand),
        _ => false,
    }
}

fn is_never_a_number(term: &Term) -> bool {
    matches!(term, Term::String(_) | Term::Infimum | Term::Supremum) || is_symbol(term)
}

pub fn unary(operator: UnaryOperator, operand: Term, span: Span) -> Option<Term> {
    match &operand {
        &Term::Number(number) => {
            if let Ok(value) = arithmetic::unary(operator, number) {
                return Some(Term::Number(value));
            }
        }
        symbol if operator == UnaryOperator::Minus && is_symbol(symbol) => {}
        other if is_never_a_number(other) => return None,
        _ => {}
    }
    Some(Term::Unary(operator, operand.into(), span))
}

pub fn binary(operator: BinaryOperator, left: Term, right: Term, span: Span) -> Option<Term> {
    let divides_by_zero =
        matches!(operator, BinaryOperator::Divide | BinaryOperator::Remainder) && right == Term::Number(0);
    if divides_by_zero || is_never_a_number(&left) || is_never_a_number(&right) {
        return None;
    }
    if let (&Term::Number(left), &Term::Number(right)) = (&left, &right) {
        match arithmetic::binary(operator, left, right) {
            Ok(value) => return Some(Term::Number(value)),
            Err(Fault::Undefined) => return None,
            Err(_) => {}
        }
    }
    Some(Term::Binary(operator, left.into(), right.into(), span))
}

/// Whether some values of its variables might leave the term undefined.
pub fn may_be_undefined(term: &Term) -> bool {
    match term {
        Term::Function(_, arguments) => arguments.iter().any(may_be_undefined),
        Term::Unary(..) | Term::Binary(..) => true,
        _ => false,
    }
}
