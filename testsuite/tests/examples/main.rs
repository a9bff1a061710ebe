//! The examples, and the converter's directions that they rest on: RASPL-1, action language B, and output in DLV.

mod headers;
mod messages;
mod oracles;
mod planning;
mod raspl;
mod to_dlv;

use testsuite::{Answers, Model, converter, grounder, solver};

/// Every answer set of gringo text, optimal or not.
fn enumerate(program: &str) -> Answers {
    grounder().stdin(program).pipe(solver().args(["0", "--opt-mode=enum"])).run().answers()
}

/// Every answer set of DLV text, under the filter that its first line asks for.
fn enumerate_dlv(text: &str) -> Vec<Model> {
    let options: Vec<_> =
        text.strip_prefix("% Run with: ").iter().flat_map(|rest| rest.lines().next().unwrap().split(' ')).collect();
    let back = converter().args(options).stdin(text).run();
    assert_eq!(back.code, 0, "{text}\n{back}");
    enumerate(&back.stdout).models
}
