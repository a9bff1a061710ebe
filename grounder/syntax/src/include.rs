//! Where `#include` looks for a file.

use std::path::{Path, PathBuf};

/// The name, taken from the folder of the including file.
pub fn beside(name: &Path, includer: Option<&Path>) -> PathBuf {
    includer.and_then(Path::parent).map_or_else(|| name.to_owned(), |folder| folder.join(name))
}

/// Looks in the working directory, beside the including file, and along `CLINGOPATH`, as clingo does.
pub fn locate(name: &Path, includer: Option<&Path>) -> Option<PathBuf> {
    let library = std::env::var_os("CLINGOPATH").unwrap_or_default();
    let in_library = std::env::split_paths(&library).map(|folder| folder.join(name));
    [name.to_owned(), beside(name, includer)].into_iter().chain(in_library).find(|path| path.exists())
}
