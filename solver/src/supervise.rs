//! The thread that watches a run: it flushes answers, draws progress, and enforces limits and signals.
//!
//! A stop is first asked of the search. If the main thread does not answer in time (it may be waiting on a pipe, or
//! for memory), this thread closes the report itself. Whoever closes the report exits while still holding its lock.

use std::io::{self, Write};
use std::process::exit;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use anyhow::Context;
use signal_hook::consts::{SIGALRM, SIGHUP, SIGINT, SIGTERM, SIGXCPU, SIGXFSZ};

use crate::cli::Cli;
use crate::console::{has_live_terminal, output_is_closed};
use crate::engine::{Monitor, Outcome};
use crate::failure::Failure;
use crate::lock::lock;
use crate::memory;
use crate::report::{Report, Stop, joined};

const TICK: Duration = Duration::from_millis(20);
/// How long the main thread has to act on a stop.
const GRACE: Duration = Duration::from_millis(1500);
/// How long after that a blocked write may hold up the end.
const WRITE_GRACE: Duration = Duration::from_secs(3);
const FIRST_PROGRESS: Duration = Duration::from_secs(1);
const PROGRESS_PERIOD: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    /// The terminal's line belongs to the grounder meanwhile.
    Reading,
    Working(&'static str),
    Searching,
}

/// What the main thread and the supervisor share.
pub struct Run {
    pub monitor: Arc<Monitor>,
    report: Mutex<Report>,
    phase: Mutex<Phase>,
    stop: Mutex<Option<Stop>>,
    signalled: Arc<AtomicBool>,
}

impl Run {
    /// Starts the supervisor, and with it the limits.
    pub fn start(cli: &Cli) -> Result<Arc<Self>, Failure> {
        let report = Mutex::new(Report::new(cli).map_err(Failure::Output)?);
        let (phase, stop) = (Mutex::new(Phase::Reading), Mutex::new(None));
        let signalled = catch_signals().context("cannot handle signals").map_err(Failure::System)?;
        let run = Arc::new(Self { monitor: Arc::default(), report, phase, stop, signalled });
        let supervisor = Supervisor {
            run: run.clone(),
            started: Instant::now(),
            time_limit: cli.time_limit.filter(|limit| !limit.is_zero()),
            conflict_limit: cli.solve_limit,
            next_progress: has_live_terminal().then_some(FIRST_PROGRESS),
            stopped: None,
        };
        let spawned = std::thread::Builder::new().spawn(|| supervisor.watch());
        spawned.context("cannot start a thread").map_err(Failure::System)?;
        memory::set_limit(cli.memory_limit.unwrap_or(0));
        Ok(run)
    }

    pub fn report(&self) -> MutexGuard<'_, Report> {
        lock(&self.report)
    }

    pub fn enter(&self, phase: Phase) {
        *lock(&self.phase) = phase;
    }

    /// Why the run was asked to stop, if it was.
    pub fn stop(&self) -> Option<Stop> {
        lock(&self.stop).or(self.signalled.load(Relaxed).then_some(Stop::Signal))
    }

    /// Prints the summary and exits. Nothing is freed first, which for a large program takes long.
    pub fn close(&self, outcome: Outcome, stop: Option<Stop>) -> ! {
        let mut report = self.report();
        exit(report.close(Some(outcome), stop).unwrap_or_else(|error| Failure::Output(error).print()))
    }

    /// Prints text that is no report, and exits with success.
    pub fn print_and_exit(&self, text: Vec<u8>) -> ! {
        let mut report = self.report();
        report.console.buffer = text;
        report.console.erase_progress();
        exit(report.console.flush().map_or_else(|error| Failure::Output(error).print(), |()| 0))
    }
}

fn catch_signals() -> io::Result<Arc<AtomicBool>> {
    let signalled = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM, SIGHUP, SIGALRM, SIGXCPU] {
        if signal != SIGHUP || !is_ignored(signal) {
            signal_hook::flag::register(signal, signalled.clone())?;
        }
    }
    // With this one caught, a write past `ulimit -f` fails with an error instead of a core dump.
    signal_hook::flag::register(SIGXFSZ, Arc::default())?;
    Ok(signalled)
}

/// True for SIGHUP under `nohup`.
fn is_ignored(signal: i32) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &raw mut action) == 0 && action.sa_sigaction == libc::SIG_IGN
    }
}

struct Supervisor {
    run: Arc<Run>,
    started: Instant,
    time_limit: Option<Duration>,
    conflict_limit: Option<u64>,
    next_progress: Option<Duration>,
    stopped: Option<Instant>,
}

impl Supervisor {
    fn watch(mut self) {
        memory::exempt_this_thread();
        let run = self.run.clone();
        loop {
            std::thread::sleep(TICK);
            let phase = *lock(&run.phase);
            let stop = self.check_limits();
            let waited = self.stopped.map_or(Duration::ZERO, |stopped| stopped.elapsed());
            let takes_over =
                stop.is_some() && (phase == Phase::Reading || stop == Some(Stop::Memory) || waited > GRACE);
            // The main thread holds the report while it writes, and a full pipe can make that last.
            let Ok(mut report) = run.report.try_lock() else {
                if stop == Some(Stop::Signal) && waited > GRACE + WRITE_GRACE {
                    let _ = writeln!(io::stderr(), "solver: error: interrupted while nobody reads the output");
                    exit(crate::failure::status::INTERRUPTED);
                }
                continue;
            };
            if takes_over {
                let status = report.close(None, stop).unwrap_or_else(|error| Failure::Output(error).print());
                if stop == Some(Stop::Memory) { memory::exit_exhausted() } else { exit(status) }
            }
            let flushed =
                if output_is_closed() { Err(io::ErrorKind::BrokenPipe.into()) } else { report.console.flush() };
            if let Err(error) = flushed {
                report.console.erase_progress();
                exit(Failure::Output(error).print());
            }
            if let Some(text) = self.progress(phase) {
                report.console.show_progress(&text);
            }
        }
    }

    fn check_limits(&mut self) -> Option<Stop> {
        let monitor = &self.run.monitor;
        let mut stop = lock(&self.run.stop);
        if memory::is_exhausted() {
            *stop = Some(Stop::Memory);
        } else if self.run.signalled.load(Relaxed) {
            *stop = Some(Stop::Signal);
        } else if self.time_limit.is_some_and(|limit| self.started.elapsed() >= limit) {
            *stop = Some(Stop::Time);
        } else if self.conflict_limit.is_some_and(|limit| monitor.conflicts.load(Relaxed) >= limit.max(1)) {
            stop.get_or_insert(Stop::Conflicts);
        }
        if stop.is_some() {
            monitor.interrupt.store(true, Relaxed);
            self.stopped.get_or_insert_with(Instant::now);
        }
        *stop
    }

    /// The progress line, when it is due.
    fn progress(&mut self, phase: Phase) -> Option<String> {
        let elapsed = self.started.elapsed();
        let due = self.next_progress.as_mut().filter(|due| **due <= elapsed)?;
        *due = elapsed + PROGRESS_PERIOD;
        let monitor = &self.run.monitor;
        let activity = match phase {
            Phase::Reading => return None,
            Phase::Working(activity) => activity.to_owned(),
            Phase::Searching => {
                let (conflicts, models) = (monitor.conflicts.load(Relaxed), monitor.models.load(Relaxed));
                // A thread that waits for memory may hold the bounds.
                let bounds = monitor.bounds.try_lock().ok()?;
                let bound = |label, costs: &[i128]| match costs {
                    [] => String::new(),
                    _ => format!(", {label} {}", joined(costs)),
                };
                let (upper, lower) = (bound("best cost", &bounds.upper), bound("lower bound", &bounds.lower));
                format!("{conflicts} conflicts, {models} answer sets{upper}{lower}")
            }
        };
        Some(format!("solver: {} s, {activity}", elapsed.as_secs()))
    }
}
