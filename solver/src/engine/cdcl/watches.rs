//! What to visit when a literal becomes false: binary clauses, watched clauses and inequalities.
//!
//! The lists of one kind share a pool. A list that outgrows its room moves to the pool's end.

use super::arena::{Arena, ClauseRef};
use crate::engine::lit::{ByLit, Lit};

/// A list's place in its pool.
#[derive(Clone, Copy, Debug, Default)]
pub struct Span {
    pub start: u32,
    pub len: u32,
    pub room: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Pool<T>(pub Vec<T>);

impl<T: Copy + Default> Pool<T> {
    #[inline]
    pub fn get(&self, span: Span) -> &[T] {
        &self.0[span.start as usize..][..span.len as usize]
    }

    #[inline]
    pub fn push(&mut self, span: &mut Span, item: T) {
        if span.len == span.room {
            self.relocate(span);
        }
        self.0[(span.start + span.len) as usize] = item;
        span.len += 1;
    }

    #[cold]
    pub fn relocate(&mut self, span: &mut Span) {
        let start = self.0.len();
        span.room = (2 * span.len).max(4);
        assert!(start + (span.room as usize) < u32::MAX as usize, "too many watches");
        self.0.extend_from_within(span.start as usize..(span.start + span.len) as usize);
        self.0.resize(start + span.room as usize, T::default());
        span.start = start as u32;
    }

    pub fn retain(&mut self, span: &mut Span, mut keep: impl FnMut(T) -> bool) {
        let items = &mut self.0[span.start as usize..][..span.len as usize];
        let mut kept = 0;
        for position in 0..items.len() {
            items[kept] = items[position];
            kept += usize::from(keep(items[kept]));
        }
        span.len = kept as u32;
    }

    /// Empties the pool and gives each span the room that it asks for.
    pub fn lay_out<'a>(&mut self, spans: impl Iterator<Item = &'a mut Span>) {
        let mut end = 0;
        for span in spans {
            (span.start, span.len) = (end, 0);
            end += span.room;
        }
        self.0.resize(end as usize, T::default());
        self.0.shrink_to_fit();
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Watch {
    /// Another literal of the clause. While it is true the clause need not be read.
    pub blocker: Lit,
    pub clause: ClauseRef,
}

/// A literal's place in an inequality.
#[derive(Clone, Copy, Debug, Default)]
pub struct Trigger {
    pub sum: u32,
    pub term: u32,
}

/// All the lists of one literal, in half a cache line.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
pub struct Spans {
    pub binaries: Span,
    pub clauses: Span,
    /// Start and length. The room is at least the next power of two.
    triggers: (u32, u32),
}

impl Spans {
    #[inline]
    pub fn triggers(&self) -> Span {
        let (start, len) = self.triggers;
        Span { start, len, room: if len == 0 { 0 } else { len.next_power_of_two() } }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Watches {
    pub spans: ByLit<Spans>,
    pub binaries: Pool<Lit>,
    pub clauses: Pool<Watch>,
    pub triggers: Pool<Trigger>,
}

impl Watches {
    /// The literals that share a binary clause with `lit`.
    #[inline]
    pub fn partners(&self, lit: Lit) -> &[Lit] {
        self.binaries.get(self.spans[lit].binaries)
    }

    pub fn add_binary(&mut self, first: Lit, second: Lit) {
        self.binaries.push(&mut self.spans[first].binaries, second);
        self.binaries.push(&mut self.spans[second].binaries, first);
    }

    #[inline]
    pub fn add_clause(&mut self, lits: &[Lit], clause: ClauseRef) {
        self.clauses.push(&mut self.spans[lits[0]].clauses, Watch { blocker: lits[1], clause });
        self.clauses.push(&mut self.spans[lits[1]].clauses, Watch { blocker: lits[0], clause });
    }

    pub fn add_trigger(&mut self, lit: Lit, trigger: Trigger) {
        let mut span = self.spans[lit].triggers();
        self.triggers.push(&mut span, trigger);
        self.spans[lit].triggers = (span.start, span.len);
    }

    pub fn retain_triggers(&mut self, lit: Lit, keep: impl FnMut(Trigger) -> bool) {
        let mut span = self.spans[lit].triggers();
        self.triggers.retain(&mut span, keep);
        self.spans[lit].triggers.1 = span.len;
    }

    /// Each binary clause once.
    pub fn binary_clauses(&self) -> impl Iterator<Item = [Lit; 2]> {
        Lit::range(self.spans.len() / 2).flat_map(|first| {
            self.partners(first).iter().filter(move |&&second| first < second).map(move |&second| [first, second])
        })
    }

    /// Replaces all binary clauses, dropping repeats.
    pub fn set_binaries(&mut self, binaries: &[[Lit; 2]]) {
        self.spans.iter_mut().for_each(|spans| spans.binaries.room = 0);
        binaries.as_flattened().iter().for_each(|&lit| self.spans[lit].binaries.room += 1);
        self.binaries.lay_out(self.spans.iter_mut().map(|spans| &mut spans.binaries));
        binaries.iter().for_each(|&[first, second]| self.add_binary(first, second));
        let mut last_owner = ByLit::filled(self.spans.len() / 2, Lit::TRUE);
        for lit in Lit::range(self.spans.len() / 2) {
            let is_new = |partner| std::mem::replace(&mut last_owner[partner], lit) != lit;
            self.binaries.retain(&mut self.spans[lit].binaries, is_new);
        }
    }

    /// Replaces all watches by those of the clauses in `arena`.
    pub fn set_clauses(&mut self, arena: &Arena) {
        self.spans.iter_mut().for_each(|spans| spans.clauses.room = 0);
        for clause in arena.iter() {
            arena.lits(clause)[..2].iter().for_each(|&lit| self.spans[lit].clauses.room += 1);
        }
        self.clauses.lay_out(self.spans.iter_mut().map(|spans| &mut spans.clauses));
        arena.iter().for_each(|clause| self.add_clause(arena.lits(clause), clause));
    }
}
