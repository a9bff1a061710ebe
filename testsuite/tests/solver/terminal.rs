//! Progress and colour, on a pseudo-terminal.

use std::fs::File;
use std::io::Read;
use std::os::fd::FromRawFd;
use std::process::{Child, Command};
use std::ptr::null_mut;

use testsuite::{Scratch, binary};

use crate::{MOST_PIGEONS, ground, run};

const ERASE: &str = "\r\x1b[K";

/// Starts the solver on a terminal 50 columns wide, and gives the side from which the screen is read.
fn start(arguments: &[&str], no_color: &str) -> (Child, File) {
    let (mut screen, mut terminal) = (0, 0);
    let mut size = libc::winsize { ws_row: 24, ws_col: 50, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: the pointers are valid or null, and on success both descriptors are new and ours.
    let (screen, terminal) = unsafe {
        assert_eq!(libc::openpty(&raw mut screen, &raw mut terminal, null_mut(), null_mut(), &raw mut size), 0);
        (File::from_raw_fd(screen), File::from_raw_fd(terminal))
    };
    // Unlike the originals, copies are not inherited by the processes that other tests start.
    let copy = |file: &File| file.try_clone().unwrap();
    let mut command = Command::new(binary("solver"));
    command.args(arguments).env("TERM", "xterm").env("NO_COLOR", no_color);
    (command.stdin(copy(&terminal)).stdout(copy(&terminal)).stderr(copy(&terminal)).spawn().unwrap(), copy(&screen))
}

fn read_until(screen: &mut File, text: &mut String, end: &str) {
    while !text.contains(end) {
        let mut bytes = [0; 4096];
        let count = screen.read(&mut bytes).unwrap_or(0);
        assert!(count > 0, "{end:?} is not in {text:?}");
        text.push_str(std::str::from_utf8(&bytes[..count]).unwrap());
    }
}

#[test]
fn progress_fits_one_line_and_is_gone_before_any_result() {
    let scratch = Scratch::new();
    let path = scratch.write("hard.sm", ground(MOST_PIGEONS));
    let (mut child, mut screen) = start(&[path.to_str().unwrap(), "--time-limit=60"], "");
    let mut text = String::new();
    read_until(&mut screen, &mut text, " answer sets, ");
    // SAFETY: the call takes no pointer, and the process is our child, which has not been waited for.
    unsafe { libc::kill(child.id().cast_signed(), libc::SIGINT) };
    read_until(&mut screen, &mut text, "CPU Time");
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
    let mut text = String::new();
    read_until(&mut screen, &mut text, "CPU Time");
    child.wait().unwrap();
    let hint = "solver: warning: reading a ground program from the terminal\r\n    = help: try grounder FILE | solver, or --help";
    assert!(text.starts_with(&format!("{ERASE}{hint}\r\n{ERASE}solver version")), "{text:?}");
}

#[test]
fn errors_are_coloured() {
    let (mut child, mut screen) = start(&["missing.sm"], "");
    read_until(&mut screen, &mut String::new(), "missing.sm: \x1b[1;31merror:\x1b[0m");
    child.wait().unwrap();
}
