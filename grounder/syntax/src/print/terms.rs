//! Prints terms and atoms, with only the parentheses that precedence calls for.

use super::{Joined, join};
use crate::ast::{Atom, BinaryOperator, Signature, Term, TermKind, UnaryOperator};
use std::fmt::{self, Display, Formatter, Write};

pub(crate) const INTERVAL_PRECEDENCE: u8 = 0;
/// Prefix operators bind tighter than all others: `-2**2` is 4.
const OPERAND_PRECEDENCE: u8 = 7;

/// A higher number binds tighter. Only `**` groups to the right.
pub(crate) fn precedence(operator: BinaryOperator) -> u8 {
    match operator {
        BinaryOperator::Xor => 1,
        BinaryOperator::Or => 2,
        BinaryOperator::And => 3,
        BinaryOperator::Add | BinaryOperator::Subtract => 4,
        BinaryOperator::Multiply | BinaryOperator::Divide | BinaryOperator::Remainder => 5,
        BinaryOperator::Power => 6,
    }
}

impl Display for BinaryOperator {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "\\",
            Self::Power => "**",
            Self::And => "&",
            Self::Or => "?",
            Self::Xor => "^",
        })
    }
}

/// Displays a term in a place that needs at least the given precedence.
struct Operand<'a>(&'a Term, u8);

impl Display for Operand<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let own = match self.0.kind {
            TermKind::Interval(..) => INTERVAL_PRECEDENCE,
            TermKind::Binary(operator, ..) => precedence(operator),
            _ => OPERAND_PRECEDENCE,
        };
        if own < self.1 { write!(out, "({})", self.0) } else { self.0.fmt(out) }
    }
}

impl Display for Term {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match &self.kind {
            TermKind::Number(value) => write!(out, "{value}"),
            TermKind::String(text) => quoted(out, text),
            TermKind::Infimum => out.write_str("#inf"),
            TermKind::Supremum => out.write_str("#sup"),
            TermKind::Variable(name) => out.write_str(name),
            TermKind::Anonymous => out.write_str("_"),
            TermKind::Function(name, arguments) => match &arguments[..] {
                [] if !name.is_empty() => out.write_str(name),
                [only] if name.is_empty() => write!(out, "({only},)"),
                _ => write!(out, "{name}({})", Joined(arguments, ",")),
            },
            // `-0` would be read back as a plain 0.
            TermKind::Unary(UnaryOperator::Minus, operand) if matches!(operand.kind, TermKind::Number(0)) => {
                out.write_str("-(0)")
            }
            TermKind::Unary(UnaryOperator::Minus, operand) => write!(out, "-{}", Operand(operand, OPERAND_PRECEDENCE)),
            TermKind::Unary(UnaryOperator::Complement, operand) => {
                write!(out, "~{}", Operand(operand, OPERAND_PRECEDENCE))
            }
            TermKind::Unary(UnaryOperator::Absolute, operand) => write!(out, "|{operand}|"),
            TermKind::Binary(operator, left, right) => {
                let own = precedence(*operator);
                let (before, after) = if *operator == BinaryOperator::Power { (own + 1, own) } else { (own, own + 1) };
                write!(out, "{}{operator}{}", Operand(left, before), Operand(right, after))
            }
            TermKind::Interval(low, high) => write!(out, "{low}..{}", Operand(high, INTERVAL_PRECEDENCE + 1)),
            TermKind::Pool(alternatives) => pool(out, alternatives),
        }
    }
}

pub(super) fn quoted(out: &mut Formatter<'_>, text: &str) -> fmt::Result {
    out.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' => out.write_str("\\\"")?,
            '\\' => out.write_str("\\\\")?,
            '\n' => out.write_str("\\n")?,
            other => out.write_char(other)?,
        }
    }
    out.write_char('"')
}

/// Calls of one function share their name: `f(1,2;3)`.
fn pool(out: &mut Formatter<'_>, alternatives: &[Term]) -> fmt::Result {
    let calls = alternatives.iter().map(|alternative| match &alternative.kind {
        TermKind::Function(name, arguments) if !name.is_empty() && !arguments.is_empty() => Some((name, arguments)),
        _ => None,
    });
    match calls.collect::<Option<Vec<_>>>().as_deref() {
        Some(calls @ [(name, _), rest @ ..]) if rest.iter().all(|(other, _)| other == name) => {
            write!(out, "{name}(")?;
            join(out, calls, ";", |out, (_, arguments)| Joined(arguments, ",").fmt(out))?;
        }
        _ => {
            out.write_char('(')?;
            join(out, alternatives, ";", |out, alternative| match &alternative.kind {
                TermKind::Function(name, members) if name.is_empty() && members.len() > 1 => {
                    Joined(members, ",").fmt(out)
                }
                _ => alternative.fmt(out),
            })?;
        }
    }
    out.write_char(')')
}

impl Display for Atom {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", if self.negated { "-" } else { "" }, self.name)?;
        if matches!(&self.pool[..], [arguments] if arguments.is_empty()) {
            return Ok(());
        }
        out.write_char('(')?;
        join(out, &self.pool, ";", |out, arguments| Joined(arguments, ",").fmt(out))?;
        out.write_char(')')
    }
}

impl Display for Signature {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}/{}", if self.negated { "-" } else { "" }, self.name, self.arity)
    }
}
