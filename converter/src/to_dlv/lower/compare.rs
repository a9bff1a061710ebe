//! Spells comparisons and ranges. gringo puts integers before all other terms and DLV does not, so an operand that
//! may be either is a case of its own for each. The cases of a comparison never overlap.

use super::case::{Case, Lowered, Stop};
use super::linear::Linear;
use crate::to_dlv::analyse::values::{CONSTANT, INTEGER, Range, STRING};
use crate::to_dlv::fault::Kind;
use std::cmp::Ordering;
use syntax::ast::{Comparator, Name, Term, TermKind, UnaryOperator};

fn decided(comparator: Comparator, order: Ordering) -> Lowered {
    if comparator.accepts(order) { Ok(()) } else { Err(Stop::Impossible) }
}

impl Case<'_> {
    pub fn compare(&mut self, left: &Term, comparator: Comparator, right: &Term) -> Lowered {
        let is_in_order = left.span.file == right.span.file && left.span.end <= right.span.start;
        let span = if is_in_order { left.span.to(right.span) } else { left.span };
        let is_identity = matches!(comparator, Comparator::Equal | Comparator::NotEqual);
        match (&left.kind, &right.kind) {
            (TermKind::Function(one, lefts), TermKind::Function(other, rights)) => {
                return match (lefts.len(), one).cmp(&(rights.len(), other)) {
                    Ordering::Equal => self.compare_arguments(lefts, comparator, rights),
                    order => decided(comparator, order),
                };
            }
            // DLV takes a compound term on the right only.
            (TermKind::Function(..), _) => return self.compare(right, comparator.mirrored(), left),
            _ if is_identity && !self.is_computed(left) && !self.is_computed(right) => {
                return self.compare_directly(left, comparator, right);
            }
            _ => {}
        }
        let are_integers = match comparator {
            Comparator::Equal => (true, true),
            _ => (self.is_integer(left)?, self.is_integer(right)?),
        };
        match are_integers {
            (true, true) => {
                let (one, other) = (self.linear(left)?, self.linear(right)?);
                match (comparator, self.is_computed(left), self.is_computed(right)) {
                    (Comparator::Equal, false, true) => self.equate(&one, &other, span),
                    (Comparator::Equal, true, false) => self.equate(&other, &one, span),
                    _ => self.test(&one.plus(-1, &other), comparator, span),
                }
            }
            (true, false) => self.demand_value(left).and(decided(comparator, Ordering::Less)),
            (false, true) => self.demand_value(right).and(decided(comparator, Ordering::Greater)),
            (false, false) => match (self.body.values(left).kinds | self.body.values(right).kinds) & !INTEGER {
                CONSTANT => self.compare_directly(left, comparator, right),
                STRING if self.bounds.orders_strings_alike => self.compare_directly(left, comparator, right),
                _ => Err(Kind::Order.at(span).into()),
            },
        }
    }

    fn compare_directly(&mut self, left: &Term, comparator: Comparator, right: &Term) -> Lowered {
        let (left, right) = (self.text(left)?, self.text(right)?);
        self.push(format!("{left} {comparator} {right}"));
        Ok(())
    }

    /// Removes the instances in which an integer term is undefined.
    fn demand_value(&mut self, term: &Term) -> Lowered {
        self.linear(term).map(drop)
    }

    /// One case for each position at which the arguments first differ.
    fn compare_arguments(&mut self, lefts: &[Term], comparator: Comparator, rights: &[Term]) -> Lowered {
        let strict = match comparator {
            Comparator::LessEqual => Comparator::Less,
            Comparator::GreaterEqual => Comparator::Greater,
            other => other,
        };
        let Some(last) = lefts.len().checked_sub(1) else { return decided(comparator, Ordering::Equal) };
        let deciding = if comparator == Comparator::Equal { last } else { self.choices.pick(lefts.len()) };
        (0..deciding).try_for_each(|index| self.compare(&lefts[index], Comparator::Equal, &rights[index]))?;
        self.compare(&lefts[deciding], if deciding == last { comparator } else { strict }, &rights[deciding])
    }

    pub fn precedes(&mut self, lefts: &[Term], rights: &[Term]) -> Lowered {
        let deciding = self.choices.pick(lefts.len());
        (0..deciding).try_for_each(|index| self.compare_directly(&lefts[index], Comparator::Equal, &rights[index]))?;
        self.compare_directly(&lefts[deciding], Comparator::Less, &rights[deciding])
    }

    /// Computes the value into the variable, so that DLV can look atoms up by it.
    fn equate(&mut self, plain: &Linear, value: &Linear, span: syntax::span::Span) -> Lowered {
        if plain.as_constant().is_some() {
            return self.test(&value.plus(-1, plain), Comparator::Equal, span);
        }
        let (target, result) = (self.natural(plain, span)?, self.natural(value, span)?);
        self.known.extend([plain.plus(-1, value), value.plus(-1, plain)]);
        self.identify(&result, target);
        Ok(())
    }

    /// Splits the case in two where that is open.
    pub fn is_integer(&mut self, term: &Term) -> Lowered<bool> {
        let values = self.body.values(term);
        if let TermKind::Unary(UnaryOperator::Minus, _) = term.kind {
            self.demand_value(term)?;
        }
        if !values.may_be_symbol() || values.kinds & INTEGER == 0 {
            return Ok(!values.may_be_symbol());
        }
        let name = self.text(term)?;
        if self.ranges.contains_key(&name) || self.symbols.contains(&name) {
            return Ok(self.ranges.contains_key(&name));
        }
        if !self.choices.either() {
            return self.demand_value(term).map(|()| true);
        }
        self.push(format!("not {}", integer_test(&name)));
        self.symbols.insert(name);
        Ok(false)
    }

    /// A range that may start below 0 is counted from its start.
    pub fn enumerate(&mut self, variable: &Name, value: &Term, low: &Term, high: &Term) -> Lowered {
        let (span, range, greatest) = (value.span, self.body.range(value), self.body.range(high).high);
        let distances = Range { low: 0, high: greatest.saturating_sub(self.body.range(low).low) };
        let (low, high) = (self.linear(low)?, self.linear(high)?);
        let (name, start, end) = if self.is_never_negative(&low) {
            self.reach(range, span)?;
            (self.variable(variable), self.natural(&low, span)?, self.natural(&high, span)?)
        } else {
            self.reach(distances, span)?;
            let distance = self.fresh_integer(distances);
            self.computed.insert(variable.clone(), low.plus(1, &Linear::variable(distance.clone())));
            (distance, "0".into(), self.natural(&high.plus(-1, &low), span)?)
        };
        self.push(format!("#int({start},{end},{name})"));
        let value = self.linear(value)?;
        self.known.extend([value.plus(-1, &low), high.plus(-1, &value)]);
        Ok(())
    }
}

/// A built-in that holds exactly for integers, whatever `#maxint` is.
pub fn integer_test(variable: &str) -> String {
    format!("{variable} = {variable} - 0")
}
