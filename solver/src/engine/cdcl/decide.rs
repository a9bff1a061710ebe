//! Which variable to decide next: by scores in stable mode, and by the latest conflict in focused mode.
//!
//! Only the order in use is kept up to date.

use super::domain::Domain;
use super::heap::Heap;
use super::queue::Queue;
use super::{Role, Solver};
use crate::engine::lit::{Lit, Var};

const DECAY: f32 = 0.95;
const SCORE_LIMIT: f32 = 1e25;

/// Keeps the first scores below that of a single conflict.
const INITIAL_SCALE: f32 = 1e-12;

#[derive(Clone, Debug)]
pub struct Order {
    /// Holds every open variable, and some assigned ones.
    pub heap: Heap,
    queue: Queue,
    use_queue: bool,
    increment: f32,
    pub domain: Option<Domain>,
}

impl Default for Order {
    fn default() -> Self {
        Self { heap: Heap::default(), queue: Queue::default(), use_queue: false, increment: 1.0, domain: None }
    }
}

impl Order {
    pub fn grow(&mut self, variables: usize) {
        self.heap.grow(variables);
        self.queue.grow(variables);
    }

    /// The domain heuristic always needs the heap.
    pub fn select(&mut self, stable: bool, variables: usize) {
        self.use_queue = !stable && self.domain.is_none();
        self.queue.rewind();
        Var::range(variables).for_each(|var| self.heap.insert(var));
    }

    /// Greater for the variable that is decided sooner.
    pub fn rank(&self, var: Var) -> u64 {
        if self.use_queue { self.queue.stamp(var) } else { self.heap.key(var) }
    }

    /// Favours the variables of a conflict, which are all assigned.
    pub fn bump(&mut self, vars: &mut [Var]) {
        if self.use_queue {
            vars.sort_unstable_by_key(|&var| self.queue.stamp(var));
            return vars.iter().for_each(|&var| self.queue.move_to_front(var));
        }
        let mut highest = self.increment;
        for &var in vars.iter() {
            let factor = self.domain.as_ref().map_or(1.0, |domain| domain.factor(var));
            highest = highest.max(self.heap.raise_score(var, self.increment * factor));
        }
        self.increment /= DECAY;
        if highest > SCORE_LIMIT {
            self.heap.scale_scores(1.0 / SCORE_LIMIT);
            self.increment /= SCORE_LIMIT;
        }
    }

    /// Takes back the literals that stood on the trail from `start` on.
    #[inline]
    pub fn reopen(&mut self, lits: &[Lit], start: usize) {
        if self.use_queue {
            return self.queue.reopen(lits.iter().map(|lit| lit.var()));
        }
        lits.iter().for_each(|lit| self.heap.insert(lit.var()));
        if let Some(domain) = &mut self.domain {
            domain.undo(start, &mut self.heap);
        }
    }
}

impl Solver {
    /// The open variable that comes first in the order.
    pub(super) fn next_variable(&mut self) -> Option<Var> {
        if self.trail.lits.len() + self.statistics.eliminated_variables as usize == self.variables() {
            return None;
        }
        let is_open = |var: Var| self.trail.is_open(var) && self.roles[var] != Role::Eliminated;
        if self.order.use_queue {
            return self.order.queue.first(is_open);
        }
        if let Some(domain) = &mut self.order.domain {
            domain.update(&self.trail.lits, &mut self.order.heap);
        }
        loop {
            let var = self.order.heap.peek()?;
            if is_open(var) {
                return Some(var);
            }
            self.order.heap.pop();
        }
    }

    pub(super) fn next_decision(&mut self) -> Option<Lit> {
        let var = self.next_variable()?;
        let advised = self.order.domain.as_ref().and_then(|domain| domain.sign(var));
        Some(var.with_value(advised.unwrap_or_else(|| self.phases.guess(var, self.restarts.is_stable()))))
    }

    /// Sets the order before the first conflict: variables that propagate much with either value go first. A seed
    /// other than 0 perturbs it.
    pub fn seed_order(&mut self, seed: u64) {
        let mut random = fastrand::Rng::with_seed(seed);
        let occurrences = |lit: Lit| {
            let spans = &self.watches.spans[lit];
            (spans.binaries.len + spans.triggers().len) as f32
        };
        for var in Var::range(self.variables()) {
            let (positive, negative) = (occurrences(var.positive()), occurrences(!var.positive()));
            let noise = if seed == 0 { 1.0 } else { 1.0 + 0.2 * random.f32() };
            let score = 16.0 * positive * negative + positive + negative + 1.0;
            self.order.heap.raise_score(var, score * noise * INITIAL_SCALE);
        }
        let mut vars: Vec<_> = Var::range(self.variables()).collect();
        vars.sort_unstable_by_key(|&var| (self.order.heap.key(var), !var.0));
        vars.into_iter().for_each(|var| self.order.queue.move_to_front(var));
        self.order.select(self.restarts.is_stable(), self.variables());
    }
}
