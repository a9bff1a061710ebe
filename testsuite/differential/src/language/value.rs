//! Precomputed terms, which also stand for ground atoms.

use std::fmt;

pub type Name = &'static str;

/// The derived order is the language's total order on terms.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    Infimum,
    Integer(i64),
    /// A function without arguments; the empty name makes it the empty tuple.
    Constant(Signature),
    String(Name),
    Function(Signature, Vec<Value>),
    Supremum,
    /// What `_` evaluates to. It is only ever matched against.
    Any,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Signature {
    pub negated: bool,
    pub arity: usize,
    pub name: Name,
}

impl Value {
    pub fn function(negated: bool, name: Name, arguments: Vec<Value>) -> Self {
        let signature = Signature { negated, arity: arguments.len(), name };
        if arguments.is_empty() { Self::Constant(signature) } else { Self::Function(signature, arguments) }
    }

    pub fn parts(&self) -> Option<(Signature, &[Value])> {
        match self {
            Self::Constant(signature) => Some((*signature, &[])),
            Self::Function(signature, arguments) => Some((*signature, arguments)),
            _ => None,
        }
    }

    pub fn integer(&self) -> Option<i64> {
        if let Self::Integer(number) = self { Some(*number) } else { None }
    }

    pub fn negated(&self) -> Option<Self> {
        let flip = |(old, arguments): (Signature, &[Self])| Self::function(!old.negated, old.name, arguments.to_vec());
        self.integer().map(|number| Self::Integer(-number)).or_else(|| self.parts().map(flip))
    }

    pub fn matches(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Any, _) => true,
            (Self::Function(f, patterns), Self::Function(g, values)) => {
                f == g && patterns.iter().zip(values).all(|(pattern, value)| pattern.matches(value))
            }
            _ => self == other,
        }
    }

    pub fn has_wildcard(&self) -> bool {
        *self == Self::Any || self.parts().is_some_and(|(_, arguments)| arguments.iter().any(Self::has_wildcard))
    }

    pub fn depth(&self) -> usize {
        self.parts().and_then(|(_, arguments)| arguments.iter().map(|value| value.depth() + 1).max()).unwrap_or(0)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Infimum => write!(f, "#inf"),
            Self::Supremum => write!(f, "#sup"),
            Self::Any => write!(f, "_"),
            Self::Integer(number) => write!(f, "{number}"),
            Self::String(text) => write!(f, "{text:?}"),
            Self::Constant(signature) | Self::Function(signature, _) => {
                let arguments = self.parts().map_or(&[][..], |(_, arguments)| arguments);
                write!(f, "{}{}", if signature.negated { "-" } else { "" }, applied(signature.name, arguments))
            }
        }
    }
}

/// `f`, `f(a,b)`, `()` or `(a,)`.
pub fn applied(name: Name, arguments: &[impl fmt::Display]) -> String {
    match (name, arguments) {
        ("", [only]) => format!("({only},)"),
        (_, []) if !name.is_empty() => name.to_owned(),
        _ => format!("{name}({})", crate::text::join(arguments, ",")),
    }
}
