//! The allocator, which holds the solver to `--memory-limit` and turns a failed allocation into an orderly end.
//!
//! A thread that cannot have its memory raises a flag and waits. The supervisor sees the flag, prints the best answer
//! so far and exits.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, AtomicI64, Ordering::Relaxed};
use std::time::Duration;

use crate::failure::status;

/// How long a starved thread waits for the supervisor, which may itself be starved or stuck behind that thread.
const PATIENCE: Duration = Duration::from_secs(2);

/// The code, the stacks and the allocator's own books, which no allocation counts.
const OVERHEAD_BYTES: i64 = 4 << 20;

/// Allocations are counted only under a limit, so that they cost nothing otherwise.
static COUNTING: AtomicBool = AtomicBool::new(false);
static BYTES_LEFT: AtomicI64 = AtomicI64::new(0);
static EXHAUSTED: AtomicBool = AtomicBool::new(false);

pub fn set_limit(megabytes: u64) {
    BYTES_LEFT.store((megabytes.min(1 << 40) << 20) as i64 - OVERHEAD_BYTES, Relaxed);
    COUNTING.store(megabytes > 0, Relaxed);
}

pub fn is_exhausted() -> bool {
    EXHAUSTED.load(Relaxed)
}

/// Says what happened and exits, without allocating.
pub fn exit_exhausted() -> ! {
    let message: &[u8] = if COUNTING.load(Relaxed) && BYTES_LEFT.load(Relaxed) < 0 {
        b"solver: error: stopped at the memory limit\n    = help: raise --memory-limit, or see what makes the program large with grounder --profile\n"
    } else {
        b"solver: error: the system has no more memory to give\n    = help: see what makes the program large with grounder --profile\n"
    };
    // SAFETY: the pointer and the length are those of `message`, and `_exit` has no requirements.
    unsafe {
        libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
        libc::_exit(status::OUT_OF_MEMORY)
    }
}

thread_local! {
    static EXEMPT: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

/// Lets this thread pass the limit, which the supervisor needs to print the summary.
pub fn exempt_this_thread() {
    EXEMPT.set(true);
}

#[cold]
fn starve() -> ! {
    EXHAUSTED.store(true, Relaxed);
    std::thread::sleep(PATIENCE);
    exit_exhausted()
}

#[inline]
fn charge(bytes: i64) {
    if COUNTING.load(Relaxed) && !EXEMPT.get() && BYTES_LEFT.fetch_sub(bytes, Relaxed) < bytes && bytes > 0 {
        starve();
    }
}

#[inline]
fn granted(pointer: *mut u8) -> *mut u8 {
    if pointer.is_null() { starve() } else { pointer }
}

struct Limited;

#[global_allocator]
static ALLOCATOR: Limited = Limited;

// SAFETY: every request goes unchanged to the system's allocator, and nothing here allocates or unwinds.
unsafe impl GlobalAlloc for Limited {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        charge(layout.size() as i64);
        // SAFETY: the caller's contract is the same.
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        charge(layout.size() as i64);
        // SAFETY: the caller's contract is the same.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        charge(size as i64 - layout.size() as i64);
        // SAFETY: the caller's contract is the same.
        granted(unsafe { System.realloc(pointer, layout, size) })
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        charge(-(layout.size() as i64));
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}
