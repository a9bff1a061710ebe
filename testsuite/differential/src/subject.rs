//! The commands under test.

use clap::Args;
use testsuite::{Answers, Cmd, Model, Output};

use crate::campaign::Stop;

/// Every case is small, so this much time means a hang, even on a loaded machine.
const TIME_LIMIT_SECONDS: u64 = 60;

#[derive(Args)]
pub struct Subject {
    /// Test this command instead of our grounder
    #[arg(long, value_name = "COMMAND")]
    grounder: Option<String>,
    /// Test this command instead of our solver
    #[arg(long, value_name = "COMMAND")]
    solver: Option<String>,
}

impl Subject {
    pub fn grounder(&self, stress: bool) -> Cmd {
        command(self.grounder.as_deref(), testsuite::grounder, stress)
    }

    pub fn solver(&self, stress: bool) -> Cmd {
        command(self.solver.as_deref(), testsuite::solver, stress)
    }
}

fn command(other: Option<&str>, ours: fn() -> Cmd, stress: bool) -> Cmd {
    let command = other.map_or_else(ours, |line| {
        let mut words = line.split_whitespace();
        Cmd::new(words.next().unwrap_or_default()).args(words)
    });
    if stress { command.env("STABLEPIPE_STRESS", "1") } else { command }.timeout(TIME_LIMIT_SECONDS)
}

pub fn fault(symptom: &'static str, output: &Output, expected: &str) -> Stop {
    Stop::Fault { symptom, evidence: format!("{output}{expected}") }
}

pub fn answers(output: &Output) -> Result<Answers, Stop> {
    let symptom = if output.timed_out { "a hang" } else { "the solver failed" };
    output.try_answers().ok_or_else(|| fault(symptom, output, ""))
}

pub fn list<'a>(title: &str, models: impl IntoIterator<Item = &'a Model>) -> String {
    const MOST: usize = 20;
    let lines: Vec<_> = models.into_iter().map(|model| format!("  {:?} {:?}\n", model.atoms, model.costs)).collect();
    format!("{title} {} in all:\n{}", lines.len(), lines[..lines.len().min(MOST)].concat().replace(['"', '\\'], ""))
}

pub fn kind_by_count(answer_sets: usize) -> &'static str {
    match answer_sets {
        0 => "no answer set",
        1 => "one answer set",
        _ => "several answer sets",
    }
}
