//! The command lines of the grounder and the solver: our own binaries, or those that the user names.

use anyhow::Context;
use std::ffi::OsString;

pub const GROUNDER: &str = "grounder";

/// The command line of one stage.
pub struct Tool {
    pub role: &'static str,
    /// The program, and then its arguments.
    pub words: Vec<OsString>,
}

impl Tool {
    /// Without a command, our own binary: the one beside the converter, or else the one on `PATH`.
    fn new(role: &'static str, command: Option<&str>) -> anyhow::Result<Self> {
        let words = match command {
            Some(command) => {
                let words = shlex::split(command).filter(|words| !words.is_empty());
                let words = words.with_context(|| format!("`--{role}` needs a command, with its quotes in pairs"))?;
                words.into_iter().map(OsString::from).collect()
            }
            None => {
                let beside =
                    std::env::current_exe().and_then(std::fs::canonicalize).map(|own| own.with_file_name(role));
                vec![beside.ok().filter(|path| path.is_file()).map_or(role.into(), OsString::from)]
            }
        };
        Ok(Self { role, words })
    }

    /// Its warnings are turned off, because what they are about is well defined in DLV.
    pub fn grounder(command: Option<&str>, needs_smodels: bool) -> anyhow::Result<Self> {
        let mut tool = Self::new(GROUNDER, command)?;
        tool.words.extend(["-W", "none"].map(OsString::from));
        let sets_output =
            |word: &OsString| word.to_str().is_some_and(|word| word.starts_with("--output") || word == "-o");
        if command.is_none() {
            tool.words.push("--lang=gringo".into());
        } else if needs_smodels && !tool.words.iter().any(sets_output) {
            tool.words.push("--output=smodels".into());
        }
        Ok(tool)
    }

    pub fn solver(command: Option<&str>, options: Vec<String>) -> anyhow::Result<Self> {
        let mut tool = Self::new("solver", command)?;
        tool.words.extend(options.into_iter().map(OsString::from));
        Ok(tool)
    }
}
