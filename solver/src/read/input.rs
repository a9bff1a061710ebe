//! Turns a file or a pipe into chunks of whole lines, with any byte-order mark gone and UTF-16 decoded.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use memmap2::{Mmap, UncheckedAdvice};

use super::Problem;

/// Small enough to stay in the cache between the kernel's copy and the parser.
const CHUNK_BYTES: usize = 1 << 18;

/// Enough to recognize a byte-order mark or a compressed file.
const HEAD_BYTES: usize = 4;

/// Whole lines. The last byte is always a line feed.
#[derive(Clone, Copy)]
pub struct Chunk<'a> {
    pub bytes: &'a [u8],
    /// The input ends here, and that line feed was not part of it.
    pub unterminated: bool,
}

pub struct Input {
    /// The part of a regular file that is read in place.
    map: Option<Mmap>,
    map_position: usize,
    /// What follows the map, if anything does.
    stream: Box<dyn Read>,
    /// `buffer[start..end]` has been read from the stream but not yet handed out.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
}

impl Input {
    pub fn open(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path else {
            widen_stdin_pipe();
            return Self::stream(Box::new(io::stdin()));
        };
        let file = File::open(path)?;
        if file.metadata()?.is_file() {
            // SAFETY: the map is only read, through checked slices. As with any tool that maps its input, the file
            // must not be rewritten meanwhile.
            if let Ok(map) = unsafe { Mmap::map(&file) }
                && map.first().is_some_and(u8::is_ascii_alphanumeric)
                && !map.iter().take(HEAD_BYTES).any(|&byte| byte == 0)
            {
                return Ok(Self { map: Some(map), ..Self::new(Box::new(io::empty())) });
            }
        }
        Self::stream(Box::new(file))
    }

    pub fn stream(stream: Box<dyn Read>) -> io::Result<Self> {
        let mut input = Self::new(stream);
        while input.end < HEAD_BYTES && input.fill()? {}
        match encoding(&input.buffer[..input.end]) {
            Some(encoding) if encoding == UTF_8 => input.start = "\u{feff}".len(),
            Some(encoding) => {
                while input.fill()? {}
                input.buffer = encoding.decode(&input.buffer[..input.end]).0.into_owned().into_bytes();
                input.end = input.buffer.len();
            }
            None => {}
        }
        Ok(input)
    }

    fn new(stream: Box<dyn Read>) -> Self {
        Self { map: None, map_position: 0, stream, buffer: Vec::new(), start: 0, end: 0 }
    }

    /// Why this is no text, judging by its start. Such input may never have a line end to wait for.
    pub fn unreadable(&self) -> Option<Problem> {
        let head = &self.buffer[self.start..self.end];
        let compressors: [(&[u8], _); 3] =
            [(b"\x1f\x8b", "zcat"), (b"\xfd7zX", "xzcat"), (b"\x28\xb5\x2f\xfd", "zstdcat")];
        match compressors.iter().find(|(magic, _)| head.starts_with(magic)) {
            Some(&(_, tool)) => Some(Problem::Compressed(tool)),
            None => head.iter().take(HEAD_BYTES).any(|&byte| byte == 0).then_some(Problem::Binary),
        }
    }

    pub fn next_chunk(&mut self) -> io::Result<Option<Chunk<'_>>> {
        if let Some(range) = self.advance_in_map() {
            return Ok(self.map.as_ref().map(|map| Chunk { bytes: &map[range], unterminated: false }));
        }
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        let mut searched = 0;
        loop {
            if let Some(last) = memchr::memrchr(b'\n', &self.buffer[searched..self.end]) {
                self.start = searched + last + 1;
                return Ok(Some(Chunk { bytes: &self.buffer[..self.start], unterminated: false }));
            }
            searched = self.end;
            if !self.fill()? {
                break;
            }
        }
        if self.end == 0 {
            return Ok(None);
        }
        self.buffer.truncate(self.end);
        let unterminated = self.buffer.last() != Some(&b'\r');
        self.buffer.push(b'\n');
        self.end = 0;
        Ok(Some(Chunk { bytes: &self.buffer, unterminated }))
    }

    /// The next lines of the map. Once there are none, what is left of it moves to the buffer.
    fn advance_in_map(&mut self) -> Option<std::ops::Range<usize>> {
        let map = self.map.as_ref()?;
        let start = self.map_position;
        // SAFETY: no chunk is borrowed now, and a page of a read-only file map that is dropped reads the same again.
        // Without this, the whole file would count as resident memory. Failure costs only that.
        let _ = unsafe { map.unchecked_advise_range(UncheckedAdvice::DontNeed, 0, start) };
        let middle = map.len().min(start + CHUNK_BYTES);
        let last = memchr::memchr(b'\n', &map[middle..])
            .map(|offset| middle + offset)
            .or_else(|| memchr::memrchr(b'\n', &map[start..middle]).map(|offset| start + offset));
        if let Some(last) = last {
            self.map_position = last + 1;
            return Some(start..last + 1);
        }
        self.buffer = map[start..].to_vec();
        self.end = self.buffer.len();
        self.map = None;
        None
    }

    /// Reads once, so that a slow writer's lines are parsed as they come. False at the end of the stream.
    fn fill(&mut self) -> io::Result<bool> {
        if self.end == self.buffer.len() {
            self.buffer.resize(self.end + CHUNK_BYTES, 0);
        }
        loop {
            match self.stream.read(&mut self.buffer[self.end..]) {
                Ok(0) => {
                    // A terminal would wait for a second end of input.
                    self.stream = Box::new(io::empty());
                    return Ok(false);
                }
                Ok(count) => {
                    self.end += count;
                    return Ok(true);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
    }
}

/// Both formats start with ASCII, so UTF-16 shows by its zero bytes even without a mark.
fn encoding(head: &[u8]) -> Option<&'static Encoding> {
    match head {
        [1..=127, 0, 1..=127, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, 0, 1..=127, ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(head).map(|(encoding, _)| encoding),
    }
}

/// Lets the grounder run further ahead, with fewer switches between the two processes.
fn widen_stdin_pipe() {
    #[cfg(target_os = "linux")]
    // SAFETY: the call takes no pointer, and merely fails if standard input is no pipe.
    unsafe {
        libc::fcntl(libc::STDIN_FILENO, libc::F_SETPIPE_SZ, 1 << 20);
    }
}
