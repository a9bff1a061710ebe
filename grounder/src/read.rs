//! From source files to a program that the engine can ground. Nothing is printed here.

use crate::cli::Arguments;
use crate::core::Program;
use crate::lint;
use crate::load::{self, Loaded};
use crate::lparse::{self, Delivery};
use crate::message::Problem;
use crate::rewrite::{self, Definition};
use crate::store::Database;
use syntax::ast::{Precedence, Signature, StatementKind};
use syntax::gringo;
use syntax::source::Sources;
use syntax::span::{FileId, Span};

pub struct Reading {
    pub program: Program,
    /// The plain facts, which are not among the program's rules.
    pub database: Database,
    pub delivery: Delivery,
}

/// Reads the files as gringo text, with the `-c` definitions. Gives nothing exactly if some problem is an error.
/// With `doubt_dialect`, it warns of text that looks meant for lparse.
pub fn gringo(
    files: &[FileId],
    arguments: &Arguments,
    doubt_dialect: bool,
    sources: &mut Sources,
    problems: &mut Vec<Problem>,
) -> Option<Reading> {
    let definitions: Vec<_> =
        arguments.constants.iter().filter_map(|text| definition(text, sources, problems)).collect();
    let Loaded { statements, database } = load::load(files, sources, problems);
    // A statement that failed to parse might have defined any constant or predicate.
    let complete = !problems.iter().any(Problem::is_error);
    let mut suspicions =
        if complete { lint::check(&statements, database.fact_signatures(), &definitions, sources) } else { Vec::new() };
    if complete && doubt_dialect {
        let doubts = lparse::suspicions(&statements, &database.fact_signatures(), &definitions, files, sources);
        // A doubt says more than the lint that the same text causes.
        suspicions.retain(|lint| doubts.iter().all(|doubt| doubt.span() != lint.span()));
        suspicions.extend(doubts);
    }
    let program = rewrite::rewrite(statements, definitions, problems);
    if problems.iter().any(Problem::is_error) {
        return None;
    }
    problems.extend(suspicions);
    Some(Reading { program, database, delivery: Delivery::default() })
}

fn definition(text: &str, sources: &mut Sources, problems: &mut Vec<Problem>) -> Option<Definition> {
    let file = sources.add("<command line>", text);
    let parsed = gringo::parse_definition(text, file).map_err(|fault| problems.push(Problem::Syntax(fault)));
    let (name, value) = parsed.ok()?;
    Some(Definition { name, value, precedence: Precedence::Override, span: Span::new(file, 0..text.len()) })
}

/// The predicates that `--show-preds` lists.
pub fn shown_predicates(list: &str) -> Result<Vec<Signature>, Problem> {
    let signature = |text: &str| -> Result<Signature, Problem> {
        let directive = format!("#show {text}.");
        let parsed = gringo::parse_statement(&directive, FileId::default(), 0);
        match parsed.statement.ok().flatten().map(|statement| statement.kind) {
            Some(StatementKind::ShowSignature(signature)) if parsed.end == directive.len() => Ok(signature),
            _ => Err(Problem::NotASignature(text.into())),
        }
    };
    list.split(',').filter(|text| !text.is_empty()).map(signature).collect()
}
