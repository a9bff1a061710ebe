//! Where a match keeps the parts of its ground body.

use super::progress::Progress;
use super::{BodyPart, Fetch, Situation};
use crate::compile::Goal;
use crate::store::{Database, Role};
use crate::values::Register;
use std::ops::Range;
use syntax::ast::Sign;

/// The fields are those of [`super::Plan`].
pub struct Layout {
    pub tag: Register,
    pub fetches: Vec<Fetch>,
    pub plain: Range<Register>,
    pub body: Vec<BodyPart>,
    pub width: usize,
    /// For each goal, the register that takes its row. Those that no match needs share the one after the match.
    pub row_registers: Vec<Register>,
}

impl Layout {
    pub fn new(situation: Situation, start: &Progress, database: &Database) -> Layout {
        let query = situation.query;
        let (tag, mut registers) = (query.variables.len(), vec![None; query.goals.len()]);
        if situation.tags {
            registers[0] = Some(tag);
        }
        let first = tag + usize::from(situation.tags);
        let (mut fetches, mut body, mut plain) = (Vec::new(), Vec::new(), first..first);
        for wants_plain in [true, false] {
            for (number, goal) in query.goals.iter().enumerate().filter(|(_, goal)| situation.records(goal, database)) {
                let Goal::Atom { atom, sign, .. } = goal else { continue };
                let (register, is_deferred) = (first + fetches.len(), start.done[number]);
                let part = match (&database.relations[atom.relation].role, *sign) {
                    (_, sign) if is_deferred => Some(BodyPart::Deferred {
                        atom: atom.clone(),
                        sign,
                        is_distinct: situation.distinct_goals.contains(&number),
                    }),
                    (&Role::Aggregate(aggregate), _) => Some(BodyPart::Answer { aggregate, register }),
                    (Role::Projection, _) => Some(BodyPart::Projected(register)),
                    (_, Sign::NotNot) => Some(BodyPart::NotNot(register)),
                    _ => None,
                };
                if part.is_none() != wants_plain {
                    continue;
                }
                plain.end += usize::from(wants_plain);
                body.extend(part);
                if !is_deferred {
                    fetches.push(Fetch { register, relation: atom.relation, negated: *sign == Sign::Not });
                    registers[number] = Some(register);
                }
            }
        }
        // Matches are counted by their words, so even an empty one takes one.
        let width = (first + fetches.len()).max(1);
        let row_registers = registers.into_iter().map(|register| register.unwrap_or(width)).collect();
        Layout { tag, fetches, plain, body, width, row_registers }
    }
}
