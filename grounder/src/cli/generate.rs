//! The manual page and the shell completions, made from the definition of the flags.

use super::Arguments;
use clap::{CommandFactory, ValueEnum};
use clap_complete::Shell;

#[derive(Clone, Copy, ValueEnum)]
pub enum Document {
    Man,
    Bash,
    Zsh,
    Fish,
}

impl Document {
    pub fn text(self) -> std::io::Result<Vec<u8>> {
        let mut text = Vec::new();
        let mut complete = |shell| clap_complete::generate(shell, &mut Arguments::command(), "grounder", &mut text);
        match self {
            Self::Bash => complete(Shell::Bash),
            Self::Zsh => complete(Shell::Zsh),
            Self::Fish => complete(Shell::Fish),
            Self::Man => clap_mangen::Man::new(Arguments::command()).render(&mut text)?,
        }
        Ok(text)
    }
}
