//! DLV refuses recursion through an aggregate, so there the counting is spelled out in rules.
//!
//! Weights are never negative. A lower bound is therefore reached exactly if some chain of ascending tuples weighs
//! enough, which positive rules can derive, and an upper bound holds if the next lower bound is not reached.

use super::{Flattener, Outcome, Scope};
use crate::terms;
use crate::to_dlv::binding::Order;
use crate::to_dlv::fault::{Fault, Kind};
use crate::to_dlv::flat::{self, Aggregate, Atom, Function, Literal, Rule};
use crate::to_dlv::graph::Graph;
use syntax::ast::{BinaryOperator, Comparator, Term};

impl Flattener<'_> {
    pub(super) fn replace_recursive_aggregates(&mut self) -> Vec<Fault> {
        let rules = std::mem::take(&mut self.program.rules);
        let graph = Graph::of_rules(&rules);
        rules.into_iter().filter_map(|rule| self.replace_in(rule, &graph).err()).collect()
    }

    fn replace_in(&mut self, rule: Rule, graph: &Graph) -> Outcome {
        let recurs = |literal: &&Literal| {
            matches!(literal, Literal::Aggregate(_))
                && literal.atoms().iter().any(|atom| graph.recurs(&rule, &atom.predicate))
        };
        let (recursive, others): (Vec<&Literal>, Vec<&Literal>) = rule.body.iter().partition(recurs);
        if recursive.is_empty() {
            self.program.rules.push(rule);
            return Ok(());
        }
        self.span = rule.span;
        let mut scope = Scope::of(others.into_iter().cloned().collect());
        let unbound = &Order::of(&rule.body).bound - &Order::of(&scope.literals).bound;
        for literal in recursive {
            let Literal::Aggregate(aggregate) = literal else { continue };
            if !literal.variables().is_disjoint(&unbound) || matches!(aggregate.function, Function::Min | Function::Max)
            {
                return Err(Kind::RecursiveAssignment.at(aggregate.span));
            }
            let mut tests = Scope::default();
            for (comparator, limit) in &aggregate.guards {
                let halves = [Comparator::GreaterEqual, Comparator::LessEqual];
                for &half in
                    if *comparator == Comparator::Equal { &halves[..] } else { std::slice::from_ref(comparator) }
                {
                    let is_lower = matches!(half, Comparator::Greater | Comparator::GreaterEqual);
                    let atom = self.reached(aggregate, if is_lower { half } else { half.negated() }, limit, &mut tests);
                    tests.literals.push(if is_lower { Literal::Holds(atom) } else { Literal::Fails(atom) });
                }
            }
            match (aggregate.negated, &mut tests.literals[..]) {
                (false, _) => scope.absorb(tests),
                (true, [literal @ Literal::Holds(_)]) => {
                    *literal = Literal::Fails(literal.atoms()[0].clone());
                    scope.absorb(tests);
                }
                (true, _) => self.deny("aux", tests, &literal.variables(), &mut scope),
            }
        }
        self.emit(rule.head, scope);
        Ok(())
    }

    /// An atom that holds if the value is above `limit`, by `>` or `>=`.
    fn reached(&mut self, aggregate: &Aggregate, above: Comparator, limit: &Term, scope: &mut Scope) -> Atom {
        let span = aggregate.span;
        let key = self.terms_for(&(&aggregate.globals() | &terms::variables([limit])));
        let reached = self.fresh_atom("reached", key.clone());
        let mut define = |atom: &Atom, literals| scope.helpers.push((atom.clone(), Scope::of(literals)));
        let is_above = |value: &Term| Literal::Compare(value.clone(), above, limit.clone());
        let decides = |value: i64| terms::as_number(limit).map(|limit| above.accepts(value.cmp(&limit)));
        if decides(0) != Some(false) {
            define(&reached, vec![is_above(&terms::number(0, span))]);
        }
        let is_sum = aggregate.function == Function::Sum;
        if !is_sum && decides(1) == Some(true) {
            define(&reached, aggregate.condition.clone());
            return reached;
        }

        let weight = if is_sum { terms::plus_zero(aggregate.tuple[0].clone()) } else { terms::number(1, span) };
        let earlier: Vec<_> = aggregate.tuple.iter().map(|_| self.fresh_variable("T", span)).collect();
        let (before, after) = (self.fresh_variable("S", span), self.fresh_variable("S", span));
        let shorter =
            self.fresh_atom(&flat::PARTIAL_SUMS[1..], [&key[..], &earlier, std::slice::from_ref(&before)].concat());
        let arguments = [&key[..], &aggregate.tuple, std::slice::from_ref(&after)].concat();
        let longer = flat::Atom { arguments, ..shorter.clone() };
        let weighs = |total| Literal::Compare(after.clone(), Comparator::Equal, total);
        define(&longer, [&aggregate.condition[..], &[weighs(weight.clone())]].concat());
        let step = [
            Literal::Holds(shorter.clone()),
            Literal::Compare(before.clone(), above.negated(), limit.clone()),
            Literal::Precedes(earlier, aggregate.tuple.clone()),
            weighs(terms::binary(BinaryOperator::Add, before.clone(), weight, span)),
        ];
        define(&longer, [&aggregate.condition[..], &step].concat());
        define(&reached, vec![Literal::Holds(shorter), is_above(&before)]);
        reached
    }
}
