//! The tree as gringo text. Terms get only the parentheses that they need, which puts precedence to the test.

use std::fmt::{Display, Formatter, Result};

use super::tree::*;
use super::value::{Signature, applied};
use crate::text::join;

const TIGHTEST: u8 = 7;

impl Binary {
    fn symbol_and_precedence(self) -> (&'static str, u8) {
        match self {
            Self::Interval => ("..", 0),
            Self::Xor => ("^", 1),
            Self::Or => ("?", 2),
            Self::And => ("&", 3),
            Self::Add => ("+", 4),
            Self::Subtract => ("-", 4),
            Self::Multiply => ("*", 5),
            Self::Divide => ("/", 5),
            Self::Remainder => ("\\", 5),
            Self::Power => ("**", 6),
        }
    }
}

fn operand(term: &Term, least_precedence: u8) -> String {
    match term {
        Term::Binary(operator, ..) if operator.symbol_and_precedence().1 < least_precedence => format!("({term})"),
        _ => term.to_string(),
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Value(value) => write!(f, "{value}"),
            Self::Variable(name) => write!(f, "{name}"),
            Self::Function(name, arguments) => write!(f, "{}", applied(name, arguments)),
            Self::Pool(terms) => write!(f, "({})", join(terms, ";")),
            Self::Unary(Unary::Minus, term) => write!(f, "-{}", operand(term, TIGHTEST)),
            Self::Unary(Unary::Complement, term) => write!(f, "~{}", operand(term, TIGHTEST)),
            Self::Unary(Unary::Absolute, term) => write!(f, "|{term}|"),
            Self::Binary(operator, left, right) => {
                let (symbol, precedence) = operator.symbol_and_precedence();
                let to_the_right = u8::from(*operator == Binary::Power);
                let left = operand(left, precedence + to_the_right);
                write!(f, "{left}{symbol}{}", operand(right, precedence + 1 - to_the_right))
            }
        }
    }
}

impl Display for Relation {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str(["=", "!=", "<", "<=", ">", ">="][*self as usize])
    }
}

impl Display for Sign {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str(["", "not ", "not not "][*self as usize])
    }
}

impl Display for Atom {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}{}", if self.negated { "-" } else { "" }, self.name)?;
        match &self.pool[..] {
            [only] if only.is_empty() => Ok(()),
            pool => write!(f, "({})", join(pool.iter().map(|arguments| join(arguments, ",")), ";")),
        }
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Atom(sign, atom) => write!(f, "{sign}{atom}"),
            Self::Boolean(value) => write!(f, "#{value}"),
            Self::Comparison(sign, first, rest) => {
                write!(f, "{sign}{first}")?;
                rest.iter().try_for_each(|(relation, term)| write!(f, " {relation} {term}"))
            }
        }
    }
}

fn after_colon(text: String) -> String {
    if text.is_empty() { text } else { format!(" : {text}") }
}

impl Display for Conditional {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}{}", self.literal, after_colon(join(&self.condition, ", ")))
    }
}

impl Display for Aggregate {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let is_set = self.function == Function::Set;
        let written =
            |relation| if is_set && relation == Relation::AtMost { String::new() } else { format!("{relation} ") };
        if let Some((relation, term)) = &self.left {
            write!(f, "{term} {}", written(*relation))?;
        }
        let elements = self.elements.iter().map(|Element { tuple, literal, condition, .. }| {
            let (tuple, condition) = (join(tuple, ","), join(condition, ", "));
            match literal {
                Some((sign, atom)) if is_set => format!("{sign}{atom}{}", after_colon(condition)),
                Some((sign, atom)) => format!("{tuple} : {sign}{atom}{}", after_colon(condition)),
                None if tuple.is_empty() => format!(": {condition}"),
                None => tuple + &after_colon(condition),
            }
        });
        let name = ["", "#count", "#sum", "#sum+", "#min", "#max"][self.function as usize];
        write!(f, "{name}{{ {} }}", join(elements, "; "))?;
        self.right.iter().try_for_each(|(relation, term)| write!(f, " {}{term}", written(*relation)))
    }
}

impl Display for Conjunct {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Literal(conditional) => write!(f, "{conditional}"),
            Self::Aggregate(sign, aggregate) => write!(f, "{sign}{aggregate}"),
        }
    }
}

impl Display for Statement {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let is_plain = self.body.iter().all(|conjunct| conjunct.plain().is_some());
        let body = join(&self.body, if is_plain { ", " } else { "; " });
        let rule = |head: String| if body.is_empty() && !head.is_empty() { head } else { format!("{head} :- {body}") };
        let condition = after_colon(body.clone());
        match &self.head {
            Head::Disjunction(elements) => write!(f, "{}.", rule(join(elements, "; "))),
            Head::Aggregate(aggregate) => write!(f, "{}.", rule(aggregate.to_string())),
            Head::Cost { tuple, maximize } => {
                let tuple = format!("{}@{}", tuple[0], join(&tuple[1..], ","));
                match (maximize, is_plain && tuple.len() % 2 == 0) {
                    (true, _) => write!(f, "#maximize {{ {tuple}{condition} }}."),
                    (false, true) => write!(f, "#minimize {{ {tuple}{condition} }}."),
                    (false, false) => write!(f, ":~ {body}. [{tuple}]"),
                }
            }
            // Without a colon, a term such as `a/1` would be a signature.
            Head::ShowTerm(term) if body.is_empty() => write!(f, "#show {term} : #true."),
            Head::ShowTerm(term) => write!(f, "#show {term}{condition}."),
            Head::ShowSignature(None) => write!(f, "#show."),
            Head::ShowSignature(Some(Signature { negated, arity, name })) => {
                write!(f, "#show {}{name}/{arity}.", if *negated { "-" } else { "" })
            }
            Head::External(atom, Some(false)) => write!(f, "#external {atom}{condition}."),
            Head::External(atom, Some(true)) => write!(f, "#external {atom}{condition}. [true]"),
            Head::External(atom, None) => write!(f, "#external {atom}{condition}. [free]"),
            Head::Edge(from, to) => write!(f, "#edge ({from},{to}){condition}."),
            Head::Heuristic(atom) => write!(f, "#heuristic {atom}{condition}. [1,true]"),
        }
    }
}
