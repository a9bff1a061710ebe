//! Solving a comparison for the part of it that is still unknown.

use super::query::Goal;
use crate::values::{Expression, Value};
use syntax::ast::{BinaryOperator, Comparator, UnaryOperator};

/// `unknown` stands against `known` as the two sides of the comparison did, or the other way round if `mirrored`.
pub struct Isolated<'a> {
    pub unknown: &'a Expression,
    pub known: Expression,
    pub mirrored: bool,
    /// The two sides say exactly what the comparison said. After a division it must be checked again.
    pub exact: bool,
}

/// Moves bound operands from the side that has unbound variables to the other, as far as that goes. None if both
/// sides have unbound variables, or neither has.
pub fn isolate<'a>(sides: &'a [Expression; 2], comparator: Comparator, bound: &[bool]) -> Option<Isolated<'a>> {
    let mut isolated = match (sides[0].is_bound(bound), sides[1].is_bound(bound)) {
        (false, true) => Isolated { unknown: &sides[0], known: sides[1].clone(), mirrored: false, exact: true },
        (true, false) => Isolated { unknown: &sides[1], known: sides[0].clone(), mirrored: true, exact: true },
        _ => return None,
    };
    let is_equality = comparator == Comparator::Equal;
    let is_factor = |operand: &Expression| matches!(operand, Expression::Constant(value) if *value != Value::default());
    loop {
        use BinaryOperator::*;
        let known = isolated.known;
        (isolated.unknown, isolated.known) = match isolated.unknown {
            // On symbols a sign does not reverse the order, so it moves only across an equality.
            Expression::Unary(UnaryOperator::Minus, operand, place) if is_equality => {
                (&**operand, Expression::Unary(UnaryOperator::Minus, Box::new(known), *place))
            }
            Expression::Binary(operator, operands, place) => {
                let [left, right] = &**operands;
                let undo = |operator, known, operand: &Expression| {
                    Expression::binary(operator, known, operand.clone(), *place)
                };
                match operator {
                    Add if right.is_bound(bound) => (left, undo(Subtract, known, right)),
                    Add if left.is_bound(bound) => (right, undo(Subtract, known, left)),
                    Subtract if right.is_bound(bound) => (left, undo(Add, known, right)),
                    Subtract if left.is_bound(bound) => {
                        isolated.mirrored ^= true;
                        (right, Expression::binary(Subtract, left.clone(), known, *place))
                    }
                    Multiply if is_equality && (is_factor(left) || is_factor(right)) => {
                        isolated.exact = false;
                        let (factor, rest) = if is_factor(left) { (left, right) } else { (right, left) };
                        (rest, undo(Divide, known, factor))
                    }
                    _ => return Some(Isolated { known, ..isolated }),
                }
            }
            _ => return Some(Isolated { known, ..isolated }),
        };
    }
}

/// Sorts the summands of both sides into an unknown sum and a known one that compare as the sides did. Thus
/// `X1-X2 = Y1-Y2` becomes `Y2-X2 = Y1-X1` once `X1` and `Y1` are bound.
pub fn separate(sides: &[Expression; 2], comparator: Comparator, bound: &[bool]) -> Option<[Expression; 2]> {
    let place = |side: &Expression| if let Expression::Binary(_, _, place) = side { Some(*place) } else { None };
    // A bare variable may be a symbol, which can be unequal to a number but never equal.
    let place = if comparator == Comparator::Equal {
        place(&sides[0]).or(place(&sides[1]))
    } else {
        place(&sides[0]).and(place(&sides[1]))
    }?;
    let mut sums = [0, 1].map(|_| Expression::Constant(Value::default()));
    let mut pending = vec![(&sides[0], true), (&sides[1], false)];
    while let Some((summand, is_left)) = pending.pop() {
        let is_known = summand.is_bound(bound);
        if let Expression::Binary(operator @ (BinaryOperator::Add | BinaryOperator::Subtract), operands, _) = summand
            && !is_known
        {
            pending.extend([(&operands[0], is_left), (&operands[1], is_left == (*operator == BinaryOperator::Add))]);
            continue;
        }
        let (sum, operator) = (
            &mut sums[usize::from(is_known)],
            if is_left != is_known { BinaryOperator::Add } else { BinaryOperator::Subtract },
        );
        *sum = Expression::binary(operator, sum.clone(), summand.clone(), place);
    }
    sums.iter().all(Expression::is_arithmetic).then_some(sums)
}

/// An equality as a pattern to match against a known value, if it can be put so.
pub fn solve<'a>(sides: &'a [Expression; 2], bound: &[bool]) -> Option<Isolated<'a>> {
    isolate(sides, Comparator::Equal, bound).filter(|isolated| !isolated.unknown.is_arithmetic())
}

/// Marks every variable that the goals can bind, in some order.
pub fn bind_all<'a>(goals: impl Iterator<Item = &'a Goal> + Clone, bound: &mut [bool]) {
    let mut progress = true;
    while std::mem::take(&mut progress) {
        for goal in goals.clone() {
            let binds = match goal {
                _ if goal.is_bound(bound) => false,
                Goal::Compare(sides, Comparator::Equal) => solve(sides, bound).is_some(),
                Goal::Range([_, low, high], _) => low.is_bound(bound) && high.is_bound(bound),
                _ => goal.as_positive().is_some(),
            };
            if binds {
                goal.visit_variables(&mut |variable| bound[variable] = true);
                progress = true;
            }
        }
    }
}
