//! The candidates of one level, given what the levels before it have bound.

use super::Input;
use super::padded::Padded;
use crate::plan::{Limit, Probe, Source};
use crate::store::{Bucket, Index};
use crate::values::{Evaluator, Fault, Value};
use std::ops::Range;
use syntax::ast::Comparator;

/// Positions from `next` up to `end`: row numbers, places in an index's pool, or distances from `base`.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    pub next: u64,
    pub end: u64,
    pub base: i64,
    pub in_pool: bool,
    /// Some candidate has passed the level's tests.
    pub passed: bool,
}

impl Cursor {
    fn over(range: Range<u32>, in_pool: bool) -> Cursor {
        Cursor { next: range.start.into(), end: range.end.into(), in_pool, ..Cursor::default() }
    }

    #[inline(always)]
    pub fn open(
        source: &Source,
        input: Input,
        registers: &[Value],
        evaluator: &mut Evaluator,
        scratch: &mut Padded<Value>,
    ) -> Result<Cursor, Fault> {
        match source {
            Source::Start => Ok(Cursor::over(0..1, false)),
            Source::Rows(source) => {
                let (relation, rows) = (&input.relations[source.relation], input.ranges[source.goal].clone());
                match &source.probe {
                    None => Ok(Cursor::over(rows, false)),
                    Some(probe) => {
                        let rows = (rows.start > 0 || rows.end < relation.len()).then_some(rows);
                        Cursor::search(probe, &relation.indexes[probe.index], rows, registers, evaluator, scratch)
                    }
                }
            }
            Source::Integers { ends: [low, high], place, limits, .. } => {
                let (mut low, mut high) =
                    (evaluator.integer(low, registers, place)?, evaluator.integer(high, registers, place)?);
                for limit in limits {
                    let Ok(value) = evaluator.integer(&limit.value, registers, place) else { continue };
                    match limit.comparator {
                        Comparator::Greater | Comparator::GreaterEqual => low = low.max(value),
                        _ => high = high.min(value),
                    }
                }
                let end = if low <= high { high.abs_diff(low).saturating_add(1) } else { 0 };
                Ok(Cursor { end, base: low, ..Cursor::default() })
            }
        }
    }

    /// `rows` is none if every row may match. It always is for an ordered index.
    #[inline(always)]
    fn search(
        probe: &Probe,
        index: &Index,
        rows: Option<Range<u32>>,
        registers: &[Value],
        evaluator: &mut Evaluator,
        scratch: &mut Padded<Value>,
    ) -> Result<Cursor, Fault> {
        let key = scratch.first(probe.key.len());
        for (value, part) in key.iter_mut().zip(&probe.key) {
            *value = evaluator.existing(part, registers)?;
        }
        let Bucket { start, length, .. } = index.bucket(key);
        if length <= 1 {
            let is_allowed = rows.is_none_or(|rows| rows.contains(&start));
            return Ok(Cursor::over(start..start + length * u32::from(is_allowed), false));
        }
        let mut places = start..start + length;
        if let Some(rows) = rows {
            let numbers = &index.pool[start as usize..places.end as usize];
            let place_of = |row| start + numbers.partition_point(|&number| number < row) as u32;
            let end = if numbers[numbers.len() - 1] < rows.end { places.end } else { place_of(rows.end) };
            places = if numbers[0] >= rows.start { start } else { place_of(rows.start) }..end;
        }
        for limit in &probe.limits {
            narrow(&mut places, limit, index, registers, evaluator);
        }
        Ok(Cursor::over(places, true))
    }
}

/// A limit without a value narrows nothing; the comparison itself will decide.
fn narrow(places: &mut Range<u32>, limit: &Limit, index: &Index, registers: &[Value], evaluator: &mut Evaluator) {
    let Ok(value) = evaluator.value(&limit.value, registers) else { return };
    let is_lower = matches!(limit.comparator, Comparator::Greater | Comparator::GreaterEqual);
    let ranks = &index.ranks[places.start as usize..places.end as usize];
    let before =
        ranks.partition_point(|&rank| limit.comparator.accepts(evaluator.terms().compare(rank, value)) != is_lower);
    let boundary = places.start + before as u32;
    *(if is_lower { &mut places.start } else { &mut places.end }) = boundary;
}
