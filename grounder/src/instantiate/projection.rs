//! Replaces an atom with variables that nothing else uses by an atom without them, so that they do not multiply
//! the matches of the rest of the body.

use super::Instantiator;
use super::joins::Join;
use crate::compile::{Action, AtomPattern, Goal, Query, Rule, Side, VariableUse};
use crate::engine::Failure;
use crate::store::{RelationId, Role};
use crate::translate::Collector;
use crate::tuning::TUNING;
use crate::values::{Evaluator, Expression, Register};
use rustc_hash::FxHashMap;

/// For each relation, its projections by the query that defines them.
#[derive(Default)]
pub struct Projections(FxHashMap<RelationId, FxHashMap<Query, RelationId>>);

impl Projections {
    pub fn forget(&mut self, source: RelationId) -> impl Iterator<Item = RelationId> + use<> {
        self.0.remove(&source).unwrap_or_default().into_values()
    }
}

/// The query for one atom whose kept variables are outputs, and those variables as the atom numbered them.
fn definition(atom: &AtomPattern, recorded: bool, is_dropped: &impl Fn(Register) -> bool) -> (Query, Vec<Expression>) {
    let mut order = Vec::new();
    let mut arguments = atom.arguments.clone();
    for argument in &mut arguments {
        argument.replace_variables(&mut |variable| {
            Expression::Variable(order.iter().position(|&known| known == variable).unwrap_or_else(|| {
                order.push(variable);
                order.len() - 1
            }))
        });
    }
    let variables =
        order.iter().map(|&variable| VariableUse { output: !is_dropped(variable), anonymous: false }).collect();
    let kept = order.into_iter().filter(|&variable| !is_dropped(variable)).map(Expression::Variable).collect();
    (Query { goals: vec![Goal::positive(atom.relation, arguments, recorded)], variables, leading: 0 }, kept)
}

impl Instantiator<'_> {
    /// Projects the goals from `first` on. Returns the rules that define projections of growing relations.
    pub(super) fn project(&mut self, query: &mut Query, first: usize) -> Result<Vec<Rule>, Failure> {
        let mut new_rules = Vec::new();
        let mut mentions: Vec<u32> = query.variables.iter().map(|variable| variable.output.into()).collect();
        query.goals.iter().for_each(|goal| goal.visit_variables(&mut |variable| mentions[variable] += 1));
        let atoms = query.goals[first..].iter().filter_map(Goal::as_positive).count();
        let is_void = |atom: &AtomPattern| {
            self.database.relations[atom.relation].complete && self.database.relations[atom.relation].len() == 0
        };
        if atoms < 2 || !mentions.contains(&1) || query.goals.iter().filter_map(Goal::as_positive).any(is_void) {
            return Ok(new_rules);
        }
        for number in first..query.goals.len() {
            let goal = &query.goals[number];
            let Some(atom) = goal.as_positive() else { continue };
            let relation = &self.database.relations[atom.relation];
            // Sizes are unknown while a relation grows, so there only `_` is taken as the sign that it will pay.
            let (is_complete, uses) = (relation.complete, &query.variables);
            let is_dropped = |variable: Register| mentions[variable] == 1 && (is_complete || uses[variable].anonymous);
            let keeps = |argument: &Expression| argument.all_variables(&|variable| !is_dropped(variable));
            if relation.signature().is_none() || atom.arguments.iter().all(keeps) {
                continue;
            }
            let recorded =
                matches!(goal, Goal::Atom { recorded: true, .. }) && !(is_complete && relation.has_only_facts());
            let kept_columns: Vec<_> = (0..atom.arguments.len())
                .filter(|&column| keeps(&atom.arguments[column]))
                .map(Expression::Variable)
                .collect();
            if is_complete
                && !(self.shrinks(atom.relation, &kept_columns) && (!recorded || self.is_multiplied(query, number)))
            {
                continue;
            }
            let (source, (definition, kept)) = (atom.relation, definition(atom, recorded, &is_dropped));
            let known = self.projections.0.get(&source).and_then(|known| known.get(&definition)).copied();
            let target = match known {
                Some(target) => target,
                None => self.add_projection(source, definition, &mut new_rules)?,
            };
            query.goals[number] = Goal::positive(target, kept, recorded);
        }
        Ok(new_rules)
    }

    fn shrinks(&mut self, id: RelationId, columns: &[Expression]) -> bool {
        let relation = &mut self.database.relations[id];
        let keys = relation.distinct_keys(columns, &mut Evaluator::new(&mut self.database.terms));
        f64::from(relation.len()) >= keys * TUNING.least_to_project
    }

    /// Projecting open atoms takes rules of its own. Those pay only if each atom would meet several others.
    fn is_multiplied(&self, query: &Query, number: usize) -> bool {
        let mut own = vec![false; query.variables.len()];
        query.goals[number].visit_variables(&mut |variable| own[variable] = true);
        let others = query.goals.iter().enumerate().filter(|&(other, _)| other != number);
        others
            .filter_map(|(_, goal)| Some((goal, goal.as_positive()?)))
            .any(|(goal, atom)| !goal.is_bound(&own) || !self.database.relations[atom.relation].has_only_facts())
    }

    fn add_projection(
        &mut self,
        source: RelationId,
        query: Query,
        new_rules: &mut Vec<Rule>,
    ) -> Result<RelationId, Failure> {
        let outputs = query.variables.iter().enumerate().filter(|(_, variable)| variable.output);
        let arguments: Vec<_> = outputs.map(|(variable, _)| Expression::Variable(variable)).collect();
        let head = AtomPattern { relation: self.database.internal(arguments.len()), arguments };
        let target = head.relation;
        self.projections.0.entry(source).or_default().insert(query.clone(), target);
        let mut rule = Rule { query, ..Rule::new(Action::Derive, vec![head], vec![]) };
        if !self.database.relations[source].complete {
            new_rules.push(rule);
            return Ok(target);
        }
        let mut join = Join::new(std::mem::take(&mut rule.query), &self.database);
        let (mut collector, mut row, mut body) = (Collector::default(), Vec::new(), Vec::new());
        self.advance(&mut join, &mut |this, plan, matches| {
            if plan.has_only_facts() {
                return this.apply(&rule, plan, matches);
            }
            for found in matches.chunks_exact(plan.width) {
                this.ground_body(plan, found, false, &mut body);
                this.database.terms.build_all(&rule.atoms[0].arguments, found, &mut row);
                collector.add(&row, false, Side::Condition, &body);
            }
            Ok(())
        })?;
        let relation = &mut self.database.relations[target];
        collector.drain(&mut self.translator, |_, row, [condition, ..]| {
            let (number, _) = relation.rows.add(row, true);
            relation.set_literal(number, condition.pack());
        });
        relation.role = Role::Projection;
        relation.set_complete();
        Ok(target)
    }
}
