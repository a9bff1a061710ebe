//! Statements whose instances are gathered until the end: costs, shown terms, externals, edges and hints.

use super::Instantiator;
use super::rules::Buffers;
use crate::compile::{Action, Rule, Side, Statement, Work};
use crate::engine::{Failure, Notice};
use crate::literal::Lit;
use crate::output::{Closing, Edge, Explanation, ExternalValue, Format, Heuristic, Level, Modifier};
use crate::plan::Plan;
use crate::store::RelationId;
use crate::translate::{Collector, Translator, forbid_cycles};
use crate::values::{Terms, Value};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use syntax::span::Span;

#[derive(Default)]
pub struct Directives {
    costs: Collector,
    /// For each priority, the last statement that gave it a tuple.
    cost_sources: FxHashMap<i64, Span>,
    shown: Collector,
    edges: Collector,
    externals: BTreeMap<Lit, ExternalValue>,
    has_externals: Vec<bool>,
    /// Among the atoms of predicates with externals, those that have a rule. They are external no longer.
    defined: FxHashSet<Lit>,
    projection: Vec<Lit>,
    heuristics: Vec<Heuristic>,
    pub explanation: Explanation,
}

impl Directives {
    pub fn note_externals(&mut self, statements: &[Statement], relations: usize) {
        for statement in statements {
            if let Work::Rule(Rule { action: Action::External, atoms, .. }) = &statement.work {
                self.has_externals.resize(relations, false);
                self.has_externals[atoms[0].relation] = true;
            }
        }
    }

    #[inline]
    pub fn has_externals(&self, relation: RelationId) -> bool {
        self.has_externals.get(relation) == Some(&true)
    }

    /// As in clingo, a rule that could never derive the atom leaves it external.
    #[inline]
    pub fn note_definition(&mut self, relation: RelationId, atom: Lit, body: &[Lit]) {
        let is_void = || {
            body.iter()
                .any(|&literal| literal.atom() == atom.atom() || literal.is_negative() && body.contains(&!literal))
        };
        if self.has_externals(relation) && !is_void() {
            self.defined.insert(atom);
        }
    }

    pub fn is_external(&self, atom: Lit) -> bool {
        self.externals.contains_key(&atom) && !self.defined.contains(&atom)
    }
}

pub fn display_tuple(tuple: &[Value], terms: &Terms) -> String {
    tuple.iter().map(|&value| terms.display(value)).collect::<Vec<_>>().join(",")
}

impl Instantiator<'_> {
    pub(super) fn apply_directive(&mut self, rule: &Rule, plan: &Plan, found: &[Value], buffers: &mut Buffers) {
        let Buffers { values, body, .. } = buffers;
        if !self.ground_body(plan, found, true, body) {
            return;
        }
        self.database.terms.build_all(&rule.terms, found, values);
        let is_understood = match rule.action {
            Action::Cost => self.add_cost(values, rule.is_distinct, body),
            Action::Show | Action::Edge => {
                let collector =
                    if rule.action == Action::Show { &mut self.directives.shown } else { &mut self.directives.edges };
                collector.add(values, rule.is_distinct, Side::Condition, body);
                Some(())
            }
            Action::External => self.add_external(rule, found, values),
            Action::Heuristic => self.add_heuristic(rule, found, values, body),
            Action::Project => {
                let atom = self.known_atom(&rule.atoms[0], found);
                self.directives.projection.extend(atom.filter(|&atom| atom != Lit::TRUE));
                Some(())
            }
            Action::Allow | Action::Derive | Action::Choose => {
                self.database.terms.build_all(&rule.atoms[0].arguments, found, values);
                self.add_head(rule.atoms[0].relation, values, &[]);
                Some(())
            }
        };
        if is_understood.is_none() {
            let (span, text) = (self.ledger.span, || display_tuple(values, &self.database.terms));
            self.ledger.notice(span, || match rule.action {
                Action::Cost => Notice::IgnoredTuple { span, tuple: text() },
                _ => Notice::IgnoredDirective { span, terms: text() },
            });
        }
    }

    fn add_cost(&mut self, tuple: &[Value], is_distinct: bool, body: &[Lit]) -> Option<()> {
        self.database.terms.as_integer(tuple[0])?;
        self.directives.cost_sources.insert(self.database.terms.as_integer(tuple[1])?, self.ledger.span);
        self.directives.costs.add(tuple, is_distinct, Side::Condition, body);
        Some(())
    }

    fn add_external(&mut self, rule: &Rule, found: &[Value], values: &mut Vec<Value>) -> Option<()> {
        let name = self.database.terms.as_name(values[0])?;
        let value = ExternalValue::ALL.into_iter().find(|value| value.name().as_bytes() == name)?;
        self.database.terms.build_all(&rule.atoms[0].arguments, found, values);
        if let Some(atom) = self.add_atom(rule.atoms[0].relation, values) {
            let known = self.directives.externals.entry(atom).or_insert(value);
            // The last declaration counts, but a release is for good.
            if *known != ExternalValue::Release {
                *known = value;
            }
        }
        Some(())
    }

    fn add_heuristic(&mut self, rule: &Rule, found: &[Value], values: &[Value], body: &[Lit]) -> Option<()> {
        let terms = &self.database.terms;
        let (bias, priority) =
            (terms.as_integer(values[0])?, terms.as_integer(values[1]).filter(|&priority| priority >= 0)?);
        let name = terms.as_name(values[2])?;
        let modifier = Modifier(Modifier::NAMES.iter().position(|known| known.as_bytes() == name)?);
        if let Some(atom) = self.known_atom(&rule.atoms[0], found).filter(|&atom| atom != Lit::TRUE) {
            let condition = self.translator.all(body);
            self.directives.heuristics.push(Heuristic { atom, modifier, bias, priority, condition });
        }
        Some(())
    }

    pub(super) fn close(&mut self, projects: bool) -> Result<Closing, Failure> {
        let mut directives = std::mem::take(&mut self.directives);
        let (terms, translator) = (&self.database.terms, &mut self.translator);
        directives.projection.sort_unstable();
        directives.projection.dedup();
        let mut closing = Closing {
            levels: levels(&mut directives, terms, translator)?,
            externals: directives
                .externals
                .into_iter()
                .filter(|(atom, _)| !directives.defined.contains(atom))
                .collect(),
            projection: projects.then_some(directives.projection),
            heuristics: directives.heuristics,
            explanation: self.settings.explain.then_some(directives.explanation),
            models: self.settings.models,
            ..Closing::default()
        };
        let is_smodels = self.settings.format == Format::Smodels;
        directives.shown.drain(translator, |translator, tuple, [condition, ..]| {
            let literal = if is_smodels { translator.own_atom(condition) } else { translator.literal(condition) };
            closing.shown_terms.push((tuple[0], literal));
        });
        let mut nodes = FxHashMap::default();
        directives.edges.drain(translator, |translator, tuple, [condition, ..]| {
            let [from, to] = [tuple[0], tuple[1]].map(|term| {
                let next = nodes.len() as u32;
                *nodes.entry(term).or_insert(next)
            });
            closing.edges.push(Edge { from, to, condition: translator.literal(condition) });
        });
        if is_smodels {
            express_as_rules(&mut closing, translator);
        }
        Ok(closing)
    }
}

fn levels(directives: &mut Directives, terms: &Terms, translator: &mut Translator) -> Result<Vec<Level>, Failure> {
    let mut levels: BTreeMap<i64, Vec<(Lit, i64)>> = BTreeMap::new();
    directives.costs.drain(translator, |translator, tuple, [condition, ..]| {
        if let Some((weight, priority)) = terms.as_integer(tuple[0]).zip(terms.as_integer(tuple[1])) {
            // A weight of 0 still makes its level.
            let literal = if weight == 0 { Lit::TRUE } else { translator.literal(condition) };
            levels.entry(priority).or_default().push((literal, weight));
        }
    });
    let check = |(priority, weighted): (i64, Vec<(Lit, i64)>)| {
        let total = weighted.iter().try_fold(0i64, |total, pair| total.checked_add(pair.1.checked_abs()?));
        total.map(|_| Level { priority, weighted }).ok_or_else(|| Failure::Overflow(directives.cost_sources[&priority]))
    };
    levels.into_iter().map(check).collect()
}

/// Replaces what the smodels format has no statement for.
fn express_as_rules(closing: &mut Closing, translator: &mut Translator) {
    for (atom, value) in closing.externals.drain(..) {
        match value {
            ExternalValue::True => translator.output.rule(&[atom], &[]),
            ExternalValue::Free => translator.output.choice(&[atom], &[], false),
            ExternalValue::False | ExternalValue::Release => {}
        }
    }
    forbid_cycles(&std::mem::take(&mut closing.edges), translator);
    for heuristic in closing.heuristics.iter_mut().filter(|heuristic| heuristic.condition != Lit::TRUE) {
        heuristic.condition = translator.as_atom(heuristic.condition);
    }
}
