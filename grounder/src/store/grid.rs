//! Direct addressing for rows that fill much of a box, as boards, time steps and node numbers do.
//!
//! Finding a cell takes no hash, no probe and no comparison, and neighbouring rows share cache lines.

use super::columns::{Columns, Extremes};
use crate::shared_vec::SharedVec;
use crate::values::Value;

#[derive(Clone)]
struct Axis {
    least: u32,
    /// The low bits that all values of the column share.
    shift: u32,
    /// How many steps from `least` the column may go.
    span: u32,
    /// The number of places along the axis: `span`, or else the number of codes in use.
    length: u32,
    /// For a column whose values are few but scattered, the place of each step.
    codes: SharedVec<u32>,
}

const NO_CODE: u32 = u32::MAX;

impl Axis {
    fn new(Extremes { first, least, most, varying }: Extremes) -> Option<Axis> {
        let shift = varying.trailing_zeros().min(1 + (first & 1));
        let span = (most.abs_diff(least) >> shift).checked_add(1)?;
        Some(Axis { least: least as u32, shift, span, length: span, codes: SharedVec::default() })
    }

    /// The rotation turns a value with other low bits into a step that is out of range.
    #[inline(always)]
    fn step(&self, value: Value) -> u32 {
        value.word().wrapping_sub(self.least).rotate_right(self.shift)
    }

    fn encode(&mut self, column: impl Iterator<Item = Value>) {
        let mut codes = vec![NO_CODE; self.span as usize];
        self.length = 0;
        for value in column {
            let step = self.step(value) as usize;
            if codes[step] == NO_CODE {
                codes[step] = self.length;
                self.length += 1;
            }
        }
        self.codes = codes.into();
    }

    /// At least doubles the span, toward the value.
    fn widen(&mut self, value: Value) -> Option<()> {
        let distance = i64::from(value.word() as i32) - i64::from(self.least as i32);
        let (steps, span) = (distance >> self.shift, i64::from(self.span));
        let more = span.max(if steps < 0 { -steps } else { steps + 1 - span });
        if steps < 0 {
            self.least = i32::try_from(i64::from(self.least as i32) - (more << self.shift)).ok()? as u32;
        }
        self.span = u32::try_from(span + more).ok().filter(|&span| span < 1 << 30)?;
        self.length = self.span;
        (self.codes.is_empty() && steps << self.shift == distance).then_some(())
    }
}

#[derive(Clone)]
pub struct Grid {
    axes: Vec<Axis>,
}

impl Grid {
    /// The smallest grid for these columns, unless it has more than `room` cells. One that is `closed` need not take
    /// other rows later.
    pub fn around(columns: Columns, room: usize, closed: bool) -> Option<Grid> {
        let room = room.min((1 << 30) - 1);
        let axis = |extremes| Axis::new(extremes).filter(|axis| axis.span as usize <= room);
        let axes = columns.extremes()?.into_iter().map(axis);
        let mut grid = Grid { axes: axes.collect::<Option<_>>()? };
        if !closed && grid.cells() > room {
            return None;
        }
        let mut widest_first: Vec<usize> = (0..columns.count()).collect();
        widest_first.sort_by_key(|&at| std::cmp::Reverse(grid.axes[at].span));
        let mut coded_cells = 1usize;
        for at in widest_first {
            if grid.cells() > room {
                grid.axes[at].encode(columns.column(at));
                coded_cells = coded_cells.saturating_mul(grid.axes[at].length as usize);
            }
            if coded_cells > room {
                return None;
            }
        }
        (grid.cells() <= room).then_some(grid)
    }

    /// A grid that also takes this row, unless it has more than `room` cells.
    pub fn widened(mut self, row: &[Value], room: usize) -> Option<Grid> {
        for (axis, &value) in self.axes.iter_mut().zip(row) {
            if axis.step(value) >= axis.span {
                axis.widen(value)?;
            }
        }
        (self.cells() <= room.min((1 << 30) - 1) && self.cell(row).is_some()).then_some(self)
    }

    pub fn cells(&self) -> usize {
        self.axes.iter().fold(1, |cells, axis| cells.saturating_mul(axis.length as usize))
    }

    #[inline(always)]
    pub fn cell(&self, row: &[Value]) -> Option<usize> {
        Self::cell_along(&self.axes[..row.len()], row.iter().copied())
    }

    #[inline(always)]
    pub fn cell_of(&self, row: impl Iterator<Item = Value>) -> Option<usize> {
        Self::cell_along(&self.axes, row)
    }

    #[inline(always)]
    fn cell_along(axes: &[Axis], row: impl Iterator<Item = Value>) -> Option<usize> {
        let mut cell = 0;
        for (axis, value) in axes.iter().zip(row) {
            let step = axis.step(value);
            let place = if axis.codes.is_empty() { step } else { *axis.codes.get(step as usize)? };
            if place >= axis.length {
                return None;
            }
            cell = cell * axis.length as usize + place as usize;
        }
        Some(cell)
    }
}
