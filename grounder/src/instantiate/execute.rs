//! Runs a plan, on one thread or several, and hands its matches over batch by batch.

use super::Instantiator;
use crate::compile::Query;
use crate::engine::{Failure, Notice};
use crate::join::{Batch, Input, Machine, Stop, share};
use crate::plan::Plan;
use crate::store::{Relation, RelationId, Role};
use crate::tuning::TUNING;
use crate::values::{Evaluator, Terms, Value};
use std::ops::Range;

/// Takes a plan's matches, [`Plan::width`] values each.
pub type Consumer<'c, 'a> = dyn FnMut(&mut Instantiator<'a>, &Plan, &[Value]) -> Result<(), Failure> + 'c;

/// What helper threads read while the calling thread changes the database.
#[derive(Default)]
pub struct Loan {
    /// The relations of one join, swapped with blanks for its duration.
    relations: Vec<Relation>,
    /// A copy. Terms made during a join are in none of the relations that it reads.
    terms: Terms,
}

impl<'a> Instantiator<'a> {
    pub(super) fn execute(
        &mut self,
        plan: &Plan,
        ranges: &[Range<u32>],
        consume: &mut Consumer<'_, 'a>,
    ) -> Result<(), Failure> {
        let (mut machine, mut batch) = (std::mem::take(&mut self.machine), std::mem::take(&mut self.batch));
        machine.start(plan);
        self.drive(&mut machine, &mut batch, (plan, ranges), None, consume)?;
        (self.machine, self.batch) = (machine, batch);
        Ok(())
    }

    /// As `execute`, with threads where that pays. The consumer must not touch the relations that the plan reads.
    pub(super) fn execute_shared(
        &mut self,
        query: &Query,
        plan: &Plan,
        ranges: &[Range<u32>],
        consume: &mut Consumer<'_, 'a>,
    ) -> Result<(), Failure> {
        let to_copy = if self.loan.terms.size() == self.database.terms.size() { 0 } else { self.database.terms.size() };
        if self.settings.threads == 1 || plan.cost < TUNING.cost_of_chunk * (8.0 + to_copy as f64 / 4e4) {
            return self.execute(plan, ranges, consume);
        }
        let mut start = Machine::default();
        let input = Input { plan, relations: &self.database.relations, ranges };
        let Some(candidates) = start.split(input, &mut Evaluator::frozen(&self.database.terms)) else {
            return self.execute(plan, ranges, consume);
        };
        let mut loan = std::mem::take(&mut self.loan);
        if to_copy > 0 {
            loan.terms = self.database.terms.clone();
        }
        loan.relations.resize_with(self.database.relations.len(), || Relation::new(Role::Internal, 0));
        let joined = query.relations().filter(|&(id, positive)| positive || self.database.relations[id].complete);
        let mut read: Vec<RelationId> = joined.map(|(id, _)| id).collect();
        read.sort_unstable();
        read.dedup();
        read.iter().for_each(|&id| std::mem::swap(&mut loan.relations[id], &mut self.database.relations[id]));
        let input = Input { plan, relations: &loan.relations, ranges };
        share(input, &loan.terms, (&start, candidates), self.settings.threads, |batch, stuck| {
            self.hand_over(plan, batch, consume)?;
            stuck.map_or(Ok(()), |mut machine| {
                self.drive(&mut machine, batch, (plan, ranges), Some(input.relations), consume)
            })
        })?;
        read.iter().for_each(|&id| std::mem::swap(&mut loan.relations[id], &mut self.database.relations[id]));
        self.loan = loan;
        Ok(())
    }

    #[inline]
    fn drive(
        &mut self,
        machine: &mut Machine,
        batch: &mut Batch,
        (plan, ranges): (&Plan, &[Range<u32>]),
        lent: Option<&[Relation]>,
        consume: &mut Consumer<'_, 'a>,
    ) -> Result<(), Failure> {
        loop {
            let input = Input { plan, relations: lent.unwrap_or(&self.database.relations), ranges };
            let mut evaluator = Evaluator::new(&mut self.database.terms);
            let stop = machine
                .run(input, &mut evaluator, batch, TUNING.batch_words)
                .map_err(|_| Failure::Overflow(evaluator.place))?;
            self.hand_over(plan, batch, consume)?;
            if stop == Stop::Done {
                return Ok(());
            }
        }
    }

    fn hand_over(&mut self, plan: &Plan, batch: &mut Batch, consume: &mut Consumer<'_, 'a>) -> Result<(), Failure> {
        batch.undefined.iter().for_each(|&place| self.ledger.notice(place, || Notice::UndefinedOperation(place)));
        self.ledger.tried += batch.tried;
        if !batch.matches.is_empty() {
            consume(self, plan, &batch.matches)?;
        }
        batch.clear();
        self.ledger.report_progress(self.translator.output.rule_count);
        self.check_limits()
    }
}
