//! Tells the user what a run is doing, and where it was when something stopped it.
//!
//! The engine keeps [`MONITOR`] current. A watcher thread looks at the clock and at signals, the allocator looks at
//! memory, and either ends the run through [`stop`].

mod allocator;
pub mod graph;
pub mod profile;
mod progress;
mod stop;
mod terminal;
mod watcher;

pub use stop::{Cause, Stop};
pub use terminal::{finish, with_terminal};

use crate::cli::{Arguments, ProfileFormat};
use crate::monitor::Monitor;
use std::sync::{LazyLock, OnceLock};
use std::time::{Duration, Instant};
use syntax::source::Sources;
use syntax::span::Span;

pub static MONITOR: LazyLock<Monitor> = LazyLock::new(Monitor::default);

static START: LazyLock<Instant> = LazyLock::new(Instant::now);

/// Set once the input is read.
static GROUNDING: OnceLock<Grounding> = OnceLock::new();

struct Grounding {
    sources: Sources,
    /// The time spent on reading and rewriting.
    began: Duration,
    profile: Option<ProfileFormat>,
}

/// Starts the clock and enforces the limits from here on.
pub fn begin(arguments: &Arguments) -> std::io::Result<()> {
    LazyLock::force(&START);
    allocator::begin(arguments.memory_limit.filter(|&megabytes| megabytes > 0));
    let time_limit = arguments.time_limit.filter(|limit| !limit.is_zero());
    // Without a thread to spare, a run still works; only a time limit cannot be kept.
    watcher::spawn(time_limit).or_else(|cause| if time_limit.is_some() { Err(cause) } else { Ok(()) })
}

pub fn begin_grounding(sources: &Sources, profile: Option<ProfileFormat>) {
    let _ = GROUNDING.set(Grounding { sources: sources.clone(), began: START.elapsed(), profile });
}

/// `1234567` as `1,234,567`.
pub fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// The start of a statement's text on one line, in at most `length` characters.
fn abridged(sources: &Sources, span: Span, length: usize) -> String {
    let words = sources.snippet(span).split_whitespace();
    let mut characters = words.flat_map(|word| std::iter::once(' ').chain(word.chars())).skip(1).map(printable);
    let text: String = characters.by_ref().take(length).collect();
    if characters.next().is_none() {
        return text;
    }
    text.chars().take(length.saturating_sub(3)).chain("...".chars()).collect()
}

fn printable(character: char) -> char {
    if character.is_control() { char::REPLACEMENT_CHARACTER } else { character }
}
