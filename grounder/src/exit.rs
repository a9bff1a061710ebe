//! The exit codes, which scripts rely on.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    OutOfTime = 1,
    OutOfMemory = 33,
    BadInput = 65,
    OutputFailed = 74,
}

impl Exit {
    /// Ends the process from any thread. Nothing is buffered, and freeing a large program would only take time.
    pub fn now(self) -> ! {
        // SAFETY: `_exit` has no preconditions.
        unsafe { libc::_exit(crate::lparse::exit_code(self).into()) }
    }
}
