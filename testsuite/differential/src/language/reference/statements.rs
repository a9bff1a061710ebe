//! From statements to formulas (sections 4.5 and 4.8 of the paper).

use super::Verdict;
use super::formula::{Formula, TRUE, and, implies, not, or};
use super::instances::{Filters, Instance};
use super::literals::{Domain, with_sign};
use super::terms::{Substitution, ground_atoms, tuples};
use crate::language::tree::*;
use crate::language::value::Value;

const MOST_ATOMS: usize = 90;
const DEEPEST_ATOM: usize = 5;

impl Domain {
    /// Collects head atoms until no more come, as if negations, conditional literals and aggregates could all hold.
    pub fn of(program: &[Statement]) -> Verdict<Self> {
        let mut domain = Self::default();
        while !domain.complete {
            let known = (domain.possible.len(), domain.facts.len());
            for statement in program {
                for instance in domain.global_instances(statement)? {
                    domain.add_heads(statement, &instance)?;
                }
            }
            domain.complete = known == (domain.possible.len(), domain.facts.len());
        }
        Ok(domain)
    }

    fn add_heads(&mut self, statement: &Statement, instance: &Substitution) -> Verdict<()> {
        let is_plain = statement.body.iter().all(|conjunct| conjunct.plain().is_some());
        let is_normal = matches!(&statement.head, Head::Disjunction(all) if all.len() == 1 && all[0].plain().is_some());
        let is_fact = is_plain && is_normal && self.body(&statement.body, instance)? == TRUE;
        for atom in self.head_atoms(&statement.head, instance)? {
            if atom.has_wildcard() {
                return Err("unsafe");
            }
            if self.possible.len() > MOST_ATOMS || atom.depth() > DEEPEST_ATOM {
                return Err("too many atoms");
            }
            if is_fact {
                self.facts.insert(atom.clone());
            }
            if !self.possible.contains(&atom) {
                self.possible.push(atom);
            }
        }
        Ok(())
    }

    pub fn head_atoms(&self, head: &Head, outer: &Substitution) -> Verdict<Vec<Value>> {
        let mut atoms = Vec::new();
        match head {
            Head::Disjunction(elements) => {
                for element in elements {
                    if let Literal::Atom(Sign::Positive, atom) = &element.literal {
                        for (instance, _) in self.cases(element, outer)? {
                            atoms.extend(ground_atoms(atom, &instance)?);
                        }
                    }
                }
            }
            Head::Aggregate(aggregate) => {
                let literals =
                    self.ground_elements(aggregate, outer)?.into_iter().filter_map(|element| element.literal);
                atoms.extend(literals.filter(|(sign, _)| *sign == Sign::Positive).map(|(_, atom)| atom));
            }
            Head::External(atom, None | Some(true)) => atoms = ground_atoms(atom, outer)?,
            _ => {}
        }
        Ok(atoms)
    }

    pub fn global_instances(&self, statement: &Statement) -> Verdict<Vec<Instance>> {
        let globals = variables(global_terms(statement));
        let mut filters = Filters::default();
        for conjunct in &statement.body {
            filters.literals.extend(conjunct.plain());
            if let Conjunct::Aggregate(Sign::Positive, aggregate) = conjunct {
                let mut needed = variables(aggregate.elements.iter().flat_map(Element::terms));
                needed.retain(|name| globals.contains(name));
                filters.aggregates.push((aggregate, needed));
            }
        }
        self.instances(&globals, &filters, &[])
    }

    pub fn body(&self, body: &[Conjunct], instance: &Substitution) -> Verdict<Formula> {
        let formulas = body.iter().map(|conjunct| match conjunct {
            Conjunct::Literal(Conditional { literal, condition }) if condition.is_empty() => {
                self.in_body(literal, instance)
            }
            Conjunct::Literal(conditional) => self.conditional_in_body(conditional, instance),
            Conjunct::Aggregate(sign, aggregate) => Ok(or(self
                .aggregate_readings(aggregate, instance)?
                .into_iter()
                .map(|formula| with_sign(*sign, formula)))),
        });
        formulas.collect::<Verdict<Vec<_>>>().map(and)
    }

    /// What a true body demands. A directive demands nothing.
    pub fn head(&self, head: &Head, instance: &Substitution) -> Verdict<Formula> {
        let atom = |atom: &Value| self.signed_atom(Sign::Positive, atom);
        let choice = |value: &Value| or([atom(value), not(atom(value))]);
        Ok(match head {
            Head::Disjunction(elements) => or(elements
                .iter()
                .map(|element| self.conditional_in_head(element, instance))
                .collect::<Verdict<Vec<_>>>()?),
            Head::Aggregate(aggregate) if tuples(aggregate.guards().map(|guard| &guard.1), instance)?.is_empty() => {
                TRUE
            }
            Head::Aggregate(aggregate) => {
                let choices =
                    self.ground_elements(aggregate, instance)?.into_iter().map(|element| match element.literal {
                        Some((Sign::Positive, atom)) => implies(element.condition, choice(&atom)),
                        _ => TRUE,
                    });
                and(choices
                    .chain(self.aggregate_readings(aggregate, instance)?.into_iter().map(|bounds| not(not(bounds)))))
            }
            Head::External(external, None) => and(ground_atoms(external, instance)?.iter().map(choice)),
            Head::External(external, Some(true)) => and(ground_atoms(external, instance)?.iter().map(atom)),
            _ => TRUE,
        })
    }
}

fn global_terms(statement: &Statement) -> Vec<&Term> {
    fn guards(aggregate: &Aggregate) -> Vec<&Term> {
        aggregate.guards().map(|(_, term)| term).collect()
    }
    let mut terms = match &statement.head {
        Head::Disjunction(elements) => {
            elements.iter().filter_map(Conditional::plain).flat_map(Literal::terms).collect()
        }
        Head::Aggregate(aggregate) => guards(aggregate),
        Head::Cost { tuple, .. } => tuple.iter().collect(),
        Head::ShowTerm(term) => vec![term],
        Head::ShowSignature(_) => Vec::new(),
        Head::External(atom, _) | Head::Heuristic(atom) => atom.terms().collect(),
        Head::Edge(from, to) => vec![from, to],
    };
    for conjunct in &statement.body {
        terms.extend(match conjunct {
            Conjunct::Literal(conditional) => conditional.plain().map(Literal::terms).unwrap_or_default(),
            Conjunct::Aggregate(_, aggregate) => guards(aggregate),
        });
    }
    terms
}
