//! Random lparse programs as trees, and their text.

use std::fmt::{self, Display, Formatter};

#[derive(Clone)]
pub enum Term {
    Number(i64),
    /// Any ground term that is no number, as it prints.
    Symbol(&'static str),
    Variable(char),
    Infix(&'static str, Box<Term>, Box<Term>),
    /// A named built-in.
    Call(&'static str, Vec<Term>),
    /// Of a unary domain predicate.
    Norm(&'static str),
    Weight(bool, &'static str, Box<Term>),
    Range(i64, i64),
}

#[derive(Clone)]
pub struct Atom {
    pub name: &'static str,
    pub pool: Vec<Vec<Term>>,
}

#[derive(Clone)]
pub enum Literal {
    /// False stands for `not`.
    Atom(bool, Atom),
    /// False stands for `not`, before a named built-in.
    Test(bool, Term),
    Assign(char, Term),
}

#[derive(Clone)]
pub struct Element {
    pub literal: Literal,
    pub conditions: Vec<Literal>,
    pub weight: Option<Term>,
}

#[derive(Clone)]
pub struct Bracket {
    pub lower: Option<Term>,
    pub weighted: bool,
    pub elements: Vec<Element>,
    pub upper: Option<Term>,
}

pub enum Head {
    None,
    Atom(Atom),
    Choice(Bracket),
    Disjunction(Vec<Element>),
}

pub struct Rule {
    pub head: Head,
    pub brackets: Vec<Bracket>,
    pub items: Vec<Element>,
}

pub enum Statement {
    Rule(Rule),
    /// The sign, the atom and the value.
    Weight(bool, Atom, Term),
    Domain(&'static str, char),
    Compute(Bracket),
    /// True maximizes.
    Optimize(bool, Bracket),
    Hide(Atom),
}

/// Each statement has a line of its own.
pub struct Program {
    /// The rules of the domain predicates, each after those that it depends on.
    pub domain_rules: Vec<Rule>,
    pub statements: Vec<Statement>,
    pub default_weight: i64,
    pub separate_weights: bool,
}

fn joined<T: Display>(parts: impl IntoIterator<Item = T>, separator: &str) -> String {
    parts.into_iter().map(|part| part.to_string()).collect::<Vec<_>>().join(separator)
}

fn sign(positive: bool) -> &'static str {
    if positive { "" } else { "not " }
}

impl Display for Term {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let operand = |term: &Term| match term {
            Self::Infix(..) | Self::Number(..0) => format!("({term})"),
            _ => term.to_string(),
        };
        match self {
            Self::Number(value) => write!(out, "{value}"),
            Self::Symbol(text) => write!(out, "{text}"),
            Self::Variable(name) => write!(out, "{name}"),
            Self::Infix(operator, left, right) => write!(out, "{} {operator} {}", operand(left), operand(right)),
            Self::Call(name, arguments) => write!(out, "{name}({})", joined(arguments, ",")),
            Self::Norm(name) => write!(out, "norm({name}(N))"),
            Self::Weight(positive, name, argument) => write!(out, "weight({}{name}({argument}))", sign(*positive)),
            Self::Range(first, second) => write!(out, "{first}..{second}"),
        }
    }
}

impl Display for Atom {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let lists = joined(self.pool.iter().map(|list| joined(list, ",")), ";");
        if lists.is_empty() { write!(out, "{}", self.name) } else { write!(out, "{}({lists})", self.name) }
    }
}

impl Display for Literal {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Atom(positive, atom) => write!(out, "{}{atom}", sign(*positive)),
            Self::Test(positive, test @ Term::Call(..)) => write!(out, "{}{test}", sign(*positive)),
            Self::Test(_, test) => write!(out, "({test})"),
            Self::Assign(name, value) => write!(out, "{name} = ({value})"),
        }
    }
}

impl Display for Element {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "{}", joined(std::iter::once(&self.literal).chain(&self.conditions), " : "))?;
        self.weight.iter().try_for_each(|weight| write!(out, " = {weight}"))
    }
}

impl Display for Bracket {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let (open, close) = if self.weighted { ('[', ']') } else { ('{', '}') };
        let (lower, upper) = (joined(&self.lower, ""), joined(&self.upper, ""));
        write!(out, "{lower} {open} {} {close} {upper}", joined(&self.elements, ", "))
    }
}

impl Display for Rule {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match &self.head {
            Head::None => Ok(()),
            Head::Atom(atom) => write!(out, "{atom}"),
            Head::Choice(bracket) => write!(out, "{bracket}"),
            Head::Disjunction(elements) => write!(out, "| {} |", joined(elements, " | ")),
        }?;
        let body =
            joined(self.brackets.iter().map(Bracket::to_string).chain(self.items.iter().map(Element::to_string)), ", ");
        if body.is_empty() { write!(out, ".") } else { write!(out, " :- {body}.") }
    }
}

impl Display for Program {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let separate = if self.separate_weights { " --separate-weight-definitions" } else { "" };
        writeln!(out, "#option --dlp-choice --true-negation -w {}{separate}", self.default_weight)?;
        self.domain_rules.iter().try_for_each(|rule| writeln!(out, "{rule}"))?;
        self.statements.iter().try_for_each(|statement| match statement {
            Statement::Rule(rule) => writeln!(out, "{rule}"),
            Statement::Weight(positive, atom, value) => writeln!(out, "weight {}{atom} = {value}.", sign(*positive)),
            Statement::Domain(name, variable) => writeln!(out, "#domain {name}({variable})."),
            Statement::Compute(literals) => writeln!(out, "compute {literals}."),
            Statement::Optimize(maximizes, literals) => {
                writeln!(out, "{} {literals}.", if *maximizes { "maximize" } else { "minimize" })
            }
            Statement::Hide(atom) => writeln!(out, "hide {atom}."),
        })
    }
}
