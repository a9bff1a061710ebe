//! Standard output, unbuffered: the engine writes large chunks of its own.

use std::fs::File;
use std::io;
use std::os::fd::AsFd;

/// A closed pipe then ends the process quietly, as it does any Unix filter. Rust's default is a write error.
pub fn end_on_closed_pipe() {
    // SAFETY: restoring a signal's default action installs no handler.
    unsafe { libc::signal(libc::SIGPIPE, libc::SIG_DFL) };
}

pub fn open() -> io::Result<File> {
    let file = File::from(io::stdout().as_fd().try_clone_to_owned()?);
    #[cfg(target_os = "linux")]
    widen_pipe(&file);
    Ok(file)
}

/// A wide pipe lets the grounder and the solver run for longer between switches. Failure is harmless.
#[cfg(target_os = "linux")]
fn widen_pipe(file: &File) {
    const PIPE_BYTES: libc::c_int = 1 << 20;
    // SAFETY: the descriptor is open, and this request takes an integer and touches no memory.
    unsafe { libc::fcntl(std::os::fd::AsRawFd::as_raw_fd(file), libc::F_SETPIPE_SZ, PIPE_BYTES) };
}
