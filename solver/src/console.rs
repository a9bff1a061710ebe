//! Standard output behind a buffer, and the progress line on standard error, which must not run into each other.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::os::fd::AsFd;

pub const ERASE_LINE: &str = "\r\x1b[K";

/// The buffer is written once it holds this much. The supervisor flushes what comes more slowly.
const BUFFER_BYTES: usize = 1 << 16;

pub struct Console {
    pub buffer: Vec<u8>,
    /// Standard output without the line buffer of `io::Stdout`.
    output: File,
    shows_progress: bool,
}

impl Console {
    pub fn new() -> io::Result<Self> {
        let output = io::stdout().as_fd().try_clone_to_owned()?.into();
        Ok(Self { buffer: Vec::new(), output, shows_progress: false })
    }

    pub fn flush_if_full(&mut self) -> io::Result<()> {
        if self.buffer.len() >= BUFFER_BYTES { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        if self.buffer.is_empty() {
            return Ok(());
        }
        self.erase_progress();
        let written = self.output.write_all(&self.buffer);
        self.buffer.clear();
        written
    }

    /// Leaves the cursor at the start of the line, so that text from later in the pipeline overwrites it.
    pub fn show_progress(&mut self, text: &str) {
        if !owns_line() {
            return;
        }
        let text: String = text.chars().take(terminal_width().saturating_sub(1)).collect();
        self.shows_progress = io::stderr().write_all(format!("{ERASE_LINE}{text}\r").as_bytes()).is_ok();
    }

    /// Has the next write erase the line, which may show the grounder's progress or the echo of Ctrl-C.
    pub fn take_over_line(&mut self) {
        self.shows_progress = owns_line();
    }

    pub fn erase_progress(&mut self) {
        if std::mem::take(&mut self.shows_progress) && owns_line() {
            let _ = io::stderr().write_all(ERASE_LINE.as_bytes());
        }
    }
}

/// Whether standard error is a terminal that can redraw a line.
pub fn has_live_terminal() -> bool {
    io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Whether the terminal's last line may be redrawn. For a background job it is the shell's prompt.
pub fn owns_line() -> bool {
    // SAFETY: neither call takes a pointer.
    let (foreground, own) = unsafe { (libc::tcgetpgrp(libc::STDERR_FILENO), libc::getpgrp()) };
    has_live_terminal() && (foreground <= 0 || foreground == own)
}

fn terminal_width() -> usize {
    let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: TIOCGWINSZ writes one `winsize`, or nothing if it fails.
    unsafe { libc::ioctl(libc::STDERR_FILENO, libc::TIOCGWINSZ, &raw mut size) };
    if size.ws_col == 0 { 80 } else { size.ws_col.into() }
}

/// Whether standard output is a pipe that nobody reads any more. A write would tell, but the next may be hours away.
pub fn output_is_closed() -> bool {
    let mut output = libc::pollfd { fd: libc::STDOUT_FILENO, events: 0, revents: 0 };
    // SAFETY: the pointer is to one `pollfd`, as the count says.
    let ready = unsafe { libc::poll(&raw mut output, 1, 0) };
    ready > 0 && output.revents & libc::POLLERR != 0
}
