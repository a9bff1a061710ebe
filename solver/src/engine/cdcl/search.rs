//! The main loop, the assumptions that it works under, and the schedule of everything that interrupts it.

use super::trail::Reason;
use super::{Conflict, Elimination, Solver, Theory};
use crate::engine::lit::Lit;
use crate::engine::tuning::Tuning;

/// The shares of the search's ticks that go to simplification.
const PROBE_PERCENT: u64 = 2;
const VIVIFY_PERCENT: u64 = 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The trail is a model.
    Model,
    /// There is no model, whatever is assumed.
    Inconsistent,
    /// The premises have no model; or the path has none, up to and including the literal after the current level.
    Refuted,
    /// The ticks ran out. Another call goes on from here.
    Paused,
}

/// When each technique runs next.
#[derive(Clone, Debug, Default)]
pub struct Schedule {
    reduce_at: u64,
    reductions: u64,
    rephase_at: u64,
    rephases: u64,
    inprocess_at: u64,
    inprocessings: u64,
    /// The ticks at the end of the last inprocessing.
    inprocessed: u64,
    eliminated: u64,
    pub eliminations: u64,
    /// The ticks and the fixed literals at the last sweep.
    pub swept: (u64, usize),
    pub next_probe: u32,
    /// The premise that was found false.
    failed_premise: Option<Lit>,
}

impl Schedule {
    pub fn new(tuning: &Tuning) -> Self {
        Self {
            reduce_at: tuning.reduce_interval,
            rephase_at: tuning.rephase_interval,
            inprocess_at: tuning.inprocess_interval,
            ..Self::default()
        }
    }
}

impl Solver {
    /// Searches until there is a result or `ticks` reaches `limit`.
    pub fn search(&mut self, theory: &mut impl Theory, limit: u64) -> Status {
        let mut conflicts = self.statistics.conflicts;
        while !self.inconsistent {
            let step = self.propagate_with(theory).and_then(|()| self.advance(theory, limit, &mut conflicts));
            match step {
                Ok(Some(status)) => return status,
                Ok(None) => {}
                Err(Conflict) if self.resolve_conflict() => {}
                Err(Conflict) if self.inconsistent => {}
                Err(Conflict) => return Status::Refuted,
            }
        }
        Status::Inconsistent
    }

    pub fn propagate_with(&mut self, theory: &mut impl Theory) -> Result<(), Conflict> {
        loop {
            self.propagate()?;
            let assigned = self.trail.lits.len();
            theory.propagate(self)?;
            if self.trail.lits.len() == assigned {
                return Ok(());
            }
        }
    }

    /// Takes one step from a propagated assignment. `conflicts` is the count when the schedule was last looked at.
    fn advance(
        &mut self,
        theory: &mut impl Theory,
        limit: u64,
        conflicts: &mut u64,
    ) -> Result<Option<Status>, Conflict> {
        let level = self.trail.level();
        if *conflicts != self.statistics.conflicts || level == 0 {
            *conflicts = self.statistics.conflicts;
            self.maintain();
            if self.inconsistent || self.trail.announced < self.trail.lits.len() && self.trail.level() == 0 {
                self.inconsistent = self.inconsistent || self.propagate_with(theory).is_err();
            }
            if self.inconsistent {
                return Ok(None);
            }
        }
        if self.trail.level() < self.assumed_levels() {
            return self.assume_next();
        }
        let Some(decision) = self.next_decision() else {
            return Ok(Some(if theory.accepts(self, limit)? { Status::Model } else { Status::Paused }));
        };
        if self.ticks >= limit {
            return Ok(Some(Status::Paused));
        }
        self.statistics.choices += 1;
        self.decide(decision);
        Ok(None)
    }

    /// Learns from the conflict. False if it needs no decision.
    fn resolve_conflict(&mut self) -> bool {
        self.statistics.conflicts += 1;
        let level = self.conflict.iter().map(|&lit| self.trail.level_of(lit)).max().unwrap_or(0);
        self.backtrack(level);
        self.inconsistent = level == 0;
        if level <= u32::from(!self.premises.is_empty()) {
            self.lemmas.clear();
            return false;
        }
        if self.restarts.is_stable() {
            self.phases.consider(&self.trail.lits[..self.trail.levels[level as usize - 1].start as usize]);
        }
        self.learn();
        true
    }

    pub(super) fn assumed_levels(&self) -> u32 {
        self.path.len() as u32 + u32::from(!self.premises.is_empty())
    }

    fn assume_next(&mut self) -> Result<Option<Status>, Conflict> {
        if let Some(&lit) = self.path.get(self.trail.level() as usize) {
            if self.trail.is_false(lit) {
                return Ok(Some(Status::Refuted));
            }
            self.open_level();
            if !self.trail.is_true(lit) {
                self.trail.assign(lit, Reason::Decision);
            }
            return Ok(None);
        }
        self.open_level();
        for position in 0..self.premises.len() {
            let premise = self.premises[position];
            if self.trail.is_false(premise) {
                self.schedule.failed_premise = Some(premise);
                return Ok(Some(Status::Refuted));
            }
            if !self.trail.is_true(premise) {
                self.trail.assign(premise, Reason::Decision);
                self.propagate()?;
            }
        }
        Ok(None)
    }

    /// Assumes frozen literals in the searches to come. After `Refuted`, call this again before the next search.
    pub fn set_premises(&mut self, premises: impl IntoIterator<Item = Lit>) {
        self.backtrack(0);
        self.path.clear();
        self.premises.clear();
        self.premises.extend(premises);
        self.schedule.failed_premise = None;
    }

    /// After `Refuted`: some premises that have no model together.
    pub fn core(&mut self) -> Vec<Lit> {
        let failed = self.schedule.failed_premise;
        let false_lits = failed.map_or_else(|| self.conflict.clone(), |premise| vec![premise]);
        let mut core = self.decisions_behind(&false_lits);
        core.extend(failed);
        core
    }

    pub fn path(&self) -> &[Lit] {
        &self.path
    }

    /// Appends to the path. If the level for `lit` exists already, `lit` must be its decision.
    pub fn extend_path(&mut self, lit: Lit) {
        self.path.push(lit);
    }

    pub fn truncate_path(&mut self, len: usize) {
        self.backtrack(len as u32);
        self.path.truncate(len);
    }

    /// Runs whatever is due. Literals may be left to propagate only on level 0.
    fn maintain(&mut self) {
        let conflicts = self.statistics.conflicts;
        self.switch_mode_if_due();
        if self.restarts.are_due(&self.tuning) {
            self.restart();
            self.import();
        }
        if self.analysis.proxy.is_some() {
            return;
        }
        if conflicts >= self.schedule.reduce_at {
            self.schedule.reductions += 1;
            self.schedule.reduce_at =
                conflicts + (self.tuning.reduce_interval.pow(2) * self.schedule.reductions).isqrt();
            self.reduce();
        }
        if conflicts >= self.schedule.rephase_at && self.restarts.is_stable() {
            self.schedule.rephases += 1;
            self.schedule.rephase_at = conflicts + self.tuning.rephase_interval * self.schedule.rephases;
            self.backtrack(self.assumed_levels());
            self.phases.reset();
        }
        if conflicts >= self.schedule.inprocess_at {
            self.schedule.inprocessings += 1;
            self.schedule.inprocess_at =
                conflicts + (self.tuning.inprocess_interval.max(1).pow(2) * self.schedule.inprocessings).isqrt();
            self.inprocess();
        }
        let delay = (self.tuning.eliminate_delay * self.size()).max(1) << (2 * self.schedule.eliminations).min(24);
        if self.elimination != Elimination::Off && self.ticks >= self.schedule.eliminated + delay {
            let effort = self.tuning.minimum_effort + (self.ticks - self.schedule.eliminated) * 3;
            self.eliminate(effort);
            self.schedule.eliminated = self.ticks;
        }
    }

    /// Roughly the words that a pass over all clauses reads.
    pub(super) fn size(&self) -> u64 {
        u64::from(self.first_learnt.0) + (self.watches.binaries.0.len() + self.variables()) as u64
    }

    fn inprocess(&mut self) {
        let searched = self.ticks - self.schedule.inprocessed;
        let effort = |percent: u64| self.tuning.minimum_effort + searched * percent / 100;
        let (probing, vivifying) = (effort(PROBE_PERCENT), effort(VIVIFY_PERCENT));
        self.probe(probing);
        self.vivify(vivifying);
        let (ticks, fixed) = self.schedule.swept;
        if self.trail.fixed() > fixed && self.ticks - ticks >= self.tuning.eliminate_delay * self.size() {
            self.sweep();
        }
        self.schedule.inprocessed = self.ticks;
    }
}
