//! What can be wrong with an action description.

use super::tree::Sort;
use syntax::ast::Name;
use syntax::diagnostic::Diagnostic;
use syntax::span::Span;

pub struct Fault {
    pub kind: Kind,
    pub span: Span,
}

pub enum Kind {
    Redeclared { name: Name, earlier: Span },
    UnknownType { nearest: Option<Name> },
    Undeclared { name: Name, nearest: Option<Name> },
    Arity { name: Name, expected: usize, declared: Span },
    Member,
    NoMember { value: String, of: Name, nearest: Option<Name> },
    UnknownObject { name: Name, nearest: Option<Name> },
    Misplaced { name: Name, sort: Sort, wanted: &'static str },
    Negated,
    ChangingCondition { name: Name, of: &'static str },
    Untyped(Name),
    NoEffect(Name),
    NoGoal,
}

impl Kind {
    pub fn at(self, span: Span) -> Fault {
        Fault { kind: self, span }
    }
}

impl From<Fault> for Diagnostic {
    fn from(Fault { kind, span }: Fault) -> Self {
        let error = |message: String| Self::error(message).at(span);
        let suggest = |diagnostic: Self, nearest: Option<Name>, otherwise: &str| {
            diagnostic.help(nearest.map_or_else(|| otherwise.into(), |name| format!("did you mean `{name}`?")))
        };
        match kind {
            Kind::Redeclared { name, earlier } => {
                error(format!("`{name}` is declared twice")).label(earlier, "first declared here")
            }
            Kind::UnknownType { nearest } => suggest(
                error("this is not the name of a type".into()),
                nearest,
                "declare a type with `type NAME = a, b, c.`",
            ),
            Kind::Undeclared { name, nearest } => {
                suggest(error(format!("`{name}` is not declared")), nearest, "declare it with `fluent` or `action`")
            }
            Kind::Arity { name, expected, declared } => {
                let plural = if expected == 1 { "" } else { "s" };
                error(format!("`{name}` takes {expected} argument{plural}")).label(declared, "declared here")
            }
            Kind::Member => {
                error("a type holds constants, strings, integers, intervals of integers and other types".into())
                    .note("a name can stand for a number if `-c NAME=NUMBER` defines it")
            }
            Kind::NoMember { value, of, nearest } => suggest(
                error(format!("`{value}` is not of the type `{of}`")),
                nearest,
                &format!("add it with `type {of} = {value}.`"),
            ),
            Kind::UnknownObject { name, nearest } => suggest(
                error(format!("`{name}` is in no type")),
                nearest,
                &format!("add it to a type, or define it with `-c {name}=VALUE`"),
            ),
            Kind::Misplaced { name, sort, wanted } => {
                let found = match sort {
                    Sort::Type => "a type",
                    Sort::Action => "an action",
                    Sort::Fixed => "a fixed fluent",
                    _ => "a fluent",
                };
                error(format!("expected {wanted}, but `{name}` is {found}"))
            }
            Kind::Negated => {
                error("`-` has no meaning here".into()).note("it negates a fluent in a law, or makes a default false")
            }
            Kind::ChangingCondition { name, of } => {
                error(format!("`{name}` changes, so it cannot be a condition of {of}"))
                    .note("only types, fixed fluents and comparisons can")
            }
            Kind::Untyped(name) => {
                let name = if name.starts_with('_') { "_" } else { &name };
                error(format!("the variable `{name}` has no type"))
                    .note("a variable gets its type from a place where it is a whole argument")
                    .help("add a condition such as `room(X)`, which names a type")
            }
            Kind::NoEffect(name) => Self::warning(format!("the action `{name}` has no effect, so no plan takes it"))
                .at(span)
                .help(format!("add a law `{name} causes ...`")),
            Kind::NoGoal => {
                Self::warning("there is no goal, so every sequence of actions is a plan").help("add `goal FLUENT.`")
            }
        }
    }
}
