//! RASPL-1, the language in which Lee, Lifschitz and Palla (2008) define counting and choice by first-order formulas.

mod fault;
mod read;
mod safety;
mod translate;
mod tree;

use crate::cli::Target;
use crate::reading::{self, Constants};
use syntax::ast::Statement;
use syntax::diagnostic::Diagnostic;
use syntax::mistake::MAX_ERRORS;
use syntax::source::Sources;
use syntax::span::FileId;

/// One gringo rule for each rule of a safe program, in the form that suits the final target.
pub fn to_gringo(
    sources: &Sources,
    files: &[FileId],
    constants: &Constants,
    target: Target,
) -> Result<Vec<Statement>, Vec<Diagnostic>> {
    let (rules, mut errors) = reading::read::<read::Raspl>(sources, files, constants);
    errors.extend(rules.iter().flat_map(safety::check).map(Diagnostic::from).take(MAX_ERRORS));
    errors.sort_by_key(Diagnostic::span);
    if errors.is_empty() { Ok(rules.iter().map(|rule| translate::rule(rule, target)).collect()) } else { Err(errors) }
}
