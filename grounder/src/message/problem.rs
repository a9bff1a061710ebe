//! Every fault and doubt that the grounder reports.

use super::warnings::Category;
use crate::engine::{Failure, Notice};
use crate::safety::Place;
use std::path::PathBuf;
use syntax::ast::{Name, Precedence, Signature};
use syntax::diagnostic::Diagnostic;
use syntax::span::Span;

pub enum Problem {
    UnknownWarning(String),
    UnsupportedFlag(&'static str),
    ExplainNeedsSmodels,
    NotASignature(String),
    NoTimer(std::io::Error),

    Unreadable(Diagnostic),
    /// `grounder FILE 0`, out of habit from clingo.
    CountAsFile(u64),
    Syntax(Diagnostic),
    /// An error or a warning that concerns the lparse dialect.
    Lparse(Diagnostic),
    /// The span is the `#include`, unless the command line names the file twice.
    AlreadyRead {
        path: PathBuf,
        span: Option<Span>,
    },
    AmbiguousInclude {
        taken: PathBuf,
        other: PathBuf,
        span: Span,
    },
    PartSkipped {
        name: Name,
        span: Span,
    },

    ConstantRedefined {
        name: Name,
        first: Span,
        second: Span,
        precedence: Precedence,
    },
    /// Each definition mentions the next, and the last mentions the first.
    CyclicConstants(Vec<(Name, Span)>),
    ConstantNotSingle(Span),
    ConstantTooDeep {
        name: Name,
        span: Span,
    },
    ArityTooLarge {
        span: Span,
        limit: usize,
    },
    /// `_` has no name. There is at least one occurrence.
    Unsafe {
        name: Option<Name>,
        local: bool,
        occurrences: Vec<(Span, Place)>,
    },

    /// An operation that is undefined whatever its variables stand for.
    NeverDefined(Span),
    GlobalInTuple {
        name: Name,
        span: Span,
    },
    UndefinedPredicate {
        signature: Signature,
        span: Span,
        nearest: Option<Signature>,
        in_directive: bool,
    },
    Slip(Slip, Span),

    Notice(Notice),
    Failure(Failure),
}

/// Valid text that was almost certainly meant as something else.
pub enum Slip {
    /// `a <- b.`, which compares `a` with `-b`.
    Arrow,
    /// `a : - b.`, which makes `-b` the condition of `a`.
    SplitNeck,
    /// A name that is no constant, as the bound of a count or sum.
    SymbolicBound(Name),
}

impl Problem {
    /// The kind of warning that this is, or nothing for an error.
    pub fn category(&self) -> Option<Category> {
        match self {
            Self::AlreadyRead { .. } | Self::AmbiguousInclude { .. } => Some(Category::FileIncluded),
            Self::NeverDefined(_) | Self::Notice(_) => Some(Category::OperationUndefined),
            Self::GlobalInTuple { .. } => Some(Category::GlobalVariable),
            Self::UndefinedPredicate { .. } => Some(Category::AtomUndefined),
            Self::PartSkipped { .. } | Self::Slip(..) => Some(Category::Other),
            Self::Lparse(diagnostic) if !diagnostic.is_error() => Some(Category::Other),
            _ => None,
        }
    }

    pub fn is_error(&self) -> bool {
        self.category().is_none()
    }

    /// The place by which the problems found before grounding are ordered.
    pub fn span(&self) -> Option<Span> {
        match self {
            Self::Unreadable(diagnostic) | Self::Syntax(diagnostic) | Self::Lparse(diagnostic) => diagnostic.span(),
            Self::AlreadyRead { span, .. } => *span,
            Self::CyclicConstants(cycle) => Some(cycle[0].1),
            Self::Unsafe { occurrences, .. } => Some(occurrences[0].0),
            Self::AmbiguousInclude { span, .. }
            | Self::PartSkipped { span, .. }
            | Self::ConstantRedefined { second: span, .. }
            | Self::ConstantNotSingle(span)
            | Self::ConstantTooDeep { span, .. }
            | Self::ArityTooLarge { span, .. }
            | Self::NeverDefined(span)
            | Self::GlobalInTuple { span, .. }
            | Self::UndefinedPredicate { span, .. }
            | Self::Slip(_, span) => Some(*span),
            _ => None,
        }
    }
}
