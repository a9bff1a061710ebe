//! Shrinks a set of switches that cannot all be on until none can be dropped.

use std::sync::atomic::Ordering::Relaxed;

use rustc_hash::FxHashSet;

use crate::engine::{Monitor, Oracle, Verdict};
use crate::program::Literal;

/// Easy questions go first, so that a search which is stopped has dropped as much as it could.
const FIRST_BUDGET: u64 = 1000;
const BUDGET_GROWTH: u64 = 8;

pub enum Shrunk {
    /// `members` are positions among the switches, ascending. They are `minimal` unless the search was stopped.
    Conflict {
        members: Vec<usize>,
        minimal: bool,
    },
    Satisfiable,
    /// Stopped before any conflict was found.
    Stopped,
}

pub fn shrink(oracle: &mut Oracle, switches: &[Literal], monitor: &Monitor) -> Shrunk {
    let mut untried = match oracle.solve(switches, u64::MAX) {
        Verdict::Core(core) => core,
        Verdict::Satisfiable => return Shrunk::Satisfiable,
        Verdict::Unknown => return Shrunk::Stopped,
    };
    untried.sort_unstable();
    untried.dedup();
    // The three lists together always conflict.
    let (mut needed, mut undecided) = (Vec::new(), Vec::new());
    let mut budget = FIRST_BUDGET;
    while !monitor.interrupt.load(Relaxed) {
        if untried.is_empty() {
            std::mem::swap(&mut untried, &mut undecided);
            budget = budget.saturating_mul(BUDGET_GROWTH);
        }
        let Some(switch) = untried.pop() else { break };
        match oracle.solve(&[&needed[..], &undecided, &untried].concat(), budget) {
            Verdict::Satisfiable => needed.push(switch),
            Verdict::Unknown => undecided.push(switch),
            Verdict::Core(core) => {
                let core: FxHashSet<_> = core.into_iter().collect();
                untried.retain(|switch| core.contains(switch));
                undecided.retain(|switch| core.contains(switch));
            }
        }
    }
    let minimal = untried.is_empty() && undecided.is_empty();
    let conflict: FxHashSet<_> = [needed, undecided, untried].into_iter().flatten().collect();
    let members = (0..switches.len()).filter(|&position| conflict.contains(&switches[position])).collect();
    Shrunk::Conflict { members, minimal }
}
