//! Names what belongs to another dialect: clingo's features that we don't have, DLV's syntax and lparse's.

use super::{is_name, stretch};
use crate::diagnostic::Diagnostic;
use crate::mistake::Rejection;

pub(super) const CONVERT: &str =
    "convert the program first, as in `converter FILE | grounder`, or run it with `converter --run FILE`";
const READ_AS_LPARSE: &str = "if the whole program is written for lparse, use `--lang=lparse`";

pub(super) fn foreign(rejection: &Rejection) -> Option<Diagnostic> {
    unsupported(rejection).or_else(|| dlv(rejection)).or_else(|| lparse(rejection))
}

fn unsupported(rejection: &Rejection) -> Option<Diagnostic> {
    let text = |distance| rejection.token(distance).text;
    let (feature, from, to, help) = match (text(-1), text(0)) {
        (_, "#script") => {
            ("embedded scripts (`#script`) are", 0, 0, "compute the data beforehand and pass it as facts")
        }
        (_, "#theory") => ("theory definitions (`#theory`) are", 0, 0, "express the constraints with aggregates"),
        (previous, "&") if previous != "&" && is_name(rejection.token(1)) => {
            ("theory atoms (`&name`) are", 0, 1, "express the constraint with aggregates")
        }
        (_, "@") if is_name(rejection.token(1)) => {
            ("external functions (`@name(...)`) are", 0, 1, "compute the values beforehand and pass them as facts")
        }
        ("#include", "<") if text(1) == "incmode" => (
            "multi-shot solving (`#include <incmode>`) is",
            -1,
            2,
            "put the number of steps in a constant, and raise it with `-c` from run to run",
        ),
        (_, "$" | "#disjoint") => {
            ("constraint variables (`$`, `#disjoint`) are", 0, 0, "use ordinary atoms and `#sum`")
        }
        _ => return None,
    };
    Some(Diagnostic::error(format!("{feature} not supported")).at(stretch(rejection, from, to)).help(help))
}

fn dlv(rejection: &Rejection) -> Option<Diagnostic> {
    let text = |distance| rejection.token(distance).text;
    let is_weak = rejection.first_token().text == ":~";
    let in_brackets = rejection.enclosing_bracket().is_some_and(|bracket| bracket.text == "[");
    let (what, distance) = match (text(-1), text(0)) {
        (_, "v") if is_name(rejection.token(1)) || text(1) == "-" => {
            ("`v` is DLV's disjunction; gringo writes `|`".into(), 0)
        }
        (_, ":") if is_weak && in_brackets => {
            ("`[weight:level]` is DLV's form; gringo writes `[weight@level]`".into(), 0)
        }
        (_, word @ ("#maxint" | "#int" | "#succ" | "#prec" | "#times" | "#absdiff" | "#rand")) => {
            (format!("`{word}` belongs to DLV's language, not to gringo's"), 0)
        }
        (".", "") if is_weak => {
            let diagnostic = Diagnostic::error("this weak constraint has no weight").at(stretch(rejection, 0, 0));
            return Some(
                diagnostic
                    .note(format!("DLV allows that; if this is DLV text, {CONVERT}"))
                    .help("add `[weight@level]`"),
            );
        }
        ("," | ":-", mark @ ("+" | "*" | "<" | ">" | "<=" | ">=" | "=" | "==" | "!=" | "<>")) if text(1) == "(" => {
            (format!("`{mark}(...)` is DLV's prefix form; gringo writes the operator between its operands"), 0)
        }
        ("?", "") => ("a query belongs to DLV's language, not to gringo's".into(), -1),
        _ => return None,
    };
    Some(Diagnostic::error(what).at(stretch(rejection, distance, distance)).help(CONVERT))
}

fn lparse(rejection: &Rejection) -> Option<Diagnostic> {
    let (previous, found) = (rejection.token(-1), rejection.token(0));
    let bracket = rejection.enclosing_bracket().map_or("", |bracket| bracket.text);
    let first = rejection.first_token();
    // Whether the grammar got no further than the statement's first word.
    let opens = found.start == first.start || previous.start == first.start && !found.text.is_empty();
    let (place, message, help) = match (first.text.trim_start_matches('#'), found.text) {
        ("hide", _) if opens => (first, foreign_word(first.text), "list what to show, as in `#show p/1.`".into()),
        ("domain", _) if opens => {
            (first, foreign_word(first.text), "add the domain atom to the body of each rule".into())
        }
        ("compute" | "weight" | "option" | "function", _) if opens => {
            (first, foreign_word(first.text), "remove it, or say the same with rules".into())
        }
        ("const" | "show" | "external", _) if opens && is_name(first) => {
            (first, "a directive starts with `#`".into(), format!("write `#{}`", first.text))
        }
        (_, "[") if bracket.is_empty() && first.text != ":~" && !previous.text.is_empty() && has_weights(rejection) => {
            (
                found,
                "weights in square brackets belong to lparse's language".into(),
                "write `#sum { weight,tuple : literal }`".into(),
            )
        }
        (_, ",") if bracket == "{" && !matches!(previous.text, "{" | "," | ";" | ":") => {
            (found, "the elements between braces are separated by `;`".into(), "write `;` instead of `,`".into())
        }
        _ => return None,
    };
    Some(Diagnostic::error(message).at(rejection.span(place)).note(READ_AS_LPARSE).help(help))
}

fn foreign_word(word: &str) -> String {
    format!("`{word}` belongs to lparse's language")
}

/// Whether the square brackets that open at the offending token hold an `=`.
fn has_weights(rejection: &Rejection) -> bool {
    (1..)
        .map(|distance| rejection.token(distance).text)
        .take_while(|text| !matches!(*text, "]" | ""))
        .any(|text| text == "=")
}
