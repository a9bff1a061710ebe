//! Chooses the translation for `--from` and `--to`. Every dialect reaches DLV by way of gringo.

use crate::cli::{Cli, Source, Target};
use crate::failure::Failure;
use crate::reading::Constants;
use crate::terms::as_constant;
use crate::{action, dlv, gringo, lparse, raspl, to_dlv};
use syntax::ast::{Precedence, Statement, StatementKind, TermKind};
use syntax::diagnostic::Diagnostic;
use syntax::source::{Sources, origin_comment};
use syntax::span::FileId;

/// The whole output. Nothing is written before all of the input has been accepted.
pub fn convert(cli: &Cli, sources: &mut Sources, files: &[FileId]) -> Result<String, Failure> {
    let statements = match cli.from {
        Source::Dlv => return dlv::to_gringo(sources, files, &cli.dlv),
        Source::Lparse if cli.to == Target::Gringo => return lparse::to_gringo(sources, files, cli),
        Source::Lparse => {
            let text = lparse::to_gringo(sources, files, cli)?;
            let converted = sources.add("<converted to gringo>", text);
            gringo::read(sources, &[converted])?
        }
        Source::Gringo if cli.to == Target::Gringo => {
            return Err(Diagnostic::error("the input is in gringo's language already").help("add `--to=dlv`").into());
        }
        Source::Gringo => [definitions(cli, sources)?, gringo::read(sources, files)?].concat(),
        Source::Raspl => {
            let constants = simple_constants(cli, sources)?;
            raspl::to_gringo(sources, files, &constants, cli.to)?
        }
        Source::B => {
            let constants = simple_constants(cli, sources)?;
            let (statements, warnings) = action::to_gringo(sources, files, &constants, &cli.planning)?;
            warnings.iter().for_each(|warning| warning.emit(sources));
            statements
        }
    };
    match cli.to {
        Target::Gringo => Ok(print(&statements, sources, files)),
        Target::Dlv => Ok(to_dlv::translate(&statements)?),
    }
}

/// One statement a line. A rule from `files` has its origin above it, for the reader and for the grounder's messages.
fn print(statements: &[Statement], sources: &Sources, files: &[FileId]) -> String {
    let mut text = String::new();
    for statement in statements {
        let has_body = matches!(&statement.kind, StatementKind::Rule { body, .. } if !body.is_empty());
        if has_body && files.contains(&statement.span.file) {
            text += &origin_comment(sources, statement.span);
        }
        text += &format!("{statement}\n");
    }
    text
}

/// A `#const` statement for each `-c`.
fn definitions(cli: &Cli, sources: &mut Sources) -> Result<Vec<Statement>, Diagnostic> {
    let define = |text: &String| {
        let file = sources.add("<command line>", text.as_str());
        let (name, value) = syntax::gringo::parse_definition(text, file)?;
        Ok(Statement {
            span: value.span,
            kind: StatementKind::Const { name, value, precedence: Some(Precedence::Override) },
        })
    };
    cli.constants.iter().map(define).collect()
}

/// The values of `-c` for a language without function terms.
fn simple_constants(cli: &Cli, sources: &mut Sources) -> Result<Constants, Diagnostic> {
    let mut constants = Constants::default();
    for Statement { kind, span } in definitions(cli, sources)? {
        let StatementKind::Const { name, value, .. } = kind else { continue };
        if as_constant(&value).is_none() && !matches!(value.kind, TermKind::Number(_) | TermKind::String(_)) {
            return Err(Diagnostic::error("this value must be an integer, a constant or a string").at(span));
        }
        constants.insert(name, value);
    }
    Ok(constants)
}
