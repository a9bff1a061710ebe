//! The syntax tree that the generator builds and the reference evaluates. The product sees only its text.

use super::value::{Name, Signature, Value};

#[derive(Clone, PartialEq)]
pub enum Term {
    Value(Value),
    Variable(Name),
    /// A tuple if the name is empty.
    Function(Name, Vec<Term>),
    Unary(Unary, Box<Term>),
    Binary(Binary, Box<Term>, Box<Term>),
    Pool(Vec<Term>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Unary {
    Minus,
    Absolute,
    Complement,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Binary {
    Interval,
    Xor,
    Or,
    And,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sign {
    Positive,
    Not,
    NotNot,
}

#[derive(Clone)]
pub struct Atom {
    pub negated: bool,
    pub name: Name,
    /// One or more alternative lists of arguments.
    pub pool: Vec<Vec<Term>>,
}

#[derive(Clone)]
pub enum Literal {
    Atom(Sign, Atom),
    /// A chain such as `1 < X <= 3`.
    Comparison(Sign, Term, Vec<(Relation, Term)>),
    Boolean(bool),
}

/// A plain literal if the condition is empty.
#[derive(Clone)]
pub struct Conditional {
    pub literal: Literal,
    pub condition: Vec<Literal>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Function {
    /// `{ }`, whose elements have a literal and no tuple.
    Set,
    Count,
    Sum,
    SumPlus,
    Min,
    Max,
}

#[derive(Clone)]
pub struct Aggregate {
    pub function: Function,
    /// The relations are as written: `term relation aggregate relation term`.
    pub left: Option<(Relation, Term)>,
    pub right: Option<(Relation, Term)>,
    pub elements: Vec<Element>,
}

#[derive(Clone)]
pub struct Element {
    pub tuple: Vec<Term>,
    pub in_head: bool,
    /// Present in heads and in `{ }`.
    pub literal: Option<(Sign, Atom)>,
    pub condition: Vec<Literal>,
}

#[derive(Clone)]
pub enum Conjunct {
    Literal(Conditional),
    Aggregate(Sign, Aggregate),
}

#[derive(Clone)]
pub enum Head {
    Disjunction(Vec<Conditional>),
    Aggregate(Aggregate),
    /// The tuple starts with the weight and the priority. `#maximize` negates the weight.
    Cost {
        tuple: Vec<Term>,
        maximize: bool,
    },
    ShowTerm(Term),
    /// `#show.` if there is no signature.
    ShowSignature(Option<Signature>),
    /// Free if there is no value. Its predicate heads no rule, and its body speaks only of facts.
    External(Atom, Option<bool>),
    Edge(Term, Term),
    Heuristic(Atom),
}

#[derive(Clone)]
pub struct Statement {
    pub head: Head,
    pub body: Vec<Conjunct>,
}

impl Term {
    pub fn integer(number: i64) -> Self {
        Self::Value(Value::Integer(number))
    }

    pub fn binary(operator: Binary, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new(left), Box::new(right))
    }

    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Value(_) | Self::Variable(_) => Vec::new(),
            Self::Function(_, terms) | Self::Pool(terms) => terms.iter().collect(),
            Self::Unary(_, operand) => vec![operand],
            Self::Binary(_, left, right) => vec![left, right],
        }
    }
}

impl Literal {
    pub fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Atom(_, atom) => atom.terms().collect(),
            Self::Comparison(_, first, rest) => [first].into_iter().chain(rest.iter().map(|link| &link.1)).collect(),
            Self::Boolean(_) => Vec::new(),
        }
    }
}

impl Atom {
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.pool.iter().flatten()
    }
}

impl Conditional {
    pub fn plain(&self) -> Option<&Literal> {
        self.condition.is_empty().then_some(&self.literal)
    }
}

impl From<Literal> for Conditional {
    fn from(literal: Literal) -> Self {
        Self { literal, condition: Vec::new() }
    }
}

impl Conjunct {
    pub fn plain(&self) -> Option<&Literal> {
        if let Self::Literal(conditional) = self { conditional.plain() } else { None }
    }
}

impl Aggregate {
    pub fn guards(&self) -> impl Iterator<Item = &(Relation, Term)> {
        self.left.iter().chain(&self.right)
    }
}

impl Element {
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let in_literal = self.literal.iter().flat_map(|(_, atom)| atom.terms());
        self.tuple.iter().chain(in_literal).chain(self.condition.iter().flat_map(Literal::terms))
    }
}

/// Sorted, each once.
pub fn variables<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Vec<Name> {
    let (mut pending, mut names) = (Vec::from_iter(terms), Vec::new());
    while let Some(term) = pending.pop() {
        match term {
            Term::Variable(name) => names.push(*name),
            _ => pending.extend(term.children()),
        }
    }
    names.sort_unstable();
    names.dedup();
    names
}
