//! What the readers of RASPL-1 and B have in common: statements that end in a period, `%` comments, and a pest
//! grammar that sees one statement at a time, so that a mistake spoils only its own statement.

use crate::terms::unescape;
use pest::iterators::Pair;
use rustc_hash::FxHashMap;
use syntax::ast::{Name, Term, TermKind};
use syntax::diagnostic::Diagnostic;
use syntax::limits::{self, MAX_NESTING};
use syntax::mistake::{self, MAX_ERRORS, Rejection};
use syntax::source::Sources;
use syntax::span::{FileId, Span};

pub type Read<T> = Result<T, Box<Diagnostic>>;

/// The values that `-c` gives.
pub type Constants = FxHashMap<Name, Term>;

pub trait Language: pest::Parser<Self::Rule> + Sized {
    type Rule: pest::RuleType;
    type Statement;
    /// The rule for one statement and the end of input.
    const START: Self::Rule;

    fn build(pair: Pair<Self::Rule>, place: &Place) -> Read<Self::Statement>;

    /// A message for a mistake that is typical of this language.
    fn hint(rejection: &Rejection) -> Option<Diagnostic>;
}

/// Where the text of a statement starts.
pub struct Place<'a> {
    file: FileId,
    offset: usize,
    constants: &'a Constants,
}

impl Place<'_> {
    pub fn span<R: pest::RuleType>(&self, pair: &Pair<R>) -> Span {
        // A rule that ends in an absent optional part has swallowed the blanks before that part.
        let start = self.offset + pair.as_span().start();
        Span::new(self.file, start..start + pair.as_str().trim_end().len())
    }

    /// A variable, number, string or constant, which their first characters tell apart.
    pub fn simple_term<R: pest::RuleType>(&self, pair: &Pair<R>) -> Read<Term> {
        let (text, span) = (pair.as_str(), self.span(pair));
        let kind = match text.as_bytes()[0] {
            b'_' => TermKind::Anonymous,
            b'A'..=b'Z' => TermKind::Variable(text.into()),
            b'"' => TermKind::String(unescape(&text[1..text.len() - 1]).into()),
            b'-' | b'0'..=b'9' => TermKind::Number(text.parse().map_err(|_| limits::number_out_of_range(span))?),
            _ => self
                .constants
                .get(text)
                .map_or_else(|| TermKind::Function(text.into(), Vec::new()), |value| value.kind.clone()),
        };
        Ok(Term { kind, span })
    }
}

/// The statements that could be read, and the errors for the others.
pub fn read<L: Language>(
    sources: &Sources,
    files: &[FileId],
    constants: &Constants,
) -> (Vec<L::Statement>, Vec<Diagnostic>) {
    let (mut statements, mut errors) = (Vec::new(), Vec::new());
    for &file in files {
        let (text, mut offset) = (sources.text(file), 0);
        while errors.len() < MAX_ERRORS {
            let Some((start, mut end, operations)) = next_statement(text, offset) else { break };
            let (code, place) = (&text[start..end], Place { file, offset: start, constants });
            let too_deep = || limits::too_deep(Span::new(file, start..end));
            let built = match (operations <= MAX_NESTING).then(|| L::parse(L::START, code)) {
                Some(Ok(mut pairs)) => {
                    L::build(pairs.next().expect("the rule is not silent"), &place).map_err(|error| *error)
                }
                Some(Err(error)) if !mistake::ran_out_of_stack(&error) => {
                    let reach = |text: &str| mistake::reach::<L, _>(L::START, text);
                    let rejection = Rejection::new(code, file, start, &reach);
                    let explained = rejection.explain();
                    end = explained.resume.unwrap_or(end);
                    Err(L::hint(&rejection).filter(|_| explained.resume.is_none()).unwrap_or(explained.diagnostic))
                }
                _ => Err(too_deep()),
            };
            match built {
                Ok(statement) => statements.push(statement),
                Err(error) => errors.push(error),
            }
            offset = end;
        }
    }
    (statements, errors)
}

/// The start and end of the next statement, and a bound on the depth of its terms.
fn next_statement(text: &str, mut at: usize) -> Option<(usize, usize, usize)> {
    let bytes = text.as_bytes();
    let (mut start, mut open, mut depth, mut deepest) = (None, 0usize, 0, 0);
    let (mut quoted, mut commented) = (false, false);
    while let Some(&byte) = bytes.get(at) {
        commented = byte != b'\n' && (commented || byte == b'%' && !quoted);
        start = start.or((!commented && !byte.is_ascii_whitespace()).then_some(at));
        at += 1;
        match byte {
            _ if commented => {}
            b'"' => quoted = !quoted,
            b'\n' if quoted => break,
            b'\\' if quoted && matches!(bytes.get(at), Some(b'"' | b'\\')) => at += 1,
            _ if quoted => {}
            b'.' if bytes.get(at) == Some(&b'.') => at += 1,
            b'.' => break,
            b'(' => (open, depth) = (open + 1, depth + 1),
            b')' => open = open.saturating_sub(1),
            b'+' | b'-' | b'*' | b'/' | b'\\' => depth += 1,
            b',' | b';' if open == 0 => depth = 0,
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    start.map(|start| (start, at, deepest))
}
