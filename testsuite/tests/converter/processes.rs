//! The stages of `--run`: streaming, failures and signals. No child outlives the converter.

use crate::run;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use testsuite::{Scratch, bash, binary};

fn wait_until(what: &str, mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(60), "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

fn is_running(id_file: &Path) -> bool {
    let id = std::fs::read_to_string(id_file).expect("the stage has written its id");
    std::fs::read_to_string(format!("/proc/{}/stat", id.trim())).is_ok_and(|status| !status.contains(") Z"))
}

/// Starts a run whose solver prints one answer set and then goes on with `rest`, and waits for that answer set.
fn start_with_slow_solver(scratch: &Scratch, rest: &str) -> Child {
    let script = scratch.write("solver.sh", format!("cat >/dev/null; printf 'Answer: 1\\na\\n'; {rest}"));
    let mut command = Command::new(binary("converter"));
    command.args(["--run", "-silent", &format!("--solver=sh '{}'", script.display())]).current_dir(scratch.path());
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(b"a.").unwrap();
    let mut line = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "{a}\n");
    wait_until("the id is written", || std::fs::metadata(scratch.path().join("id")).is_ok_and(|file| file.len() > 0));
    child
}

const SLEEP_IN_A_CHILD: &str = "sleep 600 & echo $! >id; wait";

#[test]
fn a_signal_ends_the_stages_and_their_children() {
    for (signal, rest) in [(15, SLEEP_IN_A_CHILD), (9, "echo $$ >id; exec sleep 600")] {
        let scratch = Scratch::new();
        let mut child = start_with_slow_solver(&scratch, rest);
        bash(&format!("kill -{signal} {}", child.id())).run().success();
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        wait_until("the solver is gone", || !is_running(&scratch.path().join("id")));
    }
}

#[test]
fn a_closed_pipe_ends_a_silent_search() {
    let scratch = Scratch::new();
    let mut child = start_with_slow_solver(&scratch, SLEEP_IN_A_CHILD);
    drop(child.stdout.take());
    assert!(child.wait().unwrap().success());
    wait_until("the solver is gone", || !is_running(&scratch.path().join("id")));
}

#[test]
fn head_ends_an_endless_enumeration_quietly() {
    let output = bash("converter --run -silent -filter=x | head -2").stdin("d(1..99). a(X) v b(X) :- d(X).").run();
    assert_eq!((&output.stdout[..], &output.stderr[..]), ("{}\n{}\n", ""));
}

#[test]
fn a_failing_stage_fails_the_run_with_its_own_message() {
    let cases = [
        (
            "--grounder=sh -c 'echo 1 2 0 0; echo oops >&2; exit 3'",
            1,
            "oops\nerror: the grounder failed with exit code 3",
        ),
        ("--solver=sh -c 'sleep 600 & echo oops >&2; exit 65'", 1, "oops\nerror: the solver failed with exit code 65"),
        ("--solver=sh -c 'kill -9 $$'", 1, "error: the solver was killed by signal 9"),
        ("--solver=sh -c 'exit 33'", 33, "error: the solver failed with exit code 33"),
        ("--solver=sh -c 'cat >/dev/null'", 1, "error: the solver ended without a verdict in clasp's form"),
        (
            "--solver=sh -c 'cat >/dev/null; echo SATISFIABLE'",
            1,
            "error: the solver found an answer set, but printed none",
        ),
        ("--solver='", 1, "error: `--solver` needs a command, with its quotes in pairs"),
    ];
    for (option, code, message) in cases {
        let output = run("a.", &[option]);
        assert_eq!((output.code, &output.stdout[..], output.stderr.trim_end()), (code, "", message));
    }
    assert!(run("a.", &["--grounder=./absent"]).stderr.contains("cannot start the grounder `./absent`"));
    assert!(run("a.", &["-wf", "--grounder=true"]).stderr.contains("not in the smodels format"));
}

#[test]
fn a_full_disk_is_an_error() {
    for (line, code) in [("converter >/dev/full", 74), ("converter --run -silent >/dev/full", 1)] {
        let output = bash(line).stdin("a.").run();
        assert_eq!(output.code, code);
        assert!(output.stderr.contains("cannot write the output"), "{}", output.stderr);
    }
}
