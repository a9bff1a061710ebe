//! Row numbers grouped by a key computed from the row.
//!
//! Keys are kept only as cells of a grid or as 32-bit hashes, so a bucket may mix keys: whoever reads one checks
//! each row again.
//! Within a bucket rows ascend by number, or by the ordering expression if the index has one.

use super::grid::Grid;
use super::rows::Rows;
use crate::pages;
use crate::values::{Evaluator, Expression, Fault, Value, hash_step, hash_values};

/// Expressions over the columns of a row. A row for which one of them has no value is left out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct IndexKey {
    pub parts: Vec<Expression>,
    /// Only for complete relations.
    pub order: Option<Expression>,
}

/// A part of [`Index::pool`]; but a bucket of one row holds the row itself in `start`.
#[derive(Clone, Copy, Default)]
pub struct Bucket {
    hash: u32,
    pub start: u32,
    pub length: u32,
}

pub struct Index {
    pub key: IndexKey,
    buckets: Vec<Bucket>,
    used: usize,
    /// In place of `buckets`: where each cell's rows start in the pool.
    grid: Option<(Grid, Vec<u32>)>,
    pub pool: Vec<u32>,
    /// Beside `pool`, the value that each row is ordered by.
    pub ranks: Vec<Value>,
    indexed: u32,
}

impl IndexKey {
    /// The hash of a row's key, or none if the row is left out.
    #[inline]
    pub fn hash_row(parts: &[Expression], row: &[Value], evaluator: &mut Evaluator) -> Result<Option<u64>, Fault> {
        let mut hash = 0;
        for part in parts {
            match evaluator.value(part, row) {
                Ok(value) => hash = hash_step(hash, value),
                Err(Fault::Overflow) => return Err(Fault::Overflow),
                Err(_) => return Ok(None),
            }
        }
        Ok(Some(hash))
    }
}

#[inline(always)]
fn short_hash(key: &[Value]) -> u32 {
    (hash_values(key) >> 32) as u32
}

impl Index {
    pub fn new(key: IndexKey) -> Index {
        Index { key, buckets: vec![Bucket::default(); 4], used: 0, grid: None, pool: vec![], ranks: vec![], indexed: 0 }
    }

    #[inline]
    fn position(&self, hash: u32) -> usize {
        let mask = self.buckets.len() - 1;
        let mut at = hash as usize & mask;
        while self.buckets[at].hash != hash && self.buckets[at].length != 0 {
            at = (at + 1) & mask;
        }
        at
    }

    #[inline(always)]
    pub fn bucket(&self, key: &[Value]) -> Bucket {
        let Some((grid, starts)) = &self.grid else { return self.buckets[self.position(short_hash(key))] };
        let Some(cell) = grid.cell(key) else { return Bucket::default() };
        let (start, length) = (starts[cell], starts[cell + 1] - starts[cell]);
        Bucket { hash: 0, start: if length == 1 { self.pool[start as usize] } else { start }, length }
    }

    /// The bucket for a row that is about to join it.
    #[inline]
    fn claim(&mut self, hash: u32) -> &mut Bucket {
        if self.used * 8 >= self.buckets.len() * if self.used < 1 << 12 { 2 } else { 5 } {
            let grown = pages::zeroed(self.buckets.len() * 2);
            for bucket in std::mem::replace(&mut self.buckets, grown).into_iter().filter(|bucket| bucket.length > 0) {
                let at = self.position(bucket.hash);
                self.buckets[at] = bucket;
            }
        }
        let at = self.position(hash);
        self.used += usize::from(self.buckets[at].length == 0);
        self.buckets[at].hash = hash;
        &mut self.buckets[at]
    }

    /// Takes in the rows that have come since the last call.
    #[inline]
    pub fn catch_up(&mut self, rows: &Rows, complete: bool, evaluator: &mut Evaluator) -> Result<(), Fault> {
        match std::mem::replace(&mut self.indexed, rows.len()) {
            first if first == rows.len() => Ok(()),
            0 if complete => self.build(rows, evaluator),
            first => self.extend(first, rows, evaluator),
        }
    }

    /// A full bucket moves to the end of the pool with twice the room, so its length tells when it is full.
    fn extend(&mut self, first: u32, rows: &Rows, evaluator: &mut Evaluator) -> Result<(), Fault> {
        for row in first..rows.len() {
            let Some(hash) = IndexKey::hash_row(&self.key.parts, rows.row(row), evaluator)? else { continue };
            let end = self.pool.len();
            let bucket = self.claim((hash >> 32) as u32);
            let Bucket { start, length, .. } = *bucket;
            bucket.length += 1;
            if length == 0 {
                bucket.start = row;
            } else if length == 1 {
                bucket.start = end as u32;
                self.pool.extend([start, row]);
            } else if length.is_power_of_two() {
                bucket.start = end as u32;
                self.pool.extend_from_within(start as usize..(start + length) as usize);
                self.pool.resize(end + 2 * length as usize, row);
            } else {
                self.pool[(start + length) as usize] = row;
            }
        }
        Ok(())
    }

    /// Counts first, so that each bucket gets just the room that it needs.
    fn build(&mut self, rows: &Rows, evaluator: &mut Evaluator) -> Result<(), Fault> {
        let width = self.key.parts.len();
        let mut numbers = Vec::with_capacity(rows.len() as usize);
        let mut keys = Vec::with_capacity(rows.len() as usize * width + 1);
        pages::prefer_huge(&mut keys);
        let column = |part: &Expression| if let Expression::Variable(column) = part { Some(*column) } else { None };
        let columns: Option<Vec<usize>> = self.key.parts.iter().chain(&self.key.order).map(column).collect();
        if let Some(columns) = columns {
            numbers.extend(0..rows.len());
            keys.resize(numbers.len() * width, Value::default());
            for (at, &column) in columns[..width].iter().enumerate() {
                let places = keys.iter_mut().skip(at).step_by(width);
                places.zip(0..).for_each(|(place, number)| *place = rows.row(number)[column]);
            }
        } else {
            self.compute_keys(rows, evaluator, &mut numbers, &mut keys)?;
        }
        let entries = numbers.iter().enumerate().map(|(at, &number)| (&keys[at * width..][..width], number));
        match Grid::around(&keys, width, 4 * numbers.len() + 256, true) {
            Some(grid) => self.fill_grid(grid, entries),
            None => self.fill_table(entries),
        }
        self.sort_buckets(rows, evaluator)
    }

    fn compute_keys(
        &self,
        rows: &Rows,
        evaluator: &mut Evaluator,
        numbers: &mut Vec<u32>,
        keys: &mut Vec<Value>,
    ) -> Result<(), Fault> {
        for number in 0..rows.len() {
            let (row, mut parts) = (rows.row(number), self.key.parts.iter().chain(&self.key.order));
            match parts.try_for_each(|part| evaluator.value(part, row).map(|value| keys.push(value))) {
                Ok(()) => numbers.push(number),
                Err(Fault::Overflow) => return Err(Fault::Overflow),
                Err(_) => {}
            }
            keys.truncate(numbers.len() * self.key.parts.len());
        }
        Ok(())
    }

    fn fill_grid<'a>(&mut self, grid: Grid, entries: impl DoubleEndedIterator<Item = (&'a [Value], u32)> + Clone) {
        let cell = |key| grid.cell(key).expect("the grid was made around the keys");
        let (mut starts, mut end) = (pages::zeroed(grid.cells() + 1), 0);
        entries.clone().for_each(|(key, _)| starts[cell(key)] += 1);
        for start in &mut starts {
            end += *start;
            *start = end;
        }
        self.pool = pages::zeroed(end as usize);
        for (key, row) in entries.rev() {
            let start = &mut starts[cell(key)];
            *start -= 1;
            self.pool[*start as usize] = row;
        }
        self.grid = Some((grid, starts));
    }

    fn fill_table<'a>(&mut self, entries: impl DoubleEndedIterator<Item = (&'a [Value], u32)> + Clone) {
        entries.clone().for_each(|(key, _)| self.claim(short_hash(key)).length += 1);
        let mut end = 0;
        for bucket in self.buckets.iter_mut().filter(|bucket| bucket.length > 1) {
            end += bucket.length;
            bucket.start = end;
        }
        self.pool = pages::zeroed(end as usize);
        for (key, row) in entries.rev() {
            let at = self.position(short_hash(key));
            let bucket = &mut self.buckets[at];
            if bucket.length == 1 {
                bucket.start = row;
            } else {
                bucket.start -= 1;
                self.pool[bucket.start as usize] = row;
            }
        }
    }

    fn sort_buckets(&mut self, rows: &Rows, evaluator: &mut Evaluator) -> Result<(), Fault> {
        let Some(order) = &self.key.order else { return Ok(()) };
        self.ranks = vec![Value::default(); self.pool.len()];
        let mut ranked = Vec::new();
        let hashed =
            self.buckets.iter().map(|bucket| bucket.start as usize..bucket.start as usize + bucket.length as usize);
        let cells =
            self.grid.iter().flat_map(|(_, starts)| starts.windows(2)).map(|ends| ends[0] as usize..ends[1] as usize);
        for range in hashed.chain(cells).filter(|range| range.len() > 1) {
            for &row in &self.pool[range.clone()] {
                ranked.push((evaluator.value(order, rows.row(row))?, row));
            }
            ranked.sort_by(|a, b| evaluator.terms().compare(a.0, b.0));
            for (at, (rank, row)) in range.zip(ranked.drain(..)) {
                (self.ranks[at], self.pool[at]) = (rank, row);
            }
        }
        Ok(())
    }
}
