//! The command line: gringo's flags, and ours.

mod generate;

pub use generate::Document;

use crate::output::Format;
use clap::{Parser, ValueEnum};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLE: &str = "\
Exit codes:
  0 done, 1 out of time, 33 out of memory, 65 bad input, 74 output failed

Example:
  grounder -c n=8 examples/queens.lp | solver 0";

/// Turns gringo and lparse programs into ground programs for a solver
#[derive(Parser)]
#[command(name = "grounder", version, after_help = EXAMPLE, args_override_self = true, infer_long_args = true)]
#[command(disable_version_flag = true, disable_help_flag = true)]
pub struct Arguments {
    /// Programs to read; standard input for `-`, or if there is none
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    pub files: Vec<PathBuf>,

    /// Replace the constant NAME by TERM, overriding `#const`
    #[arg(short = 'c', long = "const", value_name = "NAME=TERM")]
    pub constants: Vec<String>,

    /// The language of the programs; `auto` takes valid gringo as gringo, and tries lparse otherwise
    #[arg(long, value_enum, default_value = "auto", value_name = "LANGUAGE")]
    pub lang: Language,

    /// The format of the ground program [default: smodels]
    #[arg(short, long, value_enum, value_name = "FORMAT")]
    output: Option<OutputFormat>,

    /// Short for --output=text; for an lparse program, write lparse text
    #[arg(short, long, conflicts_with = "output")]
    pub text: bool,

    /// Act as if the program had a `#show` for each of these predicates, such as `p/1,-q/2`
    #[arg(long, value_name = "SIGNATURES")]
    pub show_preds: Option<String>,

    /// Turn warnings on or off: all, none, error, or [no-] before atom-undefined, file-included,
    /// operation-undefined, global-variable or other; for lparse programs also omega and lparse's own names
    #[arg(short = 'W', long = "warn", value_name = "WARNING")]
    pub warnings: Vec<String>,

    /// Threads to use; the output is the same for any number [default: the cores available]
    #[arg(long, value_name = "N", help_heading = "Resources")]
    threads: Option<NonZeroUsize>,

    /// Stop after this many seconds, naming the rule being grounded; 0 for no limit
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Resources")]
    pub time_limit: Option<Duration>,

    /// Stop at this many megabytes of memory, naming the rule being grounded; 0 for no limit
    #[arg(long, value_name = "MB", help_heading = "Resources")]
    pub memory_limit: Option<u64>,

    /// Print the costliest rules and the largest predicates on standard error
    #[arg(long, value_enum, value_name = "FORMAT", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "table", help_heading = "Insight")]
    pub profile: Option<ProfileFormat>,

    /// Record where each ground rule comes from, for `solver --explain`
    #[arg(long, help_heading = "Insight")]
    pub explain: bool,

    /// Print how the predicates depend on each other, as Graphviz text, and ground nothing
    #[arg(long, help_heading = "Insight")]
    pub dependency_graph: bool,

    #[command(flatten)]
    gringo: GringoFlags,

    #[arg(long, value_enum, hide = true)]
    pub generate: Option<Document>,

    /// Print help
    #[arg(short, long, value_name = "LEVEL", num_args = 0..=1, require_equals = true, default_missing_value = "1")]
    pub help: Option<u8>,

    /// Print the version
    #[arg(short, long)]
    pub version: bool,

    #[command(flatten)]
    pub lparse: syntax::lparse::Flags,
}

// Flags of gringo that change nothing here, or that are refused by name.
#[derive(clap::Args)]
struct GringoFlags {
    #[arg(short = 'V', long, hide = true, num_args = 0..=1, require_equals = true, default_missing_value = "1")]
    verbose: Option<u32>,
    #[arg(long, hide = true)]
    fast_exit: bool,
    #[arg(long, hide = true)]
    single_shot: bool,
    #[arg(long, hide = true, default_value = "none")]
    output_debug: String,
    #[arg(long, hide = true, default_value = "none")]
    preserve_facts: String,
    #[arg(long, hide = true)]
    keep_facts: bool,
    #[arg(long, hide = true)]
    rewrite_minimize: bool,
    #[arg(long, hide = true)]
    reify_sccs: bool,
    #[arg(long, hide = true)]
    reify_steps: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Language {
    Auto,
    Gringo,
    Lparse,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum OutputFormat {
    Smodels,
    #[value(alias = "intermediate")]
    Aspif,
    Text,
    #[value(hide = true)]
    Reify,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ProfileFormat {
    Table,
    Json,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds, such as 60 or 0.5")
}

impl Arguments {
    pub fn format(&self) -> Format {
        match self.output {
            Some(OutputFormat::Aspif) => Format::Aspif,
            Some(OutputFormat::Text) => Format::Text,
            _ if self.text => Format::Text,
            _ => Format::Smodels,
        }
    }

    pub fn threads(&self) -> usize {
        let threads = self.threads.or_else(|| std::thread::available_parallelism().ok());
        threads.map_or(1, NonZeroUsize::get)
    }

    /// A flag of gringo's that was given and has no counterpart here.
    pub fn unsupported(&self) -> Option<&'static str> {
        let flags = &self.gringo;
        let given = [
            (self.output == Some(OutputFormat::Reify), "--output=reify"),
            (flags.reify_sccs, "--reify-sccs"),
            (flags.reify_steps, "--reify-steps"),
            (flags.output_debug != "none", "--output-debug"),
            (flags.preserve_facts != "none", "--preserve-facts"),
            (flags.keep_facts, "--keep-facts"),
            (flags.rewrite_minimize, "--rewrite-minimize"),
        ];
        given.into_iter().find_map(|(given, flag)| given.then_some(flag))
    }
}
