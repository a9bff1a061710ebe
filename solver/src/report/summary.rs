//! The facts that close a report, whatever its layout.

use std::time::Duration;

use crate::engine::{OptMode, Outcome};
use crate::explain::Explanation;
use crate::failure::status;

/// Why a run ended before its work was done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Time,
    Signal,
    Memory,
    Conflicts,
    /// A part of a split program has no result.
    UnsolvedPart,
}

impl Stop {
    /// The summary's key for it. As in clasp, a limit on conflicts has none and is no interruption.
    pub(super) fn key(self) -> Option<&'static str> {
        match self {
            Self::Time => Some("TIME LIMIT"),
            Self::Signal => Some("INTERRUPTED"),
            Self::Memory => Some("MEMORY LIMIT"),
            Self::UnsolvedPart => Some("INCOMPLETE"),
            Self::Conflicts => None,
        }
    }
}

/// The number of brave or cautious consequences lies between these.
#[derive(Clone, Copy, Debug)]
pub struct Consequences {
    pub certain: usize,
    pub possible: usize,
}

#[derive(Default)]
pub(super) struct Times {
    pub total: Duration,
    pub search: Duration,
    pub first_model: Option<Duration>,
    /// From the last answer set to the end of a complete search.
    pub proof: Duration,
    /// The processor time of the parts that were merged.
    pub cpu_elsewhere: Duration,
}

#[derive(Default)]
pub(super) struct Summary {
    pub outcome: Outcome,
    pub stop: Option<Stop>,
    /// The number of answer sets asked for; 0 for all.
    pub wanted: u64,
    /// `None` if costs play no part.
    pub optimization: Option<OptMode>,
    pub consequences: Option<Consequences>,
    pub explanation: Option<Explanation>,
    pub times: Times,
    pub atoms: u64,
    pub rules: u64,
    /// The search ended by itself, so `outcome.statistics` is filled in.
    pub has_statistics: bool,
    /// The counts are sums over parts, and the size of the program is not known.
    pub is_merged: bool,
    wants_statistics: bool,
    /// `None` unless consequences are sought.
    is_brave: Option<bool>,
}

impl Summary {
    pub fn new(is_brave: Option<bool>, wants_statistics: bool) -> Self {
        Self { is_brave, wants_statistics, ..Self::default() }
    }

    pub fn is_found(&self) -> bool {
        self.outcome.models > 0 && self.stop != Some(Stop::UnsolvedPart)
    }

    /// Whether the optimum is proved; `None` if there is no best answer to speak of.
    pub fn optimum(&self) -> Option<bool> {
        let optimizes = matches!(self.optimization, Some(OptMode::Optimum | OptMode::AllOptimal));
        (optimizes && self.outcome.models > 0).then_some(self.outcome.optimum_proved)
    }

    /// The lower bound on an optimum that is not proved, if there is one.
    pub fn lower_bound(&self) -> Option<&[i128]> {
        let lower = &self.outcome.bounds.lower;
        (self.optimum() == Some(false) && !lower.is_empty()).then_some(lower)
    }

    pub fn verdict(&self) -> &'static str {
        match (self.is_found(), self.outcome.exhausted) {
            (true, _) if self.optimum() == Some(true) => "OPTIMUM FOUND",
            (true, _) => "SATISFIABLE",
            (false, true) => "UNSATISFIABLE",
            (false, false) => "UNKNOWN",
        }
    }

    /// `Brave` or `Cautious`, with the number of consequences.
    pub fn consequences(&self) -> Option<(&'static str, Consequences)> {
        let (is_brave, estimate) = (self.is_brave?, self.consequences?);
        let printed = if is_brave { estimate.certain } else { estimate.possible };
        let exact = Consequences { certain: printed, possible: printed };
        Some((if is_brave { "Brave" } else { "Cautious" }, if self.outcome.exhausted { exact } else { estimate }))
    }

    pub fn exit_status(&self) -> i32 {
        let part = |applies: bool, status: i32| if applies { status } else { 0 };
        part(self.is_found(), status::FOUND)
            + part(self.outcome.exhausted, status::EXHAUSTED)
            + part(self.stop.and_then(Stop::key).is_some(), status::INTERRUPTED)
    }

    /// The counts for `--stats`, each under its label in the text layout.
    pub fn statistics(&self) -> Option<Vec<(&'static str, u64)>> {
        let counts = &self.outcome.statistics;
        let search = [
            ("Choices", counts.choices),
            ("Conflicts", counts.conflicts),
            ("Restarts", counts.restarts),
            ("Propagations", counts.propagations),
            ("Learnt Lits", counts.learnt_literals),
            ("Loop Nogoods", counts.loop_nogoods),
            ("Min. Checks", counts.minimality_checks),
            ("Cores", counts.cores),
        ];
        let size = [
            ("Rules", self.rules),
            ("Atoms", self.atoms),
            ("Variables", counts.variables),
            ("Eliminated", counts.eliminated_variables),
            ("Clauses", counts.clauses),
            ("Weight Cons.", counts.weight_constraints),
            ("SCCs", counts.components),
            ("Non-HCF SCCs", counts.head_cycle_components),
        ];
        let size = if self.is_merged { &[] } else { &size[..] };
        (self.wants_statistics && self.has_statistics).then(|| [&search, size].concat())
    }
}

/// Costs as a line of text shows them.
pub fn joined(costs: &[i128]) -> String {
    costs.iter().map(i128::to_string).collect::<Vec<_>>().join(" ")
}

impl Times {
    /// The processor time of all threads so far.
    pub fn cpu(&self) -> Duration {
        let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
        // SAFETY: the call writes one `timespec`, or nothing if it fails.
        unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &raw mut time) };
        Duration::new(time.tv_sec as u64, time.tv_nsec as u32) + self.cpu_elsewhere
    }
}

/// Formats a line onto a buffer, which cannot fail.
macro_rules! put_line {
    ($out:expr, $($format:tt)*) => {{
        let _ = std::io::Write::write_fmt($out, format_args!($($format)*));
        $out.push(b'\n');
    }};
}
pub(super) use put_line;
