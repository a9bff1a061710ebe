//! Limits, signals, and outputs that stop taking text.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use testsuite::{Scratch, bash, binary};

use crate::{MOST_PIGEONS, PIGEONS, ground, run};

/// A running solver. Its time limit ends a test that would otherwise hang.
struct Running {
    child: Child,
    stdout: BufReader<ChildStdout>,
}

impl Running {
    fn start(arguments: &[&str]) -> Self {
        let mut command = Command::new(binary("solver"));
        command
            .arg("--time-limit=60")
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        Self { stdout: BufReader::new(child.stdout.take().unwrap()), child }
    }

    /// Gives it the program, and waits for a line that starts with `start`.
    fn until(program: &str, arguments: &[&str], start: &str) -> Self {
        let mut running = Self::start(arguments);
        running.child.stdin.take().unwrap().write_all(ground(program).as_bytes()).unwrap();
        assert!(running.stdout.by_ref().lines().any(|line| line.unwrap().starts_with(start)));
        running
    }

    fn signal(mut self, signal: i32) -> (String, Option<i32>) {
        // SAFETY: the call takes no pointer, and the process is our child, which has not been waited for.
        assert_eq!(unsafe { libc::kill(self.child.id().cast_signed(), signal) }, 0);
        let rest = std::io::read_to_string(self.stdout).unwrap();
        (rest, self.child.wait().unwrap().code())
    }
}

#[test]
fn a_time_limit_ends_with_a_summary() {
    let output = run(ground(PIGEONS), "--time-limit=0.2");
    assert!(output.stdout.contains("UNKNOWN\n\nTIME LIMIT   : 1\nModels       : 0+\n"), "{}", output.stdout);
    assert_eq!(output.code, 1);
}

#[test]
fn a_limit_on_conflicts_is_no_interruption() {
    let output = run(ground(PIGEONS), "--solve-limit=100 -V0");
    assert_eq!((output.stdout.as_str(), output.code), ("UNKNOWN\n", 0));
}

#[test]
fn a_signal_prints_the_best_answer_so_far() {
    for signal in [libc::SIGINT, libc::SIGTERM] {
        // Costs appear as they are found, while the answer set is held back.
        let (rest, status) = Running::until(MOST_PIGEONS, &["--quiet=1,0"], "Optimization").signal(signal);
        assert!(rest.contains("Answer: ") && rest.contains("\nSATISFIABLE\n\nINTERRUPTED  : 1\n"), "{rest}");
        assert!(rest.contains("  Optimum    : unknown\n") && status == Some(11), "{rest}");
    }
}

#[test]
fn a_limit_holds_while_the_grounder_is_still_writing() {
    let mut running = Running::start(&["--time-limit=0.2", "--outf=2"]);
    running.child.stdin.as_ref().unwrap().write_all(b"1 2 0 0\n").unwrap();
    let report: serde_json::Value = serde_json::from_reader(running.stdout).unwrap();
    assert_eq!((report["Result"].as_str(), report["TIME LIMIT"].as_u64()), (Some("UNKNOWN"), Some(1)));
    assert_eq!(running.child.wait().unwrap().code(), Some(1));
}

#[test]
fn a_fault_in_a_pipe_is_reported_before_the_pipe_ends() {
    let mut running = Running::start(&[]);
    let mut pipe = running.child.stdin.take().unwrap();
    pipe.write_all(b"1 2 0 0\n7\n").unwrap();
    assert_eq!(running.child.wait().unwrap().code(), Some(65));
}

#[test]
fn a_closed_pipe_ends_the_solver_quietly_whether_or_not_it_is_printing() {
    for program in ["{ p(1..60) }.", PIGEONS] {
        let Running { child, stdout } = Running::until(program, &["0"], "Solving");
        drop(stdout);
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(141), &b""[..]));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for (program, arguments) in [("a.", ""), ("{ p(1..60) }.", "0"), (PIGEONS, ""), ("a.", "-w"), ("", "--help")] {
        let output = bash(&format!("solver {arguments} > /dev/full")).stdin(ground(program)).run();
        assert_eq!(output.stderr, "solver: error: cannot write the output: No space left on device (os error 28)\n");
        assert_eq!(output.code, 74);
    }
}

#[test]
fn a_split_that_cannot_be_written_leaves_no_manifest() {
    let scratch = Scratch::new();
    let split = bash("ulimit -f 4; solver --split=2 --split-dir=\"$PARTS\"").env("PARTS", scratch.path());
    let output = split.stdin(ground(PIGEONS)).run();
    assert!(output.code == 74 && output.stderr.contains("part-1.sm`: File too large"), "{}", output.stderr);
    assert!(!scratch.path().join("manifest.json").exists());
}

#[test]
fn running_out_of_memory_ends_with_a_summary_and_33() {
    let endless = "yes '1 2 3 0 4 5 6' |";
    let limited = bash(&format!("{endless} solver --memory-limit=20")).run();
    assert!(limited.code == 33 && limited.stdout.contains("UNKNOWN\n\nMEMORY LIMIT : 1\n"), "{}", limited.stdout);
    let refused = bash(&format!("ulimit -v 200000; {endless} solver")).run();
    assert_eq!(refused.code, 33);
    insta::assert_snapshot!(limited.stderr + &refused.stderr);
}

#[test]
fn no_number_in_the_input_sizes_an_allocation() {
    let sparse = "3 1 9000000000000000000 0 0\n1 4000000000 1 0 9000000000000000000\n0\n0\nB+\n0\nB-\n0\n0\n";
    assert_eq!(run(sparse, "--memory-limit=32 --verify").answers().count, Some(2));
    let edge = "asp 1 0 0\n5 2000000000 0\n8 4294967295 4294967295 1 2000000000\n0\n";
    assert_eq!(run(edge, "0 --memory-limit=32 --verify").answers().count, Some(1));
    for counted in ["3 9000000000 2\n", "asp 1 0 0\n2 0 9000000000 1 1\n", "asp 1 0 0\n4 9000000000 a\n"] {
        assert_eq!(run(counted, "--memory-limit=32").code, 65);
    }
}
