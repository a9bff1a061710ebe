//! Repeats the statements of a unit until none has anything new to work on.

use super::Instantiator;
use super::aggregates::Answering;
use super::joins::Join;
use super::watches::Watches;
use crate::compile::{Action, Goal, Rule, Statement, Work};
use crate::engine::Failure;
use std::collections::VecDeque;
use syntax::span::Span;

enum Task {
    Rule(Box<(Rule, Join)>),
    Aggregate(Box<Answering>),
}

impl Task {
    /// A tracker waits until the rules are at rest, lest it take a half-filled aggregate for possible.
    fn queue(&self) -> usize {
        usize::from(matches!(self, Task::Aggregate(answering) if answering.tracker.is_some()))
    }
}

impl Instantiator<'_> {
    pub(super) fn run_unit(&mut self, statements: Vec<Statement>, cycle: u32) -> Result<(), Failure> {
        let first_projection = self.database.relations.len();
        let (mut tasks, spans) = self.make_tasks(statements, cycle)?;
        let mut watches = self.watch(&tasks);
        let lanes: Vec<usize> = tasks.iter().map(Task::queue).collect();
        let mut queues = [VecDeque::new(), VecDeque::new()];
        let mut is_queued = vec![true; tasks.len()];
        (0..tasks.len()).for_each(|task| queues[lanes[task]].push_back(task));
        while let Some(number) = queues.iter_mut().find_map(VecDeque::pop_front) {
            is_queued[number] = false;
            self.ledger.enter(spans[number], self.translator.output.rule_count);
            let mut wake = |task: usize| {
                if !std::mem::replace(&mut is_queued[task], true) {
                    queues[lanes[task]].push_back(task);
                }
            };
            match &mut tasks[number] {
                Task::Rule(task) => {
                    let (rule, join) = &mut **task;
                    self.advance(join, &mut |this, plan, matches| this.apply(rule, plan, matches))?;
                    rule.atoms.iter().for_each(|atom| watches.wake(atom.relation, &mut self.database, &mut wake));
                }
                Task::Aggregate(answering) => {
                    self.answer(answering)?;
                    watches.wake(answering.source.answers, &mut self.database, &mut wake);
                }
            }
        }
        self.database.relations[first_projection..].iter_mut().for_each(|projection| projection.set_complete());
        Ok(())
    }

    fn make_tasks(&mut self, statements: Vec<Statement>, cycle: u32) -> Result<(Vec<Task>, Vec<Span>), Failure> {
        let (mut tasks, mut spans) = (Vec::new(), Vec::new());
        for Statement { work, span } in statements {
            self.ledger.enter(span, self.translator.output.rule_count);
            match work {
                Work::Rule(mut rule) => {
                    let projections = self.project(&mut rule.query, 0)?;
                    for mut rule in projections.into_iter().chain([rule]) {
                        rule.is_distinct = self.distinct_rules.admit(&rule, &self.database);
                        let mut join = Join::new(std::mem::take(&mut rule.query), &self.database);
                        join.distinct_goals = self.distinct_rules.admit_negated(&join.query, &self.database);
                        if !rule.is_distinct && matches!(rule.action, Action::Derive | Action::Choose) {
                            join.heads = rule.atoms.clone();
                        }
                        tasks.push(Task::Rule(Box::new((rule, join))));
                    }
                }
                Work::Aggregate(aggregate) => {
                    tasks.push(Task::Aggregate(Box::new(self.begin_answering(aggregate, cycle))))
                }
                Work::Disjunction { set } => self.write_disjunctions(set)?,
            }
            spans.resize(tasks.len(), span);
        }
        Ok((tasks, spans))
    }

    fn watch(&mut self, tasks: &[Task]) -> Watches {
        let mut watches = Watches::default();
        for (number, task) in tasks.iter().enumerate() {
            let joins: Vec<&Join> = match task {
                Task::Rule(task) => vec![&task.1],
                Task::Aggregate(answering) => {
                    watches.add_always(number, answering.source.requests);
                    answering.tracker.iter().flat_map(|tracker| &tracker.parts).map(|part| &part.0).collect()
                }
            };
            for atom in joins.iter().flat_map(|join| &join.query.goals).filter_map(Goal::as_positive) {
                if !self.database.relations[atom.relation].complete {
                    watches.add(number, atom, &mut self.database);
                }
            }
        }
        watches
    }
}
