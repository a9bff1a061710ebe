//! Tests of the whole pipeline on programs with variables, against the reference and clingo.

mod generate;
mod print;
mod reference;
mod simplify;
mod tree;
mod value;

use std::fmt;

use fastrand::Rng;
use testsuite::{AnswerSet, Model, Output};

use self::tree::Statement;
use crate::campaign::{Stop, Tester};
use crate::clingo::{Clingo, Failure};
use crate::dice::Dice;
use crate::shrink::{Edit, Shrink};
use crate::subject::{self, Subject, fault};
use crate::text::join;

const ALL_OPTIMAL: [&str; 2] = ["0", "--opt-mode=optN"];

#[derive(Clone)]
pub struct Case {
    program: Vec<Statement>,
    format: &'static str,
    /// Lowers the thresholds, so that the second thread gets work, and compares its output too.
    stress: bool,
    /// Has numbers past 32 bits, so clingo is not asked.
    wide: bool,
}

/// The optimal answer sets and their costs. Costs of 0 are left out, since a level that is never paid may vanish.
#[derive(PartialEq)]
struct Outcome {
    sets: Vec<AnswerSet>,
    costs: Vec<i64>,
}

impl Outcome {
    fn new(mut sets: Vec<AnswerSet>, costs: &[i64]) -> Self {
        sets.sort();
        Self { sets, costs: costs.iter().copied().filter(|&cost| cost != 0).collect() }
    }

    fn best_of(models: &[Model]) -> Self {
        let least = models.iter().map(|model| &model.costs[..]).min().unwrap_or_default();
        Self::new(models.iter().filter(|model| model.costs == least).map(|model| model.atoms.clone()).collect(), least)
    }
}

pub struct Programs {
    /// `None` puts clingo to the test, which is a check on the reference.
    pub subject: Option<Subject>,
    pub clingo: Option<Clingo>,
}

impl Tester for Programs {
    type Case = Case;

    fn generate(&self, rng: &mut Rng) -> Case {
        let wide = rng.percent(8) && self.subject.is_some();
        let program = generate::program(rng, wide);
        Case { program, format: rng.pick(&["smodels", "smodels", "aspif", "text"]), stress: rng.bool(), wide }
    }

    fn check(&mut self, case: &Case) -> Result<&'static str, Stop> {
        let expected = Outcome::best_of(&reference::answer_sets(&case.program).map_err(Stop::Skipped)?);
        let text = case.to_string();
        let peer = self.ask_clingo(case, &text)?;
        if peer.as_ref().is_some_and(Result::is_err) {
            return Err(Stop::Skipped("clingo refuses it"));
        }
        let peer = peer.and_then(Result::ok);
        let oracles = || format!("reference: {expected}{}", join(peer.iter().map(|o| format!("clingo:    {o}")), ""));
        let peer_differs = peer.as_ref().is_some_and(|peer| *peer != expected);
        let Some(subject) = &self.subject else {
            let fault = Stop::Fault { symptom: "clingo differs from the reference", evidence: oracles() };
            return if peer_differs { Err(fault) } else { Ok(expected.kind()) };
        };
        let ground = ground(subject, case, &text)?;
        let found = solve(subject, case, &ground.stdout)?;
        if found != expected {
            let symptom = if peer_differs { "wrong, and the oracles disagree" } else { "wrong answer sets or costs" };
            let evidence = format!("`{}`\nours:      {found}{}", ground.stages[0].command, oracles());
            return Err(Stop::Fault { symptom, evidence });
        }
        if case.format == "text"
            && let Some(reread) = self.ask_clingo(case, &ground.stdout)?
            && reread.as_ref() != Ok(&expected)
            && !peer_differs
        {
            let reread = reread.map_or_else(|message| message, |outcome| outcome.to_string());
            return Err(fault("clingo misreads the text", &ground, &format!("read back: {reread}{}", oracles())));
        }
        Ok(match peer {
            None => "with the reference; clingo was not asked",
            Some(_) if peer_differs => "with the reference, where clingo does not",
            Some(_) => expected.kind(),
        })
    }
}

impl Programs {
    /// Nothing if clingo cannot be asked, and else its outcome or its error message.
    fn ask_clingo(&mut self, case: &Case, program: &str) -> Result<Option<Result<Outcome, String>>, Stop> {
        let Some(clingo) = self.clingo.as_mut().filter(|_| !case.wide) else { return Ok(None) };
        match clingo.solve(program, &ALL_OPTIMAL.map(String::from)) {
            Ok(reply) => Ok(Some(Ok(Outcome::best_of(&reply.models())))),
            Err(Failure::Refused(message)) => Ok(Some(Err(message))),
            Err(Failure::OutOfTime) => Err(Stop::Skipped("clingo ran out of time")),
        }
    }
}

fn run_grounder(
    subject: &Subject,
    stress: bool,
    flags: &[&str],
    text: &str,
    symptom: &'static str,
) -> Result<Output, Stop> {
    let output = subject.grounder(stress).args(flags).stdin(text).try_run();
    match output.code {
        0 => Ok(output),
        // The grounder may compute a term in an instance that the reference rules out first.
        65 if output.stderr.contains("64 bits") => Err(Stop::Skipped("too large a number")),
        65 => Err(fault(symptom, &output, "")),
        _ => Err(fault("the grounder crashed or hung", &output, "")),
    }
}

fn ground(subject: &Subject, case: &Case, text: &str) -> Result<Output, Stop> {
    let format = format!("--output={}", case.format);
    let run = |threads| run_grounder(subject, case.stress, &[&format, threads], text, "the grounder refused it");
    let output = run("--threads=1")?;
    if case.stress {
        let parallel = run("--threads=2")?;
        if parallel.stdout != output.stdout {
            return Err(fault("threads change the output", &parallel, &output.to_string()));
        }
    }
    Ok(output)
}

fn solve(subject: &Subject, case: &Case, ground: &str) -> Result<Outcome, Stop> {
    let stream = match case.format {
        "text" => &run_grounder(subject, false, &[], ground, "the grounder refused its own text")?.stdout,
        _ => ground,
    };
    let answers = subject::answers(&subject.solver(case.stress).args(ALL_OPTIMAL).stdin(stream).try_run())?;
    Ok(Outcome::new(answers.sets(), answers.costs()))
}

impl Outcome {
    fn kind(&self) -> &'static str {
        subject::kind_by_count(self.sets.len())
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sets = self.sets.iter().take(12).map(|set| format!("{{{}}}", join(set, " ")));
        writeln!(f, "{} at costs {:?}: {}", self.sets.len(), self.costs, join(sets, " "))
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&join(&self.program, "\n"))
    }
}

impl Shrink for Case {
    fn shrink(&mut self, edit: &mut Edit) {
        edit.replace(&mut self.format, "smodels");
        edit.replace(&mut self.stress, false);
        self.program.shrink(edit);
    }
}
