//! Normal rules and choices with one head, where most of the main thread's time goes.

use super::Instantiator;
use super::rules::Buffers;
use crate::compile::{Action, Rule};
use crate::literal::Lit;
use crate::plan::Plan;
use crate::store::PREFETCH_DISTANCE;
use crate::values::Value;

impl Instantiator<'_> {
    /// All heads are built first, so that their slots can be fetched ahead.
    pub(super) fn derive_each(&mut self, rule: &Rule, plan: &Plan, matches: &[Value], buffers: &mut Buffers) {
        let arguments = &rule.atoms[0].arguments;
        let width = arguments.len();
        buffers.values.resize(width * (matches.len() / plan.width), Value::default());
        for (column, argument) in arguments.iter().enumerate() {
            self.database.terms.build_column(argument, (matches, plan.width), (&mut buffers.values[column..], width));
        }
        // Each arm gets its own copy of the loop, with the loops over a row unrolled.
        match width {
            1 => self.derive_built(rule, plan, matches, buffers, 1),
            2 => self.derive_built(rule, plan, matches, buffers, 2),
            3 => self.derive_built(rule, plan, matches, buffers, 3),
            4 => self.derive_built(rule, plan, matches, buffers, 4),
            _ => self.derive_built(rule, plan, matches, buffers, width),
        }
    }

    #[inline(always)]
    fn derive_built(&mut self, rule: &Rule, plan: &Plan, matches: &[Value], buffers: &mut Buffers, width: usize) {
        let (id, count) = (rule.atoms[0].relation, matches.len() / plan.width);
        let is_normal = rule.action == Action::Derive;
        if is_normal && plan.has_only_facts() && self.database.relations[id].has_no_atoms() {
            return self.add_facts(rule, count, buffers, width);
        }
        let Buffers { values, body, hints, .. } = buffers;
        let to_prefetch = if self.database.relations[id].rows.is_large() { count } else { 0 };
        let may_be_plain = is_normal && !self.directives.has_externals(id);
        for (at, found) in matches.chunks_exact(plan.width).enumerate() {
            let later = at + PREFETCH_DISTANCE;
            if later < to_prefetch && hints.get(later).is_none() {
                self.database.relations[id].rows.prefetch(&values[later * width..][..width]);
            }
            let is_plain = may_be_plain && self.has_plain_bodies(plan);
            if !is_plain && !self.ground_body(plan, found, false, body) {
                continue;
            }
            let (row, literals) = (&values[at * width..][..width], &found[plan.plain.clone()]);
            let entry = match hints.get(at) {
                Some(number) => (number, false),
                None => self.database.relations[id].rows.add(row, rule.is_distinct),
            };
            let is_true = |literal: &Value| literal.word() == Lit::TRUE.word();
            let is_fact = if is_plain { literals.iter().all(is_true) } else { is_normal && body.is_empty() };
            if is_fact {
                self.make_fact(id, row, entry);
            } else if let Some(atom) = self.atom_of(id, row, entry) {
                if is_plain {
                    self.translator.output.plain_rule(atom, literals);
                } else {
                    self.write_single_head(rule, atom, body);
                }
            }
        }
    }

    /// For a relation without atoms, where only the rows change.
    #[inline(always)]
    fn add_facts(&mut self, rule: &Rule, count: usize, Buffers { values, hints, .. }: &mut Buffers, width: usize) {
        let count = if hints.is_empty() { count } else { hints.remove_found(values, width) };
        let rows = &mut self.database.relations[rule.atoms[0].relation].rows;
        let (length_before, to_prefetch) = (rows.len(), if rows.is_large() { count } else { 0 });
        for at in 0..count {
            let later = at + PREFETCH_DISTANCE;
            if later < to_prefetch {
                rows.prefetch(&values[later * width..][..width]);
            }
            rows.add(&values[at * width..][..width], rule.is_distinct);
        }
        self.ledger.facts += u64::from(rows.len() - length_before);
    }

    fn write_single_head(&mut self, rule: &Rule, atom: Lit, body: &[Lit]) {
        self.directives.note_definition(rule.atoms[0].relation, atom, body);
        match rule.action {
            Action::Choose => self.translator.output.choice(&[atom], body, true),
            _ => self.translator.output.rule(&[atom], body),
        }
    }
}
