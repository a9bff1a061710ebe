//! The checks that depend on the order of statements, and on the values of named constants and of `#maxint`.

use super::fault::Fault;
use crate::dlv::Dialect;
use crate::dlv::read::Program;
use crate::dlv::terms::{MAXINT, number};
use crate::dlv::tree::{Builtin, Cost, Head, Item, LiteralKind, Rule};
use crate::terms::{as_constant, subterms};
use rustc_hash::FxHashMap;
use syntax::ast::{Name, Term, TermKind};
use syntax::span::Span;

/// The named constants, `#maxint` among them.
#[derive(Default)]
pub struct Constants {
    values: FxHashMap<Name, Term>,
    /// The statement that sets `#maxint`, unless `-N` does.
    pub maxint_setting: Option<Span>,
}

impl Constants {
    /// One step only: DLV does not expand a value again.
    pub fn resolve<'a>(&'a self, term: &'a Term) -> &'a Term {
        as_constant(term).and_then(|name| self.values.get(name)).unwrap_or(term)
    }

    pub fn integer(&self, term: &Term) -> Option<i64> {
        match self.resolve(term).kind {
            TermKind::Number(value) => Some(value),
            _ => None,
        }
    }

    pub fn maxint(&self) -> Option<i64> {
        self.integer(self.values.get(MAXINT)?)
    }

    pub fn values(&self) -> impl Iterator<Item = &Term> {
        self.values.values()
    }

    /// Whether some value is itself a named constant, which gringo would expand again.
    pub fn are_chained(&self) -> bool {
        self.values().filter_map(as_constant).any(|name| self.values.contains_key(name))
    }
}

struct Checker<'a> {
    classic: bool,
    constants: Constants,
    /// The first use of each symbolic constant that had no value then.
    plain_uses: FxHashMap<Name, Span>,
    /// The largest integer before `#maxint` is set.
    largest_integer: (i64, Span),
    /// Which of weight and level the first weak constraint writes.
    cost_form: Option<((bool, bool), Span)>,
    faults: &'a mut Vec<Fault>,
}

pub fn check(program: &Program, maxint: Option<i64>, faults: &mut Vec<Fault>) -> Constants {
    let classic = program.dialect == Dialect::Classic;
    let (constants, plain_uses, largest_integer) = Default::default();
    let mut checker = Checker { classic, constants, plain_uses, largest_integer, cost_form: None, faults };
    if classic {
        checker.constants.values.extend(maxint.map(|value| (MAXINT.into(), number(value))));
        let clashes = program.predicates.arity_clashes();
        checker.faults.extend(clashes.map(|(later, first)| Fault::Arity {
            later: (later.signature.clone(), later.first_use),
            first: (first.signature.arity, first.first_use),
        }));
    }
    for item in &program.items {
        match item {
            Item::Facts(facts) => checker.integer(facts.largest_integer.0, facts.largest_integer.1),
            Item::Rule(rule) => checker.rule(rule),
            Item::Constant { name, value, span } => checker.constant(name, value, *span),
            Item::MaxInt { value, span } => checker.maxint(value, *span),
            Item::Show { .. } => {}
        }
    }
    checker.constants
}

impl Checker<'_> {
    fn constant(&mut self, name: &Name, value: &Term, span: Span) {
        let is_compound = matches!(&value.kind, TermKind::Function(..)) && as_constant(value).is_none();
        if let Some(first) = self.constants.values.get(name) {
            self.faults.push(Fault::Redefinition { name: name.clone(), span, first: first.span });
            return;
        } else if self.classic && (is_compound || as_constant(value).is_some_and(|name| &**name == MAXINT)) {
            self.faults.push(Fault::ConstantValue(value.span));
        } else if let Some(&used) = self.plain_uses.get(name).filter(|_| self.classic) {
            self.faults.push(Fault::LateConstant { name: name.clone(), span, used });
        }
        self.constants.values.insert(name.clone(), value.clone());
    }

    fn maxint(&mut self, value: &Term, span: Span) {
        let Some(limit) = self.constants.integer(value) else {
            return self.faults.push(Fault::NotInteger("`#maxint`", value.span));
        };
        if let Some(kept) = self.constants.maxint() {
            return self.faults.push(Fault::MaxIntAgain { span, kept, setting: self.constants.maxint_setting });
        }
        self.constants.values.insert(MAXINT.into(), number(limit));
        self.constants.maxint_setting = Some(span);
        if self.largest_integer.0 > limit {
            self.faults.push(Fault::LargeBeforeMaxInt { span: self.largest_integer.1, limit });
        }
    }

    fn integer(&mut self, value: i64, span: Span) {
        match self.constants.maxint() {
            Some(limit) if value > limit => {
                self.faults.push(Fault::BeyondMaxInt { span, limit, setting: self.constants.maxint_setting });
            }
            None if value > self.largest_integer.0 => self.largest_integer = (value, span),
            _ => {}
        }
    }

    fn rule(&mut self, rule: &Rule) {
        if !self.classic {
            return;
        }
        let mut cost_terms = 0;
        if let Head::Weak(cost) = &rule.head {
            self.cost(cost);
            cost_terms = rule.head.terms().len();
        }
        rule.all_terms().skip(cost_terms).flat_map(subterms).for_each(|term| self.term(term));
        for literal in rule.literals() {
            match &literal.kind {
                LiteralKind::Builtin(Builtin::Int | Builtin::Rand, arguments) if arguments.len() == 1 => {
                    self.require_maxint(literal.span);
                }
                LiteralKind::Aggregate(aggregate) => {
                    let fixed = aggregate.guards().filter(|guard| !matches!(guard.term.kind, TermKind::Variable(_)));
                    fixed.for_each(|guard| self.require_integer("a guard", &guard.term));
                }
                _ => {}
            }
        }
    }

    fn term(&mut self, term: &Term) {
        match (&term.kind, as_constant(term)) {
            (TermKind::Number(value), _) => self.integer(*value, term.span),
            (TermKind::Interval(low, high), _) => {
                [low, high].into_iter().for_each(|bound| self.require_integer("the bound of a range", bound));
            }
            (_, Some(name)) if &**name == MAXINT => self.require_maxint(term.span),
            (_, Some(name)) if !self.constants.values.contains_key(name) => {
                self.plain_uses.entry(name.clone()).or_insert(term.span);
            }
            _ => {}
        }
    }

    fn require_maxint(&mut self, span: Span) {
        if self.constants.maxint().is_none() {
            self.faults.push(Fault::NoMaxInt(span));
        }
    }

    fn require_integer(&mut self, role: &'static str, term: &Term) {
        if self.constants.integer(term).is_none() && as_constant(term).is_none_or(|name| &**name != MAXINT) {
            self.faults.push(Fault::NotInteger(role, term.span));
        }
    }

    fn cost(&mut self, cost: &Cost) {
        let form = (cost.weight.is_some(), cost.level.is_some());
        let (first_form, first) = *self.cost_form.get_or_insert((form, cost.span));
        if form != first_form {
            self.faults.push(Fault::MixedCosts { span: cost.span, first });
        }
        for (term, least) in [(&cost.weight, 0), (&cost.level, 1)] {
            match term.as_ref().map(|term| (&term.kind, term.span)) {
                Some((&TermKind::Number(value), span)) if value < least => self.faults.push(Fault::LevelZero(span)),
                None | Some((TermKind::Number(_) | TermKind::Variable(_), _)) => {}
                Some((_, span)) => self.faults.push(Fault::CostTerm(span)),
            }
        }
    }
}
