//! Runs a plan and collects its matches. It only reads relations, so it can stop anywhere and go on later.

mod cursor;
mod filter;
mod parallel;

pub use parallel::share;

use crate::literal::Lit;
use crate::plan::{Plan, RowSource, Source};
use crate::store::Relation;
use crate::values::{Evaluator, Fault, Value};
use cursor::Cursor;
use std::ops::Range;
use syntax::span::Span;

/// What a join reads.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub plan: &'a Plan,
    pub relations: &'a [Relation],
    /// For each goal, the rows that it may match.
    pub ranges: &'a [Range<u32>],
}

/// What a stretch of a join has found.
#[derive(Default)]
pub struct Batch {
    /// [`Plan::width`] values for each match.
    pub matches: Vec<Value>,
    pub tried: u64,
    /// The operations that were undefined, each once.
    pub undefined: Vec<Span>,
}

impl Batch {
    pub fn clear(&mut self) {
        self.matches.clear();
        self.undefined.clear();
        self.tried = 0;
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    Done,
    /// The batch is large enough; there is more to come.
    Paused,
}

#[derive(Clone, Default)]
pub struct Machine {
    registers: Vec<Value>,
    cursors: Vec<Cursor>,
    depth: usize,
    /// The join is done when it would go back past this level.
    floor: usize,
    /// The cursor at `depth` is yet to be opened.
    entering: bool,
    scratch: Vec<Value>,
}

/// How a level's loop ended.
enum Outcome {
    Passed,
    Exhausted,
    Paused,
}

/// Most candidates between two pauses, so that a search without matches still shows progress.
const MOST_TRIES: u64 = 1 << 22;

/// Matches are copied in blocks of this many registers, which takes no call to `memcpy`.
const BLOCK: usize = 8;

impl Machine {
    pub fn start(&mut self, plan: &Plan) {
        self.registers.resize(plan.registers.next_multiple_of(BLOCK), Value::default());
        self.cursors.resize(plan.levels.len(), Cursor::default());
        (self.depth, self.floor, self.entering) = (0, 1, true);
    }

    /// Starts, and goes down to the first level with several candidates. Returns those, if each can be followed
    /// without regard to the others.
    pub fn split(&mut self, input: Input, evaluator: &mut Evaluator) -> Option<Range<u64>> {
        self.start(input.plan);
        let mut batch = Batch::default();
        loop {
            self.enter(input, evaluator, &mut batch).ok()?;
            let mut cursor = self.cursors[self.depth];
            if cursor.end - cursor.next > 1 {
                self.floor = self.depth;
                let is_independent = !input.plan.levels[self.depth].once && input.plan.resume >= self.depth;
                return is_independent.then_some(cursor.next..cursor.end);
            }
            let is_last = self.depth + 1 == input.plan.levels.len();
            if is_last || !matches!(self.advance(&mut cursor, input, evaluator, &mut batch, 1), Ok(Outcome::Passed)) {
                return None;
            }
            self.depth += 1;
        }
    }

    /// A copy of a split machine, for some of its candidates.
    fn limited_to(&self, candidates: Range<u64>) -> Machine {
        let mut machine = self.clone();
        (machine.cursors[self.depth].next, machine.cursors[self.depth].end) = (candidates.start, candidates.end);
        machine
    }

    /// Fills an empty batch with about `room` values. After [`Fault::Frozen`] the batch is good, and the join can
    /// go on with an evaluator that is not frozen.
    pub fn run(
        &mut self,
        input: Input,
        evaluator: &mut Evaluator,
        batch: &mut Batch,
        room: usize,
    ) -> Result<Stop, Fault> {
        let stop = self.search(input, evaluator, batch, room);
        for fetch in &input.plan.fetches {
            let literals = input.relations[fetch.relation].literals();
            for found in batch.matches.chunks_exact_mut(input.plan.width) {
                let literal = literals.get(found[fetch.register].word() as usize).copied().unwrap_or(Lit::TRUE);
                // A negated atom is no fact, so here `TRUE` means that it is absent.
                let is_flipped = fetch.negated && literal != Lit::TRUE;
                found[fetch.register] = Value::from_word(if is_flipped { !literal } else { literal }.word());
            }
        }
        stop
    }

    #[inline(always)]
    fn enter(&mut self, input: Input, evaluator: &mut Evaluator, batch: &mut Batch) -> Result<(), Fault> {
        let opened =
            Cursor::open(&input.plan.levels[self.depth].source, input, &self.registers, evaluator, &mut self.scratch);
        self.cursors[self.depth] = filter::unless_undefined(opened, evaluator, batch)?.unwrap_or_default();
        self.entering = false;
        Ok(())
    }

    fn search(
        &mut self,
        input: Input,
        evaluator: &mut Evaluator,
        batch: &mut Batch,
        room: usize,
    ) -> Result<Stop, Fault> {
        let plan = input.plan;
        loop {
            let level = &plan.levels[self.depth];
            if self.entering {
                self.enter(input, evaluator, batch)?;
            }
            let mut cursor = self.cursors[self.depth];
            let outcome = self.advance(&mut cursor, input, evaluator, batch, room);
            self.cursors[self.depth] = cursor;
            let back_to = match outcome? {
                Outcome::Paused => return Ok(Stop::Paused),
                Outcome::Passed if self.depth + 1 < plan.levels.len() => {
                    self.depth += 1;
                    self.entering = true;
                    continue;
                }
                Outcome::Passed => plan.resume,
                Outcome::Exhausted if cursor.passed => self.depth.saturating_sub(1),
                Outcome::Exhausted => level.retreat,
            };
            if back_to < self.floor {
                return Ok(Stop::Done);
            }
            self.depth = back_to;
            if batch.matches.len() >= room || batch.tried >= MOST_TRIES {
                return Ok(Stop::Paused);
            }
        }
    }

    #[inline(always)]
    fn advance(
        &mut self,
        cursor: &mut Cursor,
        input: Input,
        evaluator: &mut Evaluator,
        batch: &mut Batch,
        room: usize,
    ) -> Result<Outcome, Fault> {
        match &input.plan.levels[self.depth].source {
            Source::Start => self.try_candidates(cursor, input, evaluator, batch, room, |_, _, _| Ok(true)),
            Source::Integers { variable, .. } => {
                let first = cursor.base;
                self.try_candidates(cursor, input, evaluator, batch, room, |at, registers, evaluator| {
                    registers[*variable] = evaluator.number(first.wrapping_add(at as i64))?;
                    Ok(true)
                })
            }
            Source::Rows(source) => {
                let relation = &input.relations[source.relation];
                match source.probe.as_ref().filter(|_| cursor.in_pool) {
                    Some(probe) => {
                        let pool = &relation.indexes[probe.index].pool[..];
                        self.try_candidates(cursor, input, evaluator, batch, room, |at, registers, _| {
                            Ok(load_row(source, relation, pool[at as usize], registers))
                        })
                    }
                    None => self.try_candidates(cursor, input, evaluator, batch, room, |at, registers, _| {
                        Ok(load_row(source, relation, at as u32, registers))
                    }),
                }
            }
        }
    }

    /// The inner loop. The last level stays in it from match to match. A fault leaves the cursor on its candidate.
    #[inline(always)]
    fn try_candidates(
        &mut self,
        cursor: &mut Cursor,
        input: Input,
        evaluator: &mut Evaluator,
        batch: &mut Batch,
        room: usize,
        load: impl Fn(u64, &mut [Value], &mut Evaluator) -> Result<bool, Fault>,
    ) -> Result<Outcome, Fault> {
        let (plan, registers) = (input.plan, &mut self.registers[..]);
        let level = &plan.levels[self.depth];
        let is_last = self.depth + 1 == plan.levels.len();
        let (first, pause) = (cursor.next, cursor.end.min(cursor.next.saturating_add(MOST_TRIES)));
        let mut outcome = if pause < cursor.end { Outcome::Paused } else { Outcome::Exhausted };
        while cursor.next < pause {
            let passes = load(cursor.next, registers, evaluator)?
                && filter::passes(&level.tests, registers, input, evaluator, batch, &mut self.scratch)?;
            if passes && is_last && filter::passes(&plan.finish, registers, input, evaluator, batch, &mut self.scratch)?
            {
                let end = batch.matches.len() + plan.width;
                for block in &registers.as_chunks::<BLOCK>().0[..plan.width.div_ceil(BLOCK)] {
                    batch.matches.extend_from_slice(block);
                }
                batch.matches.truncate(end);
            }
            cursor.next += 1;
            if !passes {
                continue;
            }
            cursor.passed = true;
            if !is_last || level.once || batch.matches.len() >= room {
                outcome = Outcome::Passed;
                break;
            }
        }
        batch.tried += cursor.next - first;
        if level.once && cursor.passed {
            cursor.end = cursor.next;
        }
        Ok(outcome)
    }
}

#[inline(always)]
fn load_row(source: &RowSource, relation: &Relation, number: u32, registers: &mut [Value]) -> bool {
    let row = relation.rows.row(number);
    registers[source.row] = Value::from_word(number);
    for &(column, register) in &source.binds {
        registers[register] = row[column];
    }
    source.checks.iter().all(|&(column, register)| registers[register] == row[column])
        && source.constants.iter().all(|&(column, value)| value == row[column])
}
