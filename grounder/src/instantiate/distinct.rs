//! Tells when matches cannot give the same tuple twice, so that none has to be sought before it is stored.

use crate::compile::{Action, Goal, Query, Rule, bind_all};
use crate::store::{Database, RelationId};
use crate::values::Expression;
use rustc_hash::FxHashMap;
use syntax::ast::Sign;

/// Each pattern is compared with all others, and with its whole query.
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

/// The patterns of rules that repeat neither their own tuples nor each other's.
#[derive(Default)]
struct Apart(Vec<Vec<Expression>>);

impl Apart {
    fn admit(&mut self, patterns: &[Expression], query: &Query) -> bool {
        let is_apart = self.0.len() < MOST_TO_COMPARE
            && self.0.iter().all(|other| cannot_meet(other, patterns))
            && tell_all(patterns, query);
        self.0.extend(is_apart.then(|| patterns.to_vec()));
        is_apart
    }
}

/// The rules whose tuples need not be sought. Any other rule gives their set a table, and from then on all are.
#[derive(Default)]
pub struct DistinctRules {
    /// Only for relations that began empty.
    heads: FxHashMap<RelationId, Apart>,
    /// For the atoms that are negated before they are derived.
    negated: FxHashMap<RelationId, Apart>,
    costs: Apart,
    shown: Apart,
}

impl DistinctRules {
    pub fn admit(&mut self, rule: &Rule, database: &Database) -> bool {
        match (rule.action, &rule.atoms[..]) {
            (Action::Cost, _) => self.costs.admit(&rule.terms, &rule.query),
            (Action::Show, _) => self.shown.admit(&rule.terms, &rule.query),
            (Action::Derive | Action::Choose, [head]) if !head.arguments.is_empty() => {
                let rows = &database.relations[head.relation].rows;
                let has_other_rows = rows.has_table() || rows.len() > 0 && !self.heads.contains_key(&head.relation);
                !has_other_rows && self.heads.entry(head.relation).or_default().admit(&head.arguments, &rule.query)
            }
            _ => false,
        }
    }

    /// The goals that negate atoms of growing relations, each atom at most once.
    pub fn admit_negated(&mut self, query: &Query, database: &Database) -> Vec<usize> {
        let negated = query.goals.iter().enumerate().filter_map(|(number, goal)| match goal {
            Goal::Atom { atom, sign: Sign::Not | Sign::NotNot, .. } => Some((number, atom)),
            _ => None,
        });
        negated
            .filter(|(_, atom)| !database.relations[atom.relation].complete && !atom.arguments.is_empty())
            .take(MOST_TO_COMPARE)
            .filter(|(_, atom)| self.negated.entry(atom.relation).or_default().admit(&atom.arguments, query))
            .map(|(number, _)| number)
            .collect()
    }

    pub fn forget(&mut self, relation: RelationId) {
        self.negated.remove(&relation);
        self.heads.remove(&relation);
    }
}
