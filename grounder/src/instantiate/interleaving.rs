//! Brings the matches of a set's parts into the order of their keys, and for each key into the order of the parts.
//!
//! A join for each key and part would be too short to share between threads. So each part is joined for a block of
//! keys at once, and the matches of all but the last part are held until their key comes.

use super::Instantiator;
use super::gathering::Gathering;
use super::joins::Join;
use crate::compile::Part;
use crate::engine::Failure;
use crate::plan::Plan;
use crate::tuning::TUNING;
use crate::values::Value;
use std::ops::Range;

struct Lane<'a> {
    part: &'a Part,
    join: &'a mut Join,
    plan: usize,
    held: Vec<Value>,
    /// The words of `held` that have been gathered.
    released: usize,
}

/// The first matches, as far as they have this key.
fn with_key<'a>(matches: &'a [Value], plan: &Plan, key: u32) -> &'a [Value] {
    let count = matches.chunks_exact(plan.width).take_while(|found| found[plan.tag].word() == key).count();
    &matches[..count * plan.width]
}

impl Instantiator<'_> {
    /// The joins must be limited to these keys. The keys come first in each plan, so its matches are in order.
    pub(super) fn gather_parts(
        &mut self,
        gathering: &mut Gathering,
        parts: &[Part],
        joins: &mut [Join],
        mut keys: Range<u32>,
    ) -> Result<(), Failure> {
        let mut lanes = Vec::new();
        for (part, join) in parts.iter().zip(joins) {
            let plan = self.prepare(join, Some(0))?;
            lanes.extend(plan.map(|plan| Lane { part, join, plan, held: Vec::new(), released: 0 }));
        }
        let mut block_size = if lanes.len() == 1 { u32::MAX } else { 1 };
        while !keys.is_empty() {
            let block = keys.start..keys.end.min(keys.start.saturating_add(block_size));
            keys.start = block.end;
            let words = self.gather_block(gathering, &mut lanes, block)?;
            block_size = if words < TUNING.held_words { block_size.saturating_mul(2) } else { block_size.div_ceil(2) };
        }
        Ok(())
    }

    /// Returns the number of words in the matches.
    fn gather_block(
        &mut self,
        gathering: &mut Gathering,
        lanes: &mut [Lane],
        keys: Range<u32>,
    ) -> Result<usize, Failure> {
        // One key is in order as it comes, however large it is.
        let (holding, streaming) = lanes.split_at_mut(if keys.len() == 1 { 0 } else { lanes.len().saturating_sub(1) });
        let (mut words, mut unreleased) = (0, keys.start);
        for Lane { join, plan, held, released, .. } in &mut *holding {
            (join.ranges[0], *released) = (keys.clone(), 0);
            held.clear();
            self.execute(join.plan(*plan), &join.ranges, &[], &mut |_, _, matches| {
                held.extend_from_slice(matches);
                Ok(())
            })?;
            words += held.len();
        }
        for Lane { part, join, plan, .. } in streaming {
            join.ranges[0] = keys.clone();
            self.execute(join.plan(*plan), &join.ranges, &[], &mut |this, plan, mut matches| {
                words += matches.len();
                while !holding.is_empty() && !matches.is_empty() {
                    let key = matches[plan.tag].word();
                    this.release_held(gathering, holding, std::mem::replace(&mut unreleased, key + 1)..key + 1)?;
                    let run = with_key(matches, plan, key);
                    this.gather(gathering, part, plan, run)?;
                    matches = &matches[run.len()..];
                }
                this.gather(gathering, part, plan, matches)
            })?;
        }
        if !holding.is_empty() {
            self.release_held(gathering, holding, unreleased..keys.end)?;
        }
        Ok(words)
    }

    fn release_held(&mut self, gathering: &mut Gathering, lanes: &mut [Lane], keys: Range<u32>) -> Result<(), Failure> {
        for key in keys {
            for lane in &mut *lanes {
                let plan = lane.join.plan(lane.plan);
                let run = with_key(&lane.held[lane.released..], plan, key);
                lane.released += run.len();
                self.gather(gathering, lane.part, plan, run)?;
            }
        }
        Ok(())
    }
}
