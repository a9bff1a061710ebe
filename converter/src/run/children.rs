//! Child processes that never outlive the converter. Each leads a process group, so that a wrapper script takes its
//! own children along. A child is reaped only after its group is killed, so no signal can hit a reused id.

use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGKILL, SIGQUIT, SIGSTOP, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;
use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// How long interrupted children get to say where they were.
const GRACE: Duration = Duration::from_secs(2);

static GROUPS: Mutex<Vec<u32>> = Mutex::new(Vec::new());
static INTERRUPTION: AtomicI32 = AtomicI32::new(0);

fn groups() -> MutexGuard<'static, Vec<u32>> {
    GROUPS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn send(signal: i32, group: u32) {
    // SAFETY: killpg takes no pointers. The group's leader is not reaped yet, so the id is still ours.
    unsafe { libc::killpg(group as libc::pid_t, signal) };
}

fn send_to_all(signal: i32) {
    groups().iter().for_each(|&group| send(signal, group));
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Code(i32),
    Signal(i32),
    Unknown,
}

pub struct Supervised(Child);

impl Supervised {
    pub fn spawn(mut command: Command) -> io::Result<Self> {
        command.process_group(0);
        die_with_parent(&mut command);
        let mut groups = groups();
        let child = command.spawn()?;
        groups.push(child.id());
        Ok(Self(child))
    }

    pub fn kill(&self) {
        send(SIGKILL, self.0.id());
    }

    /// Waits for the end without reaping, and then kills what the child has left behind.
    pub fn wait(&self) -> Ending {
        loop {
            // SAFETY: all zeros are a valid siginfo_t, and waitid fills in the status of the child that has ended.
            let (result, reason, status) = unsafe {
                let mut info: libc::siginfo_t = std::mem::zeroed();
                let result = libc::waitid(libc::P_PID, self.0.id(), &mut info, libc::WEXITED | libc::WNOWAIT);
                (result, info.si_code, info.si_status())
            };
            if result == 0 {
                self.kill();
                return if reason == libc::CLD_EXITED { Ending::Code(status) } else { Ending::Signal(status) };
            }
            if io::Error::last_os_error().kind() != io::ErrorKind::Interrupted {
                return Ending::Unknown;
            }
        }
    }
}

impl Drop for Supervised {
    fn drop(&mut self) {
        self.kill();
        groups().retain(|&group| group != self.0.id());
        // The child is gone either way.
        let _ = self.0.wait();
    }
}

/// Covers the one case that no handler can: the converter itself gets SIGKILL.
#[cfg(target_os = "linux")]
fn die_with_parent(command: &mut Command) {
    let parent = std::process::id();
    // SAFETY: between fork and exec the closure makes only system calls, and neither allocates nor locks.
    unsafe {
        command.pre_exec(move || {
            libc::prctl(libc::PR_SET_PDEATHSIG, SIGKILL);
            if libc::getppid() as u32 == parent { Ok(()) } else { Err(io::ErrorKind::Interrupted.into()) }
        });
    }
}

#[cfg(not(target_os = "linux"))]
fn die_with_parent(_: &mut Command) {}

/// Passes signals on to the children, and ends everything as soon as nobody reads standard output.
pub fn watch() -> io::Result<()> {
    // SAFETY: this only restores the default. If the caller had SIGCHLD ignored, exit codes would be lost.
    unsafe { libc::signal(libc::SIGCHLD, libc::SIG_DFL) };
    let wanted = [SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP].into_iter().filter(|&signal| !is_ignored(signal));
    let mut signals = Signals::new(wanted)?;
    std::thread::Builder::new().spawn(move || signals.forever().for_each(forward))?;
    std::thread::Builder::new().spawn(|| {
        let mut output = libc::pollfd { fd: libc::STDOUT_FILENO, events: 0, revents: 0 };
        // SAFETY: the pointer is to one pollfd, which outlives the call.
        while unsafe { libc::poll(&mut output, 1, -1) } < 0 {}
        if output.revents & libc::POLLERR != 0 {
            let _no_more_children = kill_all();
            std::process::exit(0);
        }
    })?;
    Ok(())
}

/// `nohup` and background jobs ignore signals, and that must stay so.
fn is_ignored(signal: i32) -> bool {
    // SAFETY: all zeros are a valid sigaction, and with a null new action the call only reads the current one.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut current) == 0 && current.sa_sigaction == libc::SIG_IGN
    }
}

/// While the guard lives, no child can start and no failure of one is reported.
fn kill_all() -> MutexGuard<'static, Vec<u32>> {
    let groups = groups();
    groups.iter().for_each(|&group| send(SIGKILL, group));
    groups
}

fn forward(signal: i32) {
    if signal == SIGTSTP {
        send_to_all(SIGSTOP);
        // Returns when the converter is continued; if it cannot stop, the children go on at once.
        let _ = emulate_default_handler(SIGTSTP);
        return send_to_all(SIGCONT);
    }
    let is_first = INTERRUPTION.swap(signal, Ordering::SeqCst) == 0;
    send_to_all(signal);
    let countdown = || {
        std::thread::sleep(GRACE);
        end_if_interrupted();
    };
    if !is_first || groups().is_empty() || std::thread::Builder::new().spawn(countdown).is_err() {
        end_if_interrupted();
    }
}

/// Dies of the signal that came, if one did, so that a calling shell sees it.
pub fn end_if_interrupted() {
    let signal = INTERRUPTION.load(Ordering::SeqCst);
    if signal != 0 {
        let _no_more_children = kill_all();
        // If that fails, the exit code says the same.
        let _ = emulate_default_handler(signal);
        std::process::exit(128 + signal);
    }
}

pub fn was_interrupted() -> bool {
    INTERRUPTION.load(Ordering::SeqCst) != 0
}
