//! The action language B with typed variables, after chapter 10 of Syrjänen's thesis on cardinality constraint
//! programs. The answer sets of the translation are the proper plans up to a given length.

mod check;
mod fault;
mod read;
mod signature;
mod translate;
mod tree;

use crate::cli::first_given;
use crate::reading::{self, Constants};
use signature::Signature;
use syntax::ast::Statement;
use syntax::diagnostic::Diagnostic;
use syntax::mistake::MAX_ERRORS;
use syntax::source::Sources;
use syntax::span::FileId;
use translate::Translator;

#[derive(Debug, clap::Args)]
pub struct PlanOptions {
    /// The number of steps; a step may be empty
    #[arg(long, value_name = "N")]
    pub horizon: Option<u32>,

    /// Allow several actions in one step
    #[arg(long)]
    pub parallel: bool,

    /// Leave the goal out, to get all that can happen
    #[arg(long)]
    pub ignore_goal: bool,
}

impl PlanOptions {
    pub fn first_given(&self) -> Option<&'static str> {
        first_given(&[
            (self.horizon.is_some(), "--horizon"),
            (self.parallel, "--parallel"),
            (self.ignore_goal, "--ignore-goal"),
        ])
    }
}

/// The program, and warnings.
pub fn to_gringo(
    sources: &mut Sources,
    files: &[FileId],
    constants: &Constants,
    options: &PlanOptions,
) -> Result<(Vec<Statement>, Vec<Diagnostic>), Vec<Diagnostic>> {
    let (statements, errors) = reading::read::<read::B>(sources, files, constants);
    if !errors.is_empty() {
        return Err(errors);
    }
    let laws = statements
        .iter()
        .filter_map(|statement| if let tree::Statement::Law(law) = statement { Some(law) } else { None });
    let laws: Vec<_> = laws.collect();
    let mut faults = Vec::new();
    let signature = Signature::of(&statements, &mut faults);
    check::check(&laws, &signature, &mut faults);
    if !faults.is_empty() {
        faults.sort_by_key(|fault| fault.span);
        return Err(faults.into_iter().take(MAX_ERRORS).map(Diagnostic::from).collect());
    }
    let horizon = options.horizon.map(i64::from).ok_or_else(|| {
        let help = "add `--horizon=N`, or let the script `plan` try one length after another";
        vec![Diagnostic::error("an action description needs a number of steps").help(help)]
    })?;

    let mut translator =
        Translator { signature: &signature, horizon, statements: frame(sources, horizon, options.parallel) };
    translator.declarations(&laws);
    laws.iter()
        .filter(|law| !(options.ignore_goal && law.kind == tree::Kind::Goal))
        .for_each(|law| translator.law(law));
    Ok((translator.statements, check::warnings(&laws, &signature).into_iter().map(Diagnostic::from).collect()))
}

fn frame(sources: &mut Sources, horizon: i64, is_parallel: bool) -> Vec<Statement> {
    let one_at_a_time = if is_parallel { "" } else { ":- step(T), #count { A : occurs(A,T) } > 1." };
    let text = format!("state(0..{horizon}). step(0..{}).\n{one_at_a_time}\n{}", horizon - 1, include_str!("frame.lp"));
    let file = sources.add("<frame>", text);
    let (statements, errors) = syntax::gringo::parse_file(sources.text(file), file);
    assert!(errors.is_empty(), "the frame is valid gringo text");
    statements
}
