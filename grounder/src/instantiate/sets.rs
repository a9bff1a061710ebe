//! Grounds element sets whose relations are complete.

use super::Instantiator;
use super::gathering::Gathering;
use super::joins::Join;
use crate::compile::{ElementSet, Goal, SetKind, Side};
use crate::crew;
use crate::engine::Failure;
use crate::literal::Lit;
use crate::store::RelationId;
use crate::translate::{Clause, Extent, Loop, Thresholds};
use std::collections::BTreeSet;
use syntax::ast::Sign;

pub struct GroundSet {
    pub source: ElementSet,
    /// The aggregates that may still need it.
    pub users: usize,
    joins: Vec<Join>,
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
        GroundSet { source, users: 0, joins: vec![], instances: vec![], thresholds: Thresholds::default() }
    }

    /// The relations whose atoms stand positively on one of these sides, each once.
    pub fn positive_relations(&self, sides: &[Side]) -> BTreeSet<RelationId> {
        let goals =
            self.source.parts.iter().filter(|part| sides.contains(&part.side)).flat_map(|part| &part.query.goals);
        let relation = |goal: &Goal| match goal {
            Goal::Atom { atom, sign: Sign::Positive, recorded: true } => Some(atom.relation),
            _ => None,
        };
        goals.filter_map(relation).collect()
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
        let mut joins = self.take_joins(set)?;
        let mut instances = std::mem::take(&mut self.sets[set].instances);
        instances.reserve(keys.len());
        let mut gathering = Gathering::new(&self.sets[set].source, &joins, instances);
        let parts = std::mem::take(&mut self.sets[set].source.parts);
        for join in &mut joins {
            join.allow_all_rows(&self.database);
            (join.ranges[0], join.tags) = (keys.clone(), true);
        }
        self.gather_parts(&mut gathering, &parts, &mut joins, keys.clone())?;
        self.seal_before(keys.end, &mut gathering)?;
        let set = &mut self.sets[set];
        (set.joins, set.instances, set.source.parts) = (joins, gathering.instances, parts);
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

    pub(super) fn leave_set(&mut self, set: usize) {
        let set = &mut self.sets[set];
        set.users = set.users.saturating_sub(1);
        if set.users == 0 {
            self.database.relations[set.source.keys].release(false);
            let used = std::mem::replace(set, GroundSet::new(ElementSet { parts: Vec::new(), ..set.source }));
            crew::discard(used.instances.len(), used);
        }
    }

    /// The atoms of these relations that rules decide.
    pub(super) fn open_atoms(&self, relations: &[RelationId]) -> Loop {
        let relations = relations.iter().map(|&relation| &self.database.relations[relation]);
        relations
            .flat_map(|relation| (0..relation.len()).map(|row| relation.literal(row)))
            .filter(|&atom| atom != Lit::TRUE && !self.directives.is_external(atom))
            .collect()
    }

    pub(super) fn write_disjunctions(&mut self, set: usize) -> Result<(), Failure> {
        self.ground_set(set)?;
        let (ground, cycle_of) = (&self.sets[set], &self.schedule.cycle_of);
        let cycles: BTreeSet<_> =
            ground.positive_relations(&[Side::Consequence]).iter().map(|&head| cycle_of[head]).collect();
        let conditions = ground.positive_relations(&[Side::Condition]).into_iter();
        let looping =
            self.open_atoms(&conditions.filter(|&condition| cycles.contains(&cycle_of[condition])).collect::<Vec<_>>());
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
