//! Shortening a learnt clause: literals that the others imply go, and the rest of each decision level is replaced
//! by that level's own unique implication point where this brings in nothing new (Fleury and Biere's shrinking).

use std::cmp::Reverse;

use super::analyze::{Analysis, Implications, SEEN};
use super::trail::Reason;
use crate::engine::lit::{Lit, Var};

const IMPLIED: u8 = 2;
const NOT_IMPLIED: u8 = 4;
const QUEUED: u8 = 8;
const MAX_DEPTH: u32 = 200;

impl Analysis {
    /// Shortens `clause`, which lacks the asserted literal, and sorts it latest first.
    pub fn minimize(&mut self, graph: Implications<'_>) {
        let mut clause = std::mem::take(&mut self.clause);
        clause.retain(|&lit| {
            let level = self.levels[graph.trail.level_of(lit) as usize];
            level.count == 1 || !self.causes_are_implied(lit.var(), graph, 0)
        });
        clause.sort_unstable_by_key(|lit| Reverse(graph.trail.assigned[lit.var()].position));
        let (mut start, mut kept) = (0, 0);
        while start < clause.len() {
            let level = graph.trail.level_of(clause[start]);
            let len = clause[start..].iter().take_while(|&&lit| graph.trail.level_of(lit) == level).count();
            if len > 1
                && let Some(point) = self.implication_point(&clause[start..start + len], graph)
            {
                clause[kept] = point;
                kept += 1;
            } else {
                clause.copy_within(start..start + len, kept);
                kept += len;
            }
            start += len;
        }
        clause.truncate(kept);
        self.clause = clause;
    }

    fn causes_are_implied(&mut self, var: Var, graph: Implications<'_>, depth: u32) -> bool {
        let assigned = &graph.trail.assigned[var];
        let level = self.levels[assigned.level as usize];
        level.count > 0
            && assigned.position > level.earliest
            && assigned.reason != Reason::Decision
            && depth < MAX_DEPTH
            && graph.all_causes(var, |cause| self.is_implied(cause, graph, depth + 1))
    }

    /// Whether a false literal is in the clause or follows from those that are.
    #[inline(always)]
    fn is_implied(&mut self, lit: Lit, graph: Implications<'_>, depth: u32) -> bool {
        let var = lit.var();
        if self.marks[var] & (SEEN | IMPLIED | NOT_IMPLIED) != 0 {
            return self.marks[var] & (SEEN | IMPLIED) != 0;
        }
        if graph.trail.level_of(lit) <= self.floor() {
            return true;
        }
        let implied = self.causes_are_implied(var, graph, depth);
        self.marks[var] |= if implied { IMPLIED } else { NOT_IMPLIED };
        self.marked.push(var);
        implied
    }

    /// One false literal that stands for all of `block`, the clause's literals on one level.
    fn implication_point(&mut self, block: &[Lit], graph: Implications<'_>) -> Option<Lit> {
        let trail = graph.trail;
        let level = trail.level_of(block[0]);
        self.frontier.clear();
        for lit in block {
            self.marks[lit.var()] |= QUEUED;
            self.frontier.push(trail.assigned[lit.var()].position);
        }
        loop {
            let latest = trail.lits[self.frontier.pop()? as usize];
            if self.frontier.is_empty() {
                if self.marks[latest.var()] & SEEN == 0 {
                    self.marks[latest.var()] |= SEEN;
                    self.involved.push(latest.var());
                }
                return Some(!latest);
            }
            let resolvable = trail.assigned[latest.var()].reason != Reason::Decision
                && graph.all_causes(latest.var(), |cause| {
                    let assigned = &trail.assigned[cause.var()];
                    if assigned.level != level {
                        return self.is_implied(cause, graph, 1);
                    }
                    if self.marks[cause.var()] & QUEUED == 0 {
                        self.marks[cause.var()] |= QUEUED;
                        self.marked.push(cause.var());
                        self.frontier.push(assigned.position);
                    }
                    true
                });
            if !resolvable {
                return None;
            }
        }
    }
}
