//! The atoms found so far: one relation for each predicate, and the terms in them.

mod columns;
mod grid;
mod index;
mod relation;
mod rows;
mod sample;
mod sequences;

pub use index::{Bucket, Index, IndexKey};
pub use relation::{Relation, Role};
pub use rows::{PREFETCH_DISTANCE, Rows};
pub use sequences::Sequences;

use crate::values::Terms;
use rustc_hash::FxHashMap;
use syntax::ast::Signature;

/// A position in [`Database::relations`].
pub type RelationId = usize;

#[derive(Default)]
pub struct Database {
    pub terms: Terms,
    pub relations: Vec<Relation>,
    predicates: FxHashMap<Signature, RelationId>,
}

impl Database {
    pub fn find(&self, signature: &Signature) -> Option<RelationId> {
        self.predicates.get(signature).copied()
    }

    /// The relation of a predicate, made on first use.
    pub fn predicate(&mut self, signature: Signature) -> RelationId {
        *self.predicates.entry(signature).or_insert_with_key(|signature| {
            self.relations.push(Relation::new(Role::Predicate(signature.clone()), signature.arity));
            self.relations.len() - 1
        })
    }

    /// A new relation for the engine's own use.
    pub fn internal(&mut self, arity: usize) -> RelationId {
        self.relations.push(Relation::new(Role::Internal, arity));
        self.relations.len() - 1
    }

    /// Must follow the scanning of facts.
    pub fn remove_repeated_facts(&mut self) {
        self.relations.iter_mut().for_each(|relation| relation.rows.remove_repeats());
    }

    /// The predicates that have atoms; before grounding, those of the scanned facts.
    pub fn fact_signatures(&self) -> Vec<Signature> {
        self.relations.iter().filter(|relation| relation.len() > 0).filter_map(Relation::signature).cloned().collect()
    }
}
