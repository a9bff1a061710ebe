//! Gets a file's bytes into memory: mapped where the system allows it, and read otherwise.

use super::MAX_FILE_BYTES;
use super::decode::{Undecodable, decode};
use crate::diagnostic::Diagnostic;
use memmap2::Mmap;
use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::ops::Range;
use std::os::fd::AsFd;
use std::path::Path;

/// Invariant: `bytes[range]` is valid UTF-8.
pub(super) struct Text {
    bytes: Bytes,
    range: Range<usize>,
}

enum Bytes {
    Mapped(Mmap),
    Owned(Vec<u8>),
}

impl Bytes {
    fn as_slice(&self) -> &[u8] {
        match self {
            Self::Mapped(map) => map,
            Self::Owned(bytes) => bytes,
        }
    }
}

impl Text {
    pub fn owned(text: String) -> Self {
        Self { range: 0..text.len(), bytes: Bytes::Owned(text.into_bytes()) }
    }

    fn decoded(bytes: Bytes) -> Result<Self, ReadFault> {
        let raw = bytes.as_slice();
        if raw.len() > MAX_FILE_BYTES {
            return Err(ReadFault::TooLarge);
        }
        match decode(raw).map_err(ReadFault::Undecodable)? {
            Cow::Owned(text) if text.len() > MAX_FILE_BYTES => Err(ReadFault::TooLarge),
            Cow::Owned(text) => Ok(Self::owned(text)),
            Cow::Borrowed(text) => {
                let start = text.as_ptr().addr() - raw.as_ptr().addr();
                Ok(Self { range: start..start + text.len(), bytes })
            }
        }
    }

    pub fn as_str(&self) -> &str {
        // SAFETY: both constructors take the range from a `str` over these very bytes.
        unsafe { std::str::from_utf8_unchecked(&self.bytes.as_slice()[self.range.clone()]) }
    }
}

pub(super) enum ReadFault {
    System(io::Error),
    TooLarge,
    Undecodable(Undecodable),
}

impl ReadFault {
    pub fn describe(self, input: &str) -> Diagnostic {
        let refuse = |cause: &str| Diagnostic::error(format!("cannot read {input}: {cause}"));
        match self {
            Self::System(error) => match error.kind() {
                io::ErrorKind::NotFound => refuse("there is no such file"),
                io::ErrorKind::IsADirectory => refuse("it is a directory"),
                io::ErrorKind::PermissionDenied => refuse("permission denied"),
                _ => refuse(&error.to_string()),
            },
            Self::TooLarge => refuse("it is larger than 4 GiB, the limit for one file")
                .help("split it between statements and name all the parts on the command line"),
            Self::Undecodable(Undecodable::Damaged(encoding)) => {
                refuse(&format!("it starts as {encoding} text, but is damaged or cut off"))
                    .help("save it again as UTF-8")
            }
            Self::Undecodable(Undecodable::Compressed(tool)) => {
                refuse("it is compressed").help(format!("unpack it first, or pipe it through `{tool}`"))
            }
        }
    }
}

pub(super) fn path(path: &Path) -> Result<Text, ReadFault> {
    file(File::open(path).map_err(ReadFault::System)?)
}

pub(super) fn standard_input() -> Result<Text, ReadFault> {
    file(io::stdin().as_fd().try_clone_to_owned().map_err(ReadFault::System)?.into())
}

pub(super) fn bytes(bytes: Vec<u8>) -> Result<Text, ReadFault> {
    Text::decoded(Bytes::Owned(bytes))
}

fn file(mut file: File) -> Result<Text, ReadFault> {
    if let Some(map) = map(&mut file) {
        return Text::decoded(Bytes::Mapped(map));
    }
    let mut contents = Vec::new();
    file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut contents).map_err(ReadFault::System)?;
    bytes(contents)
}

/// Maps a regular file of which nothing has been read yet, and leaves it at its end, as reading would.
fn map(file: &mut File) -> Option<Mmap> {
    let metadata = file.metadata().ok()?;
    if !metadata.is_file() || metadata.len() == 0 || file.stream_position().ok()? != 0 {
        return None;
    }
    // SAFETY: the map is read-only. Like every tool that maps its input, we rely on nobody rewriting it mid-run.
    let map = unsafe { Mmap::map(&*file) }.ok()?;
    file.seek(io::SeekFrom::End(0)).ok()?;
    Some(map)
}
