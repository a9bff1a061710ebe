//! The grounder as its user sees it: flags, loading, rewriting, messages, limits and insight.

mod flags;
mod insight;
mod limits;
mod loading;
mod messages;
mod rewriting;
mod safety;
mod terminal;

use testsuite::{Output, grounder};

/// Never finishes grounding, and needs ever more memory.
const ENDLESS: &str = "n(0).\nn(X+1) :- n(X).\n";

/// Takes hours to ground, in little memory and with no output.
const SLOW: &str = "n(1..3000).\n:- n(A), n(B), n(C), n(D), (A*B+C)*(A+D)\\7 = 7+(B*D)\\2.\n";

/// `flags` are separated by blanks.
fn run(program: &str, flags: &str) -> Output {
    grounder().args(flags.split_whitespace()).stdin(program).run()
}

/// The lines of the ground program's text, sorted and joined by blanks.
fn ground_text(output: &Output) -> String {
    let mut lines: Vec<_> = output.success().lines().collect();
    lines.sort_unstable();
    lines.join(" ")
}

/// Replaces each number that depends on speed by `N`, and closes up the columns.
fn without_figures(text: &str) -> String {
    let is_figure = |word: &str| word.chars().all(|character| character.is_ascii_digit() || ".,".contains(character));
    let line = |line: &str| {
        let words = line.split_whitespace().map(|word| if is_figure(word) { "N" } else { word });
        words.collect::<Vec<_>>().join(" ") + "\n"
    };
    text.lines().map(line).collect()
}
