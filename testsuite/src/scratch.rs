//! A temporary folder for the files of one test, removed when it is dropped.

use std::fs;
use std::path::{Path, PathBuf};

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().expect("a temporary folder can be made"))
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// Writes a file, with any folders that its name calls for, and returns its full path.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().expect("a file has a folder")).expect("the folder can be made");
        fs::write(&path, contents).expect("the file can be written");
        path
    }

    /// Makes `name` a symbolic link to one of our binaries, and returns its full path.
    pub fn link(&self, name: &str, binary: &str) -> PathBuf {
        let path = self.path().join(name);
        std::os::unix::fs::symlink(crate::binary(binary), &path).expect("the link can be made");
        path
    }
}

impl Default for Scratch {
    fn default() -> Self {
        Self::new()
    }
}
