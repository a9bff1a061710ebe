//! Frees large things on a helper, since handing pages back to the system takes a while.

use super::lock;
use crate::tuning::TUNING;
use std::sync::Mutex;

static WASTE: Mutex<Vec<Box<dyn Send>>> = Mutex::new(Vec::new());

/// Its size is about that of this many rows.
pub fn discard(rows: usize, thing: impl Send + 'static) {
    if rows > 4 * TUNING.rows_in_turn && super::has_helpers() {
        lock(&WASTE).push(Box::new(thing));
        super::call();
    }
}

pub(super) fn clear() {
    let waste = std::mem::take(&mut *lock(&WASTE));
    drop(waste);
}
