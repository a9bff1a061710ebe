//! Every threshold of the engine, in one table.
//!
//! Effort is measured in ticks, each about one cache line touched, so that a run repeats exactly.

#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// Ticks between two looks at the interrupt flag and at the other threads.
    pub slice: u64,
    /// Conflicts before the first deletion of learnt clauses; the gaps grow with the square root.
    pub reduce_interval: u64,
    /// Conflicts in the first focused phase; later phases get the ticks that it took, scaled up.
    pub mode_interval: u64,
    /// The fewest conflicts between two restarts in focused mode.
    pub restart_gap: u64,
    /// Conflicts that stand for 1 in the stable mode's Luby sequence.
    pub luby_unit: u64,
    pub rephase_interval: u64,
    /// Conflicts between two rounds of probing and vivification.
    pub inprocess_interval: u64,
    /// Search ticks for each word of the clauses before variables are first eliminated.
    pub eliminate_delay: u64,
    /// Ticks that each simplification gets on top of its share of the search's.
    pub minimum_effort: u64,
    /// The longest at-most-one constraint that becomes binary clauses.
    pub pairwise_limit: usize,
    /// The most decision-diagram nodes for which a weight body becomes clauses.
    pub diagram_limit: usize,
    /// The longest disjunction whose atoms each get a shifted body of their own.
    pub shift_limit: usize,
    /// From this many bodies of several literals on, an atom's bodies get no variables.
    pub wide_limit: u8,
    /// Ticks in the first turn of core-guided and of model-guided optimization.
    pub optimize_turn: u64,
}

impl Tuning {
    /// The defaults; or, when `STABLEPIPE_STRESS` is set, thresholds so low that tiny programs reach every technique.
    pub fn from_environment(seed: u64) -> Self {
        if std::env::var_os("STABLEPIPE_STRESS").is_some_and(|value| value != "0") {
            return Self::stressed(seed);
        }
        Self {
            slice: 200_000,
            reduce_interval: 300,
            mode_interval: 1000,
            restart_gap: 12,
            luby_unit: 1024,
            rephase_interval: 400,
            inprocess_interval: 1000,
            eliminate_delay: 6,
            minimum_effort: 20_000,
            pairwise_limit: 6,
            diagram_limit: 400,
            shift_limit: 8,
            wide_limit: 16,
            optimize_turn: 500_000,
        }
    }

    /// Where a threshold chooses between two techniques, the seed picks the side.
    pub fn stressed(seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        Self {
            slice: random.u64(5..200),
            reduce_interval: 2,
            mode_interval: 2,
            restart_gap: 1,
            luby_unit: 1,
            rephase_interval: 2,
            inprocess_interval: random.u64(..2),
            eliminate_delay: random.u64(..2),
            minimum_effort: 2000,
            pairwise_limit: random.usize(2..5),
            diagram_limit: random.usize(..2) * 30,
            shift_limit: random.usize(1..4),
            wide_limit: random.u8(1..4),
            optimize_turn: random.u64(1..60),
        }
    }
}
