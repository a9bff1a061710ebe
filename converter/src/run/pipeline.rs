//! Starts the grounder and the solver, joined by a pipe, and finds out which of them has failed.

use super::children::{self, Ending, Supervised};
use super::tool::{GROUNDER, Tool};
use crate::failure::{Failure, MEMORY_LIMIT};
use anyhow::{Context, anyhow};

use std::io::{self, BufReader, PipeReader, PipeWriter, Write};
use std::process::Command;
use std::sync::{Arc, OnceLock};
use std::thread::{self, JoinHandle};

/// A solver's codes for "answer found", "none exists" and "found, and search complete". Python's clingo gives 0.
const SOLVER_VERDICTS: [i32; 4] = [0, 10, 20, 30];
const READ_BUFFER_BYTES: usize = 1 << 16;

struct Stage {
    role: &'static str,
    child: Supervised,
}

impl Stage {
    fn start(tool: Tool, input: PipeReader, output: PipeWriter) -> anyhow::Result<Arc<Self>> {
        let (role, program) = (tool.role, tool.words[0].display());
        let mut command = Command::new(&tool.words[0]);
        command.args(&tool.words[1..]).stdin(input).stdout(output);
        let child = Supervised::spawn(command).with_context(|| format!("cannot start the {role} `{program}`"))?;
        Ok(Arc::new(Self { role, child }))
    }
}

pub struct Pipeline {
    /// What the last stage writes.
    pub output: BufReader<PipeReader>,
    grounder: Arc<Stage>,
    solver: Option<Arc<Stage>>,
    /// The stage that failed first, and how. The other one fails only because of it.
    first_failure: Arc<OnceLock<(&'static str, Ending)>>,
    /// One for each stage, which ends with it.
    watchers: Vec<JoinHandle<()>>,
}

impl Pipeline {
    pub fn start(program: String, grounder: Tool, solver: Option<Tool>) -> anyhow::Result<Self> {
        children::watch().context("cannot watch for signals")?;
        let pipe = || io::pipe().context("cannot make a pipe");
        let ((program_in, mut program_out), (mut output, ground_out)) = (pipe()?, pipe()?);
        // The solver sees the end of its input only after the grounder has succeeded. So it never judges half a
        // program, and never buries the grounder's message under its own.
        let held_open = ground_out.try_clone().context("cannot make a pipe")?;
        // Likewise the grounder never loses its reader, and so never takes the blame for a solver that has died.
        let kept_reader = output.try_clone().context("cannot make a pipe")?;
        let grounder = Stage::start(grounder, program_in, ground_out)?;
        let solver = solver.map(|solver| {
            let (answers_in, answers_out) = pipe()?;
            Stage::start(solver, std::mem::replace(&mut output, answers_in), answers_out)
        });
        let solver = solver.transpose()?;
        let output = BufReader::with_capacity(READ_BUFFER_BYTES, output);
        let mut pipeline = Self { output, grounder, solver, first_failure: Arc::default(), watchers: Vec::new() };
        pipeline.watch(pipeline.grounder.clone(), &[0], pipeline.solver.clone(), held_open)?;
        if let Some(solver) = pipeline.solver.clone() {
            pipeline.watch(solver, &SOLVER_VERDICTS, Some(pipeline.grounder.clone()), kept_reader)?;
        }
        // A grounder that stops reading says why with its exit code.
        let feed = move || program_out.write_all(program.as_bytes());
        thread::Builder::new().spawn(feed).context("cannot start a thread")?;
        Ok(pipeline)
    }

    /// Waits in a thread for the stage to end. If it fails, the other stage is killed before `pipe_end` closes.
    fn watch(
        &mut self,
        stage: Arc<Stage>,
        good_codes: &'static [i32],
        other: Option<Arc<Stage>>,
        pipe_end: impl Send + 'static,
    ) -> anyhow::Result<()> {
        let first_failure = self.first_failure.clone();
        let watch = move || {
            let ending = stage.child.wait();
            if !matches!(ending, Ending::Code(code) if good_codes.contains(&code)) {
                first_failure.get_or_init(|| (stage.role, ending));
                // After Ctrl-C the grounder gets its time to say which rule it was at.
                let is_spared = |other: &Arc<Stage>| other.role == GROUNDER && children::was_interrupted();
                if let Some(other) = other.filter(|other| !is_spared(other)) {
                    other.child.kill();
                }
            }
            drop(pipe_end);
        };
        self.watchers.push(thread::Builder::new().spawn(watch).context("cannot start a thread")?);
        Ok(())
    }

    /// Reads the rest of the output, and waits for the stages.
    pub fn finish(mut self) -> Result<(), Failure> {
        io::copy(&mut self.output, &mut io::sink()).context("cannot read from the pipe")?;
        self.join_watchers();
        children::end_if_interrupted();
        let Some(&(role, ending)) = self.first_failure.get() else { return Ok(()) };
        let cause = match ending {
            Ending::Code(code) => anyhow!("the {role} failed with exit code {code}"),
            Ending::Signal(signal) => anyhow!("the {role} was killed by signal {signal}"),
            Ending::Unknown => anyhow!("the {role} ended, and the system does not say how"),
        };
        Err(Failure::Stage { cause, out_of_memory: ending == Ending::Code(MEMORY_LIMIT.into()) })
    }

    fn join_watchers(&mut self) {
        self.watchers.drain(..).for_each(|watcher| watcher.join().expect("a watcher does not panic"));
    }
}

impl Drop for Pipeline {
    fn drop(&mut self) {
        self.solver.iter().chain([&self.grounder]).for_each(|stage| stage.child.kill());
        // The watchers share the stages, which are reaped when the last share is gone.
        self.join_watchers();
    }
}
