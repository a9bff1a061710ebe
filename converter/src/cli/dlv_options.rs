//! The options that the converter takes over from DLV.

use crate::dlv::Dialect;
use clap::Args;

/// The options that shape the translation.
#[derive(Debug, Args)]
pub struct DlvOptions {
    /// Which DLV this is, if the content should not decide
    #[arg(long, value_enum)]
    pub dialect: Option<Dialect>,

    /// The largest integer, like #maxint
    #[arg(short = 'N', value_name = "K", value_parser = clap::value_parser!(i64).range(0..=i64::from(i32::MAX)))]
    pub maxint: Option<i64>,

    /// Show only these predicates, with their strong negations
    #[arg(long, value_name = "P,Q", value_delimiter = ',')]
    pub filter: Vec<String>,

    /// Show only these predicates, without their strong negations
    #[arg(long, value_name = "P,Q", value_delimiter = ',')]
    pub pfilter: Vec<String>,

    /// Hide the predicates that facts alone define
    #[arg(long)]
    pub nofacts: bool,

    /// Answer the query: does it hold in some answer set?
    #[arg(long, conflicts_with = "cautious")]
    pub brave: bool,

    /// Answer the query: does it hold in every answer set?
    #[arg(long)]
    pub cautious: bool,

    /// Accept recursion that may never end
    #[arg(long)]
    pub nofinitecheck: bool,

    /// Derive no function terms that nest deeper than this
    #[arg(long, value_name = "K")]
    pub maxnesting: Option<u16>,

    /// Make #rand repeatable
    #[arg(long, value_name = "K")]
    pub seed: Option<u64>,
}

/// The options that shape a run.
#[derive(Debug, Args)]
pub struct RunOptions {
    /// Print no banner and no blank lines
    #[arg(long)]
    pub silent: bool,

    /// Print at most K answer sets; 0 or `all`, the default, means all
    #[arg(short = 'n', value_name = "K", value_parser = answer_set_limit)]
    pub limit: Option<u64>,

    /// Print the answer set that settles a ground query
    #[arg(long)]
    pub witness: bool,

    /// Print every answer set that costs no more; level 1 comes first, and `_` is no bound
    #[arg(long, value_name = "C1,C2", value_parser = CostBound::parse)]
    pub costbound: Option<CostBound>,

    /// Also print the answer sets found on the way to the optimum
    #[arg(long)]
    pub wctrace: bool,

    /// Print the well-founded model
    #[arg(long, conflicts_with_all = ["det", "instantiate", "brave", "cautious"])]
    pub wf: bool,

    /// Print the deterministic consequences
    #[arg(long, conflicts_with_all = ["instantiate", "brave", "cautious"])]
    pub det: bool,

    /// Print the ground program
    #[arg(long)]
    pub instantiate: bool,

    /// Print the solver's statistics on standard error
    #[arg(long)]
    pub stats: bool,

    /// Ground with this command, which must take gringo's options
    #[arg(long, value_name = "COMMAND")]
    pub grounder: Option<String>,

    /// Solve with this command, which must take clasp's options
    #[arg(long, value_name = "COMMAND")]
    pub solver: Option<String>,
}

/// The bound of each level, from level 1 up.
#[derive(Clone, Debug)]
pub struct CostBound(pub Vec<Option<i64>>);

impl CostBound {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let level = |bound: &str| match bound.trim() {
            "_" => Ok(None),
            number => number.parse().map(Some).map_err(|_| "expected an integer or `_` for each level"),
        };
        text.split(',').map(level).collect::<Result<_, _>>().map(Self)
    }
}

fn answer_set_limit(text: &str) -> Result<u64, &'static str> {
    if text == "all" { Ok(0) } else { text.parse().map_err(|_| "expected a number or `all`") }
}

pub fn first_given(options: &[(bool, &'static str)]) -> Option<&'static str> {
    options.iter().find_map(|&(given, name)| given.then_some(name))
}

impl DlvOptions {
    pub(super) fn first_given(&self) -> Option<&'static str> {
        first_given(&[
            (self.dialect.is_some(), "--dialect"),
            (self.maxint.is_some(), "-N"),
            (!self.filter.is_empty(), "-filter"),
            (!self.pfilter.is_empty(), "-pfilter"),
            (self.nofacts, "-nofacts"),
            (self.brave, "-brave"),
            (self.cautious, "-cautious"),
            (self.nofinitecheck, "-nofinitecheck"),
            (self.maxnesting.is_some(), "-maxnesting"),
            (self.seed.is_some(), "--seed"),
        ])
    }
}

impl RunOptions {
    /// `-silent` is not counted, because a conversion is silent anyway.
    pub(super) fn first_given(&self) -> Option<&'static str> {
        first_given(&[
            (self.limit.is_some(), "-n"),
            (self.witness, "--witness"),
            (self.costbound.is_some(), "-costbound"),
            (self.wctrace, "-wctrace"),
            (self.wf, "-wf"),
            (self.det, "-det"),
            (self.instantiate, "-instantiate"),
            (self.stats, "-stats"),
            (self.grounder.is_some(), "--grounder"),
            (self.solver.is_some(), "--solver"),
        ])
    }
}
