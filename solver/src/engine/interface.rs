//! What the rest of the solver gives to the engine and gets back from it.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OptMode {
    /// Report ever better answer sets until one is proved optimal.
    #[default]
    Optimum,
    /// Find the optimum, then report the optimal answer sets.
    AllOptimal,
    /// Report the answer sets whose costs are within the bound.
    Enumerate,
    Ignore,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OptStrategy {
    /// The two others in turn.
    #[default]
    Mixed,
    ModelGuided,
    CoreGuided,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EnumMode {
    #[default]
    AnswerSets,
    Brave,
    Cautious,
    /// After each answer set, exclude those that are no better on the atoms that `#heuristic` signs.
    DomainRecord,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Projection {
    #[default]
    Off,
    /// On the `#project` atoms if the program has such statements, else on what is shown.
    Auto,
    Shown,
    Project,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Stop after this many answer sets; 0 means all. Under `AllOptimal` only optimal ones count.
    pub models: u64,
    pub opt_mode: OptMode,
    /// Only answer sets whose costs are lexicographically at most these count. Levels left out are unbounded.
    pub opt_bound: Vec<i128>,
    pub opt_strategy: OptStrategy,
    pub enum_mode: EnumMode,
    pub projection: Projection,
    /// Whether `#heuristic` statements steer the search.
    pub domain_heuristic: bool,
    /// 0 counts as 1.
    pub threads: usize,
    pub seed: u64,
}

/// Shared between the search and whoever watches or stops it.
#[derive(Debug, Default)]
pub struct Monitor {
    /// Set this to end the search soon. It is safe to set from a signal handler.
    pub interrupt: AtomicBool,
    pub conflicts: AtomicU64,
    pub models: AtomicU64,
    pub bounds: Mutex<Bounds>,
}

/// What is known of the optimum, the most significant level first. Each is empty until something is known.
#[derive(Clone, Debug, Default)]
pub struct Bounds {
    pub lower: Vec<i128>,
    pub upper: Vec<i128>,
}

#[derive(Clone, Debug, Default)]
pub struct Outcome {
    /// The number of answer sets reported.
    pub models: u64,
    /// Under `AllOptimal`, how many of them were reported as optimal; under `Optimum`, 1 once it is proved.
    pub optimal_models: u64,
    /// Nothing is left to search: with no answer set, the program has none.
    pub exhausted: bool,
    /// `bounds.upper` is proved optimal.
    pub optimum_proved: bool,
    /// `upper` holds the costs of the last answer set reported.
    pub bounds: Bounds,
    pub statistics: Statistics,
}

/// Counts over all threads.
#[derive(Clone, Debug, Default)]
pub struct Statistics {
    pub choices: u64,
    pub conflicts: u64,
    pub restarts: u64,
    pub propagations: u64,
    pub learnt_literals: u64,
    pub loop_nogoods: u64,
    pub minimality_checks: u64,
    pub cores: u64,
    pub variables: u64,
    pub eliminated_variables: u64,
    pub clauses: u64,
    pub weight_constraints: u64,
    /// Components of the positive dependency graph that have a cycle: 0 for a tight program.
    pub components: u64,
    pub head_cycle_components: u64,
}

/// The result of a search under assumptions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Satisfiable,
    /// Assumptions that cannot hold together; not always a minimal set, and empty if there is no answer set at all.
    Core(Vec<crate::program::Literal>),
    /// The budget ran out or the search was interrupted.
    Unknown,
}
