//! Many questions about one program, for explanations and for splitting.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use rustc_hash::FxHashSet;

use super::cdcl::{Elimination, Solver, Status};
use super::lit::Lit;
use super::theory::Stability;
use super::translate::{Translation, translate};
use super::{Monitor, OptMode, Options, Verdict};
use crate::program::{Literal, Program};

/// Answers many questions about one program, keeping what it learns. It ignores costs and heuristics.
pub struct Oracle {
    solver: Solver,
    theory: Stability,
    atoms: Vec<Lit>,
    monitor: Arc<Monitor>,
    /// The literal assumed on each level since the last search, and the level after it.
    probed: Vec<(Lit, u32)>,
}

impl Oracle {
    pub fn new(program: &Program, monitor: Arc<Monitor>) -> Self {
        let options = Options { opt_mode: OptMode::Ignore, ..Options::default() };
        let Translation { mut solver, theory, statements } = translate(program, &program.rules, &options);
        solver.seed_order(0);
        Self { solver, theory, atoms: statements.atoms, monitor, probed: Vec::new() }
    }

    fn lit(&self, literal: Literal) -> Lit {
        self.atoms[literal.atom() as usize].negated_if(literal.is_negative())
    }

    /// Makes a literal hold in all later questions. Unlike an assumption, it stays out of learnt clauses.
    pub fn fix(&mut self, literal: Literal) {
        self.probed.clear();
        self.solver.add_clause(&[self.lit(literal)]);
    }

    /// Promises that later calls mention only the atoms of these literals, so that the others may be eliminated.
    pub fn confine(&mut self, literals: impl IntoIterator<Item = Literal>) {
        literals.into_iter().for_each(|literal| self.solver.freeze(self.lit(literal)));
        self.solver.elimination = Elimination::Any;
    }

    /// Looks for an answer set in which all `assumptions` hold, giving up after about `conflicts` conflicts.
    pub fn solve(&mut self, assumptions: &[Literal], conflicts: u64) -> Verdict {
        self.probed.clear();
        self.solver.set_premises(Vec::from_iter(assumptions.iter().map(|&literal| self.lit(literal))));
        self.solver.phases.lower_sights();
        let last = self.solver.statistics.conflicts.saturating_add(conflicts);
        while !self.monitor.interrupt.load(Relaxed) {
            let before = self.solver.statistics.conflicts;
            let status = self.solver.search(&mut self.theory, self.solver.ticks + self.solver.tuning.slice / 4 + 1);
            self.monitor.conflicts.fetch_add(self.solver.statistics.conflicts - before, Relaxed);
            match status {
                Status::Model => return Verdict::Satisfiable,
                Status::Inconsistent => return Verdict::Core(Vec::new()),
                Status::Refuted => {
                    let mut core: FxHashSet<_> = self.solver.core().into_iter().collect();
                    return Verdict::Core(assumptions.iter().copied().filter(|&l| core.remove(&self.lit(l))).collect());
                }
                Status::Paused if self.solver.statistics.conflicts > last => break,
                Status::Paused => {}
            }
        }
        Verdict::Unknown
    }

    /// Propagates `assumptions` without search: the number of variables then assigned, or `None` on a conflict.
    /// What they share at the front with those of the last probe costs nothing.
    pub fn probe(&mut self, assumptions: &[Literal]) -> Option<usize> {
        let shared =
            self.probed.iter().zip(assumptions).take_while(|(probed, literal)| probed.0 == self.lit(**literal)).count();
        self.probed.truncate(shared);
        self.solver.retract(self.probed.last().map_or(0, |probed| probed.1));
        self.solver.inconsistent = self.solver.inconsistent || self.solver.propagate_with(&mut self.theory).is_err();
        for &literal in &assumptions[shared..] {
            let lit = self.lit(literal);
            if self.solver.inconsistent || self.solver.trail.is_false(lit) {
                return None;
            }
            if !self.solver.trail.is_true(lit) {
                self.solver.decide(lit);
                self.solver.propagate_with(&mut self.theory).ok()?;
            }
            self.probed.push((lit, self.solver.trail.level()));
        }
        (!self.solver.inconsistent).then_some(self.solver.trail.lits.len() - 1)
    }

    /// A literal's value after the last `solve` that was satisfiable or `probe` without conflict.
    pub fn value(&self, literal: Literal) -> Option<bool> {
        let lit = self.lit(literal);
        (!self.solver.trail.is_open(lit.var())).then(|| self.solver.trail.is_true(lit))
    }
}
