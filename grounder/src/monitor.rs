//! What the engine is doing, for other threads to read at any time. A snapshot allocates nothing.

use crate::crew::lock;
use crate::engine::StatementCost;
use std::collections::BTreeMap;
use std::sync::Mutex;
use std::time::{Duration, Instant};
use syntax::ast::Signature;
use syntax::span::Span;

#[derive(Clone, Debug, Default)]
pub struct Snapshot {
    /// The source statement being grounded: none before the first, and while the names are written.
    pub statement: Option<Span>,
    /// Candidates tried and ground rules made so far, facts included.
    pub matches: u64,
    pub rules: u64,
    /// The predicate that grew last, and its number of atoms.
    pub growing: Option<(Signature, u32)>,
}

#[derive(Default)]
pub struct Monitor {
    state: Mutex<Snapshot>,
    /// Kept only for a profile, and kept here so that a run that is stopped still has one.
    accounts: Mutex<Accounts>,
}

#[derive(Clone, Default)]
struct Accounts {
    costs: BTreeMap<Span, StatementCost>,
    /// The statement at hand, and the clock, candidates and rules when it began.
    open: Option<(Span, Instant, u64, u64)>,
}

impl Accounts {
    fn switch(&mut self, next: Option<Span>, matches: u64, rules: u64) {
        let now = Instant::now();
        let opened = next.map(|span| (span, now, matches, rules));
        if let Some((span, began, matches_before, rules_before)) = std::mem::replace(&mut self.open, opened) {
            let cost = self.costs.entry(span).or_insert(StatementCost { span, ..Default::default() });
            cost.time += now - began;
            cost.matches += matches.saturating_sub(matches_before);
            cost.rules += rules.saturating_sub(rules_before);
        }
    }
}

impl Monitor {
    pub fn snapshot(&self) -> Snapshot {
        lock(&self.state).clone()
    }

    /// `change` must not allocate: a failed allocation reads the monitor.
    #[inline]
    pub fn update(&self, change: impl FnOnce(&mut Snapshot)) {
        change(&mut lock(&self.state));
    }

    /// Charges the work since the last call to the statement named then. The counts are totals so far.
    pub fn charge(&self, next: Option<Span>, matches: u64, rules: u64) {
        lock(&self.accounts).switch(next, matches, rules);
    }

    /// What each statement has cost until now, in the order of the source. Unlike a snapshot, this allocates.
    pub fn costs(&self) -> Vec<StatementCost> {
        const ATTEMPTS: usize = 50;
        for _ in 0..ATTEMPTS {
            // The lock never comes free if memory ran out inside `charge`.
            if let Ok(mut accounts) = self.accounts.try_lock().map(|accounts| accounts.clone()) {
                let state = self.snapshot();
                accounts.switch(None, state.matches, state.rules);
                return accounts.costs.into_values().collect();
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        Vec::new()
    }
}
