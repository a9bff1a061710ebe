//! Translates between dialects of answer set programming, and stands in for the `dlv` command.

mod action;
mod cli;
mod construct;
mod direction;
mod dlv;
mod failure;
mod gringo;
mod lparse;
mod raspl;
mod reading;
mod run;
mod terms;
mod to_dlv;

use cli::Cli;
use failure::Failure;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;
use syntax::source::Sources;
use syntax::span::FileId;

fn main() -> ExitCode {
    let cli = match Cli::from_command_line() {
        Ok(cli) => cli,
        Err(code) => return code,
    };
    syntax::limits::with_large_stack(move || {
        let mut sources = Sources::new();
        match execute(&cli, &mut sources) {
            Ok(()) => ExitCode::SUCCESS,
            Err(failure) => failure.report(&sources, cli.run),
        }
    })
}

fn execute(cli: &Cli, sources: &mut Sources) -> Result<(), Failure> {
    if let Some(artifact) = cli.generate {
        return write_out(&artifact.render()?);
    }
    cli.validate()?;
    let files = open(cli, sources)?;
    if cli.run {
        return run::run(cli, sources, &files);
    }
    write_out(direction::convert(cli, sources, &files)?.as_bytes())
}

fn open(cli: &Cli, sources: &mut Sources) -> Result<Vec<FileId>, Failure> {
    let standard_input = cli.reads_standard_input().then_some(Path::new("-"));
    let (mut files, mut errors) = (Vec::new(), Vec::new());
    for path in cli.files.iter().map(|path| path.as_path()).chain(standard_input) {
        match sources.open(path) {
            Ok(file) => files.push(file),
            Err(error) => errors.push(error),
        }
    }
    if errors.is_empty() { Ok(files) } else { Err(Failure::Input(errors)) }
}

fn write_out(bytes: &[u8]) -> Result<(), Failure> {
    let mut out = std::io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush()).map_err(Failure::Output)
}
