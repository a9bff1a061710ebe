//! Ground aggregates and conditionals as plain rules.
//!
//! Whether a literal is *settled* matters throughout. It is if its atoms lie in earlier components than the rule
//! that uses it; then `not not a` may be written `a`.

mod acyclicity;
mod collector;
mod conditional;
mod extent;
mod formulas;
mod recursion;
mod thresholds;

pub use acyclicity::forbid_cycles;
pub use collector::Collector;
pub use conditional::Clause;
pub use extent::{Extent, Guard, Truth};
pub use formulas::{Condition, Translator};
pub use recursion::Loop;
pub use thresholds::Thresholds;
