//! Probing: a literal whose propagation fails is false, and what both values of a variable imply is true.

use super::Solver;
use crate::engine::lit::{Lit, Var};

impl Solver {
    /// What follows from an open literal on level 0, itself included; `None` if that is a conflict.
    pub fn consequences(&mut self, lit: Lit) -> Option<Vec<Lit>> {
        let start = self.trail.lits.len();
        self.decide(lit);
        let implied = self.propagate().ok().map(|()| self.trail.lits[start..].to_vec());
        self.retract(0);
        implied
    }

    /// Probes variables in turn for about `effort` ticks, going on where the last call stopped.
    pub(super) fn probe(&mut self, effort: u64) {
        let limit = self.ticks + effort;
        for _ in 1..self.variables() {
            if !self.settle() || self.ticks >= limit {
                return;
            }
            self.schedule.next_probe = self.schedule.next_probe % (self.variables() as u32 - 1) + 1;
            let var = Var(self.schedule.next_probe);
            self.ticks += 1;
            if self.trail.is_open(var) && !self.is_eliminated(var) {
                self.probe_variable(var.positive());
            }
        }
    }

    fn probe_variable(&mut self, lit: Lit) {
        let Some(implied) = self.consequences(!lit) else { return self.add_clause(&[lit]) };
        self.decide(lit);
        let units = match self.propagate() {
            Ok(()) => implied.into_iter().filter(|&other| self.trail.is_true(other)).collect(),
            Err(_) => vec![!lit],
        };
        self.retract(0);
        units.into_iter().for_each(|unit| self.add_clause(&[unit]));
    }
}
