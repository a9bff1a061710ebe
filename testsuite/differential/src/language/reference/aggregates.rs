//! The formulas for aggregates (sections 3 and 4.7 of the paper).

use std::collections::BTreeMap;

use super::Verdict;
use super::formula::{FALSE, Formula, TRUE, and, implies, or};
use super::literals::Domain;
use super::terms::{Substitution, ground_atoms, holds, tuples};
use crate::language::tree::{Aggregate, Element, Function, Literal, Sign};
use crate::language::value::Value;

/// The formula has one implication for each subset of these.
const MOST_UNDECIDED_TUPLES: usize = 8;

type Tuple = Vec<Value>;

pub struct GroundElement {
    tuple: Tuple,
    pub literal: Option<(Sign, Value)>,
    pub condition: Formula,
}

/// The tuples that surely count, and the others with the formula under which each does.
struct Tuples {
    sure: Vec<Tuple>,
    undecided: Vec<(Tuple, Formula)>,
}

impl Domain {
    pub fn ground_elements(&self, aggregate: &Aggregate, outer: &Substitution) -> Verdict<Vec<GroundElement>> {
        let mut elements = Vec::new();
        for element in &aggregate.elements {
            for instance in self.local_instances(element.terms(), &binders(element), outer)? {
                let condition = self.condition(&element.condition, &instance)?;
                let literals = match &element.literal {
                    Some((sign, atom)) => {
                        ground_atoms(atom, &instance)?.into_iter().map(|a| Some((*sign, a))).collect()
                    }
                    None => vec![None],
                };
                for literal in literals {
                    let mut tuples = match (&literal, aggregate.function) {
                        (Some((sign, atom)), Function::Set) => vec![vec![Value::Integer(*sign as i64), atom.clone()]],
                        _ => tuples(&element.tuple, &instance)?,
                    };
                    if tuples.iter().flatten().any(Value::has_wildcard) {
                        return Err("unsafe");
                    }
                    tuples.retain(|tuple| has_weight(aggregate.function, tuple));
                    if tuples.is_empty() && element.in_head && aggregate.guards().next().is_none() {
                        return Err("clingo follows no one rule for an undefined tuple in a head without guards");
                    }
                    for tuple in tuples {
                        elements.push(GroundElement { tuple, literal: literal.clone(), condition: condition.clone() });
                    }
                }
            }
        }
        Ok(elements)
    }

    fn tuples(&self, aggregate: &Aggregate, outer: &Substitution) -> Verdict<Tuples> {
        let mut conditions = BTreeMap::<Tuple, Vec<Formula>>::new();
        for GroundElement { tuple, literal, condition } in self.ground_elements(aggregate, outer)? {
            let literal = literal.map_or(TRUE, |(sign, atom)| self.signed_atom(sign, &atom));
            conditions.entry(tuple).or_default().push(and([literal, condition]));
        }
        let all = conditions.into_iter().map(|(tuple, conditions)| (tuple, or(conditions)));
        let (sure, undecided): (Vec<_>, Vec<_>) =
            all.filter(|(_, when)| *when != FALSE).partition(|(_, when)| *when == TRUE);
        if undecided.len() > MOST_UNDECIDED_TUPLES {
            return Err("too large an aggregate");
        }
        Ok(Tuples { sure: sure.into_iter().map(|(tuple, _)| tuple).collect(), undecided })
    }

    pub fn possible_results(&self, aggregate: &Aggregate, outer: &Substitution) -> Verdict<Vec<Value>> {
        let tuples = self.tuples(aggregate, outer)?;
        Ok(tuples.subsets().map(|subset| tuples.result(aggregate.function, subset)).collect())
    }

    /// One formula for each way to pick values for the guards, as if the rule were written once for each.
    pub fn aggregate_readings(&self, aggregate: &Aggregate, outer: &Substitution) -> Verdict<Vec<Formula>> {
        let choices = tuples(aggregate.guards().map(|(_, term)| term), outer)?;
        if aggregate.guards().next().is_none() {
            return Ok(vec![TRUE]);
        }
        let tuples = self.tuples(aggregate, outer)?;
        let reading = |bounds: &Vec<Value>| {
            let justifies = |subset| {
                let result = tuples.result(aggregate.function, subset);
                aggregate.left.iter().all(|(relation, _)| holds(&bounds[0], *relation, &result))
                    && aggregate.right.iter().all(|(relation, _)| holds(&result, *relation, &bounds[bounds.len() - 1]))
            };
            let conditions = |subset| tuples.members(subset).map(|(_, condition)| condition.clone());
            let unjustified = tuples.subsets().filter(|&subset| !justifies(subset));
            and(unjustified.map(|subset| implies(and(conditions(subset)), or(conditions(!subset)))))
        };
        Ok(choices.iter().map(reading).collect())
    }
}

/// The literal of `{ p(X) }` in a body binds X. In a head it does not.
fn binders(element: &Element) -> Vec<Literal> {
    let mut binders = element.condition.clone();
    if let Some((sign, atom)) = element.literal.as_ref().filter(|_| !element.in_head) {
        binders.push(Literal::Atom(*sign, atom.clone()));
    }
    binders
}

/// The paper gives a tuple without an integer weight the weight 0. clingo drops its element, which shows in heads.
fn has_weight(function: Function, tuple: &[Value]) -> bool {
    match function {
        Function::Set | Function::Count => true,
        Function::Sum | Function::SumPlus => tuple.first().and_then(Value::integer).is_some(),
        Function::Min | Function::Max => !tuple.is_empty(),
    }
}

impl Tuples {
    /// Each is a bit mask over the undecided tuples.
    fn subsets(&self) -> std::ops::Range<usize> {
        0..1 << self.undecided.len()
    }

    fn members(&self, subset: usize) -> impl Iterator<Item = &(Tuple, Formula)> {
        self.undecided.iter().enumerate().filter(move |(index, _)| subset >> index & 1 == 1).map(|(_, member)| member)
    }

    fn result(&self, function: Function, subset: usize) -> Value {
        let tuples = || self.sure.iter().chain(self.members(subset).map(|(tuple, _)| tuple));
        let firsts = || tuples().map(|tuple| &tuple[0]);
        match function {
            Function::Set | Function::Count => Value::Integer(tuples().count() as i64),
            Function::Sum => Value::Integer(firsts().filter_map(Value::integer).sum()),
            Function::SumPlus => Value::Integer(firsts().filter_map(Value::integer).filter(|&n| n > 0).sum()),
            Function::Min => firsts().min().cloned().unwrap_or(Value::Supremum),
            Function::Max => firsts().max().cloned().unwrap_or(Value::Infimum),
        }
    }
}
