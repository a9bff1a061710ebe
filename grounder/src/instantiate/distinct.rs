//! Tells when matches cannot give the same tuple twice, so that none has to be sought before it is stored.

use crate::compile::{Goal, Query, Rule, bind_all};
use crate::store::{Database, RelationId};
use crate::values::Expression;
use rustc_hash::FxHashMap;

/// Each pattern is compared with all others.
pub const MOST_TO_COMPARE: usize = 16;

/// Whether the values of these patterns fix every variable of the query.
pub fn tell_all<'a>(patterns: impl IntoIterator<Item = &'a Expression>, query: &Query) -> bool {
    let mut known = vec![false; query.variables.len()];
    patterns.into_iter().for_each(|pattern| pattern.visit_variables(&mut |variable| known[variable] = true));
    bind_all(query.goals.iter().filter(|goal| matches!(goal, Goal::Compare(..))), &mut known);
    query.goals.iter().all(|goal| goal.is_bound(&known))
}

/// Whether two tuples of patterns differ whatever their variables are.
pub fn cannot_meet(left: &[Expression], right: &[Expression]) -> bool {
    use Expression::{Constant, Function};
    let differ = |pair: (&Expression, &Expression)| match pair {
        (Constant(left), Constant(right)) => left != right,
        (Function(functor, left), Function(other, right)) => functor != other || cannot_meet(left, right),
        (Function(..), Constant(value)) | (Constant(value), Function(..)) => !value.is_compound(),
        _ => false,
    };
    left.len() != right.len() || left.iter().zip(right).any(differ)
}

/// For each relation that began empty, the heads of the rules that never repeat each other's atoms or their own.
/// Any other rule gives the relation a table, and from then on all atoms are sought.
#[derive(Default)]
pub struct DistinctHeads(FxHashMap<RelationId, Vec<Vec<Expression>>>);

impl DistinctHeads {
    pub fn admit(&mut self, rule: &Rule, database: &Database) -> bool {
        let [head] = &rule.atoms[..] else { return false };
        let rows = &database.relations[head.relation].rows;
        let has_other_rows = rows.has_table() || rows.len() > 0 && !self.0.contains_key(&head.relation);
        if has_other_rows
            || rows.width() == 0
            || !rule.action.defines_atoms()
            || !tell_all(&head.arguments, &rule.query)
        {
            return false;
        }
        let heads = self.0.entry(head.relation).or_default();
        let is_apart = heads.len() < MOST_TO_COMPARE && heads.iter().all(|other| cannot_meet(other, &head.arguments));
        heads.extend(is_apart.then(|| head.arguments.clone()));
        is_apart
    }

    pub fn forget(&mut self, relation: RelationId) {
        self.0.remove(&relation);
    }
}
