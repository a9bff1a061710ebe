//! Programs too large for brute force, compared with clingo, so that learning, restarts and inprocessing run.

use fastrand::Rng;
use testsuite::{Answers, Verdict};

use super::judge::{Judgement, require};
use super::program::{Body, Format, Program, Rule, Statement};
use super::run::{Case, Mode, Run};
use super::{problems, write};
use crate::campaign::{Stop, Tester};
use crate::clingo::{Clingo, Reply};
use crate::dice::Dice;
use crate::subject::{self, Subject};

const MOST_ANSWER_SETS: usize = 100;
const MOST_CONFLICTS: usize = 20_000;

pub struct SearchProblems {
    pub subject: Subject,
    pub threads: u32,
    pub clingo: Clingo,
}

impl Tester for SearchProblems {
    type Case = Case;

    fn generate(&self, rng: &mut Rng) -> Case {
        let format = Format::random(rng);
        let program = problems::problem(rng, format);
        let mode = match rng.u32(..8) {
            0..5 if program.optimizes() => Mode::Optimum(Vec::new()),
            _ if program.optimizes() => Mode::AllOptimal,
            0..5 => Mode::First(MOST_ANSWER_SETS),
            5 => Mode::Project { optimal: false },
            _ => Mode::Consequences { brave: rng.bool(), optimal: false },
        };
        let threads = rng.pick(&[1, 1, self.threads]);
        Case { program, runs: vec![Run::random(rng, mode, threads)] }
    }

    fn check(&mut self, case: &Case) -> Result<&'static str, Stop> {
        let run = case.runs.first().ok_or(Stop::Skipped("nothing to run"))?;
        let reply = self.ask(&case.program, &run.mode, &[])?;
        let output = run.execute(&self.subject, &case.program);
        let answers = subject::answers(&output)?;
        // clasp's equivalence preprocessing has faults of its own, so a difference must persist without it.
        if compare(&run.mode, &reply, &answers).is_err() {
            let reply = self.ask(&case.program, &run.mode, &["--eq=0", "--no-gamma"])?;
            compare(&run.mode, &reply, &answers)
                .map_err(|symptom| subject::fault(symptom, &output, &subject::list("clingo's,", &reply.models())))?;
            return Ok("only without clingo's preprocessing");
        }
        Ok(if answers.models.is_empty() { "unsatisfiable" } else { "satisfiable" })
    }
}

impl SearchProblems {
    fn ask(&mut self, program: &Program, mode: &Mode, extra: &[&str]) -> Result<Reply, Stop> {
        let mut arguments = mode.arguments();
        if !matches!(mode, Mode::Optimum(_) | Mode::Consequences { .. }) {
            arguments[0] = MOST_ANSWER_SETS.to_string();
        }
        arguments.push(format!("--solve-limit={MOST_CONFLICTS}"));
        arguments.extend(extra.iter().map(|&flag| flag.to_owned()));
        let reply = self.clingo.solve(&write::aspif(&in_gringos_shapes(program)), &arguments);
        let reply = reply.map_err(|_| Stop::Skipped("clingo failed"))?;
        let has_enough = matches!(mode, Mode::First(count) if reply.models().len() == *count);
        if reply.complete || has_enough { Ok(reply) } else { Err(Stop::Skipped("too hard or too many answer sets")) }
    }
}

/// An equivalent program of the kind that gringo writes. clasp loses answer sets on some others, such as a choice
/// rule whose head recurs in its weight body.
fn in_gringos_shapes(original: &Program) -> Program {
    let mut program = Program { statements: Vec::new(), ..*original };
    for statement in original.statements.iter().cloned() {
        match statement {
            Statement::Assume(literal) => program.rule(&[], Body::all(&[-literal])),
            Statement::Rule(Rule { choice, head, body: body @ Body::AtLeast(..) }) => {
                let link = program.fresh();
                program.rule(&[link], body);
                program.statements.push(Statement::Rule(Rule { choice, head, body: Body::all(&[link]) }));
            }
            other => program.statements.push(other),
        }
    }
    program
}

fn compare(mode: &Mode, reply: &Reply, answers: &Answers) -> Judgement {
    let models = reply.models();
    let Some(last) = models.last() else {
        return require(answers.verdict == Verdict::Unsatisfiable, "an answer set where there is none");
    };
    require(!answers.models.is_empty(), "no answer set where there is one")?;
    require(answers.costs() == last.costs, "a wrong optimum")?;
    match mode {
        Mode::Optimum(_) => Ok(()),
        Mode::Consequences { .. } => require(answers.last() == Some(&last.atoms), "wrong consequences"),
        _ if !reply.complete => require(answers.models.len() == models.len(), "a missing answer set"),
        _ => {
            let mut expected: Vec<_> = models.into_iter().map(|model| model.atoms).collect();
            expected.sort();
            require(answers.sets() == expected, "other answer sets")
        }
    }
}
