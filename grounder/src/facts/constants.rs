//! `#const` for scanned facts, which are stored before a later definition can be known.

use crate::store::{Database, Rows};
use crate::values::{Terms, Value};
use rustc_hash::FxHashMap;

/// Replaces each constant by its value. Facts that hold a constant with no value are dropped.
pub fn replace_constants(database: &mut Database, constants: &FxHashMap<Value, Option<Value>>) {
    let Database { terms, relations, .. } = database;
    let mut row = Vec::new();
    for relation in relations.iter_mut().filter(|_| !constants.is_empty()) {
        let old = &relation.rows;
        let mut replace = |value| replace(value, constants, terms);
        if (0..old.len()).all(|number| old.row(number).iter().all(|&value| replace(value) == Some(value))) {
            continue;
        }
        let mut new = Rows::new(old.width());
        for number in 0..old.len() {
            row.clear();
            row.extend(old.row(number).iter().map_while(|&value| replace(value)));
            if row.len() == old.width() {
                new.insert(&row);
            }
        }
        relation.rows = new;
    }
}

/// The scanner bounds the depth of this recursion.
fn replace(value: Value, constants: &FxHashMap<Value, Option<Value>>, terms: &mut Terms) -> Option<Value> {
    if value.is_symbol() {
        return constants.get(&value).copied().unwrap_or(Some(value));
    }
    if !value.is_compound() {
        return Some(value);
    }
    let (functor, arguments) = terms.unpack(value);
    let mut arguments = smallvec::SmallVec::<[Value; 8]>::from_slice(arguments);
    for argument in &mut arguments {
        *argument = replace(*argument, constants, terms)?;
    }
    Some(terms.compound(functor, &arguments))
}
