//! Runs a command, or several joined by pipes, under a time limit.

use std::ffi::OsStr;
use std::io::{Read, Write};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crate::output::{Output, Stage};

/// Far more than any test needs: the limit is there to end a hang, not to measure speed.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(120);

/// A pipeline of one or more stages. `arg`, `args`, `env` and `dir` apply to the last stage, `stdin` to the first.
#[must_use = "nothing happens before `run`"]
pub struct Cmd {
    stages: Vec<Command>,
    stdin: Vec<u8>,
    timeout: Duration,
}

impl Cmd {
    pub fn new(program: impl AsRef<OsStr>) -> Self {
        Self { stages: vec![Command::new(program)], stdin: Vec::new(), timeout: DEFAULT_TIMEOUT }
    }

    pub fn arg(self, arg: impl AsRef<OsStr>) -> Self {
        self.args([arg])
    }

    pub fn args(mut self, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        self.last().args(args);
        self
    }

    pub fn env(mut self, name: &str, value: impl AsRef<OsStr>) -> Self {
        self.last().env(name, value);
        self
    }

    pub fn dir(mut self, folder: impl AsRef<Path>) -> Self {
        self.last().current_dir(folder);
        self
    }

    pub fn stdin(mut self, bytes: impl AsRef<[u8]>) -> Self {
        self.stdin = bytes.as_ref().to_vec();
        self
    }

    pub fn timeout(mut self, seconds: u64) -> Self {
        self.timeout = Duration::from_secs(seconds);
        self
    }

    pub fn pipe(mut self, next: Cmd) -> Self {
        self.stages.extend(next.stages);
        self
    }

    /// Runs to the end, and panics if the time limit comes first.
    #[track_caller]
    pub fn run(self) -> Output {
        let output = self.try_run();
        assert!(!output.timed_out, "the time limit was reached\n{output}");
        output
    }

    /// Like [`Cmd::run`], but a timeout is only recorded.
    pub fn try_run(mut self) -> Output {
        let mut children = self.spawn();
        let group = children[0].id();
        let mut stdin = children[0].stdin.take().expect("stdin is piped");
        let stdout = children.last_mut().and_then(|child| child.stdout.take());
        let (finished, watched) = mpsc::channel::<()>();
        let (input, timeout) = (&self.stdin, self.timeout);
        thread::scope(|scope| {
            // A program may rightly stop reading early, so a failed write says nothing.
            scope.spawn(move || stdin.write_all(input));
            let watchdog = scope.spawn(move || {
                let expired = watched.recv_timeout(timeout) == Err(RecvTimeoutError::Timeout);
                if expired {
                    // SAFETY: `kill` touches no memory, and the group holds only the stages and their children.
                    unsafe { libc::kill(-group.cast_signed(), libc::SIGKILL) };
                }
                expired
            });
            let pipes = children.iter_mut().map(|child| child.stderr.take());
            let readers: Vec<_> = pipes.map(|pipe| scope.spawn(|| read_all(pipe))).collect();
            let stdout = read_all(stdout);
            let stages = children.iter_mut().zip(readers).zip(&self.stages).map(|((child, reader), command)| Stage {
                command: describe(command),
                stderr: reader.join().expect("reading does not panic"),
                status: child.wait().expect("the child was started"),
            });
            let stages = stages.collect();
            drop(finished);
            Output::new(stdout, stages, watchdog.join().expect("waiting does not panic"))
        })
    }

    /// Starts all stages in one new process group, so that a timeout also ends what they start.
    fn spawn(&mut self) -> Vec<Child> {
        let mut children: Vec<Child> = Vec::new();
        for command in &mut self.stages {
            let stdin = children.last_mut().and_then(|child| child.stdout.take());
            command.stdin(stdin.map_or_else(Stdio::piped, Stdio::from)).stdout(Stdio::piped()).stderr(Stdio::piped());
            command.process_group(children.first().map_or(0, |first| first.id().cast_signed()));
            children.push(command.spawn().unwrap_or_else(|error| panic!("cannot run {}: {error}", describe(command))));
            // Drops our end of the pipe, or the writer would never learn that its reader is gone.
            command.stdin(Stdio::null());
        }
        children
    }

    fn last(&mut self) -> &mut Command {
        self.stages.last_mut().expect("a pipeline has a stage")
    }
}

fn read_all(pipe: Option<impl Read>) -> String {
    let mut bytes = Vec::new();
    pipe.expect("the stream is piped").read_to_end(&mut bytes).expect("a pipe can be read");
    String::from_utf8_lossy(&bytes).into_owned()
}

fn describe(command: &Command) -> String {
    let settings = command.get_envs().filter(|(name, _)| *name != "PATH");
    let settings = settings.filter_map(|(name, value)| Some(format!("{}={}", name.display(), value?.display())));
    let program = Path::new(command.get_program()).file_name();
    let words = program.into_iter().chain(command.get_args()).map(|word| word.display().to_string());
    settings.chain(words).collect::<Vec<_>>().join(" ")
}
