//! gringo charges once for each tuple, DLV once for each instance of each weak constraint. Where those differ,
//! a helper predicate collects the tuples and one weak constraint charges for its atoms.

use super::{Flattener, Outcome, Scope};
use crate::terms;
use crate::to_dlv::fault::Kind;
use crate::to_dlv::flat::{Atom, Head, Literal};
use std::collections::BTreeMap;
use syntax::ast::{BodyItem, Cost, Direction, Term, UnaryOperator};
use syntax::span::Span;

pub struct Payment {
    weight: Term,
    priority: Term,
    terms: Vec<Term>,
    scope: Scope,
    span: Span,
}

impl Payment {
    /// Whether two instances of the body always give two tuples.
    fn is_injective(&self) -> bool {
        let tuple = terms::variables(self.terms.iter().chain([&self.weight, &self.priority]));
        self.scope.literals.iter().all(|literal| match literal {
            Literal::Aggregate(_) => false,
            _ => literal.variables().is_subset(&tuple),
        })
    }
}

impl Flattener<'_> {
    pub(super) fn pay(&mut self, cost: &Cost, direction: Direction, body: &[BodyItem]) -> Outcome {
        let mut scope = Scope::default();
        let mut weight = self.term(&cost.weight, &mut scope)?;
        if direction == Direction::Maximize {
            weight = terms::unary(UnaryOperator::Minus, weight, cost.weight.span);
        }
        if terms::as_number(&weight).map_or(direction == Direction::Maximize, i64::is_negative) {
            return Err(Kind::NegativeCost.at(weight.span));
        }
        let weight = self.named(weight, &mut scope);
        let priority = match &cost.priority {
            Some(priority) => self.term(priority, &mut scope)?,
            None => terms::number(0, weight.span),
        };
        let priority = if terms::as_number(&priority).is_some() { priority } else { self.named(priority, &mut scope) };
        let terms = self.patterns(&cost.terms, &mut scope)?;
        let scope = self.body(body, scope, terms::variables(terms.iter().chain([&weight, &priority])), &[])?;
        self.payments.push(Payment { weight, priority, terms, scope, span: self.span });
        Ok(())
    }

    pub(super) fn charge_payments(&mut self) {
        let has_fixed_priorities = self.payments.iter().all(|payment| terms::as_number(&payment.priority).is_some());
        let mut groups = BTreeMap::<_, Vec<Payment>>::new();
        for payment in std::mem::take(&mut self.payments) {
            let priority = terms::as_number(&payment.priority).filter(|_| has_fixed_priorities);
            groups.entry((priority, payment.terms.len())).or_default().push(payment);
        }
        for ((priority, length), mut group) in groups {
            self.span = group[0].span;
            if group.len() == 1 && group[0].is_injective() {
                let Payment { weight, priority, scope, .. } = group.remove(0);
                self.emit(Head::Cost { weight, priority }, scope);
                continue;
            }
            let (span, weight_span) = (self.span, group[0].weight.span);
            let mut columns = vec![self.fresh_variable("W", weight_span)];
            columns.extend(priority.is_none().then(|| self.fresh_variable("L", span)));
            let level = priority.map_or_else(|| columns[1].clone(), |priority| terms::number(priority, span));
            columns.extend((0..length).map(|_| self.fresh_variable("T", span)));
            let paid = self.fresh_atom("cost", columns.clone());
            for payment in group {
                self.span = payment.span;
                let mut scope = payment.scope;
                let mut arguments = vec![payment.weight];
                arguments.extend(priority.is_none().then(|| self.named(payment.priority, &mut scope)));
                arguments.extend(payment.terms);
                self.emit(Head::Atoms(vec![Atom { arguments, ..paid.clone() }]), scope);
            }
            self.emit(Head::Cost { weight: columns.remove(0), priority: level }, Scope::of(vec![Literal::Holds(paid)]));
        }
    }
}
