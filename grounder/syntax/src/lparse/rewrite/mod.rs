//! Passes over the lparse tree that leave only what gringo's language says with the same meaning.

pub mod cases;
pub mod checks;
pub mod domain_declarations;
pub mod negation;
pub mod partial;
pub mod ranges;
pub mod ranks;
pub mod shadows;
pub mod signs;
mod weights;

use super::term::Term;
use crate::span::Span;

/// Makes variables that no lparse program can spell, since a leading `_` starts a name there.
pub struct FreshVariables {
    stem: &'static str,
    made: usize,
}

impl FreshVariables {
    /// Each pass has a stem of its own.
    fn new(stem: &'static str) -> Self {
        Self { stem, made: 0 }
    }

    fn next(&mut self, span: Span) -> Term {
        self.made += 1;
        Term::variable(format!("_{}{}", self.stem, self.made), span)
    }
}
