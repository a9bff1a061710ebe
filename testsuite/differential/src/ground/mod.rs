//! Tests of the solver alone, on ground programs in smodels format and aspif.

mod brute_force;
mod judge;
mod problems;
mod program;
mod random;
mod run;
mod search;
mod write;

use fastrand::Rng;

pub use self::search::SearchProblems;

use self::program::Format;
use self::run::{Case, Mode, Run};
use crate::campaign::{Stop, Tester};
use crate::subject::{self, Subject};

pub struct SmallPrograms {
    pub subject: Subject,
    pub threads: u32,
}

impl Tester for SmallPrograms {
    type Case = Case;

    /// Each program is solved twice, once on one thread and once on all.
    fn generate(&self, rng: &mut Rng) -> Case {
        let format = Format::random(rng);
        let program = random::program(rng, format);
        let mut modes = [Mode::All, Mode::random(rng, &program)];
        if program.optimizes() {
            modes[0] = Mode::random(rng, &program);
        }
        rng.shuffle(&mut modes);
        let runs = modes.into_iter().zip([1, self.threads]).map(|(mode, threads)| Run::random(rng, mode, threads));
        Case { runs: runs.collect(), program }
    }

    fn check(&mut self, case: &Case) -> Result<&'static str, Stop> {
        let solutions = brute_force::solutions(&case.program);
        for run in &case.runs {
            if let Mode::Optimum(bound) | Mode::WithinBound(bound) = &run.mode
                && bound.len() > case.program.priorities().len()
            {
                return Err(Stop::Skipped("more bounds than levels"));
            }
            let output = run.execute(&self.subject, &case.program);
            let answers = subject::answers(&output)?;
            judge::judge(&case.program, &run.mode, &solutions, &answers, output.code).map_err(|symptom| {
                let expected = subject::list("answer sets by the definition,", solutions.iter().map(|s| &s.shown));
                subject::fault(symptom, &output, &expected)
            })?;
        }
        Ok(subject::kind_by_count(solutions.len()))
    }
}
