//! Cuts what is left of a join in two, so that the matches of the first part and then of the second are those of
//! the whole.

use super::Machine;
use crate::plan::Plan;

impl Machine {
    /// The outermost level that has candidates left, if they can be followed without regard to each other.
    pub(super) fn level_to_split(&self, plan: &Plan) -> Option<usize> {
        let open = self.floor..self.depth + usize::from(!self.entering);
        let level = open.into_iter().find(|&level| self.cursors[level].next < self.cursors[level].end)?;
        // Until a candidate has passed, it takes all of them to tell how far back the level will jump.
        (self.cursors[level].passed && !plan.levels[level].once && plan.resume >= level).then_some(level)
    }

    /// Keeps this many candidates of the level, counting one that it is in the middle of. Returns the others.
    pub(super) fn split_off(&mut self, level: usize, kept: u64) -> Option<Machine> {
        let cursor = self.cursors[level];
        let boundary = cursor.next.checked_add(kept - u64::from(self.depth > level)).filter(|&at| at < cursor.end)?;
        self.lowest_retreat = usize::MAX;
        let mut rest = Machine { depth: level, floor: level, entering: false, ..self.clone() };
        (self.cursors[level].end, rest.cursors[level].next) = (boundary, boundary);
        Some(rest)
    }
}
