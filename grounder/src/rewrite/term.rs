//! Lowers pool-free terms and atoms: numbers the variables, replaces constants and lifts intervals out.
//!
//! `None` stands for a term that is undefined whatever its variables are; the notice has then been recorded.

use super::constants::Value;
use super::fold;
use super::scope::Lowering;
use crate::core::{Atom, Literal, Term, Variable};
use crate::message::Problem;
use crate::safety::{self, Occurrence, Place};
use syntax::ast::{self, TermKind};
use syntax::span::Span;

impl Lowering<'_> {
    pub fn term(&mut self, ast::Term { kind, span }: ast::Term, place: Place) -> Option<Term> {
        let start = self.occurrences.len();
        let operation = match kind {
            TermKind::Number(number) => return Some(Term::Number(number)),
            TermKind::String(text) => return Some(Term::String(text)),
            TermKind::Infimum => return Some(Term::Infimum),
            TermKind::Supremum => return Some(Term::Supremum),
            TermKind::Variable(name) => {
                let variable = self.named(name);
                return Some(self.occurs(variable, span, place));
            }
            TermKind::Anonymous => {
                let variable = self.fresh();
                return Some(self.occurs(variable, span, place));
            }
            TermKind::Function(name, arguments) => {
                return match self.constants.get(&name).filter(|_| arguments.is_empty()) {
                    Some(Value::Defined(value)) => Some(value.clone()),
                    Some(&Value::Undefined(span)) => self.undefined(span),
                    None => Some(Term::Function(name, self.terms(arguments, place)?)),
                };
            }
            TermKind::Interval(low, high) => {
                let variable = self.fresh();
                let range = self.range(variable, *low, *high, span)?;
                self.ranges.push(range);
                return Some(Term::Variable(variable));
            }
            TermKind::Unary(operator, operand) => fold::unary(operator, self.term(*operand, place)?, span),
            TermKind::Binary(operator, left, right) => {
                let (left, right) = (self.term(*left, place), self.term(*right, place));
                fold::binary(operator, left?, right?, span)
            }
            TermKind::Pool(_) => unreachable!("pools are spelled out before lowering"),
        };
        let Some(operation) = operation else { return self.undefined(span) };
        if place.can_bind() && safety::solvable_operand(&operation).is_none() {
            let binding = self.occurrences[start..].iter_mut().filter(|occurrence| occurrence.place.can_bind());
            binding.for_each(|occurrence| occurrence.place = Place::Nonlinear);
        }
        Some(operation)
    }

    pub fn terms(&mut self, terms: Vec<ast::Term>, place: Place) -> Option<Vec<Term>> {
        terms.into_iter().map(|term| self.term(term, place)).collect()
    }

    pub fn atom(&mut self, ast::Atom { name, negated, mut pool, span }: ast::Atom, place: Place) -> Option<Atom> {
        Some(Atom { name, negated, arguments: self.terms(pool.swap_remove(0), place)?, span })
    }

    pub fn range(&mut self, variable: Variable, low: ast::Term, high: ast::Term, span: Span) -> Option<Literal> {
        let (low, high) = (self.term(low, Place::Interval), self.term(high, Place::Interval));
        Some(Literal::Range { variable, low: low?, high: high?, span })
    }

    pub fn occurs(&mut self, variable: Variable, span: Span, place: Place) -> Term {
        self.occurrences.push(Occurrence { variable, span, place });
        Term::Variable(variable)
    }

    fn undefined(&mut self, span: Span) -> Option<Term> {
        self.problems.push(Problem::NeverDefined(span));
        None
    }
}
