//! The search for answer sets.
#![allow(unused)]

mod interface;

use std::ops::ControlFlow;
use std::sync::Arc;

pub use interface::*;

use crate::program::{Literal, Program};

/// An answer set, valid during the callback.
pub struct Model<'a>(&'a ());

impl Model<'_> {
    /// Whether a literal of the input program holds. Right for every atom, in every mode.
    pub fn holds(&self, literal: Literal) -> bool {
        unimplemented!()
    }

    /// Indices into `Program::shown` of what to print, ascending. In brave and cautious mode: the estimate so far.
    pub fn shown(&self) -> impl Iterator<Item = usize> {
        0..0
    }

    /// One cost for each level of `Program::minimize`, offsets included; empty under `OptMode::Ignore`.
    pub fn costs(&self) -> &[i128] {
        unimplemented!()
    }

    /// Whether this answer set is known to be optimal (the second stage of `OptMode::AllOptimal`).
    pub fn is_optimal(&self) -> bool {
        unimplemented!()
    }
}

/// A translated program, ready for one search.
pub struct Engine;

impl Engine {
    /// Takes the rules out of `program`, to free them early; clone them first to keep them. The rest stays.
    pub fn new(program: &mut Program, options: &Options, monitor: Arc<Monitor>) -> Self {
        unimplemented!()
    }

    /// Calls `report` for each answer set, one call at a time, until it breaks or the search ends.
    pub fn solve(&mut self, report: &mut (dyn FnMut(&Model<'_>) -> ControlFlow<()> + Send)) -> Outcome {
        unimplemented!()
    }
}

/// Answers many questions about one program, keeping what it learns. It ignores costs and heuristics.
pub struct Oracle;

impl Oracle {
    pub fn new(program: &Program, monitor: Arc<Monitor>) -> Self {
        unimplemented!()
    }

    /// Looks for an answer set in which all `assumptions` hold, giving up after `conflicts` conflicts.
    pub fn solve(&mut self, assumptions: &[Literal], conflicts: u64) -> Verdict {
        unimplemented!()
    }

    /// Propagates `assumptions` without search: the number of variables then assigned, or `None` on a conflict.
    pub fn probe(&mut self, assumptions: &[Literal]) -> Option<usize> {
        unimplemented!()
    }

    /// A literal's value after the last `solve` that was satisfiable or `probe` without conflict.
    pub fn value(&self, literal: Literal) -> Option<bool> {
        unimplemented!()
    }
}
