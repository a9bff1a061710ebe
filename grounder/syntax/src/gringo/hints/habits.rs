//! Recognises what people write who come from Prolog, C or mathematics.

use super::dialects::CONVERT;
use super::{is_name, is_number, stretch};
use crate::ast::{BinaryOperator, Term, TermKind, UnaryOperator};
use crate::diagnostic::Diagnostic;
use crate::mistake::Rejection;
use crate::span::Span;

pub(super) fn habit(source: &str, rejection: &Rejection) -> Option<Diagnostic> {
    let (previous, found, next) = (rejection.token(-1), rejection.token(0), rejection.token(1));
    let following = &source[rejection.span(found).end as usize..];
    let joined = if previous.touches(found) { previous.text } else { "" };
    let is_variable = previous.text.starts_with(|first: char| first.is_ascii_uppercase());
    let bracket = rejection.enclosing_bracket().map_or("", |bracket| bracket.text);
    let start = rejection.span(rejection.first_token()).start as usize;
    let past_first_line = source[start..rejection.span(found).start as usize].contains('\n');
    let (message, from, to, help): (&str, _, _, String) = match (joined, found.text) {
        (_, ".") if is_number(joined) && is_number(following) => return Some(decimal_point(rejection.span(found))),
        (_, "/") if following.starts_with(['/', '*']) => ("this is not a comment", 0, 1, COMMENTS.into()),
        ("/", "/" | "*") => ("this is not a comment", -1, 0, COMMENTS.into()),
        (_, "\\") if next.text == "+" => ("`\\+` is Prolog's negation", 0, 1, "write `not`".into()),
        (_, "!") => ("`!` is not an operator", 0, 0, "write `not` for negation, and `!=` for inequality".into()),
        ("\\" | "/" | "~", "=" | "==") => ("this is not a comparison", -1, 0, "write `!=`".into()),
        ("=", "<") => ("`=<` is not a comparison", -1, 0, "write `<=`".into()),
        ("=", ">") => ("`=>` is not a comparison", -1, 0, "write `>=`".into()),
        (":", "=") => ("`:=` is not an operator", -1, 0, "write `:-` in a rule, or `=` to give a value".into()),
        ("&", "&") => ("`&&` is not an operator", -1, 0, "separate the literals of a body with `,`".into()),
        (_, "is") if is_variable => ("`is` is Prolog's evaluation", 0, 0, "write `=`".into()),
        (_, "mod") => ("`mod` is not an operator", 0, 0, "write `\\` for the remainder".into()),
        (_, "and") if is_name(next) => {
            ("`and` is not a keyword", 0, 0, "separate the literals of a body with `,`".into())
        }
        (_, "|" | "or") if bracket.is_empty() && is_name(next) && rejection.follows(":-") => {
            ("a body cannot hold a disjunction", 0, 0, "write one rule for each alternative".into())
        }
        (_, "[") if bracket == "(" => {
            ("there are no lists", 0, 0, "use a tuple such as `(1,2)`, or nested terms".into())
        }
        (_, ":-")
            if matches!(rejection.first_token().text, "#show" | "#external" | "#project" | "#heuristic" | "#edge")
                && !past_first_line =>
        {
            ("the condition of a directive follows a plain colon", 0, 0, "write `:`".into())
        }
        (_, "{") if matches!(previous.text, "count" | "sum" | "min" | "max") => {
            ("the name of an aggregate starts with `#`", -1, -1, format!("write `#{}`", previous.text))
        }
        (_, ".")
            if previous.text.is_empty() && source[..rejection.span(found).start as usize].trim_end().ends_with(']') =>
        {
            ("no period follows the square brackets", 0, 0, "delete it".into())
        }
        _ if previous.text == ".." && found.text.is_empty() => {
            ("this statement ends in two periods", -1, -1, "delete one of them".into())
        }
        _ if previous.text.starts_with('\'') || found.text.starts_with('\'') => {
            let distance = if previous.text.starts_with('\'') { -1 } else { 0 };
            ("single quotes don't make a string", distance, distance, "put the text between double quotes".into())
        }
        (_, "(") if is_variable => {
            let name = previous.text[..1].to_lowercase() + &previous.text[1..];
            ("the name of a predicate or function starts with a lower-case letter", -1, -1, format!("write `{name}`"))
        }
        _ if is_variable && previous.text.eq_ignore_ascii_case("not") => {
            ("negation is written in lower case", -1, -1, "write `not`".into())
        }
        (_, ":-") if bracket == "{" && is_name(next) && found.touches(next) && rejection.token(2).text != "." => {
            ("`:-` cannot stand between braces", 0, 0, "for a condition with `-`, put a blank after the `:`".into())
        }
        _ => return None,
    };
    Some(Diagnostic::error(message).at(stretch(rejection, from, to)).help(help))
}

const COMMENTS: &str = "a comment runs from `%` to the end of the line, or from `%*` to `*%`";

fn decimal_point(span: Span) -> Diagnostic {
    Diagnostic::error("numbers cannot have a decimal point")
        .at(span)
        .help("scale the values to integers, or write them as strings; an interval has two periods, as in `1..5`")
}

/// The message for a term that stands where a literal should.
pub fn not_an_atom(source: &str, term: &Term) -> Diagnostic {
    let start = term.span.start as usize;
    // The period of `X = 1.5.` ends a statement, and leaves `5.` as the next one.
    if is_number(&source[start..]) && matches!(source.as_bytes()[..start], [.., b'0'..=b'9', b'.']) {
        return decimal_point(Span::new(term.span.file, start - 1..start));
    }
    let (what, help) = match &term.kind {
        _ if source[start..].starts_with('(') => {
            ("a term in parentheses", "leave the parentheses out; literals cannot be grouped")
        }
        TermKind::Variable(_) | TermKind::Anonymous => {
            ("a variable", "the name of a predicate starts with a lower-case letter")
        }
        TermKind::Unary(UnaryOperator::Complement, _) => {
            ("a bitwise complement", "write `not` for default negation, or `-` for classical negation")
        }
        TermKind::Binary(BinaryOperator::And, ..) => {
            ("a bitwise operation", "separate the literals of a body with `,`")
        }
        TermKind::Binary(BinaryOperator::Or, ..) => {
            return Diagnostic::error("expected an atom, but found a bitwise operation")
                .at(term.span)
                .help(format!("if this `?` ends a DLV query, {CONVERT}"));
        }
        TermKind::Binary(BinaryOperator::Subtract, ..) => {
            ("a subtraction", "a name cannot contain `-`, so write `_`; or is a `,` or `.` missing before the `-`?")
        }
        TermKind::Number(_) => ("a number", "make it the argument of a predicate, or compare it with something"),
        TermKind::String(_) => ("a string", "make it the argument of a predicate, or compare it with something"),
        _ => ("a term", "make it the argument of a predicate, or compare it with something"),
    };
    Diagnostic::error(format!("expected an atom, but found {what}")).at(term.span).help(help)
}
