//! The message of last resort: what could have come next, and what came instead.

use super::Rejection;
use crate::diagnostic::Diagnostic;

/// A sample of each kind of operand, from the most general kind down. Only the first that fits is mentioned.
const OPERANDS: [(&str, &str); 5] =
    [("not a(1)", "a literal"), ("X", "a term"), ("a", "a name"), ("1", "a number"), ("\"a\"", "a string")];
const SEPARATORS: [&str; 8] = [",", ";", ":", ":-", ".", ")", "]", "}"];
/// These may follow nearly any term, so they are mentioned only where the statement cannot do without them.
const CONTINUATIONS: [&str; 5] = ["(", "{", "[", "=", "/"];
const MAX_QUOTED_CHARACTERS: usize = 30;

pub(super) fn unmet(rejection: &Rejection) -> Diagnostic {
    let found = rejection.token(0);
    let shown = match found.text.char_indices().nth(MAX_QUOTED_CHARACTERS) {
        _ if found.text.is_empty() => "nothing more".into(),
        Some((cut, _)) => format!("`{}...`", &found.text[..cut]),
        None => format!("`{}`", found.text),
    };
    let message = match &expected(rejection)[..] {
        [] | [_, _, ..] if rejection.stop == 0 => format!("a statement cannot start with {shown}"),
        [] => format!("did not expect {shown} here"),
        [only] => format!("expected {only}, but found {shown}"),
        [several @ .., last] => format!("expected {} or {last}, but found {shown}", several.join(", ")),
    };
    let diagnostic = Diagnostic::error(message).at(rejection.span(found));
    let previous = rejection.token(-1);
    if matches!(previous.text, "," | ";") && rejection.can_continue(previous.start, found.text) {
        diagnostic
            .label(rejection.span(previous), format!("delete this `{}`, or add what should follow it", previous.text))
    } else if rejection.stop > 0 && comma_mends(rejection) {
        let marks = if rejection.can_continue(previous.end(), ".") { "`,` or `.`" } else { "`,`" };
        diagnostic.label(rejection.span_of(previous.end()..previous.end()), format!("is a {marks} missing here?"))
    } else {
        diagnostic
    }
}

/// Whether the rest of the statement would parse after a comma.
fn comma_mends(rejection: &Rejection) -> bool {
    let start = rejection.token(0).start;
    rejection.is_mended_by(",") && rejection.can_continue(start, &format!(", {}", &rejection.text[start..]))
}

fn expected(rejection: &Rejection) -> Vec<String> {
    let fits = |sample: &str| rejection.can_continue(rejection.token(0).start, sample);
    let marks = |marks: &[&str]| marks.iter().filter(|mark| fits(mark)).map(|mark| format!("`{mark}`")).collect();
    let operand = OPERANDS.iter().find(|(sample, _)| fits(sample)).map(|(_, kind)| kind.to_string());
    let separators: Vec<String> = marks(&SEPARATORS);
    match operand {
        None if separators.is_empty() && fits("+") => vec!["an operator".into()],
        None if separators.is_empty() => marks(&CONTINUATIONS),
        operand => operand.into_iter().chain(separators).collect(),
    }
}
