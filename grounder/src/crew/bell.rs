//! Tells waiting threads to look for work again.

use super::lock;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicU64, AtomicUsize};
use std::sync::{Condvar, Mutex};
use std::time::{Duration, Instant};

/// Waking a sleeper takes as long as a whole step, so an idle thread stays awake through short lulls.
const PATIENCE: Duration = Duration::from_millis(3);

/// It has its cache lines to itself, as idle threads keep reading it.
#[repr(align(128))]
struct Bell {
    rings: AtomicU64,
    sleepers: AtomicUsize,
    bed: Mutex<()>,
    alarm: Condvar,
}

static BELL: Bell =
    Bell { rings: AtomicU64::new(0), sleepers: AtomicUsize::new(0), bed: Mutex::new(()), alarm: Condvar::new() };

pub fn ring() {
    BELL.rings.fetch_add(1, SeqCst);
    if BELL.sleepers.load(SeqCst) > 0 {
        drop(lock(&BELL.bed));
        BELL.alarm.notify_all();
    }
}

pub fn rings() -> u64 {
    BELL.rings.load(SeqCst)
}

pub fn wait_for_more_than(heard: u64) {
    let began = Instant::now();
    while rings() == heard {
        if began.elapsed() > PATIENCE {
            BELL.sleepers.fetch_add(1, SeqCst);
            drop(BELL.alarm.wait_while(lock(&BELL.bed), |()| rings() == heard));
            BELL.sleepers.fetch_sub(1, SeqCst);
        } else {
            std::thread::yield_now();
        }
    }
}
