//! The system's allocator, except that running out of memory is reported and not a crash.
//!
//! Without `--memory-limit` nothing is counted, and a call costs one load and two tests more.

use super::stop::{self, Cause};
use super::terminal;
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicI64, AtomicU64};

#[global_allocator]
static ALLOCATOR: Watched = Watched;

const MEGABYTE: u64 = 1 << 20;
/// About what the system's allocator adds to each block.
const BLOCK_OVERHEAD: i64 = 16;
/// Address space that is given up so that a report can be made when none is left.
const RESERVE_BYTES: usize = 4 << 20;

/// In bytes; zero for none.
static LIMIT: AtomicU64 = AtomicU64::new(0);
/// Bytes taken since the limit was set. Freeing older blocks can make this negative.
static USED: AtomicI64 = AtomicI64::new(0);
static RESERVE: Mutex<Vec<u8>> = Mutex::new(Vec::new());

pub fn begin(megabytes: Option<u64>) {
    let reserve = Vec::with_capacity(RESERVE_BYTES);
    if let Ok(mut slot) = RESERVE.lock() {
        *slot = reserve;
    }
    LIMIT.store(megabytes.map_or(0, |megabytes| megabytes.saturating_mul(MEGABYTE)), Relaxed);
}

/// Makes room for the last report, and halts every other thread at its next allocation.
pub fn yield_to_report() {
    USED.store(i64::MAX / 2, Relaxed);
    LIMIT.store(1, Relaxed);
    if let Ok(mut reserve) = RESERVE.try_lock() {
        *reserve = Vec::new();
    }
}

#[inline]
fn charge(bytes: i64) {
    let limit = LIMIT.load(Relaxed);
    if limit != 0 {
        count(bytes, limit);
    }
}

#[inline(never)]
fn count(bytes: i64, limit: u64) {
    let used = USED.fetch_add(bytes, Relaxed).saturating_add(bytes);
    if bytes > 0 && used > 0 && used as u64 > limit && !terminal::is_held_here() {
        stop::stop(Cause::MemoryLimit(limit / MEGABYTE));
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        stop::stop(Cause::OutOfMemory);
    }
    block
}

fn cost(layout: Layout) -> i64 {
    (layout.size() as i64).saturating_add(BLOCK_OVERHEAD)
}

struct Watched;

// SAFETY: every request goes unchanged to `System`, and its answer comes back unchanged unless the process ends.
unsafe impl GlobalAlloc for Watched {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        charge(cost(layout));
        // SAFETY: the caller keeps the contract of this same method.
        granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        charge(cost(layout));
        // SAFETY: the caller keeps the contract of this same method.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        charge(size as i64 - layout.size() as i64);
        // SAFETY: the caller keeps the contract of this same method, and the block came from `System`.
        granted(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        charge(-cost(layout));
        // SAFETY: the caller keeps the contract of this same method, and the block came from `System`.
        unsafe { System.dealloc(block, layout) }
    }
}
