//! The solver's side of clause sharing between threads: an outbox and an inbox.

use super::Solver;
use super::arena::Meta;
use crate::engine::lit::Lit;

const MAX_GLUE: u32 = 3;
const MAX_LEN: usize = 40;

/// A clause and its glue.
pub type Learnt = (Vec<Lit>, u32);

#[derive(Clone, Debug, Default)]
pub struct Sharing {
    /// The variables below this mean the same in all threads. 0 turns sharing off.
    pub common_variables: u32,
    pub outbox: Vec<Learnt>,
    pub inbox: Vec<Learnt>,
    units_offered: usize,
}

impl Sharing {
    pub(super) fn offer(&mut self, lits: &[Lit], glue: u32) {
        let is_good = glue <= MAX_GLUE && (2..=MAX_LEN).contains(&lits.len());
        if is_good && lits.iter().all(|lit| lit.var().0 < self.common_variables) {
            self.outbox.push((lits.to_vec(), glue));
        }
    }
}

impl Solver {
    /// Starts to share what is learnt about the present variables.
    pub fn start_sharing(&mut self) {
        self.sharing.common_variables = self.variables() as u32;
        self.sharing.units_offered = self.trail.fixed();
    }

    pub fn offer_units(&mut self) {
        let units = &self.trail.lits[self.sharing.units_offered..self.trail.fixed()];
        let common = units.iter().filter(|unit| unit.var().0 < self.sharing.common_variables);
        self.sharing.outbox.extend(common.map(|&unit| (vec![unit], 0)));
        self.sharing.units_offered = self.trail.fixed();
    }

    /// Adds the clauses in the inbox, on level 0 if there are any.
    pub(super) fn import(&mut self) {
        if self.sharing.inbox.is_empty() {
            return;
        }
        while let Some((lits, glue)) = self.sharing.inbox.pop() {
            if !lits.iter().any(|lit| self.is_eliminated(lit.var())) {
                self.add_at_root(&lits, Meta::learnt(glue + 1));
            }
        }
        self.settle();
    }
}
