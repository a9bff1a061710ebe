//! The statements of an action description.

use syntax::ast::{Comparator, Name, Term};
use syntax::span::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Type,
    Action,
    /// Keeps its value unless something changes it.
    Inertial,
    /// Has this value unless something causes the other.
    Default(bool),
    /// Has either value unless something causes one.
    Free,
    /// Has the same value in all states.
    Fixed,
}

impl Sort {
    pub fn changes(self) -> bool {
        matches!(self, Self::Inertial | Self::Default(_) | Self::Free)
    }
}

/// An action, or a fluent or its negation.
#[derive(Clone)]
pub struct Literal {
    pub is_positive: bool,
    pub name: Name,
    pub arguments: Vec<Term>,
    pub span: Span,
}

pub enum Statement {
    Type {
        name: Name,
        members: Vec<Term>,
        span: Span,
    },
    /// The arguments name types.
    Declaration(Vec<(Sort, Literal)>),
    Law(Law),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// With no effects, the condition is impossible.
    Static,
    Dynamic,
    Executable,
    Nonexecutable,
    Initially,
    Goal,
}

/// Its terms hold no `_` and no interval: each has become a variable, the latter with an equation in `comparisons`.
pub struct Law {
    pub kind: Kind,
    pub actions: Vec<Literal>,
    pub effects: Vec<Literal>,
    pub condition: Vec<Literal>,
    pub comparisons: Vec<(Term, Comparator, Term)>,
    pub span: Span,
}

impl Law {
    pub fn literals(&self) -> impl Iterator<Item = &Literal> {
        self.actions.iter().chain(&self.effects).chain(&self.condition)
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let compared = self.comparisons.iter().flat_map(|(left, _, right)| [left, right]);
        self.literals().flat_map(|literal| &literal.arguments).chain(compared)
    }
}
