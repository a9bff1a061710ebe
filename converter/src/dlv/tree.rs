//! The syntax tree of both DLV dialects. Terms and names are gringo's already: see [`super::spelling`].

use super::kinds::Kinds;
use syntax::ast::{Comparator, Guard, Name, Signature, Term};
use syntax::span::Span;

pub enum Item {
    Facts(Facts),
    Rule(Box<Rule>),
    Constant { name: Name, value: Term, span: Span },
    MaxInt { value: Term, span: Span },
    Show { signatures: Vec<Signature>, span: Span },
}

impl Item {
    pub fn span(&self) -> Span {
        match self {
            Self::Facts(Facts { span, .. }) | Self::Constant { span, .. } => *span,
            Self::MaxInt { span, .. } | Self::Show { span, .. } => *span,
            Self::Rule(rule) => rule.span,
        }
    }
}

/// A stretch of ground facts.
pub struct Facts {
    pub span: Span,
    /// The gringo text, unless that is the source text.
    pub respelled: Option<String>,
    pub largest_integer: (i64, Span),
    /// What stands inside function terms and lists.
    pub nested: Kinds,
}

pub struct Rule {
    pub head: Head,
    pub body: Vec<Literal>,
    pub span: Span,
}

pub enum Head {
    /// Empty in a constraint.
    Disjunction(Vec<Atom>),
    Choice {
        left: Option<Guard>,
        elements: Vec<(Atom, Vec<Literal>)>,
        right: Option<Guard>,
    },
    Weak(Cost),
    Query,
}

pub struct Cost {
    pub weight: Option<Term>,
    pub level: Option<Term>,
    pub terms: Vec<Term>,
    /// The bracket, or else `:~`.
    pub span: Span,
}

pub struct Atom {
    pub name: Name,
    /// Strong negation.
    pub negated: bool,
    pub arguments: Vec<Term>,
    pub span: Span,
}

pub struct Literal {
    /// Default negation.
    pub negated: bool,
    pub kind: LiteralKind,
    pub span: Span,
}

pub enum LiteralKind {
    Atom(Atom),
    Comparison(Term, Comparator, Term),
    /// The last argument is the result, except in a pure test.
    Builtin(Builtin, Vec<Term>),
    Aggregate(Box<Aggregate>),
}

pub struct Aggregate {
    pub function: Function,
    pub left: Option<Guard>,
    pub elements: Vec<Element>,
    pub right: Option<Guard>,
}

pub struct Element {
    pub tuple: Vec<Term>,
    pub condition: Vec<Literal>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Count,
    Sum,
    Min,
    Max,
    Times,
}

pub const FUNCTIONS: [(&str, Function); 5] = [
    ("#count", Function::Count),
    ("#sum", Function::Sum),
    ("#min", Function::Min),
    ("#max", Function::Max),
    ("#times", Function::Times),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Builtin {
    Int,
    Rand,
    Arithmetic(Arithmetic),
    List(ListOperation),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Distance,
    Successor,
    Predecessor,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ListOperation {
    Append,
    DeleteNth,
    Flatten,
    GetNth,
    Head,
    Tail,
    Last,
    InsertLast,
    InsertNth,
    Length,
    Reverse,
    Member,
    SubList,
}

/// Each built-in with its spelling and the numbers of arguments that it takes.
pub const BUILTINS: [(&str, Builtin, &[usize]); 23] = [
    ("#int", Builtin::Int, &[1, 3]),
    ("#rand", Builtin::Rand, &[1, 3]),
    ("+", Builtin::Arithmetic(Arithmetic::Add), &[3]),
    ("-", Builtin::Arithmetic(Arithmetic::Subtract), &[3]),
    ("*", Builtin::Arithmetic(Arithmetic::Multiply), &[3]),
    ("/", Builtin::Arithmetic(Arithmetic::Divide), &[3]),
    ("#mod", Builtin::Arithmetic(Arithmetic::Modulo), &[3]),
    ("#absdiff", Builtin::Arithmetic(Arithmetic::Distance), &[3]),
    ("#succ", Builtin::Arithmetic(Arithmetic::Successor), &[2]),
    ("#prec", Builtin::Arithmetic(Arithmetic::Predecessor), &[2]),
    ("#append", Builtin::List(ListOperation::Append), &[3]),
    ("#delnth", Builtin::List(ListOperation::DeleteNth), &[3]),
    ("#flatten", Builtin::List(ListOperation::Flatten), &[2]),
    ("#getnth", Builtin::List(ListOperation::GetNth), &[3]),
    ("#head", Builtin::List(ListOperation::Head), &[2]),
    ("#tail", Builtin::List(ListOperation::Tail), &[2]),
    ("#last", Builtin::List(ListOperation::Last), &[2]),
    ("#insLast", Builtin::List(ListOperation::InsertLast), &[3]),
    ("#insnth", Builtin::List(ListOperation::InsertNth), &[4]),
    ("#length", Builtin::List(ListOperation::Length), &[2]),
    ("#reverse", Builtin::List(ListOperation::Reverse), &[2]),
    ("#member", Builtin::List(ListOperation::Member), &[2]),
    ("#subList", Builtin::List(ListOperation::SubList), &[2]),
];

impl Builtin {
    pub fn spelling(self) -> &'static str {
        BUILTINS.iter().find(|(_, builtin, _)| *builtin == self).expect("the table is complete").0
    }

    /// The inputs, and the result unless this is a pure test.
    pub fn split(self, arguments: &[Term]) -> (&[Term], Option<&Term>) {
        match (self, arguments) {
            (Self::List(ListOperation::Member | ListOperation::SubList), _) | (_, []) => (arguments, None),
            (_, [inputs @ .., result]) => (inputs, Some(result)),
        }
    }
}

impl Arithmetic {
    /// Whether the result can exceed every input, and so is cut off at `#maxint`.
    pub fn grows(self) -> bool {
        matches!(self, Self::Add | Self::Multiply | Self::Successor)
    }
}

impl Aggregate {
    pub fn guards(&self) -> impl Iterator<Item = &Guard> {
        self.left.iter().chain(&self.right)
    }
}

impl Literal {
    pub fn positive_atom(&self) -> Option<&Atom> {
        match &self.kind {
            LiteralKind::Atom(atom) if !self.negated => Some(atom),
            _ => None,
        }
    }

    /// The terms outside braces, in the order of the text.
    pub fn terms(&self) -> Vec<&Term> {
        match &self.kind {
            LiteralKind::Atom(Atom { arguments, .. }) | LiteralKind::Builtin(_, arguments) => {
                arguments.iter().collect()
            }
            LiteralKind::Comparison(left, _, right) => vec![left, right],
            LiteralKind::Aggregate(aggregate) => aggregate.guards().map(|guard| &guard.term).collect(),
        }
    }

    /// Empty unless this is an aggregate.
    pub fn elements(&self) -> &[Element] {
        match &self.kind {
            LiteralKind::Aggregate(aggregate) => &aggregate.elements,
            _ => &[],
        }
    }
}

impl Element {
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.tuple.iter().chain(self.condition.iter().flat_map(Literal::terms))
    }
}

impl Head {
    /// The atoms that the rule can derive.
    pub fn atoms(&self) -> Vec<&Atom> {
        match self {
            Self::Disjunction(atoms) => atoms.iter().collect(),
            Self::Choice { elements, .. } => elements.iter().map(|(atom, _)| atom).collect(),
            Self::Weak(_) | Self::Query => Vec::new(),
        }
    }

    /// The terms outside braces.
    pub fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Disjunction(atoms) => atoms.iter().flat_map(|atom| &atom.arguments).collect(),
            Self::Choice { left, right, .. } => left.iter().chain(right).map(|guard| &guard.term).collect(),
            Self::Weak(cost) => cost.weight.iter().chain(&cost.level).chain(&cost.terms).collect(),
            Self::Query => Vec::new(),
        }
    }

    /// Empty unless this is a choice.
    pub fn choices(&self) -> &[(Atom, Vec<Literal>)] {
        match self {
            Self::Choice { elements, .. } => elements,
            _ => &[],
        }
    }
}

impl Rule {
    pub fn is_fact(&self) -> bool {
        self.body.is_empty() && matches!(&self.head, Head::Disjunction(atoms) if atoms.len() == 1)
    }

    /// The terms outside braces, whose variables are the global ones.
    pub fn outer_terms(&self) -> impl Iterator<Item = &Term> {
        self.head.terms().into_iter().chain(self.body.iter().flat_map(Literal::terms))
    }

    /// The literals of the body and of every condition.
    pub fn literals(&self) -> impl Iterator<Item = &Literal> {
        let in_aggregates = self.body.iter().flat_map(Literal::elements).flat_map(|element| &element.condition);
        self.body.iter().chain(in_aggregates).chain(self.head.choices().iter().flat_map(|(_, condition)| condition))
    }

    /// The terms outside and inside braces.
    pub fn all_terms(&self) -> impl Iterator<Item = &Term> {
        let tuples = self.body.iter().flat_map(Literal::elements).flat_map(|element| &element.tuple);
        let chosen = self.head.choices().iter().flat_map(|(atom, _)| &atom.arguments);
        self.head.terms().into_iter().chain(chosen).chain(self.literals().flat_map(Literal::terms)).chain(tuples)
    }
}
