//! Tests of source files, diagnostics, and the gringo parser and printer.

mod files;
mod limits;
mod messages;
mod parsing;
mod random;
mod rendering;
mod round_trip;

use syntax::ast::Statement;
use syntax::gringo::parse_file;
use syntax::span::FileId;

fn parse(text: &str) -> Vec<Statement> {
    let (statements, errors) = parse_file(text, FileId(0));
    assert!(errors.is_empty(), "{text}\n{errors:?}");
    statements
}

/// A tree's structure, without its places.
fn shape(tree: &impl std::fmt::Debug) -> String {
    let text = format!("{tree:?}");
    let mut pieces = text.split("Span {");
    let first = pieces.next().into_iter();
    first.chain(pieces.map(|piece| piece.split_once('}').unwrap().1)).collect()
}
