//! Runs a plan and collects its matches. It only reads relations, so it can stop anywhere and go on later.

mod cursor;
mod filter;
mod hints;
mod padded;
mod parallel;
mod split;
mod sweep;

pub use hints::Hints;
pub use parallel::{Found, Loan, SharedJoin};

use crate::literal::Lit;
use crate::plan::{Plan, RowSource, Source};
use crate::store::Relation;
use crate::tuning::Budget;
use crate::values::{Evaluator, Fault, Value};
use cursor::Cursor;
use padded::Padded;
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
    pub hints: Hints,
    pub tried: u64,
    /// The operations that were undefined, each once.
    pub undefined: Vec<Span>,
}

impl Batch {
    pub fn clear(&mut self) {
        self.matches.clear();
        self.hints.clear();
        self.undefined.clear();
        self.tried = 0;
    }

    #[inline(always)]
    fn fills(&self, budget: Budget) -> bool {
        self.matches.len() >= budget.words || self.tried >= budget.tries
    }

    fn share_of(&self, budget: Budget) -> f64 {
        (self.matches.len() as f64 / budget.words as f64).max(self.tried as f64 / budget.tries as f64)
    }

    /// Replaces rows by their literals, for the relations that are complete or for the others. The first is part of
    /// the join. The second must wait until the matches are used, as an atom may become a fact before.
    pub fn fetch_literals(&mut self, plan: &Plan, relations: &[Relation], complete: bool) {
        for fetch in plan.fetches.iter().filter(|fetch| relations[fetch.relation].complete == complete) {
            let (literals, register) = (relations[fetch.relation].literals(), fetch.register);
            let places = self.matches.chunks_exact_mut(plan.width).map(|found| &mut found[register]);
            let literal = |row: Value| literals.get(row.word() as usize).copied().unwrap_or(Lit::TRUE);
            if fetch.negated {
                // A negated atom is no fact, so here `TRUE` means that it is absent.
                let negation = |atom: Lit| if atom == Lit::TRUE { atom } else { !atom };
                places.for_each(|place| *place = Value::from_word(negation(literal(*place)).word()));
            } else {
                places.for_each(|place| *place = Value::from_word(literal(*place).word()));
            }
        }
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
    registers: Padded<Value>,
    cursors: Padded<Cursor>,
    depth: usize,
    /// The join is done when it would go back past this level.
    floor: usize,
    /// The cursor at `depth` is yet to be opened.
    entering: bool,
    /// Since the last split, the lowest level that a loop has jumped back to because no candidate passed.
    lowest_retreat: usize,
    scratch: Padded<Value>,
}

/// How a level's loop ended.
enum Outcome {
    Passed,
    Exhausted,
    Paused,
}

impl Machine {
    pub fn start(&mut self, plan: &Plan) {
        self.cursors.first(plan.levels.len());
        (self.depth, self.floor, self.entering) = (0, 1, true);
    }

    /// Fills an empty batch up to about the budget. After [`Fault::Frozen`] the batch is good, and the join can
    /// go on with an evaluator that is not frozen.
    pub fn run(
        &mut self,
        input: Input,
        evaluator: &mut Evaluator,
        batch: &mut Batch,
        budget: Budget,
    ) -> Result<Stop, Fault> {
        let stop = self.search(input, evaluator, batch, budget);
        batch.fetch_literals(input.plan, input.relations, true);
        stop
    }

    #[inline(always)]
    fn enter(&mut self, input: Input, evaluator: &mut Evaluator, batch: &mut Batch) -> Result<(), Fault> {
        let registers = self.registers.first(input.plan.registers);
        let opened =
            Cursor::open(&input.plan.levels[self.depth].source, input, registers, evaluator, &mut self.scratch);
        self.cursors[self.depth] = filter::unless_undefined(opened, evaluator, batch)?.unwrap_or_default();
        self.entering = false;
        Ok(())
    }

    fn search(
        &mut self,
        input: Input,
        evaluator: &mut Evaluator,
        batch: &mut Batch,
        budget: Budget,
    ) -> Result<Stop, Fault> {
        let plan = input.plan;
        loop {
            let level = &plan.levels[self.depth];
            if self.entering {
                self.enter(input, evaluator, batch)?;
            }
            let back_to = match self.advance(input, evaluator, batch, budget)? {
                Outcome::Paused => return Ok(Stop::Paused),
                Outcome::Passed if self.depth + 1 < plan.levels.len() => {
                    self.depth += 1;
                    self.entering = true;
                    continue;
                }
                Outcome::Passed => plan.resume,
                Outcome::Exhausted if self.cursors[self.depth].passed => self.depth.saturating_sub(1),
                Outcome::Exhausted => {
                    self.lowest_retreat = self.lowest_retreat.min(level.retreat);
                    level.retreat
                }
            };
            if back_to < self.floor {
                return Ok(Stop::Done);
            }
            self.depth = back_to;
            if batch.fills(budget) {
                return Ok(Stop::Paused);
            }
        }
    }

    #[inline(always)]
    fn advance(
        &mut self,
        input: Input,
        evaluator: &mut Evaluator,
        batch: &mut Batch,
        budget: Budget,
    ) -> Result<Outcome, Fault> {
        match &input.plan.levels[self.depth].source {
            Source::Start => self.try_candidates(input, evaluator, batch, budget, |_, _, _| Ok(true)),
            Source::Integers { variable, .. } => {
                let first = self.cursors[self.depth].base;
                self.try_candidates(input, evaluator, batch, budget, |at, registers, evaluator| {
                    registers[*variable] = evaluator.number(first.wrapping_add(at as i64))?;
                    Ok(true)
                })
            }
            Source::Rows(source) => {
                let (relation, cursor) = (&input.relations[source.relation], &self.cursors[self.depth]);
                let pool = source.probe.as_ref().filter(|_| cursor.in_pool);
                let pool = pool.map(|probe| &relation.indexes[probe.index].pool[..]);
                let is_long = cursor.end.saturating_sub(cursor.next) >= input.plan.least_to_sweep;
                if is_long && self.depth + 1 == input.plan.levels.len() {
                    return Ok(self.sweep(source, pool, (&input, evaluator.terms()), batch, budget));
                }
                match pool {
                    Some(pool) => self.try_candidates(input, evaluator, batch, budget, |at, registers, _| {
                        Ok(load_row(source, relation, pool[at as usize], registers))
                    }),
                    None => self.try_candidates(input, evaluator, batch, budget, |at, registers, _| {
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
        input: Input,
        evaluator: &mut Evaluator,
        batch: &mut Batch,
        budget: Budget,
        load: impl Fn(u64, &mut [Value], &mut Evaluator) -> Result<bool, Fault>,
    ) -> Result<Outcome, Fault> {
        let (plan, registers) = (input.plan, self.registers.first(input.plan.registers));
        let (level, cursor) = (&plan.levels[self.depth], &mut self.cursors[self.depth]);
        let is_last = self.depth + 1 == plan.levels.len();
        let (first, pause) = (cursor.next, cursor.end.min(cursor.next.saturating_add(budget.tries)));
        let mut outcome = if pause < cursor.end { Outcome::Paused } else { Outcome::Exhausted };
        while cursor.next < pause {
            let passes = load(cursor.next, registers, evaluator)?
                && filter::passes(&level.tests, registers, input, evaluator, batch, &mut self.scratch)?;
            if passes && is_last && filter::passes(&plan.finish, registers, input, evaluator, batch, &mut self.scratch)?
            {
                batch.matches.extend(plan.kept.iter().map(|&register| registers[register]));
            }
            cursor.next += 1;
            if !passes {
                continue;
            }
            cursor.passed = true;
            if !is_last || level.once || batch.matches.len() >= budget.words {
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
