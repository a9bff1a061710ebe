//! Row numbers grouped by a key computed from the row.
//!
//! Keys are kept only as cells of a grid or as 32-bit hashes, so a bucket may mix keys: whoever reads one checks
//! each row again.
//! Within a bucket rows ascend by number, or by the ordering expression if the index has one.

mod build;

use super::grid::Grid;
use super::rows::Rows;
use crate::pages;
use crate::tuning::TUNING;
use crate::values::{Evaluator, Expression, Fault, Value, hash_step, hash_values};
use std::ops::Range;

/// How many rows ahead of its use a bucket is fetched.
const AHEAD: usize = 16;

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
    /// The rows that it holds.
    held: Range<u32>,
    /// It has no room for more.
    is_packed: bool,
    /// Some join has needed old rows together with new ones.
    is_cumulative: bool,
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
        Index {
            key,
            buckets: vec![Bucket::default(); 4],
            used: 0,
            grid: None,
            pool: vec![],
            ranks: vec![],
            held: 0..0,
            is_packed: false,
            is_cumulative: false,
        }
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

    #[inline(always)]
    fn prefetch(&self, hash: Option<&u32>) {
        if let Some(&hash) = hash {
            pages::prefetch(&self.buckets[hash as usize & (self.buckets.len() - 1)]);
        }
    }

    /// The bucket for a row that is about to join it.
    #[inline(always)]
    fn claim(&mut self, hash: u32) -> &mut Bucket {
        if self.used * 8 >= self.buckets.len() * if self.used < 1 << 12 { 2 } else { 5 } {
            self.grow();
        }
        let at = self.position(hash);
        self.used += usize::from(self.buckets[at].length == 0);
        self.buckets[at].hash = hash;
        &mut self.buckets[at]
    }

    #[cold]
    fn grow(&mut self) {
        let grown = pages::zeroed(self.buckets.len() * 2);
        for bucket in std::mem::replace(&mut self.buckets, grown).into_iter().filter(|bucket| bucket.length > 0) {
            let at = self.position(bucket.hash);
            self.buckets[at] = bucket;
        }
    }

    /// Makes it hold at least the rows from `first` on. While joins ask only for new rows, it drops the old ones.
    #[inline]
    pub fn catch_up(
        &mut self,
        rows: &Rows,
        first: u32,
        complete: bool,
        evaluator: &mut Evaluator,
    ) -> Result<(), Fault> {
        let Range { start, end } = self.held;
        if start <= first && end == rows.len() {
            return Ok(());
        }
        let must_restart = first < start || self.is_packed && first < end;
        self.is_cumulative |= must_restart;
        let may_drop = !self.is_cumulative && first >= end;
        if must_restart || complete && end == 0 {
            self.build(rows, 0, complete, evaluator)
        } else if may_drop && (rows.len() - first) as usize > TUNING.rows_in_turn {
            self.build(rows, first, true, evaluator)
        } else {
            if self.is_packed {
                self.restart(first);
            }
            self.extend(rows, evaluator)
        }
    }

    fn restart(&mut self, first: u32) {
        let key = std::mem::take(&mut self.key);
        *self = Index { held: first..first, is_cumulative: self.is_cumulative, ..Index::new(key) };
    }

    fn extend(&mut self, rows: &Rows, evaluator: &mut Evaluator) -> Result<(), Fault> {
        let first = std::mem::replace(&mut self.held.end, rows.len());
        let mut hashes = [None; AHEAD];
        for start in (first..rows.len()).step_by(AHEAD) {
            let block = start..rows.len().min(start + AHEAD as u32);
            for (hash, row) in hashes.iter_mut().zip(block.clone()) {
                *hash = IndexKey::hash_row(&self.key.parts, rows.row(row), evaluator)?.map(|hash| (hash >> 32) as u32);
                self.prefetch(hash.as_ref());
            }
            block
                .zip(&hashes)
                .filter_map(|(row, hash)| Some((row, (*hash)?)))
                .for_each(|(row, hash)| self.add(row, hash));
        }
        Ok(())
    }

    /// A full bucket moves to the end of the pool with twice the room, so its length tells when it is full.
    #[inline(always)]
    fn add(&mut self, row: u32, hash: u32) {
        let end = self.pool.len();
        let bucket = self.claim(hash);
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
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::values::Terms;

    /// Each script grows the rows by long and short rounds, and asks for the new rows alone or for older ones too.
    #[test]
    fn holds_the_rows_that_were_asked_for() {
        let mut terms = Terms::default();
        for script in 0..256u32 {
            let key = |number: u32| Value::from_word(number % 61 * if script % 3 == 0 { 2 } else { 2_000_006 });
            let mut index = Index::new(IndexKey { parts: vec![Expression::Variable(0)], order: None });
            let mut rows = Rows::new(2);
            for choice in [0, 2, 4, 6].map(|shift| script >> shift) {
                let old = rows.len();
                for number in old..old + if choice & 1 == 0 { 70 } else { TUNING.rows_in_turn as u32 + 70 } {
                    rows.add(&[key(number), Value::from_word(number)], true);
                }
                let first = if choice & 2 == 0 { old } else { old / 2 };
                index.catch_up(&rows, first, false, &mut Evaluator::new(&mut terms)).unwrap();
                let Bucket { start, length, .. } = index.bucket(&[key(script)]);
                let held = if length == 1 { &[start] } else { &index.pool[start as usize..][..length as usize] };
                let wanted = (first..rows.len()).filter(|&number| key(number) == key(script));
                assert!(held.iter().copied().filter(|&number| number >= first).eq(wanted), "script {script}");
            }
        }
    }
}
