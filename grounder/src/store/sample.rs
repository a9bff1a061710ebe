//! How many keys a relation has, estimated from a sample of its rows.
//!
//! The sample depends on row numbers alone, never on how terms happen to be numbered, so plans are repeatable.

use super::index::IndexKey;
use super::relation::Relation;
use crate::values::{Evaluator, Expression, Value, hash_step};

const SAMPLE: u32 = 1024;

pub struct Spread {
    parts: Vec<Expression>,
    rows: u32,
    keys: f64,
}

impl Relation {
    /// The number of equally frequent keys that would make two rows agree as often as they do. Frequent keys
    /// weigh more in this than in a plain count, as they do in a join.
    pub fn distinct_keys(&mut self, parts: &[Expression], evaluator: &mut Evaluator) -> f64 {
        let rows = self.len();
        if parts.is_empty() || rows <= 1 {
            return 1.0;
        }
        let known = self.spreads.iter().position(|spread| spread.parts == parts);
        if let Some(spread) = known.map(|at| &self.spreads[at]).filter(|spread| rows / 2 < spread.rows) {
            return spread.keys;
        }
        let spread = Spread { parts: parts.to_vec(), rows, keys: self.sample_keys(parts, evaluator) };
        let keys = spread.keys;
        match known {
            Some(at) => self.spreads[at] = spread,
            None => self.spreads.push(spread),
        }
        keys
    }

    fn sample_keys(&self, parts: &[Expression], evaluator: &mut Evaluator) -> f64 {
        let rows = self.len();
        let mut numbers: Vec<u32> = if rows <= SAMPLE {
            (0..rows).collect()
        } else {
            (0..SAMPLE)
                .map(|draw| {
                    (hash_step(hash_step(0, Value::from_word(draw)), Value::default()) % u64::from(rows)) as u32
                })
                .collect()
        };
        numbers.sort_unstable();
        numbers.dedup();
        let hash = |&row: &u32| IndexKey::hash_row(parts, self.rows.row(row), evaluator).ok().flatten();
        let mut hashes: Vec<u64> = numbers.iter().filter_map(hash).collect();
        hashes.sort_unstable();
        let agreeing: usize = hashes.chunk_by(|a, b| a == b).map(|run| run.len() * (run.len() - 1)).sum();
        let pairs = (hashes.len().max(1) * (numbers.len() - 1)) as f64;
        f64::from(rows) / (1.0 + f64::from(rows - 1) * agreeing as f64 / pairs)
    }
}
