//! Writes results in DLV's form and spelling.

use super::answers::{atoms, is_helper};
use super::cost::Cost;
use crate::dlv::spelling::push_dlv;
use crate::dlv::{Dialect, Query};
use std::io::{self, BufWriter, Stdout, Write};

const BANNER: &str = concat!("DLV [build Stablepipe converter ", env!("CARGO_PKG_VERSION"), "]\n");
const WRITE_BUFFER_BYTES: usize = 1 << 16;

pub struct Report {
    out: BufWriter<Stdout>,
    dialect: Dialect,
    silent: bool,
    has_printed_a_model: bool,
}

impl Report {
    pub fn new(dialect: Dialect, silent: bool) -> Self {
        Self {
            out: BufWriter::with_capacity(WRITE_BUFFER_BYTES, io::stdout()),
            dialect,
            silent,
            has_printed_a_model: false,
        }
    }

    pub fn begin(&mut self, query: Option<&Query>) -> io::Result<()> {
        if !self.silent {
            self.line(BANNER)?;
        }
        for pair in query.iter().flat_map(|query| query.echoes.windows(2)) {
            self.line(&format!("Query {} replaces {}.", pair[1], pair[0]))?;
        }
        self.flush()
    }

    pub fn line(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out, "{text}")
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    /// Atoms or terms that gringo has printed, with `, ` between them.
    pub fn list<'a>(&self, members: impl IntoIterator<Item = &'a str>) -> String {
        let mut text = String::new();
        for member in members {
            text.push_str(if text.is_empty() { "" } else { ", " });
            push_dlv(member, self.dialect, &mut text);
        }
        text
    }

    /// The user's atoms of an answer set, after a label.
    pub fn model(&mut self, label: &str, answer: &str, cost: Option<&Cost>) -> io::Result<()> {
        let gap = if std::mem::replace(&mut self.has_printed_a_model, true) && !self.silent { "\n" } else { "" };
        let atoms = self.list(atoms(answer).filter(|atom| !is_helper(atom)));
        writeln!(self.out, "{gap}{label}{{{atoms}}}")?;
        cost.map_or(Ok(()), |cost| writeln!(self.out, "{cost}"))
    }
}
