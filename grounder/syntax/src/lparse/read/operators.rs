//! Applies lparse's operator precedence to the flat list that the grammar gives.

use super::{Outcome, Pair, Reader, Rule, first};
use crate::ast::{BinaryOperator, Comparator, UnaryOperator};
use crate::limits::MAX_NESTING;
use crate::lparse::fault::Fault;
use crate::lparse::term::{Node, Term};
use pest::iterators::Pairs;

/// Loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Bitwise,
    Comparison,
    Sum,
    Product,
    Power,
}

/// An operator's node, its own level, and the level of its right operand.
fn infix(operator: &str) -> (Node, Level, Level) {
    let bitwise = |operator| (Node::Binary(operator), Level::Bitwise, Level::Comparison);
    let comparison = |comparator| (Node::Compare(comparator), Level::Comparison, Level::Sum);
    let sum = |operator| (Node::Binary(operator), Level::Sum, Level::Product);
    let product = |operator| (Node::Binary(operator), Level::Product, Level::Power);
    match operator {
        "&" => bitwise(BinaryOperator::And),
        "|" => bitwise(BinaryOperator::Or),
        "^" => bitwise(BinaryOperator::Xor),
        "==" => comparison(Comparator::Equal),
        "!=" => comparison(Comparator::NotEqual),
        "<" => comparison(Comparator::Less),
        "<=" => comparison(Comparator::LessEqual),
        ">" => comparison(Comparator::Greater),
        ">=" => comparison(Comparator::GreaterEqual),
        "+" => sum(BinaryOperator::Add),
        "-" => sum(BinaryOperator::Subtract),
        "*" => product(BinaryOperator::Multiply),
        "/" => product(BinaryOperator::Divide),
        "**" => (Node::Binary(BinaryOperator::Power), Level::Power, Level::Power),
        _ => product(BinaryOperator::Remainder),
    }
}

impl Reader<'_> {
    pub(super) fn expression(&mut self, pair: Pair) -> Outcome<Term> {
        // The operand and the operators of a list are an upper bound on the levels that it adds.
        let levels =
            pair.clone().into_inner().filter(|part| matches!(part.as_rule(), Rule::prefix | Rule::operator)).count();
        self.nested(&pair.clone(), levels + 1, |reader| reader.climb(&mut pair.into_inner(), Level::Bitwise))
    }

    pub(super) fn nested<T>(
        &mut self,
        at: &Pair,
        levels: usize,
        inner: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.depth += levels;
        if self.depth > MAX_NESTING {
            return Err((self.span(at), Fault::TooDeep));
        }
        let outcome = inner(self);
        self.depth -= levels;
        outcome
    }

    fn climb(&mut self, parts: &mut Pairs<Rule>, loosest: Level) -> Outcome<Term> {
        let mut left = self.prefixed(parts)?;
        let mut in_chain = false;
        while let Some((node, level, right_level)) = parts.peek().map(|operator| infix(operator.as_str())) {
            if level < loosest {
                break;
            }
            let operator = first(parts);
            let right = self.climb(parts, right_level)?;
            if in_chain && level == Level::Comparison {
                if node != left.node {
                    return Err((self.span(&operator), Fault::MixedChain));
                }
                left.span = left.span.to(right.span);
                left.operands.push(right);
            } else {
                left = Term::binary(node, left, right);
            }
            in_chain = level == Level::Comparison;
        }
        Ok(left)
    }

    fn prefixed(&mut self, parts: &mut Pairs<Rule>) -> Outcome<Term> {
        let part = first(parts);
        if part.as_rule() != Rule::prefix {
            return self.operand(part);
        }
        let operand = self.climb(parts, Level::Power)?;
        let span = self.span(&part).to(operand.span);
        Ok(match (part.as_str(), &operand.node) {
            ("-", Node::Number(_)) => Term { span, ..operand.negated() },
            ("-", _) => Term::new(Node::Unary(UnaryOperator::Minus), vec![operand], span),
            _ => Term::new(Node::Unary(UnaryOperator::Complement), vec![operand], span),
        })
    }
}
