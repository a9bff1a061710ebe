//! Source files, grammars, syntax tree, printer and diagnostics.

pub mod ast;
pub mod components;
pub mod diagnostic;
pub mod gringo;
pub mod include;
pub mod limits;
pub mod lparse;
pub mod mistake;
mod print;
pub mod similar;
pub mod source;
pub mod span;
