//! Chooses the dialect. Valid gringo is gringo, and other text is lparse if that reads it.

use super::{link, read, suspicions};
use crate::cli::{Arguments, Language};
use crate::message::Problem;
use crate::read::Reading;
use syntax::diagnostic::Diagnostic;
use syntax::lparse::{Refusal, is_own_warning};
use syntax::mistake::MAX_ERRORS;
use syntax::source::Sources;
use syntax::span::{FileId, Span};

fn has_own_flag(arguments: &Arguments) -> bool {
    arguments.lparse.given() || arguments.warnings.iter().any(|word| is_own_warning(word))
}

/// Whether the command line alone says that the text is lparse.
pub fn is_selected(arguments: &Arguments) -> bool {
    arguments.lang == Language::Lparse
        || arguments.lang == Language::Auto && (link::is_linked() || has_own_flag(arguments))
}

/// Reads the files in the right dialect. Gives nothing only if some problem is an error.
pub fn read_either(
    files: &[FileId],
    arguments: &Arguments,
    sources: &mut Sources,
    problems: &mut Vec<Problem>,
) -> Option<Reading> {
    if arguments.lang == Language::Gringo && arguments.lparse.given() {
        let conflict = Diagnostic::error("flags of lparse cannot be used with `--lang=gringo`");
        problems.push(Problem::Lparse(conflict.help("leave out the one or the other")));
        return None;
    }
    if is_selected(arguments) {
        // With a file missing, every message about the others could be a false alarm.
        if problems.iter().any(Problem::is_error) {
            return None;
        }
        return match read::translate(files, arguments, sources) {
            Ok(translation) => read::prepare(translation, arguments, sources, problems),
            Err(refusal) => refuse(refusal.diagnostics, problems),
        };
    }
    let may_switch = arguments.lang == Language::Auto && !problems.iter().any(Problem::is_error);
    let mut as_gringo = Vec::new();
    let reading = crate::read::gringo(files, arguments, may_switch, sources, &mut as_gringo);
    if reading.is_some() || !may_switch || !as_gringo.iter().any(|problem| hints_at_lparse(problem, sources)) {
        problems.extend(as_gringo);
        return reading;
    }
    let syntax_errors: Vec<Option<Span>> =
        as_gringo.iter().filter(|it| matches!(it, Problem::Syntax(_))).map(Problem::span).collect();
    match read::translate(files, arguments, sources) {
        // Text that parses as gringo and has a `_` is an unsafe gringo program, rather than one about a constant `_`.
        Ok(translation) if translation.underscore.is_none() || !syntax_errors.is_empty() => {
            problems.extend(
                translation
                    .underscore
                    .map(|span| Problem::Lparse(suspicions::underscore(span, syntax_errors[0], sources))),
            );
            read::prepare(translation, arguments, sources, problems)
        }
        Err(mut refusal) if fits_better(&refusal, &syntax_errors) => {
            if let Some(first) = refusal.diagnostics.first_mut() {
                first
                    .notes
                    .push("this program is read as lparse; `--lang=gringo` shows why it is no gringo program".into());
            }
            refuse(refusal.diagnostics, problems)
        }
        _ => {
            problems.extend(as_gringo);
            None
        }
    }
}

/// lparse also forgives a constant that is defined twice and a `%*` that is never closed, but in text that is
/// otherwise gringo those are slips, and to overlook them would give wrong answers.
fn hints_at_lparse(problem: &Problem, sources: &Sources) -> bool {
    match (problem, problem.span()) {
        (Problem::Syntax(_), Some(span)) if sources.snippet(span).starts_with("%*") => {
            let text = sources.text(span.file);
            let is_banner = text[span.start as usize..].starts_with("%**");
            is_banner || !syntax::gringo::parse_file(&text.replace("%*", "% "), span.file).1.is_empty()
        }
        _ => matches!(problem, Problem::Syntax(_) | Problem::Unsafe { .. }),
    }
}

fn refuse(diagnostics: Vec<Diagnostic>, problems: &mut Vec<Problem>) -> Option<Reading> {
    problems.extend(diagnostics.into_iter().map(Problem::Lparse));
    None
}

/// Whether lparse can parse more statements than gringo, or as many but gets further before its first error.
fn fits_better(refusal: &Refusal, gringo_errors: &[Option<Span>]) -> bool {
    let (own, other) = (refusal.syntax_errors.len().min(MAX_ERRORS), gringo_errors.len().min(MAX_ERRORS));
    let gets_further = || match (refusal.syntax_errors.first(), gringo_errors.first()) {
        (Some(statement), Some(Some(error))) => (statement.file, statement.start) > (error.file, error.end),
        _ => false,
    };
    own < other || own == other && gets_further()
}
