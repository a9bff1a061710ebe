//! Refuses recursion that can grow numbers or terms without end.
//!
//! Each argument of a recursive predicate gets a rank: how many steps of growth its values can have gone through.
//! A variable is no larger than the least of its sources. If the ranks settle, grounding ends. A finite rank never
//! exceeds the growth of all the component's rules together, so one that does will rise for ever.

use super::fault::Fault;
use super::{Checked, Plan};
use crate::dlv::terms::matched_variables;
use crate::dlv::tree::{Arithmetic, Atom, Builtin, ListOperation, Literal, LiteralKind, Rule};
use crate::terms::as_variable;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use syntax::ast::{Comparator, Name, Term, TermKind};

const UNKNOWN: i64 = i64::MAX / 2;

/// By predicate and argument; 0 where absent.
type Ranks = FxHashMap<(usize, usize), i64>;

/// A recursive rule, with one of its head atoms.
struct Recursion<'a> {
    rule: &'a Rule,
    plan: &'a Plan,
    head: &'a Atom,
}

pub fn check(checked: &Checked, component: &[usize], nesting_is_limited: bool) -> Vec<Fault> {
    let component_of = |atom| component[checked.program.predicates.index_of(atom)];
    let mut by_component: BTreeMap<usize, Vec<Recursion>> = BTreeMap::new();
    for (rule, plan) in checked.rules() {
        for head in rule.head.atoms() {
            if rule.body.iter().filter_map(Literal::positive_atom).any(|atom| component_of(atom) == component_of(head))
            {
                by_component.entry(component_of(head)).or_default().push(Recursion { rule, plan, head });
            }
        }
    }
    let ranker = Ranker { checked, nesting_is_limited };
    by_component.values().filter_map(|rules| ranker.endless(rules)).collect()
}

struct Ranker<'a> {
    checked: &'a Checked,
    nesting_is_limited: bool,
}

impl Ranker<'_> {
    fn endless(&self, rules: &[Recursion]) -> Option<Fault> {
        let predicates = &self.checked.program.predicates;
        let mut ranks = Ranks::default();
        let growth: Vec<_> = rules.iter().map(|recursion| self.head_ranks(recursion, &ranks)).collect();
        let limit: i64 = growth.iter().flatten().sum();
        let mut readers: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        for (index, recursion) in rules.iter().enumerate() {
            for atom in recursion.rule.body.iter().filter_map(Literal::positive_atom) {
                readers.entry(predicates.index_of(atom)).or_default().push(index);
            }
        }
        let mut pending: Vec<_> = (0..rules.len()).collect();
        while let Some(index) = pending.pop() {
            let recursion = &rules[index];
            let predicate = predicates.index_of(recursion.head);
            for (position, rank) in self.head_ranks(recursion, &ranks).into_iter().enumerate() {
                if rank > limit && growth[index][position] > 0 {
                    let argument = &recursion.head.arguments[position];
                    return Some(Fault::Endless {
                        argument: argument.span,
                        by_arithmetic: self.counts_up(recursion.rule),
                    });
                }
                let known = ranks.entry((predicate, position)).or_default();
                if rank > *known {
                    *known = rank;
                    pending.extend(readers.get(&predicate).into_iter().flatten());
                }
            }
        }
        None
    }

    fn is_unbounded(&self, operation: Arithmetic) -> bool {
        operation.grows() && self.checked.constants.maxint().is_none()
    }

    fn counts_up(&self, rule: &Rule) -> bool {
        rule.body.iter().any(|literal| {
            matches!(literal.kind, LiteralKind::Builtin(Builtin::Arithmetic(operation), _) if self.is_unbounded(operation))
        })
    }

    fn head_ranks(&self, recursion: &Recursion, ranks: &Ranks) -> Vec<i64> {
        let mut sizes = Sizes { of_variables: FxHashMap::default(), nesting_is_limited: self.nesting_is_limited };
        // The second round lets a late test such as `X < 10` bound what was computed from `X`.
        for step in recursion.plan.body.iter().chain(&recursion.plan.body) {
            sizes.of_variables.extend(step.ranged.iter().map(|name| (name, 0)));
            self.assume(&recursion.rule.body[step.index], ranks, &mut sizes);
        }
        recursion.head.arguments.iter().map(|argument| sizes.of(argument)).collect()
    }

    fn assume<'a>(&self, literal: &'a Literal, ranks: &Ranks, sizes: &mut Sizes<'a>) {
        match &literal.kind {
            LiteralKind::Comparison(left, comparator, right) => {
                let comparator = if literal.negated { comparator.negated() } else { *comparator };
                for (small, comparator, large) in [(left, comparator, right), (right, comparator.mirrored(), left)] {
                    let is_below = matches!(comparator, Comparator::Less | Comparator::LessEqual);
                    if comparator == Comparator::Equal || (is_below && as_variable(small).is_some()) {
                        sizes.bound(small, sizes.of(large));
                    }
                }
            }
            _ if literal.negated => {}
            LiteralKind::Atom(atom) => {
                let predicate = self.checked.program.predicates.index_of(atom);
                for (position, argument) in atom.arguments.iter().enumerate() {
                    sizes.bound(argument, ranks.get(&(predicate, position)).copied().unwrap_or(0));
                }
            }
            LiteralKind::Builtin(builtin, arguments) => {
                let (inputs, result) = builtin.split(arguments);
                let largest = |terms: &[Term]| terms.iter().map(|input| sizes.of(input)).max().unwrap_or(0);
                let size = match *builtin {
                    Builtin::Arithmetic(operation) if self.is_unbounded(operation) => largest(inputs) + 1,
                    Builtin::Arithmetic(operation) if operation.grows() => 0,
                    Builtin::Int | Builtin::Rand | Builtin::Arithmetic(Arithmetic::Modulo) => {
                        largest(inputs.get(1..).unwrap_or_default())
                    }
                    Builtin::List(ListOperation::Append | ListOperation::InsertLast | ListOperation::InsertNth) => {
                        largest(inputs) + 1
                    }
                    Builtin::List(ListOperation::Tail | ListOperation::DeleteNth) => largest(&inputs[..1]) - 1,
                    Builtin::Arithmetic(Arithmetic::Distance) => largest(inputs),
                    Builtin::Arithmetic(_) | Builtin::List(_) => largest(&inputs[..1]),
                };
                result.into_iter().for_each(|result| sizes.bound(result, size));
            }
            LiteralKind::Aggregate(aggregate) => {
                let assigned = aggregate.guards().filter(|guard| guard.comparator == Comparator::Equal);
                assigned.for_each(|guard| sizes.bound(&guard.term, 0));
            }
        }
    }
}

/// Upper bounds on the ranks of the terms of one rule.
struct Sizes<'a> {
    of_variables: FxHashMap<&'a Name, i64>,
    nesting_is_limited: bool,
}

impl<'a> Sizes<'a> {
    fn of(&self, term: &Term) -> i64 {
        if self.nesting_is_limited && matches!(&term.kind, TermKind::Function(name, _) if !name.is_empty()) {
            return 0;
        }
        let size = |(name, depth)| self.of_variables.get(name).copied().unwrap_or(UNKNOWN) + depth;
        matched_variables(term).into_iter().map(size).max().unwrap_or(0)
    }

    fn bound(&mut self, pattern: &'a Term, size: i64) {
        for (name, depth) in matched_variables(pattern) {
            let known = self.of_variables.entry(name).or_insert(UNKNOWN);
            *known = (size - depth).clamp(0, *known);
        }
    }
}
