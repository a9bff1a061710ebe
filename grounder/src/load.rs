//! Reads gringo programs: follows `#include`, keeps the statements of `#program base`, and stores plain facts.

use crate::facts;
use crate::message::Problem;
use crate::store::Database;
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};
use syntax::ast::{Name, Statement, StatementKind};
use syntax::gringo::parse_statement;
use syntax::include;
use syntax::mistake::MAX_ERRORS;
use syntax::source::Sources;
use syntax::span::{FileId, Span};

#[derive(Default)]
pub struct Loaded {
    pub statements: Vec<Statement>,
    pub database: Database,
}

/// Opens the files of the command line, each once. With none, it reads standard input.
pub fn open(paths: &[PathBuf], sources: &mut Sources, problems: &mut Vec<Problem>) -> Vec<FileId> {
    let standard_input = [PathBuf::from("-")];
    let mut seen = FxHashSet::default();
    let mut files = Vec::new();
    for path in if paths.is_empty() { &standard_input } else { paths } {
        if !seen.insert(identity(path)) {
            problems.push(Problem::AlreadyRead { path: path.clone(), span: None });
            continue;
        }
        match sources.open(path) {
            Ok(file) => files.push(file),
            Err(fault) => problems.push(match path.to_str().and_then(|text| text.parse().ok()) {
                Some(count) if !path.exists() => Problem::CountAsFile(count),
                _ => Problem::Unreadable(fault),
            }),
        }
    }
    files
}

pub fn load(files: &[FileId], sources: &mut Sources, problems: &mut Vec<Problem>) -> Loaded {
    let seen = files.iter().filter_map(|&file| sources.file(file).path()).map(identity).collect();
    let mut loader =
        Loader { sources, problems, loaded: Loaded::default(), seen, errors: 0, parts: Default::default() };
    // Includes may nest without bound, so the files being read are on a stack of our own.
    let mut stack: Vec<_> = files.iter().rev().map(|&file| Cursor { file, offset: 0, part: None }).collect();
    while let Some(cursor) = stack.last_mut() {
        match loader.read_until_include(cursor) {
            Some(included) => stack.push(included),
            None => _ = stack.pop(),
        }
    }
    loader.loaded.database.remove_repeated_facts();
    loader.loaded
}

/// What tells whether two paths name one file.
fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

struct Cursor {
    file: FileId,
    offset: usize,
    /// The `#program` statement in force, unless that is `base`.
    part: Option<(Name, Span)>,
}

struct Loader<'a> {
    sources: &'a mut Sources,
    problems: &'a mut Vec<Problem>,
    loaded: Loaded,
    seen: FxHashSet<PathBuf>,
    errors: usize,
    /// The parts whose statements have been skipped with a notice.
    parts: FxHashSet<Name>,
}

impl Loader<'_> {
    /// Returns the start of an included file, or nothing at the end of this one.
    fn read_until_include(&mut self, cursor: &mut Cursor) -> Option<Cursor> {
        let source = self.sources.file(cursor.file).clone();
        while self.errors <= MAX_ERRORS {
            if cursor.part.is_none() {
                cursor.offset = facts::scan(&mut self.loaded.database, source.text(), cursor.offset);
            }
            let parsed = parse_statement(source.text(), cursor.file, cursor.offset);
            cursor.offset = parsed.end;
            let statement = match parsed.statement {
                Ok(statement) => statement?,
                Err(fault) => {
                    self.errors += 1;
                    self.problems.push(Problem::Syntax(fault));
                    continue;
                }
            };
            match &statement.kind {
                StatementKind::Include(name) => {
                    if let Some(file) = self.include(Path::new(&**name), source.path(), statement.span) {
                        // As in clingo, the included text continues this part, and `base` resumes after it.
                        return Some(Cursor { file, offset: 0, part: cursor.part.take() });
                    }
                }
                StatementKind::Program { name, parameters } => {
                    let is_base = &**name == "base" && parameters.is_empty();
                    cursor.part = (!is_base).then(|| (name.clone(), statement.span));
                }
                _ => self.keep(statement, cursor),
            }
        }
        None
    }

    fn keep(&mut self, statement: Statement, cursor: &Cursor) {
        use StatementKind::{Const, Defined, ShowNothing, ShowSignature};
        let in_every_part = matches!(statement.kind, Const { .. } | Defined(_) | ShowNothing | ShowSignature(_));
        match &cursor.part {
            Some((name, span)) if !in_every_part => {
                if self.parts.insert(name.clone()) {
                    self.problems.push(Problem::PartSkipped { name: name.clone(), span: *span });
                }
            }
            _ => self.loaded.statements.push(statement),
        }
    }

    fn include(&mut self, name: &Path, includer: Option<&Path>, span: Span) -> Option<FileId> {
        let beside = include::beside(name, includer);
        let path = include::locate(name, includer).unwrap_or_else(|| beside.clone());
        if beside.exists() && identity(&beside) != identity(&path) {
            self.problems.push(Problem::AmbiguousInclude { taken: path.clone(), other: beside, span });
        }
        if !self.seen.insert(identity(&path)) {
            self.problems.push(Problem::AlreadyRead { path, span: Some(span) });
            return None;
        }
        let opened = self.sources.open(&path).map_err(|fault| Problem::Unreadable(fault.at(span)));
        opened.map_err(|problem| self.problems.push(problem)).ok()
    }
}
