//! Progress and colour, on a pseudo-terminal.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use testsuite::{Screen, binary};

use crate::{SLOW, run};

const ERASE: &str = "\r\x1b[K";
const COLUMNS: u16 = 70;

/// Starts the grounder with its messages on a terminal.
fn start(program: &str, environment: &[(&str, &str)], time_limit: &str) -> (Child, Screen) {
    let screen = Screen::new(COLUMNS);
    let mut command = Command::new(binary("grounder"));
    command.args(["--time-limit", time_limit]).env("TERM", "xterm").env_remove("NO_COLOR").envs(environment.to_vec());
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(screen.stream()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(program.as_bytes()).unwrap();
    (child, screen)
}

fn shown(program: &str, environment: &[(&str, &str)], time_limit: &str) -> String {
    let (mut child, screen) = start(program, environment, time_limit);
    let text = screen.finish();
    child.wait().unwrap();
    text
}

#[test]
fn progress_fits_one_line_and_makes_way_for_messages() {
    let (mut child, mut screen) = start(SLOW, &[("NO_COLOR", "1")], "60");
    screen.wait_for(" matches, ");
    // SAFETY: the call takes no pointer, and the process is our child, which has not been waited for.
    unsafe { libc::kill(child.id().cast_signed(), libc::SIGINT) };
    let text = screen.finish().replace("\x1b[?7l", "").replace("\x1b[?7h", "");
    child.wait().unwrap();
    let (lines, report) = text.strip_prefix(ERASE).and_then(|text| text.rsplit_once(ERASE)).unwrap();
    let fits =
        |line: &str| line.starts_with("grounding <stdin>:2 [") && line.trim_end_matches('\r').len() < COLUMNS.into();
    assert!(lines.split(ERASE).all(fits) && !lines.contains('\n'), "{text:?}");
    assert!(report.starts_with("<stdin>:2:1: error: interrupted"), "{text:?}");
}

#[test]
fn no_progress_without_a_terminal() {
    assert!(run(SLOW, "--time-limit=1.3").stderr.starts_with("<stdin>:2:1: error:"));
}

#[test]
fn no_progress_on_a_dumb_terminal() {
    assert!(shown(SLOW, &[("TERM", "dumb")], "1.3").starts_with("<stdin>:2:1: error:"));
}

#[test]
fn colour_follows_no_color() {
    assert!(shown("p(X).", &[], "0").contains("\x1b[1;31merror:"));
    assert!(shown("p(X).", &[("NO_COLOR", "1")], "0").starts_with("<stdin>:1:3: error:"));
}
