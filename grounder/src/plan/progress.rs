//! Which goals a partial plan has dealt with, and which become tests as variables are bound.

use crate::compile::{Goal, Isolated, Query, solve};
use crate::store::Database;
use crate::values::Expression;
use syntax::ast::{Comparator, Sign};

#[derive(Clone)]
pub struct Progress {
    pub bound: Vec<bool>,
    pub done: Vec<bool>,
}

pub enum Ready<'a> {
    /// All its variables are bound.
    Test,
    Solve(Isolated<'a>),
}

impl Progress {
    /// Goals that take no part in the search start out done.
    pub fn new(query: &Query, database: &Database) -> Progress {
        let mut mentions = vec![0; query.variables.len()];
        query.goals.iter().for_each(|goal| goal.visit_variables(&mut |variable| mentions[variable] += 1));
        let is_aside = |goal: &Goal| match goal {
            Goal::Atom { atom, sign, .. } => *sign != Sign::Positive && !database.relations[atom.relation].complete,
            Goal::Compare([Expression::Variable(variable), _], Comparator::Equal) => mentions[*variable] == 1,
            _ => false,
        };
        Progress { bound: vec![false; query.variables.len()], done: query.goals.iter().map(is_aside).collect() }
    }

    pub fn open_goals<'q>(&self, query: &'q Query) -> impl Iterator<Item = (usize, &'q Goal)> {
        query.goals.iter().enumerate().filter(|&(number, _)| !self.done[number])
    }

    pub fn complete(&mut self, number: usize, goal: &Goal) {
        self.done[number] = true;
        goal.visit_variables(&mut |variable| self.bound[variable] = true);
    }

    /// Takes every goal that needs no loop, cheapest first. `visit` sees what was bound before each.
    pub fn settle<'q>(&mut self, query: &'q Query, mut visit: impl FnMut(usize, Ready<'q>, &[bool])) {
        loop {
            for wants_atoms in [false, true] {
                for (number, goal) in query.goals.iter().enumerate() {
                    let is_atom = matches!(goal, Goal::Atom { .. });
                    if !self.done[number] && is_atom == wants_atoms && goal.is_bound(&self.bound) {
                        visit(number, Ready::Test, &self.bound);
                        self.done[number] = true;
                    }
                }
            }
            let solvable = self.open_goals(query).find_map(|(number, goal)| match goal {
                Goal::Compare(sides, Comparator::Equal) => Some((number, solve(sides, &self.bound)?)),
                _ => None,
            });
            let Some((number, solution)) = solvable else { return };
            visit(number, Ready::Solve(solution), &self.bound);
            self.complete(number, &query.goals[number]);
        }
    }
}
