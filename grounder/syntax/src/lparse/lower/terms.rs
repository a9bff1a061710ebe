//! Terms: lparse's `mod`, its ranges that may descend, and its wider choice of names.

use super::Lowering;
use crate::ast::{self, BinaryOperator, TermKind, UnaryOperator};
use crate::lparse::term::{Node, Term};
use BinaryOperator::{Add, Divide, Multiply, Remainder, Subtract};

fn binary(left: ast::Term, operator: BinaryOperator, right: ast::Term) -> ast::Term {
    ast::Term { span: left.span, kind: TermKind::Binary(operator, left.into(), right.into()) }
}

fn with_number(left: ast::Term, operator: BinaryOperator, number: i64) -> ast::Term {
    let right = ast::Term { kind: TermKind::Number(number), span: left.span };
    binary(left, operator, right)
}

fn absolute(term: ast::Term) -> ast::Term {
    ast::Term { span: term.span, kind: TermKind::Unary(UnaryOperator::Absolute, term.into()) }
}

impl Lowering<'_> {
    pub(super) fn terms<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> Vec<ast::Term> {
        terms.into_iter().map(|term| self.term(term)).collect()
    }

    pub(super) fn term(&mut self, term: &Term) -> ast::Term {
        let span = term.span;
        let is_folded = matches!(term.node, Node::Compare(_) | Node::Binary(Remainder));
        if let Some(value) = is_folded.then(|| term.value()).flatten() {
            return ast::Term { kind: TermKind::Number(value), span };
        }
        let mut operand = |index: usize| ast::Term { span, ..self.term(&term.operands[index]) };
        let kind = match &term.node {
            Node::Binary(Remainder) => remainder(operand(0), operand(1), term.operands[1].value()).kind,
            Node::Range => range(operand(0), operand(1), term),
            Node::Unary(operator) => TermKind::Unary(*operator, operand(0).into()),
            Node::Binary(operator) => TermKind::Binary(*operator, operand(0).into(), operand(1).into()),
            Node::Constant(name, _) if self.constants.contains(name) => TermKind::Function(name.clone(), Vec::new()),
            Node::Number(value) | Node::Constant(_, value) => TermKind::Number(*value),
            Node::Variable(name) => TermKind::Variable(name.clone()),
            Node::Anything => TermKind::Anonymous,
            Node::Symbol(name) => {
                let arguments = self.terms(&term.operands);
                self.names.symbol(name, arguments, span)
            }
            Node::Compare(_) | Node::Norm(_) | Node::Weight { .. } => unreachable!("these were split into cases"),
        };
        ast::Term { kind, span }
    }
}

/// C's remainder, plus the divisor if that is negative.
fn remainder(dividend: ast::Term, divisor: ast::Term, known_divisor: Option<i64>) -> ast::Term {
    let rest = binary(dividend, Remainder, divisor.clone());
    if known_divisor.is_some_and(|value| value > 0) {
        return binary(binary(rest, Add, divisor.clone()), Remainder, divisor);
    }
    // |r| - |r+1| is 1 for a negative r, and -1 for any other.
    let sign = binary(absolute(rest.clone()), Subtract, absolute(with_number(rest.clone(), Add, 1)));
    let is_negative = with_number(with_number(sign, Add, 1), Divide, 2);
    binary(rest, Add, binary(divisor, Multiply, is_negative))
}

fn range(first: ast::Term, second: ast::Term, written: &Term) -> TermKind {
    if written.is_ground() {
        let descends =
            written.operands[0].value().zip(written.operands[1].value()).is_some_and(|(low, high)| low > high);
        let (low, high) = if descends { (second, first) } else { (first, second) };
        return TermKind::Interval(low.into(), high.into());
    }
    // The ends hold a norm, so only grounding knows which is the lower.
    let (sum, distance) = (binary(first.clone(), Add, second.clone()), absolute(binary(first, Subtract, second)));
    let end = |operator| with_number(binary(sum.clone(), operator, distance.clone()), Divide, 2).into();
    TermKind::Interval(end(Subtract), end(Add))
}
