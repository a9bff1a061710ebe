//! Variables ordered by when they last took part in a conflict (move-to-front).
//!
//! Invariant: every variable later than `cursor` is assigned. The constant, variable 0, closes the ring.

use crate::engine::lit::{ByVar, Var};

#[derive(Clone, Debug, Default)]
pub struct Queue {
    /// The earlier and the later neighbour.
    links: ByVar<(Var, Var)>,
    stamps: ByVar<u64>,
    clock: u64,
    cursor: Var,
}

impl Queue {
    /// Adds open variables at the front, the lowest foremost.
    pub fn grow(&mut self, variables: usize) {
        let first = self.links.len().max(1) as u32;
        self.links.grow(variables, Default::default());
        self.stamps.grow(variables, 0);
        (first..variables as u32).rev().for_each(|var| self.append(Var(var)));
        self.rewind();
    }

    #[inline]
    pub fn stamp(&self, var: Var) -> u64 {
        self.stamps[var]
    }

    /// Moves an assigned variable to the front; after moving an open one, call `rewind`.
    #[inline]
    pub fn move_to_front(&mut self, var: Var) {
        let (earlier, later) = self.links[var];
        self.links[earlier].1 = later;
        self.links[later].0 = earlier;
        self.append(var);
    }

    fn append(&mut self, var: Var) {
        let last = std::mem::replace(&mut self.links[Var(0)].0, var);
        self.links[last].1 = var;
        self.links[var] = (last, Var(0));
        self.clock += 1;
        self.stamps[var] = self.clock;
    }

    pub fn rewind(&mut self) {
        self.cursor = self.links[Var(0)].0;
    }

    pub fn reopen(&mut self, vars: impl Iterator<Item = Var>) {
        let mut latest = self.stamps[self.cursor];
        for var in vars {
            if self.stamps[var] > latest {
                (latest, self.cursor) = (self.stamps[var], var);
            }
        }
    }

    pub fn first(&mut self, is_open: impl Fn(Var) -> bool) -> Option<Var> {
        while self.cursor != Var(0) && !is_open(self.cursor) {
            self.cursor = self.links[self.cursor].0;
        }
        (self.cursor != Var(0)).then_some(self.cursor)
    }
}
