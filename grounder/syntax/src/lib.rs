//! Source files, grammars, syntax tree, printer and diagnostics.

pub mod ast;
pub mod span;
