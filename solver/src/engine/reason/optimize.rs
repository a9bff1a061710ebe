//! Optimization, one level of costs after the other. Model-guided search lowers the upper bound and core-guided
//! search raises the lower one; they take turns on one solver, and the first also uses what the second has rewritten.
//!
//! A level's constraint is `cost + improving <= best`. It only ever gets stronger and leaves the optimal answer sets
//! alone, so everything learnt stays true, in all threads and on later levels.

use super::cores::Rewritten;
use super::exclusive::pay_for_exclusive_groups;
use super::turns::Turns;
use super::worker::Worker;
use crate::engine::cdcl::{Status, SumRef};
use crate::engine::lit::{Lit, Var, Weight};
use crate::engine::{EnumMode, Model, OptStrategy};
use crate::lock::lock;

/// One thread's state on one level.
struct Descent {
    level: usize,
    improving: Lit,
    /// The best cost that the limits below know of.
    upper: Weight,
    limit: SumRef,
    rewritten: Rewritten,
    /// The same limit on the rewritten objective, and the lower bound when it was made.
    rewritten_limit: Option<(SumRef, Weight)>,
    grouped: bool,
    is_optimal: bool,
}

impl Descent {
    fn gap(&self) -> Weight {
        self.upper - self.rewritten.lower
    }
}

impl Worker<'_, '_> {
    /// Returns whether the optimum is proved and the solver, now limited to it, has more to do.
    pub fn optimize(&mut self) -> bool {
        // Under a bound, a first answer set may be as hard to find or to refute as the optimum, and cores must help.
        let limit = self.ceiling().map_or(u64::MAX, |_| self.solver.ticks + self.solver.tuning.optimize_turn);
        while lock(&self.shared.answers).best.is_none() && self.solver.ticks < limit {
            match self.search(limit) {
                Status::Model => self.offer_model(),
                Status::Paused if !self.shared.is_stopped() => {}
                Status::Paused => return false,
                // If another thread's bounds caused this, then there is a best model by now.
                Status::Inconsistent | Status::Refuted if lock(&self.shared.answers).best.is_some() => {}
                Status::Inconsistent | Status::Refuted => {
                    self.shared.finish();
                    return false;
                }
            }
        }
        self.solver.phases.forgetful ^= true;
        if !(0..self.task.improving.len()).all(|level| self.optimize_level(level)) {
            return false;
        }
        if self.task.ends_at_optimum {
            self.shared.finish();
        }
        self.solver.phases.set_anchor(&lock(&self.shared.answers).best_values);
        !self.task.ends_at_optimum
    }

    /// Reports the model on the trail if it is the best so far.
    fn offer_model(&mut self) {
        let model = Model::new(self.solver, self.task.statements);
        let mut answers = lock(&self.shared.answers);
        if answers.best.as_ref().is_none_or(|best| model.costs < *best) {
            if !matches!(self.task.options.enum_mode, EnumMode::Brave | EnumMode::Cautious) {
                self.shared.report(&mut answers, &model, false);
            }
            let original = 0..self.task.distinguishing.len() as u32;
            answers.best_values = original.map(|var| self.solver.trail.is_true(Var(var).positive())).collect();
            answers.best = Some(model.costs);
        }
    }

    /// The least cost on the first level that the user's bound rules out, if there is a bound.
    fn ceiling(&self) -> Option<Weight> {
        let objective = &self.task.statements.objectives[0];
        let greatest = objective.offset + objective.terms.iter().map(|term| term.1).sum::<Weight>();
        Some((*self.task.options.opt_bound.first()?).clamp(objective.offset - 1, greatest) + 1)
    }

    fn best(&self, level: usize) -> Weight {
        let best = lock(&self.shared.answers).best.as_ref().map(|best| best[level]);
        best.or_else(|| self.ceiling()).expect("a first model, or a bound")
    }

    fn optimize_level(&mut self, level: usize) -> bool {
        let (objective, improving) = (&self.task.statements.objectives[level], self.task.improving[level]);
        let upper = self.best(level);
        let limit =
            self.solver.add_limit(&[&objective.terms[..], &[(improving, 1)]].concat(), upper - objective.offset);
        if self.task.ends_at_optimum && level + 1 == self.task.improving.len() {
            self.solver.add_clause(&[improving]);
        }
        let rewritten = Rewritten::new(objective);
        let mut descent = Descent {
            level,
            improving,
            upper,
            limit,
            rewritten,
            rewritten_limit: None,
            grouped: false,
            is_optimal: false,
        };
        let strategy = match (self.task.options.opt_strategy, self.index % 3) {
            (OptStrategy::Mixed, 1) => OptStrategy::ModelGuided,
            (strategy, _) => strategy,
        };
        let mut turns = Turns::new(strategy, self.solver.tuning.optimize_turn);
        while self.goes_on(&mut descent) {
            let before = descent.gap();
            if let Some(ticks) = turns.core_guided() {
                self.raise_lower_bound(&mut descent, self.solver.ticks + ticks);
            }
            let between = descent.gap();
            if let Some(ticks) = turns.model_guided() {
                self.lower_upper_bound(&mut descent, self.solver.ticks + ticks);
            }
            turns.record(before - between, between - descent.gap(), descent.gap());
        }
        self.solver.set_premises([]);
        if descent.is_optimal && lock(&self.shared.answers).best.is_none() {
            // Nothing lies below the ceiling.
            self.shared.finish();
            return false;
        }
        self.solver.add_clause(&[!improving]);
        descent.is_optimal
    }

    /// Catches up with the best model of all threads and publishes the lower bound. False if the level is done.
    fn goes_on(&mut self, descent: &mut Descent) -> bool {
        let mut answers = lock(&self.shared.answers);
        let (level, objectives) = (descent.level, &self.task.statements.objectives);
        let Some(best) = answers.best.clone() else {
            descent.is_optimal |= descent.rewritten.lower >= descent.upper;
            return !descent.is_optimal && !self.shared.is_stopped();
        };
        descent.is_optimal |= answers.optimal_levels > level || descent.rewritten.lower >= best[level];
        let proved = if descent.is_optimal { best[level] } else { descent.rewritten.lower };
        let trivial = objectives[level + 1..].iter().map(|objective| objective.offset);
        let lower: Vec<_> = best[..level].iter().copied().chain([proved]).chain(trivial).collect();
        if lower > answers.outcome.bounds.lower {
            lock(&self.shared.monitor.bounds).lower.clone_from(&lower);
            answers.outcome.bounds.lower = lower;
        }
        answers.optimal_levels = answers.optimal_levels.max(level + usize::from(descent.is_optimal));
        // A model found after the search was stopped is the best but was never reported.
        let outcome = &mut answers.outcome;
        if descent.is_optimal && level + 1 == objectives.len() && (outcome.models == 0 || outcome.bounds.upper == best)
        {
            outcome.optimum_proved = true;
            if self.task.ends_at_optimum {
                (outcome.optimal_models, outcome.exhausted) = (1, true);
            }
        }
        drop(answers);
        let gain = descent.upper - best[level];
        if gain > 0 {
            descent.upper = best[level];
            self.solver.lower_limit(descent.limit, gain);
            descent.rewritten_limit.iter().for_each(|limit| self.solver.lower_limit(limit.0, gain));
        }
        !descent.is_optimal && !self.shared.is_stopped()
    }

    fn lower_upper_bound(&mut self, descent: &mut Descent, limit: u64) {
        if !self.goes_on(descent) {
            return;
        }
        self.limit_rewritten(descent);
        let premises = Some(descent.improving).filter(|&lit| self.solver.trail.simplified(lit) != Lit::TRUE);
        self.solver.set_premises(premises);
        while self.solver.ticks < limit && self.goes_on(descent) {
            match self.search(limit) {
                Status::Model => {
                    self.offer_model();
                    self.solver.phases.lower_sights();
                }
                Status::Inconsistent | Status::Refuted => descent.is_optimal = true,
                Status::Paused => {}
            }
        }
    }

    /// Bounds the rewritten objective too. That also fixes each soft literal that weighs more than the gap.
    fn limit_rewritten(&mut self, descent: &mut Descent) {
        let offset = self.task.statements.objectives[descent.level].offset;
        descent.rewritten.relax(self.solver);
        let lower = descent.rewritten.lower;
        if lower > descent.rewritten_limit.map_or(offset, |limit| limit.1) {
            descent.rewritten_limit.iter().for_each(|limit| self.solver.remove_limit(limit.0));
            let mut terms = descent.rewritten.terms();
            terms.push((descent.improving, 1));
            descent.rewritten_limit = Some((self.solver.add_limit(&terms, descent.upper - lower), lower));
        }
    }

    fn raise_lower_bound(&mut self, descent: &mut Descent, limit: u64) {
        if !std::mem::replace(&mut descent.grouped, true) {
            pay_for_exclusive_groups(&mut descent.rewritten, self.solver);
            descent.rewritten.descend();
        }
        let mut is_new_turn = true;
        while self.solver.ticks < limit && self.goes_on(descent) {
            self.solver.settle();
            let start = self.solver.ticks;
            let is_first = std::mem::take(&mut is_new_turn);
            let premises = descent.rewritten.premises(self.solver);
            self.solver.ticks += 1 + premises.len() as u64;
            self.solver.set_premises(premises);
            self.solver.phases.lower_sights();
            let mut status = Status::Paused;
            while status == Status::Paused && self.solver.ticks < limit && self.goes_on(descent) {
                status = self.search(limit);
            }
            match status {
                Status::Model => {
                    self.offer_model();
                    descent.rewritten.widen(self.solver);
                    if self.goes_on(descent) {
                        self.limit_rewritten(descent);
                    }
                }
                Status::Refuted => {
                    let core = self.shrunk_core(4 * (self.solver.ticks - start));
                    self.solver.statistics.cores += 1;
                    self.solver.add_clause(&core);
                    descent.rewritten.pay(&core);
                }
                Status::Inconsistent => descent.is_optimal = true,
                // A whole turn gave nothing. Only a model would move the search on, and the bound may leave none.
                Status::Paused if is_first => descent.rewritten.widen(self.solver),
                Status::Paused => {}
            }
        }
    }

    /// The soft literals of the last refutation, less those that a short search shows to be needless.
    fn shrunk_core(&mut self, effort: u64) -> Vec<Lit> {
        let mut untried = self.solver.core();
        let mut needed = Vec::new();
        let effort = effort.min(self.solver.tuning.optimize_turn);
        let (limit, attempt) = (self.solver.ticks + effort, effort / 16 + 1);
        while self.solver.ticks < limit
            && untried.len() + needed.len() > 1
            && let Some(candidate) = untried.pop()
        {
            self.solver.set_premises(needed.iter().chain(&untried).copied());
            match self.search_through(self.solver.ticks + attempt) {
                Status::Refuted => {
                    let core: rustc_hash::FxHashSet<_> = self.solver.core().into_iter().collect();
                    untried.retain(|lit| core.contains(lit));
                    needed.retain(|lit| core.contains(lit));
                }
                status => {
                    if status == Status::Model {
                        self.offer_model();
                    }
                    needed.push(candidate);
                }
            }
        }
        needed.into_iter().chain(untried).map(|premise| !premise).collect()
    }
}
