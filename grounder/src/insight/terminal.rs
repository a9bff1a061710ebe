//! Standard error, shared by messages, the progress line and the last report of a stopped run.
//!
//! One thread holds it at a time. That thread is never halted by the allocator, so waiting for it cannot deadlock.

use crate::crew::lock;
use crate::exit::Exit;
use std::cell::Cell;
use std::io::Write;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

const ERASE_LINE: &str = "\r\x1b[K";

static TURN: Mutex<()> = Mutex::new(());

/// Whether a progress line is on the screen.
static DRAWN: AtomicBool = AtomicBool::new(false);

thread_local! {
    static HELD: Cell<bool> = const { Cell::new(false) };
}

pub fn is_held_here() -> bool {
    HELD.get()
}

fn hold<T>(work: impl FnOnce() -> T) -> T {
    let _turn = lock(&TURN);
    HELD.set(true);
    let result = work();
    HELD.set(false);
    result
}

/// Runs `print` with standard error to itself and no progress line in the way.
pub fn with_terminal<T>(print: impl FnOnce() -> T) -> T {
    hold(|| {
        erase();
        print()
    })
}

/// Removes the progress line. A signal handler may call this.
pub fn erase() {
    if DRAWN.swap(false, Ordering::Relaxed) {
        // SAFETY: the pointer and the length are those of one string.
        unsafe { libc::write(libc::STDERR_FILENO, ERASE_LINE.as_ptr().cast(), ERASE_LINE.len()) };
    }
}

/// Replaces the progress line. Wrapping is off meanwhile, since a wrapped line could not be erased. The cursor
/// goes back to the start, or the echo of Ctrl-C could wrap.
pub fn draw(line: impl FnOnce() -> String) {
    hold(|| {
        write(&format!("{ERASE_LINE}\x1b[?7l{}\x1b[?7h\r", line()));
        DRAWN.store(true, Ordering::Relaxed);
    });
}

/// Ends the process. The progress line goes before standard output closes, when the solver may start its own.
pub fn finish(exit: Exit) -> ! {
    with_terminal(|| exit.now())
}

pub fn write(text: &str) {
    // With standard error gone there is nobody left to tell, and the exit code still speaks.
    let _ = std::io::stderr().write_all(text.as_bytes());
}
