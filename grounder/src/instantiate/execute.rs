//! Runs a plan, and hands its matches over batch by batch. One that is not over at once is shared with the crew.

use super::Instantiator;
use crate::compile::AtomPattern;
use crate::crew;
use crate::engine::{Failure, Notice};
use crate::join::{Batch, Found, Input, Loan, Machine, Stop};
use crate::plan::Plan;
use crate::store::Relation;
use crate::tuning::{Budget, TUNING};
use crate::values::{Evaluator, Value};
use std::ops::Range;
use std::sync::Arc;

/// Takes a plan's matches, [`Plan::width`] values each. It may add rows and terms, but must not run a join.
pub type Consumer<'c, 'a> = dyn FnMut(&mut Instantiator<'a>, &Plan, &[Value]) -> Result<(), Failure> + 'c;

impl<'a> Instantiator<'a> {
    /// The consumer may find hints for `heads` in the scratch space.
    pub(super) fn execute(
        &mut self,
        plan: &Arc<Plan>,
        ranges: &[Range<u32>],
        heads: &[AtomPattern],
        consume: &mut Consumer<'_, 'a>,
    ) -> Result<(), Failure> {
        let (mut machine, mut batch) = (std::mem::take(&mut self.machine), std::mem::take(&mut self.batch));
        machine.start(plan);
        let budget = if crew::has_helpers() { TUNING.first_batch } else { TUNING.batch };
        loop {
            let stop = self.fill(&mut machine, &mut batch, (plan, ranges), None, budget)?;
            if stop == Stop::Paused && crew::has_helpers() {
                self.share(std::mem::take(&mut machine), &mut batch, (plan, ranges), heads, consume)?;
                break;
            }
            self.hand_over(plan, &mut batch, consume)?;
            if stop == Stop::Done {
                break;
            }
        }
        (self.machine, self.batch) = (machine, batch);
        Ok(())
    }

    /// `batch` has the matches that come before those of `machine`.
    fn share(
        &mut self,
        machine: Machine,
        batch: &mut Batch,
        (plan, ranges): (&Arc<Plan>, &[Range<u32>]),
        heads: &[AtomPattern],
        consume: &mut Consumer<'_, 'a>,
    ) -> Result<(), Failure> {
        let (shared, mut read) = (self.shared, plan.relations());
        let has_table = |head: &AtomPattern| self.database.relations[head.relation].rows.has_table();
        let heads = if heads.iter().any(has_table) { heads.to_vec() } else { Vec::new() };
        read.extend(heads.iter().map(|head| (head.relation, true)));
        let mut relations = std::mem::take(&mut self.blanks);
        relations.resize_with(self.database.relations.len(), Relation::blank);
        for (&id, &is_searched) in &read {
            relations[id] = self.database.relations[id].lend(is_searched);
        }
        let loan =
            Loan { plan: plan.clone(), relations, ranges: ranges.to_vec(), terms: self.database.terms.clone(), heads };
        let mut loan = shared.run(loan, (std::mem::take(batch), machine), |found| match found {
            Found::Batch(batch) => self.hand_over(plan, batch, consume),
            Found::Stuck(machine, input) => loop {
                let stop = self.fill(machine, batch, (plan, ranges), Some(input.relations), TUNING.batch)?;
                self.hand_over(plan, batch, consume)?;
                if stop == Stop::Done {
                    return Ok(());
                }
            },
        })?;
        for &id in read.keys() {
            self.database.relations[id].take_back(std::mem::replace(&mut loan.relations[id], Relation::blank()));
        }
        self.blanks = loan.relations;
        Ok(())
    }

    #[inline]
    fn fill(
        &mut self,
        machine: &mut Machine,
        batch: &mut Batch,
        (plan, ranges): (&Plan, &[Range<u32>]),
        lent: Option<&[Relation]>,
        budget: Budget,
    ) -> Result<Stop, Failure> {
        let input = Input { plan, relations: lent.unwrap_or(&self.database.relations), ranges };
        let mut evaluator = Evaluator::new(&mut self.database.terms);
        machine.run(input, &mut evaluator, batch, budget).map_err(|_| Failure::Overflow(evaluator.place))
    }

    fn hand_over(&mut self, plan: &Plan, batch: &mut Batch, consume: &mut Consumer<'_, 'a>) -> Result<(), Failure> {
        batch.undefined.iter().for_each(|&place| self.ledger.notice(place, || Notice::UndefinedOperation(place)));
        self.ledger.tried += batch.tried;
        if !batch.matches.is_empty() {
            batch.fetch_literals(plan, &self.database.relations, false);
            std::mem::swap(&mut self.scratch.buffers.hints, &mut batch.hints);
            consume(self, plan, &batch.matches)?;
            self.promoted.clear();
        }
        batch.clear();
        self.ledger.report_progress(self.translator.output.rule_count);
        self.check_limits()
    }
}
