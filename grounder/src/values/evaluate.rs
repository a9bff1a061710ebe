//! The value of an expression whose variables are bound.

use super::arithmetic;
use super::expression::{Expression, Place};
use super::terms::{Kind, Terms};
use super::value::Value;
use smallvec::SmallVec;
use std::cmp::Ordering;
use syntax::ast::UnaryOperator;
use syntax::span::Span;

/// Why an expression has no value. [`Evaluator::place`] tells where the first two arose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Undefined,
    Overflow,
    /// The term was only looked for, and is in no atom so far.
    Absent,
    /// The term is new, and other threads are reading the store.
    Frozen,
}

enum Access<'a> {
    Shared(&'a Terms),
    Exclusive(&'a mut Terms),
}

pub struct Evaluator<'a> {
    access: Access<'a>,
    pub place: Span,
}

impl<'a> Evaluator<'a> {
    pub fn new(terms: &'a mut Terms) -> Self {
        Evaluator { access: Access::Exclusive(terms), place: Span::default() }
    }

    /// An evaluator that makes no new term.
    pub fn frozen(terms: &'a Terms) -> Self {
        Evaluator { access: Access::Shared(terms), place: Span::default() }
    }

    #[inline]
    pub fn terms(&self) -> &Terms {
        match &self.access {
            Access::Shared(terms) => terms,
            Access::Exclusive(terms) => terms,
        }
    }

    fn terms_mut(&mut self) -> Result<&mut Terms, Fault> {
        match &mut self.access {
            Access::Shared(_) => Err(Fault::Frozen),
            Access::Exclusive(terms) => Ok(terms),
        }
    }

    #[inline(always)]
    pub fn value(&mut self, expression: &Expression, registers: &[Value]) -> Result<Value, Fault> {
        match expression {
            Expression::Variable(variable) => Ok(registers[*variable]),
            Expression::Constant(value) => Ok(*value),
            _ => self.compute(expression, registers),
        }
    }

    /// Like [`Self::value`], for a term that only matters if some atom holds it already.
    #[inline(always)]
    pub fn existing(&mut self, expression: &Expression, registers: &[Value]) -> Result<Value, Fault> {
        match expression {
            Expression::Variable(variable) => Ok(registers[*variable]),
            Expression::Constant(value) => Ok(*value),
            Expression::Function(functor, arguments) => self.existing_compound(*functor, arguments, registers),
            _ => self.compute(expression, registers),
        }
    }

    fn existing_compound(
        &mut self,
        functor: Value,
        arguments: &[Expression],
        registers: &[Value],
    ) -> Result<Value, Fault> {
        let mut values = SmallVec::<[Value; 8]>::new();
        for argument in arguments {
            values.push(self.existing(argument, registers)?);
        }
        self.terms().find_compound(functor, &values).ok_or(Fault::Absent)
    }

    fn compute(&mut self, expression: &Expression, registers: &[Value]) -> Result<Value, Fault> {
        match expression {
            Expression::Variable(_) | Expression::Constant(_) => self.value(expression, registers),
            Expression::Binary(operator, operands, place) => {
                let left = self.integer(&operands[0], registers, place)?;
                let right = self.integer(&operands[1], registers, place)?;
                let number = self.located(arithmetic::binary(*operator, left, right), place)?;
                self.number(number)
            }
            Expression::Function(functor, arguments) => {
                let mut values = SmallVec::<[Value; 8]>::new();
                for argument in arguments {
                    values.push(self.value(argument, registers)?);
                }
                match &mut self.access {
                    Access::Shared(terms) => terms.find_compound(*functor, &values).ok_or(Fault::Frozen),
                    Access::Exclusive(terms) => Ok(terms.compound(*functor, &values)),
                }
            }
            Expression::Unary(operator, operand, place) => {
                let operand = self.value(operand, registers)?;
                if let Some(operand) = self.terms().as_integer(operand) {
                    let number = self.located(arithmetic::unary(*operator, operand), place)?;
                    return self.number(number);
                }
                let opposite =
                    if *operator == UnaryOperator::Minus { self.terms_mut()?.opposite(operand) } else { None };
                self.located(opposite.ok_or(Fault::Undefined), place)
            }
            Expression::Functor(compound) => Ok(self.unpack(compound, registers)?.0),
            Expression::Argument(compound, position) => {
                self.unpack(compound, registers)?.1.get(*position).copied().ok_or(Fault::Absent)
            }
        }
    }

    fn unpack(&mut self, compound: &Expression, registers: &[Value]) -> Result<(Value, &[Value]), Fault> {
        let value = self.value(compound, registers)?;
        if value.is_compound() { Ok(self.terms().unpack(value)) } else { Err(Fault::Absent) }
    }

    #[inline]
    pub fn number(&mut self, number: i64) -> Result<Value, Fault> {
        match Value::small(number) {
            Some(small) => Ok(small),
            None => match self.terms().find_symbol(Kind::Integer(number), b"") {
                Some(known) => Ok(known),
                None => Ok(self.terms_mut()?.integer(number)),
            },
        }
    }

    /// An operand of the operation at `user`. Intermediate results stay out of the store.
    #[inline(always)]
    pub fn integer(&mut self, expression: &Expression, registers: &[Value], user: &Place) -> Result<i64, Fault> {
        let value = match expression {
            Expression::Variable(variable) => registers[*variable],
            Expression::Constant(value) => *value,
            _ => return self.compute_integer(expression, registers, user),
        };
        let integer = self.terms().as_integer(value);
        self.located(integer.ok_or(Fault::Undefined), user)
    }

    fn compute_integer(&mut self, expression: &Expression, registers: &[Value], user: &Place) -> Result<i64, Fault> {
        match expression {
            Expression::Binary(operator, operands, place) => {
                let left = self.integer(&operands[0], registers, place)?;
                let right = self.integer(&operands[1], registers, place)?;
                self.located(arithmetic::binary(*operator, left, right), place)
            }
            Expression::Unary(operator, operand, place) => {
                let operand = self.integer(operand, registers, user)?;
                self.located(arithmetic::unary(*operator, operand), place)
            }
            Expression::Function(..) => self.located(Err(Fault::Undefined), user),
            _ => {
                let value = self.value(expression, registers)?;
                let integer = self.terms().as_integer(value);
                self.located(integer.ok_or(Fault::Undefined), user)
            }
        }
    }

    #[inline(always)]
    fn located<T>(&mut self, result: Result<T, Fault>, place: &Place) -> Result<T, Fault> {
        if result.is_err() {
            self.place = place.0;
        }
        result
    }

    /// Like functions are compared without being built. Their arguments must be patterns, which cannot fail.
    #[inline]
    pub fn compare(&mut self, left: &Expression, right: &Expression, registers: &[Value]) -> Result<Ordering, Fault> {
        if let (Expression::Function(functor, lefts), Expression::Function(other, rights)) = (left, right)
            && functor == other
        {
            return self.compare_arguments(lefts, rights, registers);
        }
        let (left, right) = (self.value(left, registers)?, self.value(right, registers)?);
        Ok(self.terms().compare(left, right))
    }

    fn compare_arguments(
        &mut self,
        lefts: &[Expression],
        rights: &[Expression],
        registers: &[Value],
    ) -> Result<Ordering, Fault> {
        for (left, right) in lefts.iter().zip(rights) {
            let order = self.compare(left, right, registers)?;
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(Ordering::Equal)
    }
}

impl Terms {
    /// The value of a pattern, which always has one.
    #[inline(always)]
    pub fn build(&mut self, pattern: &Expression, registers: &[Value]) -> Value {
        match pattern {
            Expression::Variable(variable) => registers[*variable],
            Expression::Constant(value) => *value,
            Expression::Function(functor, arguments) => self.build_compound(*functor, arguments, registers),
            _ => unreachable!("normalizing leaves no arithmetic in a pattern"),
        }
    }

    fn build_compound(&mut self, functor: Value, arguments: &[Expression], registers: &[Value]) -> Value {
        let mut values = SmallVec::<[Value; 8]>::new();
        for argument in arguments {
            values.push(self.build(argument, registers));
        }
        self.compound(functor, &values)
    }

    /// Builds a pattern for each of a flat array of matches, into the first column of another. Each has its width.
    pub fn build_column(&mut self, pattern: &Expression, matches: (&[Value], usize), rows: (&mut [Value], usize)) {
        let pairs = rows.0.chunks_mut(rows.1).zip(matches.0.chunks_exact(matches.1));
        match *pattern {
            Expression::Variable(variable) => pairs.for_each(|(row, found)| row[0] = found[variable]),
            Expression::Function(functor, ref arguments)
                if self.has_many_compounds() && matches.0.len() > matches.1 =>
            {
                let (count, arity) = (pairs.len(), arguments.len());
                let mut values = vec![Value::default(); count * arity];
                for (column, argument) in arguments.iter().enumerate() {
                    self.build_column(argument, matches, (&mut values[column..], arity));
                }
                for (at, (row, _)) in pairs.enumerate() {
                    if let Some(later) = values.get((at + 8) * arity..(at + 9) * arity) {
                        self.prefetch_compound(functor, later);
                    }
                    row[0] = self.compound(functor, &values[at * arity..][..arity]);
                }
            }
            _ => pairs.for_each(|(row, found)| row[0] = self.build(pattern, found)),
        }
    }

    #[inline(always)]
    pub fn build_all(&mut self, patterns: &[Expression], registers: &[Value], values: &mut Vec<Value>) {
        values.clear();
        for pattern in patterns {
            values.push(self.build(pattern, registers));
        }
    }
}
