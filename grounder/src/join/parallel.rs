//! Shares one join between threads.
//!
//! What is left of the join is a list of *chunks*. A thread takes the first that is idle, splits off what lies
//! beyond about one batch, and fills a batch. The main thread takes the batches in the order of their chunks, so
//! it sees just the matches that it would have found alone.

use super::{Batch, Input, Machine, Stop};
use crate::compile::AtomPattern;
use crate::crew::{self, Chore, lock};
use crate::plan::Plan;
use crate::store::Relation;
use crate::tuning::{Budget, TUNING};
use crate::values::{Evaluator, Terms};
use std::collections::VecDeque;
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError, RwLock};

/// How far the threads may run ahead of the main one.
const MOST_BATCHES: usize = 32;

/// With this many batches ahead, the main thread is the slower one, so the others seek its heads for it.
const BACKLOG: usize = 4;

/// What a shared join reads: the database as it was when the sharing began.
pub struct Loan {
    pub plan: Arc<Plan>,
    /// Blank, but for those that the plan reads.
    pub relations: Vec<Relation>,
    pub ranges: Vec<Range<u32>>,
    pub terms: Terms,
    /// What the main thread will seek for each match.
    pub heads: Vec<AtomPattern>,
}

impl Loan {
    fn input(&self) -> Input<'_> {
        Input { plan: &self.plan, relations: &self.relations, ranges: &self.ranges }
    }
}

enum State {
    Idle(Machine),
    Running,
    /// It needs a new term, or has overflowed. Only the main thread can go on with it.
    Stuck(Machine),
    /// Its last jump went back to this level, which cancels the chunks that were split off deeper ones.
    Done(usize),
}

struct Chunk {
    number: u64,
    floor: usize,
    batches: VecDeque<Batch>,
    state: State,
}

#[derive(Default)]
struct Chunks {
    list: VecDeque<Chunk>,
    made: u64,
    /// Batches that are being filled or wait to be taken.
    ahead: usize,
    spare: Vec<Batch>,
    /// For each level, how many candidates make about one batch.
    strides: Vec<u64>,
    /// How many turns have begun.
    turns: usize,
    /// The turns before this one seek no heads, as few were found lately.
    next_seeking: usize,
}

/// One batch of work on a chunk.
struct Turn {
    chunk: u64,
    machine: Machine,
    batch: Batch,
    split_level: Option<usize>,
    budget: Budget,
    seeks: bool,
}

impl Chunks {
    fn insert(&mut self, at: usize, machine: Machine) {
        self.made += 1;
        let (number, floor) = (self.made, machine.floor);
        self.list.insert(at, Chunk { number, floor, batches: VecDeque::new(), state: State::Idle(machine) });
    }

    fn begin_turn(&mut self, plan: &Plan) -> Option<Turn> {
        let at = self.list.iter().position(|chunk| matches!(chunk.state, State::Idle(_)))?;
        let chunk = &mut self.list[at];
        let is_awaited = at == 0 && chunk.batches.is_empty();
        if self.ahead >= MOST_BATCHES && !is_awaited {
            return None;
        }
        let State::Idle(mut machine) = std::mem::replace(&mut chunk.state, State::Running) else { return None };
        let chunk = chunk.number;

        let split_level = machine.level_to_split(plan).filter(|&level| {
            machine.split_off(level, self.strides[level]).map(|rest| self.insert(at + 1, rest)).is_some()
        });
        self.ahead += 1;
        self.turns += 1;
        let (batch, budget) = (self.spare.pop().unwrap_or_default(), TUNING.shared_budget(self.turns));
        let seeks = self.ahead >= BACKLOG && self.turns >= self.next_seeking;
        Some(Turn { chunk, machine, batch, split_level, budget, seeks })
    }

    fn end_turn(&mut self, turn: Turn, stop: Option<Stop>) {
        if let Some(level) = turn.split_level.filter(|_| stop.is_some()) {
            let factor = (0.7 / turn.batch.share_of(turn.budget)).clamp(0.5, 8.0);
            let stride = self.strides[level] as f64 * if stop == Some(Stop::Done) { factor } else { 0.5 };
            self.strides[level] = stride.ceil() as u64;
        }
        let Some(chunk) = self.list.iter_mut().find(|chunk| chunk.number == turn.chunk) else {
            return self.ahead -= 1;
        };
        chunk.batches.push_back(turn.batch);
        chunk.state = match stop {
            Some(Stop::Done) => State::Done(turn.machine.lowest_retreat),
            Some(Stop::Paused) => State::Idle(turn.machine),
            None => State::Stuck(turn.machine),
        };
    }

    fn cancel_deeper_than(&mut self, level: usize) {
        while let Some(chunk) = self.list.pop_front_if(|chunk| chunk.floor > level) {
            self.ahead -= chunk.batches.len();
        }
    }

    /// None if the next thing is not ready.
    fn next(&mut self) -> Option<Next> {
        loop {
            let Some(first) = self.list.front_mut() else { return Some(Next::End) };
            if let Some(batch) = first.batches.pop_front() {
                self.ahead -= 1;
                return Some(Next::Batch(batch));
            }
            match self.list.pop_front_if(|first| matches!(first.state, State::Done(_) | State::Stuck(_)))?.state {
                State::Stuck(machine) => return Some(Next::Stuck(machine)),
                State::Done(level) => self.cancel_deeper_than(level),
                State::Idle(_) | State::Running => {}
            }
        }
    }
}

enum Next {
    Batch(Batch),
    Stuck(Machine),
    End,
}

/// What the main thread must take next.
pub enum Found<'a> {
    /// To be left empty.
    Batch(&'a mut Batch),
    /// To be run to its end, with an evaluator that can make terms.
    Stuck(&'a mut Machine, Input<'a>),
}

/// The chore of joining, which is idle between shared joins.
#[derive(Default)]
pub struct SharedJoin {
    loan: RwLock<Option<Loan>>,
    chunks: Mutex<Chunks>,
}

impl Chore for SharedJoin {
    fn step(&self) -> bool {
        let Ok(loan) = self.loan.try_read() else { return false };
        let Some(loan) = loan.as_ref() else { return false };
        let Some(mut turn) = lock(&self.chunks).begin_turn(&loan.plan) else { return false };
        if turn.split_level.is_some() {
            crew::ring();
        }
        let mut evaluator = Evaluator::frozen(&loan.terms);
        let stop = turn.machine.run(loan.input(), &mut evaluator, &mut turn.batch, turn.budget);
        let Batch { matches, hints, .. } = &mut turn.batch;
        let found = (turn.seeks && !loan.heads.is_empty())
            .then(|| hints.seek(&loan.heads, (matches, loan.plan.width), &loan.relations, &mut evaluator));
        let mut chunks = lock(&self.chunks);
        if found.is_some_and(|share| share < 0.25) {
            chunks.next_seeking = chunks.turns + MOST_BATCHES / 2;
        }
        chunks.end_turn(turn, stop.ok());
        drop(chunks);
        crew::ring();
        true
    }
}

impl SharedJoin {
    /// Gives `take` the batch at which a machine has paused, and then all else that it finds, in order. Returns the
    /// loan, which no other thread reads any more.
    pub fn run<E>(
        &self,
        loan: Loan,
        (batch, machine): (Batch, Machine),
        take: impl FnMut(Found) -> Result<(), E>,
    ) -> Result<Loan, E> {
        let mut chunks = lock(&self.chunks);
        chunks.strides = vec![1; loan.plan.levels.len()];
        (chunks.turns, chunks.next_seeking) = (0, 0);
        chunks.insert(0, machine);
        chunks.list[0].batches.push_back(batch);
        chunks.ahead += 1;
        drop(chunks);
        *self.loan.write().unwrap_or_else(PoisonError::into_inner) = Some(loan);
        crew::call();
        let result = self.take_all(take);
        let loan = self.loan.write().unwrap_or_else(PoisonError::into_inner).take();
        lock(&self.chunks).cancel_deeper_than(0);
        result.map(|()| loan.expect("only this thread takes the loan"))
    }

    fn take_all<E>(&self, mut take: impl FnMut(Found) -> Result<(), E>) -> Result<(), E> {
        let loan = self.loan.read().unwrap_or_else(PoisonError::into_inner);
        let input = loan.as_ref().expect("only this thread takes the loan").input();
        loop {
            match crew::work_until(|| lock(&self.chunks).next()) {
                Next::End => return Ok(()),
                Next::Batch(mut batch) => {
                    crew::call();
                    take(Found::Batch(&mut batch))?;
                    let spare = &mut lock(&self.chunks).spare;
                    spare.extend((spare.len() < MOST_BATCHES).then_some(batch));
                }
                Next::Stuck(mut machine) => {
                    take(Found::Stuck(&mut machine, input))?;
                    lock(&self.chunks).cancel_deeper_than(machine.lowest_retreat);
                }
            }
        }
    }
}
