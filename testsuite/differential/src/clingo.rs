//! clingo 5.8 in one long-lived Python process.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde::Deserialize;
use testsuite::{Model, split_atoms};

const SERVER: &str = include_str!("../clingo_server.py");
/// For grounding and solving one program. Nearly all take a few milliseconds.
const MOST_SECONDS: f64 = 10.0;
const SIGALRM: i32 = 14;

#[derive(Debug, PartialEq)]
pub enum Failure {
    /// With clingo's message.
    Refused(String),
    OutOfTime,
}

pub struct Clingo {
    server: Child,
    replies: BufReader<ChildStdout>,
}

#[derive(Deserialize)]
pub struct Reply {
    models: Vec<(String, Vec<i64>)>,
    /// Whether the search space was exhausted.
    pub complete: bool,
}

impl Reply {
    pub fn models(&self) -> Vec<Model> {
        self.models.iter().map(|(atoms, costs)| Model { atoms: split_atoms(atoms), costs: costs.clone() }).collect()
    }
}

impl Clingo {
    pub fn start() -> Self {
        let mut python = Command::new("python3");
        python.args(["-c", SERVER]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = python.spawn().expect("Python ran when clingo was looked for");
        let replies = BufReader::new(server.stdout.take().expect("stdout is piped"));
        Self { server, replies }
    }

    /// Solves gringo text or aspif.
    pub fn solve(&mut self, program: &str, arguments: &[String]) -> Result<Reply, Failure> {
        self.solve_within(MOST_SECONDS, program, arguments)
    }

    fn solve_within(&mut self, seconds: f64, program: &str, arguments: &[String]) -> Result<Reply, Failure> {
        let request = format!("{}\n", serde_json::json!([program, arguments, seconds]));
        let requests = self.server.stdin.as_mut().expect("stdin is piped");
        let mut reply = String::new();
        let exchanged = requests.write_all(request.as_bytes()).and_then(|()| self.replies.read_line(&mut reply));
        if exchanged.is_ok_and(|length| length > 0) {
            let reply: Result<Reply, String> = serde_json::from_str(&reply).expect("the server speaks JSON");
            return reply.map_err(Failure::Refused);
        }
        let is_late = self.server.wait().is_ok_and(|status| status.signal() == Some(SIGALRM));
        *self = Self::start();
        Err(if is_late { Failure::OutOfTime } else { Failure::Refused("clingo crashed".to_owned()) })
    }
}

impl Drop for Clingo {
    fn drop(&mut self) {
        // Waiting closes the server's input, which ends it.
        self.server.wait().ok();
    }
}

#[test]
fn an_endless_grounding_is_given_up_and_the_next_program_is_solved() {
    if testsuite::Peer::Clingo.is_installed() {
        let mut clingo = Clingo::start();
        assert_eq!(clingo.solve_within(0.1, "n(0). n(X+1) :- n(X).", &[]).err(), Some(Failure::OutOfTime));
        assert_eq!(clingo.solve("{ a }.", &["0".to_owned()]).unwrap().models().len(), 2);
    }
}
