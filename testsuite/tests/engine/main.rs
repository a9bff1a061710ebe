//! The grounder's engine: that its shortcuts keep the result, and that they really skip the work.

mod arithmetic;
mod effort;
mod joins;
mod repeats;
mod stream;
mod threads;

use std::collections::BTreeSet;
use testsuite::{Cmd, grounder};

/// The grounder with every technique firing on small programs.
fn stressed() -> Cmd {
    grounder().env("STABLEPIPE_STRESS", "1")
}

/// The facts of a predicate in the text output.
fn facts(grounder: Cmd, program: &str, predicate: &str) -> BTreeSet<String> {
    let output = grounder.args(["--text", "-Wnone"]).stdin(program).run();
    let is_wanted =
        |line: &&str| line.strip_prefix(predicate).is_some_and(|rest| rest.starts_with('(')) && !line.contains(":-");
    output.success().lines().filter(is_wanted).map(str::to_owned).collect()
}
