//! Everything that can be wrong with an lparse program that parses. `message.rs` puts it into words.

use super::analyse::Reason;
use super::term::{Node, Term};
use super::tree::Predicate;
use super::warnings::Category;
use crate::ast::{BinaryOperator, Name};
use crate::span::Span;

/// From a predicate, through those that it depends on, to one that is no domain predicate in its own right.
pub type Explanation = Vec<(Predicate, Reason, Span)>;

#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    BadOption(String),
    BadConstantFlag(String),
    BadModelCount,
    TooDeep,
    NumberOutOfRange,
    MixedChain,
    ArgumentCount(Name, &'static str),
    BuiltinAsName(Name),
    MisplacedAssignment,
    CFunction(Name),
    NestedPoolOrRange,
    VariableInRange,
    RangeNotSpelledOut,
    NegationNeedsFlag(Name),
    DisjunctionNeedsFlag,
    ConditionalHead,
    NoAtomInHead,
    WeightAsAtom,
    NegatedBracket,
    NegatedTest,
    NegativeCondition,
    NoBound,
    NoLiteral,
    NotConstant,
    /// A symbol, as printed, where a number is needed.
    NoNumber(Name),
    MixedOrder(Name),
    ZeroDivisor,
    NegativeExponent,
    Unbound {
        name: Name,
        is_local: bool,
        occurrences: Vec<(Span, Occurrence)>,
    },
    UnboundInWeight(Name),
    NormOfNondomain(Explanation),
    TooManyCases,
    TextOrderNotListed,

    IgnoredWeight,
    CopiesNoWeight(Name),
    Undefined {
        predicate: Predicate,
        similar: Option<Predicate>,
    },
    NotRestricted(Name, Vec<(Span, Weakness)>),
    NondomainCondition(Explanation),
    OpenConstant(Name),
    Respelled(Name, Name),
}

/// A place in which a variable is not bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Occurrence {
    Head,
    Bound,
    Element,
    NoCondition,
    Arithmetic,
    Negated,
    Test,
    /// The left side of an assignment whose right side is unbound.
    Waiting,
    Assigned,
}

/// Why a positive atom does not restrict one of its variables.
#[derive(Clone, Debug, PartialEq)]
pub enum Weakness {
    Nondomain(Explanation),
    Recursive(Predicate),
    Indirect,
}

impl Fault {
    /// None for an error.
    pub fn category(&self) -> Option<Category> {
        Some(match self {
            Self::IgnoredWeight => Category::Extended,
            Self::CopiesNoWeight(_) => Category::Weight,
            Self::Undefined { similar: None, .. } => Category::Unsat,
            Self::Undefined { predicate, similar: Some(other) } if predicate.name == other.name => Category::Arity,
            Self::Undefined { .. } => Category::Similar,
            Self::NotRestricted(..) | Self::NondomainCondition(_) => Category::Omega,
            Self::OpenConstant(_) | Self::Respelled(..) => Category::Conversion,
            _ => return None,
        })
    }

    /// Whether the grammar let through a construct that only gringo has, in order to give a better message.
    pub fn is_gringo_syntax(&self) -> bool {
        matches!(
            self,
            Self::MixedChain
                | Self::NestedPoolOrRange
                | Self::VariableInRange
                | Self::ConditionalHead
                | Self::NoAtomInHead
                | Self::NegatedBracket
                | Self::NegatedTest
                | Self::NegativeCondition
                | Self::NoBound
                | Self::NoLiteral
        )
    }

    /// What keeps a term from being a number, if that shows before grounding.
    pub fn unevaluable(term: &Term) -> Option<(Span, Fault)> {
        if let Node::Symbol(name) = &term.node {
            return Some((term.span, Self::NoNumber(term.text().map_or_else(|| name.clone(), Name::from))));
        }
        if !matches!(term.node, Node::Unary(_) | Node::Binary(_)) {
            return None;
        }
        term.operands.iter().find_map(Self::unevaluable).or_else(|| {
            let values: Vec<i64> = term.operands.iter().map(Term::value).collect::<Option<_>>()?;
            Some(match (&term.node, &values[..]) {
                _ if term.value().is_some() => return None,
                (Node::Binary(BinaryOperator::Divide | BinaryOperator::Remainder), [_, 0]) => {
                    (term.operands[1].span, Self::ZeroDivisor)
                }
                (Node::Binary(BinaryOperator::Power), [_, ..0]) => (term.operands[1].span, Self::NegativeExponent),
                _ => (term.span, Self::NumberOutOfRange),
            })
        })
    }
}
