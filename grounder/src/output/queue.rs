//! Pieces of output on their way out. Any thread may turn one into text, and the texts are written in order.

use super::line::Line;
use super::rules::Rules;
use super::{Destination, Format, aspif, smodels};
use crate::crew::{self, Chore, lock};
use std::collections::VecDeque;
use std::io::{self, Write};
use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

/// Text is larger than the pieces, so it is not made far ahead of a slow reader.
const MOST_TEXTS: usize = 6;

type Printer = dyn FnOnce(&mut Vec<u8>) + Send;

pub enum Piece {
    Rules(Rules),
    Print(Box<Printer>),
}

/// Rules are formatted into room that was made beforehand, so the bytes may go on past the text.
#[derive(Default)]
struct Text {
    bytes: Vec<u8>,
    length: usize,
}

struct State {
    waiting: VecDeque<Piece>,
    /// The pieces before `waiting` that are not being written yet; none for one that is being formatted.
    texts: VecDeque<Option<Text>>,
    /// How many texts have left `texts`.
    passed: usize,
    /// None while some thread writes, and after a failure.
    destination: Option<Destination>,
    error: Option<io::Error>,
    spare_rules: Vec<Rules>,
    spare_texts: Vec<Text>,
}

pub struct Queue {
    format: Format,
    state: Mutex<State>,
    unwritten: AtomicUsize,
    has_failed: AtomicBool,
}

impl Queue {
    pub fn new(format: Format, destination: Destination) -> Queue {
        let state = State {
            waiting: VecDeque::new(),
            texts: VecDeque::new(),
            passed: 0,
            destination: Some(destination),
            error: None,
            spare_rules: Vec::new(),
            spare_texts: Vec::new(),
        };
        Queue { format, state: Mutex::new(state), unwritten: AtomicUsize::new(0), has_failed: AtomicBool::new(false) }
    }

    pub fn push(&self, piece: Piece) {
        let mut state = lock(&self.state);
        if !self.has_failed.load(Relaxed) {
            self.unwritten.fetch_add(1, Relaxed);
            state.waiting.push_back(piece);
        }
    }

    pub fn spare_rules(&self) -> Rules {
        lock(&self.state).spare_rules.pop().unwrap_or_default()
    }

    /// Whether at most this many pieces are unwritten, or none will ever be written.
    pub fn has_at_most(&self, pieces: usize) -> bool {
        self.unwritten.load(Relaxed) <= pieces || self.has_failed.load(Relaxed)
    }

    /// Fails from the first failure to write on.
    #[inline]
    pub fn check(&self) -> io::Result<()> {
        if !self.has_failed.load(Relaxed) {
            return Ok(());
        }
        Err(lock(&self.state).error.take().unwrap_or_else(|| io::Error::other("an earlier write failed")))
    }

    /// Must follow the writing of the last piece.
    pub fn flush(&self) -> io::Result<()> {
        self.check()?;
        lock(&self.state).destination.as_mut().map_or(Ok(()), Write::flush)
    }

    fn write(&self, text: Text, mut destination: Destination) {
        let result = destination.write_all(&text.bytes[..text.length]);
        let mut state = lock(&self.state);
        match result {
            Ok(()) => state.destination = Some(destination),
            Err(error) => {
                state.error = Some(error);
                self.has_failed.store(true, Relaxed);
            }
        }
        state.spare_texts.push(text);
        self.unwritten.fetch_sub(1, Relaxed);
    }

    fn format(&self, piece: Piece, number: usize, mut text: Text) {
        let mut emptied = None;
        match piece {
            Piece::Rules(mut rules) => {
                let needed = (rules.len() + 1) * Line::BYTES_PER_WORD;
                if text.bytes.len() < needed {
                    text.bytes = vec![0; needed + needed / 4];
                }
                text.length = match self.format {
                    Format::Aspif => aspif::format_rules(&rules, &mut text.bytes),
                    _ => smodels::format_rules(&rules, &mut text.bytes),
                };
                rules.clear();
                emptied = Some(rules);
            }
            Piece::Print(print) => {
                text.bytes.clear();
                print(&mut text.bytes);
                text.length = text.bytes.len();
            }
        }
        let state = &mut *lock(&self.state);
        state.texts[number - state.passed] = Some(text);
        state.spare_rules.extend(emptied);
    }
}

impl Chore for Queue {
    fn step(&self) -> bool {
        let mut state = lock(&self.state);
        if state.texts.front().is_some_and(Option::is_some)
            && let Some(destination) = state.destination.take()
        {
            let text = state.texts.pop_front().flatten().unwrap_or_default();
            state.passed += 1;
            drop(state);
            self.write(text, destination);
        } else if state.texts.len() < MOST_TEXTS
            && let Some(piece) = state.waiting.pop_front()
        {
            let (number, text) = (state.passed + state.texts.len(), state.spare_texts.pop().unwrap_or_default());
            state.texts.push_back(None);
            drop(state);
            self.format(piece, number, text);
        } else {
            return false;
        }
        crew::ring();
        true
    }
}
