//! The core language: what every dialect is rewritten to, and all that the engine grounds.
//!
//! It has no pools, no intervals inside terms, no `_`, no `#const` names, no chains of comparisons and no head
//! aggregates. Every rule is safe: positive atoms, equalities, ranges and `=` guards of positive aggregates can
//! bind its variables in some order, by matching through functions, unary minus and linear terms.

use syntax::ast::{AggregateFunction, BinaryOperator, Comparator, Name, Sign, Signature, UnaryOperator};
use syntax::span::Span;

/// An index into [`Rule::variables`]. A variable that occurs only inside elements and conditionals is local to
/// each of them, even where they use the same number.
pub type Variable = u32;

/// An undefined operation drops the innermost element, alternative or rule instance that holds it.
#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Number(i64),
    String(Name),
    Infimum,
    Supremum,
    Variable(Variable),
    /// A constant has no arguments, and a tuple has an empty name.
    Function(Name, Vec<Term>),
    Unary(UnaryOperator, Box<Term>, Span),
    Binary(BinaryOperator, Box<Term>, Box<Term>, Span),
}

/// Auxiliary predicates have names that start with `#`, and are never shown.
#[derive(Clone, Debug, PartialEq)]
pub struct Atom {
    pub name: Name,
    pub negated: bool,
    pub arguments: Vec<Term>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Atom(Sign, Atom),
    Comparison(Term, Comparator, Term),
    /// lparse's order test, which compares the printed text of two terms unless both are numbers.
    TextComparison(Term, Comparator, Term),
    /// The variable is an integer from `low` to `high`. It is enumerated, unless something else binds it first.
    Range {
        variable: Variable,
        low: Term,
        high: Term,
        span: Span,
    },
    False,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Element {
    pub tuple: Vec<Term>,
    pub condition: Vec<Literal>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Aggregate {
    pub sign: Sign,
    pub function: AggregateFunction,
    pub elements: Vec<Element>,
    /// Each reads `aggregate comparator term`.
    pub guards: Vec<(Comparator, Term)>,
    pub span: Span,
}

/// What the pools and intervals in the literal of a [`Conditional`] spell out: one literal for each way to
/// satisfy `bindings`.
#[derive(Clone, Debug, PartialEq)]
pub struct Alternative {
    pub literal: Literal,
    pub bindings: Vec<Literal>,
}

/// In a body, some alternative holds for every instance of the condition. In a head, all of them hold for some
/// instance.
#[derive(Clone, Debug, PartialEq)]
pub struct Conditional {
    pub alternatives: Vec<Alternative>,
    pub condition: Vec<Literal>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum BodyItem {
    Literal(Literal),
    Aggregate(Aggregate),
    Conditional(Conditional),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Head {
    /// A constraint, a normal rule or a plain disjunction.
    Atoms(Vec<Atom>),
    /// `{ atom : condition; ... }`. Bounds are a constraint of their own.
    Choice(Vec<(Atom, Vec<Literal>)>),
    /// A disjunction in which some element has a condition.
    Disjunction(Vec<Conditional>),
    Cost {
        weight: Term,
        priority: Term,
        terms: Vec<Term>,
    },
    Show(Term),
    External {
        atom: Atom,
        value: Term,
    },
    /// Here and in `Heuristic`, the atom binds variables as a body atom would.
    Project(Atom),
    Heuristic {
        atom: Atom,
        bias: Term,
        priority: Term,
        modifier: Term,
    },
    Edge(Term, Term),
}

/// The part that a rule plays for the statement that it came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The statement itself, or one alternative of its pools.
    Statement,
    /// The constraint that enforces the bounds of a head aggregate.
    Bound,
    /// The definition of an auxiliary predicate.
    Auxiliary,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub head: Head,
    pub body: Vec<BodyItem>,
    /// The user's name for each variable; none for those that rewriting made up.
    pub variables: Vec<Option<Name>>,
    pub role: Role,
    /// The whole source statement.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Program {
    pub rules: Vec<Rule>,
    /// Already replaced in the rules; the engine replaces them in the facts that the scanner stored.
    pub constants: Vec<(Name, Term)>,
    /// The predicates that appear in answer sets; none for all of them.
    pub shown: Option<Vec<Signature>>,
    /// Whether the program has a `#project` statement, even one without instances.
    pub projects: bool,
}
