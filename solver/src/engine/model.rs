//! An answer set as the engine reports it.

use super::cdcl::{Solver, Values};
use super::lit::Weight;
use super::translate::Statements;
use crate::program::Literal;

/// An answer set, valid during the callback.
pub struct Model<'a> {
    values: Values<'a>,
    statements: &'a Statements,
    pub(super) costs: Vec<Weight>,
    pub(super) optimal: bool,
    /// For brave and cautious reasoning: which shown names are consequences so far.
    pub(super) estimate: Option<&'a [bool]>,
}

impl<'a> Model<'a> {
    /// The model on the solver's trail.
    pub(super) fn new(solver: &'a Solver, statements: &'a Statements) -> Self {
        let cost = |objective: &super::translate::Objective| {
            let incurred = objective.terms.iter().filter(|term| solver.trail.is_true(term.0));
            objective.offset + incurred.map(|term| term.1).sum::<Weight>()
        };
        let costs = statements.objectives.iter().map(cost).collect();
        Self { values: solver.model(), statements, costs, optimal: false, estimate: None }
    }

    /// Whether a literal of the input program holds. Right for every atom, in every mode.
    pub fn holds(&self, literal: Literal) -> bool {
        self.values.is_true(self.statements.atoms[literal.atom() as usize]) != literal.is_negative()
    }

    /// Indices into `Program::shown` of what to print, ascending. In brave and cautious mode: the estimate so far.
    pub fn shown(&self) -> impl Iterator<Item = usize> {
        let conditions = self.statements.shown.iter().enumerate();
        conditions
            .filter(|&(index, &lit)| self.estimate.map_or_else(|| self.values.is_true(lit), |names| names[index]))
            .map(|e| e.0)
    }

    /// One cost for each level of `Program::minimize`, offsets included; empty under `OptMode::Ignore`.
    pub fn costs(&self) -> &[i128] {
        &self.costs
    }

    /// Whether this answer set is known to be optimal (the second stage of `OptMode::AllOptimal`).
    pub fn is_optimal(&self) -> bool {
        self.optimal
    }
}
