//! Flattens rules by their heads: disjunctions, choices, bounds and conditions.

use super::aggregates::Guards;
use super::literals::{complement, demand_one_value, positive_atom};
use super::{Flattener, Outcome, Scope, loops};
use crate::terms::{self, Variables};
use crate::to_dlv::binding::Order;
use crate::to_dlv::fault::Kind;
use crate::to_dlv::flat::{self, Atom, Head};
use syntax::ast::{self, AggregateFunction, BodyItem, Comparator, Conditional, Elements, Sign, Signature};

impl Flattener<'_> {
    pub(super) fn rule(&mut self, head: &ast::Head, body: &[BodyItem]) -> Outcome {
        let heads = loops::head_predicates(head);
        let mut scope = Scope::default();
        match head {
            ast::Head::Disjunction(elements) if elements.iter().all(|element| element.condition.is_empty()) => {
                let mut atoms = Vec::new();
                for Conditional { literal, .. } in elements {
                    match positive_atom(literal) {
                        Some(atom) => atoms.push(self.atom(atom, &mut scope)?),
                        None => _ = self.literal(complement(literal.sign), literal, &mut scope)?,
                    }
                }
                let head = Head::Atoms(atoms);
                let scope = self.body(body, scope, terms::variables(head.terms()), &heads)?;
                self.emit(head, scope);
                Ok(())
            }
            ast::Head::Disjunction(elements) => self.shift(elements, body, &heads),
            ast::Head::Aggregate(aggregate) => {
                let guards = self.guards(aggregate, &mut scope)?;
                let mut scope =
                    self.body(body, scope, terms::variables(guards.iter().map(|(_, term)| term)), &heads)?;
                self.emit_helpers(std::mem::take(&mut scope.helpers), &scope.literals);
                self.choose(&aggregate.elements, &scope.literals)?;
                self.demand(&aggregate.elements, guards, scope)
            }
        }
    }

    /// One rule `a v not_a :- body, condition` for each element.
    fn choose(&mut self, elements: &Elements, body: &[flat::Literal]) -> Outcome {
        let unbound = &flat::variables(body) - &Order::of(body).bound;
        let offers: Vec<_> = match elements {
            Elements::Literals(all) => all.iter().map(|one| (&[][..], Some(&one.literal), &one.condition)).collect(),
            Elements::Tuples(_, all) => {
                all.iter().map(|one| (&one.tuple[..], one.head.as_ref(), &one.condition)).collect()
            }
        };
        if !unbound.is_empty() {
            // A condition must not pass for what binds a global variable: this rule, which never applies, is checked.
            self.emit(Head::Atoms(Vec::new()), Scope::of([body, &[super::literals::falsehood(self.span)]].concat()));
        }
        let has_weights = matches!(elements, Elements::Tuples(AggregateFunction::Sum | AggregateFunction::SumPlus, _));
        for (tuple, literal, condition) in offers {
            let Some(atom) = literal.and_then(positive_atom) else { continue };
            self.alternatives(|this| {
                let mut scope = Scope::of(body.to_vec());
                this.literals(condition, &mut scope)?;
                let tuple = this.patterns(tuple, &mut scope)?;
                if let (Some(weight), true) = (tuple.first(), has_weights) {
                    // An element whose weight is no integer offers nothing.
                    scope.literals.push(flat::Literal::Compare(
                        weight.clone(),
                        Comparator::Equal,
                        terms::plus_zero(weight.clone()),
                    ));
                }
                let atom = this.atom(atom, &mut scope)?;
                this.offer(atom, scope);
                Ok(())
            })?;
        }
        Ok(())
    }

    pub(super) fn offer(&mut self, atom: Atom, scope: Scope) {
        let Signature { name, arity, negated } = &atom.predicate;
        let sign = if *negated { "-" } else { "" };
        let absent = self.atom_named(&format!("#not_{sign}{name}#{arity}"), atom.arguments.clone());
        self.emit(Head::Atoms(vec![atom, absent]), scope);
    }

    /// The constraint that the bounds of a head hold whenever the body does.
    fn demand(&mut self, elements: &Elements, guards: Guards, mut scope: Scope) -> Outcome {
        if !guards.is_empty() {
            let mut globals = flat::variables(&scope.literals);
            globals.extend(terms::variables(guards.iter().map(|(_, term)| term)));
            self.aggregate(Sign::Not, elements, guards, &globals, self.span, &mut scope)?;
            self.emit(Head::Atoms(Vec::new()), scope);
        }
        Ok(())
    }

    /// Without positive loops, a disjunction demands one true element, and supports one only if it is alone.
    fn shift(&mut self, elements: &[Conditional], body: &[BodyItem], heads: &[Signature]) -> Outcome {
        for Conditional { literal, span, .. } in elements {
            let atom = positive_atom(literal).filter(|_| !heads.iter().any(|head| self.loops.is_cyclic(head)));
            demand_one_value(atom.ok_or(Kind::ConditionalHead.at(*span))?)?;
        }
        let (mut unconditional, mut globals) = (Scope::default(), Variables::new());
        for element in elements.iter().filter(|element| element.condition.is_empty()) {
            if let Some(atom) = positive_atom(&element.literal) {
                globals.extend(terms::variables(&self.atom(atom, &mut unconditional)?.arguments));
            }
        }
        let mut scope = self.body(body, unconditional, globals, heads)?;
        self.emit_helpers(std::mem::take(&mut scope.helpers), &scope.literals);
        let (elements, span) = (Elements::Literals(elements.to_vec()), self.span);
        let at_least = |count| vec![(Comparator::GreaterEqual, terms::number(count, span))];
        let mut alone = Scope::of(scope.literals.clone());
        self.aggregate(Sign::Not, &elements, at_least(2), &flat::variables(&scope.literals), span, &mut alone)?;
        self.emit_helpers(alone.helpers, &alone.literals);
        self.choose(&elements, &alone.literals)?;
        self.demand(&elements, at_least(1), scope)
    }
}
