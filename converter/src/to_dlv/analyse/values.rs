//! Sets of ground terms, described by the kinds of term in them and by the range of their integers.

use syntax::ast::{BinaryOperator, UnaryOperator};

pub const INTEGER: u8 = 1;
pub const CONSTANT: u8 = 2;
pub const STRING: u8 = 4;
pub const COMPOUND: u8 = 8;
/// Beside `COMPOUND`: the term is a tuple or holds one.
pub const TUPLE: u8 = 16;

/// Empty if `low > high`. Arithmetic saturates, which is sound because no grounder goes past 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub low: i64,
    pub high: i64,
}

impl Range {
    pub const EMPTY: Self = Self { low: i64::MAX, high: i64::MIN };
    pub const ALL: Self = Self { low: i64::MIN, high: i64::MAX };
    pub const NATURAL: Self = Self { low: 0, high: i64::MAX };

    pub fn point(value: i64) -> Self {
        Self { low: value, high: value }
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn width(self) -> i64 {
        if self.is_empty() { 0 } else { self.high.saturating_sub(self.low).saturating_add(1) }
    }

    pub fn meet(self, other: Self) -> Self {
        let both = Self { low: self.low.max(other.low), high: self.high.min(other.high) };
        if both.is_empty() { Self::EMPTY } else { both }
    }

    pub fn join(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    fn magnitude(self) -> i64 {
        self.low.saturating_abs().max(self.high.saturating_abs())
    }

    pub fn unary(self, operator: UnaryOperator) -> Self {
        match operator {
            _ if self.is_empty() => Self::EMPTY,
            UnaryOperator::Minus => Self { low: self.high.saturating_neg(), high: self.low.saturating_neg() },
            UnaryOperator::Complement => Self { low: !self.high, high: !self.low },
            UnaryOperator::Absolute => {
                Self { low: self.low.max(self.high.saturating_neg()).max(0), high: self.magnitude() }
            }
        }
    }

    pub fn binary(self, operator: BinaryOperator, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        let corners = |apply: fn(i64, i64) -> i64| {
            let pairs =
                [(self.low, other.low), (self.low, other.high), (self.high, other.low), (self.high, other.high)];
            pairs.into_iter().map(|(left, right)| Self::point(apply(left, right))).fold(Self::EMPTY, Self::join)
        };
        let up_to = |high: i64, may_be_negative: bool| Self { low: if may_be_negative { -high } else { 0 }, high };
        match operator {
            BinaryOperator::Add => corners(i64::saturating_add),
            BinaryOperator::Subtract => corners(i64::saturating_sub),
            BinaryOperator::Multiply => corners(i64::saturating_mul),
            BinaryOperator::Divide if other.low > 0 => corners(i64::saturating_div),
            BinaryOperator::Divide => up_to(self.magnitude(), self.low < 0 || other.low < 0),
            BinaryOperator::Remainder => up_to(self.magnitude().min((other.magnitude() - 1).max(0)), self.low < 0),
            BinaryOperator::Power => {
                let exponent = other.high.clamp(0, 64) as u32;
                up_to(
                    self.magnitude().max(1).saturating_pow(exponent),
                    self.low < 0 && (other.width() > 1 || exponent % 2 == 1),
                )
            }
            BinaryOperator::And | BinaryOperator::Or | BinaryOperator::Xor => Self::ALL,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Values {
    pub kinds: u8,
    pub range: Range,
}

impl Values {
    pub const NONE: Self = Self::symbols(0);

    pub const fn symbols(kinds: u8) -> Self {
        Self { kinds, range: Range::EMPTY }
    }

    pub fn integers(range: Range) -> Self {
        Self { kinds: INTEGER, range }
    }

    pub fn may_be_symbol(self) -> bool {
        self.kinds & !INTEGER != 0
    }

    pub fn is_empty(self) -> bool {
        !self.may_be_symbol() && self.range.is_empty()
    }

    pub fn meet(self, other: Self) -> Self {
        Self { kinds: self.kinds & other.kinds, range: self.range.meet(other.range) }
    }

    pub fn join(self, other: Self) -> Self {
        Self { kinds: self.kinds | other.kinds, range: self.range.join(other.range) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::terms;
    use BinaryOperator::{Add, Divide, Multiply, Power, Remainder, Subtract};

    #[test]
    fn a_computed_range_holds_every_result() {
        let ranges: Vec<_> = (-4..=4).flat_map(|low| (low..=4).map(move |high| Range { low, high })).collect();
        let number = |value| terms::number(value, Default::default());
        let holds =
            |range: Range, term| terms::as_number(&term).is_none_or(|value| (range.low..=range.high).contains(&value));
        for (&one, left) in ranges.iter().flat_map(|one| (one.low..=one.high).map(move |left| (one, left))) {
            for operator in [UnaryOperator::Minus, UnaryOperator::Complement, UnaryOperator::Absolute] {
                assert!(holds(one.unary(operator), terms::unary(operator, number(left), Default::default())));
            }
            for (&other, right) in
                ranges.iter().flat_map(|other| (other.low..=other.high).map(move |right| (other, right)))
            {
                for operator in [Add, Subtract, Multiply, Divide, Remainder, Power] {
                    let result = terms::binary(operator, number(left), number(right), Default::default());
                    assert!(holds(one.binary(operator, other), result), "{one:?} {operator:?} {other:?}");
                }
            }
        }
    }
}
