//! A pseudo-terminal, for what the binaries show only there.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::FromRawFd;
use std::process::Stdio;
use std::ptr::null_mut;

pub struct Screen {
    reader: File,
    /// Given up at the first read, so that the end of the processes that hold it is seen.
    terminal: Option<File>,
    /// All that has been read so far.
    pub text: String,
}

impl Screen {
    pub fn new(columns: u16) -> Self {
        let (mut reader, mut terminal) = (0, 0);
        let mut size = libc::winsize { ws_row: 24, ws_col: columns, ws_xpixel: 0, ws_ypixel: 0 };
        // SAFETY: the pointers are valid or null, and on success both descriptors are new and ours.
        let ends = unsafe {
            assert_eq!(libc::openpty(&raw mut reader, &raw mut terminal, null_mut(), null_mut(), &raw mut size), 0);
            [File::from_raw_fd(reader), File::from_raw_fd(terminal)]
        };
        // Unlike the originals, copies are not inherited by the processes that other tests start.
        let [reader, terminal] = ends.map(|end| end.try_clone().expect("a descriptor can be copied"));
        Self { reader, terminal: Some(terminal), text: String::new() }
    }

    /// The terminal, as a standard stream of a process to be started.
    pub fn stream(&self) -> Stdio {
        self.terminal.as_ref().and_then(|end| end.try_clone().ok()).expect("nothing has been read yet").into()
    }

    /// Reads until `end` has been shown.
    pub fn wait_for(&mut self, end: &str) {
        while !self.text.contains(end) {
            assert!(self.read(), "{end:?} is not in {:?}", self.text);
        }
    }

    pub fn press(&mut self, keys: &str) {
        self.reader.write_all(keys.as_bytes()).expect("the terminal takes input");
    }

    /// Reads until no process has the terminal open.
    pub fn finish(mut self) -> String {
        while self.read() {}
        self.text
    }

    fn read(&mut self) -> bool {
        self.terminal = None;
        let mut bytes = [0; 4096];
        let count = self.reader.read(&mut bytes).unwrap_or(0);
        self.text += &String::from_utf8_lossy(&bytes[..count]);
        count > 0
    }
}
