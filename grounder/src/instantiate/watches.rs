//! Which tasks of a unit to wake when a relation grows.
//!
//! Generated programs have thousands of rules over one predicate that differ in their constants. Waking them all
//! for each new atom would be quadratic, so a rule is found by the constants in its atom.

use crate::compile::AtomPattern;
use crate::plan::constant_key;
use crate::store::{Database, IndexKey, RelationId};
use crate::tuning::TUNING;
use crate::values::{Evaluator, Expression};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Watches(FxHashMap<RelationId, Watchers>);

type TasksByHash = FxHashMap<u64, Vec<usize>>;

#[derive(Default)]
struct Watchers {
    /// The rows before this one have woken their tasks.
    seen: u32,
    always: Vec<usize>,
    /// One entry for each shape of key.
    keyed: Vec<(Vec<Expression>, TasksByHash)>,
}

impl Watches {
    pub fn add_always(&mut self, task: usize, relation: RelationId) {
        self.0.entry(relation).or_default().always.push(task);
    }

    pub fn add(&mut self, task: usize, atom: &AtomPattern, database: &mut Database) {
        let watchers = self.0.entry(atom.relation).or_default();
        if watchers.always.len() >= TUNING.least_to_watch
            && let (parts, constants) = constant_key(atom)
            && !parts.is_empty()
            && let Ok(Some(hash)) = IndexKey::hash_row(&constants, &[], &mut Evaluator::new(&mut database.terms))
        {
            let shape = watchers.keyed.iter().position(|(known, _)| *known == parts).unwrap_or(watchers.keyed.len());
            watchers.keyed.extend((shape == watchers.keyed.len()).then(|| (parts, FxHashMap::default())));
            watchers.keyed[shape].1.entry(hash).or_default().push(task);
        } else {
            watchers.always.push(task);
        }
    }

    /// Wakes the tasks that may match a row added since the last call.
    pub fn wake(&mut self, relation: RelationId, database: &mut Database, wake: &mut impl FnMut(usize)) {
        let rows = &database.relations[relation].rows;
        let Some(watchers) = self.0.get_mut(&relation).filter(|watchers| watchers.seen < rows.len()) else { return };
        watchers.always.iter().copied().for_each(&mut *wake);
        let mut evaluator = Evaluator::new(&mut database.terms);
        for (parts, tasks) in &watchers.keyed {
            let mut previous = None;
            for row in watchers.seen..rows.len() {
                let hash = IndexKey::hash_row(parts, rows.row(row), &mut evaluator).ok().flatten();
                if std::mem::replace(&mut previous, hash) != hash {
                    hash.and_then(|hash| tasks.get(&hash)).into_iter().flatten().copied().for_each(&mut *wake);
                }
            }
        }
        watchers.seen = rows.len();
    }
}
