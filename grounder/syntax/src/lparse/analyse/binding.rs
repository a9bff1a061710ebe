//! Which variables a conjunction of literals binds.

use crate::ast::{BinaryOperator, Name, UnaryOperator};
use crate::lparse::term::{Node, Term};
use crate::lparse::tree::Literal;
use rustc_hash::FxHashSet;

pub type Bound<'a> = FxHashSet<&'a Name>;

#[derive(Clone, Copy, PartialEq)]
pub enum Matching {
    /// lparse's way: a variable must be a whole argument.
    Direct,
    /// gringo's way: also through compound terms and linear arithmetic.
    Structural,
}

/// Adds the variables that the positive atoms and the assignments bind.
pub fn bind<'a>(literals: impl IntoIterator<Item = &'a Literal>, matching: Matching, bound: &mut Bound<'a>) {
    let mut assignments = Vec::new();
    for literal in literals {
        match literal {
            Literal::Positive(atom) => atom.arguments.iter().for_each(|argument| match_term(argument, matching, bound)),
            Literal::Assign(variable, value) => assignments.push((variable, value)),
            Literal::Negative(_) | Literal::Test(_) => {}
        }
    }
    loop {
        let waiting = assignments.len();
        assignments.retain(|(variable, value)| {
            let ready = is_bound(value, bound);
            bound.extend(variable.name_of_variable().filter(|_| ready));
            !ready
        });
        if assignments.len() == waiting {
            return;
        }
    }
}

pub fn is_bound(term: &Term, bound: &Bound) -> bool {
    !term.contains(&|inner| inner.name_of_variable().is_some_and(|name| !bound.contains(name)))
}

/// The literals whose variables the conjunction binds, and those variables.
pub fn safe_part(mut literals: Vec<&Literal>) -> (Vec<Literal>, Bound<'_>) {
    loop {
        let mut bound = Bound::default();
        bind(literals.iter().copied(), Matching::Structural, &mut bound);
        let before = literals.len();
        literals.retain(|literal| literal.terms().into_iter().all(|term| is_bound(term, &bound)));
        if literals.len() == before {
            return (literals.into_iter().cloned().collect(), bound);
        }
    }
}

fn match_term<'a>(term: &'a Term, matching: Matching, bound: &mut Bound<'a>) {
    match term.node {
        _ if matching == Matching::Direct => bound.extend(term.name_of_variable()),
        Node::Symbol(_) => term.operands.iter().for_each(|operand| match_term(operand, matching, bound)),
        _ => bound.extend(linear_variable(term)),
    }
}

/// The variable of a term that can be solved for it.
fn linear_variable(term: &Term) -> Option<&Name> {
    match (&term.node, &term.operands[..]) {
        (Node::Variable(name), _) => Some(name),
        (Node::Unary(UnaryOperator::Minus), [operand]) => linear_variable(operand),
        (Node::Binary(operator), [left, right]) => {
            let (constant, other) =
                right.value().map(|value| (value, left)).or_else(|| Some((left.value()?, right)))?;
            match operator {
                BinaryOperator::Add | BinaryOperator::Subtract => linear_variable(other),
                BinaryOperator::Multiply if constant != 0 => linear_variable(other),
                _ => None,
            }
        }
        _ => None,
    }
}
