//! Flat rules: what is left of the gringo language after `flatten`.
//!
//! No term holds a pool, an interval or `_`. Arithmetic stands only at the top of the operands of `Compare` and of
//! the ends of `Range`. The names of helper predicates start with `#`, and those of helper variables hold one.

use crate::terms::{self, Variables};
use std::collections::BTreeMap;
use syntax::ast::{Comparator, Name, Signature, Term};
use syntax::span::Span;

/// The start of the names of the helper predicates that add up weights, which must not be negative.
pub const PARTIAL_SUMS: &str = "#chain";

pub struct Program {
    pub rules: Vec<Rule>,
    /// The predicates that `#show` names, or `None` when all are shown.
    pub shown: Option<Vec<Signature>>,
    /// For each helper predicate that collects the terms of `#show` statements, their name.
    pub shown_terms: BTreeMap<Signature, Name>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub head: Head,
    pub body: Vec<Literal>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Head {
    Atoms(Vec<Atom>),
    /// Paid once for each instance of the rule.
    Cost {
        weight: Term,
        priority: Term,
    },
}

#[derive(Clone, Debug)]
pub struct Atom {
    pub predicate: Signature,
    pub arguments: Vec<Term>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Literal {
    Holds(Atom),
    Fails(Atom),
    Compare(Term, Comparator, Term),
    Range {
        value: Term,
        low: Term,
        high: Term,
    },
    /// The first tuple comes before the second in some fixed total order.
    Precedes(Vec<Term>, Vec<Term>),
    Aggregate(Aggregate),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Count,
    Sum,
    Min,
    Max,
}

#[derive(Clone, Debug)]
pub struct Aggregate {
    pub negated: bool,
    pub function: Function,
    /// Local variables.
    pub tuple: Vec<Term>,
    /// `Holds` and `Fails` only.
    pub condition: Vec<Literal>,
    /// They occur nowhere else in the rule.
    pub locals: Variables,
    /// Each reads "value, comparator, term": one guard other than `!=`, or a lower and then an upper one.
    pub guards: Vec<(Comparator, Term)>,
    /// Whether the set is known to have an element.
    pub inhabited: bool,
    pub span: Span,
}

pub fn is_helper(predicate: &Signature) -> bool {
    predicate.name.starts_with('#')
}

/// The terms of a literal, borrowed in the way that the caller's tokens say.
macro_rules! terms_of {
    ($literal:expr, $recurse:ident, $($borrow:tt)+) => {
        match $literal {
            Literal::Holds(atom) | Literal::Fails(atom) => ($($borrow)+ atom.arguments).into_iter().collect(),
            Literal::Compare(left, _, right) => vec![left, right],
            Literal::Range { value, low, high } => vec![value, low, high],
            Literal::Precedes(left, right) => left.into_iter().chain(right).collect(),
            Literal::Aggregate(Aggregate { tuple, condition, guards, .. }) => {
                let inner = condition.into_iter().flat_map(Literal::$recurse);
                tuple.into_iter().chain(inner).chain(guards.into_iter().map(|(_, term)| term)).collect()
            }
        }
    };
}

impl Literal {
    pub fn terms(&self) -> Vec<&Term> {
        terms_of!(self, terms, &)
    }

    pub fn terms_mut(&mut self) -> Vec<&mut Term> {
        terms_of!(self, terms_mut, &mut)
    }

    /// The variables that the literal shares with its rule.
    pub fn variables(&self) -> Variables {
        let all = terms::variables(self.terms());
        if let Self::Aggregate(aggregate) = self { &all - &aggregate.locals } else { all }
    }

    /// Its atoms, also those inside braces.
    pub fn atoms(&self) -> Vec<&Atom> {
        match self {
            Self::Holds(atom) | Self::Fails(atom) => vec![atom],
            Self::Aggregate(aggregate) => aggregate.condition.iter().flat_map(Self::atoms).collect(),
            _ => Vec::new(),
        }
    }

    pub fn positive_atom(&self) -> Option<&Atom> {
        if let Self::Holds(atom) = self { Some(atom) } else { None }
    }
}

pub fn variables(literals: &[Literal]) -> Variables {
    literals.iter().flat_map(Literal::variables).collect()
}

/// The variables that positive atoms bind.
pub fn matched_variables(literals: &[Literal]) -> Variables {
    terms::variables(literals.iter().filter_map(Literal::positive_atom).flat_map(|atom| &atom.arguments))
}

impl Aggregate {
    /// The variables that the condition shares with the rule.
    pub fn globals(&self) -> Variables {
        &variables(&self.condition) - &self.locals
    }
}

impl Head {
    pub fn atoms(&self) -> &[Atom] {
        if let Self::Atoms(atoms) = self { atoms } else { &[] }
    }

    pub fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Atoms(atoms) => atoms.iter().flat_map(|atom| &atom.arguments).collect(),
            Self::Cost { weight, priority } => vec![weight, priority],
        }
    }
}

impl Rule {
    pub fn terms(&self) -> Vec<&Term> {
        self.head.terms().into_iter().chain(self.body.iter().flat_map(Literal::terms)).collect()
    }

    pub fn terms_mut(&mut self) -> Vec<&mut Term> {
        let head: Vec<_> = match &mut self.head {
            Head::Atoms(atoms) => atoms.iter_mut().flat_map(|atom| &mut atom.arguments).collect(),
            Head::Cost { weight, priority } => vec![weight, priority],
        };
        head.into_iter().chain(self.body.iter_mut().flat_map(Literal::terms_mut)).collect()
    }

    pub fn body_atoms(&self) -> impl Iterator<Item = &Atom> {
        self.body.iter().flat_map(Literal::atoms)
    }
}
