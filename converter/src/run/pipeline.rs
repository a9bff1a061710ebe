//! Starts the grounder and the solver, joined by a pipe, and finds out which of them has failed.

use super::children::{self, Ending, Supervised};
use crate::failure::{Failure, MEMORY_LIMIT};
use anyhow::{Context, anyhow};
use std::ffi::OsString;
use std::io::{self, BufReader, PipeReader, PipeWriter, Write};
use std::process::Command;
use std::sync::Arc;
use std::thread::{self, JoinHandle};

/// A solver's codes for "answer found", "none exists" and "found, and search complete". Python's clingo gives 0.
const SOLVER_VERDICTS: [i32; 4] = [0, 10, 20, 30];
const READ_BUFFER_BYTES: usize = 1 << 16;

/// The command line of one stage.
pub struct Tool {
    role: &'static str,
    words: Vec<OsString>,
}

impl Tool {
    /// Without a command, our own binary: the one beside the converter, or else the one on `PATH`.
    fn new(role: &'static str, command: Option<&str>) -> anyhow::Result<Self> {
        let words = match command {
            Some(command) => {
                let words = shlex::split(command).filter(|words| !words.is_empty());
                let words = words.with_context(|| format!("`--{role}` needs a command, with its quotes in pairs"))?;
                words.into_iter().map(OsString::from).collect()
            }
            None => {
                let beside = std::env::current_exe().and_then(std::fs::canonicalize).map(|own| own.with_file_name(role));
                vec![beside.ok().filter(|path| path.is_file()).map_or(role.into(), OsString::from)]
            }
        };
        Ok(Self { role, words })
    }

    /// Its warnings are turned off, because what they are about is well defined in DLV.
    pub fn grounder(command: Option<&str>, needs_smodels: bool) -> anyhow::Result<Self> {
        let mut tool = Self::new("grounder", command)?;
        tool.words.extend(["-W", "none"].map(OsString::from));
        let sets_output = |word: &OsString| word.to_str().is_some_and(|word| word.starts_with("--output") || word == "-o");
        if command.is_none() {
            tool.words.push("--lang=gringo".into());
        } else if needs_smodels && !tool.words.iter().any(sets_output) {
            tool.words.push("--output=smodels".into());
        }
        Ok(tool)
    }

    pub fn solver(command: Option<&str>, options: Vec<String>) -> anyhow::Result<Self> {
        let mut tool = Self::new("solver", command)?;
        tool.words.extend(options.into_iter().map(OsString::from));
        Ok(tool)
    }

    fn start(self, input: PipeReader, output: PipeWriter) -> anyhow::Result<Arc<Stage>> {
        let (role, program) = (self.role, self.words[0].display());
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).stdin(input).stdout(output);
        let child = Supervised::spawn(command).with_context(|| format!("cannot start the {role} `{program}`"))?;
        Ok(Arc::new(Stage { role, child }))
    }
}

struct Stage {
    role: &'static str,
    child: Supervised,
}

impl Stage {
    fn failure(&self, ending: Ending) -> Failure {
        let cause = match ending {
            Ending::Code(code) => anyhow!("the {} failed with exit code {code}", self.role),
            Ending::Signal(signal) => anyhow!("the {} was killed by signal {signal}", self.role),
        };
        Failure::Stage { cause, out_of_memory: ending == Ending::Code(MEMORY_LIMIT.into()) }
    }
}

pub struct Pipeline {
    /// What the last stage writes.
    pub output: BufReader<PipeReader>,
    grounder: Arc<Stage>,
    solver: Option<Arc<Stage>>,
    /// Gives the grounder's ending once the solver has been told.
    grounding: Option<JoinHandle<io::Result<Ending>>>,
}

impl Pipeline {
    pub fn start(program: String, grounder: Tool, solver: Option<Tool>) -> anyhow::Result<Self> {
        children::watch().context("cannot watch for signals")?;
        let pipe = || io::pipe().context("cannot make a pipe");
        let ((program_in, mut program_out), (mut output, ground_out)) = (pipe()?, pipe()?);
        // The solver sees the end of its input only after the grounder has succeeded. So it never judges half a
        // program, and never buries the grounder's message under its own.
        let held_open = ground_out.try_clone().context("cannot make a pipe")?;
        let grounder = grounder.start(program_in, ground_out)?;
        let mut solving = None;
        if let Some(solver) = solver {
            let (answers_in, answers_out) = pipe()?;
            solving = Some(solver.start(std::mem::replace(&mut output, answers_in), answers_out)?);
        }
        let (watched, waiting) = (grounder.clone(), solving.clone());
        let watch = move || {
            let ending = watched.child.wait();
            if let Some(solver) = waiting.filter(|_| !matches!(ending, Ok(Ending::Code(0)))) {
                solver.child.kill();
            }
            drop(held_open);
            ending
        };
        let output = BufReader::with_capacity(READ_BUFFER_BYTES, output);
        let mut pipeline = Self { output, grounder, solver: solving, grounding: None };
        pipeline.grounding = Some(thread::Builder::new().spawn(watch).context("cannot start a thread")?);
        // A grounder that stops reading says why with its exit code.
        thread::Builder::new().spawn(move || program_out.write_all(program.as_bytes())).context("cannot start a thread")?;
        Ok(pipeline)
    }

    /// Reads the rest of the output, and waits for the stages.
    pub fn finish(mut self) -> Result<(), Failure> {
        io::copy(&mut self.output, &mut io::sink()).context("cannot read from the pipe")?;
        let solved = self.solver.as_ref().map(|solver| solver.child.wait()).transpose().context("lost the solver")?;
        let has_verdict = |ending: &Ending| matches!(ending, Ending::Code(code) if SOLVER_VERDICTS.contains(code));
        let unsolved = solved.filter(|ending| !has_verdict(ending));
        children::end_if_interrupted();
        // A solver that dies by itself takes the blame, for the grounder then merely loses its reader.
        let killed = Ending::Signal(libc::SIGKILL);
        if unsolved.is_some() {
            self.grounder.child.kill();
        }
        let grounded = self.grounder.child.wait().context("lost the grounder")?;
        let lost_reader = [Ending::Code(0), killed, Ending::Signal(libc::SIGPIPE)].contains(&grounded);
        match (unsolved, &self.solver) {
            (Some(ending), Some(solver)) if ending != killed || (lost_reader && grounded != killed) => {
                Err(solver.failure(ending))
            }
            _ if grounded != Ending::Code(0) => Err(self.grounder.failure(grounded)),
            _ => Ok(()),
        }
    }
}

impl Drop for Pipeline {
    fn drop(&mut self) {
        self.solver.iter().chain([&self.grounder]).for_each(|stage| stage.child.kill());
        // The thread shares the stages, which are reaped when the last share is gone.
        self.grounding.take().map(JoinHandle::join);
    }
}
