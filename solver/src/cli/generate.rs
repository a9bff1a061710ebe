//! The man page and the shell completions, made from the definition of the command line.

use std::io;

use clap::{CommandFactory, ValueEnum};
use clap_complete::Shell;

use super::Cli;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Generate {
    Man,
    Bash,
    Zsh,
    Fish,
}

impl Generate {
    pub fn text(self) -> io::Result<Vec<u8>> {
        let mut text = Vec::new();
        let mut complete = |shell| clap_complete::generate(shell, &mut Cli::command(), "solver", &mut text);
        match self {
            Self::Bash => complete(Shell::Bash),
            Self::Zsh => complete(Shell::Zsh),
            Self::Fish => complete(Shell::Fish),
            Self::Man => clap_mangen::Man::new(Cli::command()).render(&mut text)?,
        }
        Ok(text)
    }
}
