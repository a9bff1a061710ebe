//! Where a match keeps the parts of its ground body.

use super::progress::Progress;
use super::{BodyPart, Fetch, Situation};
use crate::compile::{Goal, Query};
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
    pub kept: Vec<Register>,
    /// For each goal, the register that takes its row.
    pub row_registers: Vec<Register>,
    /// The last register so far. It takes the rows that no match needs.
    pub spare: Register,
}

impl Layout {
    pub fn new(situation: Situation, start: &Progress, database: &Database) -> Layout {
        let query = situation.query;
        let (tag, mut registers) = (kept_variables(query, start), vec![None; query.goals.len()]);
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
        let dropped = query.variables.len() - tag;
        let spare = width + dropped;
        let kept = (0..tag).chain(tag + dropped..spare).collect();
        let row_registers = registers.into_iter().map(|place| place.map_or(spare, |place| place + dropped)).collect();
        Layout { tag, fetches, plain, body, kept, row_registers, spare }
    }
}

/// How many of the first variables a match must hold, for the outputs and the deferred atoms.
fn kept_variables(query: &Query, start: &Progress) -> usize {
    let mut count = query.variables.iter().rposition(|variable| variable.output).map_or(0, |last| last + 1);
    for (goal, _) in query.goals.iter().zip(&start.done).filter(|pair| *pair.1 && matches!(pair.0, Goal::Atom { .. })) {
        goal.visit_variables(&mut |variable| count = count.max(variable + 1));
    }
    count
}
