//! Spells aggregates. Their values are natural numbers, so any other guard decides its test by itself.

use super::case::{Case, Lowered, Stop};
use super::compare::integer_test;
use crate::terms;
use crate::to_dlv::fault::Kind;
use crate::to_dlv::flat::{Aggregate, Function, Literal};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;
use syntax::ast::{Name, Term, TermKind};

impl Case<'_> {
    pub fn test_aggregate(&mut self, aggregate: &Aggregate) -> Lowered {
        let set = self.set(aggregate)?;
        let mut guards = Vec::new();
        let mut fails = false;
        for (comparator, term) in &aggregate.guards {
            if !self.is_integer(term)? {
                fails |= !comparator.accepts(Ordering::Less);
                continue;
            }
            let limit = self.linear(term)?;
            if self.is_negative(&limit, term.span)? {
                fails |= !comparator.accepts(Ordering::Greater);
            } else {
                guards.push((comparator, self.natural(&limit, term.span)?));
            }
        }
        let sign = if aggregate.negated { "not " } else { "" };
        match &guards[..] {
            [(comparator, limit)] if !fails => self.push(format!("{sign}{set} {comparator} {limit}")),
            [(lower, low), (upper, high)] => {
                self.push(format!("{sign}{low} {} {set} {upper} {high}", lower.mirrored()))
            }
            _ if fails == aggregate.negated => {}
            _ => return Err(Stop::Impossible),
        }
        Ok(())
    }

    /// DLV assigns only what its grounder can settle. Over guessed atoms, each possible value is tried.
    pub fn assign_aggregate(&mut self, aggregate: &Aggregate) -> Lowered {
        let (set, target) = (self.set(aggregate)?, &aggregate.guards[0].1);
        let name = self.text(target)?;
        let mut atoms = aggregate.condition.iter().flat_map(Literal::atoms);
        if atoms.any(|atom| self.bounds.is_guessed(&atom.predicate)) {
            let range = self.body.range(target);
            self.reach(range, aggregate.span)?;
            let high = if self.is_dead { 0 } else { range.high };
            self.push(format!("#int({},{high},{name})", range.low.clamp(0, high)));
        }
        self.push(format!("{name} = {set}"));
        Ok(())
    }

    fn set(&mut self, aggregate: &Aggregate) -> Lowered<String> {
        let mut condition = Vec::new();
        for literal in &aggregate.condition {
            let sign = if literal.positive_atom().is_some() { "" } else { "not " };
            condition.push(format!("{sign}{}", self.atom(literal.atoms()[0])?));
        }
        let tuple = aggregate.tuple.iter().map(|term| self.text(term)).collect::<Lowered<Vec<_>>>()?;
        let has_symbols = self.body.inside(aggregate).values(&aggregate.tuple[0]).may_be_symbol();
        let function = match aggregate.function {
            Function::Count => "#count",
            Function::Sum => {
                // gringo skips a weight that is no integer, and DLV stops.
                condition.extend(has_symbols.then(|| integer_test(&tuple[0])));
                "#sum"
            }
            _ if has_symbols => return Err(Kind::SymbolicExtremum.at(aggregate.span).into()),
            _ if !self.is_inhabited(aggregate) => return Err(Kind::EmptyExtremum.at(aggregate.span).into()),
            Function::Min => "#min",
            Function::Max => "#max",
        };
        Ok(format!("{function}{{{} : {}}}", tuple.join(","), condition.join(", ")))
    }

    /// Whether the set has an element in every instance of the rule.
    fn is_inhabited(&self, aggregate: &Aggregate) -> bool {
        let is_witnessed = |wanted: &Literal| {
            let Some(wanted) = wanted.positive_atom() else { return false };
            self.rule.body.iter().filter_map(Literal::positive_atom).any(|atom| {
                let mut locals = FxHashMap::<&Name, &Name>::default();
                let mut pairs = wanted.arguments.iter().zip(&atom.arguments);
                atom.predicate == wanted.predicate && pairs.all(|pair| covers(pair, aggregate, &mut locals))
            })
        };
        aggregate.inhabited
            || aggregate.globals().is_empty() && self.bounds.surely_holds(&aggregate.condition)
            || matches!(&aggregate.condition[..], [only] if is_witnessed(only))
    }
}

/// Whether the aggregate's argument can take the value of the body's.
fn covers<'a>(
    (own, given): (&'a Term, &'a Term),
    aggregate: &Aggregate,
    locals: &mut FxHashMap<&'a Name, &'a Name>,
) -> bool {
    match (&own.kind, terms::as_variable(given)) {
        (TermKind::Variable(local), Some(name)) if aggregate.locals.contains(local) => {
            *locals.entry(local).or_insert(name) == name
        }
        _ => own.to_string() == given.to_string(),
    }
}
