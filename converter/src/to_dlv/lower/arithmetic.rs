//! Spells integer arithmetic in DLV's built-ins, which take one operator each and fail on a negative result.
//!
//! Ranges are trusted only so far that a wrong guess removes an instance which another literal removes anyway:
//! every subtraction still fails when it should, and every case for negative values is tested.

use super::LARGEST_INTEGER;
use super::case::{Case, Lowered, Stop};
use super::linear::{Linear, Wide};

use crate::to_dlv::analyse::values::{COMPOUND, CONSTANT, INTEGER, Range};
use crate::to_dlv::fault::Kind;
use syntax::ast::{BinaryOperator, Comparator, Term, TermKind, UnaryOperator};
use syntax::span::Span;

const LARGEST_EXPONENT: i64 = 30;

impl Case<'_> {
    /// The term as an integer. Instances in which it is none are removed.
    pub fn linear(&mut self, term: &Term) -> Lowered<Linear> {
        let span = term.span;
        let result = match &term.kind {
            TermKind::Number(value) => Linear::constant((*value).into()),
            TermKind::Variable(name) => match self.computed.get(name) {
                Some(value) => value.clone(),
                None if self.body.values(term).kinds & INTEGER == 0 => return Err(Stop::Impossible),
                None => {
                    let (name, values) = (self.variable(name), self.body.values(term));
                    if self.ranges.insert(name.clone(), values.range).is_none() && values.may_be_symbol() {
                        self.unchecked.insert(name.clone());
                    }
                    Linear::variable(name)
                }
            },
            TermKind::Unary(UnaryOperator::Minus, operand)
                if self.body.values(operand).kinds & (CONSTANT | COMPOUND) != 0 =>
            {
                return Err(Kind::NegatedSymbol.at(span).into());
            }
            TermKind::Unary(UnaryOperator::Minus, operand) => self.linear(operand)?.times(-1),
            TermKind::Unary(UnaryOperator::Complement, operand) => self.linear(operand)?.times(-1).shifted(-1),
            TermKind::Unary(UnaryOperator::Absolute, operand) => {
                let (positive, negative) = self.linear(operand)?.halves();
                let operands = [self.sum(&positive, span)?, self.sum(&negative, span)?];
                Linear::variable(self.apply("#absdiff", operands, self.body.range(term), span)?)
            }
            TermKind::Binary(operator, left, right) => self.binary(*operator, left, right, term)?,
            _ => return Err(Stop::Impossible),
        };
        if result.is_exact() { Ok(result) } else { Err(Kind::TooLarge.at(span).into()) }
    }

    fn binary(&mut self, operator: BinaryOperator, left: &Term, right: &Term, whole: &Term) -> Lowered<Linear> {
        let (one, other, span) = (self.linear(left)?, self.linear(right)?, whole.span);
        let symbol = match (operator, one.as_constant(), other.as_constant()) {
            (BinaryOperator::Add, ..) => return Ok(one.plus(1, &other)),
            (BinaryOperator::Subtract, ..) => return Ok(one.plus(-1, &other)),
            (BinaryOperator::Multiply, Some(factor), _) => return Ok(other.times(factor)),
            (BinaryOperator::Multiply, _, Some(factor)) => return Ok(one.times(factor)),
            (BinaryOperator::Divide | BinaryOperator::Remainder, _, Some(0)) => return Err(Stop::Impossible),
            (BinaryOperator::Multiply, ..) => "*",
            (BinaryOperator::Divide, ..) => "/",
            (BinaryOperator::Remainder, ..) => "#mod",
            (BinaryOperator::Power, ..) => return self.power(&one, right, &other, span),
            _ => return Err(Kind::Operator.at(span).into()),
        };
        let ((one, one_sign), (other, other_sign)) = (self.magnitude(&one, span)?, self.magnitude(&other, span)?);
        let range = self.body.range(whole).unary(UnaryOperator::Absolute);
        let result = Linear::variable(self.apply(symbol, [one, other], range, span)?);
        Ok(result.times(if operator == BinaryOperator::Remainder { one_sign } else { one_sign * other_sign }))
    }

    /// One case for each value of the exponent.
    fn power(&mut self, base: &Linear, exponent: &Term, value: &Linear, span: Span) -> Lowered<Linear> {
        let range = self.body.range(exponent);
        if range.is_empty() {
            return Err(Stop::Impossible);
        } else if range.low < 0 || range.high > LARGEST_EXPONENT {
            return Err(Kind::Operator.at(span).into());
        }
        let picked = range.low + self.choices.pick(range.width() as usize) as i64;
        self.test(&value.shifted((-picked).into()), Comparator::Equal, span)?;
        let (factor, sign) = self.magnitude(base, span)?;
        let factors = self.range(&base.times(sign));
        let (mut power, mut powers) = (factor.clone(), factors);
        for _ in 1..picked {
            powers = powers.binary(BinaryOperator::Multiply, factors);
            power = self.apply("*", [power, factor.clone()], powers, span)?;
        }
        Ok(match picked {
            0 => Linear::constant(1),
            1 => base.clone(),
            _ => Linear::variable(power).times(sign.pow(picked as u32)),
        })
    }

    fn magnitude(&mut self, value: &Linear, span: Span) -> Lowered<(String, Wide)> {
        let sign = if self.is_negative(value, span)? { -1 } else { 1 };
        Ok((self.natural(&value.times(sign), span)?, sign))
    }

    fn least(&self, value: &Linear) -> Wide {
        let parts = value.factors.iter().map(|(name, &factor)| {
            let Range { low, high } = self.ranges[name];
            factor.saturating_mul(if factor > 0 { low } else { high }.into())
        });
        parts.fold(value.constant, Wide::saturating_add)
    }

    fn range(&self, value: &Linear) -> Range {
        let clamp = |number: Wide| number.clamp(0, i64::MAX.into()) as i64;
        Range { low: clamp(self.least(value)), high: clamp(self.least(&value.times(-1)).saturating_neg()) }
    }

    pub fn is_never_negative(&self, value: &Linear) -> bool {
        self.least(value) >= 0 || self.known.iter().any(|known| self.least(&value.plus(-1, known)) >= 0)
    }

    /// Splits the case in two where the sign is open. If the answer is no, the caller must use `natural` on the value.
    pub fn is_negative(&mut self, value: &Linear, span: Span) -> Lowered<bool> {
        if self.is_never_negative(value) {
            return Ok(false);
        }
        let is_negative = self.is_never_negative(&value.times(-1).shifted(-1)) || self.choices.either();
        if is_negative {
            self.test(value, Comparator::Less, span)?;
        } else {
            self.known.push(value.clone());
        }
        Ok(is_negative)
    }

    /// Adds the test "value, comparator, 0".
    pub fn test(&mut self, value: &Linear, comparator: Comparator, span: Span) -> Lowered {
        if let Some(constant) = value.as_constant() {
            return if comparator.accepts(constant.cmp(&0)) { Ok(()) } else { Err(Stop::Impossible) };
        }
        let (positive, negative) = value.halves();
        let (left, right) = (self.sum(&positive, span)?, self.sum(&negative, span)?);
        self.push(format!("{left} {comparator} {right}"));
        self.known.extend(match comparator {
            Comparator::Less => vec![value.times(-1).shifted(-1)],
            Comparator::LessEqual => vec![value.times(-1)],
            Comparator::Equal => vec![value.clone(), value.times(-1)],
            Comparator::GreaterEqual => vec![value.clone()],
            Comparator::Greater => vec![value.shifted(-1)],
            Comparator::NotEqual => Vec::new(),
        });
        Ok(())
    }

    /// A number or variable with this value. Instances in which it is negative are removed.
    pub fn natural(&mut self, value: &Linear, span: Span) -> Lowered<String> {
        let (positive, negative) = value.halves();
        match negative.as_constant() {
            Some(0) => self.sum(&positive, span),
            Some(_) if value.as_constant().is_some() => Err(Stop::Impossible),
            _ => {
                let operands = [self.sum(&positive, span)?, self.sum(&negative, span)?];
                self.apply("-", operands, self.range(value), span)
            }
        }
    }

    /// A number or variable with the value of an expression that has no negative numbers.
    fn sum(&mut self, value: &Linear, span: Span) -> Lowered<String> {
        let mut parts = Vec::new();
        for (name, &factor) in &value.factors {
            let part = Linear::variable(name.clone()).times(factor);
            let text = match factor {
                1 => name.clone(),
                _ => {
                    let operands = [self.number(factor, span)?, name.clone()];
                    self.apply("*", operands, self.range(&part), span)?
                }
            };
            parts.push((text, part));
        }
        if value.constant != 0 || parts.is_empty() {
            parts.push((self.number(value.constant, span)?, Linear::constant(value.constant)));
        }
        let (mut text, mut total) = parts.remove(0);
        for (next, part) in parts {
            total = total.plus(1, &part);
            text = self.apply("+", [text, next], self.range(&total), span)?;
        }
        Ok(text)
    }

    pub fn number(&mut self, value: Wide, span: Span) -> Lowered<String> {
        if value > LARGEST_INTEGER.into() {
            return Err(Kind::TooLarge.at(span).into());
        }
        self.demands.largest = self.demands.largest.max(value as i64);
        Ok(value.to_string())
    }

    /// Records that DLV must count up to the end of the range.
    pub fn reach(&mut self, range: Range, span: Span) -> Lowered {
        self.demands.computes = true;
        if self.is_dead { Ok(()) } else { self.number(range.high.max(0).into(), span).map(drop) }
    }

    /// The variable that takes the result of a built-in.
    fn apply(&mut self, operator: &'static str, operands: [String; 2], range: Range, span: Span) -> Lowered<String> {
        self.reach(range, span)?;
        operands.iter().for_each(|operand| _ = self.unchecked.remove(operand));
        Ok(self.built_in(operator, operands, range))
    }
}
