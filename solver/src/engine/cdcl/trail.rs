//! The assignment: which literals are true, in which order, on which decision level and why.

use super::arena::ClauseRef;
use crate::engine::lit::{ByLit, ByVar, Lit, Var};

pub const TRUE: i8 = 1;
pub const FALSE: i8 = -1;

/// Why a literal is true. Each case stands for a clause whose other literals were false before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Decision,
    Binary(Lit),
    Clause(ClauseRef),
    /// The term with this place in `Sums::implied`.
    Sum(u32),
    /// The literals after this place in `Trail::stored`, which holds their number.
    Stored(u32),
}

#[derive(Clone, Copy, Debug)]
pub struct Assigned {
    pub level: u32,
    pub position: u32,
    pub reason: Reason,
}

/// The lengths that the stacks had when a decision level began.
#[derive(Clone, Copy, Debug)]
pub struct Level {
    pub start: u32,
    pub stored: u32,
    pub sum_changes: u32,
    pub sum_implied: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Trail {
    pub values: ByLit<i8>,
    pub assigned: ByVar<Assigned>,
    /// Has room for every variable.
    pub lits: Vec<Lit>,
    pub levels: Vec<Level>,
    /// The literals before this place are propagated.
    pub propagated: usize,
    /// The literals before this place are known to the theory.
    pub announced: usize,
    pub stored: Vec<Lit>,
}

impl Trail {
    pub fn grow(&mut self, variables: usize) {
        self.values.grow(variables, 0);
        self.assigned.grow(variables, Assigned { level: 0, position: 0, reason: Reason::Decision });
        self.lits.reserve(variables - self.lits.len());
    }

    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.values[lit] == TRUE
    }

    #[inline]
    pub fn is_false(&self, lit: Lit) -> bool {
        self.values[lit] == FALSE
    }

    #[inline]
    pub fn is_open(&self, var: Var) -> bool {
        self.values[var.positive()] == 0
    }

    #[inline]
    pub fn level(&self) -> u32 {
        self.levels.len() as u32
    }

    #[inline]
    pub fn level_of(&self, lit: Lit) -> u32 {
        self.assigned[lit.var()].level
    }

    /// The constant that `lit` equals on level 0, or else `lit`.
    #[inline]
    pub fn simplified(&self, lit: Lit) -> Lit {
        if self.is_open(lit.var()) || self.level_of(lit) > 0 { lit } else { Lit::TRUE.negated_if(self.is_false(lit)) }
    }

    /// The number of literals assigned on level 0.
    pub fn fixed(&self) -> usize {
        self.levels.first().map_or(self.lits.len(), |level| level.start as usize)
    }

    /// The first literal of a level above 0, which must have one.
    pub fn decision(&self, level: u32) -> Lit {
        self.lits[self.levels[level as usize - 1].start as usize]
    }

    #[inline]
    pub fn assign(&mut self, lit: Lit, reason: Reason) {
        debug_assert!(self.is_open(lit.var()));
        self.assigned[lit.var()] = Assigned { level: self.level(), position: self.lits.len() as u32, reason };
        self.values[lit] = TRUE;
        self.values[!lit] = FALSE;
        self.lits.push(lit);
    }

    /// Keeps false literals until the current level is undone, as the reason of any number of literals.
    pub fn store(&mut self, false_lits: &[Lit]) -> Reason {
        if self.levels.is_empty() {
            return Reason::Decision;
        }
        let place = self.stored.len() as u32;
        self.stored.push(Lit(false_lits.len() as u32));
        self.stored.extend_from_slice(false_lits);
        Reason::Stored(place)
    }

    pub fn stored_at(&self, place: u32) -> &[Lit] {
        &self.stored[place as usize + 1..][..self.stored[place as usize].index()]
    }
}
