//! The third-party tools that tests compare with. A test goes on without a missing one, except under `CI=true`.

use std::io::Write;
use std::process::Command;
use std::sync::OnceLock;

use crate::command::Cmd;

#[derive(Clone, Copy, Debug)]
pub enum Peer {
    /// clingo 5.8, as a Python module: the authority on gringo's language, but slow to start.
    Clingo,
    /// Whichever `gringo` is on `PATH`. Versions before 5.8 have known wrong answers.
    Gringo,
    Clasp,
    /// GNU parallel.
    Parallel,
    /// For the scripts that are written in it.
    Python,
}

impl Peer {
    /// The peer's command, or `None` after a note on stderr that the comparison is left out.
    pub fn command(self) -> Option<Cmd> {
        let words = self.words();
        self.is_installed().then(|| Cmd::new(words[0]).args(&words[1..]))
    }

    pub fn is_installed(self) -> bool {
        static INSTALLED: [OnceLock<bool>; 5] = [const { OnceLock::new() }; 5];
        let installed = *INSTALLED[self as usize].get_or_init(|| self.probe());
        if !installed {
            let name = self.name();
            assert!(!std::env::var("CI").is_ok_and(|ci| ci == "true"), "{name} is missing, and CI=true demands it");
            let thread = std::thread::current();
            // Unlike `eprintln!`, this is not swallowed when the test passes.
            writeln!(std::io::stderr(), "left out: {} needs {name}", thread.name().unwrap_or("a test")).ok();
        }
        installed
    }

    fn probe(self) -> bool {
        let words = self.words();
        let version = Command::new(words[0]).args(&words[1..]).arg("--version").output();
        let has_name = |text: &str| text.contains(self.name()) || text.contains(&self.name().replace(' ', " version "));
        version.is_ok_and(|version| has_name(&String::from_utf8_lossy(&version.stdout)))
    }

    fn words(self) -> &'static [&'static str] {
        match self {
            Self::Clingo => &["python3", "-m", "clingo"],
            Self::Gringo => &["gringo"],
            Self::Clasp => &["clasp"],
            Self::Parallel => &["parallel"],
            Self::Python => &["python3"],
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Clingo => "clingo 5.8",
            Self::Gringo => "gringo",
            Self::Clasp => "clasp",
            Self::Parallel => "GNU parallel",
            Self::Python => "Python 3",
        }
    }
}
