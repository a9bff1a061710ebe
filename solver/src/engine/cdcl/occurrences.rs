//! The clauses that must be kept, indexed by all their literals instead of watched; and subsumption among them.
//!
//! Lists may hold garbage, and clauses may hold literals that became fixed meanwhile.

use super::Solver;
use super::arena::{ClauseRef, Meta};
use super::trail::Reason;
use super::watches::{Pool, Span};
use crate::engine::lit::{ByLit, ByVar, Lit};

/// Subsumption does not search longer lists than this.
const MAX_SCAN: u32 = 500;

#[derive(Clone, Copy, Debug, Default)]
struct Occurrence {
    clause: ClauseRef,
    /// One bit for each variable of the clause, modulo 32.
    signature: u32,
}

fn signature(lits: &[Lit]) -> u32 {
    lits.iter().fold(0, |bits, lit| bits | 1 << (lit.var().0.wrapping_mul(0x9E37_79B1) >> 27))
}

pub struct Occurrences<'a> {
    pub solver: &'a mut Solver,
    spans: ByLit<Span>,
    pool: Pool<Occurrence>,
    pub marks: ByLit<bool>,
    /// The variables whose clauses have changed since they were last tried.
    pub touched: ByVar<bool>,
    /// The clauses that have not yet been used to subsume others start here.
    pub unchecked: ClauseRef,
    pub ticks: u64,
}

impl<'a> Occurrences<'a> {
    /// Takes the watches from a settled solver and moves its binary clauses into the arena. `rebuild` undoes that.
    pub fn new(solver: &'a mut Solver) -> Self {
        solver.watches.clauses = Pool::default();
        for pair in solver.watches.binary_clauses().filter(|pair| pair.iter().all(|l| solver.trail.is_open(l.var()))) {
            solver.arena.push(&pair, Meta::default());
        }
        solver.watches.binaries = Pool::default();
        let (arena, variables) = (&solver.arena, solver.variables());
        let kept = arena.iter().filter(|&clause| !arena.meta(clause).is_learnt() && !arena.meta(clause).is_garbage());
        let (mut spans, mut pool) = (ByLit::filled(variables, Span::default()), Pool::default());
        kept.clone().flat_map(|clause| arena.lits(clause)).for_each(|&lit| spans[lit].room += 1);
        pool.lay_out(spans.iter_mut());
        for clause in kept {
            let occurrence = Occurrence { clause, signature: signature(arena.lits(clause)) };
            arena.lits(clause).iter().for_each(|&lit| pool.push(&mut spans[lit], occurrence));
        }
        let (marks, touched) = (ByLit::filled(variables, false), ByVar::filled(variables, true));
        Self { unchecked: arena.end(), solver, spans, pool, marks, touched, ticks: 0 }
    }

    /// An upper bound on the clauses with `lit`.
    pub fn count(&self, lit: Lit) -> u64 {
        self.spans[lit].len.into()
    }

    /// Puts the clauses with `lit` that are not satisfied into `clauses`.
    pub fn gather(&mut self, lit: Lit, clauses: &mut Vec<ClauseRef>) {
        let Solver { arena, trail, .. } = &mut *self.solver;
        self.ticks += u64::from(self.spans[lit].len) + 1;
        clauses.clear();
        self.pool.retain(&mut self.spans[lit], |Occurrence { clause, .. }| {
            if arena.lits(clause).iter().any(|&other| trail.is_true(other)) {
                arena.meta_mut(clause).discard();
            }
            let live = !arena.meta(clause).is_garbage();
            clauses.extend(live.then_some(clause));
            live
        });
    }

    /// Adds a clause of distinct variables.
    pub fn add(&mut self, lits: &[Lit]) {
        let trail = &mut self.solver.trail;
        match *lits {
            [] => self.solver.inconsistent = true,
            [unit] if trail.is_open(unit.var()) => trail.assign(unit, Reason::Decision),
            [unit] => self.solver.inconsistent |= trail.is_false(unit),
            _ => {
                let clause = self.solver.arena.push(lits, Meta::default());
                let occurrence = Occurrence { clause, signature: signature(lits) };
                lits.iter().for_each(|&lit| self.pool.push(&mut self.spans[lit], occurrence));
                self.ticks += lits.len() as u64;
            }
        }
    }

    pub fn remove(&mut self, clause: ClauseRef) {
        self.solver.arena.meta_mut(clause).discard();
        self.solver.arena.lits(clause).iter().for_each(|lit| self.touched[lit.var()] = true);
    }

    /// Lets each unchecked clause remove or shorten the clauses that it subsumes, until `ticks` reaches `limit`.
    pub fn subsume(&mut self, limit: u64) {
        let mut lits = Vec::new();
        while self.unchecked < self.solver.arena.end() && self.ticks < limit {
            let clause = self.unchecked;
            self.unchecked = self.solver.arena.next(clause);
            let meta = self.solver.arena.meta(clause);
            if !meta.is_learnt() && !meta.is_garbage() {
                self.solver.arena.lits(clause).clone_into(&mut lits);
                self.subsume_with(clause, &lits);
            }
        }
        self.unchecked = self.solver.arena.end();
    }

    fn subsume_with(&mut self, clause: ClauseRef, lits: &[Lit]) {
        let both = |lit: Lit| self.spans[lit].len + self.spans[!lit].len;
        self.ticks += lits.len() as u64;
        let Some(rarest) = lits.iter().copied().min_by_key(|&lit| both(lit)).filter(|&lit| both(lit) <= MAX_SCAN)
        else {
            return;
        };
        self.ticks += u64::from(both(rarest) / 8);
        let bits = signature(lits);
        lits.iter().for_each(|&lit| self.marks[lit] = true);
        for side in [rarest, !rarest] {
            for position in 0..self.spans[side].len {
                let other = self.pool.0[(self.spans[side].start + position) as usize];
                if bits & !other.signature == 0 && other.clause != clause {
                    self.try_subsume(other.clause, lits.len());
                }
            }
        }
        lits.iter().for_each(|&lit| self.marks[lit] = false);
    }

    /// Removes `clause` if it has all `len` marked literals, and shortens it if it has one of them negated.
    fn try_subsume(&mut self, clause: ClauseRef, len: usize) {
        self.ticks += 1;
        if self.solver.arena.meta(clause).is_garbage() {
            return;
        }
        let lits = self.solver.arena.lits(clause);
        self.ticks += lits.len() as u64 / 8;
        let shared = lits.iter().filter(|&&lit| self.marks[lit]).count();
        if shared == len {
            self.remove(clause);
        } else if shared + 1 == len && lits.iter().any(|&lit| self.marks[!lit]) {
            let shorter: Vec<_> = lits.iter().copied().filter(|&lit| !self.marks[!lit]).collect();
            self.remove(clause);
            self.add(&shorter);
        }
    }
}
