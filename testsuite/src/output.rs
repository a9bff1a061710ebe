//! What a finished pipeline left behind.

use std::fmt;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

use crate::answers::Answers;

#[derive(Debug)]
pub struct Stage {
    pub command: String,
    pub status: ExitStatus,
    pub stderr: String,
}

#[derive(Debug)]
pub struct Output {
    /// The exit code of the last stage; as in a shell, 128 plus the signal if one ended it.
    pub code: i32,
    pub stdout: String,
    /// The messages of all stages, in their order.
    pub stderr: String,
    pub stages: Vec<Stage>,
    pub timed_out: bool,
}

impl Output {
    pub(crate) fn new(stdout: String, stages: Vec<Stage>, timed_out: bool) -> Self {
        let status = stages.last().expect("a pipeline has a stage").status;
        let code = status.code().unwrap_or_else(|| 128 + status.signal().unwrap_or(0));
        let stderr = stages.iter().map(|stage| stage.stderr.as_str()).collect();
        Self { code, stdout, stderr, stages, timed_out }
    }

    /// The standard output, once every stage is seen to have exited with 0.
    #[track_caller]
    pub fn success(&self) -> &str {
        assert!(self.stages.iter().all(|stage| stage.status.success()), "expected success\n{self}");
        &self.stdout
    }

    /// The messages, once the last stage is seen to have refused its input with exit code 65.
    #[track_caller]
    pub fn refusal(&self) -> &str {
        assert!(self.code == 65 && !self.stderr.is_empty(), "expected a message and exit code 65\n{self}");
        &self.stderr
    }

    /// The report of a solver that ends the pipeline, if it and all before it ended well.
    pub fn try_answers(&self) -> Option<Answers> {
        let (_, earlier) = self.stages.split_last()?;
        // clingo exits with 0 when it is run as a Python module.
        let ended_well = earlier.iter().all(|stage| stage.status.success()) && matches!(self.code, 0 | 10 | 20 | 30);
        Answers::parse(&self.stdout).filter(|_| ended_well)
    }

    #[track_caller]
    pub fn answers(&self) -> Answers {
        self.try_answers().unwrap_or_else(|| panic!("expected a solver's report\n{self}"))
    }
}

impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_LINES: usize = 60;
        for stage in &self.stages {
            write!(f, "`{}` ended with {}\n{}", stage.command, stage.status, stage.stderr)?;
        }
        writeln!(f, "stdout{}:", if self.timed_out { ", up to the time limit" } else { "" })?;
        self.stdout.lines().take(MOST_LINES).try_for_each(|line| writeln!(f, "  {line}"))
    }
}
