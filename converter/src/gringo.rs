//! Reads gringo programs, with the files that they include.

use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};
use syntax::ast::{Statement, StatementKind};
use syntax::diagnostic::Diagnostic;
use syntax::source::Sources;
use syntax::span::FileId;

struct Loader<'a> {
    sources: &'a mut Sources,
    /// A file counts once, however often it is named.
    seen: FxHashSet<PathBuf>,
    statements: Vec<Statement>,
    errors: Vec<Diagnostic>,
}

/// The statements of the `base` part, and those of the other parts that apply to all. A grounder runs no others.
pub fn read(sources: &mut Sources, files: &[FileId]) -> Result<Vec<Statement>, Vec<Diagnostic>> {
    let mut loader = Loader { sources, seen: FxHashSet::default(), statements: Vec::new(), errors: Vec::new() };
    files.iter().for_each(|&file| loader.load(file, true));
    if loader.errors.is_empty() { Ok(loader.statements) } else { Err(loader.errors) }
}

impl Loader<'_> {
    fn load(&mut self, file: FileId, mut is_base: bool) {
        let path = self.sources.file(file).path().map(Path::to_owned);
        if path.as_ref().and_then(|path| path.canonicalize().ok()).is_some_and(|path| !self.seen.insert(path)) {
            return;
        }
        let (statements, errors) = syntax::gringo::parse_file(self.sources.text(file), file);
        self.errors.extend(errors);
        for statement in statements {
            match &statement.kind {
                StatementKind::Program { name, parameters } => is_base = &**name == "base" && parameters.is_empty(),
                StatementKind::Include(name) => {
                    let name = Path::new(&**name);
                    let found = syntax::include::locate(name, path.as_deref());
                    match self.sources.open(found.as_deref().unwrap_or(name)) {
                        Ok(included) => self.load(included, is_base),
                        Err(error) => self.errors.push(error.at(statement.span)),
                    }
                    is_base = true;
                }
                StatementKind::Const { .. } | StatementKind::ShowNothing | StatementKind::ShowSignature(_) => {
                    self.statements.push(statement)
                }
                _ => self.statements.extend(is_base.then_some(statement)),
            }
        }
    }
}
