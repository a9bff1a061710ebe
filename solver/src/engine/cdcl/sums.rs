//! Native propagation of inequalities, with reasons worked out only when asked for.
//!
//! Invariant: a sum's slack is its capacity less the weights of its `fallen` terms, and every term before `scanned`
//! is assigned. Backtracking restores both from the log of changes.

use super::trail::{Level, Reason, Trail};
use super::watches::Trigger;
use super::{Conflict, Solver};
use crate::engine::inequality::{Inequality, Shape};
use crate::engine::lit::{Lit, Weight};

/// Stands for the term in the triggers of a sum that allows one false literal. Those need no counting.
const ALL_BUT_ONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
pub struct SumRef(u32);

#[derive(Clone, Debug, Default)]
struct Sum {
    slack: Weight,
    /// The weight of the term at `scanned`: nothing follows while the slack is at least this.
    threshold: Weight,
    /// A literal that satisfies the sum alone, or false.
    escape: Lit,
    scanned: u32,
    fallen: Vec<u32>,
    inequality: Inequality,
    /// The slack when no literal is false.
    capacity: Weight,
    /// Whether the owner may still tighten it, so that it must keep its form.
    adjustable: bool,
    all_but_one: bool,
}

impl Sum {
    fn scan_from(&mut self, term: u32) {
        self.scanned = term;
        let inside = (term as usize) < self.inequality.lits.len();
        self.threshold = if inside { self.inequality.weight(term as usize) } else { 0 };
    }

    /// Visits early false literals that together weigh more than `allowance`, until `visit` returns false.
    #[inline]
    fn explain(&self, allowance: Weight, mut visit: impl FnMut(Lit) -> bool) -> bool {
        let (mut excess, mut needed) = (-allowance - 1, 0);
        while excess < 0 {
            excess += self.inequality.weight(self.fallen[needed] as usize);
            needed += 1;
        }
        self.fallen[..needed].iter().rev().all(|&term| {
            let weight = self.inequality.weight(term as usize);
            let spare = weight <= excess;
            excess -= if spare { weight } else { 0 };
            spare || visit(self.inequality.lits[term as usize])
        })
    }
}

#[derive(Clone, Debug, Default)]
pub struct Sums {
    all: Vec<Sum>,
    /// For each fallen term, its sum and what that had scanned before.
    pub changes: Vec<(u32, u32)>,
    /// The terms that sums have made true.
    pub implied: Vec<Trigger>,
}

impl Sums {
    #[inline]
    pub fn fire(
        &mut self,
        trigger: Trigger,
        lit: Lit,
        trail: &mut Trail,
        conflict: &mut Vec<Lit>,
    ) -> Result<(), Conflict> {
        let sum = &mut self.all[trigger.sum as usize];
        if trigger.term == ALL_BUT_ONE {
            for &other in &sum.inequality.lits {
                if trail.is_open(other.var()) {
                    trail.assign(other, Reason::Binary(lit));
                } else if trail.is_false(other) && other != lit {
                    return Conflict::of(conflict, &[lit, other]);
                }
            }
        } else if !trail.is_true(sum.escape) {
            self.changes.push((trigger.sum, sum.scanned));
            sum.fallen.push(trigger.term);
            sum.slack -= sum.inequality.weight(trigger.term as usize);
            if sum.slack < sum.threshold {
                return self.enforce(trigger.sum, trail, conflict);
            }
        }
        Ok(())
    }

    /// Makes true every open term that weighs more than the slack.
    fn enforce(&mut self, index: u32, trail: &mut Trail, conflict: &mut Vec<Lit>) -> Result<(), Conflict> {
        let sum = &mut self.all[index as usize];
        if sum.slack < 0 {
            conflict.clear();
            sum.explain(sum.capacity, |lit| {
                conflict.push(lit);
                true
            });
            return Err(Conflict);
        }
        let mut term = sum.scanned as usize;
        while term < sum.inequality.lits.len() && sum.inequality.weight(term) > sum.slack {
            let lit = sum.inequality.lits[term];
            if trail.is_open(lit.var()) {
                trail.assign(lit, Reason::Sum(self.implied.len() as u32));
                self.implied.push(Trigger { sum: index, term: term as u32 });
            }
            term += 1;
        }
        sum.scan_from(term as u32);
        Ok(())
    }

    pub fn undo(&mut self, level: Level) {
        for (index, scanned) in self.changes.drain(level.sum_changes as usize..).rev() {
            let sum = &mut self.all[index as usize];
            let term = sum.fallen.pop().expect("each change is a fallen term");
            sum.slack += sum.inequality.weight(term as usize);
            if scanned != sum.scanned {
                sum.scan_from(scanned);
            }
        }
        self.implied.truncate(level.sum_implied as usize);
    }

    /// Visits the reason of the term at this place in `implied`, until `visit` returns false.
    #[inline]
    pub fn explain(&self, place: u32, visit: impl FnMut(Lit) -> bool) -> bool {
        let Trigger { sum, term } = self.implied[place as usize];
        let sum = &self.all[sum as usize];
        sum.explain(sum.capacity - sum.inequality.weight(term as usize), visit)
    }

    pub fn inequalities(&self) -> impl Iterator<Item = &Inequality> {
        self.all.iter().map(|sum| &sum.inequality).filter(|inequality| !inequality.lits.is_empty())
    }
}

impl Solver {
    /// Adds an inequality in the cheapest form that propagates it fully. Returns to level 0.
    pub fn add_inequality(&mut self, inequality: &Inequality) {
        self.settle();
        let inequality = inequality.substituted(|lit| self.trail.simplified(lit));
        let lits = &inequality.lits;
        match inequality.shape() {
            Shape::Constant(true) => {}
            Shape::Constant(false) | Shape::Any => self.add_clause(lits),
            Shape::All => lits.iter().for_each(|&lit| self.add_clause(&[lit])),
            Shape::AllButOne if lits.len() <= self.tuning.pairwise_limit => {
                for (position, &first) in lits.iter().enumerate() {
                    lits[..position].iter().for_each(|&second| self.add_clause(&[first, second]));
                }
            }
            shape => {
                let escape = if inequality.weight(0) >= inequality.bound { lits[0] } else { Lit::FALSE };
                self.attach_sum(Sum { inequality, escape, all_but_one: shape == Shape::AllButOne, ..Sum::default() });
            }
        }
    }

    /// Requires that the true ones of `terms` weigh at most `limit`. The terms are as `merge_terms` leaves them.
    pub fn add_limit(&mut self, terms: &[(Lit, Weight)], mut limit: Weight) -> SumRef {
        self.settle();
        let mut inequality = Inequality::default();
        for &(lit, weight) in terms {
            if self.trail.is_open(lit.var()) {
                inequality.lits.push(!lit);
                inequality.weights.extend((weight > 1).then_some(weight));
            } else if self.trail.is_true(lit) {
                limit -= weight;
            }
        }
        inequality.bound = inequality.total() - limit;
        self.attach_sum(Sum { inequality, escape: Lit::FALSE, adjustable: true, ..Sum::default() })
    }

    pub fn lower_limit(&mut self, limit: SumRef, amount: Weight) {
        self.settle();
        let sum = &mut self.sums.all[limit.0 as usize];
        sum.inequality.bound += amount;
        sum.capacity -= amount;
        sum.slack -= amount;
        self.inconsistent |= self.sums.enforce(limit.0, &mut self.trail, &mut self.conflict).is_err();
    }

    /// Removes a limit that the other constraints imply.
    pub fn remove_limit(&mut self, limit: SumRef) {
        self.settle();
        for lit in std::mem::take(&mut self.sums.all[limit.0 as usize]).inequality.lits {
            self.watches.retain_triggers(lit, |trigger| trigger.sum != limit.0);
        }
    }

    fn attach_sum(&mut self, mut sum: Sum) -> SumRef {
        let index = self.sums.all.len() as u32;
        sum.capacity = sum.inequality.total() - sum.inequality.bound;
        sum.slack = sum.capacity;
        for (term, &lit) in sum.inequality.lits.iter().enumerate() {
            let term = if sum.all_but_one { ALL_BUT_ONE } else { term as u32 };
            self.watches.add_trigger(lit, Trigger { sum: index, term });
        }
        self.sums.all.push(sum);
        self.inconsistent |= self.sums.enforce(index, &mut self.trail, &mut self.conflict).is_err();
        SumRef(index)
    }

    /// Rewrites the sums that have a fixed literal: many are then satisfied, or a clause, or at-most-one.
    pub(super) fn simplify_sums(&mut self) {
        self.settle();
        let mut changed = Vec::new();
        for sum in self.sums.all.iter_mut().filter(|sum| !sum.adjustable) {
            if sum.inequality.lits.iter().any(|lit| !self.trail.is_open(lit.var())) {
                changed.push(std::mem::take(sum).inequality);
            }
        }
        if changed.is_empty() {
            return;
        }
        for lit in Lit::range(self.variables()) {
            self.watches
                .retain_triggers(lit, |trigger| !self.sums.all[trigger.sum as usize].inequality.lits.is_empty());
        }
        changed.into_iter().for_each(|inequality| self.add_inequality(&inequality));
    }
}
