//! The search for answer sets: `translate` turns the program into clauses, sums and a `theory`; `cdcl` finds their
//! models; `reason` decides which models to ask for.

mod cdcl;
mod components;
mod inequality;
mod interface;
mod lists;
mod lit;
mod model;
mod oracle;
mod reason;
mod theory;
mod translate;
mod tuning;

use std::ops::ControlFlow;
use std::sync::Arc;

pub use interface::*;
pub use model::Model;
pub use oracle::Oracle;
use translate::{Translation, translate};

use crate::program::Program;

/// A translated program, ready for one search.
pub struct Engine {
    translation: Translation,
    options: Options,
    monitor: Arc<Monitor>,
}

impl Engine {
    /// Takes the rules out of `program`, to free them early; clone them first to keep them. The rest stays.
    pub fn new(program: &mut Program, options: &Options, monitor: Arc<Monitor>) -> Self {
        let rules = std::mem::take(&mut program.rules);
        Self { translation: translate(program, rules, options), options: options.clone(), monitor }
    }

    /// Calls `report` for each answer set, one call at a time, until it breaks or the search ends.
    pub fn solve(&mut self, report: &mut (dyn FnMut(&Model<'_>) -> ControlFlow<()> + Send)) -> Outcome {
        reason::run(&mut self.translation, &self.options, &self.monitor, report)
    }
}
