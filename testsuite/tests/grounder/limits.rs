//! Runs that are stopped: by a limit, a signal, a full disk or a reader that leaves.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use insta::assert_snapshot;
use testsuite::{Output, bash, binary};

use crate::{ENDLESS, SLOW, run, without_figures};

fn report(output: &Output, code: i32) -> String {
    assert!(output.code == code && !output.stdout.contains("B+"), "{output}");
    without_figures(&output.stderr)
}

#[test]
fn time_limit() {
    assert_snapshot!(report(&run(ENDLESS, "--time-limit=0.5"), 1));
}

#[test]
fn time_limit_inside_a_join_that_yields_nothing() {
    assert!(report(&run(SLOW, "--time-limit=0.5"), 1).starts_with("<stdin>:2:1: error: the time limit"));
}

#[test]
fn time_limit_while_waiting_for_input() {
    assert_snapshot!(report(&bash("sleep 1 | grounder --time-limit=0.05").run(), 1));
}

#[test]
fn memory_limit() {
    assert_snapshot!(report(&run(ENDLESS, "--memory-limit=8"), 33));
}

#[test]
fn memory_limit_while_spelling_out_pools() {
    let program = format!("p({}0).", "(1;2),".repeat(60));
    assert_snapshot!(report(&run(&program, "--memory-limit=8"), 33));
}

#[test]
fn a_run_within_its_limits_is_unchanged() {
    let program = "{ p(1..5000) }.";
    assert_eq!(run(program, "--memory-limit=64 --time-limit=600").success(), run(program, "").success());
}

#[cfg(target_os = "linux")]
#[test]
fn failed_allocation() {
    assert_snapshot!(report(&bash("ulimit -v 100000; grounder --threads=1").stdin(ENDLESS).run(), 33));
}

/// The notice for the first instance shows that the endless rule is being grounded.
#[test]
fn signals() {
    let reports = [libc::SIGINT, libc::SIGTERM].map(|signal| {
        let mut command = Command::new(binary("grounder"));
        command.arg("--time-limit=30").stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(b"n(0).\nn(X+1;1/(X-3)*0) :- n(X).").unwrap();
        let mut lines = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
        lines.find(String::is_empty).unwrap();
        // SAFETY: the call takes no pointer, and the process is our child, which has not been waited for.
        unsafe { libc::kill(child.id().cast_signed(), signal) };
        let report = without_figures(&lines.collect::<Vec<_>>().join("\n"));
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        report
    });
    assert_snapshot!(reports.join("\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn full_disk() {
    assert_snapshot!(report(&bash("grounder > /dev/full").stdin("a.").run(), 74));
    assert_eq!(bash("grounder --time-limit=30 > /dev/full").stdin("{n(0)}. {n(X+1)} :- n(X).").run().code, 74);
    assert_eq!(bash("grounder --help > /dev/full").run().code, 74);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for (program, reader) in [("{n(0)}. {n(X+1)} :- n(X).", "head -c 1"), (SLOW, "true")] {
        let output = bash(&format!("set -o pipefail; grounder --time-limit=30 | {reader}")).stdin(program).run();
        assert_eq!((output.code, output.stderr.as_str()), (128 + libc::SIGPIPE, ""), "{program}");
    }
}

#[test]
fn terms_at_the_nesting_limit_pass_through_every_stage() {
    const DEPTH: usize = 9_990;
    let nested = |inner| format!("{}{inner}{}", "f(".repeat(DEPTH), ")".repeat(DEPTH));
    let program = format!(
        "#const c={}. q(c). p(X) :- q({}), not r({}). s(X{}) :- p(X). {{ t({}) }} 5.",
        nested("1"),
        nested("X"),
        nested("_"),
        "+1".repeat(DEPTH),
        nested("1;2..3")
    );
    assert!(run(&program, "--text").success().contains(&format!("s({}).", DEPTH + 1)));
}

#[test]
fn a_term_grown_by_recursion_prints() {
    let output = run("t(0,z). t(N+1,s(T)) :- t(N,T), N < 100000. #show. #show T : t(100000,T).", "");
    assert!(output.success().contains(&format!("{}z{}", "s(".repeat(100_000), ")".repeat(100_000))));
}
