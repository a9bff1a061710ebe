//! Answers the requests for an aggregate or a body conditional.
//!
//! If its elements are complete, it is *sealed*: each answer is exact at once, and is translated when a rule first
//! uses it. Otherwise a tracker says which answers are possible, and they are defined when the component is done.

use super::Instantiator;
use super::sets::{GroundSet, Instance};
use super::tracker::Tracker;
use crate::compile::{Aggregate, Side};
use crate::crew;
use crate::engine::Failure;
use crate::literal::Lit;
use crate::store::{Database, RelationId, Role};
use crate::translate::{Clause, Guard, Loop, Translator, Truth};
use crate::values::{Terms, Value};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use syntax::ast::Sign;
use syntax::span::Span;

pub struct Sealed {
    source: Aggregate,
    settled: bool,
    open: Vec<OpenAnswer>,
}

#[derive(Clone, Copy)]
enum OpenAnswer {
    /// The values are those of the guards, of which there are at most two.
    Pending {
        instance: u32,
        values: [Value; 2],
    },
    Translated([Lit; 2]),
}

pub struct Unsealed {
    source: Aggregate,
    span: Span,
    cycle: u32,
}

/// An aggregate whose unit is being grounded.
pub struct Answering {
    pub source: Aggregate,
    /// How many requests have been dealt with.
    seen: u32,
    /// Only for a positive aggregate that is not sealed. A negated one is possible whatever its elements are.
    pub tracker: Option<Tracker>,
}

/// The numbers of open answers are stored as atoms, so they skip the two that are no atoms.
const FIRST_OPEN: u32 = 2;

impl Sealed {
    /// Returns its set.
    pub fn release(&mut self) -> usize {
        self.open = Vec::new();
        self.source.set
    }
}

impl Aggregate {
    /// The guards in a row of requests or answers: they come last.
    pub fn guards(&self, row: &[Value]) -> SmallVec<[Guard; 2]> {
        self.comparators.iter().copied().zip(row[row.len() - self.comparators.len()..].iter().copied()).collect()
    }
}

impl Instantiator<'_> {
    pub(super) fn begin_answering(&mut self, source: Aggregate, cycle: u32) -> Answering {
        let set = &self.sets[source.set].source;
        let mut tracker = None;
        if set.relations().all(|(relation, _)| self.database.relations[relation].complete) {
            self.database.relations[source.answers].role = Role::Aggregate(self.sealed.len());
            self.sealed.push(Sealed { source: source.clone(), settled: self.is_settled(source.set), open: vec![] });
        } else {
            tracker = (source.sign == Sign::Positive).then(|| Tracker::new(set, &self.database));
            self.unsealed.push(Unsealed { source: source.clone(), span: self.ledger.span, cycle });
        }
        Answering { source, seen: 0, tracker }
    }

    pub(super) fn answer(&mut self, answering: &mut Answering) -> Result<(), Failure> {
        let source = &answering.source;
        let keys = self.sets[source.set].source.keys;
        let first = std::mem::replace(&mut answering.seen, self.database.relations[source.requests].len());
        let mut requests = Vec::with_capacity((answering.seen - first) as usize);
        if let Ok([asked, keys]) = self.database.relations.get_disjoint_mut([source.requests, keys]) {
            let (width, numbers) = (keys.rows.width(), first..answering.seen);
            // Requests differ, so their keys do if their guards are the same.
            let guards = |request| &asked.rows.row(request)[width..];
            let are_new = keys.len() == 0 && numbers.clone().all(|request| guards(request).iter().eq(guards(first)));
            requests
                .extend(numbers.map(|request| (request, keys.rows.add(&asked.rows.row(request)[..width], are_new).0)));
        }
        if let Some(tracker) = &mut answering.tracker {
            return self.track(tracker, source, &requests);
        }
        if let Role::Aggregate(number) = self.database.relations[source.answers].role {
            self.ground_set(source.set)?;
            self.answer_exactly(source, number, &requests);
            return Ok(());
        }
        let mut row = Vec::new();
        for (request, _) in requests {
            row.clear();
            row.extend_from_slice(self.database.relations[source.requests].rows.row(request));
            self.add_atom(source.answers, &row);
        }
        Ok(())
    }

    /// Requests differ, and so do their answers.
    fn answer_exactly(&mut self, source: &Aggregate, number: usize, requests: &[(u32, u32)]) {
        let Database { terms, relations, .. } = &mut self.database;
        let [asked, answers] =
            relations.get_disjoint_mut([source.requests, source.answers]).expect("they are made apart");
        let (asked, instances) = (&asked.rows, &self.sets[source.set].instances);
        let open = &mut self.sealed[number].open;
        let mut add = |row: &[Value], instance, truth| {
            if truth == Truth::Open {
                let (answer, _) = answers.rows.add(row, true);
                answers.set_literal(answer, Lit::positive(FIRST_OPEN + open.len() as u32));
                let mut values = [Value::default(); 2];
                values
                    .iter_mut()
                    .zip(&row[row.len() - source.comparators.len()..])
                    .for_each(|(value, &guard)| *value = guard);
                open.push(OpenAnswer::Pending { instance, values });
            } else if (truth == Truth::True) != (source.sign == Sign::Not) {
                answers.rows.add(row, true);
            }
        };
        let truths = crew::map(requests.len(), Truth::False, |at| match &instances[requests[at].1 as usize] {
            Instance::Conditional(clauses) => Clause::truth(clauses),
            Instance::Aggregate(extent) if source.assigns => {
                if extent.open.is_empty() {
                    Truth::True
                } else {
                    Truth::Open
                }
            }
            Instance::Aggregate(extent) => extent.truth(&source.guards(asked.row(requests[at].0)), terms),
        });
        let mut row = Vec::new();
        for (&(request, instance), truth) in requests.iter().zip(truths) {
            match &instances[instance as usize] {
                Instance::Aggregate(extent) if source.assigns => {
                    for value in extent.values(terms) {
                        row.clear();
                        row.extend(asked.row(request).iter().copied().chain([value]));
                        add(&row, instance, truth);
                    }
                }
                _ => add(asked.row(request), instance, truth),
            }
        }
    }

    /// The two literals that stand for an open answer of a sealed aggregate.
    pub(super) fn answer_literals(&mut self, aggregate: usize, number: Lit) -> [Lit; 2] {
        let Sealed { source, settled, open } = &mut self.sealed[aggregate];
        let answer = &mut open[(number.atom() - FIRST_OPEN) as usize];
        let literals = match *answer {
            OpenAnswer::Translated(literals) => return literals,
            OpenAnswer::Pending { instance, values } => {
                let (set, guards) = (&mut self.sets[source.set], source.guards(&values[..source.comparators.len()]));
                set.translate(instance, source, &guards, *settled, &self.database.terms, &mut self.translator)
            }
        };
        *answer = OpenAnswer::Translated(literals);
        literals
    }

    pub(super) fn define_unsealed(&mut self) -> Result<(), Failure> {
        let mut loops: FxHashMap<Vec<RelationId>, Loop> = FxHashMap::default();
        for Unsealed { source, span, cycle } in std::mem::take(&mut self.unsealed) {
            self.ledger.enter(span, self.translator.output.rule_count);
            self.ground_set(source.set)?;
            let set = &self.sets[source.set];
            let positive = set.positive_relations(&[Side::Condition, Side::Consequence]).into_iter();
            let on_cycle =
                positive.filter(|&relation| source.sign == Sign::Positive && self.schedule.cycle_of[relation] == cycle);
            let looping = loops.entry(on_cycle.collect()).or_insert_with_key(|relations| self.open_atoms(relations));
            self.database.relations[self.sets[source.set].source.keys].rows.make_searchable();
            self.define_answers(&source, looping);
            self.leave_set(source.set);
        }
        Ok(())
    }

    fn define_answers(&mut self, source: &Aggregate, looping: &Loop) {
        let (set, terms, translator) = (&mut self.sets[source.set], &self.database.terms, &mut self.translator);
        let (answers, keys) =
            (&self.database.relations[source.answers], &self.database.relations[set.source.keys].rows);
        for number in (0..answers.len()).filter(|&number| answers.literal(number) != Lit::TRUE) {
            let (head, row) = (answers.literal(number), answers.rows.row(number));
            let Some(instance) = keys.find(&row[..keys.width()]) else { continue };
            match &set.instances[instance as usize] {
                _ if looping.is_empty() => {
                    let body = set.translate(instance, source, &source.guards(row), false, terms, translator);
                    translator.rule(&[head], &body);
                }
                Instance::Aggregate(extent) => {
                    extent.define_on_loop(head, &source.guards(row), looping, terms, translator)
                }
                Instance::Conditional(clauses) => translator.define_implications(head, clauses, looping),
            }
        }
    }
}

impl GroundSet {
    /// Two literals that hold together when an answer on no positive loop does.
    fn translate(
        &mut self,
        instance: u32,
        source: &Aggregate,
        guards: &[Guard],
        settled: bool,
        terms: &Terms,
        translator: &mut Translator,
    ) -> [Lit; 2] {
        let positive = match &self.instances[instance as usize] {
            Instance::Conditional(clauses) => [translator.implications(clauses, settled), Lit::TRUE],
            Instance::Aggregate(extent) => {
                if source.assigns {
                    self.thresholds.chain((instance, extent), terms, translator);
                }
                self.thresholds.satisfying((instance, extent), guards, settled, terms, translator)
            }
        };
        if source.sign == Sign::Positive {
            return positive;
        }
        let holds = translator.all(&positive);
        let fails = translator.negation(holds, settled);
        [if source.sign == Sign::Not { fails } else { translator.negation(fails, settled) }, Lit::TRUE]
    }
}
