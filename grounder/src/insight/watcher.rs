//! The thread that keeps the time limit, answers signals, notices a reader that left, and draws progress.

use super::stop::{self, Cause};
use super::{GROUNDING, MONITOR, START, progress, terminal};
use signal_hook::consts::{SIGINT, SIGPIPE, SIGTERM};
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

const TICK: Duration = Duration::from_millis(25);
const FIRST_PROGRESS: Duration = Duration::from_secs(1);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(200);
const STACK_BYTES: usize = 256 << 10;

pub fn spawn(time_limit: Option<Duration>) -> io::Result<()> {
    let received = Arc::new(AtomicUsize::new(0));
    let shared = received.clone();
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || watch(time_limit, &shared))?;
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register_usize(signal, received.clone(), signal as usize)?;
        // Ctrl-C reaches the solver too, whose summary must not land on the progress line.
        // SAFETY: `erase` uses only an atomic and `write`, which a signal handler may.
        unsafe { signal_hook::low_level::register(signal, terminal::erase) }?;
    }
    Ok(())
}

fn watch(time_limit: Option<Duration>, received: &AtomicUsize) {
    let mut next_progress = FIRST_PROGRESS;
    loop {
        std::thread::sleep(time_limit.map_or(TICK, |limit| TICK.min(limit.saturating_sub(START.elapsed()))));
        let elapsed = START.elapsed();
        if let signal @ 1.. = received.load(Ordering::Relaxed) as libc::c_int {
            // Should the report be stuck behind a full pipe, the next such signal ends the process at once.
            // SAFETY: restoring a signal's default action installs no handler.
            unsafe { libc::signal(signal, libc::SIG_DFL) };
            stop::stop(Cause::Signal(signal));
        }
        if let Some(limit) = time_limit.filter(|&limit| elapsed >= limit) {
            stop::stop(Cause::TimeLimit(limit));
        }
        // The order matters: a reader may leave once it has the whole program, and then no statement is at hand.
        let abandoned = reader_has_left();
        let state = MONITOR.snapshot();
        let Some((grounding, span)) = GROUNDING.get().zip(state.statement) else { continue };
        if abandoned {
            terminal::with_terminal(|| stop::die_of(SIGPIPE));
        }
        if elapsed >= next_progress {
            next_progress = elapsed + PROGRESS_INTERVAL;
            if let Some(width) = progress::width() {
                terminal::draw(|| progress::line(&grounding.sources, span, &state, elapsed, width));
            }
        }
    }
}

/// A long join may write nothing, and so would not meet the closed pipe by itself.
fn reader_has_left() -> bool {
    let mut output = libc::pollfd { fd: libc::STDOUT_FILENO, events: 0, revents: 0 };
    // SAFETY: the pointer is to exactly one live `pollfd`.
    let ready = unsafe { libc::poll(&raw mut output, 1, 0) };
    ready > 0 && output.revents & libc::POLLERR != 0
}
