//! The ground body of a match, without what the facts decide.

use super::Instantiator;
use crate::compile::AtomPattern;
use crate::literal::Lit;
use crate::plan::{BodyPart, NO_ROW, Plan};
use crate::store::Role;
use crate::translate::Truth;
use crate::values::Value;
use syntax::ast::Sign;

impl Instantiator<'_> {
    /// Fills `body`, unless it is false. Where no atom is derived from it, it is `settled`.
    #[inline(always)]
    pub(super) fn ground_body(&mut self, plan: &Plan, found: &[Value], settled: bool, body: &mut Vec<Lit>) -> bool {
        body.clear();
        for part in &plan.body {
            let (atom, sign) = match *part {
                BodyPart::Row { row, .. } if found[row] == NO_ROW => continue,
                BodyPart::Row { relation: id, row, sign } => {
                    let relation = &self.database.relations[id];
                    match (relation.literal(found[row].word()), &relation.role) {
                        (Lit::TRUE, _) => continue,
                        (pending, &Role::Aggregate(number)) => {
                            let literals = self.answer_literals(number, pending, found[row].word());
                            if literals.contains(&Lit::FALSE) {
                                return false;
                            }
                            body.extend(literals.into_iter().filter(|&literal| literal != Lit::TRUE));
                            continue;
                        }
                        (atom, _) => (atom, sign),
                    }
                }
                BodyPart::Deferred { ref atom, sign } => match self.future_atom(atom, found) {
                    Lit::TRUE if sign == Sign::Not => return false,
                    Lit::TRUE => continue,
                    atom => (atom, sign),
                },
            };
            body.push(match sign {
                Sign::Positive => atom,
                Sign::Not => !atom,
                Sign::NotNot => self.translator.negation(!atom, settled),
            });
        }
        true
    }

    /// What is known of a match's body, without making any atom for it.
    pub(super) fn body_truth(&mut self, plan: &Plan, found: &[Value]) -> Truth {
        let mut truth = Truth::True;
        for part in &plan.body {
            match *part {
                BodyPart::Row { relation, row, .. } => {
                    if found[row] != NO_ROW && self.database.relations[relation].literal(found[row].word()) != Lit::TRUE
                    {
                        truth = Truth::Open;
                    }
                }
                BodyPart::Deferred { ref atom, sign } => match self.known_atom(atom, found) {
                    Some(Lit::TRUE) if sign == Sign::Not => return Truth::False,
                    Some(Lit::TRUE) => {}
                    _ => truth = Truth::Open,
                },
            }
        }
        truth
    }

    /// Leaves the atom's row in the scratch space.
    pub(super) fn known_atom(&mut self, atom: &AtomPattern, found: &[Value]) -> Option<Lit> {
        self.database.terms.build_all(&atom.arguments, found, &mut self.scratch.row);
        let relation = &self.database.relations[atom.relation];
        relation.rows.find(&self.scratch.row).map(|row| relation.literal(row))
    }

    fn future_atom(&mut self, atom: &AtomPattern, found: &[Value]) -> Lit {
        self.known_atom(atom, found).unwrap_or_else(|| {
            self.database.relations[atom.relation].await_atom(&self.scratch.row, || self.translator.output.new_atom())
        })
    }
}
