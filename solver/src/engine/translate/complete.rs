//! Clark's completion: a true body makes its head true, and a true atom has a rule that supports it.
//!
//! An atom of a disjunction is supported when the body is true and the other atoms are false. That holds in every
//! answer set, with head cycles or without.

use super::formula::Formula;
use super::loops::LoopRules;
use super::survey::Survey;
use crate::engine::inequality::Inequality;
use crate::engine::lists::Lists;
use crate::engine::lit::{Lit, Weight};
use crate::engine::theory::graph::RuleSet;
use crate::engine::theory::supports::{Body, WideAtoms};
use crate::program::{Atom, HeadKind, Rule, Rules};

/// One rule in the formula's literals.
#[derive(Default)]
pub struct Translated {
    /// The head's atoms, without repeats and without those that need no support.
    pub atoms: Vec<Atom>,
    pub head: Vec<Lit>,
    /// A conjunction; for a weight body, the one literal that stands for it.
    pub body: Vec<Lit>,
    /// For each of `atoms`, the literal that is true when this rule supports it. Wide atoms have none.
    pub supports: Vec<Lit>,
}

struct Completion<'a> {
    formula: &'a mut Formula,
    survey: &'a Survey,
    shift_limit: usize,
    /// Atoms for which no clause of support is needed any more.
    settled: Vec<bool>,
    supports: Vec<(Atom, Lit)>,
    wide: WideAtoms,
    wide_supports: Vec<(Atom, Body)>,
    rule: Translated,
}

pub fn complete(rules: &Rules, survey: &Survey, formula: &mut Formula, shift_limit: usize) -> (WideAtoms, RuleSet) {
    let settled = survey.facts.iter().zip(&survey.free).map(|(fact, free)| fact | free).collect();
    let mut completion = Completion {
        formula,
        survey,
        shift_limit,
        settled,
        supports: Vec::new(),
        wide: WideAtoms::default(),
        wide_supports: Vec::new(),
        rule: Translated::default(),
    };
    let mut loops = LoopRules::new(survey, completion.formula);
    // Definitions go first, so that the other rules see the equivalences that follow from them.
    let is_definition = |rule: Rule<'_>| matches!((rule.kind, rule.head), (HeadKind::Disjunction, &[atom]) if survey.supports[atom as usize] == 1);
    for definitions in [true, false] {
        for rule in rules.iter().filter(|&rule| is_definition(rule) == definitions) {
            if completion.translate(rule) && completion.rule.atoms.iter().any(|&atom| survey.is_on_loop(atom)) {
                loops.add(rule, &completion.rule, survey, completion.formula);
            }
        }
    }
    (completion.require_supports(), loops.set)
}

impl Completion<'_> {
    /// Adds a rule's clauses. False if it can support nothing.
    fn translate(&mut self, rule: Rule<'_>) -> bool {
        if self.survey.is_satisfied_by_fact(rule) {
            return false;
        }
        let (formula, Translated { atoms, head, body, supports }) = (&mut *self.formula, &mut self.rule);
        body.clear();
        body.extend(rule.body.iter().map(|&literal| formula.literal(literal)));
        if let Some(sum) = rule.sum {
            let terms = body.drain(..).enumerate().map(|(position, lit)| (lit, Weight::from(sum.weight(position))));
            let lit = formula.sum(Inequality::normal(terms, sum.bound.into()));
            body.push(lit);
        }
        if body.contains(&Lit::FALSE) {
            return false;
        }
        atoms.clear();
        atoms.extend(rule.head.iter().filter(|&&atom| self.survey.needs_support(atom, formula)));
        atoms.sort_unstable();
        atoms.dedup();
        head.clear();
        head.extend(atoms.iter().map(|&atom| formula.atom(atom)));
        supports.clear();
        if let (HeadKind::Choice, &[atom]) = (rule.kind, &atoms[..])
            && self.survey.supports[atom as usize] == 1
            && !self.survey.is_on_loop(atom)
            && !self.settled[atom as usize]
        {
            body.iter().for_each(|&lit| formula.clause([!head[0], lit]));
            self.settled[atom as usize] = true;
            return false;
        }
        let wide = atoms.iter().filter(|&&atom| self.survey.is_wide(atom)).count();
        if rule.kind == HeadKind::Disjunction && (head.len() != 1 || wide == 1) {
            formula.clause(body.iter().map(|&lit| !lit).chain(head.iter().copied()));
        }
        let narrow = atoms.len() - wide;
        if wide > 0 {
            self.record_wide_supports(rule.kind);
        }
        if narrow > 0 {
            self.define_supports(rule.kind);
            self.record_supports(rule.kind);
        }
        narrow > 0
    }

    fn define_supports(&mut self, kind: HeadKind) {
        let (formula, Translated { atoms, head, body, supports }) = (&mut *self.formula, &mut self.rule);
        if kind == HeadKind::Choice {
            return supports.resize(head.len(), formula.all(body.iter().copied()));
        }
        if head.len() > self.shift_limit {
            // For a true atom, "no other is true" and "at most one is true" are the same.
            let at_most_one = formula.sum(Inequality::normal(head.iter().map(|&lit| (lit, -1)), -1));
            return supports.resize(head.len(), formula.all(body.iter().copied().chain([at_most_one])));
        }
        for (position, &atom) in atoms.iter().enumerate() {
            let others = head[..position].iter().chain(&head[position + 1..]).map(|&lit| !lit);
            let conjunction = body.iter().copied().chain(others);
            supports.push(if self.survey.is_wide(atom) { Lit::FALSE } else { formula.all(conjunction) });
        }
    }

    fn record_supports(&mut self, kind: HeadKind) {
        let Translated { atoms, head, supports, .. } = &self.rule;
        let forces = kind == HeadKind::Disjunction && head.len() <= self.shift_limit;
        for ((&atom, &lit), &support) in atoms.iter().zip(head).zip(supports) {
            if self.survey.is_wide(atom) {
                continue;
            }
            if forces && self.survey.supports[atom as usize] == 1 {
                self.formula.classes.merge(lit, support);
                self.settled[atom as usize] = true;
                continue;
            }
            if forces {
                self.formula.clause([!support, lit]);
            }
            if support == Lit::TRUE {
                self.settled[atom as usize] = true;
            } else {
                self.supports.push((atom, support));
            }
        }
    }

    fn record_wide_supports(&mut self, kind: HeadKind) {
        let Translated { atoms, head, body, .. } = &self.rule;
        let others = if kind == HeadKind::Disjunction && head.len() > 1 { &head[..] } else { &[] };
        let (conjunction, before) = (self.wide.conjunctions.len() as u32, self.wide_supports.len());
        for (position, &atom) in atoms.iter().enumerate() {
            if self.survey.is_wide(atom) && !self.settled[atom as usize] {
                self.wide_supports.push((atom, Body { conjunction, except: (body.len() + position) as u32 }));
            }
        }
        if self.wide_supports.len() > before {
            self.wide.conjunctions.push(body.iter().copied().chain(others.iter().map(|&lit| !lit)));
        }
    }

    fn require_supports(mut self) -> WideAtoms {
        let mut places = vec![0; if self.wide_supports.is_empty() { 0 } else { self.settled.len() }];
        self.wide_supports.iter().for_each(|&(atom, _)| places[atom as usize] += 1);
        for (atom, place) in (0..).zip(&mut places) {
            if std::mem::replace(place, u32::MAX) > 1 {
                *place = self.wide.atoms.len() as u32;
                self.wide.atoms.push(self.formula.atom(atom));
                self.settled[atom as usize] = true;
            }
        }
        for (atom, body) in self.wide_supports.extract_if(.., |entry| places[entry.0 as usize] == u32::MAX) {
            self.supports.push((atom, self.formula.all(self.wide.lits(body))));
        }
        self.wide.bodies = Lists::group(self.wide.atoms.len(), |lists| {
            self.wide_supports.iter().for_each(|&(atom, body)| lists.add(places[atom as usize], body));
        });
        let supports = Lists::group(self.settled.len(), |lists| {
            self.supports.iter().for_each(|&(atom, support)| lists.add(atom, support));
        });
        for atom in (0..self.settled.len() as Atom).filter(|&atom| !self.settled[atom as usize]) {
            let lit = self.formula.atom(atom);
            self.formula.clause(supports[atom].iter().copied().chain([!lit]));
        }
        self.wide
    }
}
