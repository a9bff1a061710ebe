//! Exact 64-bit arithmetic, with clingo's rounding.

use super::evaluate::Fault;
use syntax::ast::{BinaryOperator, UnaryOperator};

#[inline]
pub fn unary(operator: UnaryOperator, operand: i64) -> Result<i64, Fault> {
    match operator {
        UnaryOperator::Minus => operand.checked_neg(),
        UnaryOperator::Complement => Some(!operand),
        UnaryOperator::Absolute => operand.checked_abs(),
    }
    .ok_or(Fault::Overflow)
}

#[inline]
pub fn binary(operator: BinaryOperator, left: i64, right: i64) -> Result<i64, Fault> {
    use BinaryOperator::*;
    match operator {
        Add => left.checked_add(right),
        Subtract => left.checked_sub(right),
        Multiply => left.checked_mul(right),
        Divide | Remainder if right == 0 => return Err(Fault::Undefined),
        Divide => left.checked_div(right),
        Remainder => Some(left.wrapping_rem(right)),
        Power if left == 0 && right < 0 => return Err(Fault::Undefined),
        Power => power(left, right),
        And => Some(left & right),
        Or => Some(left | right),
        Xor => Some(left ^ right),
    }
    .ok_or(Fault::Overflow)
}

fn power(base: i64, exponent: i64) -> Option<i64> {
    match exponent {
        ..0 => Some(0),
        // Only 0, 1 and -1 survive such an exponent, and for them its parity is all that counts.
        64.. => base.checked_pow(64 + (exponent & 1) as u32),
        _ => base.checked_pow(exponent as u32),
    }
}
