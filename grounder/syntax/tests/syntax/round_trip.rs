//! What the printer writes reads back the same, here and in clingo.

use crate::random::Trees;
use crate::{parse, shape};
use syntax::ast::{Term, TermKind, UnaryOperator};
use syntax::gringo::parse_file;
use syntax::source::Sources;
use testsuite::{Cmd, Peer};

fn trees(seed: u64) -> Trees {
    Trees(fastrand::Rng::with_seed(seed))
}

/// clingo's own print of each statement, which has all the parentheses.
fn read_by_clingo(text: String) -> Option<String> {
    let script = "import sys, clingo.ast; clingo.ast.parse_string(sys.stdin.read(), print)";
    Peer::Clingo
        .is_installed()
        .then(|| Cmd::new("python3").args(["-X", "utf8", "-c", script]).stdin(text).run().success().to_owned())
}

fn parenthesized(term: &Term) -> String {
    match &term.kind {
        TermKind::Unary(UnaryOperator::Minus, operand) => format!("(-{})", parenthesized(operand)),
        TermKind::Unary(UnaryOperator::Complement, operand) => format!("(~{})", parenthesized(operand)),
        TermKind::Unary(UnaryOperator::Absolute, operand) => format!("|{}|", parenthesized(operand)),
        TermKind::Binary(operator, left, right) => {
            format!("({}{operator}{})", parenthesized(left), parenthesized(right))
        }
        TermKind::Interval(low, high) => format!("({}..{})", parenthesized(low), parenthesized(high)),
        _ => format!("({term})"),
    }
}

#[test]
fn printed_statements_parse_to_the_same_tree() {
    let mut trees = trees(1);
    for _ in 0..3000 {
        let statement = trees.statement();
        let text = statement.to_string();
        assert_eq!(shape(&parse(&text)), shape(&[statement]), "{text}");
    }
}

#[test]
fn a_zero_keeps_its_minus_signs() {
    for count in 0..5 {
        let statements = parse(&format!("p({}(0)).", "-".repeat(count)));
        assert_eq!(shape(&parse(&statements[0].to_string())), shape(&statements), "{count} signs");
    }
}

#[test]
fn no_pair_of_parentheses_can_be_left_out() {
    let mut trees = trees(2);
    for _ in 0..500 {
        let text = format!("#show {} : a.", trees.arithmetic(3));
        let mut open = Vec::new();
        for (at, bracket) in text.match_indices(['(', ')']) {
            if bracket == "(" {
                open.push(at);
                continue;
            }
            let start = open.pop().unwrap();
            let shorter = [&text[..start], &text[start + 1..at], &text[at + 1..]].concat();
            assert_ne!(shape(&parse(&shorter)), shape(&parse(&text)), "{text}");
        }
    }
}

#[test]
fn clingo_groups_printed_terms_as_the_tree_does() {
    let mut trees = trees(3);
    let terms: Vec<_> = (0..1000).map(|_| trees.arithmetic(3)).collect();
    let read = |print: fn(&Term) -> String| {
        read_by_clingo(terms.iter().map(|term| format!("p({}).\n", print(term))).collect())
    };
    assert_eq!(read(Term::to_string), read(parenthesized));
}

#[test]
fn clingo_reads_printed_statements_and_we_read_what_it_prints() {
    let mut trees = trees(4);
    let program: String = (0..1000).map(|_| format!("{}\n", trees.statement())).collect();
    let Some(printed) = read_by_clingo(program) else { return };
    // clingo's printer drops the colon of an element without terms and literals, and then cannot read it either.
    let readable = printed.lines().filter(|line| !["{ ;", "; ;", ";  }", "{  }"].iter().any(|gap| line.contains(gap)));
    assert!(readable.flat_map(parse).count() > 900);
}

#[test]
fn damaged_statements_give_located_errors_or_trees_that_print() {
    let mut trees = trees(5);
    let debris = ["", ".", "..", "(", ")", "{", "]", "\"", "%*", "\n", ":-", ",", "é", "#", "not ", "|", "'", "\\"];
    for _ in 0..600 {
        let mut text = format!("{}\n{}", trees.statement(), trees.statement());
        let start = text.floor_char_boundary(trees.0.usize(..text.len()));
        let end = text.ceil_char_boundary(start + trees.0.usize(..3));
        text.replace_range(start..end, debris[trees.0.usize(..debris.len())]);
        let mut sources = Sources::new();
        let file = sources.add("test.lp", &text);
        let (statements, errors) = parse_file(&text, file);
        for error in errors {
            assert!(error.render(&sources, false).starts_with("test.lp:"), "{text}");
        }
        for statement in statements {
            assert_eq!(parse(&statement.to_string()).len(), 1, "{text}");
        }
    }
}
