//! Takes scanned facts into their relations, in loads. A long run of facts is stored while the next are scanned.

use super::scanner::{Load, Predicate, Scanner};
use crate::store::{Database, PREFETCH_DISTANCE, RelationId};
use crate::values::Value;
use std::sync::mpsc::sync_channel;
use syntax::ast::Signature;

/// Stores the facts from `offset` on, and returns where the first other statement starts.
pub fn scan(database: &mut Database, text: &str, offset: usize, threads: usize) -> usize {
    let mut scanner = Scanner::new(text, offset);
    loop {
        let load = scanner.load(&mut database.terms);
        store(&load, database);
        if load.is_last || threads > 1 && scan_beside_storing(&mut scanner, database) {
            return scanner.offset();
        }
    }
}

/// False if the system has no thread to give.
fn scan_beside_storing(scanner: &mut Scanner, database: &mut Database) -> bool {
    let mut terms = std::mem::take(&mut database.terms);
    let is_done = std::thread::scope(|scope| {
        let (sender, loads) = sync_channel(8);
        let store_all = || loads.into_iter().for_each(|load| store(&load, database));
        let has_started = std::thread::Builder::new().spawn_scoped(scope, store_all).is_ok();
        let mut is_over = !has_started;
        while !is_over {
            let load = scanner.load(&mut terms);
            is_over = load.is_last;
            is_over |= sender.send(load).is_err();
        }
        has_started
    });
    database.terms = terms;
    is_done
}

fn store(load: &Load, database: &mut Database) {
    // Facts of a few predicates often alternate.
    let mut recent = [(Predicate::default(), 0); 16];
    let mut facts: Vec<(RelationId, &[Value])> = Vec::new();
    let mut values = &load.values[..];
    for &(predicate, count) in &load.runs {
        let Predicate { name, arity, negated } = predicate;
        let (known, relation) = &mut recent[(name.len() + 3 * arity + 5 * usize::from(name.as_bytes()[0])) % 16];
        if *known != predicate {
            (*known, *relation) = (predicate, database.predicate(Signature { name: name.into(), arity, negated }));
        }
        facts.extend((0..count).map(|fact| (*relation, &values[fact * arity..][..arity])));
        values = &values[count * arity..];
    }
    for (at, &(relation, row)) in facts.iter().enumerate() {
        if let Some(&(relation, row)) = facts.get(at + PREFETCH_DISTANCE) {
            database.relations[relation].rows.prefetch(row);
        }
        database.relations[relation].rows.insert(row);
    }
}
