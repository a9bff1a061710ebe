//! The progress line of a long run.

use super::{abridged, grouped, printable};
use crate::monitor::Snapshot;
use std::io::IsTerminal;
use std::time::Duration;
use syntax::source::Sources;
use syntax::span::Span;

const USUAL_WIDTH: usize = 80;

/// The width of the terminal, if a progress line belongs there: not amid the output, and not from a background job.
pub fn width() -> Option<usize> {
    let capable = std::env::var_os("TERM").is_none_or(|terminal| terminal != "dumb");
    if !capable || !std::io::stderr().is_terminal() || std::io::stdout().is_terminal() {
        return None;
    }
    // SAFETY: neither call takes a pointer.
    let (foreground, own) = unsafe { (libc::tcgetpgrp(libc::STDERR_FILENO), libc::getpgrp()) };
    if foreground > 0 && foreground != own {
        return None;
    }
    let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: this request writes one `winsize`, and the pointer is to one.
    unsafe { libc::ioctl(libc::STDERR_FILENO, libc::TIOCGWINSZ, &raw mut size) };
    Some(if size.ws_col == 0 { USUAL_WIDTH } else { size.ws_col.into() })
}

pub fn line(sources: &Sources, span: Span, state: &Snapshot, elapsed: Duration, width: usize) -> String {
    let place = sources.location(span);
    // The folder would push the counts off the screen.
    let file = place.file.rsplit('/').next().unwrap_or(place.file);
    let line = format!(
        "grounding {file}:{} [{} s, {} matches, {} rules] {}",
        place.line,
        elapsed.as_secs(),
        grouped(state.matches),
        grouped(state.rules),
        abridged(sources, span, width)
    );
    line.chars().map(printable).take(width - 1).collect()
}
