//! The syntax tree of the gringo language. Every other dialect is translated into it.

use crate::span::Span;
use std::sync::Arc;

pub type Name = Arc<str>;

#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TermKind {
    Number(i64),
    /// The text between the quotes, with escapes resolved.
    String(Name),
    Infimum,
    Supremum,
    Variable(Name),
    Anonymous,
    /// A constant has no arguments, and a tuple has an empty name.
    Function(Name, Vec<Term>),
    Unary(UnaryOperator, Box<Term>),
    Binary(BinaryOperator, Box<Term>, Box<Term>),
    Interval(Box<Term>, Box<Term>),
    /// Alternatives: `f(1,2;3)` is the pool of `f(1,2)` and `f(3)`.
    Pool(Vec<Term>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOperator {
    Minus,
    Complement,
    Absolute,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOperator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    And,
    Or,
    Xor,
}

impl BinaryOperator {
    /// The operator that gringo spells so.
    pub fn from_symbol(symbol: &str) -> Option<Self> {
        Some(match symbol {
            "+" => Self::Add,
            "-" => Self::Subtract,
            "*" => Self::Multiply,
            "/" => Self::Divide,
            "\\" => Self::Remainder,
            "**" => Self::Power,
            "&" => Self::And,
            "?" => Self::Or,
            "^" => Self::Xor,
            _ => return None,
        })
    }

    /// Nothing for a divisor of 0, a negative exponent or a result past 64 bits, on which the dialects differ.
    pub fn checked(self, left: i64, right: i64) -> Option<i64> {
        match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide => left.checked_div(right),
            Self::Remainder => left.checked_rem(right),
            Self::Power => left.checked_pow(right.try_into().ok()?),
            Self::And => Some(left & right),
            Self::Or => Some(left | right),
            Self::Xor => Some(left ^ right),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparator {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

impl Comparator {
    /// Reads a symbol that a grammar has matched as a comparator.
    pub fn from_symbol(symbol: &str) -> Self {
        match symbol {
            "=" | "==" => Self::Equal,
            "!=" | "<>" => Self::NotEqual,
            "<" => Self::Less,
            "<=" => Self::LessEqual,
            ">" => Self::Greater,
            ">=" => Self::GreaterEqual,
            _ => unreachable!("no grammar takes `{symbol}` for a comparator"),
        }
    }

    /// The comparator that says the same with the operands swapped.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessEqual => Self::GreaterEqual,
            Self::Greater => Self::Less,
            Self::GreaterEqual => Self::LessEqual,
            symmetric => symmetric,
        }
    }

    /// The comparator that holds exactly where this one fails.
    pub fn negated(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterEqual,
            Self::LessEqual => Self::Greater,
            Self::Greater => Self::LessEqual,
            Self::GreaterEqual => Self::Less,
        }
    }

    /// Whether operands that stand in this order satisfy the comparator.
    #[inline]
    pub fn accepts(self, order: std::cmp::Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::LessEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterEqual => order.is_ge(),
        }
    }
}

/// How many times `not` precedes a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    Positive,
    Not,
    NotNot,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signature {
    pub name: Name,
    pub arity: usize,
    /// Classical negation: `-p/1` is a predicate of its own.
    pub negated: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Atom {
    pub name: Name,
    pub negated: bool,
    /// The argument lists between semicolons, at least one: `p` has one empty list.
    pub pool: Vec<Vec<Term>>,
    pub span: Span,
}

impl Atom {
    /// The predicate of each argument list.
    pub fn signatures(&self) -> impl Iterator<Item = Signature> {
        self.pool.iter().map(|arguments| Signature {
            name: self.name.clone(),
            arity: arguments.len(),
            negated: self.negated,
        })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Literal {
    pub sign: Sign,
    pub kind: LiteralKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum LiteralKind {
    Boolean(bool),
    Atom(Atom),
    /// A chain such as `1 < X <= 3`, with at least one link.
    Comparison(Term, Vec<(Comparator, Term)>),
}

/// `literal : condition`. Without a colon, the condition is empty.
#[derive(Clone, Debug, PartialEq)]
pub struct Conditional {
    pub literal: Literal,
    pub condition: Vec<Literal>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AggregateFunction {
    Count,
    Sum,
    SumPlus,
    Min,
    Max,
}

/// A bound, with its comparator as written. One that was left out is `<=`.
#[derive(Clone, Debug, PartialEq)]
pub struct Guard {
    pub comparator: Comparator,
    pub term: Term,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Aggregate {
    pub left: Option<Guard>,
    pub elements: Elements,
    pub right: Option<Guard>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Elements {
    /// `{ a : b; not c }`
    Literals(Vec<Conditional>),
    /// `#sum { 1,x : a }`
    Tuples(AggregateFunction, Vec<TupleElement>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct TupleElement {
    pub tuple: Vec<Term>,
    /// The middle part of `tuple : literal : condition`, present exactly in heads.
    pub head: Option<Literal>,
    pub condition: Vec<Literal>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum BodyItem {
    Literal(Literal),
    Conditional(Conditional),
    Aggregate(Sign, Aggregate),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Head {
    /// No element in a constraint, one in a normal rule.
    Disjunction(Vec<Conditional>),
    Aggregate(Aggregate),
}

/// `weight@priority, terms`
#[derive(Clone, Debug, PartialEq)]
pub struct Cost {
    pub weight: Term,
    pub priority: Option<Term>,
    pub terms: Vec<Term>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Minimize,
    Maximize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precedence {
    Default,
    Override,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StatementKind {
    Rule {
        head: Head,
        body: Vec<BodyItem>,
    },
    WeakConstraint {
        body: Vec<BodyItem>,
        cost: Cost,
    },
    Optimize {
        direction: Direction,
        elements: Vec<(Cost, Vec<Literal>)>,
    },
    /// `#show.`
    ShowNothing,
    ShowSignature(Signature),
    ShowTerm {
        term: Term,
        body: Vec<BodyItem>,
    },
    Const {
        name: Name,
        value: Term,
        precedence: Option<Precedence>,
    },
    Include(Name),
    Program {
        name: Name,
        parameters: Vec<Name>,
    },
    Defined(Signature),
    External {
        atom: Atom,
        body: Vec<BodyItem>,
        value: Option<Term>,
    },
    ProjectSignature(Signature),
    ProjectAtom {
        atom: Atom,
        body: Vec<BodyItem>,
    },
    Heuristic {
        atom: Atom,
        body: Vec<BodyItem>,
        bias: Term,
        priority: Option<Term>,
        modifier: Term,
    },
    Edge {
        edges: Vec<(Term, Term)>,
        body: Vec<BodyItem>,
    },
}
