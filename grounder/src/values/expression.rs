//! Terms with variables, in the form that the engine evaluates.

use super::value::Value;
use std::hash::{Hash, Hasher};
use syntax::ast::{BinaryOperator, UnaryOperator};
use syntax::span::Span;

/// Where a variable's value is kept: in a join's registers or, for an index key, in a column of the row.
pub type Register = usize;

/// A source location that takes no part in comparisons, so that like expressions are found to be equal.
#[derive(Clone, Copy, Debug, Default, Eq)]
pub struct Place(pub Span);

impl PartialEq for Place {
    fn eq(&self, _: &Place) -> bool {
        true
    }
}

impl Hash for Place {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// A *pattern* is an expression of constants, variables and functions alone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Expression {
    Constant(Value),
    Variable(Register),
    Function(Value, Vec<Expression>),
    Unary(UnaryOperator, Box<Expression>, Place),
    Binary(BinaryOperator, Box<[Expression; 2]>, Place),
    /// The functor of a compound. Like `Argument`, it lets an index look inside terms.
    Functor(Box<Expression>),
    Argument(Box<Expression>, usize),
}

impl Expression {
    pub fn binary(operator: BinaryOperator, left: Expression, right: Expression, place: Place) -> Expression {
        Expression::Binary(operator, Box::new([left, right]), place)
    }

    pub fn is_arithmetic(&self) -> bool {
        matches!(self, Expression::Unary(..) | Expression::Binary(..))
    }

    pub fn has_arithmetic(&self) -> bool {
        self.is_arithmetic() || self.operands().iter().any(Expression::has_arithmetic)
    }

    pub fn operands(&self) -> &[Expression] {
        match self {
            Self::Constant(_) | Self::Variable(_) => &[],
            Self::Function(_, arguments) => arguments,
            Self::Binary(_, operands, _) => &operands[..],
            Self::Unary(_, operand, _) | Self::Functor(operand) | Self::Argument(operand, _) => {
                std::slice::from_ref(operand)
            }
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Expression] {
        match self {
            Self::Constant(_) | Self::Variable(_) => &mut [],
            Self::Function(_, arguments) => arguments,
            Self::Binary(_, operands, _) => &mut operands[..],
            Self::Unary(_, operand, _) | Self::Functor(operand) | Self::Argument(operand, _) => {
                std::slice::from_mut(operand)
            }
        }
    }

    pub fn visit_variables(&self, visit: &mut impl FnMut(Register)) {
        match self {
            Self::Variable(variable) => visit(*variable),
            _ => self.operands().iter().for_each(|operand| operand.visit_variables(visit)),
        }
    }

    pub fn all_variables(&self, test: &impl Fn(Register) -> bool) -> bool {
        match self {
            Self::Variable(variable) => test(*variable),
            _ => self.operands().iter().all(|operand| operand.all_variables(test)),
        }
    }

    pub fn is_bound(&self, bound: &[bool]) -> bool {
        self.all_variables(&|variable| bound[variable])
    }

    pub fn mentions(&self, variable: Register) -> bool {
        !self.all_variables(&|other| other != variable)
    }

    pub fn replace_variables(&mut self, replacement: &mut impl FnMut(Register) -> Expression) {
        match self {
            Self::Variable(variable) => *self = replacement(*variable),
            _ => self.operands_mut().iter_mut().for_each(|operand| operand.replace_variables(replacement)),
        }
    }
}
