//! Translates rules, weak constraints and queries.

use super::body::Conjunction;
use super::{Translator, VIOLATED, build, print};
use crate::dlv::Purpose;
use crate::dlv::check::Plan;
use crate::dlv::query::{QUERY, Reasoning, columns};
use crate::dlv::terms::{number, tuple, variable, variables};
use crate::dlv::tree::{Cost, Head, Rule};
use crate::terms::subterms;
use syntax::ast::{self, BodyItem, Comparator, Elements, Guard, StatementKind, TermKind};
use syntax::span::Span;

/// Whether grounding a fact can overflow or run out of memory.
pub fn can_fail(fact: &Rule) -> bool {
    fact.all_terms().flat_map(subterms).any(|term| matches!(term.kind, TermKind::Interval(..) | TermKind::Binary(..)))
}

impl Translator<'_> {
    /// One line of gringo text, unless the statement has no bearing on the purpose.
    pub(super) fn statement(&mut self, rule: &Rule, plan: &Plan) -> Option<String> {
        if matches!(self.purpose, Purpose::WellFounded | Purpose::Deterministic) && rule.head.atoms().is_empty() {
            return None;
        }
        self.variable_count = 0;
        let scope = self.outside.with(&rule.body, &plan.body);
        let mut conjunction = Conjunction::new(&rule.body, &scope);
        conjunction.keeps_unnamed = matches!(rule.head, Head::Weak(_) | Head::Query);
        conjunction.globals = variables(rule.outer_terms());
        self.conjoin(&mut conjunction, &plan.body);
        let mut body = conjunction.items();
        body.extend(build::body(conjunction.tail_tests(rule.outer_terms())));

        let head = match &rule.head {
            Head::Disjunction(atoms) => {
                body.extend(build::body(self.limit_nesting(atoms, &conjunction)));
                let literals = atoms.iter().map(|atom| build::conditional(self.atom(atom, false, true), Vec::new()));
                ast::Head::Disjunction(literals.collect())
            }
            Head::Choice { left, elements, right } => {
                let elements = elements.iter().zip(&plan.choices).map(|((atom, condition), steps)| {
                    let condition = self.condition(condition, steps, &atom.arguments, &conjunction, |_, _| ());
                    build::conditional(self.atom(atom, false, true), condition)
                });
                let elements = Elements::Literals(elements.collect());
                let (left, right) = (self.guard(left), self.guard(right));
                ast::Head::Aggregate(ast::Aggregate { left, elements, right, span: Span::default() })
            }
            Head::Weak(cost) => {
                let globals = conjunction.globals.iter().map(|&name| variable(name)).collect();
                return Some(print(self.weak_constraint(cost, globals, body, &conjunction)));
            }
            Head::Query => {
                let columns: Vec<_> = columns(rule).into_iter().map(variable).collect();
                if columns.is_empty() && Reasoning::chosen(self.options, self.checked.program.dialect).is_none() {
                    self.helpers.push((format!(":- not {QUERY}."), true));
                }
                return Some(print(build::rule(build::holds(QUERY, columns), body)));
            }
        };
        Some(print(StatementKind::Rule { head, body }))
    }

    pub(super) fn guard(&self, guard: &Option<Guard>) -> Option<Guard> {
        guard.as_ref().map(|guard| Guard { comparator: guard.comparator, term: self.term(&guard.term) })
    }

    /// In classic DLV every ground instance pays, so the tuple names the statement and all global variables.
    fn weak_constraint(
        &mut self,
        cost: &Cost,
        globals: Vec<ast::Term>,
        body: Vec<BodyItem>,
        conjunction: &Conjunction,
    ) -> StatementKind {
        self.weak_constraint_count += 1;
        let weight = cost.weight.as_ref().map_or_else(|| number(1), |weight| self.term(weight));
        let level = cost.level.as_ref().map_or_else(|| number(self.is_classic().into()), |level| self.term(level));
        self.lowest_level = self.lowest_level.min(self.checked.constants.integer(&level).unwrap_or(1));
        let mut terms = self.terms(&cost.terms);
        if self.is_classic() {
            terms = std::iter::once(number(self.weak_constraint_count as i64)).chain(globals).collect();
            let with = |test| body.iter().cloned().chain([BodyItem::Literal(test)]).collect();
            for (term, requirement) in
                [(&weight, "a weight must be an integer"), (&level, "a level must be an integer")]
            {
                if !conjunction.scope.is_integer(term) {
                    self.forbid(term, requirement, with(build::is_no_integer(term)));
                }
            }
            if matches!(level.kind, TermKind::Variable(_)) {
                self.forbid(&level, "levels start at 1", with(build::compare(&level, Comparator::Less, &number(1))));
            }
        }
        match self.purpose {
            Purpose::Text => {
                StatementKind::WeakConstraint { body, cost: ast::Cost { weight, priority: Some(level), terms } }
            }
            _ => build::rule(build::holds(VIOLATED, vec![weight, level, tuple(terms)]), body),
        }
    }
}
