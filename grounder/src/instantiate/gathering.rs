//! Turns the matches of a set's elements, which come key by key, into one instance for each key.

use super::Instantiator;
use super::directives::display_tuple;
use super::distinct::{MOST_TO_COMPARE, cannot_meet, tell_all};
use super::joins::Join;
use super::sets::Instance;
use crate::compile::{ElementSet, Part, SetKind, Side};
use crate::engine::{Failure, Notice};
use crate::literal::Lit;
use crate::plan::Plan;
use crate::translate::{Clause, Collector, Condition, Extent};
use crate::values::Value;
use syntax::ast::AggregateFunction;

pub struct Gathering {
    kind: SetKind,
    /// The key at hand is the next after these.
    pub instances: Vec<Instance>,
    /// No two matches can have the same tuple, so they go straight into `extent`.
    is_direct: bool,
    collector: Collector,
    extent: Extent,
    tuple: Vec<Value>,
    body: Vec<Lit>,
}

impl Gathering {
    pub fn new(set: &ElementSet, joins: &[Join], instances: Vec<Instance>) -> Gathering {
        let (function, parts) =
            (if let SetKind::Aggregate(function) = set.kind { Some(function) } else { None }, &set.parts);
        let stands_apart = |at: usize| {
            let (query, tuple) = (&joins[at].query, &parts[at].tuple);
            tell_all(query.goals[0].expressions().iter().chain(tuple), query)
                && parts[..at].iter().all(|other| cannot_meet(tuple, &other.tuple))
        };
        let is_direct = function.is_some() && parts.len() <= MOST_TO_COMPARE && (0..parts.len()).all(stands_apart);
        let extent = Extent::new(function.unwrap_or(AggregateFunction::Count));
        Gathering {
            kind: set.kind,
            instances,
            is_direct,
            collector: Collector::default(),
            extent,
            tuple: vec![],
            body: vec![],
        }
    }
}

impl Instantiator<'_> {
    pub(super) fn gather(
        &mut self,
        gathering: &mut Gathering,
        part: &Part,
        plan: &Plan,
        matches: &[Value],
    ) -> Result<(), Failure> {
        // In a head, the consequences are all needed, so one that is a fact adds nothing.
        let skips_facts = gathering.kind == SetKind::Disjunction && part.side == Side::Consequence;
        let is_count = gathering.kind == SetKind::Aggregate(AggregateFunction::Count);
        let weight = &part.tuple[..if is_count { 0 } else { part.tuple.len().min(1) }];
        for found in matches.chunks_exact(plan.width) {
            if found[plan.tag].word() as usize != gathering.instances.len() {
                self.seal_before(found[plan.tag].word(), gathering)?;
            }
            let Gathering { tuple, body, collector, extent, .. } = gathering;
            if !self.ground_body(plan, found, false, body) || skips_facts && body.is_empty() {
                continue;
            }
            if gathering.is_direct {
                self.database.terms.build_all(weight, found, tuple);
                if extent.add(tuple, self.translator.conjunction(body), &self.database.terms) {
                    continue;
                }
            }
            // A tuple that the extent has refused goes this way too, to be reported.
            self.database.terms.build_all(&part.tuple, found, tuple);
            collector.add(tuple, false, part.side, body);
        }
        Ok(())
    }

    /// Completes the key at hand, and gives empty instances to the others before `key`.
    pub(super) fn seal_before(&mut self, key: u32, gathering: &mut Gathering) -> Result<(), Failure> {
        let Gathering { kind, instances, collector, extent, .. } = gathering;
        let (terms, span) = (&self.database.terms, self.ledger.span);
        while instances.len() < key as usize {
            let mut clauses = Vec::new();
            collector.drain(&mut self.translator, |_, tuple, [condition, consequence, violation]| match kind {
                SetKind::Aggregate(_) => {
                    if !extent.add(tuple, condition, terms) {
                        self.ledger.notice(span, || Notice::IgnoredTuple { span, tuple: display_tuple(tuple, terms) });
                    }
                }
                _ if condition == Condition::FALSE || consequence == Condition::TRUE => {}
                _ => clauses.push(Clause { condition, consequence, violation }),
            });
            instances.push(match kind {
                SetKind::Aggregate(_) if !extent.close(terms) => return Err(Failure::Overflow(span)),
                SetKind::Aggregate(_) => Instance::Aggregate(extent.take()),
                _ => Instance::Conditional(clauses),
            });
        }
        Ok(())
    }
}
