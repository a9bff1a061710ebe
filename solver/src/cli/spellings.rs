//! Keeps the command lines of clasp and smodels working where clap would read them otherwise.

use std::ffi::OsString;

use clap::{Arg, ArgAction, Args, Command};

use crate::failure::Failure;

/// clasp's flags that need a value and change only how it searches.
const TUNING_WITH_VALUE: &str = "configuration tester share trans-ext eq global-restarts distribute integrate \
    opt-usc-shrink opt-heuristic score-res score-other sign-def vsids-progress init-watches update-mode sign-def-disj \
    rand-freq rand-prob forget-on-step strengthen update-lbd contraction loops restarts reset-restarts \
    counter-restarts block-restarts shuffle deletion del-grow del-cfl del-init del-max del-glue del-on-restart";

/// Those whose value is optional or absent.
const TUNING_SWITCHES: &str = "learn-explicit sat-prepro backprop no-backprop no-gamma eq-dfs restart-on-model \
    no-restart-on-model lookahead init-moms no-init-moms sign-fix no-sign-fix berk-huang no-berk-huang vsids-acids \
    no-vsids-acids nant no-nant save-progress acyc-prop partial-check no-lookback otfs update-act reverse-arcs \
    local-restarts no-local-restarts del-estimate fast-exit out-hide-aux no-parse-ext";

/// clasp's flags that would change the result or write a file, so that to ignore them would mislead.
const UNSUPPORTED: &str = "supp-models no-ufs-check parse-maxsat pre print-portfolio compute hcc-out lemma-in \
    lemma-out lemma-out-lbd lemma-out-max lemma-out-dom lemma-out-txt";

/// smodels writes these with one dash.
const SMODELS_WORDS: [&str; 6] = ["-nolookahead", "-backjump", "-restart", "-simple", "-seed", "-internal"];

// Of smodels' search flags, only the effect on its statistics lines remains.
#[derive(Clone, Copy, Debug, Args)]
pub struct SmodelsFlags {
    #[arg(long, hide = true)]
    pub nolookahead: bool,
    #[arg(long, hide = true)]
    pub restart: bool,
    #[arg(long, hide = true)]
    backjump: bool,
    #[arg(long, hide = true)]
    simple: bool,
    #[arg(long, hide = true)]
    pub internal: bool,
}

pub fn with_tuning_flags(command: Command) -> Command {
    let flag = |name: &'static str| Arg::new(name).long(name).hide(true).action(ArgAction::Set);
    let with_value = TUNING_WITH_VALUE.split(' ').map(|name| {
        let short = match name {
            "restarts" => Some('r'),
            "deletion" => Some('d'),
            _ => None,
        };
        flag(name).short(short).allow_hyphen_values(true)
    });
    let switches = TUNING_SWITCHES.split(' ').map(|name| flag(name).num_args(0..=1).require_equals(true));
    command.args(with_value).args(switches)
}

pub fn normalize(arguments: &[OsString]) -> Result<Vec<OsString>, Failure> {
    let flags_end = arguments.iter().position(|argument| argument == "--").unwrap_or(arguments.len());
    let mut normal = arguments.to_vec();
    for argument in normal.iter_mut().take(flags_end).skip(1) {
        let Some(text) = argument.to_str() else { continue };
        let name = text.strip_prefix("--").and_then(|flag| flag.split('=').next());
        if let Some(flag) = UNSUPPORTED.split(' ').find(|&flag| Some(flag) == name) {
            return Err(Failure::UnsupportedFlag(flag));
        }
        *argument = match text.as_bytes() {
            _ if SMODELS_WORDS.contains(&text) => format!("-{text}").into(),
            _ if name == Some("help") => "--help".into(),
            // An optional value is glued on, since in `-q 1` the 1 is the number of answer sets.
            [b'-', b'q' | b'V' | b's', b'0'..=b'9', ..] => format!("{}={}", &text[..2], &text[2..]).into(),
            _ => continue,
        };
    }
    Ok(normal)
}
