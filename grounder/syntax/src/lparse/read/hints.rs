//! Syntax errors whose cause is evident: keywords used as names, ordered disjunction, and gringo's constructs.

use super::facts::is_keyword;
use crate::diagnostic::Diagnostic;
use crate::mistake::{Rejection, Token};

const GRINGO_WORDS: [&str; 14] = [
    "#count",
    "#sum",
    "#min",
    "#max",
    "#program",
    "#include",
    "#script",
    "#defined",
    "#heuristic",
    "#project",
    "#edge",
    "#true",
    "#false",
    ":~",
];
const COMPARISONS: [&str; 7] = ["<", "<=", ">", ">=", "=", "==", "!="];

pub(super) fn hint(rejection: &Rejection, statement: &str) -> Option<Diagnostic> {
    let (opening, previous, found) = (rejection.first_token(), rejection.token(-1), rejection.token(0));
    let error = |token: Token, message: &str| Diagnostic::error(message).at(rejection.span(token));
    let word = opening.text.trim_start_matches('#').to_ascii_lowercase();
    let opening_is_called = statement[opening.end()..].starts_with('(');
    let gringo = |what: &str| error(found, &format!("{what} is gringo's syntax, and this program is read as lparse"));
    let is_declaration =
        |token: Token| is_keyword(token.text) && !["not", "mod"].contains(&&*token.text.to_lowercase());
    let as_name = |token: Token| {
        error(token, &format!("`{}` is a keyword of lparse in any letter case, so it cannot be a name", token.text))
            .help("choose another name")
    };
    let starts_word = |token: Token| token.text.starts_with(|first: char| first.is_ascii_lowercase() || first == '-');
    Some(match found.text {
        "x" if rejection.enclosing_bracket().is_none() && starts_word(rejection.token(1)) => {
            error(found, "ordered disjunction is not supported").note("it needs the psmodels solver")
        }
        "/" if word == "show" || word == "hide" => gringo("`name/arity`").help("write an atom, as in `p(X)`"),
        "." if word == "show" && previous.start == opening.start => gringo("`#show.`").help("write `hide.`"),
        ";" if rejection.enclosing_bracket().is_none_or(|open| open.text != "(") => {
            gringo("`;` outside an argument list").help("write `,` in bodies and brackets, and `|` in a disjunction")
        }
        "\\" => gringo("`\\`").help("write `mod`"),
        "<>" => gringo("`<>`").help("write `!=`"),
        "@" => gringo("`@`").help("write one statement for each priority, the most significant last"),
        ".." if rejection.enclosing_bracket().is_none_or(|open| open.text != "(") => {
            gringo("a range outside an atom").help("write a fact such as `d(1..n).`, and use `d(X)` here")
        }
        "{" | "[" if previous.text.eq_ignore_ascii_case("not") => gringo("`not` before a bracket")
            .help("state the opposite bound, or negate an atom that the bracket defines"),
        text if ["{", "["].contains(&text) && COMPARISONS.contains(&previous.text)
            || ["}", "]"].contains(&previous.text) && COMPARISONS.contains(&text) =>
        {
            gringo("a comparison sign beside a bracket").help("write the bounds alone, as in `1 { a, b } 2`")
        }
        text if GRINGO_WORDS.contains(&text) => gringo(&format!("`{text}`")),
        "not" if previous.text == "not" => gringo("`not not`"),
        text if is_keyword(text) && ["(", ")", ",", ";", "."].contains(&rejection.token(1).text) => as_name(found),
        "(" | "," | ")" | ":-" if is_declaration(previous) => as_name(previous),
        "." if is_declaration(previous) && previous.start != opening.start => as_name(previous),
        _ if previous.text == "(" && is_declaration(rejection.token(-2)) => as_name(rejection.token(-2)),
        _ if word == "weight" && opening_is_called => as_name(opening),
        text if text.starts_with('"') && text.matches('"').count() == 1 && text.is_ascii() => {
            error(found, "this string is not closed on its line").help("add the closing `\"`")
        }
        _ => return None,
    })
}
