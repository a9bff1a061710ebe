//! How many keys a relation has, estimated from a sample of its rows.
//!
//! The sample depends on row numbers alone, never on how terms happen to be numbered, so plans are repeatable.

use super::index::IndexKey;
use super::relation::Relation;
use crate::values::{Evaluator, Expression, Value, hash_step};

const SAMPLE: u32 = 1024;

#[derive(Default)]
pub struct Samples {
    spreads: Vec<Spread>,
    /// The sample for a relation of this many rows.
    drawn: Vec<u32>,
    drawn_from: u32,
}

struct Spread {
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
        let known = self.samples.spreads.iter().position(|spread| spread.parts == parts);
        if let Some(spread) = known.map(|at| &self.samples.spreads[at]).filter(|spread| rows / 2 < spread.rows) {
            return spread.keys;
        }
        let spread = Spread { parts: parts.to_vec(), rows, keys: self.sample_keys(parts, evaluator) };
        let keys = spread.keys;
        match known {
            Some(at) => self.samples.spreads[at] = spread,
            None => self.samples.spreads.push(spread),
        }
        keys
    }

    fn sample_keys(&mut self, parts: &[Expression], evaluator: &mut Evaluator) -> f64 {
        let rows = self.len();
        let all: Vec<u32> = (0..if rows <= SAMPLE { rows } else { 0 }).collect();
        let numbers = if rows <= SAMPLE { &all } else { self.samples.draw(rows) };
        let hash = |&row: &u32| IndexKey::hash_row(parts, self.rows.row(row), evaluator).ok().flatten();
        let hashes: Vec<u64> = numbers.iter().filter_map(hash).collect();
        let pairs = (hashes.len().max(1) * (numbers.len() - 1)) as f64;
        f64::from(rows) / (1.0 + f64::from(rows - 1) * agreeing_pairs(&hashes) as f64 / pairs)
    }
}

impl Samples {
    fn draw(&mut self, rows: u32) -> &Vec<u32> {
        if std::mem::replace(&mut self.drawn_from, rows) != rows {
            let random = |draw| hash_step(hash_step(0, Value::from_word(draw)), Value::default());
            self.drawn = (0..SAMPLE).map(|draw| (random(draw) % u64::from(rows)) as u32).collect();
            self.drawn.sort_unstable();
            self.drawn.dedup();
        }
        &self.drawn
    }
}

/// Counts each pair in both orders.
fn agreeing_pairs(hashes: &[u64]) -> usize {
    // For each hash, one place where it stands, and how often it has come so far.
    let mut seen = vec![(0u16, 0u16); (4 * hashes.len()).next_power_of_two()];
    let (mask, mut pairs) = (seen.len() - 1, 0);
    for (place, &hash) in (0..).zip(hashes) {
        let mut at = (hash >> 32) as usize & mask;
        while seen[at].1 != 0 && hashes[usize::from(seen[at].0)] != hash {
            at = (at + 1) & mask;
        }
        pairs += 2 * usize::from(seen[at].1);
        seen[at] = (place, seen[at].1 + 1);
    }
    pairs
}
