//! The man page and the shell completions, made from the definition of the command line.

use std::io;

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, CommandFactory, ValueEnum, ValueHint};
use clap_complete::Shell;

use super::Cli;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Generate {
    Man,
    Bash,
    Zsh,
    Fish,
}

/// The usual values of flags whose parsers also take clasp's many other spellings, and so cannot list them.
const USUAL_VALUES: [(&str, &[&str]); 6] = [
    ("enum-mode", &["auto", "brave", "cautious", "domRec"]),
    ("opt-mode", &["opt", "optN", "enum", "ignore"]),
    ("opt-strategy", &["bb", "usc"]),
    ("heuristic", &["Domain"]),
    ("outf", &["0", "1", "2", "3"]),
    ("format", &["clasp", "smodels"]),
];

impl Generate {
    pub fn text(self) -> io::Result<Vec<u8>> {
        let mut text = Vec::new();
        let mut complete =
            |shell| clap_complete::generate(shell, &mut Cli::command().mut_args(for_shells), "solver", &mut text);
        match self {
            Self::Bash => complete(Shell::Bash),
            Self::Zsh => complete(Shell::Zsh),
            Self::Fish => complete(Shell::Fish),
            Self::Man => clap_mangen::Man::new(Cli::command()).render(&mut text)?,
        }
        Ok(text)
    }
}

fn for_shells(flag: Arg) -> Arg {
    if flag.is_require_equals_set() {
        // The shells would take the file in `-q FILE` for this optional value.
        let bare =
            flag.require_equals(false).num_args(0).value_name(None).hide_default_value(false).default_value(None);
        bare.default_missing_value(None).value_parser(clap::value_parser!(bool)).action(ArgAction::SetTrue)
    } else if let Some((_, values)) = USUAL_VALUES.iter().find(|entry| flag.get_long() == Some(entry.0)) {
        flag.value_parser(PossibleValuesParser::new(*values)).default_value(None)
    } else if flag.get_action().takes_values() && flag.get_value_hint() == ValueHint::Unknown {
        // Without a hint, they offer files.
        flag.value_hint(ValueHint::Other)
    } else {
        flag
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_offered_value_is_accepted() {
        for (flag, values) in USUAL_VALUES {
            for value in values {
                Cli::command().try_get_matches_from(["solver", &format!("--{flag}={value}")]).unwrap();
            }
        }
    }
}
