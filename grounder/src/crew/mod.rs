//! The helper threads of the process. They look for short steps of work among a few standing chores, and so does the
//! main thread whenever it has to wait. No work depends on a helper, so a run needs none.

mod bell;
mod loops;
mod waste;

pub use bell::ring;
pub use loops::{map, spread, spread_beside, stretches};
pub use waste::discard;

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError, RwLock};

/// One thread numbers all atoms, and more helpers than this would only wait for it.
const MOST_HELPERS: usize = 3;

/// Enough to evaluate terms of the greatest depth.
const STACK_BYTES: usize = 32 << 20;

static HELPERS: AtomicUsize = AtomicUsize::new(0);
static CHORES: RwLock<Vec<Arc<dyn Chore>>> = RwLock::new(Vec::new());

pub trait Chore: Send + Sync {
    /// Does a step and tells so, unless there is none to do. It must [`ring`] if that makes work for others.
    fn step(&self) -> bool;
}

/// A panic on any thread ends the process, so what it leaves behind a lock does not matter.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `threads` counts the main one. Must come before any work.
pub fn allow(threads: usize) {
    HELPERS.store(MOST_HELPERS.min(threads - 1), Relaxed);
}

pub fn has_helpers() -> bool {
    HELPERS.load(Relaxed) > 0
}

/// Replaces the chores. The main thread prefers the first and the helpers the last, which keeps the data of each in
/// one cache.
pub fn assign(chores: Vec<Arc<dyn Chore>>) {
    *CHORES.write().unwrap_or_else(PoisonError::into_inner) = chores;
}

/// Announces new work. The helpers start at the first call, since a small program is over sooner than that.
pub fn call() {
    static HIRING: Once = Once::new();
    HIRING.call_once(|| {
        // If the system has no thread to give, the others do its share.
        let start = |_: &usize| std::thread::Builder::new().stack_size(STACK_BYTES).spawn(serve).is_ok();
        HELPERS.store((0..HELPERS.load(Relaxed)).filter(start).count(), Relaxed);
    });
    ring();
}

/// Does chores until `poll` gives something. Whatever may change its answer must [`ring`].
pub fn work_until<T>(mut poll: impl FnMut() -> Option<T>) -> T {
    loop {
        let rings = bell::rings();
        if let Some(result) = poll() {
            return result;
        }
        if !with_chores(|chores| chores.iter().any(|chore| chore.step())) {
            bell::wait_for_more_than(rings);
        }
    }
}

fn with_chores<T>(work: impl FnOnce(&[Arc<dyn Chore>]) -> T) -> T {
    work(&CHORES.read().unwrap_or_else(PoisonError::into_inner))
}

fn serve() {
    _ = std::panic::catch_unwind(|| {
        loop {
            let rings = bell::rings();
            waste::clear();
            loops::help();
            if !with_chores(|chores| chores.iter().rev().any(|chore| chore.step())) {
                bell::wait_for_more_than(rings);
            }
        }
    });
    // The main thread would wait for ever for the step that was lost.
    std::process::abort();
}
