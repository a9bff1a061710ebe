//! `--run`: stands in for the `dlv` command. It translates the program, pipes it through a grounder and a solver,
//! and prints what they find in DLV's form.

mod answers;
mod children;
mod cost;
mod ground;
mod instantiate;
mod pipeline;
mod report;
mod solve;
mod tool;
mod well_founded;

use crate::cli::Cli;
use crate::dlv::{self, Purpose, Translation, show_statements};
use crate::failure::Failure;
use ground::GroundProgram;
use pipeline::Pipeline;
use report::Report;
use syntax::source::Sources;
use syntax::span::FileId;
use tool::Tool;

pub fn run(cli: &Cli, sources: &Sources, files: &[FileId]) -> Result<(), Failure> {
    let options = &cli.running;
    let purpose = match options {
        _ if options.wf => Purpose::WellFounded,
        _ if options.det => Purpose::Deterministic,
        _ if options.instantiate => Purpose::Grounding,
        _ => Purpose::Solving,
    };
    let mut translation = dlv::translate(sources, files, &cli.dlv, purpose)?;
    let mut report = Report::new(translation.dialect, options.silent);
    report.begin(translation.query.as_ref()).map_err(Failure::Output)?;
    let grounder = Tool::grounder(options.grounder.as_deref(), purpose != Purpose::Solving)?;
    match purpose {
        Purpose::Solving => solve::solve(translation, options, grounder, &mut report),
        Purpose::Grounding => {
            let shows = instantiate::show_statements(&translation, cli.dlv.nofacts);
            let program = ground(&mut translation, &shows, grounder)?;
            instantiate::print(&program, &translation, &mut report).map_err(Failure::Output)
        }
        _ => {
            let shows = show_statements(&translation.visible);
            let program = ground(&mut translation, &shows, grounder)?;
            well_founded::print(&program, &mut report).map_err(Failure::Output)
        }
    }?;
    report.flush().map_err(Failure::Output)
}

fn ground(translation: &mut Translation, shows: &str, grounder: Tool) -> Result<GroundProgram, Failure> {
    let text = std::mem::take(&mut translation.text) + shows;
    let mut pipeline = Pipeline::start(text, grounder, None)?;
    let program = GroundProgram::read(&mut pipeline.output);
    pipeline.finish()?;
    Ok(program?)
}
