//! Explains an unsafe variable: why each of its occurrences fails to bind it.

use super::safety::Rules;
use crate::dlv::Dialect;
use crate::dlv::terms::is_unnamed;
use crate::dlv::tree::{Builtin, Element, Head, Literal, LiteralKind, Rule};
use crate::terms::{as_variable, subterms};
use syntax::ast::{Comparator, Name, Term};
use syntax::diagnostic::Diagnostic;
use syntax::span::Span;

pub const IS_UNSAFE: &str = "is unsafe";
const MAX_OCCURRENCES: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Reason {
    Head,
    Cost,
    Tuple,
    Negated,
    UnderArithmetic,
    Comparison,
    OpenEquation,
    ArithmeticInput,
    Input,
    OpenResult,
    Guard,
    OpenAssignment,
    InsideBraces,
}

impl Reason {
    fn words(self) -> &'static str {
        match self {
            Self::Head => "a head binds nothing",
            Self::Cost => "a cost binds nothing",
            Self::Tuple => "what stands before the colon binds nothing",
            Self::Negated => "`not` binds nothing",
            Self::UnderArithmetic => "arithmetic inside an atom binds nothing",
            Self::Comparison => "a comparison binds nothing",
            Self::OpenEquation => "`=` binds one side only when the other side is bound",
            Self::ArithmeticInput | Self::Input => "a built-in needs a value here",
            Self::OpenResult => "a result is bound only when all inputs are",
            Self::Guard => "a guard binds only with `=`",
            Self::OpenAssignment => "the aggregate needs the values of its global variables first",
            Self::InsideBraces => "braces bind no variable that also occurs outside them",
        }
    }
}

pub struct UnsafeVariable {
    name: Name,
    occurrences: Vec<(Span, Reason)>,
    is_local: bool,
    rules: Rules,
}

impl UnsafeVariable {
    pub fn global(name: &Name, rule: &Rule, rules: Rules) -> Self {
        let mut found = Self { name: name.clone(), occurrences: Vec::new(), is_local: false, rules };
        found.find(rule.head.terms(), if matches!(rule.head, Head::Weak(_)) { Reason::Cost } else { Reason::Head });
        for (atom, condition) in rule.head.choices() {
            found.find(atom.arguments.iter().chain(condition.iter().flat_map(Literal::terms)), Reason::InsideBraces);
        }
        rule.body.iter().for_each(|literal| found.find_in(literal));
        found
    }

    pub fn local(name: &Name, outputs: &[Term], condition: &[Literal], rules: Rules) -> Self {
        let mut found = Self { name: name.clone(), occurrences: Vec::new(), is_local: true, rules };
        found.find(outputs, Reason::Tuple);
        condition.iter().for_each(|literal| found.find_in(literal));
        found
    }

    fn find<'a>(&mut self, terms: impl IntoIterator<Item = &'a Term>, reason: Reason) {
        let places = terms.into_iter().flat_map(subterms).filter(|term| as_variable(term) == Some(&self.name));
        self.occurrences.extend(places.map(|term| (term.span, reason)));
    }

    fn find_in(&mut self, literal: &Literal) {
        match &literal.kind {
            _ if literal.negated => self.find(literal.terms(), Reason::Negated),
            LiteralKind::Atom(_) => self.find(literal.terms(), Reason::UnderArithmetic),
            LiteralKind::Comparison(_, Comparator::Equal, _) => self.find(literal.terms(), Reason::OpenEquation),
            LiteralKind::Comparison(..) => self.find(literal.terms(), Reason::Comparison),
            LiteralKind::Builtin(builtin, arguments) => {
                let (inputs, result) = builtin.split(arguments);
                let is_arithmetic = matches!(builtin, Builtin::Arithmetic(_));
                self.find(inputs, if is_arithmetic { Reason::ArithmeticInput } else { Reason::Input });
                self.find(result, Reason::OpenResult);
            }
            LiteralKind::Aggregate(aggregate) => aggregate.guards().for_each(|guard| {
                let assigns = guard.comparator == Comparator::Equal;
                self.find([&guard.term], if assigns { Reason::OpenAssignment } else { Reason::Guard });
            }),
        }
        self.find(literal.elements().iter().flat_map(Element::terms), Reason::InsideBraces);
    }

    pub fn describe(&self) -> Diagnostic {
        let name = if is_unnamed(&self.name) { "_" } else { &self.name };
        let mut message = Diagnostic::error(format!("the variable `{name}` {IS_UNSAFE}"));
        let mut occurrences = self.occurrences.clone();
        occurrences.sort_by_key(|&(span, _)| span);
        for &(span, reason) in occurrences.iter().take(MAX_OCCURRENCES) {
            message = message.label(span, reason.words());
        }
        let has = |wanted| occurrences.iter().any(|&(_, reason)| reason == wanted);
        let place = if self.is_local { "inside the braces" } else { "to the body" };
        message.help(if name == "_" && has(Reason::Negated) {
            "leave the argument out with a rule such as `has(X) :- p(X,_).`, and negate that".into()
        } else if name == "_" {
            "each `_` is a variable of its own; write a named variable or a value".into()
        } else if has(Reason::ArithmeticInput) && self.rules.dialect == Dialect::Classic && !self.rules.has_maxint {
            format!("add a positive atom with `{name}` {place}, or set `#maxint` to let it range from 0 to there")
        } else if has(Reason::OpenResult) {
            format!("bind the inputs of the built-in that gives `{name}`")
        } else {
            format!("add a positive atom with `{name}` {place}")
        })
    }
}
