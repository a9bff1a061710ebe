//! Prints literals, aggregates and statements.

use super::{Joined, join, terms};
use crate::ast::*;
use std::fmt::{self, Display, Formatter};

impl Display for Comparator {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessEqual => "<=",
            Self::Greater => ">",
            Self::GreaterEqual => ">=",
        })
    }
}

/// Includes the blank that follows.
impl Display for Sign {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Positive => "",
            Self::Not => "not ",
            Self::NotNot => "not not ",
        })
    }
}

impl Display for AggregateFunction {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Count => "#count",
            Self::Sum => "#sum",
            Self::SumPlus => "#sum+",
            Self::Min => "#min",
            Self::Max => "#max",
        })
    }
}

impl Display for Literal {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.sign.fmt(out)?;
        match &self.kind {
            LiteralKind::Boolean(value) => write!(out, "#{value}"),
            LiteralKind::Atom(atom) => atom.fmt(out),
            LiteralKind::Comparison(left, links) => {
                left.fmt(out)?;
                links.iter().try_for_each(|(comparator, term)| write!(out, " {comparator} {term}"))
            }
        }
    }
}

/// Displays ` : a, b`, or nothing for an empty condition.
struct Condition<'a>(&'a [Literal]);

impl Display for Condition<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() { Ok(()) } else { write!(out, " : {}", Joined(self.0, ", ")) }
    }
}

impl Display for Conditional {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.literal, Condition(&self.condition))
    }
}

impl Display for TupleElement {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let (tuple, condition) = (Joined(&self.tuple, ","), Condition(&self.condition));
        match (&self.head, self.tuple.is_empty()) {
            (Some(head), false) => write!(out, "{tuple} : {head}{condition}"),
            (Some(head), true) => write!(out, ": {head}{condition}"),
            (None, false) => write!(out, "{tuple}{condition}"),
            (None, true) if self.condition.is_empty() => out.write_str(":"),
            (None, true) => write!(out, ": {}", Joined(&self.condition, ", ")),
        }
    }
}

fn braces<T: Display>(out: &mut Formatter<'_>, elements: &[T]) -> fmt::Result {
    if elements.is_empty() { out.write_str("{ }") } else { write!(out, "{{ {} }}", Joined(elements, "; ")) }
}

impl Display for Aggregate {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if let Some(Guard { comparator, term }) = &self.left {
            write!(out, "{term} {comparator} ")?;
        }
        match &self.elements {
            Elements::Literals(elements) => braces(out, elements)?,
            Elements::Tuples(function, elements) => {
                write!(out, "{function} ")?;
                braces(out, elements)?;
            }
        }
        self.right.iter().try_for_each(|Guard { comparator, term }| write!(out, " {comparator} {term}"))
    }
}

impl Display for BodyItem {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(literal) => literal.fmt(out),
            Self::Conditional(conditional) if conditional.condition.is_empty() => write!(out, "{conditional} :"),
            Self::Conditional(conditional) => conditional.fmt(out),
            Self::Aggregate(sign, aggregate) => write!(out, "{sign}{aggregate}"),
        }
    }
}

impl Display for Head {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Disjunction(elements) => Joined(elements, "; ").fmt(out),
            Self::Aggregate(aggregate) => aggregate.fmt(out),
        }
    }
}

/// Displays an opening mark and a body, or nothing for an empty body.
struct Body<'a>(&'static str, &'a [BodyItem]);

impl Display for Body<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut separator = self.0;
        for item in self.1 {
            write!(out, "{separator}{item}")?;
            // A comma would continue the condition.
            separator = if matches!(item, BodyItem::Conditional(_)) { "; " } else { ", " };
        }
        Ok(())
    }
}

impl Display for Cost {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.weight.fmt(out)?;
        self.priority.iter().try_for_each(|priority| write!(out, "@{priority}"))?;
        self.terms.iter().try_for_each(|term| write!(out, ",{term}"))
    }
}

impl Display for Statement {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.kind.fmt(out)
    }
}

impl Display for StatementKind {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rule { head: Head::Disjunction(elements), body } if elements.is_empty() => {
                write!(out, ":- {}.", Body("", body))
            }
            Self::Rule { head, body } => write!(out, "{head}{}.", Body(" :- ", body)),
            Self::WeakConstraint { body, cost } => write!(out, ":~ {}. [{cost}]", Body("", body)),
            Self::Optimize { direction, elements } => {
                out.write_str(if *direction == Direction::Minimize { "#minimize {" } else { "#maximize {" })?;
                join(out, elements, ";", |out, (cost, condition)| write!(out, " {cost}{}", Condition(condition)))?;
                out.write_str(" }.")
            }
            Self::ShowNothing => out.write_str("#show."),
            Self::ShowSignature(signature) => write!(out, "#show {signature}."),
            Self::ShowTerm { term, body } if body.is_empty() && resembles_signature(term) => {
                write!(out, "#show ({term}).")
            }
            Self::ShowTerm { term, body } => write!(out, "#show {term}{}.", Body(" : ", body)),
            Self::Const { name, value, precedence } => {
                let precedence = match precedence {
                    None => "",
                    Some(Precedence::Default) => " [default]",
                    Some(Precedence::Override) => " [override]",
                };
                write!(out, "#const {name} = {value}.{precedence}")
            }
            Self::Include(path) => {
                out.write_str("#include ")?;
                terms::quoted(out, path)?;
                out.write_str(".")
            }
            Self::Program { name, parameters } if parameters.is_empty() => write!(out, "#program {name}."),
            Self::Program { name, parameters } => write!(out, "#program {name}({}).", Joined(parameters, ",")),
            Self::Defined(signature) => write!(out, "#defined {signature}."),
            Self::External { atom, body, value } => {
                write!(out, "#external {atom}{}.", Body(" : ", body))?;
                value.iter().try_for_each(|value| write!(out, " [{value}]"))
            }
            Self::ProjectSignature(signature) => write!(out, "#project {signature}."),
            Self::ProjectAtom { atom, body } => write!(out, "#project {atom}{}.", Body(" : ", body)),
            Self::Heuristic { atom, body, bias, priority, modifier } => {
                write!(out, "#heuristic {atom}{}. [{bias}", Body(" : ", body))?;
                priority.iter().try_for_each(|priority| write!(out, "@{priority}"))?;
                write!(out, ",{modifier}]")
            }
            Self::Edge { edges, body } => {
                out.write_str("#edge (")?;
                join(out, edges, ";", |out, (from, to)| write!(out, "{from},{to}"))?;
                write!(out, "){}.", Body(" : ", body))
            }
        }
    }
}

/// Whether the term prints as `p/1` or `-p/1`.
fn resembles_signature(term: &Term) -> bool {
    let TermKind::Binary(BinaryOperator::Divide, left, right) = &term.kind else { return false };
    let name = match &left.kind {
        TermKind::Unary(UnaryOperator::Minus, operand) => operand,
        _ => left,
    };
    matches!(&name.kind, TermKind::Function(_, arguments) if arguments.is_empty())
        && matches!(right.kind, TermKind::Number(0..))
}
