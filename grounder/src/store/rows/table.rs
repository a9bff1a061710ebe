//! Builds the table through which rows are found. Threads share the rows, as no result depends on which slot a row
//! gets.

use super::{Rows, same};
use crate::crew::{self, lock};
use crate::pages::{self, prefetch};
use crate::shared_vec::SharedVec;
use crate::store::grid::Grid;
use crate::tuning::TUNING;
use crate::values::Value;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

/// Most cells of a grid for each row. A hash table has two or three slots for each.
const CELLS_PER_ROW: usize = 7;

/// Fills a slot, or else gives what it holds. A locked instruction is slow, so a lone thread takes none.
#[inline(always)]
fn claim(slot: &AtomicU32, entry: u32, is_shared: bool) -> Result<(), u32> {
    match slot.load(Relaxed) {
        0 if is_shared => slot.compare_exchange(0, entry, Relaxed, Relaxed).map(drop),
        0 => {
            slot.store(entry, Relaxed);
            Ok(())
        }
        other => Err(other),
    }
}

impl Rows {
    fn grid_room(&self) -> usize {
        CELLS_PER_ROW * self.count as usize + 64
    }

    fn open_grid(&self) -> Option<Grid> {
        let is_worth_trying = self.count >= TUNING.least_for_grid && !self.is_closed;
        is_worth_trying.then(|| Grid::around(self.columns(), self.grid_room(), false))?
    }

    /// A grid at least doubles when it widens, and a hash table when it fills, so rebuilding stays linear.
    #[cold]
    pub(super) fn make_room(&mut self, row: &[Value]) {
        let grid = self.grid.take().or_else(|| self.open_grid());
        self.rebuild(grid.and_then(|grid| grid.widened(row, self.grid_room())));
        self.values.reserve(self.values.len());
    }

    #[cold]
    pub(super) fn make_table(&mut self) {
        self.rebuild(self.open_grid());
    }

    /// Prepares for many searches, once no more rows will come.
    pub fn close(&mut self) {
        if !std::mem::replace(&mut self.is_closed, true)
            && self.grid.is_none()
            && let Some(grid) = Grid::around(self.columns(), self.grid_room() + 1024, true)
        {
            self.rebuild(Some(grid));
        }
    }

    /// Keeps the first of equal rows. Must follow appending rows that may not have been new.
    pub fn remove_repeats(&mut self) {
        if self.count < 2 {
            return;
        }
        let mut repeats = self.rebuild(self.open_grid());
        if !repeats.is_empty() {
            repeats.sort_unstable();
            let (mut repeats, mut kept) = (repeats.into_iter().peekable(), Rows::new(self.width));
            self.take_table();
            for number in (0..self.count).filter(|number| repeats.next_if_eq(number).is_none()) {
                kept.append(self.row(number));
            }
            *self = kept;
        }
    }

    /// Returns the rows that equal an earlier one.
    fn rebuild(&mut self, grid: Option<Grid>) -> Vec<u32> {
        // The old slots go first, so that the two never take memory together.
        self.slots = SharedVec::default();
        let size = grid.as_ref().map_or_else(|| self.choose_size(), Grid::cells);
        (self.grid, self.slots) = (grid, pages::zeroed(size).into());
        let repeats = Mutex::new(Vec::new());
        let stretches = crew::stretches(0..self.count);
        let is_shared = stretches.len() > 1 && crew::has_helpers();
        crew::spread(stretches, |numbers| {
            let mut found = Vec::new();
            match &self.grid {
                Some(grid) => self.fill_cells(grid, numbers, is_shared, &mut found),
                None => self.fill_hashed(numbers, is_shared, &mut found),
            }
            lock(&repeats).append(&mut found);
        });
        std::mem::take(&mut lock(&repeats))
    }

    fn choose_size(&mut self) -> usize {
        // Small tables are kept emptier: that costs little memory, and a probe that goes on is a mispredicted branch.
        let sixteenths = if self.count < 1 << 14 { 4 } else { 10 };
        let size = ((self.count as usize + self.count as usize / 8 + 1) * 16 / sixteenths).next_power_of_two();
        let size = size.min(1 << 32);
        (self.mask, self.limit) = ((size - 1) as u32, (size * sixteenths / 16) as u32);
        size
    }

    fn fill_cells(&self, grid: &Grid, numbers: Range<u32>, is_shared: bool, repeats: &mut Vec<u32>) {
        let cell = |number| (grid.cell(self.row(number)).expect("the grid was made around the rows") as u32, 0);
        self.place_ahead(numbers, cell, |number, (at, _)| {
            let slot = &self.slots[at as usize];
            if claim(slot, number + 1, is_shared).is_err() {
                repeats.push(number.max(slot.fetch_min(number + 1, Relaxed) - 1));
            }
        });
    }

    fn fill_hashed(&self, numbers: Range<u32>, is_shared: bool, repeats: &mut Vec<u32>) {
        let home = |number| self.home_and_tag(self.row(number));
        self.place_ahead(numbers, home, |number, (mut at, tag)| {
            let entry = tag | (number + 1);
            while let Err(other) = claim(&self.slots[at as usize], entry, is_shared) {
                if other & !self.mask == tag && same(self.row((other & self.mask) - 1), self.row(number)) {
                    let other = self.slots[at as usize].fetch_min(entry, Relaxed);
                    return repeats.push(number.max((other & self.mask) - 1));
                }
                at = (at + 1) & self.mask;
            }
        });
    }

    /// Gives `place` each row with its first slot and tag, a while after that slot was asked for.
    #[inline(always)]
    fn place_ahead(
        &self,
        numbers: Range<u32>,
        home: impl Fn(u32) -> (u32, u32),
        mut place: impl FnMut(u32, (u32, u32)),
    ) {
        const AHEAD: usize = 32;
        let mut homes = [(0, 0); AHEAD];
        for first in numbers.clone().step_by(AHEAD) {
            let block = first..numbers.end.min(first + AHEAD as u32);
            for (known, number) in homes.iter_mut().zip(block.clone()) {
                *known = home(number);
                prefetch(&self.slots[known.0 as usize]);
            }
            block.zip(homes).for_each(|(number, home)| place(number, home));
        }
    }
}
