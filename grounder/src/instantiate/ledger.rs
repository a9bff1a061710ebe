//! Charges work to source statements, and passes on progress and notices.

use crate::engine::{Notice, StatementCost};
use crate::monitor::Monitor;
use crate::store::Relation;
use rustc_hash::FxHashSet;
use syntax::span::Span;

pub struct Ledger<'a> {
    monitor: &'a Monitor,
    notify: &'a mut dyn FnMut(Notice),
    noticed: FxHashSet<Span>,
    /// The statement at hand.
    pub span: Span,
    pub tried: u64,
    pub facts: u64,
    profile: bool,
}

impl<'a> Ledger<'a> {
    pub fn new(monitor: &'a Monitor, notify: &'a mut dyn FnMut(Notice), profile: bool) -> Self {
        Ledger { monitor, notify, noticed: FxHashSet::default(), span: Span::default(), tried: 0, facts: 0, profile }
    }

    /// `rules` is the number of ground rules so far.
    #[inline]
    pub fn enter(&mut self, span: Span, rules: u64) {
        if span != self.span {
            self.settle_account(Some(span), rules);
            self.span = span;
            self.monitor.update(|state| state.statement = Some(span));
        }
    }

    fn settle_account(&self, next: Option<Span>, rules: u64) {
        if self.profile {
            self.monitor.charge(next, self.tried, rules + self.facts);
        }
    }

    #[inline]
    pub fn report_progress(&self, rules: u64) {
        self.monitor.update(|state| (state.matches, state.rules) = (self.tried, rules + self.facts));
    }

    pub fn report_growth(&self, relation: &Relation) {
        let Some(signature) = relation.user_signature() else { return };
        self.monitor.update(|state| match &mut state.growing {
            Some((known, size)) if known == signature => *size = relation.len(),
            other => *other = Some((signature.clone(), relation.len())),
        });
    }

    pub fn notice(&mut self, place: Span, notice: impl FnOnce() -> Notice) {
        if self.noticed.insert(place) {
            (self.notify)(notice());
        }
    }

    pub fn finish(self, rules: u64) -> Vec<StatementCost> {
        self.settle_account(None, rules);
        self.report_progress(rules);
        self.monitor.update(|state| state.statement = None);
        self.monitor.costs()
    }
}
