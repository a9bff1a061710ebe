//! When to restart. The focused mode restarts as soon as learnt clauses get worse, which suits refutations; the
//! stable mode follows the Luby sequence, which suits finding models. They take turns of equal effort.

use super::Solver;
use crate::engine::tuning::Tuning;

/// By how much recent glue must exceed the usual for a focused restart.
const MARGIN: f64 = 1.1;

#[derive(Clone, Debug, Default)]
pub struct Restarts {
    stable: bool,
    recent_glue: f64,
    usual_glue: f64,
    samples: f64,
    /// Conflicts since the last restart.
    conflicts: u64,
    /// Restarts in this stable turn.
    luby_index: u64,
    turns: u64,
    first_turn_ticks: u64,
    turn_end: u64,
}

/// The sequence 1, 1, 2, 1, 1, 2, 4, ..., counted from 0.
fn luby(index: u64) -> u64 {
    let mut place = index + 1;
    while !(place + 1).is_power_of_two() {
        place -= (1 << place.ilog2()) - 1;
    }
    place.div_ceil(2)
}

impl Restarts {
    pub fn is_stable(&self) -> bool {
        self.stable
    }

    pub fn record(&mut self, glue: u32) {
        self.conflicts += 1;
        self.samples += 1.0;
        self.recent_glue += (f64::from(glue) - self.recent_glue) / self.samples.min(33.0);
        self.usual_glue += (f64::from(glue) - self.usual_glue) / self.samples.min(10_000.0);
    }

    pub fn are_due(&self, tuning: &Tuning) -> bool {
        if self.stable {
            self.conflicts >= luby(self.luby_index) * tuning.luby_unit
        } else {
            self.conflicts >= tuning.restart_gap && self.recent_glue > MARGIN * self.usual_glue
        }
    }
}

impl Solver {
    /// Makes the first turn a stable one.
    pub fn start_stable(&mut self) {
        self.restarts.stable = true;
        self.order.select(true, self.variables());
    }

    pub(super) fn switch_mode_if_due(&mut self) {
        let restarts = &mut self.restarts;
        if restarts.turns == 0 && self.statistics.conflicts >= self.tuning.mode_interval {
            restarts.first_turn_ticks = self.ticks;
        } else if restarts.turns == 0 || self.ticks < restarts.turn_end {
            return;
        }
        restarts.turns += 1;
        restarts.turn_end = self.ticks + restarts.first_turn_ticks * (restarts.turns / 2 + 1).pow(2);
        (restarts.stable, restarts.luby_index) = (!restarts.stable, 0);
        self.backtrack(self.assumed_levels());
        self.order.select(self.restarts.stable, self.variables());
    }

    /// Undoes the decisions, but for those that would be made again at once.
    pub(super) fn restart(&mut self) {
        self.statistics.restarts += 1;
        self.restarts.conflicts = 0;
        self.restarts.luby_index += 1;
        let Some(next) = self.next_variable() else { return };
        let (order, mut level) = (&self.order, self.assumed_levels());
        while level < self.trail.level() && order.rank(self.trail.decision(level + 1).var()) > order.rank(next) {
            level += 1;
        }
        self.backtrack(level);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn luby_sequence_starts_as_published() {
        assert_eq!(Vec::from_iter((0..15).map(super::luby)), [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }
}
