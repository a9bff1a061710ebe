//! Infers which kinds of term each argument and variable can hold. DLV and gringo differ only where kinds mix, so
//! this keeps tests for kinds out of the translation of most programs. The result may be too large, never too small.

use super::check::{Checked, Constants, Plan, Step};
use super::predicates::Predicates;
use super::terms::{list_tail, variables};
use super::tree::{Atom, Builtin, Item, ListOperation, Literal, LiteralKind, Rule};
use crate::terms::subterms;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::ops::{BitAnd, BitOr, BitOrAssign};
use syntax::ast::{Name, Term, TermKind};

/// A set of kinds of term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Kinds(u8);

impl Kinds {
    pub const NONE: Self = Self(0);
    pub const INTEGER: Self = Self(1);
    pub const CONSTANT: Self = Self(2);
    pub const STRING: Self = Self(4);
    pub const FUNCTION: Self = Self(8);
    pub const LIST: Self = Self(16);

    pub fn within(self, other: Self) -> bool {
        self & other == self
    }

    pub fn meets(self, other: Self) -> bool {
        self & other != Self::NONE
    }
}

impl BitOr for Kinds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Kinds {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for Kinds {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

/// The kinds of the variables of one body or condition.
#[derive(Clone)]
pub struct Scope<'a> {
    predicates: &'a Predicates,
    constants: &'a Constants,
    /// What can stand inside any function term or list.
    nested: Kinds,
    variables: FxHashMap<Name, Kinds>,
}

impl<'a> Scope<'a> {
    pub fn empty(checked: &'a Checked, nested: Kinds) -> Self {
        let (predicates, constants) = (&checked.program.predicates, &checked.constants);
        Self { predicates, constants, nested, variables: FxHashMap::default() }
    }

    pub fn of(&self, term: &Term) -> Kinds {
        match &self.constants.resolve(term).kind {
            TermKind::Variable(name) => self.variables.get(name).copied().unwrap_or(Kinds::NONE),
            TermKind::String(_) => Kinds::STRING,
            TermKind::Function(name, _) if name.is_empty() => Kinds::LIST,
            TermKind::Function(_, arguments) if arguments.is_empty() => Kinds::CONSTANT,
            TermKind::Function(..) => Kinds::FUNCTION,
            _ => Kinds::INTEGER,
        }
    }

    pub fn is_integer(&self, term: &Term) -> bool {
        self.of(term).within(Kinds::INTEGER)
    }

    /// The scope in which these literals hold too.
    pub fn with(&self, literals: &[Literal], steps: &[Step]) -> Self {
        let mut scope = self.clone();
        for step in steps {
            scope.variables.extend(step.ranged.iter().map(|name| (name.clone(), Kinds::INTEGER)));
            if step.binds {
                scope.assume(&literals[step.index]);
            }
        }
        scope
    }

    fn assume(&mut self, literal: &Literal) {
        let is_open = |term: &&Term| variables([*term]).iter().any(|&name| !self.variables.contains_key(name));
        match &literal.kind {
            LiteralKind::Atom(atom) => {
                let kinds = &self.predicates.all[self.predicates.index_of(atom)].kinds;
                atom.arguments.iter().zip(kinds).for_each(|(argument, &kinds)| self.bind(argument, kinds));
            }
            LiteralKind::Comparison(left, _, right) if is_open(&left) => self.bind(left, self.of(right)),
            LiteralKind::Comparison(left, _, right) => self.bind(right, self.of(left)),
            LiteralKind::Builtin(builtin, arguments) => {
                let kinds = match builtin {
                    Builtin::List(ListOperation::GetNth | ListOperation::Head | ListOperation::Last) => self.nested,
                    Builtin::List(operation) if *operation != ListOperation::Length => Kinds::LIST,
                    _ => Kinds::INTEGER,
                };
                builtin.split(arguments).1.into_iter().for_each(|result| self.bind(result, kinds));
            }
            LiteralKind::Aggregate(_) => {
                let assigned = literal.terms().into_iter().find(is_open);
                assigned.into_iter().for_each(|result| self.bind(result, Kinds::INTEGER));
            }
        }
    }

    fn bind(&mut self, pattern: &Term, kinds: Kinds) {
        match (&pattern.kind, list_tail(pattern)) {
            (TermKind::Variable(name), _) => {
                let known = self.variables.entry(name.clone()).or_insert(kinds);
                *known = *known & kinds;
            }
            (TermKind::Function(_, members), Some(tail)) => {
                self.bind(&members[0], self.nested);
                self.bind(tail, Kinds::LIST);
            }
            (TermKind::Function(_, arguments), None) => {
                arguments.iter().for_each(|inner| self.bind(inner, self.nested))
            }
            _ => {}
        }
    }

    /// What these terms and literals put inside function terms and lists.
    fn nests<'t>(&self, terms: impl Iterator<Item = &'t Term>, literals: &'t [Literal]) -> Kinds {
        let inserted = literals.iter().filter_map(|literal| match &literal.kind {
            LiteralKind::Builtin(Builtin::List(ListOperation::InsertLast | ListOperation::InsertNth), arguments) => {
                Some(&arguments[1])
            }
            _ => None,
        });
        let inner = terms.flat_map(subterms).flat_map(|term| match &term.kind {
            TermKind::Function(name, members) if name.is_empty() => &members[..members.len().min(1)],
            TermKind::Function(_, arguments) => arguments,
            _ => &[],
        });
        inner.chain(inserted).fold(Kinds::NONE, |kinds, term| kinds | self.of(term))
    }
}

/// What one rule contributes, given what is known so far.
struct Contribution {
    /// A predicate's index, an argument's position, and kinds.
    arguments: Vec<(usize, usize, Kinds)>,
    nested: Kinds,
}

fn contribution(rule: &Rule, plan: &Plan, outside: &Scope) -> Contribution {
    let scope = outside.with(&rule.body, &plan.body);
    let mut found = Contribution { arguments: Vec::new(), nested: scope.nests(rule.outer_terms(), &rule.body) };
    let mut derive = |atom: &Atom, scope: &Scope| {
        let predicate = scope.predicates.index_of(atom);
        found.arguments.extend(atom.arguments.iter().enumerate().map(|(at, term)| (predicate, at, scope.of(term))));
    };
    if rule.head.choices().is_empty() {
        rule.head.atoms().into_iter().for_each(|atom| derive(atom, &scope));
    }
    for ((atom, condition), steps) in rule.head.choices().iter().zip(&plan.choices) {
        let inner = scope.with(condition, steps);
        derive(atom, &inner);
        found.nested |= inner.nests(atom.arguments.iter().chain(condition.iter().flat_map(Literal::terms)), condition);
    }
    for step in &plan.body {
        for (element, steps) in rule.body[step.index].elements().iter().zip(&step.elements) {
            found.nested |= scope.with(&element.condition, steps).nests(element.terms(), &element.condition);
        }
    }
    found
}

/// Completes the kinds in the table of predicates, and gives those that stand inside function terms and lists.
pub fn infer(checked: &mut Checked) -> Kinds {
    let (mut nested, mut readers) = (Kinds::NONE, vec![Vec::new(); checked.program.predicates.all.len()]);
    for (index, item) in checked.program.items.iter().enumerate() {
        match item {
            Item::Facts(facts) => nested |= facts.nested,
            Item::Rule(rule) => {
                for atom in rule.literals().filter_map(Literal::positive_atom) {
                    readers[checked.program.predicates.index_of(atom)].push(index);
                }
            }
            _ => {}
        }
    }
    let count = checked.program.items.len();
    let (mut queue, mut queued) = ((0..count).collect::<VecDeque<_>>(), vec![true; count]);
    while let Some(index) = queue.pop_front() {
        queued[index] = false;
        let Item::Rule(rule) = &checked.program.items[index] else { continue };
        let found = contribution(rule, &checked.plans[index], &Scope::empty(checked, nested));
        let mut revisit = |index: usize| queue.extend((!std::mem::replace(&mut queued[index], true)).then_some(index));
        for (predicate, position, kinds) in found.arguments {
            let known = &mut checked.program.predicates.all[predicate].kinds[position];
            if !kinds.within(*known) {
                *known |= kinds;
                readers[predicate].iter().copied().for_each(&mut revisit);
            }
        }
        if !found.nested.within(nested) {
            nested |= found.nested;
            (0..count).for_each(revisit);
        }
    }
    nested
}
