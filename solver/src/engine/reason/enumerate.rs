//! Enumeration by a depth-first walk over decisions, which needs no memory for the answer sets found.
//!
//! The solver's path is the branch being searched. After a model, the path is extended by decisions that fix every
//! distinguishing variable as in that model, and its last open step is flipped. Learnt clauses do not depend on the
//! path, so threads share them; an idle thread gets the other side of a busy thread's first open step.

use std::sync::PoisonError;
use std::sync::atomic::Ordering::Relaxed;

use super::worker::Worker;
use crate::engine::cdcl::Status;
use crate::engine::lit::Lit;
use crate::lock::lock;

impl Worker<'_, '_> {
    pub fn enumerate(&mut self) {
        self.solver.set_premises([]);
        while !self.shared.is_stopped() && !self.shared.claimed.load(Relaxed) {
            match self.search(u64::MAX) {
                Status::Inconsistent | Status::Refuted => return self.shared.finish(),
                Status::Model if !self.shared.claimed.swap(true, Relaxed) => self.walk(Status::Model),
                Status::Model | Status::Paused => {}
            }
        }
        while let Some(part) = self.wait_for_part() {
            self.solver.truncate_path(0);
            part.into_iter().for_each(|lit| self.solver.extend_path(lit));
            self.walk(Status::Paused);
        }
    }

    /// Reports every answer set under the present path, given the result of the last search.
    fn walk(&mut self, mut status: Status) {
        // For each step of the path, whether its other side is still to be searched.
        let mut open = vec![false; self.solver.path().len()];
        loop {
            match status {
                Status::Model => {
                    let is_last = self.shared.threads == 1 && self.is_forced() && !open.contains(&true);
                    self.shared.report(&mut lock(&self.shared.answers), &self.model(), is_last);
                    if self.shared.is_stopped() {
                        return;
                    }
                    self.pin_model();
                    open.resize(self.solver.path().len(), true);
                }
                Status::Refuted => open.truncate(self.solver.trail.level() as usize + 1),
                Status::Inconsistent => return,
                Status::Paused if self.shared.is_stopped() => return,
                Status::Paused => {}
            }
            if status != Status::Paused {
                let Some(step) = open.iter().rposition(|&is_open| is_open) else { return };
                let flipped = !self.solver.path()[step];
                self.solver.truncate_path(step);
                self.solver.extend_path(flipped);
                open.truncate(step);
                open.push(false);
            }
            if self.shared.demand.load(Relaxed) > 0 {
                self.give_part_away(&mut open);
            }
            status = self.search(u64::MAX);
        }
    }

    /// Whether the model on the trail is the only one under the path.
    fn is_forced(&self) -> bool {
        let keeps_count = self.task.enumerates || self.solver.statistics.eliminated_variables == 0;
        keeps_count && self.solver.trail.level() as usize == self.solver.path().len()
    }

    fn distinguishes(&self, lit: Lit) -> bool {
        self.task.distinguishing.get(lit.var().0 as usize) == Some(&true)
    }

    /// The distinguishing literals on the levels above the path.
    fn beyond_path(&self) -> impl Iterator<Item = Lit> {
        let trail = &self.solver.trail;
        let start = trail.levels.get(self.solver.path().len()).map_or(trail.lits.len(), |level| level.start as usize);
        trail.lits[start..].iter().copied().filter(|&lit| self.distinguishes(lit))
    }

    /// Extends the path until it implies the values that the model on the trail gives the distinguishing variables.
    fn pin_model(&mut self) {
        for level in self.solver.path().len() as u32..self.solver.trail.level() {
            let decision = self.solver.trail.decision(level + 1);
            if !self.distinguishes(decision) {
                break;
            }
            self.solver.extend_path(decision);
        }
        let rest: Vec<_> = self.beyond_path().collect();
        self.solver.backtrack(self.solver.path().len() as u32);
        for lit in rest {
            if !self.solver.trail.is_true(lit) {
                self.solver.extend_path(lit);
                self.solver.decide(lit);
                self.propagate().expect("a part of a model has no conflict");
            }
        }
    }

    fn give_part_away(&mut self, open: &mut Vec<bool>) {
        if !open.contains(&true) {
            let Some(lit) = self.beyond_path().next() else { return };
            self.solver.truncate_path(open.len());
            self.solver.extend_path(lit);
            open.push(true);
        }
        let step = open.iter().position(|&is_open| is_open).expect("an open step");
        open[step] = false;
        let mut part = self.solver.path()[..=step].to_vec();
        part[step] = !part[step];
        let mut parts = lock(&self.shared.parts);
        parts.waiting.push(part);
        self.shared.demand.store(parts.idle.saturating_sub(parts.waiting.len()), Relaxed);
        self.shared.parts_changed.notify_one();
    }

    fn wait_for_part(&self) -> Option<Vec<Lit>> {
        let mut parts = lock(&self.shared.parts);
        parts.idle += 1;
        while !self.shared.is_stopped() {
            let part = parts.waiting.pop();
            parts.idle -= usize::from(part.is_some());
            self.shared.demand.store(parts.idle.saturating_sub(parts.waiting.len()), Relaxed);
            if part.is_some() {
                return part;
            }
            if parts.idle == self.shared.threads {
                drop(parts);
                self.shared.finish();
                break;
            }
            parts = self.shared.parts_changed.wait(parts).unwrap_or_else(PoisonError::into_inner);
        }
        None
    }
}
