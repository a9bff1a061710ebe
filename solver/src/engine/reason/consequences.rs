//! The modes that add a clause after each answer set: brave and cautious reasoning, and the enumeration of answer
//! sets that are minimal under the domain heuristic.

use rustc_hash::FxHashMap;

use super::worker::Worker;
use crate::engine::cdcl::{Aspect, Status};
use crate::engine::lit::Lit;
use crate::lock::lock;

impl Worker<'_, '_> {
    /// Asks for answer sets until none has a name that is not yet a brave consequence, or none lacks a cautious one.
    pub fn find_consequences(&mut self, brave: bool) {
        let changing = |lit: Lit| lit.negated_if(!brave);
        let shown = &self.task.statements.shown;
        self.solver.set_premises([]);
        while !self.shared.is_stopped() {
            match self.search_through(u64::MAX) {
                Status::Inconsistent | Status::Refuted => return self.shared.finish(),
                Status::Paused => return,
                Status::Model => {}
            }
            let mut answers = lock(&self.shared.answers);
            let mut is_news = answers.estimate.is_none();
            let mut estimate = answers.estimate.take().unwrap_or_else(|| vec![!brave; shown.len()]);
            let mut wanted = Vec::new();
            for (&lit, verdict) in shown.iter().zip(&mut estimate).filter(|entry| *entry.1 != brave) {
                if self.solver.trail.is_true(changing(lit)) {
                    (*verdict, is_news) = (brave, true);
                } else {
                    wanted.push(changing(lit));
                }
            }
            if is_news {
                let mut model = self.model();
                model.estimate = Some(&estimate);
                self.shared.report(&mut answers, &model, false);
            }
            answers.estimate = Some(estimate);
            drop(answers);
            wanted.sort_unstable();
            wanted.dedup();
            self.solver.add_shorter_clause(&wanted);
            wanted.iter().for_each(|&lit| self.solver.phases.prefer(lit));
            self.solver.phases.lower_sights();
        }
    }

    /// The literals that the unconditional advice of highest priority prefers, on atoms of a raised level.
    fn preferred_literals(&self) -> Vec<Lit> {
        let mut advice: Vec<_> =
            self.task.statements.advice.iter().filter(|entry| entry.condition == Lit::TRUE).collect();
        advice.sort_by_key(|entry| entry.priority);
        let in_force = |aspect: Aspect| -> FxHashMap<_, _> {
            advice.iter().filter(|entry| entry.aspect == aspect).map(|entry| (entry.owner, **entry)).collect()
        };
        let levels = in_force(Aspect::Level);
        let signs = in_force(Aspect::Sign).into_values().filter(|sign| sign.value != 0);
        let raised = signs.filter(|sign| levels.get(&sign.owner).is_some_and(|level| level.value > 0));
        raised.map(|sign| sign.lit.negated_if(sign.value < 0)).collect()
    }

    /// Each answer set must have a preferred literal that an earlier one lacks, for each of the earlier ones.
    pub fn enumerate_preferred(&mut self) {
        let preferred = self.preferred_literals();
        if preferred.is_empty() {
            return self.enumerate();
        }
        self.solver.set_premises([]);
        while !self.shared.is_stopped() {
            match self.search_through(u64::MAX) {
                Status::Inconsistent | Status::Refuted => return self.shared.finish(),
                Status::Paused => return,
                Status::Model => self.shared.report(&mut lock(&self.shared.answers), &self.model(), false),
            }
            let lacking: Vec<_> = preferred.iter().copied().filter(|&lit| self.solver.trail.is_false(lit)).collect();
            self.solver.add_clause(&lacking);
        }
    }
}
