//! The main thread's end of the output queue.

use super::queue::{Piece, Queue};
use super::rules::Rules;
use crate::crew;
use std::io;
use std::sync::Arc;

const MOST_UNWRITTEN: usize = 16;

pub struct Sink {
    queue: Arc<Queue>,
    /// It follows all that was sent so far.
    pub text: Vec<u8>,
    pieces: u64,
}

impl Sink {
    pub fn new(queue: Arc<Queue>) -> Self {
        Sink { queue, text: Vec::new(), pieces: 0 }
    }

    fn send(&mut self, piece: Piece) {
        self.queue.push(piece);
        self.pieces += 1;
        // A small program is over before a helper would have started.
        let is_shared = crew::has_helpers() && self.pieces > 3;
        if is_shared {
            crew::call();
        }
        self.wait_for_at_most(if is_shared { MOST_UNWRITTEN } else { 0 });
    }

    fn wait_for_at_most(&self, pieces: usize) {
        crew::work_until(|| self.queue.has_at_most(pieces).then_some(()));
    }

    fn send_text(&mut self) {
        if !self.text.is_empty() {
            let text = std::mem::take(&mut self.text);
            self.send(Piece::Print(Box::new(move |room| *room = text)));
        }
    }

    /// Leaves an empty buffer in place of the rules.
    pub fn send_rules(&mut self, rules: &mut Rules) {
        self.send_text();
        self.send(Piece::Rules(std::mem::take(rules)));
        *rules = self.queue.spare_rules();
    }

    /// Adds text that some thread will print later.
    pub fn defer(&mut self, print: impl FnOnce(&mut Vec<u8>) + Send + 'static) -> io::Result<()> {
        self.send_text();
        self.send(Piece::Print(Box::new(print)));
        self.check()
    }

    /// Passes the text on if there is enough of it.
    #[inline]
    pub fn relieve(&mut self) -> io::Result<()> {
        if self.text.len() >= 1 << 16 {
            self.send_text();
        }
        self.check()
    }

    /// Fails if a write has, which stops all further writing.
    #[inline]
    pub fn check(&self) -> io::Result<()> {
        self.queue.check()
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.send_text();
        self.wait_for_at_most(0);
        self.queue.flush()
    }
}
