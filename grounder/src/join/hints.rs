//! Looks up the heads of a batch's matches, which any thread can do before the main one comes to them.

use crate::compile::AtomPattern;
use crate::store::{PREFETCH_DISTANCE, Relation, Rows};
use crate::values::{Evaluator, Expression, Value};

/// For each match and then each head, its row if that was found. The head may exist even if it was not.
#[derive(Default)]
pub struct Hints {
    rows: Vec<u32>,
    arguments: Vec<Value>,
}

const NOT_FOUND: u32 = u32::MAX;

/// More heads or arguments than this are not sought, lest they take far more memory than their batch.
const WIDEST: usize = 16;

impl Hints {
    #[inline(always)]
    pub fn get(&self, at: usize) -> Option<u32> {
        self.rows.get(at).copied().filter(|&row| row != NOT_FOUND)
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn clear(&mut self) {
        self.rows.clear();
    }

    /// Moves the heads that were not found to the front, and counts them. It takes no branch on what was found, which
    /// is hard to predict.
    #[inline(always)]
    pub fn remove_found(&self, heads: &mut [Value], width: usize) -> usize {
        let mut kept = 0;
        for (at, &row) in self.rows.iter().enumerate() {
            heads.copy_within(at * width..(at + 1) * width, kept * width);
            kept += usize::from(row == NOT_FOUND);
        }
        kept
    }

    /// Returns the share of the heads that were found.
    pub fn seek(
        &mut self,
        heads: &[AtomPattern],
        (matches, width): (&[Value], usize),
        relations: &[Relation],
        evaluator: &mut Evaluator,
    ) -> f64 {
        if heads.len() > WIDEST || heads.iter().any(|head| head.arguments.len() > WIDEST) {
            return 0.0;
        }
        let mut found = 0;
        self.rows.resize(matches.len() / width * heads.len(), NOT_FOUND);
        for (position, head) in heads.iter().enumerate() {
            let (rows, arity) = (&relations[head.relation].rows, head.arguments.len());
            if !rows.has_table() || matches.is_empty() {
                continue;
            }
            self.fill_arguments(&head.arguments, (matches, width), evaluator);
            let places = self.rows[position..].iter_mut().step_by(heads.len());
            // As in `derive_each`, each arm is unrolled.
            found += match arity {
                2 => seek_all(rows, &self.arguments, 2, places),
                3 => seek_all(rows, &self.arguments, 3, places),
                _ => seek_all(rows, &self.arguments, arity, places),
            };
        }
        found as f64 / self.rows.len().max(1) as f64
    }

    fn fill_arguments(
        &mut self,
        patterns: &[Expression],
        (matches, width): (&[Value], usize),
        evaluator: &mut Evaluator,
    ) {
        self.arguments.resize(matches.len() / width * patterns.len(), Value::default());
        for (column, pattern) in patterns.iter().enumerate() {
            let pairs = self.arguments.chunks_exact_mut(patterns.len()).zip(matches.chunks_exact(width));
            match *pattern {
                Expression::Variable(variable) => pairs.for_each(|(row, found)| row[column] = found[variable]),
                Expression::Constant(value) => pairs.for_each(|(row, _)| row[column] = value),
                _ => pairs.for_each(|(row, found)| {
                    row[column] = evaluator.existing(pattern, found).unwrap_or(Value::NO_TERM)
                }),
            }
        }
    }
}

/// Returns how many were found.
#[inline(always)]
fn seek_all<'a>(rows: &Rows, sought: &[Value], arity: usize, places: impl Iterator<Item = &'a mut u32>) -> usize {
    let (ahead, mut found) = (if rows.is_large() { sought } else { &[] }, 0);
    for (at, place) in places.enumerate() {
        if let Some(later) = ahead.get((at + PREFETCH_DISTANCE) * arity..(at + PREFETCH_DISTANCE + 1) * arity) {
            rows.prefetch(later);
        }
        *place = rows.find_even_later(&sought[at * arity..][..arity]).unwrap_or(NOT_FOUND);
        found += usize::from(*place != NOT_FOUND);
    }
    found
}
