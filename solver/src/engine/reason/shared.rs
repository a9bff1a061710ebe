//! What the threads have in common: the answers so far, the clauses that they pass on, and the work left.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Condvar, Mutex, PoisonError};

use super::Task;
use crate::engine::cdcl::Learnt;
use crate::engine::lit::{Lit, Weight};
use crate::engine::{Model, Monitor, Outcome};
use crate::lock::lock;

pub type Report<'a> = &'a mut (dyn FnMut(&Model<'_>) -> ControlFlow<()> + Send);

pub struct Answers<'a> {
    report: Report<'a>,
    pub outcome: Outcome,
    /// The least costs so far, and the values of the variables in an answer set that has them.
    pub best: Option<Vec<Weight>>,
    pub best_values: Vec<bool>,
    /// How many levels of `best` are proved optimal.
    pub optimal_levels: usize,
    /// The brave or cautious consequences so far.
    pub estimate: Option<Vec<bool>>,
}

/// The parts of an enumeration that wait for a thread.
#[derive(Default)]
pub struct Parts {
    pub waiting: Vec<Vec<Lit>>,
    pub idle: usize,
}

pub struct Shared<'a, 'r> {
    pub monitor: &'a Monitor,
    pub threads: usize,
    wanted: u64,
    counts_only_optimal: bool,
    stopped: AtomicBool,
    pub answers: Mutex<Answers<'r>>,
    /// By thread: the clauses that it has not fetched.
    pub mail: Vec<Mutex<Vec<Learnt>>>,
    /// A thread has found the first answer set of an enumeration, and with it owns all the work.
    pub claimed: AtomicBool,
    pub parts: Mutex<Parts>,
    pub parts_changed: Condvar,
    /// Idle threads less waiting parts.
    pub demand: AtomicUsize,
}

impl<'a, 'r> Shared<'a, 'r> {
    pub fn new(task: &Task<'_>, monitor: &'a Monitor, report: Report<'r>, threads: usize) -> Self {
        let outcome = Outcome::default();
        let answers =
            Answers { report, outcome, best: None, best_values: Vec::new(), optimal_levels: 0, estimate: None };
        Self {
            monitor,
            threads,
            wanted: task.options.models,
            counts_only_optimal: task.optimizes && !task.ends_at_optimum,
            stopped: AtomicBool::new(false),
            answers: Mutex::new(answers),
            mail: (0..threads).map(|_| Mutex::default()).collect(),
            claimed: AtomicBool::new(false),
            parts: Mutex::default(),
            parts_changed: Condvar::new(),
            demand: AtomicUsize::new(0),
        }
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped.load(Relaxed) || self.monitor.interrupt.load(Relaxed)
    }

    pub fn stop(&self) {
        self.stopped.store(true, Relaxed);
        // Under the lock, so that no thread is between its look at the flag and its wait.
        let _parts = lock(&self.parts);
        self.parts_changed.notify_all();
    }

    /// Ends the search because nothing is left to find. That does not count once an answer may have been dropped.
    pub fn finish(&self) {
        let mut answers = lock(&self.answers);
        answers.outcome.exhausted |= !self.stopped.load(Relaxed);
        self.stop();
    }

    /// Hands a model to the caller, unless the search has ended. `is_last` says that no other is left.
    pub fn report(&self, answers: &mut Answers<'_>, model: &Model<'_>, is_last: bool) {
        if self.stopped.load(Relaxed) {
            return;
        }
        let outcome = &mut answers.outcome;
        outcome.models += 1;
        outcome.optimal_models += u64::from(model.optimal);
        outcome.exhausted = is_last;
        self.monitor.models.store(outcome.models, Relaxed);
        if !model.costs.is_empty() {
            outcome.bounds.upper.clone_from(&model.costs);
            lock(&self.monitor.bounds).upper.clone_from(&model.costs);
        }
        let counted = if self.counts_only_optimal { outcome.optimal_models } else { outcome.models };
        if (answers.report)(model).is_break() || (counted == self.wanted && counted > 0) {
            self.stop();
        }
    }

    pub fn into_outcome(self) -> Outcome {
        self.answers.into_inner().unwrap_or_else(PoisonError::into_inner).outcome
    }
}
