//! The values that the variables of one body can take in an instance whose literals all hold.
//! Comparisons narrow the ranges but never the kinds, on which the translation of those comparisons depends.

use super::values::{COMPOUND, CONSTANT, Range, STRING, TUPLE, Values};
use super::{Bounds, Place};
use crate::to_dlv::binding::Order;
use crate::to_dlv::flat::{Aggregate, Function, Literal};
use rustc_hash::FxHashMap;
use syntax::ast::{BinaryOperator, Comparator, Name, Term, TermKind, UnaryOperator};

const NARROWING_PASSES: usize = 4;

pub struct Body<'a> {
    bounds: &'a Bounds,
    variables: FxHashMap<Name, Values>,
    /// No instance holds.
    pub is_dead: bool,
    /// Whether each argument is taken to hold any natural number besides what it does hold.
    is_open: bool,
}

impl<'a> Body<'a> {
    pub fn new(bounds: &'a Bounds, literals: &[Literal], order: &Order, is_open: bool) -> Self {
        let mut body = Self { bounds, variables: FxHashMap::default(), is_dead: false, is_open };
        for step in &order.steps {
            let values = match (&literals[step.literal], &step.solution) {
                (literal @ Literal::Holds(_), _) => {
                    body.match_atoms(std::slice::from_ref(literal));
                    continue;
                }
                _ if step.binds.is_empty() => continue,
                (_, Some(solution)) => body.values(solution),
                (Literal::Aggregate(aggregate), _) => Values::integers(body.aggregate_range(aggregate)),
                _ => Values::integers(Range::ALL),
            };
            body.variables.extend(step.binds.iter().map(|name| (name.clone(), values)));
            body.restrict(&literals[step.literal]);
        }
        for _ in 0..NARROWING_PASSES {
            literals.iter().for_each(|literal| body.restrict(literal));
        }
        body.is_dead |= body.variables.values().any(|values| values.is_empty());
        body
    }

    pub fn values(&self, term: &Term) -> Values {
        match &term.kind {
            TermKind::Number(value) => Values::integers(Range::point(*value)),
            TermKind::String(_) => Values::symbols(STRING),
            TermKind::Variable(name) => self.variables.get(name).copied().unwrap_or(Values::NONE),
            TermKind::Function(_, arguments) if arguments.is_empty() => Values::symbols(CONSTANT),
            TermKind::Function(name, arguments) => {
                let has_tuple =
                    name.is_empty() || arguments.iter().any(|argument| self.values(argument).kinds & TUPLE != 0);
                Values::symbols(if has_tuple { COMPOUND | TUPLE } else { COMPOUND })
            }
            TermKind::Unary(operator, operand) => Values::integers(self.range(operand).unary(*operator)),
            TermKind::Binary(operator, left, right) => {
                Values::integers(self.range(left).binary(*operator, self.range(right)))
            }
            _ => unreachable!("flat rules hold no other terms"),
        }
    }

    pub fn range(&self, term: &Term) -> Range {
        self.values(term).range
    }

    /// The body extended by the local variables of one of its aggregates.
    pub fn inside(&self, aggregate: &Aggregate) -> Self {
        let mut inner = Self { variables: self.variables.clone(), ..*self };
        inner.match_atoms(&aggregate.condition);
        inner
    }

    pub fn aggregate_range(&self, aggregate: &Aggregate) -> Range {
        let inner = self.inside(aggregate);
        let weights = inner.range(&aggregate.tuple[0]);
        let tuples = self.bounds.combinations(aggregate.tuple.iter().map(|term| inner.values(term)));
        let tuples = tuples.min(self.instances(&aggregate.condition));
        match aggregate.function {
            Function::Count => Range { low: 0, high: tuples },
            Function::Sum => Range { low: 0, high: tuples.saturating_mul(weights.high.max(0)) },
            Function::Min | Function::Max => weights,
        }
    }

    /// At most how many instances of the literals hold.
    pub fn instances(&self, literals: &[Literal]) -> i64 {
        let factors = literals.iter().map(|literal| match literal {
            Literal::Holds(atom) => self.bounds.population(&atom.predicate),
            Literal::Range { value, .. } => self.range(value).width(),
            Literal::Aggregate(aggregate) => self.range(&aggregate.guards[0].1).width().max(1),
            _ => 1,
        });
        factors.fold(1, i64::saturating_mul)
    }

    fn match_atoms(&mut self, literals: &[Literal]) {
        for atom in literals.iter().filter_map(Literal::positive_atom) {
            for (index, argument) in atom.arguments.iter().enumerate() {
                self.match_term(argument, &Place::Argument(atom.predicate.clone(), index));
            }
        }
    }

    fn match_term(&mut self, pattern: &Term, place: &Place) {
        let mut offered = self.bounds.at(place);
        if self.is_open && (offered.kinds == 0 || !offered.range.is_empty()) {
            offered = offered.join(Values::integers(Range::NATURAL));
        }
        match &pattern.kind {
            TermKind::Variable(name) => {
                let values = self.variables.entry(name.clone()).or_insert(offered);
                *values = values.meet(offered);
            }
            TermKind::Function(name, arguments) => {
                for (index, argument) in arguments.iter().enumerate() {
                    self.match_term(argument, &Place::Nested(name.clone(), arguments.len(), index));
                }
            }
            _ => {}
        }
        self.is_dead |= offered.kinds == 0;
    }

    fn restrict(&mut self, literal: &Literal) {
        match literal {
            Literal::Compare(left, comparator, right) => {
                self.compare(left, *comparator, self.values(right));
                self.compare(right, comparator.mirrored(), self.values(left));
            }
            Literal::Range { value, low, high } => {
                let (low, high) = (self.range(low), self.range(high));
                self.narrow(value, Range { low: low.low, high: high.high });
            }
            _ => {}
        }
    }

    fn compare(&mut self, subject: &Term, comparator: Comparator, other: Values) {
        let (Range { low, high }, own) = (other.range, self.range(subject));
        let allowed = match comparator {
            Comparator::Equal => other.range,
            _ if other.may_be_symbol() => return,
            Comparator::Less => Range { high: high.saturating_sub(1), ..Range::ALL },
            Comparator::LessEqual => Range { high, ..Range::ALL },
            Comparator::Greater => Range { low: low.saturating_add(1), ..Range::ALL },
            Comparator::GreaterEqual => Range { low, ..Range::ALL },
            Comparator::NotEqual if low == high && low == own.low => Range { low: low.saturating_add(1), ..Range::ALL },
            Comparator::NotEqual if low == high && low == own.high => {
                Range { high: high.saturating_sub(1), ..Range::ALL }
            }
            Comparator::NotEqual => return,
        };
        self.narrow(subject, allowed);
    }

    /// Records that the term lies in `allowed` if it is an integer.
    fn narrow(&mut self, term: &Term, allowed: Range) {
        use BinaryOperator::{Add, Divide, Multiply, Subtract};
        match &term.kind {
            TermKind::Variable(name) => {
                self.variables.entry(name.clone()).and_modify(|values| values.range = values.range.meet(allowed));
            }
            TermKind::Unary(UnaryOperator::Minus, operand) => self.narrow(operand, allowed.unary(UnaryOperator::Minus)),
            TermKind::Binary(operator, left, right) => {
                let (one, other) = (self.range(left), self.range(right));
                let quotient =
                    |divisor: Range| if divisor.low > 0 { allowed.binary(Divide, divisor) } else { Range::ALL };
                let (for_left, for_right) = match operator {
                    Add => (allowed.binary(Subtract, other), allowed.binary(Subtract, one)),
                    Subtract => (allowed.binary(Add, other), one.binary(Subtract, allowed)),
                    Multiply => (quotient(other), quotient(one)),
                    _ => return,
                };
                self.narrow(left, for_left);
                self.narrow(right, for_right);
            }
            _ => {}
        }
    }
}
