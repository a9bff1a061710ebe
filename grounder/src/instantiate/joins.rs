//! Runs queries: plans them, plans again as relations grow, and hands each match over exactly once.

use super::Instantiator;
use super::execute::Consumer;
use crate::compile::{AtomPattern, Goal, Query};
use crate::engine::Failure;
use crate::plan::{self, Plan, Situation, Source};
use crate::store::Database;
use crate::values::{Evaluator, Expression};
use std::ops::Range;
use std::sync::Arc;

pub struct Join {
    pub query: Query,
    /// For each goal, the rows that it may match in the run at hand.
    pub ranges: Vec<Range<u32>>,
    plans: Vec<KeptPlan>,
    /// The positive goals whose relations may grow, and how many rows of each have been dealt with.
    growing: Vec<(usize, u32)>,
    /// The goals without variables that have not been seen to hold yet.
    awaited: Vec<usize>,
    has_run: bool,
    /// These two are as in [`Situation`].
    pub tags: bool,
    pub distinct_goals: Vec<usize>,
    /// The atoms that the consumer seeks for each match.
    pub heads: Vec<AtomPattern>,
}

struct KeptPlan {
    /// The goal limited to new rows, and about how many those were.
    occasion: Option<(usize, u32)>,
    /// For each positive atom, its relation's size and whether it had only facts.
    sizes: Vec<(u32, bool)>,
    plan: Arc<Plan>,
}

impl Join {
    pub fn new(query: Query, database: &Database) -> Join {
        let (mut growing, mut awaited) = (Vec::new(), Vec::new());
        for (number, goal) in query.goals.iter().enumerate() {
            match goal.as_positive().filter(|atom| !database.relations[atom.relation].complete) {
                Some(atom) if atom.arguments.iter().all(|argument| matches!(argument, Expression::Constant(_))) => {
                    awaited.push(number)
                }
                Some(_) => growing.push((number, 0)),
                None => {}
            }
        }

        Join {
            ranges: vec![0..0; query.goals.len()],
            query,
            plans: vec![],
            growing,
            awaited,
            has_run: false,
            tags: false,
            distinct_goals: vec![],
            heads: vec![],
        }
    }

    pub fn allow_all_rows(&mut self, database: &Database) {
        for (range, goal) in self.ranges.iter_mut().zip(&self.query.goals) {
            if let Goal::Atom { atom, .. } = goal {
                *range = 0..database.relations[atom.relation].len();
            }
        }
    }

    pub fn plan(&self, number: usize) -> &Arc<Plan> {
        &self.plans[number].plan
    }

    /// A rule with many ground atoms is woken once for each, so this must not look at them all each time.
    fn still_awaits(&mut self, database: &mut Database) -> bool {
        let mut row = Vec::new();
        while let Some(atom) = self.awaited.last().and_then(|&goal| self.query.goals[goal].as_positive()) {
            database.terms.build_all(&atom.arguments, &[], &mut row);
            if database.relations[atom.relation].rows.seek(&row).is_none() {
                return true;
            }
            self.awaited.pop();
        }
        false
    }
}

impl<'a> Instantiator<'a> {
    /// Finds the matches that use some row added since the last call: all of them, the first time.
    pub(super) fn advance(&mut self, join: &mut Join, consume: &mut Consumer<'_, 'a>) -> Result<(), Failure> {
        if join.still_awaits(&mut self.database) {
            return Ok(());
        }
        join.allow_all_rows(&self.database);
        if !std::mem::replace(&mut join.has_run, true) {
            join.growing.iter_mut().for_each(|(goal, seen)| *seen = join.ranges[*goal].end);
            return self.run_join(join, None, consume);
        }
        // Each goal in turn takes the new rows; those before it take all, and those after it only the old.
        for (goal, seen) in &mut join.growing {
            *seen = std::mem::replace(&mut join.ranges[*goal].end, *seen);
        }
        for at in 0..join.growing.len() {
            let (goal, seen) = join.growing[at];
            join.ranges[goal] = join.ranges[goal].end..seen;
            if !join.ranges[goal].is_empty() {
                self.run_join(join, Some(goal), consume)?;
            }
            join.ranges[goal].start = 0;
        }
        Ok(())
    }

    fn run_join(
        &mut self,
        join: &mut Join,
        delta: Option<usize>,
        consume: &mut Consumer<'_, 'a>,
    ) -> Result<(), Failure> {
        match self.prepare(join, delta)? {
            Some(number) => self.execute(join.plan(number), &join.ranges, &join.heads, consume),
            None => Ok(()),
        }
    }

    /// A plan for the join's ranges, with its indexes filled. None if some range is empty.
    pub(super) fn prepare(&mut self, join: &mut Join, delta: Option<usize>) -> Result<Option<usize>, Failure> {
        let mut goals = join.query.goals.iter().zip(&join.ranges);
        if goals.any(|(goal, range)| range.is_empty() && goal.as_positive().is_some()) {
            return Ok(None);
        }
        let occasion = delta.map(|goal| (goal, join.ranges[goal].len().ilog2() / 2));
        let sizes = join.query.goals.iter().filter_map(Goal::as_positive).map(|atom| {
            let relation = &self.database.relations[atom.relation];
            (relation.len(), relation.has_only_facts())
        });
        let still_fits =
            |kept: &KeptPlan| sizes.clone().zip(&kept.sizes).all(|(now, then)| now.0 / 3 <= then.0 && now.1 == then.1);
        let mut number = join.plans.iter().position(|kept| kept.occasion == occasion).unwrap_or(join.plans.len());
        if !join.plans.get(number).is_some_and(still_fits) {
            let sizes = sizes.collect();
            let situation = Situation {
                query: &join.query,
                ranges: &join.ranges,
                delta,
                repeats: !join.growing.is_empty(),
                tags: join.tags,
                distinct_goals: &join.distinct_goals,
            };
            let plan = plan::plan(situation, &mut self.database).ok_or(Failure::Unsafe(self.ledger.span))?;
            join.plans.retain(|kept| kept.occasion != occasion);
            number = join.plans.len();
            join.plans.push(KeptPlan { occasion, sizes, plan: Arc::new(plan) });
        }
        let mut evaluator = Evaluator::new(&mut self.database.terms);
        for level in &join.plans[number].plan.levels {
            level.searched().for_each(|relation| self.database.relations[relation].rows.make_searchable());
            if let Source::Rows(source) = &level.source
                && let Some(probe) = &source.probe
            {
                let relation = &mut self.database.relations[source.relation];
                let filled = relation.indexes[probe.index].catch_up(
                    &relation.rows,
                    join.ranges[source.goal].start,
                    relation.complete,
                    &mut evaluator,
                );
                filled.map_err(|_| Failure::Overflow(evaluator.place))?;
            }
        }
        Ok(Some(number))
    }
}
