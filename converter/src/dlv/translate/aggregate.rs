//! Translates aggregates. In classic DLV a guard must be an integer, and an empty set has no least or greatest
//! member, where gringo has `#sup` and `#inf`.

use super::body::Conjunction;
use super::{Translator, build};
use crate::dlv::Purpose;
use crate::dlv::check::Step;
use crate::dlv::terms::made;
use crate::dlv::tree::{Aggregate, Function};
use syntax::ast::{self, AggregateFunction, BodyItem, Comparator, Elements, Guard, Sign, Term, TermKind, TupleElement};
use syntax::span::Span;

impl Translator<'_> {
    pub(super) fn aggregate(
        &mut self,
        aggregate: &Aggregate,
        negated: bool,
        step: &Step,
        outer: &Conjunction,
    ) -> Vec<BodyItem> {
        let mut items = Vec::new();
        if self.is_classic() {
            items = build::body(self.integer_tests(aggregate.guards().map(|guard| &guard.term), outer.scope));
        }
        let function = match aggregate.function {
            Function::Count => AggregateFunction::Count,
            Function::Sum => AggregateFunction::Sum,
            Function::Min => AggregateFunction::Min,
            Function::Max => AggregateFunction::Max,
            Function::Times => {
                items.extend(self.times(aggregate, negated, step, outer));
                return items;
            }
        };
        let elements = aggregate.elements.iter().zip(&step.elements).map(|(element, steps)| {
            let condition = self.condition(&element.condition, steps, &element.tuple, outer, |translator, inner| {
                if function != AggregateFunction::Count && translator.is_classic() {
                    translator.require_integer(&element.tuple[0], inner);
                }
            });
            TupleElement { tuple: self.terms(&element.tuple), head: None, condition, span: Span::default() }
        });
        let elements = Elements::Tuples(function, elements.collect());
        let (left, right) = (self.guard(&aggregate.left), self.guard(&aggregate.right));
        let mut translated = ast::Aggregate { left, elements, right, span: Span::default() };
        let exclusion = match function {
            AggregateFunction::Min if self.is_classic() => Some((Comparator::Less, made(TermKind::Supremum))),
            AggregateFunction::Max if self.is_classic() => Some((Comparator::Greater, made(TermKind::Infimum))),
            _ => None,
        };
        let mut after = None;
        match exclusion {
            Some((comparator, empty)) if step.binds => {
                after = aggregate.guards().next().map(|guard| build::compare(&guard.term, comparator, &empty));
            }
            Some((comparator, empty)) => exclude_empty(&mut translated, comparator, empty),
            None => {}
        }
        items.push(BodyItem::Aggregate(if negated { Sign::Not } else { Sign::Positive }, translated));
        items.extend(after.map(BodyItem::Literal));
        items
    }

    /// DLV stops when it is to add up, multiply or compare something that is no integer.
    pub(super) fn require_integer(&mut self, value: &Term, condition: &Conjunction) {
        if self.purpose == Purpose::Solving && !condition.scope.is_integer(value) {
            let mut body = self.context(condition, true);
            body.push(BodyItem::Literal(build::is_no_integer(value)));
            self.forbid(value, "only `#count` takes terms that are no integers", body);
        }
    }
}

/// Adds `value comparator empty` as a second guard, unless the guards rule the empty set out already.
fn exclude_empty(aggregate: &mut ast::Aggregate, comparator: Comparator, empty: Term) {
    let on_empty_set =
        if comparator == Comparator::Less { std::cmp::Ordering::Greater } else { std::cmp::Ordering::Less };
    match (&aggregate.left, &aggregate.right) {
        (Some(guard), None) if guard.comparator.mirrored().accepts(on_empty_set) => {
            aggregate.right = Some(Guard { comparator, term: empty });
        }
        (None, Some(guard)) if guard.comparator.accepts(on_empty_set) => {
            aggregate.left = Some(Guard { comparator: comparator.mirrored(), term: empty });
        }
        _ => {}
    }
}
