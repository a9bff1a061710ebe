//! A whole pipe as a shell's job on a pseudo-terminal, stopped from the keyboard.

use std::os::unix::process::CommandExt;
use std::process::Command;

use testsuite::{Scratch, Screen, binary_folder};

use crate::MOST_PIGEONS;

const COLUMNS: usize = 70;
const ENDLESS: &str = "n(1..3000). :- n(A), n(B), n(C), n(D), (A*B+C)*(A+D)\\7 = 7+(B*D)\\2.";

/// What `line` prints in a shell with job control, beside the file `p.lp`. Ctrl-C is pressed once `cue` is shown.
fn session(program: &str, line: &str, cue: Option<&str>) -> String {
    let (folder, mut screen) = (Scratch::new(), Screen::new(COLUMNS as u16));
    folder.write("p.lp", program);
    let mut command = Command::new("bash");
    command.args(["-mc", &format!("PATH=$0:$PATH; trap : INT; {line}")]).arg(binary_folder());
    command.current_dir(folder.path()).env("TERM", "xterm").env("NO_COLOR", "1");
    command.stdin(screen.stream()).stdout(screen.stream()).stderr(screen.stream());
    // SAFETY: both calls are allowed between fork and exec, and neither takes a pointer.
    unsafe {
        // Only a controlling terminal turns keys into signals.
        command.pre_exec(|| match libc::setsid() >= 0 && libc::ioctl(0, libc::TIOCSCTTY, 0) == 0 {
            true => Ok(()),
            false => Err(std::io::Error::last_os_error()),
        });
    }
    let mut shell = command.spawn().unwrap();
    drop(command);
    if let Some(cue) = cue {
        screen.wait_for(cue);
        screen.press("\x03");
    }
    let output = screen.finish();
    shell.wait().unwrap();
    output
}

/// The rows that a terminal shows after `output`.
fn rows(output: &str) -> Vec<String> {
    let output = output.replace("\x1b[?7l", "").replace("\x1b[?7h", "").replace("\x1b[K", "\0");
    let (mut rows, mut row, mut column) = (Vec::new(), Vec::new(), 0);
    for character in output.chars() {
        if character == '\n' || column == COLUMNS && !character.is_control() {
            rows.push(row.drain(..).collect());
            column = 0;
        }
        match character {
            '\r' | '\n' => column = 0,
            '\0' => row.truncate(column),
            _ => {
                row.splice(column..row.len().min(column + 1), [character]);
                column += 1;
            }
        }
    }
    rows.push(row.into_iter().collect());
    rows
}

/// Each of `starts` begins a row, and no row has a trace of a progress line or of Ctrl-C.
#[track_caller]
fn assert_clean(output: &str, starts: &[&str]) {
    let rows = rows(output);
    let is_trace = |row: &String| [" s, ", "^C"].iter().any(|trace| row.contains(trace));
    assert!(!rows.iter().any(is_trace), "{rows:#?}");
    assert!(starts.iter().all(|start| rows.iter().any(|row| row.starts_with(start))), "{rows:#?}");
}

#[test]
fn ctrl_c_over_the_grounders_progress() {
    let output = session(ENDLESS, "grounder p.lp --time-limit=60 | solver", Some(" matches, "));
    assert_clean(&output, &["p.lp:1:13: error: interrupted", "solver version", "UNKNOWN", "INTERRUPTED"]);
}

#[test]
fn ctrl_c_over_the_solvers_progress_or_before_it() {
    for cue in [" answer sets, ", "Solving..."] {
        let output = session(MOST_PIGEONS, "grounder p.lp | solver -q --time-limit=60", Some(cue));
        assert_clean(&output, &["solver version", "INTERRUPTED"]);
    }
}

#[test]
fn the_solvers_time_limit_over_the_grounders_progress() {
    let output = session(ENDLESS, "grounder p.lp | solver --time-limit=1.5", None);
    assert_clean(&output, &["solver version", "UNKNOWN", "TIME LIMIT"]);
}

#[test]
fn a_background_job_leaves_the_prompt_alone() {
    let output = session(MOST_PIGEONS, "grounder p.lp | solver -q --time-limit=1.5 & wait", None);
    assert!(output.contains("TIME LIMIT") && !output.contains('\x1b'), "{output:?}");
}
