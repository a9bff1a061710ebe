//! Finds the bracket that lacks a partner.

use super::{Rejection, Token};
use crate::diagnostic::Diagnostic;

fn partner(opening: &str) -> Option<&'static str> {
    match opening {
        "(" => Some(")"),
        "[" => Some("]"),
        "{" => Some("}"),
        _ => None,
    }
}

fn is_closing(token: Token) -> bool {
    matches!(token.text, ")" | "]" | "}")
}

/// The brackets that are open after these tokens, outermost first.
pub(super) fn still_open<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut open = Vec::new();
    for &token in tokens {
        if partner(token.text).is_some() {
            open.push(token);
        } else if is_closing(token) {
            open.pop_if(|last| partner(last.text) == Some(token.text));
        }
    }
    open
}

pub(super) fn unbalanced(rejection: &Rejection) -> Option<Diagnostic> {
    let found = rejection.token(0);
    let Some(opening) = rejection.enclosing_bracket() else {
        return is_closing(found).then(|| {
            Diagnostic::error(format!("this `{}` has no opening bracket", found.text))
                .at(rejection.span(found))
                .help("delete it, or add the bracket that it should close")
        });
    };
    let closing = partner(opening.text)?;
    if is_closing(found) && found.text != closing {
        return Some(
            Diagnostic::error(format!("expected `{closing}`, but found `{}`", found.text))
                .at(rejection.span(found))
                .label(rejection.span(opening), format!("this `{}` is still open", opening.text)),
        );
    }
    let never_closed = still_open(&rejection.tokens).iter().any(|open| open.start == opening.start);
    (never_closed && rejection.can_continue(found.start, closing)).then(|| {
        let end = rejection.token(-1).end();
        Diagnostic::error(format!("this `{}` is never closed", opening.text))
            .at(rejection.span(opening))
            .label(rejection.span_of(end..end), format!("`{closing}` is needed here at the latest"))
    })
}
