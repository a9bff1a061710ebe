//! Lays out the gringo text: the source's comments and blank lines stay where they are, and each rule stands below
//! an origin comment that holds its DLV text.

use crate::dlv::Dialect;
use crate::dlv::read::comment_length;
use syntax::source::{Sources, origin_comment};
use syntax::span::{FileId, Span};

pub struct Layout<'a> {
    sources: &'a Sources,
    /// The files that are not finished, and the offset reached in the first of them.
    files: &'a [FileId],
    offset: usize,
    dialect: Dialect,
    /// Also the fixed rules of helpers get origin comments, which is precise but hard to read.
    traces_all: bool,
    /// The line ends in a rule, so only a comment may join it.
    line_is_taken: bool,
    text: String,
}

impl<'a> Layout<'a> {
    pub fn new(sources: &'a Sources, files: &'a [FileId], dialect: Dialect, traces_all: bool) -> Self {
        let text = String::with_capacity(files.iter().map(|&file| sources.text(file).len() + 4096).sum());
        Self { sources, files, offset: 0, dialect, traces_all, line_is_taken: false, text }
    }

    pub fn copy(&mut self, span: Span, respelled: Option<&str>) {
        self.reach(span);
        self.text += respelled.unwrap_or(self.sources.snippet(span));
    }

    /// Writes a statement that the grounder cannot object to.
    pub fn replace(&mut self, span: Span, statement: &str) {
        if self.sources.snippet(span).contains('%') {
            return self.derive(span, statement, Vec::new());
        }
        self.reach(span);
        self.text += statement;
    }

    pub fn derive(&mut self, span: Span, statement: &str, helpers: Vec<(String, bool)>) {
        self.reach(span);
        let origin = origin_comment(self.sources, span);
        self.start_line();
        self.text.extend([&origin, statement]);
        for (rule, is_particular) in helpers {
            self.text.extend(["\n", if is_particular || self.traces_all { &origin } else { "" }, &rule]);
        }
        self.line_is_taken = true;
    }

    /// Keeps a statement that has no counterpart at its place.
    pub fn comment_out(&mut self, span: Span) {
        self.reach(span);
        self.start_line();
        self.text += &format!("% {}", self.sources.snippet(span).replace('\n', "\n% "));
        self.line_is_taken = true;
    }

    pub fn append(&mut self, lines: &str) {
        self.start_line();
        self.text.extend([lines, "\n"]);
    }

    /// Copies what follows the last statement.
    pub fn copy_rest(&mut self) {
        while !self.files.is_empty() {
            self.leave_file();
        }
    }

    pub fn finish(self) -> String {
        self.text
    }

    fn leave_file(&mut self) {
        self.copy_gap(&self.sources.text(self.files[0])[self.offset..]);
        self.start_line();
        (self.files, self.offset) = (&self.files[1..], 0);
    }

    /// Copies what lies before a statement, and counts the statement as done.
    fn reach(&mut self, span: Span) {
        while self.files[0] != span.file {
            self.leave_file();
        }
        self.copy_gap(&self.sources.text(span.file)[self.offset..span.range().start]);
        if self.line_is_taken {
            self.start_line();
        }
        self.offset = span.range().end;
    }

    fn start_line(&mut self) {
        self.text.truncate(self.text.trim_end_matches([' ', '\t']).len());
        if !self.text.is_empty() && !self.text.ends_with('\n') {
            self.text.push('\n');
        }
        self.line_is_taken = false;
    }

    /// Copies blanks and comments. Every comment becomes a plain line comment, since gringo's block comments
    /// nest and `%@` is an origin comment.
    fn copy_gap(&mut self, mut gap: &str) {
        self.line_is_taken &= !gap.contains('\n');
        while let Some(start) = gap.find('%') {
            let end = start + comment_length(&gap.as_bytes()[start..], self.dialect).unwrap_or(gap.len() - start);
            self.copy_blanks(&gap[..start]);
            let comment = &gap[start + 1..end];
            gap = &gap[end..];
            let block = comment.strip_prefix('*').filter(|_| self.dialect == Dialect::Dlv2);
            let comment = block.and_then(|inside| inside.strip_suffix("*%")).unwrap_or(comment);
            let mark = if comment.starts_with(['*', '@']) { "% " } else { "%" };
            self.text.extend([mark, &comment.replace('\n', "\n% ")]);
            if block.is_some() && !gap.starts_with('\n') {
                self.start_line();
            }
        }
        self.copy_blanks(gap);
    }

    fn copy_blanks(&mut self, blanks: &str) {
        self.text.extend(blanks.chars().map(|blank| if matches!(blank, '\n' | '\t') { blank } else { ' ' }));
    }
}
