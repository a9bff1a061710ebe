//! One call of the solver: a reasoning mode, and the settings that must not change its result.

use std::fmt;

use fastrand::Rng;
use testsuite::Output;

use super::program::{Atom, Format, Program, Statement};
use super::write;
use crate::dice::Dice;
use crate::shrink::{Edit, Shrink};
use crate::subject::Subject;

#[derive(Clone)]
pub struct Case {
    pub program: Program,
    pub runs: Vec<Run>,
}

#[derive(Clone)]
pub struct Run {
    pub mode: Mode,
    threads: u32,
    stress: bool,
    tuning: Vec<String>,
}

#[derive(Clone, PartialEq)]
pub enum Mode {
    All,
    First(usize),
    /// Ever better answer sets, starting within the bound if there is one.
    Optimum(Vec<i64>),
    AllOptimal,
    WithinBound(Vec<i64>),
    Consequences {
        brave: bool,
        optimal: bool,
    },
    Project {
        optimal: bool,
    },
    /// `domRec`, with these atoms preferred false: one answer set for each minimal subset of them.
    Minimal(Vec<Atom>),
}

impl Mode {
    pub fn random(rng: &mut Rng, program: &Program) -> Self {
        let levels = program.priorities().len();
        let optimal = levels > 0 && rng.bool();
        let bound = |rng: &mut Rng| rng.several(levels..=levels, |rng| rng.i64(-1..6));
        match rng.u32(..if levels > 0 { 24 } else { 10 }) {
            _ if program.projection().is_some() && rng.percent(70) => Self::Project { optimal },
            0..4 if program.projection().is_none() => Self::Consequences { brave: rng.bool(), optimal },
            0..6 => Self::Project { optimal },
            6 | 7 if program.format == Format::Aspif => {
                Self::Minimal((1..=program.atoms).filter(|&atom| atom == 1 || rng.percent(60)).collect())
            }
            6..9 => Self::First(rng.usize(1..4)),
            9..12 => Self::All,
            12..15 => Self::Optimum(Vec::new()),
            15 => Self::Optimum(bound(rng)),
            16..18 => Self::WithinBound(bound(rng)),
            _ => Self::AllOptimal,
        }
    }

    /// The number of answer sets to ask for, and then the flags.
    pub fn arguments(&self) -> Vec<String> {
        let bounded = |name, bound: &[i64]| bound.iter().fold(format!("--opt-mode={name}"), |s, b| format!("{s},{b}"));
        let costs = match self {
            Self::Optimum(bound) => bounded("opt", bound),
            Self::WithinBound(bound) => bounded("enum", bound),
            _ if self.keeps_only_optimal() => bounded("optN", &[]),
            _ => bounded("ignore", &[]),
        };
        let flags: &[&str] = match self {
            Self::Consequences { brave: true, .. } => &["--enum-mode=brave"],
            Self::Consequences { brave: false, .. } => &["--enum-mode=cautious"],
            Self::Project { .. } => &["--project"],
            Self::Minimal(_) => &["--enum-mode=domRec", "--heuristic=Domain"],
            _ => &[],
        };
        let count = if let Self::First(count) = self { *count } else { 0 };
        [count.to_string(), costs].into_iter().chain(flags.iter().map(|&flag| flag.to_owned())).collect()
    }

    pub fn keeps_only_optimal(&self) -> bool {
        matches!(self, Self::AllOptimal | Self::Consequences { optimal: true, .. } | Self::Project { optimal: true })
    }
}

impl Run {
    pub fn random(rng: &mut Rng, mode: Mode, threads: u32) -> Self {
        let mut tuning = Vec::new();
        // Under stress, the seed also picks between techniques.
        if rng.percent(85) {
            tuning.push(format!("--seed={}", rng.u16(..)));
        }
        if (mode.keeps_only_optimal() || matches!(mode, Mode::Optimum(_))) && rng.bool() {
            tuning.push(format!("--opt-strategy={}", rng.pick(&["bb", "usc"])));
        }
        if !matches!(mode, Mode::Minimal(_)) && rng.percent(15) {
            tuning.push("--heuristic=Domain".to_owned());
        }
        Self { mode, threads, stress: rng.bool(), tuning }
    }

    pub fn execute(&self, subject: &Subject, program: &Program) -> Output {
        let threads = (self.threads > 1).then(|| format!("-t{}", self.threads));
        let solver = subject.solver(self.stress).args(self.mode.arguments()).args(&self.tuning).args(threads);
        solver.stdin(self.input(program)).try_run()
    }

    fn input(&self, program: &Program) -> String {
        match (&self.mode, program.format) {
            (Mode::Minimal(atoms), _) => write::aspif(&preferring_false(program.clone(), atoms)),
            (_, Format::Aspif) => write::aspif(program),
            (_, Format::Smodels) => write::smodels(program),
        }
    }
}

fn preferring_false(mut program: Program, atoms: &[Atom]) -> Program {
    const FALSE: u8 = 5;
    let prefer = |&atom| Statement::Heuristic { modifier: FALSE, atom, bias: 1, priority: 0, condition: Vec::new() };
    program.statements.retain(|statement| !matches!(statement, Statement::Heuristic { .. }));
    program.statements.extend(atoms.iter().map(prefer));
    program
}

impl Shrink for Case {
    fn shrink(&mut self, edit: &mut Edit) {
        self.runs.shrink(edit);
        self.program.statements.shrink(edit);
    }
}

impl Shrink for Run {
    fn shrink(&mut self, edit: &mut Edit) {
        edit.replace(&mut self.threads, 1);
        edit.replace(&mut self.stress, false);
        edit.remove(&mut self.tuning);
        if !matches!(self.mode, Mode::First(_)) {
            edit.replace(&mut self.mode, Mode::All);
        }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text: Vec<_> = self.program.statements.iter().map(Statement::to_string).collect();
        writeln!(f, "{}", text.join("  "))?;
        self.runs.iter().try_for_each(|run| writeln!(f, "input: printf {:?}", run.input(&self.program)))
    }
}
