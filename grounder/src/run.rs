//! One run of the grounder, from its flags to its exit code.

use crate::cli::Arguments;
use crate::engine::{self, Failure, Settings};
use crate::exit::Exit;
use crate::lparse::{self, Capture};
use crate::message::{Problem, Reporter, Warnings};
use crate::output::{Destination, Format};
use crate::read::{self, Reading};
use crate::{crew, insight, load, stdout};
use clap::CommandFactory;
use std::io::Write;
use syntax::source::Sources;

pub fn run(arguments: &Arguments) -> Exit {
    let mut run = Run { arguments, sources: Sources::new(), reporter: Reporter::new(Warnings::default()) };
    match run.all() {
        Ok(()) if run.reporter.has_failed() => Exit::BadInput,
        Ok(()) => Exit::Done,
        Err(problem) => {
            let exit = if matches!(problem, Problem::Failure(Failure::Write(_))) {
                Exit::OutputFailed
            } else {
                Exit::BadInput
            };
            run.reporter.report(problem, &run.sources);
            exit
        }
    }
}

struct Run<'a> {
    arguments: &'a Arguments,
    sources: Sources,
    reporter: Reporter,
}

fn print(text: std::io::Result<Vec<u8>>) -> Result<(), Problem> {
    text.and_then(|text| stdout::open()?.write_all(&text)).map_err(|cause| Problem::Failure(Failure::Write(cause)))
}

impl Run<'_> {
    fn all(&mut self) -> Result<(), Problem> {
        let arguments = self.arguments;
        if arguments.help.is_some() {
            return print(Ok(Arguments::command().render_help().to_string().into()));
        }
        if arguments.version {
            return print(Ok(lparse::version().into()));
        }
        if let Some(document) = arguments.generate {
            return print(document.text());
        }
        if let Some(flag) = arguments.unsupported() {
            return Err(Problem::UnsupportedFlag(flag));
        }
        if arguments.explain && arguments.format() != Format::Smodels {
            return Err(Problem::ExplainNeedsSmodels);
        }
        if !lparse::is_selected(arguments) {
            self.reporter = Reporter::new(Warnings::parse(&arguments.warnings)?);
        }
        let shown = arguments.show_preds.as_deref().map(read::shown_predicates).transpose()?;
        insight::begin(arguments).map_err(Problem::NoTimer)?;
        crew::allow(arguments.threads());
        let Some(mut reading) = self.read() else { return Ok(()) };
        if let Some(more) = shown {
            reading.program.shown.get_or_insert_default().extend(more);
        }
        if arguments.dependency_graph {
            return print(Ok(insight::graph::render(&reading.program, reading.database.fact_signatures()).into()));
        }
        self.ground(reading).map_err(Problem::Failure)
    }

    /// Reports the problems of the input, and gives the program unless one of them is fatal.
    fn read(&mut self) -> Option<Reading> {
        let mut problems = Vec::new();
        let files = load::open(&self.arguments.files, &mut self.sources, &mut problems);
        let reading = lparse::read_either(&files, self.arguments, &mut self.sources, &mut problems);
        self.reporter.report_all(problems, &self.sources);
        reading.filter(|_| !self.reporter.has_failed())
    }

    fn ground(&mut self, Reading { program, database, delivery }: Reading) -> Result<(), Failure> {
        let Self { arguments, sources, reporter } = self;
        let settings = Settings {
            format: if delivery.rewrites() { Format::Smodels } else { arguments.format() },
            explain: arguments.explain,
            profile: arguments.profile.is_some(),
            models: delivery.models,
        };
        let open = || stdout::open().map_err(Failure::Write);
        let capture = delivery.rewrites().then(Capture::default);
        let destination: Destination =
            if let Some(capture) = &capture { Box::new(capture.clone()) } else { Box::new(open()?) };
        let mut notify = |notice| {
            if !delivery.silent {
                reporter.report(Problem::Notice(notice), sources);
            }
            if reporter.has_failed() {
                // Under `-W error`, the stream must not get its closing sections.
                insight::finish(Exit::BadInput);
            }
        };
        insight::begin_grounding(sources, arguments.profile);
        let summary =
            engine::ground(program, database, &settings, sources, &insight::MONITOR, &mut notify, destination)?;
        if let Some(capture) = capture {
            delivery.write(&capture, open()?).map_err(Failure::Write)?;
        }
        insight::profile::print(summary);
        Ok(())
    }
}
