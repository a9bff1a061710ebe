//! Deep terms are handled up to the limit and refused past it.

use crate::parse;
use syntax::gringo::parse_file;
use syntax::limits::{MAX_NESTING, with_large_stack};
use syntax::mistake::MAX_ERRORS;
use syntax::source::Sources;
use syntax::span::FileId;

/// A fact for each way to nest a term.
fn nested(depth: usize) -> impl Iterator<Item = String> {
    let ways = [("(", ")"), ("f(", ")"), ("|", "|"), ("~", ""), ("", "+1"), ("2**", ""), ("", "..1"), ("(1,", ")")];
    ways.into_iter().map(move |(before, after)| format!("p({}X{}).", before.repeat(depth), after.repeat(depth)))
}

#[test]
fn terms_at_the_limit_parse_and_print() {
    with_large_stack(|| {
        for fact in nested(MAX_NESTING) {
            let printed = parse(&fact)[0].to_string();
            assert!(printed == fact || printed == "p(X).");
        }
    });
}

#[test]
fn terms_past_the_limit_are_refused() {
    with_large_stack(|| {
        for fact in nested(MAX_NESTING + 1).chain(nested(200_000)) {
            let (statements, errors) = parse_file(&fact, FileId(0));
            assert!(statements.is_empty());
            assert_eq!(errors[0].message, "this term is nested more than 10000 levels deep");
        }
    });
}

#[test]
fn the_refusal_says_what_counts() {
    let mut sources = Sources::new();
    let file = sources.add("test.lp", nested(200_000).next().unwrap());
    insta::assert_snapshot!(parse_file(sources.text(file), file).1[0].render(&sources, false));
}

#[test]
fn width_has_no_limit() {
    let arguments = vec!["1"; 5 * MAX_NESTING];
    for fact in [format!("p({}).", arguments.join(",")), format!("p({}).", arguments.join(";"))] {
        assert!(parse(&fact)[0].to_string() == fact);
    }
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    assert_eq!(parse_file(&"p(.\n".repeat(1000), FileId(0)).1.len(), MAX_ERRORS);
}

#[test]
fn a_fault_in_a_huge_statement_is_located() {
    let text = format!("p({}1 2).", "1;".repeat(50_000));
    let errors = parse_file(&text, FileId(0)).1;
    assert_eq!(&text[errors[0].span().unwrap().range()], "2");
}
