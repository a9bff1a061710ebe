//! The manual page and shell completions, made from the definition of the command line.

use super::Cli;
use crate::failure::Failure;
use clap::{CommandFactory, ValueEnum};
use clap_complete::Shell;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Artifact {
    Man,
    Bash,
    Zsh,
    Fish,
}

impl Artifact {
    pub fn render(self) -> Result<Vec<u8>, Failure> {
        let mut text = Vec::new();
        let mut completions = |shell| clap_complete::generate(shell, &mut Cli::command(), "converter", &mut text);
        match self {
            Self::Bash => completions(Shell::Bash),
            Self::Zsh => completions(Shell::Zsh),
            Self::Fish => completions(Shell::Fish),
            Self::Man => clap_mangen::Man::new(Cli::command()).render(&mut text).map_err(Failure::Output)?,
        }
        Ok(text)
    }
}
