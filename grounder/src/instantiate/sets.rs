//! Grounds element sets whose relations are complete, one key at a time.

use super::Instantiator;
use super::directives::display_tuple;
use super::joins::Join;
use crate::compile::{ElementSet, Goal, SetKind, Side};
use crate::engine::{Failure, Notice};
use crate::literal::Lit;
use crate::store::RelationId;
use crate::translate::{Clause, Collector, Condition, Extent, Loop, Thresholds};
use crate::values::Value;
use syntax::ast::Sign;

pub struct GroundSet {
    pub source: ElementSet,
    /// The aggregates that may still need it.
    pub users: usize,
    joins: Vec<Join>,
    collector: Collector,
    /// One for each key that has been grounded.
    pub instances: Vec<Instance>,
    pub thresholds: Thresholds,
}

pub enum Instance {
    Aggregate(Extent),
    Conditional(Vec<Clause>),
}

impl GroundSet {
    pub fn new(source: ElementSet) -> GroundSet {
        GroundSet {
            source,
            users: 0,
            joins: vec![],
            collector: Collector::default(),
            instances: vec![],
            thresholds: Thresholds::default(),
        }
    }

    /// The relations whose atoms stand positively in the conditions, or else in the consequences.
    pub fn positive_relations(&self, side: Side) -> impl Iterator<Item = RelationId> {
        let goals = self.source.parts.iter().filter(move |part| part.side == side).flat_map(|part| &part.query.goals);
        goals.filter_map(|goal| match goal {
            Goal::Atom { atom, sign: Sign::Positive, recorded: true } => Some(atom.relation),
            _ => None,
        })
    }
}

impl Instantiator<'_> {
    pub(super) fn is_settled(&self, set: usize) -> bool {
        self.sets[set].source.relations().all(|(relation, _)| self.schedule.component_of[relation] != self.component)
    }

    /// Grounds the keys that are new.
    pub(super) fn ground_set(&mut self, set: usize) -> Result<(), Failure> {
        let keys = self.sets[set].instances.len() as u32..self.database.relations[self.sets[set].source.keys].len();
        if keys.is_empty() {
            return Ok(());
        }
        let (mut joins, mut collector) = (self.take_joins(set)?, std::mem::take(&mut self.sets[set].collector));
        let mut plans = Vec::with_capacity(joins.len());
        for join in &mut joins {
            join.allow_all_rows(&self.database);
            join.ranges[0] = keys.clone();
            plans.push(self.prepare(join, Some(0))?);
        }
        let (kind, parts) = (self.sets[set].source.kind, std::mem::take(&mut self.sets[set].source.parts));
        let (mut tuple, mut body) = (Vec::new(), Vec::new());
        for key in keys {
            for ((join, part), plan) in joins.iter_mut().zip(&parts).zip(&plans) {
                let Some(plan) = plan else { continue };
                join.ranges[0] = key..key + 1;
                // In a head, the consequences are all needed, so one that is a fact adds nothing.
                let skips_facts = kind == SetKind::Disjunction && part.side == Side::Consequence;
                self.execute(join.plan(*plan), &join.ranges, &mut |this, plan, matches| {
                    for found in matches.chunks_exact(plan.width) {
                        if this.ground_body(plan, found, false, &mut body) && !(skips_facts && body.is_empty()) {
                            this.database.terms.build_all(&part.tuple, found, &mut tuple);
                            collector.add(&tuple, part.side, &body);
                        }
                    }
                    Ok(())
                })?;
            }
            let instance = self.seal(kind, &mut collector)?;
            self.sets[set].instances.push(instance);
        }
        let set = &mut self.sets[set];
        (set.joins, set.collector, set.source.parts) = (joins, collector, parts);
        Ok(())
    }

    fn take_joins(&mut self, set: usize) -> Result<Vec<Join>, Failure> {
        let mut joins = std::mem::take(&mut self.sets[set].joins);
        // A projection's atoms would hide a positive loop from the translation.
        let may_project =
            joins.is_empty() && self.sets[set].source.kind != SetKind::Disjunction && self.is_settled(set);
        for part in joins.len()..self.sets[set].source.parts.len() {
            let mut query = self.sets[set].source.parts[part].query.clone();
            if may_project {
                self.project(&mut query, 1)?;
            }
            joins.push(Join::new(query, &self.database));
        }
        Ok(joins)
    }

    fn seal(&mut self, kind: SetKind, collector: &mut Collector) -> Result<Instance, Failure> {
        let SetKind::Aggregate(function) = kind else {
            let mut clauses = Vec::new();
            collector.drain(&mut self.translator, |_, _, [condition, consequence, violation]| {
                if condition != Condition::FALSE && consequence != Condition::TRUE {
                    clauses.push(Clause { condition, consequence, violation });
                }
            });
            return Ok(Instance::Conditional(clauses));
        };
        let (mut extent, terms, span) = (Extent::new(function), &self.database.terms, self.ledger.span);
        collector.drain(&mut self.translator, |_, tuple: &[Value], [condition, ..]| {
            if !extent.add(tuple, condition, terms) {
                self.ledger.notice(span, || Notice::IgnoredTuple { span, tuple: display_tuple(tuple, terms) });
            }
        });
        extent.open.shrink_to_fit();
        if extent.close(terms) { Ok(Instance::Aggregate(extent)) } else { Err(Failure::Overflow(span)) }
    }

    pub(super) fn leave_set(&mut self, set: usize) {
        let set = &mut self.sets[set];
        set.users = set.users.saturating_sub(1);
        if set.users == 0 {
            self.database.relations[set.source.keys].release(false);
            *set = GroundSet::new(ElementSet { parts: Vec::new(), ..set.source });
        }
    }

    pub(super) fn open_atoms(&self, relations: &[RelationId]) -> Loop {
        let relations = relations.iter().map(|&relation| &self.database.relations[relation]);
        relations
            .flat_map(|relation| (0..relation.len()).map(|row| relation.literal(row)))
            .filter(|&atom| atom != Lit::TRUE)
            .collect()
    }

    pub(super) fn write_disjunctions(&mut self, set: usize) -> Result<(), Failure> {
        self.ground_set(set)?;
        let (ground, cycle_of) = (&self.sets[set], &self.schedule.cycle_of);
        let on_cycle = |&condition: &RelationId| {
            ground.positive_relations(Side::Consequence).any(|head| cycle_of[head] == cycle_of[condition])
        };
        let looping = self.open_atoms(&ground.positive_relations(Side::Condition).filter(on_cycle).collect::<Vec<_>>());
        for (key, instance) in (0..).zip(&ground.instances) {
            if let Instance::Conditional(clauses) = instance {
                self.translator.disjunction(
                    clauses,
                    self.database.relations[ground.source.keys].literal(key),
                    &looping,
                );
            }
        }
        self.leave_set(set);
        Ok(())
    }
}
