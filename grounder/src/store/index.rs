//! Row numbers grouped by a key computed from the row.
//!
//! Keys are kept only as 32-bit hashes, so a bucket may mix keys: whoever reads one checks each row again.
//! Within a bucket rows ascend by number, or by the ordering expression if the index has one.

use super::rows::Rows;
use crate::values::{Evaluator, Expression, Fault, Value, hash_step};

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

impl Index {
    pub fn new(key: IndexKey) -> Index {
        Index { key, buckets: vec![Bucket::default(); 4], used: 0, pool: vec![], ranks: vec![], indexed: 0 }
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

    #[inline]
    pub fn bucket(&self, hash: u64) -> Bucket {
        self.buckets[self.position((hash >> 32) as u32)]
    }

    /// The bucket for a row that is about to join it.
    #[inline]
    fn claim(&mut self, hash: u32) -> &mut Bucket {
        if self.used * 8 >= self.buckets.len() * 5 {
            let grown = vec![Bucket::default(); self.buckets.len() * 2];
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
        let mut entries = Vec::with_capacity(rows.len() as usize);
        for row in 0..rows.len() {
            let Some(hash) = IndexKey::hash_row(&self.key.parts, rows.row(row), evaluator)? else { continue };
            if IndexKey::hash_row(self.key.order.as_slice(), rows.row(row), evaluator)?.is_some() {
                entries.push(((hash >> 32) as u32, row));
                self.claim((hash >> 32) as u32).length += 1;
            }
        }
        let mut end = 0;
        for bucket in self.buckets.iter_mut().filter(|bucket| bucket.length > 1) {
            end += bucket.length;
            bucket.start = end;
        }
        self.pool = vec![0; end as usize];
        for &(hash, row) in entries.iter().rev() {
            let at = self.position(hash);
            let bucket = &mut self.buckets[at];
            if bucket.length == 1 {
                bucket.start = row;
            } else {
                bucket.start -= 1;
                self.pool[bucket.start as usize] = row;
            }
        }
        self.sort_buckets(rows, evaluator)
    }

    fn sort_buckets(&mut self, rows: &Rows, evaluator: &mut Evaluator) -> Result<(), Fault> {
        let Some(order) = &self.key.order else { return Ok(()) };
        self.ranks = vec![Value::default(); self.pool.len()];
        let mut ranked = Vec::new();
        for bucket in self.buckets.iter().filter(|bucket| bucket.length > 1) {
            let range = bucket.start as usize..(bucket.start + bucket.length) as usize;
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
