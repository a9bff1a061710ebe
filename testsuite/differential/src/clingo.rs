//! clingo 5.8 in one long-lived Python process.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde::Deserialize;
use testsuite::{Model, split_atoms};

const SERVER: &str = include_str!("../clingo_server.py");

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

    /// Solves gringo text or aspif. The error is clingo's message.
    pub fn solve(&mut self, program: &str, arguments: &[String]) -> Result<Reply, String> {
        let request = format!("{}\n", serde_json::json!([program, arguments]));
        let requests = self.server.stdin.as_mut().expect("stdin is piped");
        let mut reply = String::new();
        let exchanged = requests.write_all(request.as_bytes()).and_then(|()| self.replies.read_line(&mut reply));
        if exchanged.is_ok_and(|length| length > 0) {
            return serde_json::from_str(&reply).expect("the server speaks JSON");
        }
        *self = Self::start();
        Err("clingo crashed".to_owned())
    }
}

impl Drop for Clingo {
    fn drop(&mut self) {
        // Waiting closes the server's input, which ends it.
        self.server.wait().ok();
    }
}
