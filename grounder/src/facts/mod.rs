//! The fast path for instance files: plain ground facts go straight into relations.

mod constants;
mod delivery;
mod scanner;

pub use constants::replace_constants;
pub use delivery::scan;
