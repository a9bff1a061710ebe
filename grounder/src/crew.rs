//! The helper threads. They look for short steps of work among a few standing chores, and so does the main thread
//! whenever it has to wait. No chore depends on a helper, so a run needs none.

use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, Once, PoisonError};
use std::time::{Duration, Instant};

/// One thread numbers all atoms, and more helpers than this would only wait for it.
const MOST_HELPERS: usize = 3;

/// Enough to evaluate terms of the greatest depth.
const STACK_BYTES: usize = 32 << 20;

/// Waking a sleeper takes as long as a whole step, so an idle thread stays awake through short lulls.
const PATIENCE: Duration = Duration::from_millis(3);

pub trait Chore: Send + Sync {
    /// Does a step and tells so, unless there is none to do. It rings the bell if that makes work for others.
    fn step(&self, bell: &Bell) -> bool;
}

/// Tells waiting threads to look again.
#[derive(Default)]
pub struct Bell {
    rings: AtomicU64,
    sleepers: AtomicUsize,
    bed: Mutex<()>,
    alarm: Condvar,
}

/// A panic on any thread ends the process, so what it leaves behind a lock does not matter.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Bell {
    pub fn ring(&self) {
        self.rings.fetch_add(1, SeqCst);
        if self.sleepers.load(SeqCst) > 0 {
            drop(lock(&self.bed));
            self.alarm.notify_all();
        }
    }

    fn wait_for_more_than(&self, rings: u64) {
        let is_silent = || self.rings.load(SeqCst) == rings;
        let began = Instant::now();
        while is_silent() {
            if began.elapsed() > PATIENCE {
                self.sleepers.fetch_add(1, SeqCst);
                drop(self.alarm.wait_while(lock(&self.bed), |()| is_silent()));
                self.sleepers.fetch_sub(1, SeqCst);
            } else {
                std::thread::yield_now();
            }
        }
    }
}

struct Roster {
    chores: Vec<Arc<dyn Chore>>,
    bell: Bell,
    is_dismissed: AtomicBool,
}

impl Roster {
    fn work_until<T>(&self, is_helper: bool, mut poll: impl FnMut() -> Option<T>) -> T {
        loop {
            let rings = self.bell.rings.load(SeqCst);
            if let Some(result) = poll() {
                return result;
            }
            let (mut chores, step) = (self.chores.iter(), |chore: &Arc<dyn Chore>| chore.step(&self.bell));
            let has_worked = if is_helper { chores.rev().any(step) } else { chores.any(step) };
            if !has_worked {
                self.bell.wait_for_more_than(rings);
            }
        }
    }

    fn serve(&self) {
        let serve = || self.work_until(true, || self.is_dismissed.load(SeqCst).then_some(()));
        if std::panic::catch_unwind(std::panic::AssertUnwindSafe(serve)).is_err() {
            // The main thread would wait for ever for the step that was lost.
            std::process::abort();
        }
    }
}

pub struct Crew {
    roster: Arc<Roster>,
    helpers: usize,
    hiring: Once,
}

impl Crew {
    /// The caller prefers the first chores and the helpers the last, which keeps the data of each in one cache.
    /// `threads` counts the caller.
    pub fn new(threads: usize, chores: Vec<Arc<dyn Chore>>) -> Crew {
        let roster = Arc::new(Roster { chores, bell: Bell::default(), is_dismissed: AtomicBool::new(false) });
        Crew { roster, helpers: MOST_HELPERS.min(threads - 1), hiring: Once::new() }
    }

    pub fn has_helpers(&self) -> bool {
        self.helpers > 0
    }

    /// Announces new work. The helpers start at the first call, since a small program is over sooner than that.
    pub fn call(&self) {
        self.hiring.call_once(|| {
            for _ in 0..self.helpers {
                let roster = self.roster.clone();
                // If the system has no thread to give, the others do its share.
                _ = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || roster.serve());
            }
        });
        self.roster.bell.ring();
    }

    /// Does chores until `poll` gives something. Whatever may change its answer must ring the bell.
    pub fn work_until<T>(&self, poll: impl FnMut() -> Option<T>) -> T {
        self.roster.work_until(false, poll)
    }
}

impl Drop for Crew {
    fn drop(&mut self) {
        self.roster.is_dismissed.store(true, SeqCst);
        self.roster.bell.ring();
    }
}
