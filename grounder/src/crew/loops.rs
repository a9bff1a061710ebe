//! Loops whose turns are independent. Helpers that are free take some of the turns.

use super::lock;
use crate::tuning::TUNING;
use std::ops::Range;
use std::sync::{Arc, Mutex};

type Turns<'a> = &'a (dyn Fn() + Sync);

/// The loop at hand. A helper holds a clone while it takes turns.
static OFFER: Mutex<Option<Arc<Turns<'static>>>> = Mutex::new(None);

/// When dropped, it waits until no helper is in the loop.
struct Offer(Arc<Turns<'static>>);

impl Drop for Offer {
    fn drop(&mut self) {
        lock(&OFFER).take_if(|offered| Arc::ptr_eq(offered, &self.0));
        while Arc::get_mut(&mut self.0).is_none() {
            std::thread::yield_now();
        }
    }
}

pub(super) fn help() {
    let offered = lock(&OFFER).clone();
    if let Some(turns) = offered {
        turns();
    }
}

/// Calls `work` for each item, in any order and on any thread.
pub fn spread<T>(items: impl ExactSizeIterator<Item = T> + Send, work: impl Fn(T) + Sync) {
    if items.len() > 1 && super::has_helpers() {
        spread_beside(|| (), items, work);
    } else {
        items.for_each(work);
    }
}

/// As [`spread`], but the caller does `first` before it takes any item.
pub fn spread_beside<T>(first: impl FnOnce(), items: impl Iterator<Item = T> + Send, work: impl Fn(T) + Sync) {
    let items = Mutex::new(items.fuse());
    let turns = || std::iter::from_fn(|| lock(&items).next()).for_each(&work);
    // SAFETY: the reference is reached only through clones of this `Arc`. The offer is dropped before `turns` is,
    // also in a panic, and that waits until the clones are gone. Scoped threads would need no `unsafe`, but starting
    // one takes longer than most of these loops.
    let offer = Offer(Arc::new(unsafe { std::mem::transmute::<Turns<'_>, Turns<'static>>(&turns) }));
    lock(&OFFER).get_or_insert_with(|| offer.0.clone());
    super::call();
    first();
    turns();
}

/// The values of a cheap function for the numbers below `count`. With a `blank` of zero, each page of them is first
/// touched by the thread that fills it.
pub fn map<T: Clone + Send>(count: usize, blank: T, function: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let (mut results, length) = (vec![blank; count], TUNING.rows_in_turn);
    spread(results.chunks_mut(length).enumerate(), |(turn, results)| {
        results.iter_mut().zip(turn * length..).for_each(|(result, number)| *result = function(number));
    });
    results
}

/// Cuts a range of rows into turns.
pub fn stretches(rows: Range<u32>) -> impl ExactSizeIterator<Item = Range<u32>> {
    let (length, end) = (TUNING.rows_in_turn, rows.end);
    rows.step_by(length).map(move |first| first..end.min(first.saturating_add(length as u32)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_item_is_done_once_before_the_loop_ends() {
        crate::crew::allow(3);
        for length in 0..300 {
            let mut counts = vec![vec![0; 3]; length];
            spread(counts.iter_mut(), |inner| spread(inner.iter_mut(), |count| *count += 1));
            assert_eq!(counts, vec![vec![1; 3]; length]);
        }
    }
}
