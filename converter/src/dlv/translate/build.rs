//! Short ways to build pieces of gringo's syntax tree.

use crate::dlv::terms::{made, tuple};
use syntax::ast::{
    Atom, BodyItem, Comparator, Conditional, Head, Literal, LiteralKind, Sign, StatementKind, Term, TermKind,
};
use syntax::span::Span;

pub fn literal(negated: bool, kind: LiteralKind) -> Literal {
    Literal { sign: if negated { Sign::Not } else { Sign::Positive }, kind, span: Span::default() }
}

pub fn atom(name: &str, arguments: Vec<Term>) -> Atom {
    Atom { name: name.into(), negated: false, pool: vec![arguments], span: Span::default() }
}

pub fn holds(name: &str, arguments: Vec<Term>) -> Literal {
    literal(false, LiteralKind::Atom(atom(name, arguments)))
}

pub fn compare(left: &Term, comparator: Comparator, right: &Term) -> Literal {
    literal(false, LiteralKind::Comparison(left.clone(), vec![(comparator, right.clone())]))
}

pub fn equal(left: &Term, right: &Term) -> Literal {
    compare(left, Comparator::Equal, right)
}

/// In gringo's order, `()` is the least term above the integers.
pub fn is_integer(term: &Term) -> Literal {
    compare(term, Comparator::Less, &tuple(Vec::new()))
}

pub fn is_no_integer(term: &Term) -> Literal {
    compare(term, Comparator::GreaterEqual, &tuple(Vec::new()))
}

pub fn anonymous() -> Term {
    made(TermKind::Anonymous)
}

pub fn is_list(term: &Term) -> Literal {
    equal(term, &made(TermKind::Pool(vec![tuple(Vec::new()), tuple(vec![anonymous(), anonymous()])])))
}

pub fn interval(low: &Term, high: &Term) -> Term {
    made(TermKind::Interval(low.clone().into(), high.clone().into()))
}

pub fn conditional(literal: Literal, condition: Vec<Literal>) -> Conditional {
    Conditional { literal, condition, span: Span::default() }
}

/// Holds unless all of the literals do. Unlike `not`, it also holds where their arithmetic is undefined.
pub fn unless(literals: Vec<Literal>) -> BodyItem {
    BodyItem::Conditional(conditional(literal(false, LiteralKind::Boolean(false)), literals))
}

pub fn body(literals: Vec<Literal>) -> Vec<BodyItem> {
    literals.into_iter().map(BodyItem::Literal).collect()
}

pub fn rule(head: Literal, body: Vec<BodyItem>) -> StatementKind {
    StatementKind::Rule { head: Head::Disjunction(vec![conditional(head, Vec::new())]), body }
}
