//! The values of eliminated variables, worked out from a model of the rest.

use std::cell::OnceCell;

use super::Solver;
use crate::engine::lists::Lists;
use crate::engine::lit::{ByVar, Lit, Var};

/// Removed clauses in the order of removal, each with its eliminated literal first.
#[derive(Clone, Debug, Default)]
pub struct Extension(Lists<Lit>);

impl Extension {
    /// Records that `lit` is false unless one of `clauses`, which all contain it, needs it.
    pub fn record<'a>(&mut self, lit: Lit, clauses: impl Iterator<Item = &'a [Lit]>) {
        for clause in clauses {
            self.0.push([lit].into_iter().chain(clause.iter().copied().filter(|&other| other != lit)));
        }
        self.0.push([!lit]);
    }
}

/// The model on a solver's trail.
pub struct Values<'a> {
    solver: &'a Solver,
    /// With the eliminated variables, worked out when the first is asked for.
    completed: OnceCell<ByVar<bool>>,
}

impl Values<'_> {
    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        if self.solver.trail.is_open(lit.var()) {
            return self.completed.get_or_init(|| self.solver.complete_model())[lit.var()] == lit.is_positive();
        }
        self.solver.trail.is_true(lit)
    }
}

impl Solver {
    pub fn model(&self) -> Values<'_> {
        Values { solver: self, completed: OnceCell::new() }
    }

    fn complete_model(&self) -> ByVar<bool> {
        let mut values = ByVar::filled(self.variables(), true);
        Var::range(self.variables()).for_each(|var| values[var] = self.trail.is_true(var.positive()));
        let clauses = &self.extension.0;
        for clause in (0..clauses.len() as u32).rev().map(|index| &clauses[index]) {
            if clause[1..].iter().all(|lit| values[lit.var()] != lit.is_positive()) {
                values[clause[0].var()] = clause[0].is_positive();
            }
        }
        values
    }
}
