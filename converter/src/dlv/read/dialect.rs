//! Tells classic DLV from DLV2. A program is classic unless it uses a form that only DLV2 has. One that mixes
//! forms of both is refused, because the dialects disagree on arithmetic, order and costs.

use super::Reading;
use super::misreading::{self, Doubt};
use crate::dlv::Dialect;
use syntax::diagnostic::Diagnostic;
use syntax::source::Sources;
use syntax::span::{FileId, Span};

/// A form that only one dialect has.
#[derive(Clone, Copy)]
pub struct Mark {
    pub form: &'static str,
    pub span: Span,
}

/// The first mark of each dialect.
#[derive(Default)]
pub struct Marks {
    classic: Option<Mark>,
    dlv2: Option<Mark>,
}

impl Marks {
    pub fn note(&mut self, dialect: Dialect, form: &'static str, span: Span) {
        let first = if dialect == Dialect::Classic { &mut self.classic } else { &mut self.dlv2 };
        first.get_or_insert(Mark { form, span });
    }

    fn only_dlv2(&self) -> bool {
        self.dlv2.is_some() && self.classic.is_none()
    }
}

pub(super) fn settle(
    sources: &Sources,
    files: &[FileId],
    forced: Option<Dialect>,
    read_as: impl Fn(Dialect) -> Reading,
    warnings: &mut Vec<Diagnostic>,
) -> Reading {
    let mut reading = read_as(forced.unwrap_or(Dialect::Classic));
    let holds =
        |needle| files.iter().any(|&file| memchr::memmem::find(sources.text(file).as_bytes(), needle).is_some());
    let surely_classic = reading.marks.classic.is_some() && reading.errors.is_empty();
    if forced.is_none() && !surely_classic && (holds(b"%*".as_slice()) || holds(b"\\")) {
        let other = read_as(Dialect::Dlv2);
        let mends_errors = other.errors.is_empty() && !reading.errors.is_empty();
        let marked = other.marks.dlv2.is_some() || reading.marks.only_dlv2() || has_arity_clash(&other);
        if other.marks.classic.is_none() && (mends_errors || marked) {
            reading = other;
        } else if reading.errors.is_empty() && other.program.items.len() > reading.program.items.len() {
            warnings.extend(first_block_comment(sources, files).map(|span| Doubt::BlockComment(span).describe()));
        }
    }
    if forced.is_none() && reading.program.dialect == Dialect::Classic && reading.marks.classic.is_none() {
        let clash = reading.program.predicates.arity_clashes().next().filter(|_| reading.marks.dlv2.is_none());
        warnings.extend(clash.map(|(later, first)| Doubt::Arities(later.first_use, first.first_use).describe()));
        if reading.marks.dlv2.is_some() || clash.is_some() {
            reading.program.dialect = Dialect::Dlv2;
        }
    }
    let Marks { classic, dlv2 } = reading.marks;
    let (foreign, own) = if reading.program.dialect == Dialect::Classic { (dlv2, classic) } else { (classic, dlv2) };
    reading.errors.extend(foreign.map(|foreign| misreading::mixture(reading.program.dialect, foreign, own)));
    reading
}

fn has_arity_clash(reading: &Reading) -> bool {
    reading.errors.is_empty() && reading.program.predicates.arity_clashes().next().is_some()
}

/// The first `%*` that is closed on its own line, with more text after it.
fn first_block_comment(sources: &Sources, files: &[FileId]) -> Option<Span> {
    files.iter().find_map(|&file| {
        let text = sources.text(file);
        text.match_indices("%*").find_map(|(at, _)| {
            let (_, after) = text[at + 2..].lines().next()?.split_once("*%")?;
            after.contains('.').then(|| Span::new(file, at..at + 2))
        })
    })
}
