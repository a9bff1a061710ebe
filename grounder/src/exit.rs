//! The exit codes, which scripts rely on.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    BadInput = 65,
    OutputFailed = 74,
}
