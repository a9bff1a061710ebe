//! How core-guided and model-guided search share their time.
//!
//! Cores get harder as they come, so their recent rate says whether they can close the gap. While model-guided search
//! finds no better model it may be near the end of its proof, and cores that cannot close the gap give way to it.

use crate::engine::OptStrategy;
use crate::engine::lit::Weight;

/// The least and the greatest length of a core-guided turn, in eighths of a model-guided one.
const SHARES: (u64, u64) = (1, 32);

/// Cores are favoured if they would close the gap within this many rounds.
const HORIZON: Weight = 4;

pub struct Turns {
    strategy: OptStrategy,
    length: u64,
    core_share: u64,
}

impl Turns {
    pub fn new(strategy: OptStrategy, first_length: u64) -> Self {
        Self { strategy, length: first_length, core_share: 8 }
    }

    pub fn core_guided(&self) -> Option<u64> {
        (self.strategy != OptStrategy::ModelGuided).then_some(self.length * self.core_share / 8 + 1)
    }

    pub fn model_guided(&self) -> Option<u64> {
        (self.strategy != OptStrategy::CoreGuided).then_some(self.length)
    }

    /// Ends a round in which the two searches narrowed the gap by these amounts, leaving `gap`.
    pub fn record(&mut self, by_cores: Weight, by_models: Weight, gap: Weight) {
        self.length += self.length / 3 + 1;
        let share = if gap <= by_cores * HORIZON {
            2 * self.core_share
        } else if by_models == 0 {
            self.core_share / 2
        } else {
            self.core_share.clamp(4, 8)
        };
        self.core_share = share.clamp(SHARES.0, SHARES.1);
    }
}
