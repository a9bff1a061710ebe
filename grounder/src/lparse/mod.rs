//! The grounder as a stand-in for lparse: its command line, the choice of dialect, and its kinds of output.
//! The language itself is translated by `syntax::lparse`.

mod delivery;
mod detect;
mod link;
mod numeric;
mod read;
mod suspicions;
mod text;

pub use delivery::{Capture, Delivery};
pub use detect::{is_selected, read_either};
pub use link::{command_line, exit_code, version};
pub use suspicions::suspicions;
