//! Finds terms by their hashes. A clone takes constant time, and sees later additions or not: its user must tell.

use super::value::Value;
use crate::pages;
use crate::shared_vec::SharedVec;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// A slot is zero, or half of a hash above a term's word, which is never zero.
#[derive(Clone, Default)]
pub struct Table {
    slots: SharedVec<AtomicU64>,
    used: usize,
}

impl Table {
    #[inline(always)]
    pub fn find(&self, hash: u64, is_sought: impl Fn(Value) -> bool) -> Option<Value> {
        let mask = self.slots.len().wrapping_sub(1);
        let mut at = (hash >> 32) as usize & mask;
        loop {
            let slot = self.slots.get(at)?.load(Relaxed);
            if slot == 0 {
                return None;
            }
            if slot >> 32 == hash >> 32 && is_sought(Value::from_word(slot as u32)) {
                return Some(Value::from_word(slot as u32));
            }
            at = (at + 1) & mask;
        }
    }

    #[inline]
    pub fn prefetch(&self, hash: u64) {
        if let Some(slot) = self.slots.get((hash >> 32) as usize & self.slots.len().wrapping_sub(1)) {
            pages::prefetch(slot);
        }
    }

    /// The term must be new.
    pub fn insert(&mut self, hash: u64, term: Value) {
        // Small tables are kept emptier, as a probe that goes on is a mispredicted branch.
        if self.used * 8 >= self.slots.len() * if self.used < 1 << 12 { 2 } else { 5 } {
            let grown = pages::zeroed((2 * self.slots.len()).max(64)).into();
            let old = std::mem::replace(&mut self.slots, grown);
            old.iter().map(|slot| slot.load(Relaxed)).filter(|&slot| slot != 0).for_each(|slot| self.place(slot));
        }
        self.place(hash >> 32 << 32 | u64::from(term.word()));
        self.used += 1;
    }

    fn place(&self, slot: u64) {
        let mask = self.slots.len() - 1;
        let mut at = (slot >> 32) as usize & mask;
        while self.slots[at].load(Relaxed) != 0 {
            at = (at + 1) & mask;
        }
        self.slots[at].store(slot, Relaxed);
    }
}
