//! Recognises a missing period. A grammar notices it only somewhere in the next statement.

use super::{MAX_REPAIRED_BYTES, Mistake, Rejection, Token};
use crate::diagnostic::Diagnostic;

pub(super) fn missing(rejection: &Rejection) -> Option<Mistake> {
    let tokens = &rejection.tokens;
    if rejection.stop == 0 {
        return None;
    }
    if rejection.token(0).text.is_empty() {
        let last = rejection.token(-1);
        return rejection
            .can_continue(last.end(), ".")
            .then(|| Mistake { diagnostic: report(rejection, last), resume: None });
    }
    if rejection.token(0).text == "[" && rejection.is_mended_by(".") {
        return Some(Mistake { diagnostic: report(rejection, rejection.token(-1)), resume: None });
    }
    // The next statement starts with the line of the offending token, or else with the token itself.
    let starts_line = |index: &usize| rejection.text[tokens[index - 1].end()..tokens[*index].start].contains('\n');
    let line_start = (1..=rejection.stop).rev().find(starts_line);
    let may_start = rejection.token(0).text != ":-" && (!rejection.is_mended_by(",") || is_second_neck(rejection));
    let own_start = may_start.then_some(rejection.stop);
    [line_start, own_start].into_iter().flatten().find_map(|next| split_before(rejection, next))
}

/// Whether another `:-` follows in a rule that has one already, so that it must be two rules.
fn is_second_neck(rejection: &Rejection) -> bool {
    rejection.follows(":-") && rejection.tokens[rejection.stop..].iter().any(|token| token.text == ":-")
}

/// The mistake, if a statement could end before the token at index `next` and another one start there.
fn split_before(rejection: &Rejection, next: usize) -> Option<Mistake> {
    let (last, first) = (rejection.tokens[next - 1], rejection.tokens[next]);
    let rest = &rejection.text[first.start..];
    let rest = &rest[..rest.floor_char_boundary(MAX_REPAIRED_BYTES)];
    // The next statement may have a fault of its own. Unless it starts a line, that must be on a later one.
    let sound_length = match rejection.text[..first.start].ends_with('\n') {
        true => rejection.token(0).end() - first.start,
        false => rest.lines().next().unwrap_or_default().trim_end().len(),
    };
    if (rejection.reach)(rest).is_some_and(|reached| reached < sound_length) {
        return None;
    }
    let comma_would_do = next == rejection.stop && rejection.is_mended_by(",") && !is_second_neck(rejection);
    let diagnostic = if matches!(last.text, "," | ";") && rejection.can_continue(last.start, ".") {
        Diagnostic::error(format!("this statement ends in `{}` instead of a period", last.text))
            .label(rejection.span(last), "write `.` here")
    } else if !rejection.can_continue(last.end(), ".") || comma_would_do && is_indented(rejection, first) {
        return None;
    } else if comma_would_do && rejection.follows(":-") {
        report(rejection, last).help("if the rule goes on in the next line, add `,` instead")
    } else {
        report(rejection, last)
    };
    Some(Mistake { diagnostic, resume: Some(rejection.offset + first.start) })
}

/// An indented line most likely continues the statement above it.
fn is_indented(rejection: &Rejection, first: Token) -> bool {
    rejection.text[..first.start].ends_with([' ', '\t'])
}

fn report(rejection: &Rejection, last: Token) -> Diagnostic {
    Diagnostic::error("this statement lacks its period")
        .label(rejection.span_of(last.end()..last.end()), "add `.` here")
}
