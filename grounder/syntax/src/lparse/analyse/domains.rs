//! Finds the domain predicates: those with one extension in all models, which lparse computes while it grounds.

use crate::components::components;
use crate::lparse::term::Node;
use crate::lparse::tree::{Atom, Head, Item, Literal, Predicate, Program, Rule};
use crate::span::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// Why a predicate is no domain predicate.
#[derive(Clone, Debug, PartialEq)]
pub enum Reason {
    Chosen,
    InDisjunction,
    BracketInBody,
    NegativeCycle,
    Declared,
    DependsOn(Predicate),
}

/// A predicate that no rule mentions is a domain predicate, and a component of its own.
#[derive(Default)]
pub struct Domains {
    numbers: FxHashMap<Predicate, usize>,
    predicates: Vec<Predicate>,
    /// For each predicate, the heads that depend on it directly, and where.
    dependents: Vec<Vec<(usize, Span)>>,
    components: Vec<usize>,
    reasons: FxHashMap<usize, (Reason, Span)>,
}

impl Domains {
    pub fn of(program: &Program) -> Self {
        let mut domains = Self::default();
        let mut causes: VecDeque<(usize, Reason, Span)> = VecDeque::new();
        let mut negative_edges = Vec::new();
        for rule in &program.rules {
            let uses = dependencies(rule);
            let mut heads = FxHashSet::default();
            for atom in rule.head.atoms() {
                let head = domains.number(atom.predicate());
                if !heads.insert(head) {
                    continue;
                }
                causes.extend(direct_reason(rule).map(|reason| (head, reason, atom.span)));
                for (predicate, negative, span) in &uses {
                    let used = domains.number(predicate.clone());
                    domains.dependents[used].push((head, *span));
                    negative_edges.extend(negative.then_some((head, used, *span)));
                }
            }
        }
        for atom in &program.nondomains {
            causes.push_back((domains.number(atom.predicate()), Reason::Declared, atom.span));
        }
        let mut successors = vec![Vec::new(); domains.predicates.len()];
        for (used, dependents) in domains.dependents.iter().enumerate() {
            dependents.iter().for_each(|&(head, _)| successors[head].push(used));
        }
        domains.components = components(&successors);
        let cyclic =
            negative_edges.into_iter().filter(|&(head, used, _)| domains.components[head] == domains.components[used]);
        causes.extend(cyclic.map(|(head, _, span)| (head, Reason::NegativeCycle, span)));
        while let Some((predicate, reason, span)) = causes.pop_front() {
            if let std::collections::hash_map::Entry::Vacant(entry) = domains.reasons.entry(predicate) {
                entry.insert((reason, span));
                let reason = Reason::DependsOn(domains.predicates[predicate].clone());
                causes.extend(domains.dependents[predicate].iter().map(|&(head, span)| (head, reason.clone(), span)));
            }
        }
        domains
    }

    fn number(&mut self, predicate: Predicate) -> usize {
        *self.numbers.entry(predicate).or_insert_with_key(|predicate| {
            self.predicates.push(predicate.clone());
            self.dependents.push(Vec::new());
            self.predicates.len() - 1
        })
    }

    pub fn reason(&self, predicate: &Predicate) -> Option<&(Reason, Span)> {
        self.reasons.get(self.numbers.get(predicate)?)
    }

    pub fn contains(&self, predicate: &Predicate) -> bool {
        self.reason(predicate).is_none()
    }

    /// Whether grounding decides the literal.
    pub fn decides(&self, literal: &Literal) -> bool {
        literal.atom().is_none_or(|atom| self.contains(&atom.predicate()))
    }

    /// A predicate depends only on predicates whose component is no higher.
    pub fn component(&self, atom: &Atom) -> Option<usize> {
        self.numbers.get(&atom.predicate()).map(|&number| self.components[number])
    }

    pub fn head_components(&self, rule: &Rule) -> FxHashSet<usize> {
        rule.head.atoms().into_iter().filter_map(|atom| self.component(atom)).collect()
    }

    /// The rules that derive something, each after those that it depends on, cycles apart.
    pub fn bottom_up<'a>(&self, rules: &'a [Rule]) -> Vec<&'a Rule> {
        let mut rules: Vec<&Rule> = rules.iter().filter(|rule| !rule.head.atoms().is_empty()).collect();
        rules.sort_by_cached_key(|rule| self.head_components(rule).into_iter().min());
        rules
    }

    /// The domain predicates among these and all that depend on them.
    pub fn with_dependents(&self, predicates: impl IntoIterator<Item = Predicate>) -> FxHashSet<Predicate> {
        let mut pending: Vec<Predicate> = predicates.into_iter().collect();
        let mut found = FxHashSet::default();
        while let Some(predicate) = pending.pop() {
            if self.contains(&predicate) && found.insert(predicate.clone()) {
                let dependents = self.numbers.get(&predicate).into_iter().flat_map(|&number| &self.dependents[number]);
                pending.extend(dependents.map(|&(head, _)| self.predicates[head].clone()));
            }
        }
        found
    }
}

fn direct_reason(rule: &Rule) -> Option<Reason> {
    match rule.head {
        Head::Choice(_) => Some(Reason::Chosen),
        Head::Disjunction(_) => Some(Reason::InDisjunction),
        _ => rule.body.iter().any(|item| matches!(item, Item::Bracket(_))).then_some(Reason::BracketInBody),
    }
}

/// The predicates that a rule uses. As in the thesis, a condition counts as negative: it must be complete first.
fn dependencies(rule: &Rule) -> Vec<(Predicate, bool, Span)> {
    let nested = rule.body.iter().flat_map(Item::elements).map(|element| &element.literal);
    let main = rule.plain_literals().chain(nested).map(|literal| (literal, matches!(literal, Literal::Negative(_))));
    let conditions = rule.elements().flat_map(|element| &element.conditions).map(|literal| (literal, true));
    let mut uses = Vec::new();
    for (literal, negative) in main.chain(conditions) {
        uses.extend(literal.atom().map(|atom| (atom.predicate(), negative, atom.span)));
    }
    for term in rule.terms() {
        term.visit(&mut |inner| {
            if let Node::Norm(predicate) = &inner.node {
                uses.push((predicate.clone(), true, inner.span));
            }
        });
    }
    let mut seen = FxHashSet::default();
    uses.retain(|(predicate, negative, _)| seen.insert((predicate.clone(), *negative)));
    uses
}
