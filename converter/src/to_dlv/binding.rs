//! Finds an order in which the literals of a body bind its variables.

use super::flat::{self, Literal};
use crate::terms::{self, Variables};
use syntax::ast::{BinaryOperator, Comparator, Term, TermKind, UnaryOperator};

pub struct Step {
    /// A position in the body.
    pub literal: usize,
    /// Empty for a test.
    pub binds: Variables,
    /// The value of the one variable that an equation binds.
    pub solution: Option<Term>,
}

/// Positive atoms come first, and a literal whose variables cannot be bound has no step.
#[derive(Default)]
pub struct Order {
    pub steps: Vec<Step>,
    pub bound: Variables,
}

impl Order {
    pub fn of(body: &[Literal]) -> Self {
        let mut order = Self::default();
        let mut pending: Vec<usize> = (0..body.len()).collect();
        pending.sort_by_key(|&index| body[index].positive_atom().is_none());
        loop {
            let before = pending.len();
            pending.retain(|&index| !order.take(index, &body[index]));
            if pending.len() == before || pending.is_empty() {
                return order;
            }
        }
    }

    fn take(&mut self, index: usize, literal: &Literal) -> bool {
        let binds = &literal.variables() - &self.bound;
        let known = |term: &Term| terms::variables([term]).is_subset(&self.bound);
        let mut solution = None;
        let ready = binds.is_empty()
            || match literal {
                Literal::Holds(_) => true,
                Literal::Range { value, low, high } => terms::as_variable(value).is_some() && known(low) && known(high),
                Literal::Aggregate(aggregate) => {
                    let assigns = matches!(&aggregate.guards[..], [(Comparator::Equal, term)] if terms::as_variable(term).is_some());
                    assigns && !aggregate.negated && aggregate.globals().is_subset(&self.bound)
                }
                Literal::Compare(left, Comparator::Equal, right) if known(left) || known(right) => {
                    let (open, value) = if known(left) { (right, left) } else { (left, right) };
                    solution = solve(open, value.clone(), &known);
                    solution.is_some() || matches!(open.kind, TermKind::Function(..))
                }
                _ => false,
            };
        if ready {
            self.bound.extend(binds.iter().cloned());
            self.steps.push(Step { literal: index, binds, solution });
        }
        ready
    }
}

/// The only value of the unknown in `open` that can make it equal to `value`. After a division it may still not.
fn solve(open: &Term, value: Term, known: &impl Fn(&Term) -> bool) -> Option<Term> {
    use BinaryOperator::{Add, Divide, Multiply, Subtract};
    let span = open.span;
    match &open.kind {
        TermKind::Variable(_) => Some(value),
        TermKind::Unary(UnaryOperator::Minus, inner) => {
            solve(inner, terms::unary(UnaryOperator::Minus, value, span), known)
        }
        TermKind::Binary(operator, left, right) if known(left) || known(right) => {
            let (inner, other) = if known(right) { (left, (**right).clone()) } else { (right, (**left).clone()) };
            let rest = match operator {
                Add => terms::binary(Subtract, value, other, span),
                Subtract if known(right) => terms::binary(Add, value, other, span),
                Subtract => terms::binary(Subtract, other, value, span),
                Multiply if terms::as_number(&other).is_some_and(|factor| factor != 0) => {
                    terms::binary(Divide, value, other, span)
                }
                _ => return None,
            };
            solve(inner, rest, known)
        }
        _ => None,
    }
}

/// The literals of `outer` that a helper rule must repeat to bind the `wanted` variables, with the comparisons
/// that restrict them. Helper atoms never serve, since they may be defined by the very rule that asks.
pub fn context(outer: &[Literal], mut wanted: Variables) -> Vec<Literal> {
    if wanted.is_empty() {
        return Vec::new();
    }
    let usable = |literal: &&Literal| literal.positive_atom().is_none_or(|atom| !flat::is_helper(&atom.predicate));
    let outer: Vec<Literal> = outer.iter().filter(usable).cloned().collect();
    let order = Order::of(&outer);
    let mut chosen = vec![false; outer.len()];
    for step in order.steps.iter().rev() {
        let literal = &outer[step.literal];
        if !step.binds.is_disjoint(&wanted) {
            chosen[step.literal] = true;
            if literal.positive_atom().is_none() {
                wanted.extend(literal.variables());
            }
        }
    }
    let picked = outer.iter().zip(&chosen).filter(|&(_, &chosen)| chosen);
    let bound: Variables = picked.flat_map(|(literal, _)| literal.variables()).collect();
    let restricts = |literal: &Literal| {
        let variables = literal.variables();
        matches!(literal, Literal::Compare(..) | Literal::Range { .. })
            && !variables.is_empty()
            && variables.is_subset(&bound)
    };
    outer
        .into_iter()
        .zip(chosen)
        .filter(|(literal, chosen)| *chosen || restricts(literal))
        .map(|(literal, _)| literal)
        .collect()
}
