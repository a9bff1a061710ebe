//! Reads a ground program in the smodels format or in aspif, told apart by its first line.
//!
//! Text arrives in chunks of whole lines and is parsed at once, so a pipe is read while the grounder still writes and
//! the text is never held whole. Memory grows with what was read, never with a number in the input.

mod aspif;
mod atoms;
mod builder;
mod clasp_names;
mod cursor;
mod error;
mod extension;
mod input;
mod smodels;
#[cfg(test)]
mod tests;

use std::path::Path;

pub use error::{Problem, ReadError};
pub use extension::{InstanceKind, MODIFIERS, PREFIX as EXTENSION_PREFIX, Provenance};

use crate::program::Program;
use builder::Builder;
use cursor::Cursor;
use input::Input;

#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions {
    /// Keep what messages need to speak of atoms and rules as the user knows them.
    pub provenance: bool,
    /// Read `_edge(..)` and `_heuristic(..)` in a symbol table as statements.
    pub clasp_names: bool,
}

/// A program, and what its file says beside it.
#[derive(Debug, Default)]
pub struct Ground {
    pub program: Program,
    /// The number of answer sets that a smodels file asks for.
    pub count: Option<u64>,
    /// No line end follows `count`, so it may have lost digits.
    pub count_may_be_cut: bool,
    /// The symbol table has `_edge` names, which were taken as plain atoms.
    pub unread_edges: bool,
    pub provenance: Provenance,
}

type Result<T> = std::result::Result<T, Box<ReadError>>;

/// Reads the file, or standard input if there is none.
pub fn read(path: Option<&Path>, options: ReadOptions) -> Result<Ground> {
    read_input(Input::open(path).map_err(ReadError::io)?, options)
}

/// Reads a program from a test's text.
#[cfg(test)]
pub fn read_bytes(bytes: &[u8]) -> Result<Ground> {
    let input = Input::stream(Box::new(std::io::Cursor::new(bytes.to_vec()))).map_err(ReadError::io)?;
    read_input(input, ReadOptions { provenance: true, clasp_names: true })
}

enum Reader {
    Undecided,
    Smodels(Box<smodels::Reader>),
    Aspif(aspif::Reader),
}

fn read_input(mut input: Input, options: ReadOptions) -> Result<Ground> {
    if let Some(problem) = input.unreadable() {
        return Err(ReadError::whole(problem));
    }
    let mut builder = Builder::new(options);
    let mut reader = Reader::Undecided;
    let mut line = 1;
    while let Some(chunk) = input.next_chunk().map_err(ReadError::io)? {
        let mut cursor = Cursor::new(chunk, line);
        if matches!(reader, Reader::Undecided) && cursor.find_statement() {
            reader = detect(&mut cursor)?;
        }
        match &mut reader {
            Reader::Undecided => {}
            Reader::Smodels(reader) => reader.read(&mut cursor, &mut builder)?,
            Reader::Aspif(reader) => reader.read(&mut cursor, &mut builder)?,
        }
        line = cursor.line();
    }
    let last_line = line - 1;
    match reader {
        Reader::Undecided => Err(ReadError::at_line(1, Problem::Empty)),
        Reader::Smodels(reader) => reader.finish(builder, last_line),
        Reader::Aspif(reader) => reader.finish(builder, last_line),
    }
}

fn detect(cursor: &mut Cursor<'_>) -> Result<Reader> {
    let line = cursor.peek_line();
    if line.starts_with(b"p cnf") || line.starts_with(b"p wcnf") || line.starts_with(b"* #variable") {
        return Err(cursor.line_error(Problem::OtherFormat));
    }
    // Program text can start with a number too: `1 { a; b } 1.`
    if line.iter().any(|byte| b".:{[(%#".contains(byte)) {
        return Err(cursor.line_error(Problem::ProgramText));
    }
    if cursor.eat_word(b"asp") {
        return aspif::Reader::after_magic(cursor).map(Reader::Aspif);
    }
    if line[0].is_ascii_digit() {
        return Ok(Reader::Smodels(Box::default()));
    }
    Err(cursor.line_error(Problem::ProgramText))
}
