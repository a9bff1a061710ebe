//! Ends a run that cannot go on, saying which rule was being grounded and which predicate was growing.

use super::{GROUNDING, MONITOR, allocator, profile, terminal};
use crate::exit::Exit;
use crate::message;
use crate::monitor::Snapshot;
use std::time::Duration;
use syntax::source::Sources;

#[derive(Clone, Copy)]
pub enum Cause {
    TimeLimit(Duration),
    /// In megabytes.
    MemoryLimit(u64),
    OutOfMemory,
    Signal(libc::c_int),
}

pub struct Stop {
    pub cause: Cause,
    /// Nothing while the input is still being read.
    pub state: Option<Snapshot>,
    pub profiled: bool,
}

/// May be called from any thread, and from inside the allocator. A second caller waits until the process is gone.
#[cold]
pub fn stop(cause: Cause) -> ! {
    if terminal::is_held_here() {
        // There was not even the memory for a message.
        terminal::write("error: out of memory\n");
        Exit::OutOfMemory.now();
    }
    terminal::with_terminal(|| {
        allocator::yield_to_report();
        report(cause);
        match cause {
            Cause::TimeLimit(_) => Exit::OutOfTime.now(),
            Cause::MemoryLimit(_) | Cause::OutOfMemory => Exit::OutOfMemory.now(),
            Cause::Signal(signal) => die_of(signal),
        }
    })
}

fn report(cause: Cause) {
    let Some(grounding) = GROUNDING.get() else {
        return message::stopped(&Stop { cause, state: None, profiled: false }).emit(&Sources::new());
    };
    let state = MONITOR.snapshot();
    let stop = Stop { cause, state: Some(state.clone()), profiled: grounding.profile.is_some() };
    message::stopped(&stop).emit(&grounding.sources);
    profile::write(MONITOR.costs(), state.growing.into_iter().collect(), false);
}

/// Dying of the signal itself lets a calling shell stop its loop or script too.
pub fn die_of(signal: libc::c_int) -> ! {
    // SAFETY: restoring a signal's default action and raising it touch no memory of ours.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
        libc::_exit(128 + signal)
    }
}
