//! What changes when the grounder is started through a link named `lparse`.

use crate::exit::Exit;
use std::ffi::OsString;
use std::path::Path;
use syntax::diagnostic::Diagnostic;

/// What lparse exits with for every fault that we refuse too.
const LPARSE_REFUSAL: u8 = 2;

pub fn is_linked() -> bool {
    std::env::args_os()
        .next()
        .is_some_and(|program| Path::new(&program).file_stem().is_some_and(|name| name == "lparse"))
}

/// The arguments, ready for clap. The error says which flag of lparse is not supported.
pub fn command_line() -> Result<Vec<OsString>, Diagnostic> {
    let arguments = syntax::lparse::normalize_arguments(std::env::args_os()).map_err(Diagnostic::error)?;
    if is_linked() && arguments.iter().any(|argument| argument == "--dependency-graph") {
        return Err(Diagnostic::error("lparse's flag `--dependency-graph` is not supported")
            .help("`grounder --lang=lparse --dependency-graph` draws the graph"));
    }
    Ok(arguments)
}

/// Scripts look for lparse's own first line.
pub fn version() -> String {
    let prefix = if is_linked() { "lparse version 1.1.2\nstand-in: Stablepipe " } else { "" };
    format!("{prefix}grounder {}\n", env!("CARGO_PKG_VERSION"))
}

pub fn exit_code(exit: Exit) -> u8 {
    if exit == Exit::BadInput && is_linked() { LPARSE_REFUSAL } else { exit as u8 }
}
