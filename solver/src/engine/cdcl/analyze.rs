//! Learning from a conflict: resolution back to the first unique implication point, then the backjump.

use std::collections::BinaryHeap;

use super::Solver;
use super::arena::{Arena, ClauseRef, Meta};
use super::collect::life_for;
use super::sums::Sums;
use super::trail::{Reason, Trail};
use crate::engine::lit::{ByVar, Lit, Var};

pub const SEEN: u8 = 1;

/// A read-only view of why each literal is true.
#[derive(Clone, Copy)]
pub struct Implications<'a> {
    pub trail: &'a Trail,
    arena: &'a Arena,
    sums: &'a Sums,
}

impl Implications<'_> {
    /// Whether `test` holds for each false literal in the reason of `var`. Stops at the first for which it fails.
    #[inline(always)]
    pub fn all_causes(self, var: Var, mut test: impl FnMut(Lit) -> bool) -> bool {
        let lits = match &self.trail.assigned[var].reason {
            Reason::Decision => return true,
            Reason::Binary(other) => std::slice::from_ref(other),
            Reason::Clause(clause) => self.arena.lits(*clause),
            Reason::Stored(place) => self.trail.stored_at(*place),
            Reason::Sum(place) => return self.sums.explain(*place, test),
        };
        lits.iter().all(|&lit| lit.var() == var || test(lit))
    }

    #[inline(always)]
    pub fn each_cause(self, var: Var, mut visit: impl FnMut(Lit)) {
        self.all_causes(var, |lit| {
            visit(lit);
            true
        });
    }
}

/// What the clause being learnt has on one decision level.
#[derive(Clone, Copy, Debug, Default)]
pub struct LevelUse {
    pub count: u32,
    pub earliest: u32,
    stamp: u64,
}

/// Scratch space. Between conflicts all marks and counts are 0.
#[derive(Clone, Debug, Default)]
pub struct Analysis {
    pub marks: ByVar<u8>,
    /// The variables met during resolution.
    pub involved: Vec<Var>,
    /// The variables marked after that.
    pub marked: Vec<Var>,
    pub clause: Vec<Lit>,
    pub levels: Vec<LevelUse>,
    pub frontier: BinaryHeap<u32>,
    /// A premise that stands for all of level 1 in learnt clauses.
    pub proxy: Option<Lit>,
    used_levels: Vec<u32>,
    used_clauses: Vec<ClauseRef>,
    stamp: u64,
}

impl Analysis {
    /// The highest level whose literals are left out of learnt clauses.
    #[inline(always)]
    pub fn floor(&self) -> u32 {
        self.proxy.is_some().into()
    }

    /// Takes a false literal into the resolvent. Returns 1 if it is new and on the current level.
    #[inline(always)]
    fn meet(&mut self, lit: Lit, trail: &Trail) -> u32 {
        let var = lit.var();
        if self.marks[var] != 0 {
            return 0;
        }
        let assigned = &trail.assigned[var];
        if assigned.level <= self.floor() {
            return 0;
        }
        self.marks[var] = SEEN;
        self.involved.push(var);
        if assigned.level == trail.level() {
            return 1;
        }
        let level = &mut self.levels[assigned.level as usize];
        if level.count == 0 {
            self.used_levels.push(assigned.level);
            level.earliest = assigned.position;
        }
        level.count += 1;
        level.earliest = level.earliest.min(assigned.position);
        self.clause.push(lit);
        0
    }

    /// Leaves in `clause` the lower levels' literals, and returns the one of the current level.
    fn resolve(&mut self, conflict: &[Lit], graph: Implications<'_>, lemmas: &mut Vec<Vec<Lit>>) -> Lit {
        let trail = graph.trail;
        let mut open: u32 = conflict.iter().map(|&lit| self.meet(lit, trail)).sum();
        for &lit in trail.lits.iter().rev() {
            if self.marks[lit.var()] == 0 {
                continue;
            }
            if open == 1 {
                return !lit;
            }
            open -= 1;
            match trail.assigned[lit.var()].reason {
                Reason::Clause(clause) => self.used_clauses.push(clause),
                Reason::Stored(place) => {
                    lemmas.push([&[lit], trail.stored_at(place)].concat());
                }
                _ => {}
            }
            graph.each_cause(lit.var(), |cause| open += self.meet(cause, trail));
        }
        unreachable!("a conflict has a literal on the current level")
    }

    /// The number of levels among assigned literals, counted no further than `limit`.
    fn glue(&mut self, lits: &[Lit], trail: &Trail, limit: u32) -> u32 {
        self.stamp += 1;
        let mut glue = 0;
        for &lit in lits {
            let level = &mut self.levels[trail.level_of(lit) as usize];
            glue += u32::from(level.stamp != self.stamp);
            level.stamp = self.stamp;
            if glue >= limit {
                break;
            }
        }
        glue
    }

    /// Adds to `involved` the direct causes of the clause's literals, unless they are too many.
    fn involve_causes(&mut self, graph: Implications<'_>) {
        let before = self.involved.len();
        let limit = before + 10 * self.clause.len();
        for position in 0..self.clause.len() {
            let within_limit = graph.all_causes(self.clause[position].var(), |cause| {
                if self.marks[cause.var()] & SEEN == 0 && graph.trail.level_of(cause) > self.floor() {
                    self.marks[cause.var()] |= SEEN;
                    self.involved.push(cause.var());
                }
                self.involved.len() <= limit
            });
            if !within_limit {
                self.marked.extend(self.involved.drain(before..));
                return;
            }
        }
    }

    fn clear(&mut self) {
        self.involved.drain(..).chain(self.marked.drain(..)).for_each(|var| self.marks[var] = 0);
        self.used_levels.drain(..).for_each(|level| self.levels[level as usize].count = 0);
    }
}

impl Solver {
    /// Learns a clause from `conflict`, which has a literal on the current level, jumps back and asserts it.
    pub(super) fn learn(&mut self) {
        let graph = Implications { trail: &self.trail, arena: &self.arena, sums: &self.sums };
        let analysis = &mut self.analysis;
        if analysis.levels.len() <= self.trail.levels.len() {
            analysis.levels.resize(self.trail.levels.len() + 1, LevelUse::default());
        }
        analysis.clause.clear();
        analysis.used_clauses.extend(self.conflict_clause.take());
        let asserted = analysis.resolve(&self.conflict, graph, &mut self.lemmas);
        let glue = analysis.used_levels.len() as u32;
        analysis.minimize(graph);
        analysis.clause.insert(0, asserted);
        analysis.clause.extend(analysis.proxy.map(|proxy| !proxy));
        if self.restarts.is_stable() {
            analysis.involve_causes(graph);
        }
        self.ticks += (analysis.involved.len() * 2 + analysis.marked.len()) as u64;
        self.order.bump(&mut analysis.involved);
        analysis.clear();
        self.reward_used_clauses();
        self.restarts.record(glue);

        let clause = std::mem::take(&mut self.analysis.clause);
        self.statistics.learnt_literals += clause.len() as u64;
        self.sharing.offer(&clause, glue);
        self.backtrack(clause.get(1).map_or(0, |&lit| self.trail.level_of(lit)));
        let reason = if clause.len() == 1 { Reason::Decision } else { self.attach(&clause, Meta::learnt(glue)) };
        self.trail.assign(asserted, reason);
        self.analysis.clause = clause;
        self.keep_lemmas(glue);
    }

    fn reward_used_clauses(&mut self) {
        while let Some(clause) = self.analysis.used_clauses.pop() {
            let mut glue = u32::from(self.arena.meta(clause).glue);
            if glue > 2 {
                glue = (self.analysis.glue(self.arena.lits(clause), &self.trail, glue + 1) - 1).max(1);
            }
            let meta = self.arena.meta_mut(clause);
            meta.glue = glue as u8;
            meta.set_life(life_for(meta.glue));
        }
    }

    /// Keeps the theory's clauses that took part in the conflict, if they now have two literals to watch.
    fn keep_lemmas(&mut self, glue: u32) {
        while let Some(mut lemma) = self.lemmas.pop() {
            let glue = self.analysis.glue(&lemma, &self.trail, 255).max(glue);
            lemma.sort_unstable_by_key(|&lit| (self.trail.is_false(lit), lit.var()));
            lemma.dedup();
            let distinct = lemma.windows(2).all(|pair| pair[0] != !pair[1]);
            if distinct && lemma.len() > 1 && !self.trail.is_false(lemma[1]) {
                self.attach(&lemma, Meta::learnt(glue));
            }
        }
    }

    /// The decisions and premises that make the given literals false.
    pub(super) fn decisions_behind(&mut self, false_lits: &[Lit]) -> Vec<Lit> {
        let graph = Implications { trail: &self.trail, arena: &self.arena, sums: &self.sums };
        let Analysis { marks, marked, .. } = &mut self.analysis;
        let mut reach = |lit: Lit, marked: &mut Vec<Var>| {
            if marks[lit.var()] == 0 && graph.trail.level_of(lit) > 0 {
                marks[lit.var()] = SEEN;
                marked.push(lit.var());
            }
        };
        false_lits.iter().for_each(|&lit| reach(lit, marked));
        let (mut decisions, mut next) = (Vec::new(), 0);
        while let Some(&var) = marked.get(next) {
            next += 1;
            if self.trail.assigned[var].reason == Reason::Decision {
                decisions.push(var.with_value(self.trail.is_true(var.positive())));
            }
            graph.each_cause(var, |cause| reach(cause, marked));
        }
        self.ticks += next as u64;
        self.analysis.clear();
        decisions
    }
}
