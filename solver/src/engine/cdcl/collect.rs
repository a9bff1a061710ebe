//! Deleting clauses: learnt ones that have fallen out of use, and those that level 0 satisfies.

use super::Solver;
use super::arena::ClauseRef;
use super::trail::Reason;
use crate::engine::lit::Lit;

/// Learnt clauses up to this glue are kept longer, and vivified.
pub const GOOD_GLUE: u8 = 6;

/// How many reductions a learnt clause is safe from after it takes part in a conflict.
pub fn life_for(glue: u8) -> u8 {
    match glue {
        0..=2 => 3,
        3..=GOOD_GLUE => 2,
        _ => 1,
    }
}

impl Solver {
    /// Deletes the worse part of the learnt clauses whose life has run out.
    pub(super) fn reduce(&mut self) {
        let mut candidates = Vec::new();
        let mut clause = self.first_learnt;
        while clause < self.arena.end() {
            let (meta, lits) = (self.arena.meta(clause), self.arena.lits(clause));
            let is_reason =
                |&lit: &Lit| self.trail.is_true(lit) && self.trail.assigned[lit.var()].reason == Reason::Clause(clause);
            if meta.is_learnt() && !meta.is_garbage() && meta.life() == 0 && !lits[..2].iter().any(is_reason) {
                candidates.push((meta.glue, lits.len() as u32, !clause.0));
            }
            self.arena.meta_mut(clause).set_life(meta.life().saturating_sub(1));
            clause = self.arena.next(clause);
        }
        candidates.sort_unstable();
        for &(_, _, place) in &candidates[candidates.len() / 4..] {
            self.arena.meta_mut(ClauseRef(!place)).discard();
        }
        self.collect_learnt();
    }

    /// Frees the garbage among the learnt clauses, at a cost that does not grow with the program.
    pub(super) fn collect_learnt(&mut self) {
        self.collect_from(self.first_learnt);
    }

    pub(super) fn collect_from(&mut self, first: ClauseRef) {
        let mut watched: Vec<Lit> =
            self.arena.iter_from(first).flat_map(|c| &self.arena.lits(c)[..2]).copied().collect();
        watched.sort_unstable();
        watched.dedup();
        for lit in watched {
            self.watches.clauses.retain(&mut self.watches.spans[lit].clauses, |watch| watch.clause < first);
        }
        self.arena.compact(first, |lits, from, to| {
            for lit in &lits[..2] {
                let reason = &mut self.trail.assigned[lit.var()].reason;
                if *reason == Reason::Clause(from) {
                    *reason = Reason::Clause(to);
                }
            }
            self.watches.add_clause(lits, to);
            lits.len()
        });
    }

    /// Removes fixed literals from all constraints. Returns to level 0.
    pub fn sweep(&mut self) {
        self.simplify_sums();
        if self.settle() {
            let binaries =
                self.watches.binary_clauses().filter(|pair| pair.iter().all(|l| self.trail.is_open(l.var())));
            self.rebuild(binaries.collect());
        }
    }

    /// Sets up all watches anew on level 0, for `binaries` and for the arena, where clauses may have any length.
    pub(super) fn rebuild(&mut self, mut binaries: Vec<[Lit; 2]>) {
        self.arena.compact(ClauseRef(0), |lits, _, _| {
            let mut kept = 0;
            for position in 0..lits.len() {
                if self.trail.is_true(lits[position]) {
                    return 0;
                }
                lits[kept] = lits[position];
                kept += usize::from(!self.trail.is_false(lits[kept]));
            }
            match lits[..kept] {
                [] => self.inconsistent = true,
                [unit] => self.trail.assign(unit, Reason::Decision),
                [first, second] => binaries.push([first, second]),
                _ => return kept,
            }
            0
        });
        self.arena.release_spare_memory();
        self.watches.set_binaries(&binaries);
        drop(binaries);
        self.watches.set_clauses(&self.arena);
        self.first_learnt =
            self.arena.iter().find(|&clause| self.arena.meta(clause).is_learnt()).unwrap_or(self.arena.end());
        self.settle();
        self.schedule.swept = (self.ticks, self.trail.fixed());
    }

    /// Adds a clause of distinct literals, and drops the latest clause if the new one is part of it. A series of
    /// ever shorter clauses thus takes little memory. Returns to level 0.
    pub fn add_shorter_clause(&mut self, lits: &[Lit]) {
        self.backtrack(0);
        let mut sorted: Vec<_> = lits.iter().copied().filter(|&lit| !self.trail.is_false(lit)).collect();
        sorted.sort_unstable();
        let latest = self.arena.iter_from(self.first_learnt).filter(|&c| !self.arena.meta(c).is_learnt()).last();
        let contains_new = |&clause: &ClauseRef| {
            self.arena.lits(clause).iter().filter(|lit| sorted.binary_search(lit).is_ok()).count() == sorted.len()
        };
        if let Some(clause) = latest.filter(contains_new) {
            self.arena.meta_mut(clause).discard();
            self.collect_learnt();
        }
        self.add_clause(&sorted);
    }
}
