//! Which variable to decide next. Only the order in use is kept up to date.

use super::Solver;
use super::domain::Domain;
use super::heap::Heap;
use super::queue::Queue;
use crate::engine::lit::{Lit, Var};

const SCORE_LIMIT: f32 = 1e25;

#[derive(Clone, Debug)]
pub struct Order {
    pub heap: Heap,
    queue: Queue,
    use_queue: bool,
    increment: f32,
    pub decay: f32,
    pub domain: Option<Domain>,
    variables: usize,
}

impl Default for Order {
    fn default() -> Self {
        let (heap, queue) = Default::default();
        Self { heap, queue, use_queue: false, increment: 1.0, decay: 0.95, domain: None, variables: 1 }
    }
}

impl Order {
    pub fn grow(&mut self, variables: usize) {
        self.heap.grow(variables);
        self.queue.grow(variables);
        (self.variables..variables).for_each(|var| self.heap.insert(Var(var as u32)));
        self.variables = variables;
    }

    pub fn select(&mut self, use_queue: bool) {
        let use_queue = use_queue && self.domain.is_none();
        if use_queue {
            self.queue.rewind();
        } else if self.use_queue {
            Var::range(self.variables).for_each(|var| self.heap.insert(var));
        }
        self.use_queue = use_queue;
    }

    /// Greater for the variable that is decided sooner.
    pub fn rank(&self, var: Var) -> u64 {
        if self.use_queue { self.queue.stamp(var) } else { self.heap.key(var) }
    }

    /// Favours the variables of a conflict, which are all assigned.
    pub fn bump(&mut self, vars: &mut [Var]) {
        if self.use_queue {
            vars.sort_unstable_by_key(|&var| self.queue.stamp(var));
            vars.iter().for_each(|&var| self.queue.move_to_front(var));
            return;
        }
        let mut highest = self.increment;
        for &var in vars.iter() {
            let factor = self.domain.as_ref().map_or(1.0, |domain| domain.factor(var));
            highest = highest.max(self.heap.raise_score(var, self.increment * factor));
        }
        self.increment /= self.decay;
        if highest > SCORE_LIMIT {
            self.heap.scale_scores(1.0 / SCORE_LIMIT);
            self.increment /= SCORE_LIMIT;
        }
    }

    /// Takes back the literals that stood on the trail from `start` on.
    #[inline]
    pub fn reopen(&mut self, lits: &[Lit], start: usize) {
        if self.use_queue {
            self.queue.reopen(lits.iter().map(|lit| lit.var()));
        } else {
            lits.iter().for_each(|lit| self.heap.insert(lit.var()));
        }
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
        let is_open = |var: Var| self.trail.is_open(var) && self.roles[var] != super::Role::Eliminated;
        if self.order.use_queue {
            return self.order.queue.first(is_open);
        }
        if let Some(domain) = &mut self.order.domain {
            domain.update(&self.trail.lits, &mut self.order.heap);
        }
        while !is_open(self.order.heap.peek()?) {
            self.order.heap.pop();
        }
        self.order.heap.peek()
    }

    pub(super) fn next_decision(&mut self) -> Option<Lit> {
        let var = self.next_variable()?;
        let advised = self.order.domain.as_ref().and_then(|domain| domain.sign(var));
        Some(var.with_value(advised.unwrap_or_else(|| self.phases.guess(var, self.restarts.stable))))
    }

    /// Sets the order before the first conflict: variables with short clauses on both sides first. A seed other
    /// than 0 perturbs it.
    pub fn seed_order(&mut self, seed: u64) {
        self.random.seed(seed);
        let occurrences = |lit: Lit| {
            let spans = &self.watches.spans[lit];
            (spans.binaries.len + spans.triggers().len) as f32
        };
        let mut vars: Vec<_> = Var::range(self.variables()).collect();
        for &var in &vars {
            let (positive, negative) = (occurrences(var.positive()), occurrences(!var.positive()));
            let noise = if seed == 0 { 1.0 } else { 1.0 + 0.2 * self.random.f32() };
            let score = match crate::knob!("INIT", 1) as u32 {
                1 => positive * negative * 16.0 + positive + negative + 1.0,
                2 => var.0 as f32,
                _ => (self.variables() as u32 - var.0) as f32,
            } * noise;
            self.order.heap.raise_score(var, score * 1e-12);
        }
        vars.sort_unstable_by_key(|&var| (self.order.heap.key(var), !var.0));
        vars.iter().for_each(|&var| self.order.queue.move_to_front(var));
        self.order.queue.rewind();
    }
}
