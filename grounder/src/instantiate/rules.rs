//! Turns the matches of a rule into atoms, facts and ground rules.

use super::Instantiator;
use super::directives::display_tuple;
use crate::compile::{Action, Origin, Rule};
use crate::engine::Failure;
use crate::join::Hints;
use crate::literal::Lit;
use crate::output::{Instance, MOST_ATOMS};
use crate::plan::Plan;
use crate::values::{Evaluator, Value};

/// Buffers that are reused from match to match.
#[derive(Default)]
pub struct Scratch {
    pub row: Vec<Value>,
    pub buffers: Buffers,
}

#[derive(Default)]
pub struct Buffers {
    pub values: Vec<Value>,
    pub body: Vec<Lit>,
    head: Vec<Lit>,
    /// For the batch at hand.
    pub hints: Hints,
}

impl Instantiator<'_> {
    pub(super) fn apply(&mut self, rule: &Rule, plan: &Plan, matches: &[Value]) -> Result<(), Failure> {
        let mut buffers = std::mem::take(&mut self.scratch.buffers);
        let size = |this: &Self| rule.atoms.first().map(|atom| this.database.relations[atom.relation].len());
        let size_before = size(self);
        match (rule.action, &rule.atoms[..]) {
            (Action::Derive, []) if rule.origin.is_none() && self.has_plain_bodies(plan) => {
                self.translator.output.plain_constraints((matches, plan.width), plan.plain.clone())
            }
            (Action::Derive, []) if rule.origin.is_none() => {
                for found in matches.chunks_exact(plan.width) {
                    if self.ground_body(plan, found, true, &mut buffers.body) {
                        self.translator.output.rule(&[], &buffers.body);
                    }
                }
            }
            (Action::Derive | Action::Choose, [_]) if rule.origin.is_none() => {
                self.derive_each(rule, plan, matches, &mut buffers)
            }
            (Action::Derive | Action::Choose, _) => self.write_instances(rule, plan, matches, &mut buffers),
            _ => {
                matches.chunks_exact(plan.width).for_each(|found| self.apply_directive(rule, plan, found, &mut buffers))
            }
        }
        self.scratch.buffers = buffers;
        if size(self) != size_before {
            self.ledger.report_growth(&self.database.relations[rule.atoms[0].relation]);
        }
        let is_full = rule.atoms.iter().any(|atom| self.database.relations[atom.relation].len() > MOST_ATOMS);
        if is_full { Err(Failure::TooLarge(self.ledger.span)) } else { Ok(()) }
    }

    fn write_instances(&mut self, rule: &Rule, plan: &Plan, matches: &[Value], buffers: &mut Buffers) {
        if buffers.hints.is_empty() {
            let mut evaluator = Evaluator::frozen(&self.database.terms);
            buffers.hints.seek(&rule.atoms, (matches, plan.width), &self.database.relations, &mut evaluator);
        }
        for (at, found) in matches.chunks_exact(plan.width).enumerate() {
            // Nothing is added before the rule is known to be needed, so a new atom is marked as false for now.
            buffers.head.clear();
            for (atom, hint) in rule.atoms.iter().zip(at * rule.atoms.len()..) {
                buffers.head.push(match buffers.hints.get(hint) {
                    Some(row) => self.database.relations[atom.relation].literal(row),
                    None => self.known_atom(atom, found).unwrap_or(Lit::FALSE),
                });
            }
            self.write_instance(rule, plan, found, buffers);
        }
    }

    #[inline(always)]
    fn write_instance(&mut self, rule: &Rule, plan: &Plan, found: &[Value], buffers: &mut Buffers) {
        let Buffers { values, body, head, .. } = buffers;
        let is_choice = rule.action == Action::Choose;
        if !is_choice && head.contains(&Lit::TRUE) || !self.ground_body(plan, found, rule.atoms.is_empty(), body) {
            return;
        }
        if let ([atom], [], false) = (&rule.atoms[..], &body[..], is_choice) {
            self.database.terms.build_all(&atom.arguments, found, values);
            return self.add_fact(atom.relation, values);
        }
        for (atom, literal) in rule.atoms.iter().zip(&mut *head) {
            if *literal == Lit::FALSE {
                self.database.terms.build_all(&atom.arguments, found, values);
                *literal = self.add_atom(atom.relation, values).unwrap_or(Lit::TRUE);
            }
            self.directives.note_definition(atom.relation, *literal, body);
        }
        head.retain(|&atom| atom != Lit::TRUE);
        head.sort_unstable();
        head.dedup();
        match (is_choice, &head[..]) {
            (true, []) => return,
            (true, _) => self.translator.output.choice(head, body, rule.origin.is_none()),
            (false, _) => self.translator.output.rule(head, body),
        }
        if let Some(origin) = &rule.origin {
            self.database.terms.build_all(&rule.terms, found, values);
            let (rule, statement) = (self.translator.output.rule_count - 1, self.ledger.span);
            let instance = Instance { rule, statement, kind: origin.kind, bindings: self.describe(origin, values) };
            self.directives.explanation.instances.push(instance);
        }
    }

    fn describe(&self, origin: &Origin, values: &[Value]) -> String {
        let terms = &self.database.terms;
        match &origin.predicate {
            Some(name) if values.is_empty() => name.to_string(),
            Some(name) => format!("{name}({})", display_tuple(values, terms)),
            None => {
                let bindings =
                    origin.names.iter().zip(values).map(|(name, &value)| format!("{name}={}", terms.display(value)));
                bindings.collect::<Vec<_>>().join(", ")
            }
        }
    }
}
