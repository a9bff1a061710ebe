//! A first look at the rules: facts, atoms without support, and the loops of the positive dependency graph.
//!
//! The passes go in input order, in which grounders define atoms before they use them. What a pass misses, the search
//! still finds.

use super::formula::Formula;
use crate::engine::components::{ACYCLIC, cyclic_components};
use crate::engine::lists::Lists;
use crate::engine::lit::Lit;
use crate::program::{Atom, ExternalValue, HeadKind, Literal, Program, Rule, Rules};

const MAX_PASSES: usize = 3;

pub struct Survey {
    /// Atoms that are true without resting on any other. An atom that merely must be true is not one.
    pub facts: Vec<bool>,
    /// Atoms that may be true without resting on any other: free externals, and choices without a condition.
    pub free: Vec<bool>,
    /// At least as many as the rules that can derive each atom, counted up to 2.
    pub supports: Vec<u8>,
    /// The same for the rules whose support is a conjunction of several literals, counted up to `wide_limit`.
    conjunctions: Vec<u8>,
    wide_limit: u8,
    pub components: Vec<u32>,
    pub component_count: u32,
}

/// The atoms that a rule's body rests on, each with its place in the body.
pub fn positive_atoms(rule: Rule<'_>) -> impl Iterator<Item = (usize, Atom)> {
    let counts = move |position: usize| rule.sum.is_none_or(|sum| sum.weight(position) > 0);
    let positive = rule.body.iter().enumerate().filter(move |(position, l)| !l.is_negative() && counts(*position));
    positive.map(|(position, literal)| (position, literal.atom()))
}

impl Survey {
    pub fn new(program: &Program, rules: &Rules, formula: &mut Formula, wide_limit: u8) -> Self {
        let atoms = program.atom_count as usize;
        let (facts, free) = (vec![false; atoms], vec![false; atoms]);
        let mut survey = Self {
            facts,
            free,
            supports: vec![0; atoms],
            conjunctions: vec![0; atoms],
            wide_limit,
            components: Vec::new(),
            component_count: 0,
        };
        for &literal in &program.assumptions {
            let lit = formula.literal(literal);
            formula.clause([lit]);
        }
        survey.read_externals(program, rules, formula);
        for _ in 0..MAX_PASSES {
            if survey.count_supports(rules, formula) * 100 <= atoms {
                break;
            }
        }
        survey.find_components(rules, formula);
        survey
    }

    fn read_externals(&mut self, program: &Program, rules: &Rules, formula: &mut Formula) {
        if program.externals.is_empty() {
            return;
        }
        let mut settled = vec![false; self.facts.len()];
        rules.iter().flat_map(Rule::derivable_head).for_each(|atom| settled[atom as usize] = true);
        for &(atom, value) in program.externals.iter().rev() {
            if !std::mem::replace(&mut settled[atom as usize], true) {
                self.free[atom as usize] = value == ExternalValue::Free;
                if value == ExternalValue::True {
                    self.add_fact(atom, formula);
                }
            }
        }
    }

    fn add_fact(&mut self, atom: Atom, formula: &mut Formula) {
        self.facts[atom as usize] = true;
        let lit = formula.atom(atom);
        formula.clause([lit]);
    }

    /// Whether `atom` may be true and needs a rule for that.
    pub fn needs_support(&self, atom: Atom, formula: &mut Formula) -> bool {
        !self.facts[atom as usize] && formula.atom(atom) != Lit::FALSE
    }

    pub fn is_satisfied_by_fact(&self, rule: Rule<'_>) -> bool {
        rule.kind == HeadKind::Disjunction && rule.head.iter().any(|&atom| self.facts[atom as usize])
    }

    fn can_derive(&self, rule: Rule<'_>, formula: &mut Formula) -> bool {
        rule.head.iter().any(|&atom| self.needs_support(atom, formula))
            && !self.is_satisfied_by_fact(rule)
            && (rule.sum.is_some() || rule.body.iter().all(|&literal| formula.literal(literal) != Lit::FALSE))
    }

    /// Returns the number of atoms newly found to have no support.
    fn count_supports(&mut self, rules: &Rules, formula: &mut Formula) -> usize {
        self.supports.fill(0);
        self.conjunctions.fill(0);
        for rule in rules.iter() {
            if !self.can_derive(rule, formula) {
                continue;
            }
            let is_given = |&literal: &Literal| match literal.is_negative() {
                true => formula.literal(literal) == Lit::TRUE,
                false => self.facts[literal.atom() as usize],
            };
            let others = if rule.kind == HeadKind::Choice { 0 } else { rule.head.len() - 1 };
            if others == 0 && rule.sum.is_none() && rule.body.iter().all(is_given) {
                match rule.kind {
                    HeadKind::Choice => rule.head.iter().for_each(|&atom| self.free[atom as usize] = true),
                    HeadKind::Disjunction => self.add_fact(rule.head[0], formula),
                }
            }
            let is_conjunction = others + if rule.sum.is_some() { 1 } else { rule.body.len() } > 1;
            for &atom in rule.head {
                let (supports, conjunctions) =
                    (&mut self.supports[atom as usize], &mut self.conjunctions[atom as usize]);
                *supports = (*supports + 1).min(2);
                *conjunctions += u8::from(is_conjunction && *conjunctions < self.wide_limit);
            }
        }
        let before = formula.classes.merges;
        for atom in 0..self.facts.len() {
            if self.supports[atom] == 0 && !self.facts[atom] && !self.free[atom] {
                let lit = formula.atom(atom as Atom);
                formula.clause([!lit]);
            }
        }
        formula.classes.merges - before
    }

    fn find_components(&mut self, rules: &Rules, formula: &mut Formula) {
        let has_edges = |rule: Rule<'_>| self.can_derive(rule, formula) && positive_atoms(rule).next().is_some();
        let relevant: Vec<bool> = rules.iter().map(has_edges).collect();
        let relevant = || relevant.iter().enumerate().filter(|entry| *entry.1).map(|entry| rules.get(entry.0));
        // A rule with several heads is a node itself, which keeps the number of edges linear.
        let atoms = self.facts.len();
        let graph = Lists::group(atoms + relevant().filter(|rule| rule.head.len() > 1).count(), |lists| {
            let mut rule_nodes = atoms as u32..;
            for rule in relevant() {
                let mut from = rule.head[0];
                if rule.head.len() == 1 && self.is_founded(from) {
                    continue;
                }
                if rule.head.len() > 1 {
                    from = rule_nodes.next().expect("an endless range");
                    rule.head.iter().filter(|&&atom| !self.is_founded(atom)).for_each(|&atom| lists.add(atom, from));
                }
                positive_atoms(rule).for_each(|(_, atom)| lists.add(from, atom));
            }
        });
        (self.components, self.component_count) = cyclic_components(&graph);
        self.components.truncate(atoms);
    }

    /// Whether the atom is in no unfounded set, whatever its rules say.
    fn is_founded(&self, atom: Atom) -> bool {
        self.facts[atom as usize] || self.free[atom as usize]
    }

    /// Whether the atom's bodies should do without variables.
    pub fn is_wide(&self, atom: Atom) -> bool {
        let index = atom as usize;
        (self.free[index] || self.conjunctions[index] == self.wide_limit && self.supports[index] > 1)
            && !self.is_on_loop(atom)
    }

    pub fn is_on_loop(&self, atom: Atom) -> bool {
        self.components[atom as usize] != ACYCLIC
    }
}
