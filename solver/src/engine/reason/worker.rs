//! One thread's search, cut into slices between which it looks at the outside.

use std::sync::atomic::Ordering::Relaxed;

use super::Task;
use super::shared::Shared;
use crate::engine::cdcl::{Conflict, Solver, Status};
use crate::engine::theory::Stability;
use crate::engine::{EnumMode, Model};
use crate::lock::lock;

/// A thread that is too busy to fetch its mail gets no more than this.
const MAILBOX_SIZE: usize = 20_000;

pub struct Worker<'a, 'r> {
    pub index: usize,
    pub solver: &'a mut Solver,
    theory: &'a mut Stability,
    pub task: &'a Task<'a>,
    pub shared: &'a Shared<'a, 'r>,
    /// The ticks at the end of the current slice, and the conflicts at its start.
    slice_end: u64,
    conflicts_told: u64,
}

impl<'a, 'r> Worker<'a, 'r> {
    pub fn new(
        index: usize,
        solver: &'a mut Solver,
        theory: &'a mut Stability,
        task: &'a Task<'a>,
        shared: &'a Shared<'a, 'r>,
    ) -> Self {
        Self { index, solver, theory, task, shared, slice_end: 0, conflicts_told: 0 }
    }

    pub fn run(&mut self) {
        if self.task.optimizes && !self.optimize() {
            return;
        }
        match self.task.options.enum_mode {
            EnumMode::AnswerSets => self.enumerate(),
            EnumMode::Brave => self.find_consequences(true),
            EnumMode::Cautious => self.find_consequences(false),
            EnumMode::DomainRecord => self.enumerate_preferred(),
        }
    }

    /// Searches until there is a result, the slice ends or `ticks` reaches `limit`.
    pub fn search(&mut self, limit: u64) -> Status {
        if self.solver.ticks >= self.slice_end {
            self.exchange();
            self.slice_end = self.solver.ticks + self.solver.tuning.slice;
        }
        self.solver.search(self.theory, limit.min(self.slice_end))
    }

    /// Searches until there is a result, the whole search is stopped or `ticks` reaches `limit`.
    pub fn search_through(&mut self, limit: u64) -> Status {
        loop {
            let status = self.search(limit);
            if status != Status::Paused || self.solver.ticks >= limit || self.shared.is_stopped() {
                return status;
            }
        }
    }

    pub fn propagate(&mut self) -> Result<(), Conflict> {
        self.solver.propagate_with(self.theory)
    }

    /// The model on the trail, which is optimal if that was asked for.
    pub fn model(&self) -> Model<'_> {
        let mut model = Model::new(self.solver, self.task.statements);
        model.optimal = self.task.optimizes;
        model
    }

    fn exchange(&mut self) {
        let conflicts = self.solver.statistics.conflicts;
        self.shared.monitor.conflicts.fetch_add(conflicts - self.conflicts_told, Relaxed);
        self.conflicts_told = conflicts;
        if self.shared.threads == 1 {
            return;
        }
        self.solver.offer_units();
        let sharing = &mut self.solver.sharing;
        for (index, mailbox) in self.shared.mail.iter().enumerate() {
            let mut mailbox = lock(mailbox);
            if index == self.index {
                sharing.inbox.append(&mut mailbox);
            } else if mailbox.len() < MAILBOX_SIZE {
                mailbox.extend_from_slice(&sharing.outbox);
            }
        }
        sharing.outbox.clear();
    }
}

/// A thread ends only when the search does, also by a panic; the others must not wait for it.
impl Drop for Worker<'_, '_> {
    fn drop(&mut self) {
        self.shared.stop();
    }
}
