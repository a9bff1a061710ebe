//! Random differential testing: seeded programs go through the product and through an independent oracle.

mod campaign;
mod clingo;
mod dice;
mod graph;
mod ground;
mod language;
mod shrink;
mod subject;
mod text;

use std::process::ExitCode;

use anyhow::Context;
use clap::{Parser, ValueEnum};
use testsuite::Peer;

use crate::campaign::Extent;
use crate::clingo::Clingo;
use crate::subject::Subject;

/// Compares the grounder and the solver with oracles on random programs, and shrinks what fails.
#[derive(Parser)]
#[command(after_help = "Example:\n  differential ground --count 100000")]
struct Options {
    kind: Kind,
    #[command(flatten)]
    extent: Extent,
    #[command(flatten)]
    subject: Subject,
    /// The most solver threads to use
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u32).range(1..))]
    threads: u32,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    /// Small ground programs in every reasoning mode, against brute force
    Ground,
    /// Ground programs that take real search, against clingo 5.8
    Search,
    /// Programs with variables, against the reference and, if it is installed, clingo 5.8
    Language,
    /// The same programs without the product: clingo 5.8 against the reference
    Oracles,
}

fn main() -> anyhow::Result<ExitCode> {
    let Options { kind, extent, subject, threads } = Options::parse();
    let clingo = || Peer::Clingo.is_installed().then(Clingo::start);
    let required_clingo = || clingo().context("this needs clingo 5.8: pip install clingo==5.8.3");
    let passed = match kind {
        Kind::Ground => campaign::run(ground::SmallPrograms { subject, threads }, &extent),
        Kind::Search => campaign::run(ground::SearchProblems { subject, threads, clingo: required_clingo()? }, &extent),
        Kind::Language => campaign::run(language::Programs { subject: Some(subject), clingo: clingo() }, &extent),
        Kind::Oracles => campaign::run(language::Programs { subject: None, clingo: Some(required_clingo()?) }, &extent),
    };
    Ok(if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
