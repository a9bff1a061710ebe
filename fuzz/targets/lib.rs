//! What each fuzz target checks. The binaries offer no library, so their readers are compiled in from their sources,
//! under the module names that they have at home.

#![allow(dead_code, unused_imports, reason = "only the readers of the included modules are called")]

pub mod conversion;
pub mod ground;
pub mod parsing;

#[path = "../../grounder/src/crew/mod.rs"]
mod crew;
#[path = "../../grounder/src/facts/mod.rs"]
mod facts;
#[path = "../../grounder/src/literal.rs"]
mod literal;
#[path = "../../grounder/src/pages.rs"]
mod pages;
#[path = "../../grounder/src/shared_vec.rs"]
mod shared_vec;
#[path = "../../grounder/src/store/mod.rs"]
mod store;
#[path = "../../grounder/src/tuning.rs"]
mod tuning;
#[path = "../../grounder/src/values/mod.rs"]
mod values;

#[path = "../../solver/src/program.rs"]
mod program;
#[path = "../../solver/src/read/mod.rs"]
mod read;

#[path = "../src/action/mod.rs"]
mod action;
#[path = "../src/cli/mod.rs"]
mod cli;
#[path = "../src/construct.rs"]
mod construct;
#[path = "../src/direction.rs"]
mod direction;
#[path = "../src/dlv/mod.rs"]
mod dlv;
#[path = "../src/failure.rs"]
mod failure;
#[path = "../src/gringo.rs"]
mod gringo;
#[path = "../src/lparse.rs"]
mod lparse;
#[path = "../src/raspl/mod.rs"]
mod raspl;
#[path = "../src/reading.rs"]
mod reading;
#[path = "../src/terms.rs"]
mod terms;
#[path = "../src/to_dlv/mod.rs"]
mod to_dlv;

use syntax::source::Sources;
use syntax::span::FileId;

/// Decodes the input as a file would be, and runs `check` on it with the stack that the binaries have.
fn with_source(input: &[u8], check: impl FnOnce(&mut Sources, FileId)) {
    let mut sources = Sources::new();
    if let Ok(file) = sources.add_bytes("input", input.to_vec()) {
        syntax::limits::with_large_stack(|| check(&mut sources, file));
    }
}
