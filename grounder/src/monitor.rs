//! What the engine is doing, for other threads to read at any time. Reading allocates nothing.

use std::sync::{Mutex, PoisonError};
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
pub struct Monitor(Mutex<Snapshot>);

impl Monitor {
    pub fn snapshot(&self) -> Snapshot {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// `change` must not allocate: a failed allocation reads the monitor.
    #[inline]
    pub fn update(&self, change: impl FnOnce(&mut Snapshot)) {
        change(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner));
    }
}
