//! Takes scanned facts into their relations, in loads. Threads share a long run of facts: each load is scanned from a
//! guess at where a statement begins, and is stored only if the load before it ends just there.

use super::scanner::{self, Load, Predicate};
use crate::crew;
use crate::store::Database;
use crate::tuning::TUNING;
use crate::values::Terms;
use std::ops::Range;
use syntax::ast::Signature;

const MOST_LOADS_AHEAD: usize = 8;

/// A load with terms of its own.
type Guess<'a> = (Load<'a>, Terms);

/// Stores the facts from `offset` on, and returns where the first other statement starts.
/// [`Database::remove_repeated_facts`] must follow the last call.
pub fn scan(database: &mut Database, text: &str, mut offset: usize) -> usize {
    loop {
        let load = scanner::load(text, offset..text.len().min(offset + TUNING.bytes_in_load), &mut database.terms);
        store(&load, database);
        offset = load.span.end;
        if load.is_last {
            return offset;
        }
        if crew::has_helpers() {
            scan_shared(database, text, &mut offset);
        }
    }
}

/// Goes on until a guess is wrong or the facts end. It looks further ahead the longer that takes, so that the work
/// lost at the end is in proportion to the work done.
fn scan_shared(database: &mut Database, text: &str, offset: &mut usize) {
    let (mut scanned, mut start, mut is_over) = (Vec::new(), *offset, false);
    for round in 1.. {
        let mut fresh: Vec<Option<Guess>> = Vec::new();
        fresh.resize_with(MOST_LOADS_AHEAD.min(2 * round), || None);
        let parts = std::iter::repeat_with(|| {
            let end = likely_boundary(text, start + TUNING.bytes_in_load);
            std::mem::replace(&mut start, end)..end
        });
        let store_scanned = || {
            is_over = !scanned
                .into_iter()
                .all(|guess: Option<Guess>| guess.is_some_and(|guess| accept(guess, database, offset)))
        };
        crew::spread_beside(store_scanned, fresh.iter_mut().zip(parts), |(place, part)| *place = guess(text, part));
        if is_over {
            return;
        }
        scanned = fresh;
    }
}

/// A wrong guess may take the rest of a long line for a comment, so it is not let far past its part.
fn guess(text: &str, part: Range<usize>) -> Option<Guess<'_>> {
    let (limit, mut terms) = (text.floor_char_boundary(part.end + TUNING.bytes_in_load), Terms::default());
    let load = scanner::load(&text[..limit], part, &mut terms);
    (load.span.end < limit || limit == text.len()).then_some((load, terms))
}

/// After a period. One that ends a line is the least likely to stand in a string.
fn likely_boundary(text: &str, from: usize) -> usize {
    let rest = text.as_bytes().get(from..).unwrap_or_default();
    let near = &rest[..rest.len().min(TUNING.bytes_in_load)];
    let found = memchr::memmem::find(near, b".\n").or_else(|| memchr::memchr(b'.', rest));
    found.map_or(text.len(), |at| from + at + 1)
}

/// Tells whether more facts may follow.
fn accept((mut load, terms): Guess, database: &mut Database, offset: &mut usize) -> bool {
    if load.span.start != *offset || database.terms.is_full() {
        return false;
    }
    database.terms.adopt(&terms, &mut load.values);
    store(&load, database);
    *offset = load.span.end;
    !load.is_last
}

fn store(load: &Load, database: &mut Database) {
    // Facts of a few predicates often alternate.
    let mut recent = [(Predicate::default(), 0); 16];
    let mut values = &load.values[..];
    for &(predicate, count) in &load.runs {
        let Predicate { name, arity, negated } = predicate;
        let (known, relation) = &mut recent[(name.len() + 3 * arity + 5 * usize::from(name.as_bytes()[0])) % 16];
        if *known != predicate {
            (*known, *relation) = (predicate, database.predicate(Signature { name: name.into(), arity, negated }));
        }
        database.relations[*relation].rows.append_all(&values[..count * arity], count);
        values = &values[count * arity..];
    }
}
