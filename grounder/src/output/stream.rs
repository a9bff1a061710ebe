//! Formats chunks of rules and writes them, on a thread of its own when there are cores to spare.

use super::rules::{Line, Rules};
use super::{Destination, Format, aspif, smodels};
use std::io::{self, Write};
use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};
use std::thread::JoinHandle;

/// Text on its way to the destination.
pub struct Sink {
    destination: Destination,
    pub text: Vec<u8>,
}

impl Sink {
    /// Passes the text on if there is enough of it.
    #[inline]
    pub fn relieve(&mut self) -> io::Result<()> {
        if self.text.len() < 1 << 16 { Ok(()) } else { self.write(&[]) }
    }

    /// Writes the pending text, and then `more`.
    pub fn write(&mut self, more: &[u8]) -> io::Result<()> {
        self.destination.write_all(&self.text)?;
        self.text.clear();
        self.destination.write_all(more)
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.write(&[])?;
        self.destination.flush()
    }
}

struct Formatter {
    format: Format,
    sink: Sink,
    room: Vec<u8>,
}

impl Formatter {
    fn write(&mut self, rules: &Rules) -> io::Result<()> {
        let needed = (rules.len() + 1) * Line::BYTES_PER_WORD;
        if self.room.len() < needed {
            self.room = vec![0; needed + needed / 4];
        }
        let length = match self.format {
            Format::Aspif => aspif::format_rules(rules, &mut self.room),
            _ => smodels::format_rules(rules, &mut self.room),
        };
        self.sink.write(&self.room[..length])
    }
}

enum State {
    Here(Formatter),
    Beside { full: SyncSender<Rules>, empty: Receiver<Rules>, thread: JoinHandle<io::Result<Formatter>> },
    Failed(Option<io::Error>),
}

pub struct Stream {
    state: State,
    may_spawn: bool,
    chunks: u64,
}

impl Stream {
    pub fn new(format: Format, destination: Destination, may_spawn: bool) -> Stream {
        let text = if format == Format::Aspif { aspif::HEADER.to_vec() } else { Vec::new() };
        Stream {
            state: State::Here(Formatter { format, sink: Sink { destination, text }, room: vec![] }),
            may_spawn,
            chunks: 0,
        }
    }

    /// Takes the rules, and leaves an empty buffer in their place.
    pub fn send(&mut self, rules: &mut Rules) {
        self.chunks += 1;
        // A small program is over before a thread would have started.
        if self.may_spawn && self.chunks == 2 {
            self.spawn();
        }
        match &mut self.state {
            State::Here(formatter) => {
                if let Err(error) = formatter.write(rules) {
                    self.state = State::Failed(Some(error));
                }
            }
            State::Beside { full, empty, .. } => {
                if full.send(std::mem::replace(rules, empty.try_recv().unwrap_or_default())).is_err() {
                    self.state = State::Failed(self.bring_back().err());
                }
            }
            State::Failed(_) => {}
        }
        rules.clear();
    }

    fn spawn(&mut self) {
        let mut formatter = match self.bring_back() {
            Ok(formatter) => formatter,
            Err(error) => return self.state = State::Failed(Some(error)),
        };
        let ((full, incoming), (outgoing, empty)) = (sync_channel::<Rules>(16), channel());
        let thread = std::thread::spawn(move || {
            for rules in incoming {
                formatter.write(&rules)?;
                // The other end goes away at the end of the run, and then needs no buffer.
                _ = outgoing.send(rules);
            }
            Ok(formatter)
        });
        self.state = State::Beside { full, empty, thread };
    }

    /// Waits until all that was sent is written.
    fn bring_back(&mut self) -> io::Result<Formatter> {
        match std::mem::replace(&mut self.state, State::Failed(None)) {
            State::Here(formatter) => Ok(formatter),
            State::Beside { full, thread, .. } => {
                drop(full);
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            }
            State::Failed(error) => Err(error.unwrap_or_else(|| io::Error::other("an earlier write failed"))),
        }
    }

    #[inline]
    pub fn take_error(&mut self) -> Option<io::Error> {
        if let State::Failed(error) = &mut self.state { error.take() } else { None }
    }

    pub fn finish(mut self) -> io::Result<Sink> {
        Ok(self.bring_back()?.sink)
    }
}
