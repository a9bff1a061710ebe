//! The formulas for literals and conditional literals (sections 4.3 and 4.6 of the paper).

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use super::Verdict;
use super::formula::{FALSE, Formula, TRUE, and, implies, not, or, truth};
use super::instances::Instance;
use super::pools::{product, unpooled_literal};
use super::terms::{Substitution, ground_atoms, holds, lookup, lost_to_an_empty_interval, tuples};
use crate::language::tree::{Conditional, Literal, Sign, variables};
use crate::language::value::Value;

const MOST_STEPS: usize = 8_000;

/// What is known of the atoms: no stable model has one that is not possible, or lacks a fact.
#[derive(Default)]
pub struct Domain {
    /// An atom's place here is its number in formulas.
    pub possible: Vec<Value>,
    pub facts: BTreeSet<Value>,
    /// Until no more atoms are possible, nothing is concluded from negation.
    pub complete: bool,
    steps: Cell<usize>,
}

pub fn with_sign(sign: Sign, formula: Formula) -> Formula {
    match sign {
        Sign::Positive => formula,
        Sign::Not => not(formula),
        Sign::NotNot => not(not(formula)),
    }
}

impl Domain {
    pub fn spend(&self) -> Verdict<()> {
        self.steps.set(self.steps.get() + 1);
        if self.steps.get() > MOST_STEPS { Err("too many instances") } else { Ok(()) }
    }

    /// With `_` in the pattern, the disjunction of all atoms that match it.
    pub fn signed_atom(&self, sign: Sign, pattern: &Value) -> Formula {
        const UNDECIDED: Formula = Formula::Atom(usize::MAX);
        if sign != Sign::Positive && !self.complete {
            return UNDECIDED;
        }
        let matching = self.possible.iter().enumerate().filter(|(_, atom)| pattern.matches(atom));
        let formula = |(number, atom)| if self.facts.contains(atom) { TRUE } else { Formula::Atom(number) };
        with_sign(sign, or(matching.map(formula)))
    }

    /// One formula for each way to pick values for the literal's terms.
    fn readings(&self, literal: &Literal, in_head: bool, substitution: &Substitution) -> Verdict<Vec<Formula>> {
        let (sign, links) = match literal {
            Literal::Boolean(value) => return Ok(vec![truth(*value)]),
            Literal::Atom(sign, atom) => {
                return Ok(ground_atoms(atom, substitution)?
                    .iter()
                    .map(|atom| self.signed_atom(*sign, atom))
                    .collect());
            }
            Literal::Comparison(sign, _, links) => (*sign, links),
        };
        if literal.terms().into_iter().any(|term| lost_to_an_empty_interval(term, substitution)) {
            return Ok(Vec::new());
        }
        if in_head && links.len() > 1 && tuples(literal.terms(), substitution)?.is_empty() {
            return Err("clingo follows no one rule for an undefined term in a chain in a head");
        }
        // Chains are clingo's addition. Where one broken link decides, it reads each alone, whatever else is undefined.
        let length = if (sign == Sign::Not) != in_head { 1 } else { links.len() };
        let mut readings = Vec::new();
        for (terms, links) in literal.terms().windows(length + 1).zip(links.windows(length)) {
            for values in tuples(terms.iter().copied(), substitution)? {
                if values.iter().any(Value::has_wildcard) {
                    return Err("unsafe");
                }
                let intact = values.windows(2).zip(links).all(|(pair, link)| holds(&pair[0], link.0, &pair[1]));
                readings.push(with_sign(sign, truth(intact)));
            }
        }
        Ok(readings)
    }

    /// The paper's τ∨.
    pub fn in_body(&self, literal: &Literal, substitution: &Substitution) -> Verdict<Formula> {
        self.readings(literal, false, substitution).map(or)
    }

    pub fn condition(&self, literals: &[Literal], substitution: &Substitution) -> Verdict<Formula> {
        literals.iter().map(|literal| self.in_body(literal, substitution)).collect::<Verdict<Vec<_>>>().map(and)
    }

    /// The instances of the literal, each with the disjunction of the conditions under which it arises.
    pub fn cases(&self, conditional: &Conditional, outer: &Substitution) -> Verdict<Vec<(Instance, Formula)>> {
        let Conditional { literal, condition } = conditional;
        let terms = literal.terms().into_iter().chain(condition.iter().flat_map(Literal::terms));
        let in_literal = variables(literal.terms());
        let mut cases = BTreeMap::new();
        for instance in self.local_instances(terms, condition, outer)? {
            let key = in_literal.iter().filter_map(|&name| Some((name, lookup(&instance, name)?.clone()))).collect();
            let known = cases.entry(key).or_insert(FALSE);
            *known = or([known.clone(), self.condition(condition, &instance)?]);
        }
        Ok(cases.into_iter().collect())
    }

    pub fn conditional_in_body(&self, conditional: &Conditional, outer: &Substitution) -> Verdict<Formula> {
        let mut implications = Vec::new();
        for (instance, condition) in self.cases(conditional, outer)? {
            implications.push(implies(condition, self.in_body(&conditional.literal, &instance)?));
        }
        Ok(and(implications))
    }

    /// The paper's τ∧ for a plain literal. It leaves conditions in heads out, so they follow clingo: a disjunct
    /// counts only if its condition holds, and derives its literal only from a condition that is itself derived.
    /// A pool in the condition makes separate disjuncts.
    pub fn conditional_in_head(&self, conditional: &Conditional, outer: &Substitution) -> Verdict<Formula> {
        let mut disjuncts = Vec::new();
        for condition in product(conditional.condition.iter().map(unpooled_literal)) {
            let copy = Conditional { literal: conditional.literal.clone(), condition };
            for (instance, condition) in self.cases(&copy, outer)? {
                let literal = and(self.readings(&copy.literal, true, &instance)?);
                disjuncts.push(and([not(not(condition.clone())), implies(condition, literal)]));
            }
        }
        Ok(or(disjuncts))
    }
}
