//! The loop that all testers share: make a case from a seed, check it, and shrink and print it if it fails.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::time::Instant;

use clap::Args;
use fastrand::Rng;

use crate::shrink::{Shrink, minimize};

#[derive(Args)]
pub struct Extent {
    /// The seed of the first program; each further one takes the next
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many programs to compare; skipped ones do not count
    #[arg(long, default_value_t = 1000)]
    count: u64,
    /// Stop early after this many seconds
    #[arg(long)]
    seconds: Option<u64>,
    /// Stop after this many faults
    #[arg(long, default_value_t = 1)]
    faults: u64,
    /// Print the programs instead of checking them
    #[arg(long)]
    print: bool,
}

pub trait Tester {
    type Case: Shrink + Clone + Display;

    fn generate(&self, rng: &mut Rng) -> Self::Case;

    /// On agreement, says what kind of case it was, for the summary.
    fn check(&mut self, case: &Self::Case) -> Result<&'static str, Stop>;
}

pub enum Stop {
    /// The oracle has no answer, for this reason.
    Skipped(&'static str),
    /// Shrinking keeps the symptom, so that it does not wander off to another fault.
    Fault { symptom: &'static str, evidence: String },
}

/// Returns whether no fault was found.
pub fn run(mut tester: impl Tester, extent: &Extent) -> bool {
    let start = Instant::now();
    let mut tally = BTreeMap::<String, u64>::new();
    let (mut seed, mut compared, mut faults) = (extent.seed, 0, 0);
    let in_time = || extent.seconds.is_none_or(|seconds| start.elapsed().as_secs() < seconds);
    while compared < extent.count && faults < extent.faults && in_time() {
        let case = tester.generate(&mut Rng::with_seed(scramble(seed)));
        if extent.print {
            println!("=== seed {seed}\n{case}");
            compared += 1;
        } else {
            let outcome = tester.check(&case);
            compared += u64::from(!matches!(outcome, Err(Stop::Skipped(_))));
            let label = match outcome {
                Ok(kind) => format!("agreed: {kind}"),
                Err(Stop::Skipped(reason)) => format!("skipped: {reason}"),
                Err(Stop::Fault { symptom, evidence }) => {
                    faults += 1;
                    println!("=== seed {seed}: {symptom}\n{}", shrunk(&mut tester, case, symptom, evidence));
                    format!("FAULT: {symptom}")
                }
            };
            *tally.entry(label).or_default() += 1;
        }
        seed += 1;
    }
    for (label, count) in tally {
        println!("{count:>8} {label}");
    }
    println!("{compared} programs, {faults} faults; the next seed is {seed}");
    faults == 0
}

fn shrunk<T: Tester>(tester: &mut T, case: T::Case, symptom: &str, mut evidence: String) -> String {
    let case = minimize(case, |candidate| match tester.check(candidate) {
        Err(Stop::Fault { symptom: seen, evidence: newer }) if seen == symptom => {
            evidence = newer;
            true
        }
        _ => false,
    });
    format!("{case}\n{evidence}")
}

/// Neighbouring seeds must not give related streams.
fn scramble(seed: u64) -> u64 {
    Rng::with_seed(seed).u64(..)
}
