//! Turns the matches of a rule into atoms, facts and ground rules.

use super::Instantiator;
use super::directives::display_tuple;
use crate::compile::{Action, AtomPattern, Origin, Rule};
use crate::engine::Failure;
use crate::join::Hints;
use crate::literal::Lit;
use crate::output::{Instance, MOST_ATOMS};
use crate::plan::Plan;
use crate::store::{PREFETCH_DISTANCE, RelationId};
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
                for found in matches.chunks_exact(plan.width) {
                    self.translator.output.plain_rule(None, &found[plan.plain.clone()]);
                }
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

    /// Whether the bodies are just the literals in the matches.
    #[inline(always)]
    fn has_plain_bodies(&self, plan: &Plan) -> bool {
        plan.body.is_empty() && self.promoted.is_empty()
    }

    /// Rules with one head, where most time goes. All heads are built first, so that their slots can be fetched ahead.
    fn derive_each(&mut self, rule: &Rule, plan: &Plan, matches: &[Value], buffers: &mut Buffers) {
        let (Buffers { values, body, hints, .. }, AtomPattern { relation: id, arguments }) = (buffers, &rule.atoms[0]);
        let (id, width, count) = (*id, arguments.len(), matches.len() / plan.width);
        values.resize(width * count, Value::default());
        for (column, argument) in arguments.iter().enumerate() {
            self.database.terms.build_column(argument, (matches, plan.width), (&mut values[column..], width));
        }
        let to_prefetch = if self.database.relations[id].rows.is_large() { count } else { 0 };
        let is_normal = rule.action == Action::Derive;
        let needs_no_body = is_normal && !self.directives.has_externals(id);
        for (at, found) in matches.chunks_exact(plan.width).enumerate() {
            if at + PREFETCH_DISTANCE < to_prefetch && hints.get(at + PREFETCH_DISTANCE).is_none() {
                self.database.relations[id].rows.prefetch(&values[(at + PREFETCH_DISTANCE) * width..][..width]);
            }
            let row = &values[at * width..][..width];
            let enter = |this: &mut Self| match hints.get(at) {
                Some(number) => (number, false),
                None => this.database.relations[id].rows.add(row, rule.is_distinct),
            };
            if needs_no_body && self.has_plain_bodies(plan) {
                let literals = &found[plan.plain.clone()];
                let entry = enter(self);
                if literals.iter().all(|literal| literal.word() == Lit::TRUE.word()) {
                    self.make_fact(id, row, entry);
                } else if let Some(atom) = self.atom_of(id, row, entry) {
                    self.translator.output.plain_rule(Some(atom), literals);
                }
            } else if self.ground_body(plan, found, false, body) {
                let entry = enter(self);
                if is_normal && body.is_empty() {
                    self.make_fact(id, row, entry);
                } else if let Some(atom) = self.atom_of(id, row, entry) {
                    self.directives.note_definition(id, atom, body);
                    let output = &mut self.translator.output;
                    if is_normal { output.rule(&[atom], body) } else { output.choice(&[atom], body, true) }
                }
            }
        }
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

    pub(super) fn add_fact(&mut self, id: RelationId, row: &[Value]) {
        let entry = self.database.relations[id].rows.insert(row);
        self.make_fact(id, row, entry);
    }

    /// An atom that rules already mention is made true by a rule of its own.
    #[inline(always)]
    fn make_fact(&mut self, id: RelationId, row: &[Value], (number, is_new): (u32, bool)) {
        let relation = &mut self.database.relations[id];
        self.ledger.facts += u64::from(is_new);
        let known = if is_new { relation.awaited(row).unwrap_or(Lit::TRUE) } else { relation.literal(number) };
        if known != Lit::TRUE {
            relation.set_literal(number, Lit::TRUE);
            self.promoted.insert(known);
            self.directives.note_definition(id, known, &[]);
            self.translator.output.rule(&[known], &[]);
        }
    }

    /// The atom of a row that is now possible; none if it is a fact.
    pub(super) fn add_atom(&mut self, id: RelationId, row: &[Value]) -> Option<Lit> {
        let entry = self.database.relations[id].rows.insert(row);
        self.atom_of(id, row, entry)
    }

    #[inline(always)]
    fn atom_of(&mut self, id: RelationId, row: &[Value], (number, is_new): (u32, bool)) -> Option<Lit> {
        let relation = &mut self.database.relations[id];
        if !is_new {
            return Some(relation.literal(number)).filter(|&atom| atom != Lit::TRUE);
        }
        let atom = relation.awaited(row).unwrap_or_else(|| self.translator.output.new_atom());
        relation.set_literal(number, atom);
        Some(atom)
    }

    /// As `add_atom`, for an atom that is about to get a rule.
    #[inline(always)]
    pub(super) fn add_head(&mut self, id: RelationId, row: &[Value], body: &[Lit]) -> Option<Lit> {
        self.add_atom(id, row).inspect(|&atom| self.directives.note_definition(id, atom, body))
    }
}
