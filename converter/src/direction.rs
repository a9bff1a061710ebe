//! Chooses the translation for `--from` and `--to`.

use crate::cli::{Cli, Source};
use crate::dlv;
use crate::failure::Failure;
use syntax::diagnostic::Diagnostic;
use syntax::source::Sources;
use syntax::span::FileId;

/// The whole output. Nothing is written before all of the input has been accepted.
pub fn convert(cli: &Cli, sources: &mut Sources, files: &[FileId]) -> Result<String, Failure> {
    match cli.from {
        Source::Dlv => dlv::to_gringo(sources, files, &cli.dlv),
        Source::Lparse if cli.to == crate::cli::Target::Gringo => crate::lparse::to_gringo(sources, files, cli),
        Source::Raspl | Source::B | Source::Gringo | Source::Lparse => {
            Err(Diagnostic::error("this direction is not supported").into())
        }
    }
}
