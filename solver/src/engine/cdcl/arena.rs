//! Clauses side by side in one array: two header words, then the literals.
//!
//! The first two literals of a clause are its watches.

use crate::engine::lit::Lit;

/// The place of a clause's header.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClauseRef(pub u32);

pub const HEADER: usize = 2;

/// The second header word.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct Meta {
    /// Where the last search for a watch ended, counted from the third literal.
    pub resume: u16,
    /// The number of decision levels in a learnt clause; 0 for a clause that must be kept.
    pub glue: u8,
    flags: u8,
}

const LIFE: u8 = 3;
const GARBAGE: u8 = 4;
const VIVIFIED: u8 = 8;

impl Meta {
    pub fn learnt(glue: u32) -> Self {
        Self { resume: 0, glue: glue.clamp(1, 255) as u8, flags: 1 }
    }

    pub fn is_learnt(self) -> bool {
        self.glue != 0
    }

    pub fn is_garbage(self) -> bool {
        self.flags & GARBAGE != 0
    }

    pub fn discard(&mut self) {
        self.flags |= GARBAGE;
    }

    pub fn is_vivified(self) -> bool {
        self.flags & VIVIFIED != 0
    }

    pub fn set_vivified(&mut self) {
        self.flags |= VIVIFIED;
    }

    /// How many more reductions the clause survives unused, up to 3.
    pub fn life(self) -> u8 {
        self.flags & LIFE
    }

    pub fn set_life(&mut self, life: u8) {
        self.flags = self.flags & !LIFE | life;
    }
}

#[derive(Clone, Debug, Default)]
pub struct Arena {
    words: Vec<Lit>,
}

impl Arena {
    pub fn push(&mut self, lits: &[Lit], meta: Meta) -> ClauseRef {
        let clause = self.end();
        assert!(self.words.len() + lits.len() < u32::MAX as usize / 2, "the clauses need more than 8 GB");
        self.words.extend([Lit(lits.len() as u32), Lit(0)]);
        self.words.extend_from_slice(lits);
        *self.meta_mut(clause) = meta;
        clause
    }

    #[inline]
    pub fn lits(&self, clause: ClauseRef) -> &[Lit] {
        let start = clause.0 as usize + HEADER;
        &self.words[start..start + self.words[clause.0 as usize].index()]
    }

    #[inline]
    pub fn meta(&self, clause: ClauseRef) -> Meta {
        let [low, high, glue, flags] = self.words[clause.0 as usize + 1].0.to_ne_bytes();
        Meta { resume: u16::from_ne_bytes([low, high]), glue, flags }
    }

    #[inline]
    pub fn meta_mut(&mut self, clause: ClauseRef) -> &mut Meta {
        let word: *mut Lit = &mut self.words[clause.0 as usize + 1];
        // SAFETY: `Meta` has the size of a word, no stricter alignment, no padding and no invalid bit pattern.
        unsafe { &mut *word.cast() }
    }

    pub fn as_mut_ptr(&mut self) -> *mut Lit {
        self.words.as_mut_ptr()
    }

    pub fn end(&self) -> ClauseRef {
        ClauseRef(self.words.len() as u32)
    }

    pub fn next(&self, clause: ClauseRef) -> ClauseRef {
        ClauseRef(clause.0 + HEADER as u32 + self.words[clause.0 as usize].0)
    }

    /// The clauses from `first` on, garbage included.
    pub fn iter_from(&self, first: ClauseRef) -> impl Iterator<Item = ClauseRef> + Clone {
        let before_end = |clause: ClauseRef| (clause < self.end()).then_some(clause);
        std::iter::successors(before_end(first), move |&clause| before_end(self.next(clause)))
    }

    pub fn iter(&self) -> impl Iterator<Item = ClauseRef> + Clone {
        self.iter_from(ClauseRef(0))
    }

    /// Drops the garbage from `first` on and closes the gaps. `edit` gets each other clause with its old and new
    /// place, and returns how many of its literals stay: 0 drops it.
    pub fn compact(&mut self, first: ClauseRef, mut edit: impl FnMut(&mut [Lit], ClauseRef, ClauseRef) -> usize) {
        let (mut from, mut to) = (first, first);
        while from < self.end() {
            let (next, start) = (self.next(from), from.0 as usize);
            if !self.meta(from).is_garbage() {
                let kept = edit(&mut self.words[start + HEADER..next.0 as usize], from, to);
                if kept < self.words[start].index() {
                    self.words[start] = Lit(kept as u32);
                    self.meta_mut(from).resume = 0;
                }
                if kept > 0 {
                    if from != to {
                        self.words.copy_within(start..start + HEADER + kept, to.0 as usize);
                    }
                    to = self.next(to);
                }
            }
            from = next;
        }
        self.words.truncate(to.0 as usize);
    }

    /// Puts the learnt clauses, of which none lies before `first`, after all others. Every reference is void then.
    pub fn move_learnt_last(&mut self, first: ClauseRef) {
        let (mut clause, end) = (first, self.end());
        while clause < end {
            let (meta, next) = (self.meta(clause), self.next(clause));
            if meta.is_learnt() && !meta.is_garbage() {
                self.words.extend_from_within(clause.0 as usize..next.0 as usize);
                self.meta_mut(clause).discard();
            }
            clause = next;
        }
    }

    pub fn release_spare_memory(&mut self) {
        self.words.shrink_to_fit();
    }
}
