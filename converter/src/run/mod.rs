//! `--run`: in place of the `dlv` command.

use crate::cli::Cli;
use crate::failure::Failure;
use syntax::source::Sources;
use syntax::span::FileId;

pub fn run(cli: &Cli, sources: &Sources, files: &[FileId]) -> Result<(), Failure> {
    crate::dlv::to_gringo(sources, files, &cli.dlv).map(drop)
}
