//! Terms of the lparse language, and the value of those that are constant.

use super::tree::Predicate;
use crate::ast::{BinaryOperator, Comparator, Name, UnaryOperator};
use crate::span::Span;
use std::fmt::Write;

#[derive(Clone, Debug)]
pub struct Term {
    pub node: Node,
    pub operands: Vec<Term>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Number(i64),
    /// A use of a numeric `const`. The name is kept for converted text.
    Constant(Name, i64),
    Variable(Name),
    /// Matches anything. Only rewriting makes it: in lparse text, `_` is a symbol.
    Anything,
    /// A constant or compound term. The name is its printed text, with any sign or quotes.
    Symbol(Name),
    Unary(UnaryOperator),
    /// `Remainder` is lparse's `mod`.
    Binary(BinaryOperator),
    /// 1 if all neighbouring operands compare so, else 0.
    Compare(Comparator),
    Range,
    Norm(Predicate),
    /// The declared weight of the atom that is its operand, under `not` if `negative`.
    Weight {
        negative: bool,
    },
}

/// Two terms are equal when they read the same, wherever they stand.
impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node && self.operands == other.operands
    }
}

impl Term {
    pub fn new(node: Node, operands: Vec<Term>, span: Span) -> Self {
        Self { node, operands, span }
    }

    pub fn number(value: i64, span: Span) -> Self {
        Self::new(Node::Number(value), Vec::new(), span)
    }

    pub fn variable(name: impl Into<Name>, span: Span) -> Self {
        Self::new(Node::Variable(name.into()), Vec::new(), span)
    }

    pub fn binary(node: Node, left: Term, right: Term) -> Self {
        let span = left.span.to(right.span);
        Self::new(node, vec![left, right], span)
    }

    pub fn compared(self, comparator: Comparator, other: Term) -> Self {
        let span = self.span;
        Self::new(Node::Compare(comparator), vec![self, other], span)
    }

    pub fn compared_to_zero(self, comparator: Comparator) -> Self {
        let zero = Self::number(0, self.span);
        self.compared(comparator, zero)
    }

    pub fn negated(mut self) -> Self {
        let span = self.span;
        match self.node {
            Node::Number(value) if value != i64::MIN => Self::number(-value, span),
            Node::Unary(UnaryOperator::Minus) => self.operands.remove(0),
            _ => Self::new(Node::Unary(UnaryOperator::Minus), vec![self], span),
        }
    }

    /// The test that holds exactly where this one fails.
    pub fn opposite(self) -> Self {
        match self.node {
            Node::Compare(comparator) if self.operands.len() == 2 => {
                Self { node: Node::Compare(comparator.negated()), ..self }
            }
            _ => self.compared_to_zero(Comparator::Equal),
        }
    }

    pub fn is_order_test(&self) -> bool {
        matches!(self.node, Node::Compare(comparator) if !matches!(comparator, Comparator::Equal | Comparator::NotEqual))
    }

    pub fn name_of_variable(&self) -> Option<&Name> {
        match &self.node {
            Node::Variable(name) => Some(name),
            _ => None,
        }
    }

    /// Visits this term and then those inside it.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Term)) {
        visitor(self);
        self.operands.iter().for_each(|operand| operand.visit(visitor));
    }

    pub fn contains(&self, wanted: &impl Fn(&Term) -> bool) -> bool {
        wanted(self) || self.operands.iter().any(|operand| operand.contains(wanted))
    }

    pub fn is_ground(&self) -> bool {
        !self.contains(&|term| matches!(term.node, Node::Variable(_)))
    }

    /// Replaces the outermost terms for which `replacement` has one.
    pub fn replace(&mut self, replacement: &impl Fn(&Term) -> Option<Term>) {
        match replacement(self) {
            Some(term) => *self = term,
            None => self.operands.iter_mut().for_each(|operand| operand.replace(replacement)),
        }
    }

    /// The number that the term stands for, if that is defined and known before grounding.
    pub fn value(&self) -> Option<i64> {
        let operand = |index: usize| self.operands[index].value();
        match self.node {
            Node::Number(value) | Node::Constant(_, value) => Some(value),
            Node::Unary(UnaryOperator::Minus) => operand(0)?.checked_neg(),
            Node::Unary(UnaryOperator::Absolute) => operand(0)?.checked_abs(),
            Node::Unary(UnaryOperator::Complement) => Some(!operand(0)?),
            Node::Binary(operator) => apply(operator, operand(0)?, operand(1)?),
            Node::Compare(comparator) => {
                let values: Vec<i64> = self.operands.iter().map(Term::value).collect::<Option<_>>()?;
                Some(values.windows(2).all(|pair| comparator.accepts(pair[0].cmp(&pair[1]))).into())
            }
            _ => None,
        }
    }

    /// How the term prints in an answer set, if that is known before grounding.
    pub fn text(&self) -> Option<String> {
        let mut text = String::new();
        self.print(&mut text)?;
        Some(text)
    }

    fn print(&self, text: &mut String) -> Option<()> {
        let Node::Symbol(name) = &self.node else { return write!(text, "{}", self.value()?).ok() };
        text.push_str(name);
        for (index, operand) in self.operands.iter().enumerate() {
            text.push(if index == 0 { '(' } else { ',' });
            operand.print(text)?;
        }
        if !self.operands.is_empty() {
            text.push(')');
        }
        Some(())
    }
}

/// lparse's `mod` adds the divisor to a negative remainder.
fn apply(operator: BinaryOperator, left: i64, right: i64) -> Option<i64> {
    let value = operator.checked(left, right)?;
    if operator == BinaryOperator::Remainder && value < 0 { value.checked_add(right) } else { Some(value) }
}
