//! The values that a ground aggregate can take.
//!
//! They lie on a *scale* of integers from `low` to `high`. For a sum, a point of the scale is the sum itself. For
//! `#min` and `#max`, point 0 is the best value among the facts, and point k the k-th of the better ones.

use super::formulas::Condition;
use crate::values::{Terms, Value};
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::ops::RangeInclusive;
use syntax::ast::{AggregateFunction, Comparator};

/// Reads `aggregate comparator value`.
pub type Guard = (Comparator, Value);

pub type Stretches = SmallVec<[RangeInclusive<i128>; 3]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Truth {
    False,
    Open,
    True,
}

pub struct Extent {
    function: AggregateFunction,
    pub low: i128,
    pub high: i128,
    best: Value,
    /// The weights of the tuples that may or may not count.
    pub open: Vec<(Value, Condition)>,
}

const ONE: Value = Value::small(1).unwrap();

impl Extent {
    pub fn new(function: AggregateFunction) -> Extent {
        let best = if function == AggregateFunction::Min { Value::SUPREMUM } else { Value::INFIMUM };
        Extent { function, low: 0, high: 0, best, open: Vec::new() }
    }

    /// The contents in just the room that they need. The buffer stays, empty, for the next instance.
    pub fn take(&mut self) -> Extent {
        let taken = Extent { open: self.open.clone(), ..*self };
        self.open.clear();
        *self = Extent { open: std::mem::take(&mut self.open), ..Extent::new(self.function) };
        taken
    }

    pub fn is_sum(&self) -> bool {
        !matches!(self.function, AggregateFunction::Min | AggregateFunction::Max)
    }

    /// The order along the scale.
    fn order(function: AggregateFunction, a: Value, b: Value, terms: &Terms) -> Ordering {
        if function == AggregateFunction::Min { terms.compare(b, a) } else { terms.compare(a, b) }
    }

    /// Adds a tuple that is new; false if the function has no use for one of its shape.
    #[inline(always)]
    pub fn add(&mut self, tuple: &[Value], condition: Condition, terms: &Terms) -> bool {
        let first = if self.function == AggregateFunction::Count { Some(ONE) } else { tuple.first().copied() };
        let Some(first) = first else { return false };
        if !self.is_sum() {
            if Self::order(self.function, first, self.best, terms).is_le() {
            } else if condition == Condition::TRUE {
                self.best = first;
            } else {
                self.open.push((first, condition));
            }
            return true;
        }
        let Some(weight) = terms.as_integer(first).map(i128::from) else { return false };
        if weight == 0 || weight < 0 && self.function == AggregateFunction::SumPlus {
        } else if condition == Condition::TRUE {
            self.low += weight;
            self.high += weight;
        } else {
            *(if weight < 0 { &mut self.low } else { &mut self.high }) += weight;
            self.open.push((first, condition));
        }
        true
    }

    /// Must follow additions. False if the sums do not fit 64 bits.
    pub fn close(&mut self, terms: &Terms) -> bool {
        if !self.is_sum() {
            let (function, best) = (self.function, self.best);
            self.open.retain(|&(value, _)| Self::order(function, value, best, terms).is_gt());
            self.open.sort_by(|a, b| Self::order(function, a.0, b.0, terms));
            self.high = self.open.len() as i128;
        }
        [self.low, self.high, self.high - self.low].iter().all(|&sum| i64::try_from(sum).is_ok())
    }

    /// The first point of the scale that is not before the value, and the first that is after it.
    fn locate(&self, value: Value, terms: &Terms) -> (i128, i128) {
        if self.is_sum() {
            let beyond = if value == Value::INFIMUM { self.low - 1 } else { self.high + 1 };
            let point = terms.as_integer(value).map_or(beyond, i128::from);
            return (point, point + 1);
        }
        let count = |accept: fn(Ordering) -> bool| {
            let accepts = |other| accept(Self::order(self.function, other, value, terms));
            (usize::from(accepts(self.best)) + self.open.partition_point(|element| accepts(element.0))) as i128
        };
        (count(Ordering::is_lt), count(Ordering::is_le))
    }

    fn along_scale(&self, comparator: Comparator) -> Comparator {
        if self.function == AggregateFunction::Min { comparator.mirrored() } else { comparator }
    }

    /// The stretches of the scale that satisfy the guards. No two of them touch.
    #[inline]
    pub fn allowed(&self, guards: &[Guard], terms: &Terms) -> Stretches {
        let (mut low, mut high) = (self.low, self.high);
        let mut gaps = SmallVec::<[(i128, i128); 2]>::new();
        for &(comparator, value) in guards {
            let (at, after) = self.locate(value, terms);
            match self.along_scale(comparator) {
                Comparator::Less => high = high.min(at - 1),
                Comparator::LessEqual => high = high.min(after - 1),
                Comparator::Equal => (low, high) = (low.max(at), high.min(after - 1)),
                Comparator::GreaterEqual => low = low.max(at),
                Comparator::Greater => low = low.max(after),
                Comparator::NotEqual if at == after => {}
                Comparator::NotEqual => gaps.push((at, after)),
            }
        }
        gaps.sort_unstable();
        let mut allowed = Stretches::new();
        for &(at, after) in &gaps {
            if low <= high.min(at - 1) {
                allowed.push(low..=high.min(at - 1));
            }
            low = low.max(after);
        }
        if low <= high {
            allowed.push(low..=high);
        }
        allowed
    }

    pub fn truth(&self, guards: &[Guard], terms: &Terms) -> Truth {
        match &self.allowed(guards, terms)[..] {
            [] => Truth::False,
            [only] if *only == (self.low..=self.high) => Truth::True,
            _ => Truth::Open,
        }
    }

    /// Whether more tuples can only help to satisfy the comparators.
    pub fn only_gains(&self, comparators: &[Comparator]) -> bool {
        let is_lower =
            |&comparator| matches!(self.along_scale(comparator), Comparator::Greater | Comparator::GreaterEqual);
        self.function != AggregateFunction::Sum && comparators.iter().all(is_lower)
    }

    /// Every value that some choice of the open tuples gives.
    pub fn values(&self, terms: &mut Terms) -> Vec<Value> {
        if !self.is_sum() {
            let mut values: Vec<_> =
                std::iter::once(self.best).chain(self.open.iter().map(|element| element.0)).collect();
            values.dedup();
            return values;
        }
        let mut steps: Vec<i64> =
            self.open.iter().filter_map(|element| terms.as_integer(element.0)).map(i64::abs).collect();
        steps.sort_unstable();
        // Sums are kept as runs of consecutive numbers, so counting stays linear.
        let mut runs = vec![(self.low as i64, self.low as i64)];
        for step in steps {
            runs.extend_from_within(..);
            let half = runs.len() / 2;
            runs[half..].iter_mut().for_each(|run| *run = (run.0 + step, run.1 + step));
            runs.sort();
            runs.dedup_by(|next, run| {
                let joins = next.0 - 1 <= run.1;
                run.1 = if joins { run.1.max(next.1) } else { run.1 };
                joins
            });
        }
        runs.into_iter().flat_map(|(from, to)| from..=to).map(|sum| terms.integer(sum)).collect()
    }
}
