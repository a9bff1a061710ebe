//! Flattens bodies: their plain literals first, which settle the global variables, then aggregates and conditionals.

use super::literals::positive_atom;
use super::{Flattener, Outcome, Scope, loops};
use crate::terms::{self, Variables};
use crate::to_dlv::fault::Kind;
use crate::to_dlv::flat;
use syntax::ast::{self, AggregateFunction, BodyItem, Comparator, Conditional, Elements, Sign, Signature};

impl Flattener<'_> {
    /// Puts the body before `rest`. `globals` are the variables of the statement that stand in neither.
    pub(super) fn body(
        &mut self,
        body: &[BodyItem],
        rest: Scope,
        mut globals: Variables,
        heads: &[Signature],
    ) -> Outcome<Scope> {
        let mut scope = Scope::default();
        let mut all_guards = Vec::new();
        for item in body {
            match item {
                BodyItem::Literal(literal) => _ = self.literal(literal.sign, literal, &mut scope)?,
                BodyItem::Aggregate(_, aggregate) => all_guards.push(self.guards(aggregate, &mut scope)?),
                BodyItem::Conditional(_) => {}
            }
        }
        scope.absorb(rest);
        globals.extend(flat::variables(&scope.literals));
        globals.extend(terms::variables(all_guards.iter().flatten().map(|(_, term)| term)));
        let mut all_guards = all_guards.into_iter();
        for item in body {
            match item {
                BodyItem::Literal(_) => {}
                BodyItem::Conditional(element) => self.conditional(element, &globals, heads, &mut scope)?,
                BodyItem::Aggregate(sign, aggregate) => {
                    let guards = all_guards.next().unwrap_or_default();
                    let is_convex = guards.iter().all(|&(comparator, _)| comparator != Comparator::NotEqual);
                    if !is_convex && self.supports_itself(&loops::supporters(item), heads) {
                        return Err(Kind::RecursiveInequality.at(aggregate.span));
                    }
                    self.aggregate(*sign, &aggregate.elements, guards, &globals, aggregate.span, &mut scope)?;
                }
            }
        }
        Ok(scope)
    }

    fn supports_itself(&self, supporters: &[Signature], heads: &[Signature]) -> bool {
        heads.iter().any(|head| supporters.iter().any(|supporter| self.loops.share_a_cycle(head, supporter)))
    }

    /// `L : C` holds if no instance of C lacks L. Where L supports the head, `not` would let it support itself,
    /// so the instances of C with L are counted instead.
    fn conditional(
        &mut self,
        element: &Conditional,
        globals: &Variables,
        heads: &[Signature],
        scope: &mut Scope,
    ) -> Outcome {
        let Conditional { literal, condition, span } = element;
        if !self.supports_itself(&loops::positive_predicates([literal]), heads) {
            let violations = self.alternatives(|this| this.violation(element, globals))?;
            violations.into_iter().for_each(|inner| self.deny("violated", inner, globals, scope));
            return Ok(());
        }
        if self.supports_itself(&loops::positive_predicates(condition), heads) {
            return Err(Kind::RecursiveCondition.at(*span));
        }
        let arguments = positive_atom(literal).into_iter().flat_map(|atom| atom.pool.iter().flatten());
        let tuple = self.terms_for(&terms::variables(arguments));
        let total = self.fresh_variable("N", *span);
        let mut globals = globals.clone();
        globals.extend(terms::variables([&total]));
        for (comparator, extra) in [(Comparator::Equal, None), (Comparator::GreaterEqual, Some(literal))] {
            let condition = condition.iter().chain(extra).cloned().collect();
            let counted = ast::TupleElement { tuple: tuple.clone(), head: None, condition, span: *span };
            let elements = Elements::Tuples(AggregateFunction::Count, vec![counted]);
            self.aggregate(Sign::Positive, &elements, vec![(comparator, total.clone())], &globals, *span, scope)?;
        }
        Ok(())
    }

    /// The condition holds, and no value of the literal does. An undefined term leaves it with no value at all.
    fn violation(&mut self, element: &Conditional, globals: &Variables) -> Outcome<Scope> {
        let mut scope = Scope::default();
        self.literals(&element.condition, &mut scope)?;
        let shared = globals | &flat::variables(&scope.literals);
        for way in self.alternatives(|this| {
            let mut way = Scope::default();
            this.literal(element.literal.sign, &element.literal, &mut way).map(|_| way)
        })? {
            let is_closed = way.helpers.is_empty() && flat::variables(&way.literals).is_subset(&shared);
            match &way.literals[..] {
                [flat::Literal::Holds(atom)] if is_closed => scope.literals.push(flat::Literal::Fails(atom.clone())),
                [flat::Literal::Fails(atom)] if is_closed => scope.literals.push(flat::Literal::Holds(atom.clone())),
                [flat::Literal::Compare(left, comparator, right)]
                    if is_closed && ![left, right].into_iter().any(terms::is_arithmetic) =>
                {
                    scope.literals.push(flat::Literal::Compare(left.clone(), comparator.negated(), right.clone()));
                }
                _ => self.deny("met", way, &shared, &mut scope),
            }
        }
        Ok(scope)
    }
}
