//! The converter refuses a program with messages that render, or writes text that the grounder's parser reads.

use crate::cli::Cli;
use crate::failure::Failure;
use clap::Parser;
use std::sync::OnceLock;

/// `flags` name the language, and are the same in every call.
pub fn check(flags: &[&str], input: &[u8]) {
    static CLI: OnceLock<Cli> = OnceLock::new();
    let cli = CLI.get_or_init(|| Cli::parse_from(["converter"].iter().chain(flags)));
    crate::with_source(input, |sources, file| match crate::direction::convert(cli, sources, &[file]) {
        Ok(text) => drop(crate::parsing::parse(&text)),
        Err(Failure::Input(errors) | Failure::Unstratified(errors)) => {
            assert!(!errors.is_empty() && errors.iter().all(|error| !error.render(sources, true).is_empty()));
        }
        Err(_) => panic!("a fault in the input was reported as something else"),
    });
}
