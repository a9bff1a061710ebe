//! Builds gringo literals and rules for the translations of RASPL-1 and B.

use syntax::ast::{Atom, BodyItem, Comparator, Conditional, Head, Literal, LiteralKind, Sign};
use syntax::ast::{Statement, StatementKind, Term};
use syntax::span::Span;

pub fn atom(name: &str, arguments: Vec<Term>, span: Span) -> Literal {
    let atom = Atom { name: name.into(), negated: false, pool: vec![arguments], span };
    Literal { sign: Sign::Positive, kind: LiteralKind::Atom(atom), span }
}

pub fn comparison(left: Term, comparator: Comparator, right: Term) -> Literal {
    let span = left.span.to(right.span);
    Literal { sign: Sign::Positive, kind: LiteralKind::Comparison(left, vec![(comparator, right)]), span }
}

pub fn elements(literals: impl IntoIterator<Item = Literal>) -> Vec<Conditional> {
    literals.into_iter().map(|literal| Conditional { span: literal.span, literal, condition: Vec::new() }).collect()
}

/// `{ atom }`
pub fn choice(atom: Literal) -> Head {
    let (span, elements) = (atom.span, syntax::ast::Elements::Literals(elements([atom])));
    Head::Aggregate(syntax::ast::Aggregate { left: None, elements, right: None, span })
}

pub fn disjunction(atoms: impl IntoIterator<Item = Literal>) -> Head {
    Head::Disjunction(elements(atoms))
}

pub fn rule(head: Head, body: impl IntoIterator<Item = BodyItem>, span: Span) -> Statement {
    Statement { kind: StatementKind::Rule { head, body: body.into_iter().collect() }, span }
}
