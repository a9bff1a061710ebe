//! Vivification: a good learnt clause is shortened by assuming its literals false one by one and propagating.
//!
//! Clauses are sorted so that neighbours share their first literals, and with them those decisions.

use std::cmp::Reverse;

use super::Solver;
use super::arena::{ClauseRef, Meta};
use super::collect::GOOD_GLUE;
use super::trail::Reason;
use crate::engine::lit::{ByLit, Lit};

impl Solver {
    pub(super) fn vivify(&mut self, effort: u64) {
        if !self.settle() {
            return;
        }
        let limit = self.ticks + effort;
        let mut shortened = Vec::new();
        for (lits, clause) in self.vivification_candidates() {
            if self.ticks >= limit {
                break;
            }
            self.arena.meta_mut(clause).set_vivified();
            if let Some(shorter) = self.shorten(&lits, clause) {
                shortened.push((shorter, self.arena.meta(clause)));
                self.arena.meta_mut(clause).discard();
            }
        }
        self.retract(0);
        for (lits, old) in shortened {
            let glue = u32::from(old.glue).min(lits.len().saturating_sub(1) as u32);
            let mut meta = Meta::learnt(glue);
            meta.set_vivified();
            meta.set_life(old.life().max(1));
            self.sharing.offer(&lits, glue);
            self.add_at_root(&lits, meta);
        }
        self.collect_learnt();
        self.settle();
    }

    /// The clauses to try, best first, each with its most frequent literals first.
    fn vivification_candidates(&self) -> Vec<(Vec<Lit>, ClauseRef)> {
        let is_candidate = |&clause: &ClauseRef| {
            let meta = self.arena.meta(clause);
            meta.is_learnt() && meta.glue <= GOOD_GLUE && !meta.is_vivified() && !meta.is_garbage()
        };
        let clauses = self.arena.iter_from(self.first_learnt).filter(is_candidate);
        let mut candidates: Vec<_> = clauses.map(|clause| (self.arena.lits(clause).to_vec(), clause)).collect();
        let mut counts = ByLit::filled(self.variables(), 0u32);
        candidates.iter().flat_map(|candidate| &candidate.0).for_each(|&lit| counts[lit] += 1);
        let key = |&lit: &Lit| (Reverse(counts[lit]), lit);
        candidates.iter_mut().for_each(|candidate| candidate.0.sort_unstable_by_key(key));
        let tier = |clause: ClauseRef| (self.arena.meta(clause).life() == 0, self.arena.meta(clause).glue > 2);
        candidates.sort_by(|a, b| tier(a.1).cmp(&tier(b.1)).then_with(|| a.0.iter().map(key).cmp(b.0.iter().map(key))));
        candidates
    }

    /// A proper part of the clause that is implied too. A clause that others imply is marked as garbage instead.
    fn shorten(&mut self, lits: &[Lit], clause: ClauseRef) -> Option<Vec<Lit>> {
        let mut level = 0;
        let (mut false_lits, mut implied) = (lits.to_vec(), None);
        for &lit in lits {
            if level < self.trail.level() && self.trail.decision(level + 1) == !lit {
                level += 1;
                continue;
            }
            if self.trail.is_open(lit.var()) || self.trail.level_of(lit) > level {
                self.retract(level);
                self.decide(!lit);
                level += 1;
                if self.propagate().is_err() {
                    false_lits.clone_from(&self.conflict);
                    let decisions = self.decisions_behind(&false_lits);
                    self.retract(level - 1);
                    return (decisions.len() < lits.len()).then(|| decisions.into_iter().map(|lit| !lit).collect());
                }
            } else if self.trail.is_true(lit) {
                (false_lits, implied) = (vec![!lit], Some(lit));
                break;
            }
        }
        let shorter: Vec<_> = self.decisions_behind(&false_lits).into_iter().map(|lit| !lit).chain(implied).collect();
        if shorter.len() < lits.len() {
            return Some(shorter);
        }
        let by_others = implied.is_some_and(|lit| self.trail.assigned[lit.var()].reason != Reason::Clause(clause));
        if by_others && self.arena.meta(clause).glue > 2 {
            self.arena.meta_mut(clause).discard();
        }
        None
    }
}
