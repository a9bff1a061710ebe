//! Where the repository and the binaries under test are.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{LazyLock, Mutex};

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the test suite lies inside the repository")
}

/// `$STABLEPIPE_BIN`, or else the profile folder (such as `target/release`) of the running program.
pub fn binary_folder() -> &'static Path {
    static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| match std::env::var_os("STABLEPIPE_BIN") {
        Some(folder) => root().join(folder),
        None => {
            let program = std::env::current_exe().expect("the running program has a path");
            program.ancestors().skip(1).find(|folder| !folder.ends_with("deps")).expect("it has a folder").to_owned()
        }
    });
    &FOLDER
}

/// The path of one of our binaries. `cargo test` builds no binary of another package, so a missing one is built here.
pub fn binary(name: &str) -> PathBuf {
    static BUILDING: Mutex<()> = Mutex::new(());
    let _alone = BUILDING.lock();
    let path = binary_folder().join(name);
    if !path.exists() {
        let profile = if binary_folder().ends_with("release") { "release" } else { "dev" };
        let mut cargo = Command::new(env!("CARGO"));
        let built = cargo.args(["build", "--quiet", "--profile", profile, "-p", name]).current_dir(root()).status();
        assert!(path.exists(), "{} is missing, and building it gave {built:?}", path.display());
    }
    path
}
