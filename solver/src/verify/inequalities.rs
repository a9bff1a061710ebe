//! A small clause-learning search for linear inequalities over Boolean variables, written for trust and not for speed.
//!
//! An inequality's slack is how much weight it can still lose. It is updated on every assignment and every undoing,
//! so it is always exact.

use std::collections::BTreeSet;

use crate::program::Literal;

struct Inequality {
    terms: Vec<(Literal, i128)>,
    slack: i128,
    heaviest: i128,
}

#[derive(Clone, Default)]
struct Variable {
    value: bool,
    /// Its place on the trail, while it is assigned.
    position: Option<usize>,
    reason: Option<usize>,
    /// When it last took part in a conflict.
    stamp: u64,
    /// The inequalities that lose weight when it is false, and when it is true.
    losers: [Vec<(usize, i128)>; 2],
}

pub struct Inequalities {
    inequalities: Vec<Inequality>,
    variables: Vec<Variable>,
    trail: Vec<Literal>,
    /// The places of the decisions on the trail.
    decisions: Vec<usize>,
    /// Inequalities that have lost weight since they were last looked at.
    touched: Vec<usize>,
    /// The unassigned variables, by stamp.
    open: BTreeSet<(u64, usize)>,
    conflicts: u64,
}

impl Inequalities {
    pub fn new(variable_count: usize) -> Self {
        Self {
            inequalities: Vec::new(),
            variables: vec![Variable::default(); variable_count],
            trail: Vec::new(),
            decisions: Vec::new(),
            touched: Vec::new(),
            open: (0..variable_count).map(|variable| (0, variable)).collect(),
            conflicts: 0,
        }
    }

    /// Requires that the weights of the true literals, none of them negative, sum to at least `bound`.
    pub fn require(&mut self, terms: Vec<(Literal, i128)>, bound: i128) {
        let index = self.inequalities.len();
        let possible = terms.iter().filter(|term| self.false_since(term.0).is_none());
        let slack = possible.map(|term| term.1).sum::<i128>() - bound;
        for &(literal, weight) in &terms {
            self.variables[literal.atom() as usize].losers[usize::from(literal.is_negative())].push((index, weight));
        }
        let heaviest = terms.iter().map(|term| term.1).max().unwrap_or(0);
        self.inequalities.push(Inequality { terms, slack, heaviest });
        self.touched.push(index);
    }

    /// A value for each variable that meets all inequalities.
    pub fn solve(mut self) -> Option<Vec<bool>> {
        loop {
            if let Some(violated) = self.propagate() {
                self.learn(violated)?;
            } else if let Some(&(_, variable)) = self.open.last() {
                self.decisions.push(self.trail.len());
                let literal = Literal::positive(variable as u32);
                self.assign(if self.variables[variable].value { literal } else { !literal }, None);
            } else {
                return Some(self.variables.iter().map(|variable| variable.value).collect());
            }
        }
    }

    /// The place on the trail where the literal became false.
    fn false_since(&self, literal: Literal) -> Option<usize> {
        let variable = &self.variables[literal.atom() as usize];
        variable.position.filter(|_| variable.value == literal.is_negative())
    }

    fn assign(&mut self, literal: Literal, reason: Option<usize>) {
        let variable = &mut self.variables[literal.atom() as usize];
        (variable.value, variable.position, variable.reason) = (!literal.is_negative(), Some(self.trail.len()), reason);
        self.open.remove(&(variable.stamp, literal.atom() as usize));
        self.trail.push(literal);
        for &(index, weight) in &variable.losers[usize::from(variable.value)] {
            let inequality = &mut self.inequalities[index];
            inequality.slack -= weight;
            if inequality.slack < inequality.heaviest {
                self.touched.push(index);
            }
        }
    }

    fn undo_from(&mut self, position: usize) {
        for literal in self.trail.drain(position..) {
            let variable = &mut self.variables[literal.atom() as usize];
            variable.position = None;
            self.open.insert((variable.stamp, literal.atom() as usize));
            for &(index, weight) in &variable.losers[usize::from(variable.value)] {
                self.inequalities[index].slack += weight;
            }
        }
        self.decisions.retain(|&decision| decision < position);
        self.touched.clear();
    }

    /// Assigns what is forced, and stops at a violated inequality.
    fn propagate(&mut self) -> Option<usize> {
        while let Some(index) = self.touched.pop() {
            if self.inequalities[index].slack < 0 {
                return Some(index);
            }
            for term in 0..self.inequalities[index].terms.len() {
                let (literal, weight) = self.inequalities[index].terms[term];
                if weight > self.inequalities[index].slack && self.variables[literal.atom() as usize].position.is_none()
                {
                    self.assign(literal, Some(index));
                }
            }
        }
        None
    }

    /// The places before `end` of the assignments that took weight from an inequality.
    fn causes(&self, index: usize, end: usize) -> impl Iterator<Item = usize> {
        let places = self.inequalities[index].terms.iter().filter_map(|term| self.false_since(term.0));
        places.filter(move |&place| place < end)
    }

    /// Learns the clause of the first unique implication point and jumps back. `None` if no decision is to blame.
    fn learn(&mut self, violated: usize) -> Option<()> {
        let (first_decision, last_decision) = (*self.decisions.first()?, *self.decisions.last()?);
        let mut causes: BTreeSet<_> = self.causes(violated, usize::MAX).collect();
        self.conflicts += 1;
        while causes.range(last_decision..).nth(1).is_some() {
            let latest = causes.pop_last()?;
            let variable = &mut self.variables[self.trail[latest].atom() as usize];
            variable.stamp = self.conflicts;
            let reason = variable.reason.expect("only the first assignment of a level is a decision");
            causes.extend(self.causes(reason, latest));
        }
        let causes: Vec<_> = causes.range(first_decision..).copied().collect();
        let clause: Vec<_> = causes.iter().map(|&place| (!self.trail[place], 1)).collect();
        clause.iter().for_each(|term| self.variables[term.0.atom() as usize].stamp = self.conflicts);
        let second_latest = causes.iter().rev().nth(1);
        let jump = self.decisions.iter().find(|&decision| Some(decision) > second_latest);
        self.undo_from(jump.copied().unwrap_or(last_decision));
        self.require(clause, 1);
        Some(())
    }
}
