//! lparse to gringo. The translation is the one that the grounder uses.

use crate::cli::{Cli, Target};
use crate::failure::Failure;
use syntax::diagnostic::Diagnostic;
use syntax::lparse::{Layout, Options};
use syntax::source::Sources;
use syntax::span::FileId;

pub fn to_gringo(sources: &Sources, files: &[FileId], cli: &Cli) -> Result<String, Failure> {
    let mut options = Options::from_line(cli.lparse_flags.as_deref().unwrap_or_default())
        .map_err(|cause| Diagnostic::error(format!("`--lparse-flags` cannot be used: {cause}")))?;
    if options.flags.ground_file.is_some() || options.flags.atom_file.is_some() {
        return Err(
            Diagnostic::error("`-g` and `--atom-file` concern a ground program, and cannot be converted").into()
        );
    }
    options.constants.splice(..0, cli.constants.iter().cloned());
    let layout = if cli.to == Target::Gringo { Layout::LikeSource } else { Layout::WithOrigins };
    let (text, warnings) =
        syntax::lparse::to_gringo(sources, files, &options, layout).map_err(|refusal| refusal.diagnostics)?;
    warnings.iter().for_each(|warning| warning.emit(sources));
    Ok(text)
}
