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
use crate::program::{Atom, HeadKind, Rule, Rules};

/// One rule in the formula's literals.
#[derive(Default)]
pub struct Translated {
    /// The head's atoms, without repeats and without those that need no support.
    pub atoms: Vec<Atom>,
    pub head: Vec<Lit>,
    /// A conjunction; for a weight body, the one literal that stands for it.
    pub body: Vec<Lit>,
    /// For each of `atoms`, the literal that is true when this rule supports it.
    pub supports: Vec<Lit>,
}

struct Completion<'a> {
    formula: &'a mut Formula,
    survey: &'a Survey,
    shift_limit: usize,
    /// Atoms for which no clause of support is needed any more.
    settled: Vec<bool>,
    supports: Vec<(Atom, Lit)>,
    rule: Translated,
}

pub fn complete(rules: &Rules, survey: &Survey, formula: &mut Formula, shift_limit: usize) -> LoopRules {
    let settled = survey.facts.iter().zip(&survey.free).map(|(fact, free)| fact | free).collect();
    let mut completion =
        Completion { formula, survey, shift_limit, settled, supports: Vec::new(), rule: Translated::default() };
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
    completion.require_supports();
    loops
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
        match (rule.kind, &atoms[..]) {
            (HeadKind::Choice, []) => {}
            (HeadKind::Choice, &[atom])
                if self.survey.supports[atom as usize] == 1 && !self.survey.is_on_loop(atom) =>
            {
                body.iter().for_each(|&lit| formula.clause([!head[0], lit]));
                self.settled[atom as usize] = true;
            }
            (HeadKind::Choice, _) => supports.resize(head.len(), formula.all(body.iter().copied())),
            (HeadKind::Disjunction, [_]) => supports.push(formula.all(body.iter().copied())),
            (HeadKind::Disjunction, _) => self.shift(),
        }
        self.record_supports(rule.kind);
        !self.rule.supports.is_empty()
    }

    fn shift(&mut self) {
        let (formula, Translated { head, body, supports, .. }) = (&mut *self.formula, &mut self.rule);
        formula.clause(body.iter().map(|&lit| !lit).chain(head.iter().copied()));
        if head.len() > self.shift_limit {
            // For a true atom, "no other is true" and "at most one is true" are the same.
            let at_most_one = formula.sum(Inequality::normal(head.iter().map(|&lit| (lit, -1)), -1));
            supports.resize(head.len(), formula.all(body.iter().copied().chain([at_most_one])));
            return;
        }
        for position in 0..head.len() {
            let others = head[..position].iter().chain(&head[position + 1..]).map(|&lit| !lit);
            supports.push(formula.all(body.iter().copied().chain(others)));
        }
    }

    fn record_supports(&mut self, kind: HeadKind) {
        let Translated { atoms, head, supports, .. } = &self.rule;
        let forces = kind == HeadKind::Disjunction && head.len() <= self.shift_limit;
        for ((&atom, &lit), &support) in atoms.iter().zip(head).zip(supports) {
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

    fn require_supports(self) {
        let supports = Lists::group(self.settled.len(), |lists| {
            self.supports.iter().for_each(|&(atom, support)| lists.add(atom, support));
        });
        for atom in (0..self.settled.len() as Atom).filter(|&atom| !self.settled[atom as usize]) {
            let lit = self.formula.atom(atom);
            self.formula.clause(supports[atom].iter().copied().chain([!lit]));
        }
    }
}
