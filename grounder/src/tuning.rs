//! The thresholds at which the engine's techniques start to pay. None of them changes the answer sets.

use std::sync::LazyLock;

/// When a join pauses: at this many words of matches, or this many candidates tried.
#[derive(Clone, Copy)]
pub struct Budget {
    pub words: usize,
    pub tries: u64,
}

pub struct Tuning {
    /// The work between two hand-overs.
    pub batch: Budget,
    /// A join that takes more than this is shared.
    pub first_batch: Budget,
    /// The most work between two hand-overs of a shared join, where they cost more.
    pub shared_batch: Budget,
    /// About how many words of matches may be held to put the elements of an aggregate in order.
    pub held_words: usize,
    /// How much text is scanned for facts before they are stored. A longer run of them is shared.
    pub bytes_in_load: usize,
    /// How many rows a thread takes at a time in a shared loop. Fewer are not worth any special treatment.
    pub rows_in_turn: usize,
    /// The cost of trying a row without an index.
    pub scan_cost: f64,
    /// Candidates for each key from which a sorted index is considered.
    pub least_to_sort: f64,
    /// Candidates of a join's last level from which they are tested in blocks.
    pub least_to_sweep: u64,
    /// Rows for each projected row from which a projection is made.
    pub least_to_project: f64,
    /// Rules reading one growing relation from which they are woken by their constants.
    pub least_to_watch: usize,
    /// Rows from which a growing relation is tried for direct addressing.
    pub least_for_grid: u32,
}

impl Tuning {
    /// Batches begin small and grow, so that each is a small part of the join, however short that is.
    pub fn shared_budget(&self, turn: usize) -> Budget {
        let (first, most, factor) = (self.first_batch, self.shared_batch, 1 << (turn / 4).min(8));
        Budget { words: most.words.min(first.words * factor), tries: most.tries.min(first.tries * factor as u64) }
    }
}

/// `STABLEPIPE_STRESS` makes every technique fire on tiny programs, for the random tests.
pub static TUNING: LazyLock<Tuning> = LazyLock::new(|| match std::env::var_os("STABLEPIPE_STRESS") {
    None => Tuning {
        batch: Budget { words: 1 << 12, tries: 1 << 11 },
        first_batch: Budget { words: 1 << 10, tries: 1 << 8 },
        shared_batch: Budget { words: 1 << 13, tries: 1 << 12 },
        held_words: 1 << 19,
        bytes_in_load: 1 << 16,
        rows_in_turn: 1 << 12,
        scan_cost: 1.0,
        least_to_sort: 12.0,
        least_to_sweep: 6,
        least_to_project: 1.8,
        least_to_watch: 8,
        least_for_grid: 32,
    },
    Some(_) => Tuning {
        batch: Budget { words: 1, tries: 2 },
        first_batch: Budget { words: 1, tries: 2 },
        shared_batch: Budget { words: 8, tries: 5 },
        held_words: 16,
        bytes_in_load: 8,
        rows_in_turn: 2,
        scan_cost: 1e3,
        least_to_sort: 0.0,
        least_to_sweep: 2,
        least_to_project: 0.0,
        least_to_watch: 0,
        least_for_grid: 1,
    },
});
