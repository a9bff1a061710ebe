//! What can be wrong with a RASPL-1 rule.

use syntax::ast::Name;
use syntax::diagnostic::Diagnostic;
use syntax::span::Span;

/// Why an occurrence of a variable does not restrict it.
#[derive(Clone, Copy)]
pub enum Occurrence {
    Head,
    Negated,
    UpperBound,
    Equality,
    Counted,
}

pub enum Fault {
    Unsafe(Name, Vec<(Span, Occurrence)>),
    /// The first occurrence is the one before the colon.
    NotAllowed(Name, Vec<(Span, Occurrence)>),
    NoBound(Span),
    LowerBound(Span),
    UpperBound(Span),
    NegatedRange(Span),
    Anonymous(Span),
}

impl From<Fault> for Diagnostic {
    fn from(fault: Fault) -> Self {
        let explain = |diagnostic: Self, (span, occurrence): (Span, Occurrence)| {
            let reason = match occurrence {
                Occurrence::Head => "a head restricts nothing",
                Occurrence::Negated => "what is negated restricts nothing",
                Occurrence::UpperBound => "an upper bound is a negation, and restricts nothing",
                Occurrence::Equality => "an equality of two variables restricts neither",
                Occurrence::Counted => "counted here",
            };
            diagnostic.label(span, reason)
        };
        let named_bound = "a name can stand for the number if `-c NAME=NUMBER` defines it";
        match fault {
            Fault::Unsafe(name, occurrences) => occurrences
                .into_iter()
                .fold(Self::error(format!("the variable `{name}` is unsafe")), explain)
                .help(format!("add a positive atom that mentions `{name}` to the body")),
            Fault::NotAllowed(name, occurrences) => occurrences
                .into_iter()
                .fold(
                    Self::error(format!("nothing inside the braces restricts the counted variable `{name}`")),
                    explain,
                )
                .help(format!("add a positive atom that mentions `{name}` after the colon")),
            Fault::NoBound(span) => Self::error("this count has no bound")
                .at(span)
                .help("write `2 {X : p(X)}` for at least two, or `{X : p(X)} 2` for at most two"),
            Fault::LowerBound(span) => {
                Self::error("a lower bound must be an integer of 1 or more").at(span).note(named_bound)
            }
            Fault::UpperBound(span) => {
                Self::error("an upper bound must be an integer of 0 or more").at(span).note(named_bound)
            }
            Fault::NegatedRange(span) => Self::error("`not` cannot stand before a count with two bounds")
                .at(span)
                .help("write one rule for too few and one for too many"),
            Fault::Anonymous(span) => Self::error("`_` may stand only in a positive atom outside braces")
                .at(span)
                .help("give the variable a name, and list it before the colon if it is to be counted"),
        }
    }
}

impl From<Fault> for Box<Diagnostic> {
    fn from(fault: Fault) -> Self {
        Box::new(fault.into())
    }
}
