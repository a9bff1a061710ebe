//! Unit propagation, the hot loop.
//!
//! Invariant: if a watch of a clause is false and propagated, its blocker or the other watch is true.
//! All literals in clauses and watches belong to the solver's variables; the unchecked indexing rests on that.

use super::arena::{HEADER, Meta};
use super::trail::{Assigned, FALSE, Reason, TRUE, Trail};
use super::watches::Watch;
use super::{Conflict, Solver};
use crate::engine::lit::Lit;

#[inline(always)]
fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch reads nothing, whatever the address, and SSE is part of x86-64.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    let _ = address;
}

impl Trail {
    /// # Safety
    /// `lit` belongs to a variable of this trail that is open.
    #[inline(always)]
    unsafe fn assign_unchecked(&mut self, lit: Lit, level: u32, reason: Reason) {
        let position = self.lits.len();
        // SAFETY: the tables cover every variable, and `lits` has room for each one that is open.
        unsafe {
            *self.values.get_unchecked_mut(lit.index()) = TRUE;
            *self.values.get_unchecked_mut((!lit).index()) = FALSE;
            *self.assigned.get_unchecked_mut(lit.index() / 2) = Assigned { level, position: position as u32, reason };
            self.lits.as_mut_ptr().add(position).write(lit);
            self.lits.set_len(position + 1);
        }
    }
}

impl Solver {
    /// Propagates clauses and sums to a fixpoint, or leaves a falsified clause in `conflict`.
    pub fn propagate(&mut self) -> Result<(), Conflict> {
        // A clone does not keep the spare room.
        self.trail.lits.reserve(self.variables() - self.trail.lits.len());
        let first = self.trail.propagated;
        let mut result = Ok(());
        // Binary clauses run ahead: they are cheap, and give the shortest reasons.
        let mut ahead = first;
        while result.is_ok() && self.trail.propagated < self.trail.lits.len() {
            if ahead < self.trail.lits.len() {
                result = self.visit_binaries(!self.trail.lits[ahead]);
                ahead += 1;
            } else {
                self.trail.propagated += 1;
                result = self.visit_longer(!self.trail.lits[self.trail.propagated - 1]);
            }
        }
        let count = (ahead - first) as u64;
        self.statistics.propagations += count;
        self.ticks += count;
        result
    }

    #[inline(always)]
    fn visit_binaries(&mut self, falsified: Lit) -> Result<(), Conflict> {
        let spans = self.watches.spans[falsified];
        let level = self.trail.level();
        for &other in self.watches.binaries.get(spans.binaries) {
            // SAFETY: `other` comes from a clause, and is assigned only if it is open.
            unsafe {
                match *self.trail.values.get_unchecked(other.index()) {
                    0 => {
                        self.trail.assign_unchecked(other, level, Reason::Binary(falsified));
                        prefetch(self.watches.spans.as_ptr().add((!other).index()));
                    }
                    FALSE => return Conflict::of(&mut self.conflict, &[falsified, other]),
                    _ => {}
                }
            }
        }
        self.ticks += u64::from(spans.binaries.len / 8);
        prefetch(self.watches.clauses.0.as_ptr().wrapping_add(spans.clauses.start as usize));
        Ok(())
    }

    #[inline(always)]
    fn visit_longer(&mut self, falsified: Lit) -> Result<(), Conflict> {
        let spans = self.watches.spans[falsified];
        let level = self.trail.level();
        self.ticks += u64::from(spans.clauses.len / 4 + spans.triggers().len);
        if spans.triggers().len > 0 {
            for &trigger in self.watches.triggers.get(spans.triggers()) {
                self.sums.fire(trigger, falsified, &mut self.trail, &mut self.conflict)?;
            }
        }
        if spans.clauses.len == 0 { Ok(()) } else { self.visit_watches(falsified, level) }
    }

    #[inline(always)]
    fn visit_watches(&mut self, falsified: Lit, level: u32) -> Result<(), Conflict> {
        let span = self.watches.spans[falsified].clauses;
        let (mut read, end) = (span.start as usize, (span.start + span.len) as usize);
        let mut write = read;
        let mut pool = self.watches.clauses.0.as_mut_ptr();
        let words = self.arena.as_mut_ptr();
        let (mut result, mut ticks) = (Ok(()), 1);
        // SAFETY: `write <= read <= end` lie in the span of `falsified`, which no push below touches, and `pool` is
        // fetched anew whenever it may have moved. Watches refer to clauses of three or more literals in the arena,
        // which does not change size here, and `resume` is less than a clause's length minus 2.
        unsafe {
            while read < end {
                let watch = *pool.add(read);
                read += 1;
                *pool.add(write) = watch;
                write += 1;
                let value = |lit: Lit| *self.trail.values.get_unchecked(lit.index());
                if value(watch.blocker) == TRUE {
                    continue;
                }
                ticks += 1;
                let header = words.add(watch.clause.0 as usize);
                let lits = header.add(HEADER);
                let other = Lit((*lits).0 ^ (*lits.add(1)).0 ^ falsified.0);
                let other_value = value(other);
                if other_value == TRUE {
                    (*pool.add(write - 1)).blocker = other;
                    continue;
                }
                let (len, meta) = ((*header).index(), header.add(1).cast::<Meta>());
                let resume = 2 + usize::from((*meta).resume);
                let usable = |&position: &usize| value(*lits.add(position)) != FALSE;
                if let Some(position) = (resume..len).find(usable).or_else(|| (2..resume).find(usable)) {
                    let replacement = *lits.add(position);
                    (*meta).resume = (position - 2) as u16;
                    if value(replacement) == TRUE {
                        (*pool.add(write - 1)).blocker = replacement;
                        continue;
                    }
                    (*lits, *lits.add(1), *lits.add(position)) = (other, replacement, falsified);
                    let target = &mut self.watches.spans.get_unchecked_mut(replacement.index()).clauses;
                    if target.len == target.room {
                        self.watches.clauses.relocate(target);
                        pool = self.watches.clauses.0.as_mut_ptr();
                    }
                    *pool.add((target.start + target.len) as usize) = Watch { blocker: other, clause: watch.clause };
                    target.len += 1;
                    write -= 1;
                    ticks += 1;
                } else if other_value == 0 {
                    self.trail.assign_unchecked(other, level, Reason::Clause(watch.clause));
                } else {
                    self.conflict_clause = Some(watch.clause);
                    result = Conflict::of(&mut self.conflict, std::slice::from_raw_parts(lits, len));
                    std::ptr::copy(pool.add(read), pool.add(write), end - read);
                    write += end - read;
                    break;
                }
            }
        }
        self.watches.spans[falsified].clauses.len = write as u32 - span.start;
        self.ticks += ticks;
        result
    }
}
