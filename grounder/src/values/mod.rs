//! Ground terms: their representation, order, arithmetic and text.

pub mod arithmetic;
mod evaluate;
mod expression;
mod order;
mod print;
mod table;
mod terms;
mod value;

pub use evaluate::{Evaluator, Fault};
pub use expression::{Expression, Place, Register};
pub use print::{push_integer, put_number};
pub use terms::Terms;
pub use value::{Value, hash_step, hash_values};
