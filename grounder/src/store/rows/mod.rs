//! A set of rows of one width, numbered in the order of their arrival.

mod table;

use super::columns::Columns;
use super::grid::Grid;
use crate::pages::prefetch;
use crate::shared_vec::SharedVec;
use crate::values::{Value, hash_values};
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

/// A slot holds a row's number plus one. With a grid, a row's slot is its cell. Without, the slots are an
/// open-addressed table, and the bits above `mask` hold more of the row's hash, so that a probe seldom touches a
/// row that differs. At four bytes a slot it is smaller than a general table, and it can be prefetched.
///
/// There are no slots until a row is sought or inserted. Many relations never need them.
#[derive(Default)]
pub struct Rows {
    values: SharedVec<Value>,
    width: usize,
    count: u32,
    slots: SharedVec<AtomicU32>,
    mask: u32,
    grid: Option<Grid>,
    /// The count at which the hash table is too full.
    limit: u32,
    /// No more rows will come, and the tightest grid has been tried.
    is_closed: bool,
}

/// How many rows ahead of its insertion a slot is best fetched.
pub const PREFETCH_DISTANCE: usize = 12;

impl Rows {
    pub fn new(width: usize) -> Rows {
        Rows { width, ..Rows::default() }
    }

    /// The rows so far, for other threads to read while these grow. It takes constant time.
    pub fn snapshot(&self, is_searched: bool) -> Rows {
        // A table that has been outgrown lives as long as its snapshots.
        let (slots, grid) = if is_searched { (self.slots.clone(), self.grid.clone()) } else { Default::default() };
        Rows { values: self.values.clone(), slots, grid, ..*self }
    }

    #[inline]
    pub fn len(&self) -> u32 {
        self.count
    }

    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    pub fn row(&self, number: u32) -> &[Value] {
        &self.values[number as usize * self.width..][..self.width]
    }

    /// Gives the value of a row in this column.
    #[inline(always)]
    pub fn column_reader(&self, column: usize) -> impl Fn(u32) -> Value {
        let (values, width) = (&self.values[..], self.width);
        move |number| values[number as usize * width + column]
    }

    pub(super) fn columns(&self) -> Columns<'_> {
        Columns { values: &self.values, width: self.width, chosen: None }
    }

    #[inline(always)]
    fn home_and_tag(&self, row: &[Value]) -> (u32, u32) {
        let hash = hash_values(row);
        ((hash >> 32) as u32 & self.mask, hash as u32 & !self.mask)
    }

    /// The number of the row, or else the free slot where it belongs and its tag.
    #[inline(always)]
    fn probe(&self, row: &[Value]) -> Result<u32, (usize, u32)> {
        let (mut at, tag) = self.home_and_tag(row);
        while let slot @ 1.. = self.slots[at as usize].load(Relaxed) {
            if slot & !self.mask == tag {
                let number = (slot & self.mask) - 1;
                // A snapshot's slots may name later rows.
                if number < self.count && same(&self.values[number as usize * row.len()..][..row.len()], row) {
                    return Ok(number);
                }
            }
            at = (at + 1) & self.mask;
        }
        Err((at as usize, tag))
    }

    #[inline]
    pub fn has_table(&self) -> bool {
        !self.slots.is_empty()
    }

    #[inline]
    pub fn make_searchable(&mut self) {
        if !self.has_table() {
            self.make_table();
        }
    }

    /// As [`Self::find`], for rows that may not be searchable yet.
    #[inline(always)]
    pub fn seek(&mut self, row: &[Value]) -> Option<u32> {
        if self.count == 0 {
            return None;
        }
        self.make_searchable();
        self.find(row)
    }

    /// Panics unless the rows are searchable.
    #[inline(always)]
    pub fn find(&self, row: &[Value]) -> Option<u32> {
        self.find_even_later(row).filter(|&number| number < self.count)
    }

    /// As [`Self::find`], but a snapshot may also give a row that the original has gained since.
    #[inline(always)]
    pub fn find_even_later(&self, row: &[Value]) -> Option<u32> {
        match &self.grid {
            Some(grid) => self.slots[grid.cell(row)?].load(Relaxed).checked_sub(1),
            None => self.probe(row).ok(),
        }
    }

    /// The number of the row, and whether it is new.
    pub fn insert(&mut self, row: &[Value]) -> (u32, bool) {
        self.add(row, false)
    }

    /// As [`Self::insert`], but cheaper for a row that `is_distinct` from all others that were added so. It is not sought
    /// while there is no table; any other row makes one.
    #[inline(always)]
    pub fn add(&mut self, row: &[Value], is_distinct: bool) -> (u32, bool) {
        if is_distinct && !self.has_table() {
            return (self.append(row), true);
        }
        let (at, tag) = loop {
            match self.grid.as_ref().map(|grid| grid.cell(row)) {
                Some(Some(cell)) => match self.slots[cell].load(Relaxed) {
                    0 => break (cell, 0),
                    slot => return (slot - 1, false),
                },
                None if self.count < self.limit => match self.probe(row) {
                    Ok(number) => return (number, false),
                    Err(free) => break free,
                },
                _ => self.make_room(row),
            }
        };
        self.slots[at].store(tag | (self.count + 1), Relaxed);
        (self.append(row), true)
    }

    #[inline(always)]
    fn append(&mut self, row: &[Value]) -> u32 {
        self.values.extend(row);
        self.count += 1;
        self.count - 1
    }

    /// Adds this many rows, new or not, before there is a table. [`Self::remove_repeats`] must follow the last.
    #[inline]
    pub fn append_all(&mut self, values: &[Value], count: usize) {
        assert!(!self.has_table());
        self.values.extend(values);
        self.count += count as u32;
    }

    /// Whether the slots are too many for the cache.
    pub fn is_large(&self) -> bool {
        self.slots.len() > 1 << 16
    }

    /// Starts loading the slot for a row that is soon to be inserted.
    #[inline(always)]
    pub fn prefetch(&self, row: &[Value]) {
        let at = self.grid.as_ref().map_or_else(|| Some(self.home_and_tag(row).0 as usize), |grid| grid.cell(row));
        if let Some(slot) = at.and_then(|at| self.slots.get(at)) {
            prefetch(slot);
        }
    }

    pub fn take_table(&mut self) -> SharedVec<AtomicU32> {
        (self.grid, self.limit) = (None, 0);
        std::mem::take(&mut self.slots)
    }

    /// Afterwards only the count is left.
    pub fn take_values(&mut self) -> SharedVec<Value> {
        std::mem::take(&mut self.values)
    }
}

/// Rows are too short for a call to `memcmp` to pay.
#[inline(always)]
fn same(left: &[Value], right: &[Value]) -> bool {
    left.iter().zip(right).all(|(left, right)| left == right)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashMap;

    /// The shapes take a set through hashing, grids, widening in both directions and back.
    #[test]
    fn numbers_rows_as_a_map_would() {
        let scatter = |step: u32| step.wrapping_mul(2_654_435_761);
        let shapes: [&dyn Fn(u32) -> [u32; 2]; 5] = [
            &|step| [scatter(step) % 151, step * step % 173],
            &|step| [step % 7 * 2, step / 9 * 2],
            &|step| [0u32.wrapping_sub(step / 5 * 2), step % 4 * 4 + 1],
            &|step| [step % 50 * 2 + u32::from(step == 9000), step / 60 * 2],
            &|step| [step % 13 * 400 + 3, scatter(step) % 300 * 44 + 3],
        ];
        for shape in shapes {
            let (mut rows, mut model) = (Rows::new(2), HashMap::new());
            for row in (0..20_000).map(|step| shape(step).map(Value::from_word)) {
                assert_eq!(rows.seek(&row), model.get(&row).copied());
                let next = model.len() as u32;
                let number = *model.entry(row).or_insert(next);
                assert_eq!(rows.insert(&row), (number, number == next));
            }
            rows.close();
            for [first, second] in (0..30_000).map(shape) {
                for row in
                    [[first, second], [first ^ 1, second], [first, second + 2]].map(|row| row.map(Value::from_word))
                {
                    assert_eq!(rows.find(&row), model.get(&row).copied());
                }
            }
        }
    }

    #[test]
    fn of_equal_rows_the_first_is_kept() {
        crate::crew::allow(3);
        // The first factor gives a grid, and the second a hash table.
        for factor in [1, 2_654_435_761u32] {
            let row = |step: u32| [step * step % 211 * 2, (step % 97).wrapping_mul(factor)].map(Value::from_word);
            let (mut appended, mut inserted) = (Rows::new(2), Rows::new(2));
            for step in 0..40_000 {
                appended.append_all(&row(step), 1);
                inserted.insert(&row(step));
            }
            appended.remove_repeats();
            assert_eq!(appended.values[..], inserted.values[..]);
            assert!((0..40_000).all(|step| appended.seek(&row(step)) == inserted.find(&row(step))));
        }
    }
}
