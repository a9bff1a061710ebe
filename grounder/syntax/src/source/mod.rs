//! The files of one run, as decoded text: valid UTF-8, with `\n` line ends and no byte-order mark.
//! Every [`Span`] counts bytes of that text.

mod decode;
mod origin;
mod read;

pub use origin::origin_comment;

use crate::diagnostic::Diagnostic;
use crate::span::{FileId, Span};
use read::Text;
use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// The largest text whose offsets fit a [`Span`].
pub const MAX_FILE_BYTES: usize = u32::MAX as usize - 1;

/// The table of files. A clone shares the texts, so it is cheap to hand one to another thread.
#[derive(Clone, Default)]
pub struct Sources {
    files: Vec<Arc<SourceFile>>,
}

pub struct SourceFile {
    name: String,
    path: Option<PathBuf>,
    text: Text,
    /// Built by the first message that needs it, so a clean run never pays for it.
    line_starts: OnceLock<Vec<u32>>,
}

/// A place as people count: lines and characters from 1. Displays as `file:line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location<'a> {
    pub file: &'a str,
    pub line: usize,
    pub column: usize,
}

impl fmt::Display for Location<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}:{}", self.file, self.line, self.column)
    }
}

/// The line on which a span starts, and the bytes of that line which the span covers.
pub(crate) struct Excerpt<'a> {
    pub location: Location<'a>,
    pub line: &'a str,
    pub marked: Range<usize>,
}

impl Sources {
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a file, pipe or device. The path `-` stands for standard input.
    pub fn open(&mut self, path: &Path) -> Result<FileId, Diagnostic> {
        if path == Path::new("-") {
            let text = read::standard_input().map_err(|fault| fault.describe("standard input"))?;
            return Ok(self.push("<stdin>".into(), None, text));
        }
        let name = path.display().to_string();
        let text = read::path(path).map_err(|fault| fault.describe(&format!("`{name}`")))?;
        Ok(self.push(name, Some(path.to_owned()), text))
    }

    /// Adds text that comes from no file, such as a command-line argument, exactly as it is.
    pub fn add(&mut self, name: impl Into<String>, text: impl Into<String>) -> FileId {
        self.push(name.into(), None, Text::owned(text.into()))
    }

    /// Adds bytes that are decoded like the contents of a file.
    pub fn add_bytes(&mut self, name: &str, bytes: Vec<u8>) -> Result<FileId, Diagnostic> {
        let text = read::bytes(bytes).map_err(|fault| fault.describe(&format!("`{name}`")))?;
        Ok(self.push(name.into(), None, text))
    }

    fn push(&mut self, name: String, path: Option<PathBuf>, text: Text) -> FileId {
        self.files.push(Arc::new(SourceFile { name, path, text, line_starts: OnceLock::new() }));
        FileId(self.files.len() as u32 - 1)
    }

    /// Clone the handle to keep reading one file while others are added.
    pub fn file(&self, file: FileId) -> &Arc<SourceFile> {
        &self.files[file.0 as usize]
    }

    pub fn text(&self, file: FileId) -> &str {
        self.file(file).text()
    }

    pub fn name(&self, file: FileId) -> &str {
        self.file(file).name()
    }

    /// The text that a span covers.
    pub fn snippet(&self, span: Span) -> &str {
        self.text(span.file).get(span.range()).unwrap_or_default()
    }

    /// Where a span starts. In converted text, that is a place in the file that was converted.
    pub fn location(&self, span: Span) -> Location<'_> {
        self.excerpt(span).location
    }

    pub(crate) fn excerpt(&self, span: Span) -> Excerpt<'_> {
        let file = self.file(span.file);
        let text = file.text();
        let start = text.floor_char_boundary(span.start as usize);
        let starts = file.line_starts();
        let number = starts.partition_point(|&line_start| line_start as usize <= start);
        let line_start = starts[number - 1] as usize;
        let line_end = starts.get(number).map_or(text.len(), |&next| next as usize - 1);
        let end = text.ceil_char_boundary(span.end as usize).clamp(start, line_end);
        let line = &text[line_start..line_end];
        let marked = start - line_start..end - line_start;
        origin::excerpt(&text[..line_start], line, marked.clone()).unwrap_or_else(|| {
            let column = line[..marked.start].chars().count() + 1;
            Excerpt { location: Location { file: &file.name, line: number, column }, line, marked }
        })
    }
}

impl SourceFile {
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Absent for standard input and for text that comes from no file.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub fn text(&self) -> &str {
        self.text.as_str()
    }

    fn line_starts(&self) -> &[u32] {
        if let Some(starts) = self.line_starts.get() {
            return starts;
        }
        // Built outside the lock: an allocation that hits the memory limit reports a line, and would wait for itself.
        let after_breaks = memchr::memchr_iter(b'\n', self.text().as_bytes()).map(|at| at as u32 + 1);
        let starts = std::iter::once(0).chain(after_breaks).collect();
        self.line_starts.get_or_init(|| starts)
    }
}
