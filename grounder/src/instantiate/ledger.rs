//! Charges work to source statements, and passes on progress and notices.

use crate::engine::{Notice, StatementCost};
use crate::monitor::Monitor;
use crate::store::Relation;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::time::Instant;
use syntax::span::Span;

pub struct Ledger<'a> {
    monitor: &'a Monitor,
    notify: &'a mut dyn FnMut(Notice),
    noticed: FxHashSet<Span>,
    /// The statement at hand.
    pub span: Span,
    pub tried: u64,
    pub facts: u64,
    profile: Option<Profile>,
}

struct Profile {
    costs: BTreeMap<Span, StatementCost>,
    /// The clock, candidates and rules when the statement at hand began.
    entered: Option<(Instant, u64, u64)>,
}

impl<'a> Ledger<'a> {
    pub fn new(monitor: &'a Monitor, notify: &'a mut dyn FnMut(Notice), profile: bool) -> Self {
        let profile = profile.then(|| Profile { costs: BTreeMap::new(), entered: None });
        Ledger { monitor, notify, noticed: FxHashSet::default(), span: Span::default(), tried: 0, facts: 0, profile }
    }

    /// `rules` is the number of ground rules so far.
    #[inline]
    pub fn enter(&mut self, span: Span, rules: u64) {
        if span != self.span {
            self.settle_account(rules);
            self.span = span;
            self.monitor.update(|state| state.statement = Some(span));
        }
    }

    fn settle_account(&mut self, rules: u64) {
        let Some(profile) = &mut self.profile else { return };
        let now = (Instant::now(), self.tried, rules + self.facts);
        if let Some(then) = profile.entered.replace(now) {
            let cost =
                profile.costs.entry(self.span).or_insert(StatementCost { span: self.span, ..Default::default() });
            cost.time += now.0 - then.0;
            cost.matches += now.1 - then.1;
            cost.rules += now.2 - then.2;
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

    pub fn finish(mut self, rules: u64) -> Vec<StatementCost> {
        self.settle_account(rules);
        self.report_progress(rules);
        self.monitor.update(|state| state.statement = None);
        self.profile.map(|profile| profile.costs.into_values().collect()).unwrap_or_default()
    }
}
