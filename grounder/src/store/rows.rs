//! A set of rows of one width, numbered in the order of their arrival.

use crate::values::{Value, hash_values};

/// The table is open-addressed. A slot holds a row's number plus one in the bits under `mask`, and more of the
/// row's hash in the bits above, so a probe seldom touches a row that differs. At four bytes a slot and one cache
/// line a probe, it is smaller and faster than a general table, and it can be prefetched.
#[derive(Default)]
pub struct Rows {
    values: Vec<Value>,
    width: usize,
    count: u32,
    slots: Vec<u32>,
    mask: u32,
}

impl Rows {
    pub fn new(width: usize) -> Rows {
        Rows { width, ..Rows::default() }
    }

    #[inline]
    pub fn len(&self) -> u32 {
        self.count
    }

    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub fn row(&self, number: u32) -> &[Value] {
        &self.values[number as usize * self.width..][..self.width]
    }

    #[inline]
    fn home_and_tag(&self, hash: u64) -> (u32, u32) {
        ((hash >> 32) as u32 & self.mask, hash as u32 & !self.mask)
    }

    /// The number of the row, or else the free slot where it belongs.
    #[inline(always)]
    fn probe(&self, hash: u64, row: &[Value]) -> Result<u32, u32> {
        let (mut at, tag) = self.home_and_tag(hash);
        while let Some(&slot) = self.slots.get(at as usize).filter(|&&slot| slot != 0) {
            if slot & !self.mask == tag {
                let number = (slot & self.mask) - 1;
                if self.row(number).iter().zip(row).all(|(a, b)| a == b) {
                    return Ok(number);
                }
            }
            at = (at + 1) & self.mask;
        }
        Err(at)
    }

    #[inline]
    pub fn find(&self, row: &[Value]) -> Option<u32> {
        self.probe(hash_values(row), row).ok()
    }

    /// The number of the row, and whether it is new.
    #[inline]
    pub fn insert(&mut self, row: &[Value]) -> (u32, bool) {
        self.insert_hashed(hash_values(row), row)
    }

    #[inline]
    pub fn insert_hashed(&mut self, hash: u64, row: &[Value]) -> (u32, bool) {
        if self.count as usize * 8 >= self.slots.len() * 5 {
            self.grow();
        }
        match self.probe(hash, row) {
            Ok(number) => (number, false),
            Err(at) => {
                self.count += 1;
                self.slots[at as usize] = self.home_and_tag(hash).1 | self.count;
                self.values.extend(row.iter().copied());
                (self.count - 1, true)
            }
        }
    }

    /// Starts loading the slot for a row that is soon to be inserted.
    #[inline]
    pub fn prefetch(&self, hash: u64) {
        #[cfg(target_arch = "x86_64")]
        if let Some(slot) = self.slots.get(self.home_and_tag(hash).0 as usize) {
            use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            // SAFETY: a prefetch reads and writes nothing, and SSE is part of x86-64. Cache misses on the slots
            // are most of the cost of deriving facts.
            unsafe { _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(slot).cast()) }
        }
    }

    #[cold]
    fn grow(&mut self) {
        const AHEAD: u32 = 32;
        let size = (self.slots.len() * 2).max(4);
        // The old table goes first, so that the two never take memory together.
        self.slots = Vec::new();
        self.slots.resize(size, 0);
        self.mask = (size - 1) as u32;
        let mut hashes = [0; AHEAD as usize];
        for first in (0..self.count).step_by(AHEAD as usize) {
            let numbers = first..self.count.min(first + AHEAD);
            for (hash, number) in hashes.iter_mut().zip(numbers.clone()) {
                *hash = hash_values(self.row(number));
                self.prefetch(*hash);
            }
            for (&hash, number) in hashes.iter().zip(numbers) {
                let (mut at, tag) = self.home_and_tag(hash);
                while self.slots[at as usize] != 0 {
                    at = (at + 1) & self.mask;
                }
                self.slots[at as usize] = tag | (number + 1);
            }
        }
    }

    /// Afterwards rows can still be read by number, but neither found nor added.
    pub fn drop_table(&mut self) {
        self.slots = Vec::new();
    }

    /// Afterwards only the count is left.
    pub fn drop_rows(&mut self) {
        self.values = Vec::new();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashMap;

    #[test]
    fn numbers_rows_as_a_map_would() {
        let (mut rows, mut model) = (Rows::new(2), HashMap::new());
        for step in 0..50_000u32 {
            let row = [Value::from_word(step.wrapping_mul(2_654_435_761) % 151), Value::from_word(step * step % 173)];
            assert_eq!(rows.find(&row), model.get(&row).copied());
            let next = model.len() as u32;
            let number = *model.entry(row).or_insert(next);
            assert_eq!(rows.insert(&row), (number, number == next));
        }
    }
}
