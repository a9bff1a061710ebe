//! The kinds of output that only lparse has: `-t`, `-g` and `--atom-file`.
//!
//! Each is made from the finished numeric output, so the engine knows nothing of them.

use super::numeric::GroundProgram;
use super::text;
use crate::cli::Arguments;
use crate::crew::lock;
use crate::output::Format;
use rustc_hash::FxHashSet;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use syntax::diagnostic::Diagnostic;
use syntax::lparse::Translation;
use syntax::source::Sources;

/// The default leaves the engine's output as it is.
pub struct Delivery {
    pub models: u64,
    /// Whether lparse's `-W none` is in force, perhaps by `#option`.
    pub silent: bool,
    /// For `-t`, the hidden predicates.
    text: Option<FxHashSet<(String, usize)>>,
    earlier: Option<GroundProgram>,
    atom_file: Option<PathBuf>,
}

impl Default for Delivery {
    fn default() -> Self {
        Self { models: 1, silent: false, text: None, earlier: None, atom_file: None }
    }
}

impl Delivery {
    pub fn new(translation: Translation, arguments: &Arguments) -> Result<Self, Diagnostic> {
        let Translation { options, hidden, model_count, silent, .. } = translation;
        let delivery = Self {
            models: model_count,
            silent,
            text: options.text.then_some(hidden),
            earlier: options.flags.ground_file.as_deref().map(read_earlier).transpose()?,
            atom_file: options.flags.atom_file,
        };
        let has_other_format = arguments.format() != Format::Smodels && !arguments.text;
        if delivery.rewrites() && (has_other_format || arguments.explain) {
            return Err(Diagnostic::error(
                "lparse's `-t`, `-g` and `--atom-file` cannot be used with `--output` or `--explain`",
            ));
        }
        Ok(delivery)
    }

    /// Whether the engine must write the smodels format into a [`Capture`], for [`Delivery::write`].
    pub fn rewrites(&self) -> bool {
        self.text.is_some() || self.earlier.is_some() || self.atom_file.is_some()
    }

    pub fn write(self, capture: &Capture, out: impl Write) -> io::Result<()> {
        let mut program = GroundProgram::from_engine(&capture.take());
        if let Some(earlier) = self.earlier {
            program = earlier.continued_by(program)?;
        }
        if let Some(path) = &self.atom_file {
            program.drop_count_entry();
            let mut table = Vec::new();
            program.write_names(&mut table)?;
            std::fs::write(path, table)
                .map_err(|cause| io::Error::new(cause.kind(), format!("`{}`: {cause}", path.display())))?;
        }
        let mut out = BufWriter::with_capacity(1 << 16, out);
        match &self.text {
            Some(hidden) => text::write(&program, hidden, &mut out)?,
            None => program.write(self.atom_file.is_none(), &mut out)?,
        }
        out.flush()
    }
}

fn read_earlier(path: &Path) -> Result<GroundProgram, Diagnostic> {
    let mut sources = Sources::new();
    let file = sources.open(path)?;
    GroundProgram::parse(sources.text(file)).map_err(|fault| {
        Diagnostic::error(format!(
            "line {} of `{}` does not fit the numeric format: expected {}",
            fault.line,
            path.display(),
            fault.expected
        ))
        .help("`-g` takes the complete output of an earlier run without `-t`")
    })
}

/// A destination for the engine that keeps what is written.
#[derive(Clone, Default)]
pub struct Capture(Arc<Mutex<Vec<u8>>>);

impl Capture {
    pub fn take(&self) -> Vec<u8> {
        std::mem::take(&mut lock(&self.0))
    }
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        lock(&self.0).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
