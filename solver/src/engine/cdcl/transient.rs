//! A short search that keeps nothing.
//!
//! Under many premises, learnt clauses consist mostly of premises. Here one proxy literal stands for all of level 1
//! instead, so those clauses hold only until the premises change, and are dropped then.

use super::{Solver, Status};
use crate::engine::lit::Lit;

impl Solver {
    /// Whether a model with `premises` is found within `effort` ticks. `proxy` is a frozen variable that no clause
    /// mentions. The model is shown to `inspect`; afterwards the solver is on level 0.
    pub fn try_briefly<T>(
        &mut self,
        proxy: Lit,
        premises: impl IntoIterator<Item = Lit>,
        effort: u64,
        inspect: impl FnOnce(&mut Self) -> T,
    ) -> Option<T> {
        self.set_premises([proxy].into_iter().chain(premises));
        self.analysis.proxy = Some(proxy);
        let mut clause = self.arena.end();
        let result = (self.search(&mut (), self.ticks + effort) == Status::Model).then(|| inspect(self));
        self.analysis.proxy = None;
        self.set_premises([]);
        for partner in self.watches.partners(!proxy).to_vec() {
            self.watches.binaries.retain(&mut self.watches.spans[partner].binaries, |other| other != !proxy);
        }
        self.watches.spans[!proxy].binaries.len = 0;
        let first = clause;
        while clause < self.arena.end() {
            self.arena.meta_mut(clause).discard();
            clause = self.arena.next(clause);
        }
        self.collect_from(first);
        result
    }
}
