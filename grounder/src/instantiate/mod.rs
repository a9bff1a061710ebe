//! Runs the statements unit by unit, and turns their matches into atoms and ground rules.

mod aggregates;
mod atoms;
mod body;
mod directives;
mod distinct;
mod execute;
mod gathering;
mod interleaving;
mod joins;
mod ledger;
mod projection;
mod rules;
mod sets;
mod single_heads;
mod tracker;
mod units;
mod watches;

use crate::analyse::Schedule;
use crate::compile::{FlatProgram, Statement, Work};
use crate::engine::{Failure, Notice, Settings, StatementCost};
use crate::join::{Batch, Machine, SharedJoin};
use crate::literal::Lit;
use crate::monitor::Monitor;
use crate::output::{Closing, Format, Output};
use crate::store::{Database, Relation, RelationId, Role};
use crate::translate::Translator;
use rustc_hash::FxHashSet;

pub struct Instantiator<'a> {
    database: Database,
    translator: Translator,
    settings: &'a Settings,
    schedule: &'a Schedule,
    ledger: ledger::Ledger<'a>,
    /// The component being grounded.
    component: u32,
    sets: Vec<sets::GroundSet>,
    /// The aggregates whose elements were complete when their turn came.
    sealed: Vec<aggregates::Sealed>,
    /// The others of this component, whose answers are defined at its end.
    unsealed: Vec<aggregates::Unsealed>,
    projections: projection::Projections,
    directives: directives::Directives,
    distinct_rules: distinct::DistinctRules,
    machine: Machine,
    batch: Batch,
    shared: &'a SharedJoin,
    /// Stand-ins for the relations that a shared join does not read.
    blanks: Vec<Relation>,
    /// The atoms that became facts during the batch at hand, whose literals were fetched before. Leaving them out of
    /// bodies makes the output independent of where batches end.
    promoted: FxHashSet<Lit>,
    scratch: rules::Scratch,
}

pub struct Grounded {
    pub database: Database,
    pub output: Output,
    pub closing: Closing,
    pub costs: Vec<StatementCost>,
}

/// The relations in each group, for groups numbered from 0.
fn group(keys: impl Iterator<Item = Option<usize>>) -> Vec<Vec<RelationId>> {
    let mut groups: Vec<Vec<RelationId>> = Vec::new();
    for (relation, key) in keys.enumerate() {
        let slot = key.map_or(0, |key| key + 1);
        groups.resize_with(groups.len().max(slot + 1), Vec::new);
        groups[slot].push(relation);
    }
    groups
}

impl<'a> Instantiator<'a> {
    pub fn new(
        database: Database,
        output: Output,
        shared: &'a SharedJoin,
        settings: &'a Settings,
        schedule: &'a Schedule,
        monitor: &'a Monitor,
        notify: &'a mut dyn FnMut(Notice),
    ) -> Self {
        Instantiator {
            database,
            translator: Translator::new(output),
            settings,
            schedule,
            ledger: ledger::Ledger::new(monitor, notify, settings.profile),
            component: 0,
            sets: Vec::new(),
            sealed: Vec::new(),
            unsealed: Vec::new(),
            projections: projection::Projections::default(),
            directives: directives::Directives::default(),
            distinct_rules: distinct::DistinctRules::default(),
            machine: Machine::default(),
            batch: Batch::default(),
            shared,
            blanks: Vec::new(),
            promoted: FxHashSet::default(),
            scratch: rules::Scratch::default(),
        }
    }

    pub fn run(mut self, program: FlatProgram, projects: bool) -> Result<Grounded, Failure> {
        let schedule = self.schedule;
        // Group 0 holds the relations that no statement defines, or uses.
        let completed_by = group(schedule.last_definition.iter().copied());
        let released_by =
            group(schedule.last_use.iter().map(|component| component.map(|component| component as usize)));
        let members = |groups: &[Vec<RelationId>], slot: usize| groups.get(slot).cloned().unwrap_or_default();
        members(&completed_by, 0).into_iter().for_each(|relation| self.database.relations[relation].set_complete());
        self.adopt_sets(program.sets, &program.statements);
        self.directives.note_externals(&program.statements, self.database.relations.len());

        let mut statements: Vec<Option<Statement>> = program.statements.into_iter().map(Some).collect();
        for (number, unit) in schedule.units.iter().enumerate() {
            self.component = unit.component;
            self.run_unit(
                unit.statements.iter().filter_map(|&statement| statements[statement].take()).collect(),
                unit.cycle,
            )?;
            members(&completed_by, number + 1)
                .into_iter()
                .for_each(|relation| self.database.relations[relation].set_complete());
            if schedule.units.get(number + 1).is_none_or(|next| next.component != unit.component) {
                self.define_unsealed()?;
                members(&released_by, unit.component as usize + 1)
                    .into_iter()
                    .for_each(|relation| self.release(relation));
            }
        }
        let closing = self.close(projects)?;
        self.check_limits()?;
        let costs = self.ledger.finish(self.translator.output.rule_count);
        Ok(Grounded { database: self.database, output: self.translator.output, closing, costs })
    }

    fn adopt_sets(&mut self, sets: Vec<crate::compile::ElementSet>, statements: &[Statement]) {
        self.sets = sets.into_iter().map(sets::GroundSet::new).collect();
        for statement in statements {
            if let Work::Aggregate(aggregate) = &statement.work {
                let set = &mut self.sets[aggregate.set];
                set.users += 1;
                // Each aggregate that shares the set adds keys of its own.
                self.database.relations[set.source.keys].complete = false;
            }
        }
    }

    /// Frees what was kept for a relation that no statement will read again.
    fn release(&mut self, id: RelationId) {
        self.distinct_rules.forget(id);
        let relation = &mut self.database.relations[id];
        let prints_hidden = self.settings.explain || self.settings.format == Format::Text;
        relation.release(relation.shown || prints_hidden && relation.signature().is_some());
        if let Role::Aggregate(number) = relation.role {
            let set = self.sealed[number].release();
            self.leave_set(set);
        }
        for projection in self.projections.forget(id) {
            self.database.relations[projection].release(false);
        }
    }

    fn check_limits(&mut self) -> Result<(), Failure> {
        if self.translator.output.is_full() || self.database.terms.is_full() {
            return Err(Failure::TooLarge(self.ledger.span));
        }
        self.translator.output.check().map_err(Failure::Write)
    }
}
