//! What can be known about a program before it is grounded.

pub mod binding;
mod domains;
mod kinds;
pub mod lint;
pub mod restriction;
mod values;

pub use domains::{Domains, Reason};
pub use kinds::{Columns, Kinds, VariableKinds};
pub use values::{MAX_VALUES, Values};
