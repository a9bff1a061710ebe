//! The tree of an lparse program. Pools are already spelled out, and constants and named built-ins are resolved.

use super::term::{Node, Term};
use crate::ast::{Direction, Name};
use crate::span::Span;
use std::fmt;

/// A classically negated predicate has the sign in its name. The names that rewriting makes up start with `#`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Predicate {
    pub name: Name,
    pub arity: usize,
}

impl Predicate {
    pub fn is_auxiliary(&self) -> bool {
        self.name.starts_with('#')
    }

    pub fn unsigned(&self) -> Predicate {
        Predicate { name: self.name.strip_prefix('-').map_or_else(|| self.name.clone(), Name::from), arity: self.arity }
    }

    /// The atom whose arguments are distinct variables.
    pub fn general_atom(&self, span: Span) -> Atom {
        let arguments = (1..=self.arity).map(|place| Term::variable(format!("X{place}"), span)).collect();
        Atom { name: self.name.clone(), arguments, span }
    }
}

impl fmt::Display for Predicate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}/{}", self.name, self.arity)
    }
}

#[derive(Clone, Debug)]
pub struct Atom {
    pub name: Name,
    pub arguments: Vec<Term>,
    pub span: Span,
}

impl PartialEq for Atom {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.arguments == other.arguments
    }
}

impl Atom {
    pub fn predicate(&self) -> Predicate {
        Predicate { name: self.name.clone(), arity: self.arguments.len() }
    }

    pub fn renamed(&self, name: impl Into<Name>) -> Atom {
        Atom { name: name.into(), ..self.clone() }
    }

    pub fn to_term(&self) -> Term {
        Term::new(Node::Symbol(self.name.clone()), self.arguments.clone(), self.span)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Positive(Atom),
    Negative(Atom),
    /// Always a comparison: a test `e` is `e != 0`.
    Test(Term),
    /// A variable and its value, or a range of values.
    Assign(Term, Term),
}

impl Literal {
    pub fn atom(&self) -> Option<&Atom> {
        match self {
            Self::Positive(atom) | Self::Negative(atom) => Some(atom),
            _ => None,
        }
    }

    pub fn atom_mut(&mut self) -> Option<&mut Atom> {
        match self {
            Self::Positive(atom) | Self::Negative(atom) => Some(atom),
            _ => None,
        }
    }

    pub fn complement(self) -> Literal {
        match self {
            Self::Positive(atom) => Self::Negative(atom),
            Self::Negative(atom) => Self::Positive(atom),
            Self::Test(test) => Self::Test(test.opposite()),
            Self::Assign(variable, value) => Self::Test(variable.compared(crate::ast::Comparator::NotEqual, value)),
        }
    }

    pub fn span(&self) -> Span {
        match self {
            Self::Positive(atom) | Self::Negative(atom) => atom.span,
            Self::Test(test) => test.span,
            Self::Assign(variable, _) => variable.span,
        }
    }
}

/// `literal : condition : condition = weight`
#[derive(Clone, Debug)]
pub struct Element {
    pub literal: Literal,
    pub conditions: Vec<Literal>,
    /// Present exactly between square brackets.
    pub weight: Option<Term>,
    pub span: Span,
}

/// A cardinality or weight literal: a multiset of elements between bounds.
#[derive(Clone, Debug)]
pub struct Bracket {
    pub lower: Option<Term>,
    pub elements: Vec<Element>,
    pub upper: Option<Term>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Item {
    Literal(Literal),
    /// The conjunction of its instances.
    Conditional(Element),
    Bracket(Bracket),
    /// Binds the variable to the number of instances of the atom. Only the definition of a norm has one.
    Count(Term, Atom),
}

#[derive(Clone, Debug)]
pub enum Head {
    Constraint,
    /// The constraint that enforces one literal of a `compute` statement.
    Compute,
    Atom(Atom),
    Choice(Bracket),
    Disjunction(Vec<Element>),
    Optimize(Direction, Vec<Element>),
    /// Keeps the atom in the ground program, with this truth value unless a rule derives it.
    External(Atom, bool),
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub head: Head,
    pub body: Vec<Item>,
    /// The source statement.
    pub span: Span,
}

impl Rule {
    pub fn normal(head: Atom, body: impl IntoIterator<Item = Literal>, span: Span) -> Rule {
        Rule { head: Head::Atom(head), body: body.into_iter().map(Item::Literal).collect(), span }
    }
}

/// `weight p(X) = value`
#[derive(Clone, Debug)]
pub struct WeightDeclaration {
    pub negative: bool,
    pub pattern: Atom,
    pub value: Term,
}

/// `const name = expression`
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Name,
    pub expression: Term,
    /// None for `-c`.
    pub span: Option<Span>,
}

#[derive(Debug, Default)]
pub struct Program {
    pub rules: Vec<Rule>,
    pub facts: super::read::PlainFacts,
    /// The numeric constants that converted text can keep: no earlier text uses their name as a symbol.
    pub definitions: Vec<Definition>,
    pub domains: Vec<Atom>,
    pub weights: Vec<WeightDeclaration>,
    /// The literals that stand as a weight, as `b` does in `a = b`.
    pub copied_weights: Vec<Term>,
    pub hides_all: bool,
    /// Each `show` (true) and `hide` of a predicate, in order.
    pub visibility: Vec<(Predicate, bool)>,
    pub externals: Vec<Atom>,
    pub nondomains: Vec<Atom>,
    pub underscore: Option<Span>,
    pub model_count: Option<u64>,
}
