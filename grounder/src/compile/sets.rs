//! The elements of aggregates and conditionals as joins that start from a key.

use super::normalize::Draft;
use super::query::{ElementSet, Goal, Part, SetKind, Side};
use super::{Compiler, lower};
use crate::core::{Aggregate, Conditional};
use crate::store::RelationId;
use crate::values::{Expression, Register, Value};
use syntax::ast::Sign;

/// Stands for the keys until the set is known to be a new one.
const UNKNOWN_KEYS: RelationId = RelationId::MAX;

struct RawPart {
    goals: Vec<Goal>,
    tuple: Vec<Expression>,
    side: Side,
}

/// The variables that pass the test, in the order of their first occurrence.
fn variables_of<'a>(terms: impl Iterator<Item = &'a Expression>, keep: impl Fn(Register) -> bool) -> Vec<Expression> {
    let mut found = Vec::new();
    for term in terms {
        term.visit_variables(&mut |variable| {
            if keep(variable) && !found.contains(&Expression::Variable(variable)) {
                found.push(Expression::Variable(variable));
            }
        });
    }
    found
}

/// What makes a literal in a head fail; none if nothing does.
fn violation(goal: Goal) -> Option<Goal> {
    match goal {
        Goal::Atom { atom, sign: Sign::Not, recorded } => Some(Goal::Atom { atom, sign: Sign::NotNot, recorded }),
        Goal::Atom { atom, recorded, .. } => Some(Goal::Atom { atom, sign: Sign::Not, recorded }),
        Goal::Compare(sides, comparator) => Some(Goal::Compare(sides, comparator.negated())),
        Goal::CompareText(sides, comparator) => Some(Goal::CompareText(sides, comparator.negated())),
        Goal::Range(..) | Goal::False => None,
    }
}

/// Each of these returns the set, and its key in terms of the rule's variables.
impl Compiler<'_> {
    pub(super) fn aggregate_set(
        &mut self,
        source: &Aggregate,
        rule: &Draft,
        global: &[bool],
    ) -> (usize, Vec<Expression>) {
        let parts = source.elements.iter().map(|element| RawPart {
            goals: lower::literals(&element.condition, self.database),
            tuple: lower::terms(&element.tuple, &mut self.database.terms),
            side: Side::Condition,
        });
        let parts = parts.collect();
        self.add_set(SetKind::Aggregate(source.function), parts, rule, global)
    }

    pub(super) fn conjunction_set(
        &mut self,
        source: &Conditional,
        rule: &Draft,
        global: &[bool],
    ) -> (usize, Vec<Expression>) {
        let parts = self.conditional_parts(source, None, global);
        self.add_set(SetKind::Conjunction, parts, rule, global)
    }

    pub(super) fn disjunction_set(
        &mut self,
        sources: &[Conditional],
        rule: &Draft,
        global: &[bool],
    ) -> (usize, Vec<Expression>) {
        let numbered = sources.iter().enumerate();
        let parts =
            numbered.flat_map(|(position, source)| self.conditional_parts(source, Some(position), global)).collect();
        self.add_set(SetKind::Disjunction, parts, rule, global)
    }

    /// The tuple is the local variables that the condition shares with the literal, after the conditional's
    /// position if it is part of a head.
    fn conditional_parts(
        &mut self,
        source: &Conditional,
        head_position: Option<usize>,
        global: &[bool],
    ) -> Vec<RawPart> {
        let condition = lower::literals(&source.condition, self.database);
        let mut parts = Vec::new();
        for alternative in &source.alternatives {
            let mut goals = lower::literals(&alternative.bindings, self.database);
            let literal = lower::literal(&alternative.literal, self.database);
            let is_violation = head_position.is_some() && literal.as_positive().is_none();
            goals.extend(if is_violation { violation(literal) } else { Some(literal) });
            parts.push(RawPart {
                goals,
                tuple: vec![],
                side: if is_violation { Side::Violation } else { Side::Consequence },
            });
        }
        let in_condition = variables_of(condition.iter().flat_map(Goal::expressions), |variable| !global[variable]);
        let in_literals = parts.iter().flat_map(|part| &part.goals).flat_map(Goal::expressions);
        let mut tuple = variables_of(in_literals, |variable| in_condition.contains(&Expression::Variable(variable)));
        tuple.extend(head_position.and_then(|position| Value::small(position as i64)).map(Expression::Constant));
        for part in &mut parts {
            part.goals.splice(..0, condition.iter().map(Goal::unrecorded));
            part.tuple.clone_from(&tuple);
        }
        parts.insert(0, RawPart { goals: condition, tuple, side: Side::Condition });
        parts
    }

    fn add_set(&mut self, kind: SetKind, raw: Vec<RawPart>, rule: &Draft, global: &[bool]) -> (usize, Vec<Expression>) {
        let terms = raw.iter().flat_map(|part| part.goals.iter().flat_map(Goal::expressions).chain(&part.tuple));
        let key = variables_of(terms, |variable| global[variable]);
        let finish = |RawPart { goals, mut tuple, side }| {
            let mut draft =
                Draft { leading: 1, ..rule.with_goals(vec![Goal::positive(UNKNOWN_KEYS, key.clone(), false)]) };
            goals.into_iter().for_each(|goal| draft.push(goal));
            let query = draft.finish(&mut tuple.iter_mut().collect::<Vec<_>>())?;
            Some(Part { query, tuple, side })
        };
        let identity = (kind, raw.into_iter().filter_map(finish).collect::<Vec<_>>());
        // The keys of a disjunction are its bodies, and a set without parts does not tell the width of its keys.
        let can_share = kind != SetKind::Disjunction && !identity.1.is_empty();
        if let Some(&set) = self.shared_sets.get(&identity) {
            return (set, key);
        }
        let (set, keys, mut parts) = (self.flat.sets.len(), self.database.internal(key.len()), identity.1.clone());
        for part in &mut parts {
            if let Goal::Atom { atom, .. } = &mut part.query.goals[0] {
                atom.relation = keys;
            }
        }
        self.flat.sets.push(ElementSet { kind, keys, parts });
        if can_share {
            self.shared_sets.insert(identity, set);
        }
        (set, key)
    }
}
