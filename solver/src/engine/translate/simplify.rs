//! Simplifying the finished formula in a few linear passes, and loading it into a solver with dense variables.

use super::formula::Formula;
use crate::engine::cdcl::Solver;
use crate::engine::cdcl::arena::{Arena, ClauseRef};
use crate::engine::components::{ACYCLIC, cyclic_components};
use crate::engine::lists::Lists;
use crate::engine::lit::{ByVar, Lit, Var, tidy_clause};
use crate::engine::tuning::Tuning;

const MAX_PASSES: usize = 8;

/// The solver's literal for each of the formula's.
pub struct Renaming(ByVar<Lit>);

impl Renaming {
    #[inline]
    pub fn of(&self, lit: Lit) -> Lit {
        self.0[lit.var()].negated_if(!lit.is_positive())
    }
}

impl Formula {
    /// Replaces the literals of all clauses by `substitute`, and hands the units that arise to `fix`.
    fn rewrite_clauses<S>(
        binaries: &mut Vec<[Lit; 2]>,
        arena: &mut Arena,
        state: &mut S,
        substitute: impl Fn(&mut S, Lit) -> Lit,
        fix: impl Fn(&mut S, Lit),
    ) {
        binaries.retain_mut(|pair| {
            let [first, second] = pair.map(|lit| substitute(state, lit));
            *pair = [first.min(second), first.max(second)];
            if pair[0] == Lit::FALSE || first == second {
                fix(state, pair[1]);
            }
            !pair[0].is_constant() && first.var() != second.var()
        });
        let mut clause = Vec::new();
        arena.compact(ClauseRef(0), |lits, _, _| {
            lits.iter_mut().for_each(|lit| *lit = substitute(state, *lit));
            if !lits[0].is_constant() && lits.is_sorted_by(|a, b| a.var() < b.var()) {
                return lits.len();
            }
            lits.clone_into(&mut clause);
            if tidy_clause(&mut clause) {
                match clause[..] {
                    [] => fix(state, Lit::FALSE),
                    [unit] => fix(state, unit),
                    [first, second] => binaries.push([first, second]),
                    _ => {
                        lits[..clause.len()].copy_from_slice(&clause);
                        return clause.len();
                    }
                }
            }
            0
        });
    }

    fn apply_merges(&mut self) {
        self.forget_definitions();
        for (output, mut inequality) in std::mem::take(&mut self.sums) {
            if inequality.lits.iter().any(|&lit| self.classes.find(lit) != lit) {
                inequality = inequality.substituted(|lit| self.classes.find(lit));
            }
            let equal = self.sum(inequality);
            self.classes.merge(output, equal);
        }
        self.forget_definitions();
        let Self { binaries, arena, classes, .. } = self;
        Self::rewrite_clauses(binaries, arena, classes, |c, lit| c.find(lit), |c, unit| c.merge(unit, Lit::TRUE));
    }

    /// Merges the literals that imply each other through binary clauses.
    fn merge_implication_cycles(&mut self) {
        let implications = Lists::group(2 * self.classes.variables(), |lists| {
            for &[first, second] in &self.binaries {
                lists.add((!first).0, second.0);
                lists.add((!second).0, first.0);
            }
        });
        let (components, count) = cyclic_components(&implications);
        let mut members = vec![None; count as usize];
        for (lit, &component) in components.iter().enumerate().filter(|entry| *entry.1 != ACYCLIC) {
            let lit = Lit(lit as u32);
            self.classes.merge(lit, *members[component as usize].get_or_insert(lit));
        }
    }

    /// Repeats the passes while they find much. The solver's propagation finishes what they leave.
    pub fn simplify(&mut self) {
        for pass in 0..MAX_PASSES {
            let before = self.classes.merges;
            self.apply_merges();
            if pass == 0 {
                self.merge_implication_cycles();
            }
            if (self.classes.merges - before) * 2000 <= self.binaries.len() + self.arena.end().0 as usize / 4 {
                break;
            }
        }
    }

    pub fn load(mut self, tuning: Tuning) -> (Solver, Renaming) {
        self.forget_definitions();
        let mut renaming = Renaming(ByVar::filled(self.classes.variables(), Lit::TRUE));
        let mut guesses = vec![true];
        for var in Var::range(self.classes.variables()) {
            let representative = self.classes.find(var.positive());
            renaming.0[var] = if representative.var() == var {
                // A false atom needs no support, and a true body gives one.
                guesses.push(var.0 > self.atoms);
                Var(guesses.len() as u32 - 1).positive()
            } else {
                renaming.of(representative)
            };
        }
        let Self { mut binaries, mut arena, sums, classes, atoms, .. } = self;
        let mut units = Vec::from_iter(classes.contradictory.then_some(Lit::FALSE));
        drop(classes);
        Self::rewrite_clauses(&mut binaries, &mut arena, &mut units, |_, lit| renaming.of(lit), Vec::push);
        let mut solver = Solver::with_clauses(tuning, &guesses, binaries, arena);
        // A variable that stands for one atom and for the negation of another makes one of them true either way.
        let negated = Var::range(atoms as usize + 1).map(|atom| renaming.0[atom]).filter(|lit| !lit.is_positive());
        negated.for_each(|lit| solver.phases.tie(lit.var()));
        units.into_iter().for_each(|unit| solver.add_clause(&[unit]));
        solver.statistics.variables = guesses.len() as u64 - 1;
        solver.statistics.weight_constraints = sums.len() as u64;
        for (output, inequality) in sums {
            let (output, inequality) =
                (solver.trail.simplified(renaming.of(output)), inequality.substituted(|lit| renaming.of(lit)));
            if output != Lit::FALSE {
                solver.add_inequality(&inequality.provided(output));
            }
            if output != Lit::TRUE {
                solver.add_inequality(&inequality.negated().provided(!output));
            }
        }
        (solver, renaming)
    }
}
