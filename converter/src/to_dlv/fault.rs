//! Why a program has no counterpart in DLV.

use super::lower::LARGEST_INTEGER;
use syntax::ast::Name;
use syntax::diagnostic::Diagnostic;
use syntax::span::Span;

#[derive(Clone, Debug)]
pub struct Fault {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Unsafe(Name),
    RedefinedConstant(Name),
    CyclicConstant(Name),
    TooManyAlternatives,
    NegativeValue,
    NegativeCost,
    TooLarge,
    NegatedSymbol,
    Infinity,
    Operator,
    QuoteInString,
    EmptyTuple,
    Name(Name),
    TwoArities(Name),
    ShownTuple,
    ShownTerm,
    Order,

    SymbolicExtremum,
    EmptyExtremum,
    RecursiveAssignment,
    RecursiveInequality,
    RecursiveCondition,
    ConditionalHead,
    ComputedDisjunct,
    External,
}

impl Kind {
    pub fn at(self, span: Span) -> Fault {
        Fault { kind: self, span }
    }
}

impl Fault {
    pub fn diagnostic(&self) -> Diagnostic {
        let refuse = |what: &str| Diagnostic::error(format!("DLV cannot express {what}"));
        let diagnostic = match &self.kind {
            Kind::Unsafe(name) => {
                let name = name.split('#').next().filter(|stem| !stem.is_empty());
                let subject = name.map_or("a variable of this term".into(), |name| format!("the variable `{name}`"));
                Diagnostic::error(format!("{subject} is unsafe")).help("add a positive body atom that mentions it")
            }
            Kind::RedefinedConstant(name) => {
                Diagnostic::error(format!("the constant `{name}` is defined twice")).help("remove one definition")
            }
            Kind::CyclicConstant(name) => Diagnostic::error(format!("the constant `{name}` is defined by itself")),
            Kind::TooManyAlternatives => Diagnostic::error("this statement would turn into too many DLV rules")
                .help("move its pools and case distinctions into rules of their own"),
            Kind::NegativeValue => refuse("this term, which may be negative")
                .note("DLV has no negative integers")
                .help("add a comparison that keeps the term at 0 or above, or shift the numbers up"),
            Kind::NegativeCost => refuse("a cost that may be negative")
                .note("`#maximize` stands for negative costs, and DLV's start at 0")
                .help("minimize the weight of what is left out instead"),
            Kind::TooLarge => refuse(&format!("this term, which may exceed {LARGEST_INTEGER}"))
                .note("DLV would silently drop the rule instances with larger values")
                .help("if the term is a sum or product, add a comparison that bounds it"),
            Kind::NegatedSymbol => refuse("a minus sign before a term that may not be an integer"),
            Kind::Infinity => refuse("`#inf` and `#sup`"),
            Kind::Operator => refuse("this operation")
                .note("bitwise operators need constant operands, and a power needs an exponent from 0 to 30"),
            Kind::QuoteInString => refuse("a string that holds a quotation mark"),
            Kind::EmptyTuple => refuse("the empty tuple").help("use a constant such as `nil`"),
            Kind::Name(name) => refuse(&format!("the name `{name}`"))
                .note("its names start with a letter, hold only letters, digits and `_`, and cannot be `non`")
                .help("rename it"),
            Kind::TwoArities(name) => refuse(&format!("`{name}` with two different numbers of arguments"))
                .help("rename one of the predicates, or leave one out of `#show`"),
            Kind::ShownTuple => refuse("a tuple in an atom that is shown")
                .help("give the tuple a name, as in `pair(X,Y)`, or leave the predicate out of `#show`"),
            Kind::ShownTerm => refuse("this `#show` statement")
                .note("it prints atoms only, so the term must look like a positive atom"),
            Kind::Order => refuse("this comparison, because it orders the terms differently")
                .note("the two agree on integers, on constants and on most strings, but not on compound terms")
                .help("compare the arguments instead, or use `!=`"),

            Kind::SymbolicExtremum => refuse("the value of `#min` or `#max` over terms that may not be integers"),
            Kind::EmptyExtremum => refuse("the value of `#min` or `#max` over a set that may be empty")
                .note("the value would be `#sup` or `#inf`")
                .help("add an element without a condition, as in `#max { X : p(X); 0 }`"),
            Kind::RecursiveAssignment => refuse("the value of an aggregate that depends on the head of its own rule")
                .note("it needs the value for an assignment, and for a `#sum` with negative weights")
                .help("bind the variable with an atom, and keep the weights at 0 or above"),
            Kind::RecursiveInequality => refuse("`!=` on an aggregate that depends on the head of its own rule"),
            Kind::RecursiveCondition => refuse("a conditional literal whose condition depends on the head of its rule"),
            Kind::ConditionalHead => refuse("this disjunction with conditions")
                .note("that is possible only for positive atoms that do not depend positively on themselves"),
            Kind::ComputedDisjunct => refuse("a pool, an interval or arithmetic in a disjunction with conditions")
                .help("bind a variable to it in the condition instead"),
            Kind::External => refuse("this `#external` statement")
                .note("a true or free external atom must have no condition, and its predicate no other definition"),
        };
        diagnostic.at(self.span)
    }
}
