//! Gives ranges lparse's meaning. Afterwards they stand only in plain heads and as the value of an assignment.

use super::FreshVariables;
use crate::lparse::Target;
use crate::lparse::fault::Fault;
use crate::lparse::term::{Node, Term};
use crate::lparse::tree::{Atom, Element, Head, Item, Literal, Rule};
use crate::span::Span;

/// The most atoms that one atom with ranges is spelled out to, where no variable can stand for the range.
pub const MAX_SPELLED_OUT: usize = 100_000;

pub fn apply(rule: &mut Rule, target: Target, faults: &mut Vec<(Span, Fault)>) {
    let ranges: Vec<&Term> = rule.terms().into_iter().filter(|term| term.node == Node::Range).collect();
    if ranges.is_empty() {
        return;
    }
    for fault in ranges.iter().flat_map(|range| &range.operands).filter_map(Fault::unevaluable) {
        faults.push(match fault {
            (span, Fault::NoNumber(name)) if target == Target::Text => (span, Fault::OpenConstant(name)),
            fault => fault,
        });
    }
    let mut fresh = FreshVariables::new("R");
    for element in rule.elements_mut() {
        element.conditions = conjunction(std::mem::take(&mut element.conditions), faults);
        element.conditions.extend(name_ranges(&mut element.literal, &mut element.weight, &mut fresh));
    }
    let mut body = std::mem::take(&mut rule.body).into_iter();
    if let Head::Compute = rule.head
        && let Some(Item::Literal(mut literal)) = body.next()
    {
        let choices = name_ranges(&mut literal, &mut None, &mut fresh);
        rule.body.extend(std::iter::once(literal).chain(choices).map(Item::Literal));
    }
    for item in body {
        match item {
            Item::Literal(literal) if literal.terms().iter().any(|term| term.node == Node::Range) => {
                rule.body.extend(all_instances(literal, &mut fresh));
            }
            item => rule.body.push(item),
        }
    }
}

/// A body literal with ranges holds when all its instances do.
fn all_instances(mut literal: Literal, fresh: &mut FreshVariables) -> Vec<Item> {
    let mut items = Vec::new();
    // A conditional literal binds nothing, so one instance stays plain. No range is empty.
    if matches!(&literal, Literal::Positive(atom) if !atom.to_term().is_ground()) {
        let mut first = literal.clone();
        for range in first.terms_mut().into_iter().filter(|term| term.node == Node::Range) {
            *range = range.operands.remove(0);
        }
        items.push(Item::Literal(first));
    }
    let conditions = name_ranges(&mut literal, &mut None, fresh);
    items.push(Item::Conditional(Element { span: literal.span(), literal, conditions, weight: None }));
    items
}

/// Replaces each range by a variable, also in the literal's declared weight, and gives the assignments.
fn name_ranges(literal: &mut Literal, weight: &mut Option<Term>, fresh: &mut FreshVariables) -> Vec<Literal> {
    let mut assignments = Vec::new();
    for argument in literal.terms_mut().into_iter().filter(|term| term.node == Node::Range) {
        let variable = fresh.next(argument.span);
        let range = std::mem::replace(argument, variable.clone());
        if let Some(weight) = weight {
            weight.replace(&|term| (term.node == Node::Range && term.span == range.span).then(|| variable.clone()));
        }
        assignments.push(Literal::Assign(variable, range));
    }
    assignments
}

fn conjunction(conditions: Vec<Literal>, faults: &mut Vec<(Span, Fault)>) -> Vec<Literal> {
    let mut all = Vec::new();
    for condition in conditions {
        match condition {
            Literal::Positive(atom) => match spell_out(atom) {
                Ok(atoms) => all.extend(atoms.into_iter().map(Literal::Positive)),
                Err(fault) => faults.push(fault),
            },
            other => all.push(other),
        }
    }
    all
}

/// One atom for each combination of the values of its ranges.
pub fn spell_out(atom: Atom) -> Result<Vec<Atom>, (Span, Fault)> {
    let mut atoms = vec![atom.clone()];
    for (place, range) in atom.arguments.iter().enumerate().filter(|(_, term)| term.node == Node::Range) {
        let values = members(range, MAX_SPELLED_OUT / atoms.len()).ok_or((range.span, Fault::RangeNotSpelledOut))?;
        let mut instances = Vec::new();
        for mut atom in atoms {
            for value in &values {
                atom.arguments[place] = value.clone();
                instances.push(atom.clone());
            }
        }
        atoms = instances;
    }
    Ok(atoms)
}

/// The numbers of a range, if they are known and at most `limit`.
pub fn members(range: &Term, limit: usize) -> Option<Vec<Term>> {
    let (first, second) = (range.operands[0].value()?, range.operands[1].value()?);
    let numbers = first.min(second)..=first.max(second);
    (first.abs_diff(second) < limit as u64).then(|| numbers.map(|value| Term::number(value, range.span)).collect())
}
