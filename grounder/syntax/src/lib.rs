//! Source files, grammars, syntax tree, printer and diagnostics.

pub mod ast;
pub mod diagnostic;
pub mod source;
pub mod span;
