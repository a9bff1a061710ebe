//! The command line: clasp's flags, smodels' flags, and the solver's own.

mod generate;
mod spellings;
mod values;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{ArgAction, CommandFactory, FromArgMatches, Parser};

pub use generate::Generate;
pub use values::{AtomFormat, Costs, DomMod, Layout, Level, Optimization, Quiet};

use crate::engine::{EnumMode, OptMode, OptStrategy, Options, Projection};
use crate::failure::{Failure, Warning};
use crate::read::{Ground, ReadOptions};

const EPILOGUE: &str = "\
Exit status: 10 answer found, 20 none exists, 30 found and search complete, plus 1 if
interrupted; 33 out of memory, 65 bad input, 70 --verify failed, 74 cannot write.

The flags that only tune clasp's or smodels' search are accepted and change nothing.

Example:
  grounder examples/queens.lp | solver 0";

/// Prints the answer sets of a ground program in the smodels format or in aspif.
#[derive(Debug, Parser)]
#[command(name = "solver", version, override_usage = "solver [OPTIONS] [N] [FILE]", after_help = EPILOGUE)]
#[command(args_override_self = true, infer_long_args = true, disable_version_flag = true)]
pub struct Cli {
    /// How many answer sets to find (0 for all), and the ground file [default: standard input]
    #[arg(value_name = "N|FILE", value_hint = clap::ValueHint::FilePath)]
    operands: Vec<OsString>,
    #[arg(skip)]
    pub file: Option<PathBuf>,
    /// Print the version
    #[arg(short, long, action = ArgAction::Version)]
    version: (),
    #[arg(long, hide = true)]
    pub generate: Option<Generate>,

    /// The same as N [default: what the input asks for, else 1; all when optimizing]
    #[arg(short = 'n', long, value_name = "N", help_heading = "Reasoning")]
    pub models: Option<u64>,
    /// auto, brave (union), cautious (intersection) or domRec
    #[arg(short, long, value_name = "MODE", value_parser = values::enum_mode, help_heading = "Reasoning")]
    #[arg(default_value = "auto", hide_default_value = true)]
    pub enum_mode: EnumMode,
    /// Tell answer sets apart only by the #project or shown atoms: auto, show or project
    #[arg(long, value_name = "ON", value_parser = values::projection, help_heading = "Reasoning")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "auto")]
    #[arg(default_value = "no", hide_default_value = true)]
    pub project: Projection,
    /// opt, optN (all optimal), enum or ignore; then any bounds, as in enum,3,10
    #[arg(long, value_name = "MODE", value_parser = values::optimization, help_heading = "Reasoning")]
    #[arg(default_value = "opt", hide_default_value = true)]
    pub opt_mode: Optimization,
    /// Stop at an answer set that costs at most this, as in 3,10
    #[arg(long, value_name = "COSTS", value_parser = values::costs, allow_hyphen_values = true)]
    #[arg(help_heading = "Reasoning")]
    pub opt_stop: Option<Costs>,
    /// Print the well-founded model, as smodels does
    #[arg(short, long, help_heading = "Reasoning")]
    pub well_founded: bool,
    /// Read the names _edge(..) and _heuristic(..) of gringo's smodels output as statements
    #[arg(long, help_heading = "Reasoning")]
    parse_ext: bool,

    /// Search with this many threads
    #[arg(short, long, visible_alias = "parallel-mode", value_name = "N", value_parser = values::threads)]
    #[arg(help_heading = "Search")]
    threads: Option<usize>,
    /// bb (by answer sets) or usc (by cores) [default: both in turn]
    #[arg(long, value_name = "NAME", value_parser = values::opt_strategy, help_heading = "Search")]
    opt_strategy: Option<OptStrategy>,
    /// Domain lets #heuristic statements steer the search
    #[arg(long = "heuristic", value_name = "NAME", value_parser = values::is_domain, action = ArgAction::Set)]
    #[arg(default_value = "auto", hide_default_value = true, help_heading = "Search")]
    pub domain_heuristic: bool,
    /// With Domain, apply a modifier to a group of atoms, as in false,show
    #[arg(long, value_name = "MOD,ATOMS", value_parser = values::dom_mod, help_heading = "Search")]
    pub dom_mod: Option<DomMod>,
    /// Vary the search; one thread with one seed always repeats itself
    #[arg(long, value_name = "N", default_value = "0", hide_default_value = true, help_heading = "Search")]
    seed: u64,
    /// Stop after this many seconds with the best answer so far
    #[arg(long, value_name = "S", value_parser = values::seconds, help_heading = "Search")]
    pub time_limit: Option<Duration>,
    /// Stop, with exit status 33, before using more memory than this
    #[arg(long, value_name = "MB", help_heading = "Search")]
    pub memory_limit: Option<u64>,
    /// Stop soon after this many conflicts
    #[arg(long, value_name = "N", value_parser = values::conflicts, help_heading = "Search")]
    pub solve_limit: Option<u64>,

    /// 0 text, 1 competition, 2 JSON, 3 nothing
    #[arg(long, value_name = "N", value_parser = values::outf, help_heading = "Output")]
    outf: Option<Layout>,
    /// Whose output and exit status to give: clasp or smodels
    #[arg(long, value_name = "TOOL", value_parser = values::tool, conflicts_with = "outf", help_heading = "Output")]
    format: Option<Layout>,
    /// Print all (0), the last (1) or no (2) answer sets; a second number is for costs
    #[arg(short, long, value_name = "N,N", value_parser = values::quiet, help_heading = "Output")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "2")]
    quiet: Option<Quiet>,
    /// 0 prints only the answer sets and the verdict
    #[arg(
        short = 'V',
        long,
        value_name = "N",
        default_value = "1",
        hide_default_value = true,
        help_heading = "Output"
    )]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "3")]
    pub verbose: u32,
    /// Print counts of the search
    #[arg(short, long, value_name = "N", value_parser = values::is_nonzero, action = ArgAction::Set)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "1")]
    #[arg(default_value = "0", hide_default_value = true, help_heading = "Output")]
    pub stats: bool,
    /// Print each atom in this form, with %0 for its name
    #[arg(long, value_name = "FORM", value_parser = values::atom_format, help_heading = "Output")]
    pub out_atomf: Option<AtomFormat>,
    /// Put this between atoms; \n and \t are understood
    #[arg(long, value_name = "TEXT", value_parser = values::separator, help_heading = "Output")]
    pub out_ifs: Option<String>,

    /// Check each answer set and its costs against the definition
    #[arg(long, help_heading = "Insight")]
    pub verify: bool,
    /// If there is no answer set, say why; best after `grounder --explain`
    #[arg(long, help_heading = "Insight")]
    pub explain: bool,

    /// Divide the program into at most N ground files with no answer set in common
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    #[arg(requires = "split_dir", conflicts_with = "well_founded", help_heading = "Many machines")]
    pub split: Option<u32>,
    /// The folder for the parts
    #[arg(long, value_name = "DIR", requires = "split", help_heading = "Many machines")]
    pub split_dir: Option<PathBuf>,
    /// Solve a part and print what --merge needs; look only for answer sets within COSTS
    #[arg(long, value_name = "COSTS", value_parser = values::costs, help_heading = "Many machines")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "")]
    pub part: Option<Costs>,
    /// Print the joint result of the solved parts in DIR
    #[arg(long, value_name = "DIR", conflicts_with = "split", help_heading = "Many machines")]
    pub merge: Option<PathBuf>,

    #[command(flatten)]
    pub smodels: spellings::SmodelsFlags,
    #[arg(skip)]
    named_smodels: bool,
}

/// Whether the program was started through a link named `smodels`.
fn is_named_smodels(arguments: &[OsString]) -> bool {
    arguments.first().and_then(|name| Path::new(name).file_stem()).is_some_and(|name| name == "smodels")
}

/// Whether even a bad command line is to be answered as smodels would.
pub fn asks_for_smodels(arguments: &[OsString]) -> bool {
    is_named_smodels(arguments)
        || arguments.iter().any(|argument| argument == "--format=smodels")
        || arguments.windows(2).any(|pair| pair == ["--format", "smodels"])
}

impl Cli {
    pub fn from_arguments(arguments: &[OsString]) -> Result<Self, Failure> {
        let command = spellings::with_tuning_flags(Self::command());
        let matches = command.try_get_matches_from(spellings::normalize(arguments)?).map_err(Failure::Usage)?;
        let mut cli = Self::from_arg_matches(&matches).map_err(Failure::Usage)?;
        cli.named_smodels = is_named_smodels(arguments);
        let mut has_input = false;
        for operand in std::mem::take(&mut cli.operands) {
            if let Some(count) = operand.to_str().and_then(|text| text.parse().ok()) {
                cli.models = Some(count);
            } else if std::mem::replace(&mut has_input, true) {
                return Err(Failure::SecondInput(operand.into()));
            } else if operand != "-" {
                cli.file = Some(operand.into());
            }
        }
        if cli.enum_mode == EnumMode::DomainRecord && !cli.domain_heuristic {
            Warning::DomRecWithoutDomain.print();
            cli.enum_mode = EnumMode::AnswerSets;
        }
        Ok(cli)
    }

    pub fn layout(&self) -> Layout {
        let like_smodels = self.named_smodels && self.outf.is_none() && self.format.is_none();
        if self.part.is_some() {
            Layout::Json
        } else if like_smodels || self.well_founded || self.smodels.internal {
            Layout::Smodels
        } else {
            self.outf.or(self.format).unwrap_or(Layout::Text)
        }
    }

    pub fn quiet(&self) -> Quiet {
        let default = if self.outf == Some(Layout::Competition) { Level::Last } else { Level::All };
        let quiet = self.quiet.unwrap_or(Quiet { models: default, costs: default });
        if self.part.is_some() && self.seeks_consequences() {
            // Even the number of joint consequences depends on the atoms of each part.
            Quiet { models: Level::Last, costs: Level::Last }
        } else if self.layout() == Layout::Silent {
            Quiet { models: Level::None, costs: Level::None }
        } else {
            quiet
        }
    }

    pub fn seeks_consequences(&self) -> bool {
        matches!(self.enum_mode, EnumMode::Brave | EnumMode::Cautious)
    }

    pub fn read_options(&self) -> ReadOptions {
        ReadOptions { provenance: self.verify || self.explain, clasp_names: self.parse_ext }
    }

    pub fn input_name(&self) -> String {
        self.merge.as_ref().or(self.file.as_ref()).map_or("stdin".to_owned(), |path| path.display().to_string())
    }

    /// Whether the search is for an optimum.
    pub fn optimizes(&self, has_costs: bool) -> bool {
        has_costs && matches!(self.opt_mode.mode, OptMode::Optimum | OptMode::AllOptimal)
    }

    /// Whether `--opt-stop` ends the search at these costs. Levels that it leaves out are unbounded.
    pub fn is_good_enough(&self, costs: &[i128]) -> bool {
        let is_within = |Costs(bound): &Costs| costs[..bound.len().min(costs.len())] <= bound[..];
        !costs.is_empty() && self.opt_stop.as_ref().is_some_and(is_within)
    }

    /// How many answer sets to look for, given the number that the input asks for.
    fn count(&self, asked: Option<u64>, has_costs: bool) -> u64 {
        // Grounders write 1 whether or not anybody wants that, so only smodels stops short of the optimum for it.
        let stops_short = asked.is_some() && self.layout() == Layout::Smodels;
        let runs_to_optimum = self.optimizes(has_costs) && asked.unwrap_or(1) == 1 && !stops_short;
        self.models.unwrap_or(if runs_to_optimum || self.seeks_consequences() { 0 } else { asked.unwrap_or(1) })
    }

    pub fn engine_options(&self, ground: &Ground) -> Options {
        // The bound of a part is the cost of an answer set found within the user's bound, so it is the tighter one.
        let bound = self.part.as_ref().filter(|bound| !bound.0.is_empty()).unwrap_or(&self.opt_mode.bound);
        Options {
            models: self.count(ground.count, !ground.program.minimize.is_empty()),
            opt_mode: self.opt_mode.mode,
            opt_bound: bound.0.iter().copied().take(ground.program.minimize.len()).collect(),
            opt_strategy: self.opt_strategy.unwrap_or_default(),
            enum_mode: self.enum_mode,
            projection: self.project,
            domain_heuristic: self.domain_heuristic,
            threads: self.threads.unwrap_or(1),
            seed: self.seed,
        }
    }
}
