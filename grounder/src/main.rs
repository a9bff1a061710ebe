//! The grounder: `source → parse → rewrite → analyse → plan → instantiate → translate → write`.

mod analyse;
mod cli;
mod compile;
mod core;
mod crew;
mod engine;
mod exit;
mod facts;
mod insight;
mod instantiate;
mod join;
mod lint;
mod literal;
mod load;
mod lparse;
mod message;
mod monitor;
mod output;
mod pages;
mod plan;
mod read;
mod rewrite;
mod run;
mod safety;
mod shared_vec;
mod stdout;
mod store;
mod translate;
mod tuning;
mod values;

use clap::Parser;
use cli::Arguments;
use exit::Exit;

fn main() {
    stdout::end_on_closed_pipe();
    let exit = match lparse::command_line().map(Arguments::try_parse_from) {
        Ok(Ok(arguments)) => syntax::limits::with_large_stack(|| run::run(&arguments)),
        Err(refusal) => {
            refusal.emit(&Default::default());
            Exit::BadInput
        }
        Ok(Err(message)) => match (message.print(), message.use_stderr()) {
            (_, true) => Exit::BadInput,
            (Ok(()), false) => Exit::Done,
            (Err(_), false) => Exit::OutputFailed,
        },
    };
    insight::finish(exit)
}
