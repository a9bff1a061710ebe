//! The well-founded model: propagate forwards, make the atoms that cannot be derived false, and repeat.
//! A disjunction makes an atom true only once its other atoms are false, which is all that `-det` adds.

use super::ground::{Atom, GroundProgram, Rule};
use super::report::Report;
use std::io;

pub fn print(program: &GroundProgram, report: &mut Report) -> io::Result<()> {
    let values = Evaluation::new(program).run();
    for (label, wanted) in [("True", Some(true)), ("Undefined", None)] {
        let names = program.names.iter().filter(|(atom, _)| values[*atom] == wanted).map(|(_, name)| &name[..]);
        report.line(&format!("{label}: {{{}}}", report.list(names)))?;
    }
    Ok(())
}

fn total_weight(rule: &Rule) -> i128 {
    rule.body.iter().map(|literal| i128::from(literal.weight)).sum()
}

fn bound(rule: &Rule) -> i128 {
    rule.bound.map_or_else(|| total_weight(rule), i128::from)
}

struct Evaluation<'a> {
    rules: &'a [Rule],
    values: Vec<Option<bool>>,
    /// For each atom, the rules and positions at which it stands in a body, and the rules that can derive it.
    occurrences: Vec<Vec<(usize, usize)>>,
    definitions: Vec<Vec<usize>>,
    /// For each atom, how many of its rules can still apply.
    supports: Vec<usize>,
    /// For each rule, the weight that must still become true, and the weight that may still become false.
    missing: Vec<i128>,
    slack: Vec<i128>,
    unpropagated: Vec<Atom>,
}

impl<'a> Evaluation<'a> {
    fn new(program: &'a GroundProgram) -> Self {
        let (rules, count) = (&program.rules[..], program.atom_count);
        let (mut occurrences, mut definitions) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        let slack: Vec<_> = rules.iter().map(|rule| total_weight(rule) - bound(rule)).collect();
        for (index, rule) in rules.iter().enumerate().filter(|&(index, _)| slack[index] >= 0) {
            rule.body
                .iter()
                .enumerate()
                .for_each(|(position, literal)| occurrences[literal.atom].push((index, position)));
            rule.head.iter().for_each(|&atom| definitions[atom].push(index));
        }
        let (supports, missing) = (definitions.iter().map(Vec::len).collect(), rules.iter().map(bound).collect());
        Self {
            rules,
            values: vec![None; count],
            occurrences,
            definitions,
            supports,
            missing,
            slack,
            unpropagated: Vec::new(),
        }
    }

    fn run(mut self) -> Vec<Option<bool>> {
        (0..self.rules.len()).for_each(|index| self.fire(index));
        loop {
            self.propagate();
            let derivable = self.derivable();
            (0..derivable.len()).filter(|&atom| !derivable[atom]).for_each(|atom| self.assign(atom, false));
            if self.unpropagated.is_empty() {
                return self.values;
            }
        }
    }

    fn assign(&mut self, atom: Atom, value: bool) {
        if self.values[atom].is_none() {
            self.values[atom] = Some(value);
            self.unpropagated.push(atom);
        }
    }

    fn fire(&mut self, index: usize) {
        let rule = &self.rules[index];
        let mut open = rule.head.iter().filter(|&&atom| self.values[atom] != Some(false));
        if let (true, Some(&atom), None) = (self.missing[index] <= 0 && !rule.is_choice, open.next(), open.next()) {
            self.assign(atom, true);
        }
    }

    fn propagate(&mut self) {
        while let Some(atom) = self.unpropagated.pop() {
            for at in 0..self.occurrences[atom].len() {
                let (index, position) = self.occurrences[atom][at];
                let literal = &self.rules[index].body[position];
                let weight = i128::from(literal.weight);
                if self.values[atom] == Some(!literal.negated) {
                    self.missing[index] -= weight;
                    self.fire(index);
                    continue;
                }
                self.slack[index] -= weight;
                if (-weight..0).contains(&self.slack[index]) {
                    self.withdraw(index);
                }
            }
            (0..self.definitions[atom].len()).for_each(|at| self.fire(self.definitions[atom][at]));
        }
    }

    /// The rule's body has become false.
    fn withdraw(&mut self, index: usize) {
        for &atom in &self.rules[index].head {
            self.supports[atom] -= 1;
            if self.supports[atom] == 0 {
                self.assign(atom, false);
            }
        }
    }

    /// The atoms that have a derivation if every open negative literal holds.
    fn derivable(&self) -> Vec<bool> {
        let still_missing = |rule: &Rule| {
            let assumed = rule.body.iter().filter(|literal| literal.negated && self.values[literal.atom] != Some(true));
            bound(rule) - assumed.map(|literal| i128::from(literal.weight)).sum::<i128>()
        };
        let mut missing: Vec<_> = self.rules.iter().map(still_missing).collect();
        let mut applicable: Vec<_> = (0..missing.len()).filter(|&index| missing[index] <= 0).collect();
        let mut derivable = vec![false; self.values.len()];
        while let Some(index) = applicable.pop() {
            for &atom in self.rules[index].head.iter().filter(|&&atom| self.values[atom] != Some(false)) {
                if std::mem::replace(&mut derivable[atom], true) {
                    continue;
                }
                for &(reader, position) in &self.occurrences[atom] {
                    let literal = &self.rules[reader].body[position];
                    if !literal.negated && missing[reader] > 0 {
                        missing[reader] -= i128::from(literal.weight);
                        applicable.extend((missing[reader] <= 0).then_some(reader));
                    }
                }
            }
        }
        derivable
    }
}
