//! Corners of the language, as clingo 5.8 reads them.

use crate::{parse, shape};
use syntax::ast::{BodyItem, Head, LiteralKind, StatementKind};
use syntax::gringo::{parse_definition, parse_statement};
use syntax::span::{FileId, Span};

fn assert_same(pairs: &[(&str, &str)]) {
    for (text, plain) in pairs {
        assert_eq!(shape(&parse(text)), shape(&parse(plain)), "{text}");
    }
}

#[test]
fn precedence_and_grouping() {
    assert_same(&[
        ("p(1..2^3?4&5+6*7**8).", "p(1..(2^(3?(4&(5+(6*(7**8)))))))."),
        ("p(1**2*3+4&5?6^7..8).", "p(((((((1**2)*3)+4)&5)?6)^7)..8)."),
        ("p(1-2-3, 1/2\\3*4, 1..2..3).", "p((1-2)-3, ((1/2)\\3)*4, (1..2)..3)."),
        ("p(2**3**4, -X**2, ~X**-Y**2).", "p(2**(3**4), (-X)**2, (~X)**((-Y)**2))."),
        ("p(||X|-|Y||).", "p(|(|X|)-(|Y|)|)."),
    ]);
}

#[test]
fn spellings() {
    assert_same(&[
        ("p(0x1F, 0o17, 0b11, - 1, #infimum, #supremum).", "p(31, 15, 3, -1, #inf, #sup)."),
        ("p(f(), (,), (1,2,), (1), |1;2|).", "p(f, (), (1,2), 1, |(1;2)|)."),
        ("p(f(1,2;3), (1,2;3;)).", "p((f(1,2);f(3)), ((1,2);3;()))."),
        ("p(). a :- . a :- 1 == 1; 1 <> 2.", "p. a. a :- 1 = 1, 1 != 2."),
        ("a | b, c.", "a; b; c."),
        ("1 {a} 2 :- X #sum{} -1.", "1 <= {a} <= 2 :- X <= #sum{} <= -1."),
        ("a:-b. a :- not-b.", "a :- b. a :- not -b."),
        ("#minimise{}. #maximise{}. #showp/1. #program p().", "#minimize{}. #maximize{}. #show p/1. #program p."),
        ("a :- X=1..2.b.c.", "a :- X = 1..2. b. c."),
    ]);
}

#[test]
fn comments() {
    assert_same(&[
        ("%* a %* nested *% b *% a.", "a."),
        ("%* a % hidden *%\n *% a.", "a."),
        ("#!/usr/bin/env grounder\na. %**%", "a."),
        ("a %* . \" é *% :- % b.\n c.", "a :- c."),
        (":~ a. % weight:\n [1]", ":~ a. [1]"),
    ]);
}

#[test]
fn what_is_already_plain_prints_as_written() {
    for text in [
        "p(a',_a,__A,'a,nota,not',default,_).",
        "p(\"%. \\\" \\\\ \\n é\").",
        "p(-9223372036854775808,9223372036854775807).",
        "a : -b.",
        "a :- b : c, d; e, f :.",
        "#show (p/1).",
        "#show p/1 : q.",
        "#show -p/1.",
    ] {
        assert_eq!(parse(text)[0].to_string(), text);
    }
}

#[test]
fn statements_are_read_from_any_offset() {
    let text = "skipped(. a :- b. % note\n:~ a. [1] % end";
    let first = parse_statement(text, FileId(0), 9);
    assert_eq!(&text[first.statement.unwrap().unwrap().span.range()], "a :- b.");
    let second = parse_statement(text, FileId(0), first.end);
    assert_eq!(&text[second.statement.unwrap().unwrap().span.range()], ":~ a. [1]");
    let last = parse_statement(text, FileId(0), second.end);
    assert_eq!((last.statement, last.end), (Ok(None), text.len()));
}

#[test]
fn spans_cover_their_text_and_no_blanks() {
    let text = "  -p( X + 1 , f ) : q  :- not  1 < X % why\n , 1 { a }  . ";
    let covered = |span: Span| &text[span.range()];
    let StatementKind::Rule { head: Head::Disjunction(head), body } = &parse(text)[0].kind else { panic!() };
    let LiteralKind::Atom(atom) = &head[0].literal.kind else { panic!() };
    let [BodyItem::Literal(comparison), BodyItem::Aggregate(_, aggregate)] = &body[..] else { panic!() };
    let spans = [head[0].span, atom.span, atom.pool[0][0].span, atom.pool[0][1].span, comparison.span, aggregate.span];
    assert_eq!(spans.map(covered), ["-p( X + 1 , f ) : q", "-p( X + 1 , f )", "X + 1", "f", "not  1 < X", "1 { a }"]);
}

#[test]
fn definitions() {
    let (name, value) = parse_definition(" n = f(-1, \"a=b\") ", FileId(0)).unwrap();
    assert_eq!((&*name, &*value.to_string()), ("n", "f(-1,\"a=b\")"));
}
