//! Recognises the mistakes that are particular to gringo text. Everything else is left to [`crate::mistake`].

mod dialects;
mod habits;

pub(super) use habits::not_an_atom;

use super::extent;
use crate::diagnostic::Diagnostic;
use crate::mistake::{Rejection, Token};
use crate::similar;
use crate::span::Span;

const KEYWORDS: [&str; 23] = [
    "#show",
    "#const",
    "#minimize",
    "#maximize",
    "#minimise",
    "#maximise",
    "#include",
    "#program",
    "#defined",
    "#external",
    "#project",
    "#heuristic",
    "#edge",
    "#count",
    "#sum",
    "#min",
    "#max",
    "#true",
    "#false",
    "#inf",
    "#sup",
    "#infimum",
    "#supremum",
];

/// The message for a rejected statement of `source`, and the offset at which to look for the next one.
pub(super) fn explain(source: &str, rejection: &Rejection) -> (Diagnostic, usize) {
    let start = rejection.span(rejection.first_token()).start as usize;
    let after = |mark: &str| source[start..].find(mark).map_or(source.len(), |at| start + at + mark.len());
    let resume = match rejection.first_token().text {
        "#script" => next_statement(source, after("#end")),
        "#theory" => next_statement(source, after("}.") - 1),
        "/" if source[start..].starts_with("/*") => after("*/"),
        "/" | "#" => after("\n"),
        _ => next_statement(source, start),
    };
    let hint = dialects::foreign(rejection);
    match hint.or_else(|| misspelt_keyword(rejection)).or_else(|| habits::habit(source, rejection)) {
        Some(diagnostic) => (diagnostic, resume),
        None => {
            let mistake = rejection.explain();
            (mistake.diagnostic, mistake.resume.unwrap_or(resume))
        }
    }
}

/// Skips to a period before a blank. In faulty text, any other may well be a decimal point or part of a file's name.
fn next_statement(source: &str, from: usize) -> usize {
    let mut at = source.ceil_char_boundary(from);
    loop {
        at = extent::measure(source, at).map_or(source.len(), |extent| extent.range.end);
        if source[at..].chars().next().is_none_or(|next| next.is_whitespace() || next == '%') {
            return at;
        }
    }
}

fn is_name(token: Token) -> bool {
    token.text.trim_start_matches('_').starts_with(|first: char| first.is_ascii_lowercase())
}

fn is_number(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit())
}

/// From the token at one distance from the offending one to that at another.
fn stretch(rejection: &Rejection, from: isize, to: isize) -> Span {
    rejection.span(rejection.token(from)).to(rejection.span(rejection.token(to)))
}

fn misspelt_keyword(rejection: &Rejection) -> Option<Diagnostic> {
    // `#shows` gets past the grammar as `#show s`, and fails only later.
    let suspects = [rejection.token(0), rejection.token(-1)];
    let found = suspects.into_iter().find(|token| token.text.starts_with('#') && !KEYWORDS.contains(&token.text))?;
    let diagnostic = Diagnostic::error(format!("`{}` is not a keyword", found.text)).at(rejection.span(found));
    Some(match similar::name(found.text, KEYWORDS) {
        _ if found.text == "#" => {
            diagnostic.help("a comment starts with `%`, and a keyword has no blank after its `#`")
        }
        Some(keyword) => diagnostic.help(format!("did you mean `{keyword}`?")),
        None => diagnostic,
    })
}
