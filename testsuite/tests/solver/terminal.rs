//! Progress and colour, on a pseudo-terminal.

use std::process::{Child, Command};

use testsuite::{Scratch, Screen, binary};

use crate::{MOST_PIGEONS, ground, run};

const ERASE: &str = "\r\x1b[K";

/// Starts the solver on a terminal 50 columns wide.
fn start(arguments: &[&str], no_color: &str) -> (Child, Screen) {
    let screen = Screen::new(50);
    let mut command = Command::new(binary("solver"));
    command.args(arguments).env("TERM", "xterm").env("NO_COLOR", no_color);
    (command.stdin(screen.stream()).stdout(screen.stream()).stderr(screen.stream()).spawn().unwrap(), screen)
}

#[test]
fn progress_fits_one_line_and_is_gone_before_any_result() {
    let scratch = Scratch::new();
    let path = scratch.write("hard.sm", ground(MOST_PIGEONS));
    let (mut child, mut screen) = start(&[path.to_str().unwrap(), "--time-limit=60"], "");
    screen.wait_for(" answer sets, ");
    // SAFETY: the call takes no pointer, and the process is our child, which has not been waited for.
    unsafe { libc::kill(child.id().cast_signed(), libc::SIGINT) };
    screen.wait_for("CPU Time");
    let text = &screen.text;
    assert_eq!(child.wait().unwrap().code(), Some(11));
    let drawn: Vec<_> = text.split(ERASE).filter(|piece| piece.starts_with("solver: ")).collect();
    assert!(!drawn.is_empty() && drawn.iter().all(|line| line.len() <= 50 && line.ends_with('\r')), "{text:?}");
}

#[test]
fn no_progress_without_a_terminal() {
    assert_eq!(run(ground(MOST_PIGEONS), "--time-limit=1.3").stderr, "");
}

#[test]
fn no_progress_while_the_grounder_has_the_line() {
    let (mut child, mut screen) = start(&["--time-limit=1.3"], "1");
    screen.wait_for("CPU Time");
    let text = &screen.text;
    child.wait().unwrap();
    let hint = "solver: warning: reading a ground program from the terminal\r\n    = help: try grounder FILE | solver, or --help";
    assert!(text.starts_with(&format!("{ERASE}{hint}\r\n{ERASE}solver version")), "{text:?}");
}

#[test]
fn errors_are_coloured() {
    let (mut child, mut screen) = start(&["missing.sm"], "");
    screen.wait_for("missing.sm: \x1b[1;31merror:\x1b[0m");
    child.wait().unwrap();
}
