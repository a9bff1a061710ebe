//! Classic DLV and DLV2, translated to gringo text.

use crate::cli::DlvOptions;
use crate::failure::Failure;
use syntax::diagnostic::Diagnostic;
use syntax::source::Sources;
use syntax::span::FileId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Dialect {
    Classic,
    Dlv2,
}

pub fn to_gringo(_: &Sources, _: &[FileId], _: &DlvOptions) -> Result<String, Failure> {
    Err(Diagnostic::error("DLV input is not supported").into())
}
