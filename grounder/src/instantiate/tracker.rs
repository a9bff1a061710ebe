//! Follows an aggregate whose elements are still being derived, to tell which of its answers are possible.
//!
//! An answer that was possible once stays so: its rules, written later, decide whether it holds.

use super::Instantiator;
use super::joins::Join;
use crate::compile::{Aggregate, ElementSet, SetKind, Side};
use crate::engine::Failure;
use crate::literal::Lit;
use crate::store::{Database, Sequences};
use crate::translate::{Condition, Extent, Truth};
use crate::values::{Expression, Terms, Value};

pub struct Tracker {
    kind: SetKind,
    /// Each part's join, with its key and tuple as outputs.
    pub parts: Vec<(Join, Vec<Expression>, Side)>,
    state: State,
    /// For a conditional: no more instances of the condition will come.
    condition_is_complete: bool,
}

#[derive(Default)]
struct State {
    /// Each is an instance's number and a tuple.
    tuples: Sequences,
    /// For each tuple of a conditional, what is known of its condition and of its consequence.
    clauses: Vec<[Truth; 2]>,
    instances: Vec<Tracked>,
    changed: Vec<u32>,
}

#[derive(Default)]
struct Tracked {
    /// None for a conditional.
    extent: Option<Extent>,
    /// The clauses that cannot hold so far, and those that are not sure to.
    failing: u32,
    unsure: u32,
    /// The requests whose answers may still change.
    requests: Vec<u32>,
    is_changed: bool,
}

/// Stands for any condition that is not a fact: the tracker keeps no literals.
const UNCERTAIN: Condition = Condition::Literal(Lit::FALSE);

impl Tracker {
    pub fn new(set: &ElementSet, database: &Database) -> Tracker {
        let parts = set.parts.iter().map(|part| {
            let mut query = part.query.clone();
            let key = query.goals[0].expressions().to_vec();
            key.iter().for_each(|term| term.visit_variables(&mut |variable| query.variables[variable].output = true));
            (Join::new(query, database), [&key[..], &part.tuple].concat(), part.side)
        });
        let conditions = set.parts.iter().filter(|part| part.side == Side::Condition);
        let condition_is_complete = conditions
            .flat_map(|part| part.query.relations().skip(1))
            .all(|(relation, _)| database.relations[relation].complete);
        Tracker { kind: set.kind, parts: parts.collect(), state: State::default(), condition_is_complete }
    }
}

impl State {
    fn touch(&mut self, instance: u32) -> &mut Tracked {
        let tracked = &mut self.instances[instance as usize];
        if !std::mem::replace(&mut tracked.is_changed, true) {
            self.changed.push(instance);
        }
        tracked
    }

    /// The first value of `tuple` is the instance.
    fn add(&mut self, tuple: &[Value], side: Side, truth: Truth, terms: &Terms) {
        let ((number, is_new), instance) = (self.tuples.insert(tuple), tuple[0].word());
        if self.instances[instance as usize].extent.is_some() {
            if let Some(extent) = is_new.then(|| self.touch(instance)).and_then(|tracked| tracked.extent.as_mut()) {
                extent.add(&tuple[1..], if truth == Truth::True { Condition::TRUE } else { UNCERTAIN }, terms);
            }
            return;
        }
        if is_new {
            self.clauses.push([Truth::False; 2]);
        }
        let standing = |[condition, consequence]: [Truth; 2]| {
            let fails = condition == Truth::True && consequence == Truth::False;
            (u32::from(fails), u32::from(condition != Truth::False && consequence != Truth::True))
        };
        let clause = &mut self.clauses[number as usize];
        let before = standing(*clause);
        clause[side as usize] = truth.max(clause[side as usize]);
        let after = standing(*clause);
        let tracked = self.touch(instance);
        tracked.failing = tracked.failing + after.0 - before.0;
        tracked.unsure = tracked.unsure + after.1 - before.1;
    }
}

impl Instantiator<'_> {
    /// Takes in the new requests, each with its instance, and all new elements. Then answers what has changed.
    pub(super) fn track(
        &mut self,
        tracker: &mut Tracker,
        source: &Aggregate,
        requests: &[(u32, u32)],
    ) -> Result<(), Failure> {
        let (keys, state) = (self.sets[source.set].source.keys, &mut tracker.state);
        let function = if let SetKind::Aggregate(function) = tracker.kind { Some(function) } else { None };
        let key_count = self.database.relations[keys].len() as usize;
        state.instances.resize_with(key_count, || Tracked { extent: function.map(Extent::new), ..Tracked::default() });
        requests.iter().for_each(|&(request, instance)| state.touch(instance).requests.push(request));
        let mut values = Vec::new();
        for (join, outputs, side) in &mut tracker.parts {
            self.advance(join, &mut |this, plan, matches| {
                for found in matches.chunks_exact(plan.width) {
                    let truth = this.body_truth(plan, found);
                    this.database.terms.build_all(outputs, found, &mut values);
                    let keys = &mut this.database.relations[keys].rows;
                    if let Some(instance) = keys.seek(&values[..keys.width()]).filter(|_| truth != Truth::False) {
                        values.splice(..keys.width(), [Value::from_word(instance)]);
                        state.add(&values, *side, truth, &this.database.terms);
                    }
                }
                Ok(())
            })?;
        }
        for instance in state.changed.drain(..) {
            let tracked = &mut state.instances[instance as usize];
            tracked.is_changed = false;
            if tracked.extent.as_mut().is_some_and(|extent| !extent.close(&self.database.terms)) {
                return Err(Failure::Overflow(self.ledger.span));
            }
            let mut waiting = std::mem::take(&mut tracked.requests);
            waiting.retain(|&request| {
                values.clear();
                values.extend_from_slice(self.database.relations[source.requests].rows.row(request));
                self.answer_tracked(tracked, source, tracker.condition_is_complete, &mut values)
            });
            tracked.requests = waiting;
        }
        Ok(())
    }

    /// Returns whether the request must be looked at again when its instance changes.
    fn answer_tracked(
        &mut self,
        tracked: &Tracked,
        source: &Aggregate,
        condition_is_complete: bool,
        row: &mut Vec<Value>,
    ) -> bool {
        let (truth, can_be_fact) = match &tracked.extent {
            Some(extent) if source.assigns => {
                for value in extent.values(&mut self.database.terms) {
                    row.push(value);
                    self.add_atom(source.answers, row);
                    row.pop();
                }
                return true;
            }
            Some(extent) => {
                (extent.truth(&source.guards(row), &self.database.terms), extent.only_gains(&source.comparators))
            }
            None if tracked.failing > 0 => return true,
            None => (if tracked.unsure == 0 { Truth::True } else { Truth::Open }, condition_is_complete),
        };
        match truth {
            Truth::False => true,
            Truth::True if can_be_fact => {
                self.add_fact(source.answers, row);
                false
            }
            _ => {
                self.add_atom(source.answers, row);
                can_be_fact
            }
        }
    }
}
