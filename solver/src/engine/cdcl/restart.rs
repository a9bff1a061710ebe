//! When to restart. The focused mode restarts as soon as learnt clauses get worse, which suits refutations; the
//! stable mode follows the Luby sequence, which suits finding models. They take turns of equal effort.

use super::Solver;
use crate::engine::tuning::Tuning;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Modes {
    Alternating,
    Focused,
    Stable,
}

#[derive(Clone, Debug)]
pub struct Restarts {
    pub stable: bool,
    modes: Modes,
    recent_glue: f64,
    usual_glue: f64,
    samples: f64,
    /// Conflicts since the last restart.
    conflicts: u64,
    /// Knuth's pair for the Luby sequence; the second is the current term.
    luby: (u64, u64),
    luby_unit: u64,
    turns: u64,
    first_turn_ticks: u64,
    turn_end: u64,
}

impl Restarts {
    pub fn new(tuning: &Tuning) -> Self {
        Self {
            stable: false,
            modes: Modes::Alternating,
            recent_glue: 0.0,
            usual_glue: 0.0,
            samples: 0.0,
            conflicts: 0,
            luby: (1, 1),
            luby_unit: tuning.luby_unit,
            turns: 0,
            first_turn_ticks: 0,
            turn_end: 0,
        }
    }

    pub fn record(&mut self, glue: u32) {
        self.conflicts += 1;
        self.samples += 1.0;
        self.recent_glue += (f64::from(glue) - self.recent_glue) / self.samples.min(33.0);
        self.usual_glue += (f64::from(glue) - self.usual_glue) / self.samples.min(10_000.0);
    }

    pub fn are_due(&self) -> bool {
        if self.stable {
            self.conflicts >= self.luby.1 * self.luby_unit
        } else {
            self.conflicts >= crate::knob!("RMIN", 2) as u64
                && self.recent_glue > crate::knob!("RMARGIN", 1.1) * self.usual_glue
        }
    }
}

impl Solver {
    pub fn set_modes(&mut self, modes: Modes) {
        let modes = match crate::knob!("MODES", 0) as u32 {
            1 => Modes::Focused,
            2 => Modes::Stable,
            _ => modes,
        };
        self.restarts.modes = modes;
        self.enter_mode(modes == Modes::Stable);
    }

    fn enter_mode(&mut self, stable: bool) {
        self.restarts.stable = stable;
        self.restarts.luby = (1, 1);
        self.order.decay = if stable { crate::knob!("SDECAY", 0.95) } else { crate::knob!("FDECAY", 0.92) } as f32;
        self.order.select(!stable && crate::knob!("VMTF", 1) > 0.);
    }

    pub(super) fn switch_mode_if_due(&mut self) {
        let restarts = &mut self.restarts;
        let due = match restarts.turns {
            0 => self.statistics.conflicts >= self.tuning.mode_interval,
            _ => self.ticks >= restarts.turn_end,
        };
        if !due || restarts.modes != Modes::Alternating {
            return;
        }
        if restarts.turns == 0 {
            restarts.first_turn_ticks = self.ticks;
        }
        restarts.turns += 1;
        restarts.turn_end = self.ticks + restarts.first_turn_ticks * (restarts.turns / 2 + 1).pow(2);
        self.backtrack(self.assumed_levels());
        self.enter_mode(!self.restarts.stable);
    }

    /// Undoes the decisions, but for those that would be made again at once.
    pub(super) fn restart(&mut self) {
        self.statistics.restarts += 1;
        self.restarts.conflicts = 0;
        let (round, term) = self.restarts.luby;
        self.restarts.luby = if round & round.wrapping_neg() == term { (round + 1, 1) } else { (round, 2 * term) };
        let Some(next) = self.next_variable() else { return };
        let (mut level, rank) = (self.assumed_levels(), self.order.rank(next));
        while level < self.trail.level() && self.order.rank(self.trail.decision(level + 1).var()) > rank {
            level += 1;
        }
        self.backtrack(level);
    }
}
