//! What the grounder has to say, as typed data, and the one place that decides what is printed.

mod problem;
mod render;
mod stopped;
mod unsafe_variable;
mod warnings;

pub use problem::{Problem, Slip};
pub use stopped::stopped;
pub use warnings::Warnings;

use crate::insight;
use rustc_hash::FxHashSet;
use syntax::diagnostic::{Diagnostic, Severity};
use syntax::mistake::MAX_ERRORS;
use syntax::source::Sources;
use syntax::span::Span;

/// Warnings and notices past this many are left out, as in clingo.
pub const MAX_WARNINGS: usize = 20;

/// Prints each problem once, unless `-W` turns it off or too many came before it.
pub struct Reporter {
    warnings: Warnings,
    /// Pools repeat a statement, and with it its problems.
    seen: FxHashSet<(String, Option<Span>)>,
    errors: usize,
    others: usize,
}

impl Reporter {
    pub fn new(warnings: Warnings) -> Self {
        Self { warnings, seen: FxHashSet::default(), errors: 0, others: 0 }
    }

    pub fn has_failed(&self) -> bool {
        self.errors > 0
    }

    pub fn report(&mut self, problem: Problem, sources: &Sources) {
        let category = problem.category();
        if category.is_some_and(|category| !self.warnings.shows(category)) {
            return;
        }
        let fatal = category.is_none() || self.warnings.are_errors();
        let (count, limit) = if fatal { (&mut self.errors, MAX_ERRORS) } else { (&mut self.others, MAX_WARNINGS) };
        if *count > limit {
            return;
        }
        let mut diagnostic = render::diagnostic(problem, sources);
        if !self.seen.insert((diagnostic.message.clone(), diagnostic.span())) {
            return;
        }
        *count += 1;
        if *count > limit {
            let kind = if fatal { "errors" } else { "warnings" };
            diagnostic = Diagnostic::info(format!("there are more than {limit} {kind}; the rest are left out"));
        } else if fatal {
            diagnostic.severity = Severity::Error;
        }
        insight::with_terminal(|| diagnostic.emit(sources));
    }

    /// Reports in the order of the text.
    pub fn report_all(&mut self, mut problems: Vec<Problem>, sources: &Sources) {
        problems.sort_by_key(Problem::span);
        problems.into_iter().for_each(|problem| self.report(problem, sources));
    }
}
