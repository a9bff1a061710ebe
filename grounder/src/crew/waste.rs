//! Frees large things on a helper, since handing pages back to the system takes a while.

use super::lock;
use std::sync::Mutex;

static WASTE: Mutex<Vec<Box<dyn Send>>> = Mutex::new(Vec::new());

pub fn discard(thing: impl Send + 'static) {
    if super::has_helpers() {
        lock(&WASTE).push(Box::new(thing));
        super::call();
    }
}

pub(super) fn clear() {
    let waste = std::mem::take(&mut *lock(&WASTE));
    drop(waste);
}
