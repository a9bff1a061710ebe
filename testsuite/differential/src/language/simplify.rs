//! The ways in which a program can shrink. A result may be unsafe; the reference then declines it.

use super::tree::*;
use super::value::Value;
use crate::shrink::{Edit, Shrink};

/// Like shrinking a list, but one item always stays.
fn shrink_nonempty<T>(items: &mut Vec<T>, edit: &mut Edit) {
    if let Some(index) = (0..items.len()).find(|_| items.len() > 1 && edit.here()) {
        items.remove(index);
    }
}

impl Shrink for Term {
    fn shrink(&mut self, edit: &mut Edit) {
        if let Some(child) = self.children().into_iter().find(|_| edit.here()) {
            *self = child.clone();
        }
        if !matches!(self, Self::Value(Value::Integer(0))) {
            edit.replace(self, Self::integer(1));
        }
        match self {
            Self::Value(_) | Self::Variable(_) => {}
            Self::Function(_, terms) | Self::Pool(terms) => terms.iter_mut().for_each(|term| term.shrink(edit)),
            Self::Unary(_, operand) => operand.shrink(edit),
            Self::Binary(_, left, right) => {
                left.shrink(edit);
                right.shrink(edit);
            }
        }
    }
}

impl Shrink for Atom {
    fn shrink(&mut self, edit: &mut Edit) {
        shrink_nonempty(&mut self.pool, edit);
        self.pool.iter_mut().flatten().for_each(|term| term.shrink(edit));
    }
}

impl Shrink for Literal {
    fn shrink(&mut self, edit: &mut Edit) {
        match self {
            Self::Atom(sign, atom) => {
                edit.replace(sign, Sign::Positive);
                atom.shrink(edit);
            }
            Self::Comparison(sign, first, rest) => {
                edit.replace(sign, Sign::Positive);
                shrink_nonempty(rest, edit);
                first.shrink(edit);
                rest.iter_mut().for_each(|(_, term)| term.shrink(edit));
            }
            Self::Boolean(_) => {}
        }
    }
}

impl Shrink for Conditional {
    fn shrink(&mut self, edit: &mut Edit) {
        self.condition.shrink(edit);
        self.literal.shrink(edit);
    }
}

impl Shrink for Element {
    fn shrink(&mut self, edit: &mut Edit) {
        self.condition.shrink(edit);
        shrink_nonempty(&mut self.tuple, edit);
        self.tuple.iter_mut().for_each(|term| term.shrink(edit));
        self.literal.iter_mut().for_each(|(_, atom)| atom.shrink(edit));
    }
}

impl Shrink for Aggregate {
    fn shrink(&mut self, edit: &mut Edit) {
        self.elements.shrink(edit);
        for guard in [&mut self.left, &mut self.right] {
            edit.replace(guard, None);
            guard.iter_mut().for_each(|(_, term)| term.shrink(edit));
        }
    }
}

impl Shrink for Conjunct {
    fn shrink(&mut self, edit: &mut Edit) {
        match self {
            Self::Literal(conditional) => conditional.shrink(edit),
            Self::Aggregate(sign, aggregate) => {
                edit.replace(sign, Sign::Positive);
                aggregate.shrink(edit);
            }
        }
    }
}

impl Shrink for Statement {
    fn shrink(&mut self, edit: &mut Edit) {
        self.body.shrink(edit);
        match &mut self.head {
            Head::Disjunction(elements) => elements.shrink(edit),
            Head::Aggregate(aggregate) => aggregate.shrink(edit),
            Head::Cost { tuple, .. } => tuple.iter_mut().for_each(|term| term.shrink(edit)),
            Head::ShowTerm(term) => term.shrink(edit),
            Head::External(atom, _) | Head::Heuristic(atom) => atom.shrink(edit),
            Head::Edge(from, to) => [from, to].into_iter().for_each(|term| term.shrink(edit)),
            Head::ShowSignature(_) => {}
        }
    }
}
