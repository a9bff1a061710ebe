//! A body as plain goals. Each aggregate or conditional becomes a rule that requests its instances, a statement
//! that answers them, and an atom that matches the answers.

use super::isolate::bind_all;
use super::normalize::Draft;
use super::query::{Action, Aggregate, AtomPattern, Goal, Rule, Work};
use super::{Compiler, lower};
use crate::core::BodyItem;
use crate::engine::Failure;
use crate::values::Expression;
use syntax::ast::{Comparator, Sign};

/// An aggregate that waits for its key to be bound.
struct Waiting {
    set: usize,
    key: Vec<Expression>,
    sign: Sign,
    guards: Vec<(Comparator, Expression)>,
}

impl Waiting {
    fn is_test(&self, bound: &[bool]) -> bool {
        self.key.iter().chain(self.guards.iter().map(|guard| &guard.1)).all(|term| term.is_bound(bound))
    }

    /// The guard that the aggregate can give a value to.
    fn assigned_guard(&self, bound: &[bool]) -> Option<usize> {
        let can_assign = self.sign == Sign::Positive && self.key.iter().all(|term| term.is_bound(bound));
        self.guards
            .iter()
            .position(|(comparator, term)| can_assign && *comparator == Comparator::Equal && !term.is_bound(bound))
    }
}

impl Compiler<'_> {
    /// Adds the body's goals to the draft. Also tells which variables are global.
    pub(super) fn body(&mut self, items: &[BodyItem], mut draft: Draft) -> Result<(Draft, Vec<bool>), Failure> {
        let mut guards = Vec::new();
        for item in items {
            match item {
                BodyItem::Literal(literal) => draft.push(lower::literal(literal, self.database)),
                BodyItem::Conditional(_) => {}
                BodyItem::Aggregate(aggregate) => {
                    for (comparator, term) in &aggregate.guards {
                        let mut term = lower::term(term, &mut self.database.terms);
                        draft.flatten(&mut term);
                        guards.push((*comparator, term));
                    }
                }
            }
        }
        let mut global = vec![false; draft.anonymous.len()];
        let terms = draft.goals.iter().flat_map(Goal::expressions).chain(guards.iter().map(|guard| &guard.1));
        terms.for_each(|term| term.visit_variables(&mut |variable| global[variable] = true));
        let mut guards = guards.into_iter();
        let mut waiting = Vec::new();
        for item in items {
            let ((set, key), sign, guard_count) = match item {
                BodyItem::Literal(_) => continue,
                BodyItem::Conditional(conditional) => {
                    (self.conjunction_set(conditional, &draft, &global), Sign::Positive, 0)
                }
                BodyItem::Aggregate(source) => {
                    (self.aggregate_set(source, &draft, &global), source.sign, source.guards.len())
                }
            };
            waiting.push(Waiting { set, key, sign, guards: guards.by_ref().take(guard_count).collect() });
        }
        self.answer_in_order(waiting, &mut draft)?;
        Ok((draft, global))
    }

    /// Tests go first. An assignment is made only when nothing else can bind more variables.
    fn answer_in_order(&mut self, mut waiting: Vec<Waiting>, draft: &mut Draft) -> Result<(), Failure> {
        let mut bound = vec![false; draft.anonymous.len()];
        let mut tests = Vec::new();
        while !waiting.is_empty() {
            bind_all(draft.goals.iter(), &mut bound);
            let usable = draft.goals.iter().filter(|goal| goal.is_bound(&bound));
            let context = draft.with_goals(usable.map(Goal::unrecorded).collect());
            for test in waiting.extract_if(.., |aggregate| aggregate.is_test(&bound)) {
                tests.push(self.answer(test, false, context.clone()));
            }
            if waiting.is_empty() {
                break;
            }
            let found =
                waiting.iter().enumerate().find_map(|(at, aggregate)| Some((at, aggregate.assigned_guard(&bound)?)));
            let (at, guard) = found.ok_or(Failure::Unsafe(self.span))?;
            let mut assignment = waiting.remove(at);
            let assigned = assignment.guards.remove(guard);
            for (comparator, term) in assignment.guards.drain(..) {
                draft.goals.push(Goal::Compare([assigned.1.clone(), term], comparator));
            }
            assignment.guards.push(assigned);
            let answer = self.answer(assignment, true, context);
            draft.goals.push(answer);
        }
        draft.goals.append(&mut tests);
        Ok(())
    }

    fn answer(&mut self, aggregate: Waiting, assigns: bool, context: Draft) -> Goal {
        let Waiting { set, key: mut arguments, sign, guards } = aggregate;
        let (comparators, terms): (_, Vec<_>) = guards.into_iter().unzip();
        arguments.extend(terms);
        let requested = arguments[..arguments.len() - usize::from(assigns)].to_vec();
        let (requests, answers) = (self.database.internal(requested.len()), self.database.internal(arguments.len()));
        let request = AtomPattern { relation: requests, arguments: requested };
        self.add_rule(context, Rule::new(Action::Derive, vec![request], vec![]));
        self.add(Work::Aggregate(Aggregate { set, sign, comparators, assigns, requests, answers }));
        Goal::positive(answers, arguments, true)
    }
}
