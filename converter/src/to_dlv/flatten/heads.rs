//! Flattens rules: bodies with their conditional literals, and heads with choices, bounds and conditions.

use super::aggregates::Guards;
use super::literals::{complement, demand_one_value};
use super::{Flattener, Outcome, Scope, loops};
use crate::terms::{self, Variables};
use crate::to_dlv::binding::Order;
use crate::to_dlv::fault::Kind;
use crate::to_dlv::flat::{self, Atom, Head};
use syntax::ast::{self, AggregateFunction, BodyItem, Comparator, Conditional, Elements, LiteralKind, Sign, Signature};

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

fn positive_atom(literal: &ast::Literal) -> Option<&ast::Atom> {
    match &literal.kind {
        LiteralKind::Atom(atom) if literal.sign == Sign::Positive => Some(atom),
        _ => None,
    }
}
