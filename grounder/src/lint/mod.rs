//! Warnings about valid programs, found on the syntax tree so that they speak of what the user wrote.

mod slips;
mod undefined;

use crate::message::{MAX_WARNINGS, Problem};
use crate::rewrite::Definition;
use syntax::ast::{Signature, Statement};
use syntax::source::Sources;

/// `facts` are the predicates of the facts that bypassed the parser, and `definitions` those of the command line.
pub fn check(
    statements: &[Statement],
    facts: Vec<Signature>,
    definitions: &[Definition],
    sources: &Sources,
) -> Vec<Problem> {
    let mut problems = undefined::predicates(statements, facts);
    let mut slips = Vec::new();
    slips::find(statements, definitions, sources, &mut slips);
    problems.extend(slips.into_iter().take(MAX_WARNINGS + 1));
    problems
}
