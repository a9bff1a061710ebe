//! Which value to try for a variable: the last one it had, or in stable mode that of the longest assignment
//! without a conflict. Now and then both are reset.

use crate::engine::lit::{ByVar, Lit, Var};

#[derive(Clone, Debug, Default)]
pub struct Phases {
    preferred: ByVar<bool>,
    /// Whether the other value has as good a claim to be preferred. The two then take turns.
    tied: ByVar<bool>,
    saved: ByVar<bool>,
    target: ByVar<Option<bool>>,
    best: ByVar<Option<bool>>,
    target_len: usize,
    best_len: usize,
    /// While set, these values are tried before all others: the search stays near a known model.
    anchor: Vec<bool>,
    resets: u64,
    /// After a short backjump, go back to the preferred values. Saved ones keep optimization near a poor model.
    pub forgetful: bool,
}

impl Phases {
    pub(super) fn grow(&mut self, variables: usize) {
        self.preferred.grow(variables, false);
        self.tied.grow(variables, false);
        self.saved.grow(variables, false);
        self.target.grow(variables, None);
        self.best.grow(variables, None);
    }

    /// Makes `lit` the next guess, and the one that resets return to.
    pub fn prefer(&mut self, lit: Lit) {
        self.preferred[lit.var()] = lit.is_positive();
        self.saved[lit.var()] = lit.is_positive();
        self.target[lit.var()] = None;
        self.tied[lit.var()] = false;
    }

    pub fn tie(&mut self, var: Var) {
        self.tied[var] = true;
    }

    pub fn set_anchor(&mut self, values: &[bool]) {
        values.clone_into(&mut self.anchor);
    }

    #[inline]
    pub(super) fn guess(&self, var: Var, stable: bool) -> bool {
        if let Some(&value) = self.anchor.get(var.0 as usize) {
            return value;
        }
        self.target[var].filter(|_| stable).unwrap_or(self.saved[var])
    }

    #[inline]
    pub(super) fn save(&mut self, lits: &[Lit], forget: bool) {
        for lit in lits {
            self.saved[lit.var()] = if forget { self.preferred[lit.var()] } else { lit.is_positive() };
        }
    }

    /// Takes note of an assignment that propagated without a conflict.
    pub(super) fn consider(&mut self, lits: &[Lit]) {
        for (len, values) in [(&mut self.target_len, &mut self.target), (&mut self.best_len, &mut self.best)] {
            if lits.len() > *len {
                *len = lits.len();
                lits.iter().for_each(|lit| values[lit.var()] = Some(lit.is_positive()));
            }
        }
    }

    /// Lets shorter assignments become the target again, for when the question has changed.
    pub fn lower_sights(&mut self) {
        (self.target_len, self.best_len) = (0, 0);
    }

    /// Returns to the preferred and to the best values in turn.
    pub(super) fn reset(&mut self) {
        self.resets += 1;
        if !self.resets.is_multiple_of(2) {
            self.preferred.iter_mut().zip(self.tied.iter()).for_each(|(preferred, tied)| *preferred ^= tied);
            self.saved.copy_from_slice(&self.preferred);
        } else {
            self.saved.iter_mut().zip(self.best.iter()).for_each(|(saved, best)| *saved = best.unwrap_or(*saved));
            self.best_len = 0;
        }
        self.target.fill(None);
        self.target_len = 0;
    }
}
