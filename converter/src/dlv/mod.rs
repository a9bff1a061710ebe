//! Classic DLV and DLV2, translated to gringo text: `read`, `check`, infer `kinds`, `translate`.

mod check;
mod kinds;
mod predicates;
mod query;
mod read;
pub mod spelling;
mod terms;
mod translate;
mod tree;
mod visible;

pub use check::classic_wording;
pub use query::{QUERY, Query, Reasoning};
pub use translate::{FAULT, RuntimeCheck, VIOLATED};
pub use visible::show_statements;

use crate::cli::DlvOptions;
use crate::failure::Failure;
use syntax::ast::Signature;
use syntax::source::Sources;
use syntax::span::FileId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Dialect {
    Classic,
    Dlv2,
}

/// What the gringo text is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// People, and any grounder.
    Text,
    /// A run that reads costs and faults off the answer sets.
    Solving,
    /// Printing the ground program.
    Grounding,
    /// The well-founded model, which rests on the rules alone and is not defined for disjunction.
    WellFounded,
    /// The same propagation, on any rules.
    Deterministic,
}

pub struct Translation {
    pub dialect: Dialect,
    /// Without `#show` statements.
    pub text: String,
    /// The user's predicates that some rule or fact defines, each with whether facts alone do.
    pub defined: Vec<(Signature, bool)>,
    /// Those of them that the options let an answer set show.
    pub visible: Vec<Signature>,
    pub has_helpers: bool,
    pub has_weak_constraints: bool,
    /// 1, unless a DLV2 program writes a lower one.
    pub lowest_level: i64,
    pub query: Option<Query>,
    /// An atom `_fault(N,V)` says that the N-th check has met the value V.
    pub runtime_checks: Vec<RuntimeCheck>,
}

/// Prints warnings as it goes.
pub fn translate(
    sources: &Sources,
    files: &[FileId],
    options: &DlvOptions,
    purpose: Purpose,
) -> Result<Translation, Failure> {
    let mut warnings = Vec::new();
    let read = read::read(sources, files, options.dialect, &mut warnings).map_err(Failure::Input);
    let checked = read.and_then(|program| check::check(program, sources, options, purpose, &mut warnings));
    warnings.iter().for_each(|warning| warning.emit(sources));
    let mut checked = checked?;
    let nested = kinds::infer(&mut checked);
    Ok(translate::translate(&checked, nested, sources, files, options, purpose))
}

pub fn to_gringo(sources: &Sources, files: &[FileId], options: &DlvOptions) -> Result<String, Failure> {
    let translation = translate(sources, files, options, Purpose::Text)?;
    let mut text = translation.text;
    match translation.query {
        Some(Query { columns, reasoning, .. }) if reasoning.is_some() || columns > 0 => {
            let mode = reasoning.map_or("brave or cautious", Reasoning::name);
            text += &format!("\n% The {mode} consequences answer the query: see the solver's --enum-mode.\n");
            text += &format!("#show {QUERY}/{columns}.\n");
        }
        _ if translation.has_helpers || translation.visible.len() < translation.defined.len() => {
            text += &format!("\n{}", show_statements(&translation.visible));
        }
        _ => {}
    }
    Ok(text)
}
