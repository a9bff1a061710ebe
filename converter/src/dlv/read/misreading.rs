//! What can be wrong with the text of a statement, and the words for it.

use super::dialect::Mark;
use super::extent::Unclosed;
use crate::dlv::Dialect;
use crate::dlv::tree::{BUILTINS, FUNCTIONS};
use syntax::diagnostic::Diagnostic;
use syntax::limits::{self, MAX_NESTING};
use syntax::mistake;
use syntax::similar;
use syntax::span::{FileId, Span};

/// A statement that the grammar accepts, but that makes no tree.
pub enum Misreading {
    TooDeep(Span),
    LongList(Span),
    HugeNumber(Span),
    HugeArity(Span),
    VariableFunctor(Span),
    ImproperTail(Span),
    OpenValue(Span),
    UnknownBuiltin(Span),
    UnknownAggregate(Span),
    ArgumentCount { span: Span, takes: &'static [usize], found: usize },
    Unguarded(Span),
    AggregateInQuery(Span),
    PeriodAfterCost(Span),
}

impl Misreading {
    pub fn describe(self, source: &str) -> Diagnostic {
        let text = |span: Span| &source[span.range()];
        let error = |span, message: &str| Diagnostic::error(message).at(span);
        match self {
            Self::TooDeep(span) => limits::too_deep(span),
            Self::LongList(span) => error(span, &format!("this list is too long: the limit is about {MAX_NESTING}"))
                .help("state its members as facts, each with its position"),
            Self::HugeNumber(span) => limits::number_out_of_range(span),
            Self::HugeArity(span) => error(span, "no predicate has so many arguments"),
            Self::VariableFunctor(span) => error(span, &format!("the variable `{}` cannot take arguments", text(span)))
                .help("a function symbol starts with a lower-case letter, or stands in double quotes"),
            Self::ImproperTail(span) => error(span, "only a variable or a list can follow the `|` of a list"),
            Self::OpenValue(span) => error(span, "a named constant stands for one value, without variables"),
            Self::UnknownBuiltin(span) if FUNCTIONS.iter().any(|(name, _)| *name == text(span)) => {
                error(span, &format!("`{}` is an aggregate", text(span)))
                    .help(format!("it takes braces and a guard: `{}{{X : p(X)}} > 0`", text(span)))
            }
            Self::UnknownBuiltin(span) => unknown("built-in", text(span), span, &BUILTINS.map(|(name, ..)| name)),
            Self::UnknownAggregate(span) => unknown("aggregate", text(span), span, &FUNCTIONS.map(|(name, _)| name)),
            Self::ArgumentCount { span, takes, found } => {
                let takes: Vec<_> = takes.iter().map(usize::to_string).collect();
                error(span, &format!("`{}` takes {} arguments, but has {found}", text(span), takes.join(" or ")))
            }
            Self::Unguarded(span) => error(span, "this aggregate is compared with nothing")
                .help("add a guard such as `> 0`, or assign it with `N = `"),
            Self::PeriodAfterCost(span) => {
                error(span, "the cost of a weak constraint takes no period").help("delete it")
            }
            Self::AggregateInQuery(span) => error(span, "a query cannot hold an aggregate")
                .help("derive an atom from the aggregate with a rule, and ask for that atom"),
        }
    }
}

fn unknown(kind: &str, name: &str, span: Span, known: &[&str]) -> Diagnostic {
    let error = Diagnostic::error(format!("there is no {kind} `{name}`")).at(span);
    match similar::name(name, known) {
        Some(nearest) => error.help(format!("did you mean `{nearest}`?")),
        None => error,
    }
}

pub fn unclosed(what: Unclosed, text: &str, file: FileId) -> Diagnostic {
    match what {
        Unclosed::Comment(at) => {
            Diagnostic::error("this comment is never closed").at(Span::new(file, at..at + 2)).help("end it with `*%`")
        }
        Unclosed::String(at) => {
            let line = text[at..].lines().next().unwrap_or_default();
            let curly = line.match_indices(['“', '”']).next().and_then(|(offset, quote)| {
                mistake::odd_character(quote.chars().next()?, Span::new(file, at + offset..at + offset + quote.len()))
            });
            let span = Span::new(file, at..at + line.len());
            curly.unwrap_or_else(|| Diagnostic::error("this string is never closed").at(span).help("end it with `\"`"))
        }
    }
}

/// A form that is foreign to the program's dialect, which `own` or else an option has settled.
pub fn mixture(dialect: Dialect, foreign: Mark, own: Option<Mark>) -> Diagnostic {
    let (this, other, help) = match dialect {
        Dialect::Classic => {
            ("classic DLV", "DLV2", "keep to classic DLV, or to DLV2 with its `|` and `[weight@level]`")
        }
        Dialect::Dlv2 => ("DLV2", "classic DLV", "keep to one dialect"),
    };
    let error = Diagnostic::error(format!("{this} does not allow {}", foreign.form));
    let error = error.label(foreign.span, format!("this is {other}"));
    match own {
        Some(own) => error.label(own.span, format!("{} makes the program {this}", own.form)).help(help),
        None => error.note(format!("the program is read as {this} because of `--dialect`")),
    }
}

/// A program that both dialects might claim.
pub enum Doubt {
    BlockComment(Span),
    /// A later use of a name, and the first.
    Arities(Span, Span),
}

impl Doubt {
    pub fn describe(self) -> Diagnostic {
        match self {
            Self::BlockComment(span) => Diagnostic::warning("this comment runs to the end of its line, past `*%`")
                .at(span)
                .note("classic DLV has no block comments, and nothing marks this program as DLV2")
                .help("pass `--dialect=dlv2` or `--dialect=classic`"),
            Self::Arities(later, first) => {
                Diagnostic::warning("one name has two arities, so the program is read as DLV2")
                    .at(later)
                    .label(first, "first used here")
                    .help("pass `--dialect=dlv2` if that is meant")
            }
        }
    }
}
