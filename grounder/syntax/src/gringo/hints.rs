//! Recognises the mistakes that are particular to gringo text: features that we don't have, the syntax of other
//! dialects, and habits from other languages. Everything else is left to [`crate::mistake`].

use super::extent;
use crate::ast::{BinaryOperator, Term, TermKind, UnaryOperator};
use crate::diagnostic::Diagnostic;
use crate::mistake::{Rejection, Token};
use crate::span::Span;

const CONVERT: &str =
    "convert the program first, as in `converter FILE | grounder`, or run it with `converter --run FILE`";
const READ_AS_LPARSE: &str = "if the whole program is written for lparse, use `--lang=lparse`";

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
    let hint = unsupported(rejection).or_else(|| dlv(rejection)).or_else(|| lparse(rejection));
    match hint.or_else(|| misspelt_keyword(rejection)).or_else(|| habit(source, rejection)) {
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

fn unsupported(rejection: &Rejection) -> Option<Diagnostic> {
    let text = |distance| rejection.token(distance).text;
    let (feature, from, to, help) = match (text(-1), text(0)) {
        (_, "#script") => {
            ("embedded scripts (`#script`) are", 0, 0, "compute the data beforehand and pass it as facts")
        }
        (_, "#theory") => ("theory definitions (`#theory`) are", 0, 0, "express the constraints with aggregates"),
        (_, "&") if is_name(rejection.token(1)) => {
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
        ("?", "") => ("a query belongs to DLV's language, not to gringo's".into(), -1),
        _ => return None,
    };
    Some(Diagnostic::error(what).at(stretch(rejection, distance, distance)).help(CONVERT))
}

fn lparse(rejection: &Rejection) -> Option<Diagnostic> {
    let found = rejection.token(0);
    let in_braces = rejection.enclosing_bracket().is_some_and(|bracket| bracket.text == "{");
    let (message, help) = match found.text {
        "#hide" => ("`#hide` belongs to lparse's language".into(), "list what to show, as in `#show p/1.`"),
        "#domain" => ("`#domain` belongs to lparse's language".into(), "add the domain atom to the body of each rule"),
        word @ ("#compute" | "#weight" | "#option" | "#function") => {
            (format!("`{word}` belongs to lparse's language"), "remove it, or say the same with rules")
        }
        "," if in_braces && !matches!(rejection.token(-1).text, "{" | "," | ";" | ":") => {
            ("the elements between braces are separated by `;`".into(), "write `;` instead of `,`")
        }
        _ => return None,
    };
    Some(Diagnostic::error(message).at(rejection.span(found)).note(READ_AS_LPARSE).help(help))
}

fn misspelt_keyword(rejection: &Rejection) -> Option<Diagnostic> {
    let found = rejection.token(0);
    if !found.text.starts_with('#') || KEYWORDS.contains(&found.text) {
        return None;
    }
    let diagnostic = Diagnostic::error(format!("`{}` is not a keyword", found.text)).at(rejection.span(found));
    let word = found.text.get(..20).unwrap_or(found.text).to_lowercase();
    let nearest = KEYWORDS.iter().map(|keyword| (strsim::osa_distance(keyword, &word), keyword));
    Some(match nearest.min_by_key(|(distance, _)| *distance) {
        _ if found.text == "#" => {
            diagnostic.help("a comment starts with `%`, and a keyword has no blank after its `#`")
        }
        Some((distance, keyword)) if distance <= word.len() / 3 => {
            diagnostic.help(format!("did you mean `{keyword}`?"))
        }
        _ => diagnostic,
    })
}

/// What people write who come from Prolog, C or mathematics.
fn habit(source: &str, rejection: &Rejection) -> Option<Diagnostic> {
    let (previous, found, next) = (rejection.token(-1), rejection.token(0), rejection.token(1));
    let following = &source[rejection.span(found).end as usize..];
    let joined = if previous.touches(found) { previous.text } else { "" };
    let is_variable = previous.text.starts_with(|first: char| first.is_ascii_uppercase());
    let in_braces = rejection.enclosing_bracket().is_some_and(|bracket| bracket.text == "{");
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
        (_, "(") if is_variable => {
            let name = previous.text[..1].to_lowercase() + &previous.text[1..];
            ("the name of a predicate or function starts with a lower-case letter", -1, -1, format!("write `{name}`"))
        }
        _ if is_variable && previous.text.eq_ignore_ascii_case("not") => {
            ("negation is written in lower case", -1, -1, "write `not`".into())
        }
        (_, ":-") if in_braces && previous.text != "{" && next.touches(rejection.token(2)) && found.touches(next) => {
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
pub(super) fn not_an_atom(source: &str, term: &Term) -> Diagnostic {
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
