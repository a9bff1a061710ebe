//! Ground conditional literals. In a body, `h : c` is the implication `c → h`; in a head, `(c → h) ∧ ¬¬c`.

use super::extent::Truth;
use super::formulas::{Condition, Translator};
use super::recursion::{Loop, Saturation};
use crate::literal::Lit;

/// One instance of a conditional.
#[derive(Clone, Copy)]
pub struct Clause {
    pub condition: Condition,
    /// In a head, its disjuncts are the atoms that must all hold.
    pub consequence: Condition,
    pub violation: Condition,
}

impl Clause {
    /// The clauses of a body must have no consequence that is simply true.
    pub fn truth(clauses: &[Clause]) -> Truth {
        let fails = |clause: &Clause| (clause.condition, clause.consequence) == (Condition::TRUE, Condition::FALSE);
        match clauses {
            [] => Truth::True,
            _ if clauses.iter().any(fails) => Truth::False,
            _ => Truth::Open,
        }
    }
}

impl Translator {
    /// A literal for a body conditional that is on no positive loop.
    pub fn implications(&mut self, clauses: &[Clause], settled: bool) -> Lit {
        let implication = |clause: &Clause| {
            let condition = self.literal(clause.condition);
            let sides = [self.negation(condition, settled), self.literal(clause.consequence)];
            self.any(&sides)
        };
        let implications: Vec<_> = clauses.iter().map(implication).collect();
        self.all(&implications)
    }

    /// Writes the rule that derives `head` from a body conditional on a positive loop.
    pub fn define_implications(&mut self, head: Lit, clauses: &[Clause], looping: &Loop) {
        let mut saturation = Saturation::new(looping, head);
        let implication = |clause: &Clause| {
            let both_vary = saturation.loops(clause.consequence, self);
            let sides = [saturation.failing(clause.condition, both_vary, self), self.literal(clause.consequence)];
            self.any(&sides)
        };
        let implications: Vec<_> = clauses.iter().map(implication).collect();
        self.rule(&[head], &implications);
    }

    pub fn disjunction(&mut self, clauses: &[Clause], body: Lit, looping: &Loop) {
        let is_met = |clause: &Clause| {
            clause.condition == Condition::TRUE && [clause.consequence, clause.violation] == [Condition::FALSE; 2]
        };
        if clauses.iter().any(is_met) {
            return;
        }
        let possible = clauses.iter().filter(|clause| clause.violation != Condition::TRUE);
        let mut head: Vec<_> = possible.map(|clause| self.disjunct(clause, looping)).collect();
        head.sort_unstable();
        head.dedup();
        self.rule(&head, &[body]);
    }

    /// An atom that is equivalent to the clause, in the answer set and in every smaller model.
    fn disjunct(&mut self, clause: &Clause, looping: &Loop) -> Lit {
        if let Clause {
            condition: Condition::TRUE,
            consequence: Condition::Literal(atom),
            violation: Condition::FALSE,
        } = *clause
        {
            return atom;
        }
        let mut atoms: Vec<Lit> = self.conjunctions(clause.consequence).into_iter().flatten().collect();
        let disjunct = self.output.new_atom();
        let (condition, violation) = (self.literal(clause.condition), self.literal(clause.violation));
        let condition_fails = self.negation(condition, false);
        atoms.iter().for_each(|&atom| self.rule(&[atom], &[disjunct, condition]));
        self.rule(&[], &[disjunct, condition_fails]);
        self.rule(&[], &[disjunct, violation]);
        let mut saturation = Saturation::new(looping, disjunct);
        if !atoms.is_empty() && saturation.loops(clause.condition, self) {
            let vacuous = [saturation.failing(clause.condition, true, self), self.negation(!disjunct, false)];
            self.rule(&[disjunct], &vacuous);
        }
        atoms.extend([self.negation(condition_fails, false), self.negation(violation, false)]);
        self.rule(&[disjunct], &atoms);
        disjunct
    }
}
