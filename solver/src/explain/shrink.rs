//! Shrinks a set of switches that cannot all be on until none can be dropped.
//!
//! Each question leaves some switches out. If the rest still conflict, those go, and so does all that the refutation
//! did not use. If the rest of a single one do not, it is needed. Either way the switch is then fixed in the oracle, so
//! that learnt clauses need not mention it.

use std::sync::atomic::Ordering::Relaxed;

use rustc_hash::FxHashSet;

use crate::engine::{Monitor, Oracle, Verdict};
use crate::program::Literal;

/// Easy questions go first, so that a search which is stopped has dropped as much as it could.
const LEAST_BUDGET: u64 = 1000;
const BUDGET_GROWTH: u64 = 8;

pub struct Switches<'a> {
    pub literals: &'a [Literal],
    /// For a position, literals that hold wherever what that switch guards is violated. There may be none.
    pub violation: &'a dyn Fn(usize) -> Vec<Literal>,
    /// An earlier search has shown that they cannot all be on.
    pub known_to_conflict: bool,
}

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

/// `publish` gets the members of the first conflict, and of later ones that are markedly smaller.
pub fn shrink(mut oracle: Oracle, switches: Switches<'_>, monitor: &Monitor, publish: impl Fn(&[usize])) -> Shrunk {
    let conflicts_before = monitor.conflicts.load(Relaxed);
    let core = if switches.known_to_conflict && switches.literals.len() == 1 {
        switches.literals.to_vec()
    } else {
        match oracle.solve(switches.literals, u64::MAX) {
            Verdict::Core(core) => core,
            Verdict::Satisfiable => return Shrunk::Satisfiable,
            Verdict::Unknown => return Shrunk::Stopped,
        }
    };
    // Later refutations are seldom much easier than the first, and a budget that allows none would be wasted.
    let budget = LEAST_BUDGET.max((monitor.conflicts.load(Relaxed) - conflicts_before) / 2);
    let untried = (0..switches.literals.len()).collect();
    let mut shrinker =
        Shrinker { oracle, switches, needed: Vec::new(), undecided: Vec::new(), untried, budget, streak: 1 };
    shrinker.keep_only(&core.into_iter().collect());
    shrinker.confine_oracle();

    let mut published = usize::MAX;
    while !shrinker.is_minimal() && !monitor.interrupt.load(Relaxed) {
        if shrinker.size() < published - published / 8 {
            published = shrinker.size();
            publish(&shrinker.members());
        }
        shrinker.ask();
    }
    Shrunk::Conflict { members: shrinker.members(), minimal: shrinker.is_minimal() }
}

/// The three lists of positions together always conflict.
struct Shrinker<'a> {
    oracle: Oracle,
    switches: Switches<'a>,
    needed: Vec<usize>,
    /// Those whose question outran the present budget.
    undecided: Vec<usize>,
    untried: Vec<usize>,
    /// Conflicts for one question.
    budget: u64,
    /// How many questions in a row have dropped something. With each, twice as many switches are left out.
    streak: u32,
}

impl Shrinker<'_> {
    fn is_minimal(&self) -> bool {
        self.untried.is_empty() && self.undecided.is_empty()
    }

    fn size(&self) -> usize {
        self.needed.len() + self.undecided.len() + self.untried.len()
    }

    fn members(&self) -> Vec<usize> {
        let mut members = [&self.needed[..], &self.undecided, &self.untried].concat();
        members.sort_unstable();
        members
    }

    fn confine_oracle(&mut self) {
        let Switches { literals, violation, .. } = self.switches;
        let mentioned = |&position: &usize| violation(position).into_iter().chain([literals[position]]);
        self.oracle.confine(self.untried.iter().flat_map(mentioned));
    }

    fn keep_only(&mut self, core: &FxHashSet<Literal>) {
        let literals = self.switches.literals;
        for list in [&mut self.undecided, &mut self.untried] {
            let unused = list.extract_if(.., |position| !core.contains(&literals[*position]));
            unused.for_each(|position| self.oracle.fix(!literals[position]));
        }
    }

    fn ask(&mut self) {
        if self.untried.is_empty() {
            std::mem::swap(&mut self.untried, &mut self.undecided);
            self.budget = self.budget.saturating_mul(BUDGET_GROWTH);
        }
        let literals = self.switches.literals;
        let count = 2usize.saturating_pow(self.streak.saturating_sub(1)).min(self.untried.len().div_ceil(2));
        let left_out = self.untried.split_off(self.untried.len() - count);
        // An answer set of the rest must violate what is left out, and to say so narrows the search. But a refutation
        // that uses this hint says nothing of the other switches, so it is given only while drops are rare.
        let hint = if self.streak == 0 { (self.switches.violation)(left_out[0]) } else { Vec::new() };
        let rest = self.undecided.iter().chain(&self.untried).map(|&position| literals[position]);
        let verdict = self.oracle.solve(&Vec::from_iter(rest.chain(hint.iter().copied())), self.budget);
        self.streak = if matches!(verdict, Verdict::Core(_)) { self.streak + 1 } else { 0 };
        match (verdict, &left_out[..]) {
            (Verdict::Core(core), _) => {
                left_out.iter().for_each(|&position| self.oracle.fix(!literals[position]));
                let core: FxHashSet<_> = core.into_iter().collect();
                if !hint.iter().any(|literal| core.contains(literal)) {
                    self.keep_only(&core);
                }
            }
            (Verdict::Satisfiable, &[only]) => {
                self.oracle.fix(literals[only]);
                self.needed.push(only);
            }
            (Verdict::Unknown, &[only]) => self.undecided.push(only),
            _ => self.untried.extend(left_out),
        }
    }
}
