//! The ranges that linear comparisons imply: `0 < X < Y, Y < 5` confines `X` to `1..3`.
//!
//! Only integers lie between two integers in the order of terms, so a variable with both bounds is an integer. The
//! comparisons stay in the rule, so a range need not be tight, and propagation may stop early.

use crate::core::{Literal, Term, Variable};
use rustc_hash::FxHashMap;
use syntax::ast::{BinaryOperator, Comparator, UnaryOperator};
use syntax::span::Span;

/// A written range with fewer values than this is cheaper to enumerate than to narrow.
const WIDE_RANGE: i64 = 1000;

/// Rounds of propagation beyond one for each inequality, which is what a chain needs.
const SPARE_ROUNDS: usize = 1000;

/// A sum of multiples of variables, and a constant. As an inequality, it says that the sum is at least zero.
#[derive(Clone, Default)]
struct Sum {
    factors: Vec<(Variable, i128)>,
    constant: i128,
}

impl Sum {
    /// `high - low - gap`, if that is linear and of a sane size.
    fn difference(high: &Term, low: &Term, gap: i128) -> Option<Self> {
        let mut sum = Self { factors: Vec::new(), constant: -gap };
        sum.add(high, 1)?;
        sum.add(low, -1)?;
        Some(sum)
    }

    /// Without the variables that cancel out, as in `X < X`.
    fn multiples(&self) -> impl Iterator<Item = &(Variable, i128)> {
        self.factors.iter().filter(|(_, factor)| *factor != 0)
    }

    fn add(&mut self, term: &Term, factor: i128) -> Option<()> {
        match term {
            Term::Number(number) => self.constant = self.constant.checked_add(factor.checked_mul((*number).into())?)?,
            Term::Variable(variable) => match self.factors.iter_mut().find(|(known, _)| known == variable) {
                Some((_, sum)) => *sum = sum.checked_add(factor)?,
                None => self.factors.push((*variable, factor)),
            },
            Term::Unary(UnaryOperator::Minus, operand, _) => self.add(operand, factor.checked_neg()?)?,
            Term::Binary(operator, left, right, _) => match (operator, &**left, &**right) {
                (BinaryOperator::Add | BinaryOperator::Subtract, ..) => {
                    self.add(left, factor)?;
                    self.add(right, if *operator == BinaryOperator::Add { factor } else { factor.checked_neg()? })?;
                }
                (BinaryOperator::Multiply, Term::Number(number), other)
                | (BinaryOperator::Multiply, other, Term::Number(number)) => {
                    self.add(other, factor.checked_mul((*number).into())?)?;
                }
                _ => return None,
            },
            _ => return None,
        }
        Some(())
    }
}

fn inequalities<'a>(literals: impl Iterator<Item = &'a Literal>) -> Vec<Sum> {
    let mut sums = Vec::new();
    for literal in literals {
        let mut at_most = |low: &Term, high: &Term, gap| sums.extend(Sum::difference(high, low, gap));
        match literal {
            Literal::Comparison(left, comparator, right) => match comparator {
                Comparator::Less => at_most(left, right, 1),
                Comparator::LessEqual => at_most(left, right, 0),
                Comparator::Greater => at_most(right, left, 1),
                Comparator::GreaterEqual => at_most(right, left, 0),
                Comparator::Equal => [(left, right), (right, left)].into_iter().for_each(|(a, b)| at_most(a, b, 0)),
                Comparator::NotEqual => {}
            },
            Literal::Range { variable, low, high, .. } => {
                at_most(low, &Term::Variable(*variable), 0);
                at_most(&Term::Variable(*variable), high, 0);
            }
            _ => {}
        }
    }
    sums
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Bounds {
    low: Option<i64>,
    high: Option<i64>,
}

/// The bounds of every variable in the inequalities. If these contradict each other, all ranges are empty.
fn solve(sums: &[Sum]) -> FxHashMap<Variable, Bounds> {
    let variables = sums.iter().flat_map(|sum| &sum.factors);
    let mut bounds: FxHashMap<_, _> = variables.map(|&(variable, _)| (variable, Bounds::default())).collect();
    let mut contradictory = sums.iter().any(|sum| sum.constant < 0 && sum.multiples().next().is_none());
    for _ in 0..sums.len() + SPARE_ROUNDS {
        let mut changed = false;
        for sum in sums {
            for &(variable, factor) in sum.multiples() {
                let old = bounds[&variable];
                let Some(new) = tighten(sum, variable, factor, &bounds).filter(|&new| new != old) else { continue };
                contradictory |= new.low.zip(new.high).is_some_and(|(low, high)| low > high);
                bounds.insert(variable, new);
                changed = true;
            }
        }
        if contradictory || !changed {
            break;
        }
    }
    if contradictory {
        bounds.values_mut().for_each(|bounds| *bounds = Bounds { low: Some(1), high: Some(0) });
    }
    bounds
}

/// The bounds of one variable of an inequality, given the greatest value that the rest of the sum can take.
fn tighten(sum: &Sum, variable: Variable, factor: i128, bounds: &FxHashMap<Variable, Bounds>) -> Option<Bounds> {
    let mut rest = sum.constant;
    for (other, factor) in sum.multiples().filter(|(other, _)| *other != variable) {
        let extreme = if *factor > 0 { bounds[other].high } else { bounds[other].low };
        rest = rest.checked_add(factor.checked_mul(extreme?.into())?)?;
    }
    let slack = rest.div_euclid(factor.checked_abs()?);
    let mut new = bounds[&variable];
    if factor > 0 {
        new.low = new.low.max(Some(slack.checked_neg()?.try_into().ok()?));
    } else {
        let high = slack.try_into().ok()?;
        new.high = Some(new.high.map_or(high, |old| old.min(high)));
    }
    Some(new)
}

/// A range for each of the variables that the literals bound on both sides.
pub fn implied_ranges<'a>(
    literals: impl Iterator<Item = &'a Literal>,
    variables: &[Variable],
    span: Span,
) -> Vec<Literal> {
    let bounds = solve(&inequalities(literals));
    let range = |&variable: &Variable| {
        let Bounds { low, high } = *bounds.get(&variable)?;
        Some(Literal::Range { variable, low: Term::Number(low?), high: Term::Number(high?), span })
    };
    variables.iter().filter_map(range).collect()
}

/// Shrinks wide ranges to the values that the comparisons allow, so that `X = 1..10**9, X < 3` takes two steps.
pub fn narrow_ranges(literals: &mut [Literal]) {
    let is_wide = |literal: &Literal| match literal {
        Literal::Range { low: Term::Number(low), high: Term::Number(high), .. } => {
            high.saturating_sub(*low) >= WIDE_RANGE
        }
        _ => false,
    };
    if !literals.iter().any(is_wide) {
        return;
    }
    // `-X > 0` also holds for a symbol, so it says nothing about `X`.
    let is_numeric = |literal: &&Literal| {
        !matches!(literal, Literal::Comparison(Term::Unary(..), ..) | Literal::Comparison(_, _, Term::Unary(..)))
    };
    let bounds = solve(&inequalities(literals.iter().filter(is_numeric)));
    for literal in literals.iter_mut().filter(|literal| is_wide(literal)) {
        if let Literal::Range { variable, low, high, .. } = literal
            && let Some(&Bounds { low: Some(least), high: Some(most) }) = bounds.get(variable)
        {
            (*low, *high) = (Term::Number(least), Term::Number(most));
        }
    }
}
