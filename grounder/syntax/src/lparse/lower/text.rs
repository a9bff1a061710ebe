//! Lays converted statements out like their source, with its comments and blank lines.

use crate::source::{Sources, origin_comment};
use crate::span::{FileId, Span};

/// Joins pieces of gringo text, each with the span that it came from. Pieces with equal spans keep their order.
pub fn lay_out(sources: &Sources, files: &[FileId], mut pieces: Vec<(Span, String)>) -> String {
    pieces.extend(files.iter().flat_map(|&file| comments(sources.text(file), file)));
    pieces.sort_by_key(|(span, _)| (span.file, span.start));
    let mut text = String::new();
    let mut previous: Option<(Span, bool)> = None;
    for (span, piece) in pieces {
        let is_fact = !piece.contains(":-") && !piece.starts_with(['#', '%']);
        if let Some((before, was_fact)) = previous {
            let between = sources.snippet(Span { start: before.end, end: span.start, ..span });
            let has_blank_line = between
                .split('\n')
                .rev()
                .skip(1)
                .take(between.matches('\n').count().saturating_sub(1))
                .any(|line| line.trim().is_empty());
            let follows_on_line =
                !between.contains('\n') && (was_fact && is_fact || piece.starts_with('%') && span.start >= before.end);
            text.push_str(match () {
                () if before.file != span.file || has_blank_line => "\n\n",
                () if follows_on_line => " ",
                () => "\n",
            });
        }
        text.push_str(&piece);
        let end = previous
            .filter(|(before, _)| before.file == span.file)
            .map_or(span.end, |(before, _)| before.end.max(span.end));
        previous = Some((Span { end, ..span }, is_fact));
    }
    if !text.is_empty() {
        text.push('\n');
    }
    text
}

/// One line for each source statement, under its origin comment.
pub fn with_origins(sources: &Sources, pieces: Vec<(Span, String)>) -> String {
    let line = |group: &[(Span, String)]| {
        let statements: Vec<&str> = group.iter().map(|(_, piece)| piece.as_str()).collect();
        format!("{}{}\n", origin_comment(sources, group[0].0), statements.join(" "))
    };
    pieces.chunk_by(|first, second| first.0 == second.0).map(line).collect()
}

fn comments(text: &str, file: FileId) -> Vec<(Span, String)> {
    let bytes = text.as_bytes();
    let mut found = Vec::new();
    let mut at = 0;
    while let Some(skipped) = bytes.get(at..).and_then(|rest| memchr::memchr2(b'"', b'%', rest)) {
        let start = at + skipped;
        let closing = if bytes[start] == b'"' { b'"' } else { b'\n' };
        let end = memchr::memchr2(closing, b'\n', &bytes[start + 1..]).map_or(bytes.len(), |length| start + 1 + length);
        if bytes[start] == b'%' {
            // In gringo text, `%*` would open a block comment and `%@` would name an origin.
            let words = text[start + 1..end].trim_end();
            let gap = if words.starts_with(['*', '@']) { " " } else { "" };
            found.push((Span::new(file, start..end), format!("%{gap}{words}")));
        }
        at = end + 1;
    }
    found
}
