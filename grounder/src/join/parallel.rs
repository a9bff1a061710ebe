//! Shares one join between threads.
//!
//! The candidates of one level are cut into chunks, which the threads claim in turn. The calling thread takes the
//! batches in the order of their chunks, so it sees just what a single thread would have found. While it has
//! nothing to take, it joins too.

use super::{Batch, Input, Machine, Stop};
use crate::tuning::TUNING;
use crate::values::{Evaluator, Terms};
use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{Sender, channel};

/// How far a thread may run ahead, in batches.
const BATCHES: usize = 24;
const CHUNKS_PER_THREAD: u64 = 128;

/// What follows a batch in its chunk.
enum Sequel {
    More,
    End,
    /// The join needs a new term, or has overflowed. Only the calling thread can go on with it.
    Stuck(Machine),
}

struct Piece {
    chunk: u64,
    batch: Batch,
    sequel: Sequel,
    /// The helper that the batch goes back to.
    helper: Option<usize>,
}

struct Job<'a> {
    input: Input<'a>,
    terms: &'a Terms,
    start: &'a Machine,
    candidates: Range<u64>,
    chunk_size: u64,
    next_chunk: AtomicU64,
}

impl Job<'_> {
    fn chunks(&self) -> u64 {
        (self.candidates.end - self.candidates.start).div_ceil(self.chunk_size)
    }

    /// Fills a batch from the chunk at hand, or from a new one. None if no chunk is left.
    fn work(&self, at_hand: &mut Option<(u64, Machine)>, mut batch: Batch, helper: Option<usize>) -> Option<Piece> {
        let (chunk, mut machine) = at_hand.take().or_else(|| {
            let chunk = Some(self.next_chunk.fetch_add(1, Ordering::Relaxed)).filter(|&chunk| chunk < self.chunks())?;
            let first = self.candidates.start + chunk * self.chunk_size;
            Some((chunk, self.start.limited_to(first..self.candidates.end.min(first.saturating_add(self.chunk_size)))))
        })?;
        let sequel =
            match machine.run(self.input, &mut Evaluator::frozen(self.terms), &mut batch, 4 * TUNING.batch_words) {
                Ok(Stop::Done) => Sequel::End,
                Err(_) => Sequel::Stuck(machine),
                Ok(Stop::Paused) => {
                    *at_hand = Some((chunk, machine));
                    Sequel::More
                }
            };
        Some(Piece { chunk, batch, sequel, helper })
    }
}

/// Gives `take` each batch in order, and with it a machine that it must run to its end, if one got stuck.
/// `start` and `candidates` come from [`Machine::split`].
pub fn share<E>(
    input: Input,
    terms: &Terms,
    (start, candidates): (&Machine, Range<u64>),
    threads: usize,
    mut take: impl FnMut(&mut Batch, Option<Machine>) -> Result<(), E>,
) -> Result<(), E> {
    let chunks =
        (input.plan.cost / TUNING.cost_of_chunk).clamp(2.0, (CHUNKS_PER_THREAD * threads as u64) as f64) as u64;
    let chunk_size = (candidates.end - candidates.start).div_ceil(chunks);
    let job = &Job { input, terms, start, candidates, chunk_size, next_chunk: AtomicU64::new(0) };
    std::thread::scope(|scope| {
        let (outbox, inbox) = channel();
        let spawn = |helper| {
            let (outbox, (returns, free)) = (outbox.clone(), channel());
            scope.spawn(move || {
                let mut at_hand = None;
                let mut batches = std::iter::repeat_with(Batch::default).take(BATCHES).chain(free);
                batches.try_for_each(|batch| outbox.send(job.work(&mut at_hand, batch, Some(helper))?).ok())
            });
            returns
        };
        let helpers: Vec<Sender<Batch>> = (0..threads.min(job.chunks() as usize) - 1).map(spawn).collect();
        drop(outbox);
        let mut own_batches: Vec<_> = std::iter::repeat_with(Batch::default).take(BATCHES).collect();
        let (mut waiting, mut at_hand, mut current) = (BTreeMap::<u64, VecDeque<Piece>>::new(), None, 0);
        while current < job.chunks() {
            let Some(mut piece) = waiting.get_mut(&current).and_then(VecDeque::pop_front) else {
                let own = || job.work(&mut at_hand, own_batches.pop()?, None);
                let piece = inbox.try_recv().ok().or_else(own).or_else(|| inbox.recv().ok());
                let piece = piece.expect("a chunk that is not done belongs to a helper that is running");
                waiting.entry(piece.chunk).or_default().push_back(piece);
                continue;
            };
            if !matches!(piece.sequel, Sequel::More) {
                waiting.remove(&current);
                current += 1;
            }
            take(&mut piece.batch, if let Sequel::Stuck(machine) = piece.sequel { Some(machine) } else { None })?;
            match piece.helper {
                // A helper that has ended needs no batch.
                Some(helper) => _ = helpers[helper].send(piece.batch),
                None => own_batches.push(piece.batch),
            }
        }
        Ok(())
    })
}
