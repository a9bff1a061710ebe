//! The solver as its users see it: flags, layouts, messages, limits, explanations and runs in parts.

mod distribute;
mod explain;
mod flags;
mod keyboard;
mod layouts;
mod limits;
mod messages;
mod smodels;
mod split;
mod stream;
mod terminal;

use testsuite::{Output, grounder, solver};

/// Far too hard to refute.
const PIGEONS: &str = "1 { in(P, 1..24) } :- P = 1..25. :- in(P, H), in(Q, H), P < Q.";

/// The first answer sets are easy to find, and the optimum is far too hard to prove.
const MOST_PIGEONS: &str =
    "{ in(1..25, 1..24) }. :- in(P, H), in(Q, H), P < Q. :~ P = 1..25, not in(P, _). [1, P] #show.";

const QUEENS: &str = "{ q(R, 1..7) } = 1 :- R = 1..7.
    :- q(R, C), q(S, C), R < S. :- q(R, C), q(S, D), R < S, S - R = |C - D|.";

fn ground(program: &str) -> String {
    grounder().stdin(program).run().success().to_owned()
}

/// Runs the solver on a ground program, with arguments split at blanks.
fn run(ground: impl AsRef<[u8]>, arguments: &str) -> Output {
    solver().args(arguments.split_whitespace()).stdin(ground).run()
}

/// What a snapshot holds of a run: everything but what changes with the clock, the release or the search.
fn transcript(output: &Output) -> String {
    let varying = ["Time ", "CPU Time ", "Duration: ", "Number of choice", "Number of wrong", "Number of truth"];
    let lines = output.stdout.lines().map(|line| {
        let varies = varying.iter().any(|start| line.trim_start_matches("% ").starts_with(start));
        let line = if varies { &line[..=line.find(':').unwrap()] } else { line };
        line.replace(env!("CARGO_PKG_VERSION"), "VERSION") + if line.ends_with(' ') { "$\n" } else { "\n" }
    });
    format!("{}{}[exit {}]\n", lines.collect::<String>(), output.stderr, output.code)
}
