//! Prints the answer sets of a ground program: `read → simplify → complete → search → report`.

mod cli;
mod console;
mod dom_mod;
mod engine;
mod explain;
mod failure;
mod graph;
mod lock;
mod memory;
mod message;
mod names;
mod plain;
mod program;
#[cfg(test)]
mod random_program;
mod read;
mod report;
mod solve;
mod split;
mod supervise;
mod verify;
mod well_founded;
mod write;

use std::convert::Infallible;
use std::ffi::OsString;
use std::io::Write;
use std::process::exit;
use std::time::Instant;

use cli::{Cli, Layout};
use engine::Outcome;
use failure::{Failure, Warning, status};
use program::Program;
use read::Ground;
use supervise::{Phase, Run};

fn main() {
    let arguments: Vec<OsString> = std::env::args_os().collect();
    let cli = Cli::from_arguments(&arguments);
    let cli = cli.unwrap_or_else(|failure| fail(&failure, cli::asks_for_smodels(&arguments)));
    let like_smodels = cli.layout() == Layout::Smodels;
    let run = Run::start(&cli).unwrap_or_else(|failure| fail(&failure, like_smodels));
    let Err(failure) = work(&cli, &run);
    // The lock keeps the supervisor from drawing or closing the report after the message.
    let mut report = run.report();
    report.console.erase_progress();
    // The answers before a failure are right, and the failure matters more than one to print them.
    let _ = report.console.flush();
    fail(&failure, like_smodels)
}

/// Does what the command line asks. Success ends the process without freeing anything.
fn work(cli: &Cli, run: &Run) -> Result<Infallible, Failure> {
    if let Some(generate) = cli.generate {
        run.print_and_exit(generate.text().map_err(Failure::Output)?);
    }
    if let Some(folder) = &cli.merge {
        return split::merge(cli, folder, run);
    }
    let started = Instant::now();
    let mut ground = read_program(cli, run)?;
    run.enter(Phase::Working("simplifying"));
    if let Some((parts, folder)) = cli.split.zip(cli.split_dir.as_deref()) {
        run.print_and_exit(split::split(cli, ground, parts as usize, folder, run)?);
    }
    if cli.well_founded {
        run.print_and_exit(well_founded_report(ground.program, started)?);
    }
    if cli.smodels.internal {
        let count = cli.engine_options(&ground).models;
        let text = write::SmodelsText::new(ground.program, count)?;
        run.print_and_exit([text.opening(), &text.closing(&[])].concat());
    }
    if let Some(dom_mod) = cli.dom_mod.filter(|_| cli.domain_heuristic) {
        dom_mod::apply(&mut ground.program, dom_mod);
    }
    solve::solve(cli, ground, run)
}

fn well_founded_report(mut program: Program, started: Instant) -> Result<Vec<u8>, Failure> {
    if well_founded::has_disjunction(&program) {
        return Err(Failure::DisjunctionInWellFounded);
    }
    plain::lower_externals(&mut program);
    plain::lower_edges(&mut program);
    let values = well_founded::model(&program);
    Ok(report::well_founded(&program, values.as_deref(), started.elapsed()))
}

fn read_program(cli: &Cli, run: &Run) -> Result<Ground, Failure> {
    if cli.file.is_none() {
        failure::hint_if_reading_terminal();
    }
    let ground = read::read(cli.file.as_deref(), cli.read_options());
    if let Some(stop) = run.stop() {
        // Ctrl-C stops the grounder too, so input that is cut off then is no news.
        run.close(Outcome::default(), Some(stop));
    }
    let ground = ground.map_err(|error| Failure::Read { input: cli.input_name(), error })?;
    if let Some(count) = ground.count.filter(|_| ground.count_may_be_cut && cli.models.is_none()) {
        Warning::CountMayBeCut(count).print();
    }
    if ground.unread_edges {
        Warning::UnreadEdges.print();
    }
    Ok(ground)
}

fn fail(failure: &Failure, like_smodels: bool) -> ! {
    if like_smodels && matches!(failure, Failure::Read { .. }) {
        let _ = writeln!(std::io::stdout(), "{}", report::SMODELS_BANNER);
        let _ = writeln!(std::io::stderr(), "Error in input");
    }
    let status = failure.print();
    exit(if like_smodels && status == status::BAD_INPUT { status::SMODELS_FAILURE } else { status })
}
