//! The thresholds at which the engine's techniques start to pay. None of them changes the answer sets.

use std::sync::LazyLock;

pub struct Tuning {
    /// Words of matches collected before they are turned into rules.
    pub batch_words: usize,
    /// The cost of trying a row without an index.
    pub scan_cost: f64,
    /// Candidates for each key from which a sorted index is considered.
    pub least_to_sort: f64,
    /// Rows for each projected row from which a projection is made.
    pub least_to_project: f64,
    /// Rules reading one growing relation from which they are woken by their constants.
    pub least_to_watch: usize,
    /// Rows from which a growing relation is tried for direct addressing.
    pub least_for_grid: u32,
    /// The least part of a plan's cost that is worth giving to a thread.
    pub cost_of_chunk: f64,
}

/// `STABLEPIPE_STRESS` makes every technique fire on tiny programs, for the random tests.
pub static TUNING: LazyLock<Tuning> = LazyLock::new(|| match std::env::var_os("STABLEPIPE_STRESS") {
    None => Tuning {
        batch_words: 1 << 12,
        scan_cost: 1.0,
        least_to_sort: 12.0,
        least_to_project: 1.8,
        least_to_watch: 8,
        least_for_grid: 32,
        cost_of_chunk: 2e4,
    },
    Some(_) => Tuning {
        batch_words: 1,
        scan_cost: 1e3,
        least_to_sort: 0.0,
        least_to_project: 0.0,
        least_to_watch: 0,
        least_for_grid: 1,
        cost_of_chunk: 0.01,
    },
});
