//! The command line. DLV's options are long options here, and [`dlv_style`] lets them keep their single dash.

mod dlv_options;
mod dlv_style;
mod generate;

pub use dlv_options::{CostBound, DlvOptions, RunOptions, first_given};

use crate::action::PlanOptions;
use crate::failure::refusal_code;
use clap::{Parser, ValueEnum};
use generate::Artifact;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use syntax::diagnostic::Diagnostic;

const EXAMPLES: &str = "\
DLV's options also take a single dash, as in -silent or -filter=p,q, and `--` adds standard input.
Through a link named `dlv`, --run is implied.

Examples:
  converter --run -silent -filter=colour graph.dl colouring.dl
  converter colouring.dl | grounder | solver 0";

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Source {
    Dlv,
    Raspl,
    B,
    Gringo,
    Lparse,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Target {
    Gringo,
    Dlv,
}

/// Translates answer set programs between dialects, and runs DLV programs.
#[derive(Debug, Parser)]
#[command(name = "converter", version, after_help = EXAMPLES, args_override_self = true)]
pub struct Cli {
    /// Read in order as one program; none or `-` means standard input
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,

    /// The language of the input
    #[arg(long, value_enum, value_name = "LANGUAGE", default_value = "dlv")]
    pub from: Source,

    /// The language of the output
    #[arg(long, value_enum, value_name = "LANGUAGE", default_value = "gringo")]
    pub to: Target,

    /// Define a constant of a program that is not in DLV's language
    #[arg(short = 'c', long = "const", value_name = "NAME=TERM")]
    pub constants: Vec<String>,

    /// The flags that lparse was given, such as '--true-negation -d none'
    #[arg(long, value_name = "FLAGS", allow_hyphen_values = true)]
    pub lparse_flags: Option<String>,

    /// Ground and solve a DLV program, with DLV's output and exit codes
    #[arg(long)]
    pub run: bool,

    #[arg(long, value_enum, hide = true)]
    pub generate: Option<Artifact>,

    /// Stands for `--`.
    #[arg(long, hide = true)]
    stdin: bool,

    /// Stands for `-FD`, `-FP` and the like.
    #[arg(long, hide = true)]
    front_end: Option<String>,

    #[command(flatten, next_help_heading = "DLV programs")]
    pub dlv: DlvOptions,

    #[command(flatten, next_help_heading = "With --run")]
    pub running: RunOptions,

    #[command(flatten, next_help_heading = "With --from=b")]
    pub planning: PlanOptions,
}

impl Cli {
    /// Prints help or a usage error itself, and then gives the exit code.
    pub fn from_command_line() -> Result<Self, ExitCode> {
        let arguments = dlv_style::respell(std::env::args_os());
        Self::try_parse_from(&arguments).map_err(|error| {
            let printed = error.print().or_else(|error| match error.kind() {
                std::io::ErrorKind::BrokenPipe => Ok(()),
                _ => Err(error),
            });
            if error.use_stderr() || printed.is_err() {
                refusal_code(arguments.iter().any(|argument| argument == "--run"))
            } else {
                ExitCode::SUCCESS
            }
        })
    }

    /// Whether standard input follows the files that are named.
    pub fn reads_standard_input(&self) -> bool {
        let named = self.files.iter().any(|path| path == Path::new("-"));
        self.files.is_empty() || (self.stdin && self.from == Source::Dlv && !named)
    }

    /// Refuses options that would have no effect.
    pub fn validate(&self) -> Result<(), Diagnostic> {
        if let Some(option) = self.running.first_given().filter(|_| !self.run) {
            return Err(Diagnostic::error(format!("`{option}` has no effect on a conversion")).help("add `--run`"));
        }
        if self.lparse_flags.is_some() && self.from != Source::Lparse {
            return Err(Diagnostic::error("`--lparse-flags` is for lparse programs only").help("add `--from=lparse`"));
        }
        if let Some(option) = self.planning.first_given().filter(|_| self.from != Source::B) {
            return Err(Diagnostic::error(format!("`{option}` is for action descriptions only")).help("add `--from=b`"));
        }
        if self.from != Source::Dlv {
            return match self.run.then_some("--run").or(self.dlv.first_given()) {
                Some(option) => Err(Diagnostic::error(format!("`{option}` is for DLV programs only"))
                    .help("pipe the converted program into `grounder | solver`")),
                None => Ok(()),
            };
        }
        dlv_style::refuse_front_ends(self.front_end.as_deref(), &self.files)?;
        if self.to == Target::Dlv {
            return Err(Diagnostic::error("the input is read as DLV already").help("name its language with `--from`"));
        }
        if !self.constants.is_empty() {
            return Err(Diagnostic::error("`-c` does not apply to DLV programs")
                .help("put `#const name = value.` in a file, and name that file first"));
        }
        Ok(())
    }
}
