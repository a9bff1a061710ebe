//! The state of lowering one pool-free rule: its variables, and where each occurs.
//!
//! Everything outside elements and conditionals is lowered first, so the variables met until [`Lowering::seal`]
//! are exactly the global ones. Each element is then lowered and checked by itself, with the globals taken as bound.

use super::anonymous::Projections;
use super::constants::Constants;
use crate::core::{Literal, Rule, Variable};
use crate::message::Problem;
use crate::safety::{self, Assignment, Bindings, Occurrence, Place};
use rustc_hash::FxHashMap;
use syntax::ast::Name;
use syntax::span::Span;

pub struct Lowering<'a> {
    pub constants: &'a Constants,
    pub projections: &'a mut Projections,
    pub rules: &'a mut Vec<Rule>,
    pub problems: &'a mut Vec<Problem>,
    /// The whole statement.
    pub span: Span,
    pub names: Vec<Option<Name>>,
    pub occurrences: Vec<Occurrence>,
    /// The intervals lifted out of terms, until the scope that holds them takes them.
    pub ranges: Vec<Literal>,
    numbers: FxHashMap<Name, Variable>,
    sealed: Option<Sealed>,
}

struct Sealed {
    globals: Variable,
    /// How many occurrences lie outside elements.
    occurrences: usize,
    /// The rule's own comparisons and ranges, which may bound the variables of an element.
    comparisons: Vec<Literal>,
    /// Elements share their made-up variables, so that a long aggregate needs no more of them than a short one.
    spare: Vec<Variable>,
    spare_taken: usize,
}

/// Where the occurrences of an element or conditional begin.
#[derive(Clone, Copy)]
pub struct Start(pub usize);

impl<'a> Lowering<'a> {
    pub fn new(
        constants: &'a Constants,
        projections: &'a mut Projections,
        rules: &'a mut Vec<Rule>,
        problems: &'a mut Vec<Problem>,
        span: Span,
    ) -> Self {
        let (names, occurrences, ranges, numbers) = Default::default();
        Self { constants, projections, rules, problems, span, names, occurrences, ranges, numbers, sealed: None }
    }

    pub fn named(&mut self, name: Name) -> Variable {
        *self.numbers.entry(name).or_insert_with_key(|name| {
            self.names.push(Some(name.clone()));
            self.names.len() as Variable - 1
        })
    }

    /// A variable that the current scope does not use yet.
    pub fn fresh(&mut self) -> Variable {
        let next = self.names.len() as Variable;
        if let Some(sealed) = &mut self.sealed {
            sealed.spare_taken += 1;
            match sealed.spare.get(sealed.spare_taken - 1) {
                Some(&spare) => return spare,
                None => sealed.spare.push(next),
            }
        }
        self.names.push(None);
        next
    }

    /// Ends the rule's own scope, whose literals hold whichever way the body is satisfied.
    pub fn seal(&mut self, literals: &[Literal]) {
        let compares = |literal: &&Literal| matches!(literal, Literal::Comparison(..) | Literal::Range { .. });
        self.sealed = Some(Sealed {
            globals: self.names.len() as Variable,
            occurrences: self.occurrences.len(),
            comparisons: literals.iter().filter(compares).cloned().collect(),
            spare: Vec::new(),
            spare_taken: 0,
        });
    }

    pub fn here(&self) -> Start {
        Start(self.occurrences.len())
    }

    pub fn begin_element(&mut self) -> Start {
        self.ranges.clear();
        if let Some(sealed) = &mut self.sealed {
            sealed.spare_taken = 0;
        }
        self.here()
    }

    pub fn globals(&self) -> Variable {
        self.sealed.as_ref().map_or(0, |sealed| sealed.globals)
    }

    pub fn variables_since(&self, start: Start) -> Vec<Variable> {
        let mut variables: Vec<_> = self.occurrences[start.0..].iter().map(|occurrence| occurrence.variable).collect();
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    pub fn globals_since(&self, start: Start) -> Vec<Variable> {
        let mut variables = self.variables_since(start);
        variables.retain(|&variable| variable < self.globals());
        variables
    }

    /// Checks that a condition binds its own variables and the `needed` ones, adding the ranges that it implies.
    pub fn close_condition(&mut self, condition: &mut Vec<Literal>, needed: &[Variable], start: Start) -> Bindings {
        let mut bindings = Bindings::below(self.globals());
        let outer = self.sealed.as_ref().map_or(&[][..], |sealed| &sealed.comparisons);
        let unbound = safety::close(condition, &[], outer, needed, &mut bindings, self.span);
        self.report_local(&unbound, start);
        bindings.assume(unbound);
        bindings
    }

    /// Checks the literals that make up an alternative of a conditional, given what its condition binds.
    pub fn close_alternative(&mut self, literals: &[Literal], needed: &[Variable], given: &Bindings, start: Start) {
        let unbound = given.clone().unbound_after(literals, &[], needed);
        self.report_local(&unbound, start);
    }

    /// Checks that a body binds its own variables and the `needed` ones, adding the ranges that it implies.
    pub fn close_rule(&mut self, literals: &mut Vec<Literal>, assignments: &[Assignment], needed: &[Variable]) {
        let unbound = safety::close(literals, assignments, &[], needed, &mut Bindings::below(0), self.span);
        if !unbound.is_empty() {
            let outside = self.sealed.as_ref().map_or(0, |sealed| sealed.occurrences);
            self.occurrences[outside..].iter_mut().for_each(|occurrence| occurrence.place = Place::Element);
            self.problems.extend(safety::explain(&unbound, &self.occurrences, &self.names, false));
        }
    }

    fn report_local(&mut self, unbound: &[Variable], start: Start) {
        if !unbound.is_empty() {
            self.problems.extend(safety::explain(unbound, &self.occurrences[start.0..], &self.names, true));
        }
    }
}
