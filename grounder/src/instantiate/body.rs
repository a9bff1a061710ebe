//! The ground body of a match, without what the facts decide.

use super::Instantiator;
use crate::compile::AtomPattern;
use crate::literal::Lit;
use crate::plan::{BodyPart, Plan};
use crate::translate::{Condition, Truth};
use crate::values::Value;
use syntax::ast::Sign;

impl Instantiator<'_> {
    /// Whether the bodies are just the literals in the matches.
    #[inline(always)]
    pub(super) fn has_plain_bodies(&self, plan: &Plan) -> bool {
        plan.body.is_empty() && self.promoted.is_empty()
    }

    /// Fills `body`, unless it is false. Where no atom is derived from it, it is `settled`.
    #[inline(always)]
    pub(super) fn ground_body(&mut self, plan: &Plan, found: &[Value], settled: bool, body: &mut Vec<Lit>) -> bool {
        body.clear();
        for word in &found[plan.plain.clone()] {
            if word.word() != Lit::TRUE.word() {
                body.push(Lit::from_word(word.word()));
            }
        }
        if !self.promoted.is_empty() {
            body.retain(|literal| !self.promoted.contains(literal));
        }
        plan.body.is_empty() || self.complete_body(plan, found, settled, body)
    }

    fn complete_body(&mut self, plan: &Plan, found: &[Value], settled: bool, body: &mut Vec<Lit>) -> bool {
        let at = |register: usize| Lit::from_word(found[register].word());
        for part in &plan.body {
            let literals = match *part {
                BodyPart::Answer { register, .. } | BodyPart::Projected(register) | BodyPart::NotNot(register)
                    if at(register) == Lit::TRUE =>
                {
                    continue;
                }
                BodyPart::Answer { aggregate, register } => self.answer_literals(aggregate, at(register)),
                BodyPart::Projected(register) => [self.translator.literal(Condition::unpack(at(register))), Lit::TRUE],
                BodyPart::NotNot(register) => [self.translator.negation(!at(register), settled), Lit::TRUE],
                BodyPart::Deferred { ref atom, sign, is_distinct } => match !self.future_atom(atom, is_distinct, found)
                {
                    negated if sign == Sign::Not => [negated, Lit::TRUE],
                    negated => [self.translator.negation(negated, settled), Lit::TRUE],
                },
            };
            for literal in literals {
                match literal {
                    Lit::FALSE => return false,
                    Lit::TRUE => {}
                    _ => body.push(literal),
                }
            }
        }
        true
    }

    /// What is known of a match's body, without making any atom for it.
    pub(super) fn body_truth(&mut self, plan: &Plan, found: &[Value]) -> Truth {
        let has_only_facts = plan.fetches.iter().all(|fetch| found[fetch.register].word() == Lit::TRUE.word());
        let mut truth = if has_only_facts { Truth::True } else { Truth::Open };
        for part in &plan.body {
            let BodyPart::Deferred { atom, sign, .. } = part else { continue };
            match self.known_atom(atom, found) {
                Some(Lit::TRUE) if *sign == Sign::Not => return Truth::False,
                Some(Lit::TRUE) => {}
                _ => truth = Truth::Open,
            }
        }
        truth
    }

    /// Leaves the atom's row in the scratch space.
    #[inline]
    pub(super) fn known_atom(&mut self, atom: &AtomPattern, found: &[Value]) -> Option<Lit> {
        self.database.terms.build_all(&atom.arguments, found, &mut self.scratch.row);
        let relation = &mut self.database.relations[atom.relation];
        relation.rows.seek(&self.scratch.row).map(|row| relation.literal(row))
    }

    fn future_atom(&mut self, atom: &AtomPattern, is_distinct: bool, found: &[Value]) -> Lit {
        self.known_atom(atom, found).unwrap_or_else(|| {
            self.database.relations[atom.relation]
                .await_atom(&self.scratch.row, is_distinct, || self.translator.output.new_atom())
        })
    }
}
