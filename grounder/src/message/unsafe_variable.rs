//! The message for an unsafe variable, which says of each occurrence why it binds nothing.

use crate::safety::Place;
use syntax::ast::Name;
use syntax::diagnostic::Diagnostic;
use syntax::span::Span;

const MAX_LABELS: usize = 12;

fn reason(place: Place) -> &'static str {
    match place {
        Place::Atom => "this atom is looked up only after the condition has bound its variables",
        Place::Equation => "`=` binds one side only once the other side is bound",
        Place::Assignment => "an aggregate binds this only once the global variables inside it are bound",
        Place::Nonlinear => "this arithmetic cannot be solved for the variable",
        Place::Head => "a head does not bind variables",
        Place::Directive => "this part of a directive does not bind variables",
        Place::Tuple => "a tuple does not bind variables",
        Place::Negated => "an atom under `not` does not bind variables",
        Place::Inequality => "comparisons bind a variable only between two known integers",
        Place::Disequality => "`!=` does not bind variables",
        Place::Interval => "the ends of an interval do not bind variables",
        Place::Guard => "a bound binds variables only with `=`, in a body, and without `not`",
        Place::Element => "an element or condition does not bind a variable that also occurs outside it",
    }
}

pub fn diagnostic(name: Option<Name>, local: bool, occurrences: &[(Span, Place)]) -> Diagnostic {
    let shown = name.as_deref().unwrap_or("_");
    let mut diagnostic = Diagnostic::error(format!("the variable `{shown}` is unsafe: nothing gives it a value"));
    for &(span, place) in occurrences.iter().take(MAX_LABELS) {
        diagnostic = diagnostic.label(span, reason(place));
    }
    if occurrences.len() > MAX_LABELS {
        diagnostic = diagnostic.note(format!("it occurs in {} more places", occurrences.len() - MAX_LABELS));
    }
    if occurrences.iter().any(|&(_, place)| place == Place::Nonlinear) {
        diagnostic = diagnostic.note("only terms such as `2*X+1`, with one variable and fixed numbers, can be solved");
    }
    let scope = if local { "this element's condition, after a `:`" } else { "the body" };
    diagnostic.help(match name {
        Some(name) => format!("add a positive atom such as `domain({name})`, or `{name} = 1..10`, to {scope}"),
        None => format!("each `_` is a new variable: give this one a name, and bind it in {scope}"),
    })
}
