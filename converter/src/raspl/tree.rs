//! RASPL-1 rules with the paper's abbreviations spelled out: every body item is a count with a lower bound.

use crate::terms::{self, Variables};
use syntax::ast::{Name, Sign, Term};
use syntax::span::Span;

pub struct Rule {
    pub head: Vec<Literal>,
    /// The head is `{A}`.
    pub is_choice: bool,
    pub body: Vec<Count>,
    pub span: Span,
}

/// `bound { counted : condition }`: the condition holds for at least `bound` values of the counted variables.
#[derive(Clone)]
pub struct Count {
    pub sign: Sign,
    /// Positive.
    pub bound: i64,
    /// It was written as `{ ... } bound - 1`, and `sign` includes the negation.
    pub has_upper_bound: bool,
    pub counted: Vec<Term>,
    pub condition: Vec<Literal>,
    pub span: Span,
}

#[derive(Clone)]
pub struct Literal {
    pub negated: bool,
    /// `None` for an equality, which has two arguments.
    pub predicate: Option<Name>,
    pub arguments: Vec<Term>,
    pub span: Span,
}

impl Literal {
    /// The paper's RV: an equality of two variables restricts neither, and nor does a negation.
    pub fn restricted(&self) -> Variables {
        let joins_variables =
            self.predicate.is_none() && self.arguments.iter().all(|term| terms::as_variable(term).is_some());
        if self.negated || joins_variables { Variables::new() } else { terms::variables(&self.arguments) }
    }
}

impl Count {
    pub fn counted(&self) -> Variables {
        terms::variables(&self.counted)
    }

    pub fn free(&self) -> Variables {
        &terms::variables(self.condition.iter().flat_map(|literal| &literal.arguments)) - &self.counted()
    }

    /// The variables that the condition restricts, counted ones included.
    pub fn restricted(&self) -> Variables {
        self.condition.iter().flat_map(Literal::restricted).collect()
    }
}

impl Rule {
    pub fn free(&self) -> Variables {
        let head = terms::variables(self.head.iter().flat_map(|atom| &atom.arguments));
        head.into_iter().chain(self.body.iter().flat_map(Count::free)).collect()
    }
}
