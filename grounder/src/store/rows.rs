//! A set of rows of one width, numbered in the order of their arrival.

use super::grid::Grid;
use crate::pages;
use crate::shared_vec::SharedVec;
use crate::tuning::TUNING;
use crate::values::{Value, hash_values};
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

/// A slot holds a row's number plus one. With a grid, a row's slot is its cell. Without, the slots are an
/// open-addressed table, and the bits above `mask` hold more of the row's hash, so that a probe seldom touches a
/// row that differs. At four bytes a slot it is smaller than a general table, and it can be prefetched.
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
    is_closed: bool,
}

/// Most cells of a grid for each row. A hash table has two or three slots for each.
const CELLS_PER_ROW: usize = 7;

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

    #[inline(always)]
    fn home_and_tag(&self, row: &[Value]) -> (u32, u32) {
        let hash = hash_values(row);
        ((hash >> 32) as u32 & self.mask, hash as u32 & !self.mask)
    }

    /// The number of the row, or else the free slot where it belongs and its tag.
    #[inline(always)]
    fn probe(&self, row: &[Value]) -> Result<u32, (usize, u32)> {
        let (mut at, tag) = self.home_and_tag(row);
        while let Some(slot) = self.slots.get(at as usize).map(|slot| slot.load(Relaxed)).filter(|&slot| slot != 0) {
            if slot & !self.mask == tag {
                let number = (slot & self.mask) - 1;
                // A snapshot's slots may name later rows.
                if number < self.count && same(self.row(number), row) {
                    return Ok(number);
                }
            }
            at = (at + 1) & self.mask;
        }
        Err((at as usize, tag))
    }

    #[inline(always)]
    pub fn find(&self, row: &[Value]) -> Option<u32> {
        match &self.grid {
            Some(grid) => Some(self.slots[grid.cell(row)?].load(Relaxed).wrapping_sub(1)).filter(|&at| at < self.count),
            None => self.probe(row).ok(),
        }
    }

    /// The number of the row, and whether it is new.
    #[inline]
    pub fn insert(&mut self, row: &[Value]) -> (u32, bool) {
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
        self.count += 1;
        self.slots[at].store(tag | self.count, Relaxed);
        self.values.extend(row);
        (self.count - 1, true)
    }

    /// Whether the slots are too many for the cache.
    pub fn is_large(&self) -> bool {
        self.slots.len() > 1 << 16
    }

    /// Starts loading the slot for a row that is soon to be inserted.
    #[inline]
    pub fn prefetch(&self, row: &[Value]) {
        let at = self.grid.as_ref().map_or_else(|| Some(self.home_and_tag(row).0 as usize), |grid| grid.cell(row));
        if let Some(slot) = at.and_then(|at| self.slots.get(at)) {
            prefetch(slot);
        }
    }

    fn grid_room(&self) -> usize {
        CELLS_PER_ROW * self.count as usize + 64
    }

    /// A grid at least doubles when it widens, and a hash table when it fills, so rebuilding stays linear.
    #[cold]
    fn make_room(&mut self, row: &[Value]) {
        let grid = self.grid.take().or_else(|| {
            let is_worth_trying = self.count >= TUNING.least_for_grid;
            is_worth_trying.then(|| Grid::around(&self.values, self.width, self.grid_room(), false))?
        });
        self.rebuild(grid.and_then(|grid| grid.widened(row, self.grid_room())));
        self.values.reserve(self.values.len());
    }

    /// Prepares for many searches, once no more rows will come.
    pub fn close(&mut self) {
        if !std::mem::replace(&mut self.is_closed, true)
            && self.grid.is_none()
            && let Some(grid) = Grid::around(&self.values, self.width, self.grid_room() + 1024, true)
        {
            self.rebuild(Some(grid));
        }
    }

    fn rebuild(&mut self, grid: Option<Grid>) {
        // The old slots go first, so that the two never take memory together.
        self.slots = SharedVec::default();
        self.grid = grid;
        let Some(grid) = &self.grid else { return self.rehash() };
        let slots: Vec<AtomicU32> = pages::zeroed(grid.cells());
        for number in 0..self.count {
            slots[grid.cell(self.row(number)).expect("the grid was made around the rows")].store(number + 1, Relaxed);
        }
        self.slots = slots.into();
    }

    fn rehash(&mut self) {
        const AHEAD: u32 = 32;
        // Small tables are kept emptier: that costs little memory, and a probe that goes on is a mispredicted branch.
        let sixteenths = if self.count < 1 << 14 { 4 } else { 10 };
        let size =
            ((self.count as usize + self.count as usize / 2 + 1) * 16 / sixteenths).next_power_of_two().min(1 << 32);
        (self.slots, self.mask, self.limit) =
            (pages::zeroed(size).into(), (size - 1) as u32, (size * sixteenths / 16) as u32);
        let mut places = [(0, 0); AHEAD as usize];
        for first in (0..self.count).step_by(AHEAD as usize) {
            let numbers = first..self.count.min(first + AHEAD);
            for (place, number) in places.iter_mut().zip(numbers.clone()) {
                *place = self.home_and_tag(self.row(number));
                prefetch(&self.slots[place.0 as usize]);
            }
            for (&(mut at, tag), number) in places.iter().zip(numbers) {
                while self.slots[at as usize].load(Relaxed) != 0 {
                    at = (at + 1) & self.mask;
                }
                self.slots[at as usize].store(tag | (number + 1), Relaxed);
            }
        }
    }

    /// Afterwards rows can still be read by number, but neither found nor added.
    pub fn drop_table(&mut self) {
        (self.slots, self.grid) = Default::default();
    }

    /// Afterwards only the count is left.
    pub fn drop_rows(&mut self) {
        self.values = SharedVec::default();
    }
}

/// Rows are too short for a call to `memcmp` to pay.
#[inline(always)]
fn same(left: &[Value], right: &[Value]) -> bool {
    left.iter().zip(right).all(|(left, right)| left == right)
}

#[inline(always)]
fn prefetch(slot: &AtomicU32) {
    #[cfg(target_arch = "x86_64")]
    {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: a prefetch reads and writes nothing, and SSE is part of x86-64. Cache misses on the slots are
        // most of the cost of deriving facts.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(slot).cast()) }
    }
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
                assert_eq!(rows.find(&row), model.get(&row).copied());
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
}
