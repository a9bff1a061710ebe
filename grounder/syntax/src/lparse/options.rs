//! lparse's flags. They come from the command line and from `#option` lines, so they are read here.

use clap::{Args, Parser};
use std::ffi::OsString;
use std::path::PathBuf;

/// What becomes of the atoms of domain predicates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DomainMode {
    None,
    #[default]
    Facts,
    Positive,
    All,
}

/// The flags that only lparse has. Giving one selects the dialect.
#[derive(Args, Clone, Debug, Default, PartialEq)]
#[group(id = "lparse-flags")]
#[command(about = None, long_about = None, next_help_heading = "Flags of lparse (each selects that dialect)")]
pub struct Flags {
    /// Domain atoms are left out (none), written as facts (facts), or also kept in bodies (positive, all)
    #[arg(short = 'd', value_name = "MODE", value_parser = domain_mode, overrides_with = "domain_mode")]
    pub domain_mode: Option<DomainMode>,
    /// The number of models that the output asks for; 0 means all
    #[arg(short = 'n', value_name = "N", overrides_with = "model_count")]
    pub model_count: Option<u64>,
    /// The weight of literals that have none [default: 1]
    #[arg(short = 'w', value_name = "N", allow_negative_numbers = true, overrides_with = "default_weight")]
    pub default_weight: Option<i64>,
    /// Treat plus, eq and the other named built-ins as ordinary symbols
    #[arg(short = 'i')]
    pub no_builtins: bool,
    /// Add the output to this earlier output, whose external atoms new facts can satisfy
    #[arg(short = 'g', value_name = "FILE")]
    pub ground_file: Option<PathBuf>,
    /// Compute partial stable models, by translation 1, 2 (default) or 3
    #[arg(short = 'r', long, value_name = "LEVEL", num_args = 0..=1, require_equals = true, default_missing_value = "2")]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=3), overrides_with = "partial")]
    pub partial: Option<u8>,
    /// Allow disjunction
    #[arg(long)]
    pub dlp: bool,
    /// The same as --dlp
    #[arg(long)]
    pub dlp_choice: bool,
    /// Allow classical negation, as in -p(X)
    #[arg(long)]
    pub true_negation: bool,
    /// Derive INCONSISTENT from p and -p, where --true-negation forbids them
    #[arg(long)]
    pub allow_inconsistent_answers: bool,
    /// Add `-a :- not a.` for every atom
    #[arg(long)]
    pub totalize_negations: bool,
    /// Read "a" as a, where the string looks like a name
    #[arg(long)]
    pub drop_quotes: bool,
    /// Do not give `not a` the declared weight of a
    #[arg(long)]
    pub separate_weight_definitions: bool,
    /// Name hidden atoms too
    #[arg(long)]
    pub all_symbols: bool,
    /// Write the symbol table to this file instead of the output
    #[arg(long, value_name = "FILE")]
    pub atom_file: Option<PathBuf>,
}

impl Flags {
    pub fn given(&self) -> bool {
        *self != Self::default()
    }

    pub(super) fn allows_negation(&self) -> bool {
        self.true_negation || self.allow_inconsistent_answers || self.totalize_negations
    }
}

fn domain_mode(word: &str) -> Result<DomainMode, &'static str> {
    match word.bytes().next() {
        Some(b'n') => Ok(DomainMode::None),
        Some(b'f') => Ok(DomainMode::Facts),
        Some(b'p') => Ok(DomainMode::Positive),
        Some(b'a') => Ok(DomainMode::All),
        _ => Err("the modes are none, facts, positive and all"),
    }
}

/// All of lparse's flags, with those that it shares with gringo.
#[derive(Parser, Clone, Debug, Default, PartialEq)]
#[command(no_binary_name = true, disable_help_flag = true, args_override_self = true)]
pub struct Options {
    /// Each reads `name=value`.
    #[arg(short = 'c')]
    pub constants: Vec<String>,
    #[arg(short = 'W')]
    pub warnings: Vec<String>,
    #[arg(short = 't')]
    pub text: bool,
    #[command(flatten)]
    pub flags: Flags,
}

impl Options {
    /// Reads flags that are separated by blanks. The error is the cause, in words.
    pub fn from_line(line: &str) -> Result<Self, String> {
        let words = normalize_arguments(line.split_whitespace().map(OsString::from))?;
        let options = Self::try_parse_from(words).map_err(|error| {
            let text = error.to_string();
            text.lines().next().unwrap_or_default().trim_start_matches("error: ").replace('\'', "`")
        })?;
        super::warnings::Warnings::from_words(&options.warnings)?;
        Ok(options)
    }

    /// Continues the command line with `later`.
    pub(super) fn extend(&mut self, later: Options) {
        self.constants.extend(later.constants);
        self.warnings.extend(later.warnings);
        self.text |= later.text;
        let (flags, later) = (&mut self.flags, later.flags);
        flags.domain_mode = later.domain_mode.or(flags.domain_mode);
        flags.model_count = later.model_count.or(flags.model_count);
        flags.default_weight = later.default_weight.or(flags.default_weight);
        flags.partial = later.partial.or(flags.partial);
        flags.no_builtins |= later.no_builtins;
        flags.dlp |= later.dlp;
        flags.dlp_choice |= later.dlp_choice;
        flags.true_negation |= later.true_negation;
        flags.allow_inconsistent_answers |= later.allow_inconsistent_answers;
        flags.totalize_negations |= later.totalize_negations;
        flags.drop_quotes |= later.drop_quotes;
        flags.separate_weight_definitions |= later.separate_weight_definitions;
        flags.all_symbols |= later.all_symbols;
    }
}

/// Why a flag of lparse is not offered, if it is such a flag.
fn refusal(flag: &str) -> Option<&'static str> {
    Some(match flag {
        "--priorities"
        | "--pareto-optimal"
        | "--inclusion-optimal"
        | "--cardinality-optimal"
        | "--interactive-priorities" => "it belongs to ordered disjunction, which needs the psmodels solver",
        "--only-facts" => "`-t` shows the domain atoms as facts",
        "--empty-choices" => "an empty choice has no effect, and is never written",
        "--normal-output" => "choices are always written as choice rules",
        "--check-tightness" => "the solver finds that out itself",
        "--debug" | "-D" => "`--profile` and `-t` show what the grounder does",
        "--strict" | "-1" => "lparse 1.1.2 itself always fails with it",
        _ => return None,
    })
}

/// Prepares a command line for clap: refuses by name the flags of lparse that are not offered, and joins `-r` to
/// the level that may follow it, which clap could not tell from a file.
pub fn normalize_arguments(arguments: impl IntoIterator<Item = OsString>) -> Result<Vec<OsString>, String> {
    let is_level = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let mut arguments = arguments.into_iter().peekable();
    let mut normal = Vec::new();
    while let Some(argument) = arguments.next() {
        let word = argument.to_str().unwrap_or_default();
        if let Some(reason) = refusal(word) {
            return Err(format!("lparse's flag `{word}` is not supported: {reason}"));
        }
        let level = match word {
            "-r" | "--partial" => arguments.next_if(|next| next.to_str().is_some_and(is_level)),
            _ => word.strip_prefix("-r").filter(|rest| is_level(rest)).map(OsString::from),
        };
        let verbatim = match word {
            "--" => usize::MAX,
            "-w" => 1,
            _ => 0,
        };
        normal.push(level.map_or(argument, |level| format!("--partial={}", level.display()).into()));
        normal.extend(arguments.by_ref().take(verbatim));
    }
    Ok(normal)
}
