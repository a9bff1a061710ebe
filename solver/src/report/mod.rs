//! What the solver prints on standard output: the answer sets as they come, then a summary.
//!
//! `Report` decides what is printed and when; a `Printer` knows how one layout spells it. The report always knows
//! enough to be closed, so that a run which is stopped from outside still prints its best answer.

mod json;
mod smodels;
mod summary;
mod text;

use std::io;
use std::time::{Duration, Instant};

pub use smodels::{BANNER as SMODELS_BANNER, well_founded};
pub use summary::{Consequences, Stop, joined};

use crate::cli::{Cli, Layout, Level, Quiet};
use crate::console::Console;
use crate::engine::{EnumMode, OptMode, Outcome};
use crate::explain::Explanation;
use crate::program::Program;
use summary::Summary;

/// What is known of an answer set beside its atoms.
#[derive(Clone, Copy, Default)]
pub struct Found<'a> {
    pub costs: &'a [i128],
    /// It is one of the optimal answer sets that `--opt-mode=optN` lists.
    pub optimal: bool,
    pub consequences: Option<Consequences>,
}

/// The latest answer set.
#[derive(Default)]
struct Answer {
    /// As in clasp, the count starts again with the first optimal one.
    number: u64,
    /// Already spelled by the printer.
    atoms: Vec<u8>,
    costs: Vec<i128>,
    consequences: Option<Consequences>,
}

/// Which parts of an answer to print.
#[derive(Clone, Copy, Default)]
struct Parts {
    atoms: bool,
    costs: bool,
}

trait Printer: Send {
    /// Learns what it needs of the program, before any answer.
    fn prepare(&mut self, _program: &Program) {}
    fn header(&mut self, out: &mut Vec<u8>, input: &str);
    fn answer(&mut self, out: &mut Vec<u8>, answer: &Answer, parts: Parts);
    fn summary(&mut self, out: &mut Vec<u8>, summary: &Summary);
}

/// How a layout spells a list of atoms.
#[derive(Default)]
struct AtomStyle {
    before: Vec<u8>,
    after: Vec<u8>,
    separator: Vec<u8>,
    as_json: bool,
}

impl AtomStyle {
    #[inline]
    fn spell<'a>(&self, out: &mut Vec<u8>, names: impl Iterator<Item = &'a [u8]>) {
        // These are mostly of one byte or none, which is not worth a call to copy.
        let push = |out: &mut Vec<u8>, text: &[u8]| text.iter().for_each(|&byte| out.push(byte));
        out.clear();
        for name in names {
            push(out, &self.before);
            if self.as_json {
                json::push_string(out, name)
            } else {
                out.extend_from_slice(name)
            }
            push(out, &self.after);
            push(out, &self.separator);
        }
        out.truncate(out.len().saturating_sub(self.separator.len()));
    }
}

pub struct Report {
    pub console: Console,
    printer: Box<dyn Printer>,
    style: AtomStyle,
    layout: Layout,
    quiet: Quiet,
    input: String,
    has_header: bool,
    latest: Answer,
    /// What of `latest` is to be printed if no other answer follows.
    held_back: Parts,
    summary: Summary,
    started: Instant,
    search_started: Option<Instant>,
    latest_found: Duration,
}

impl Report {
    pub fn new(cli: &Cli) -> io::Result<Self> {
        let layout = cli.layout();
        let (printer, style): (Box<dyn Printer>, _) = match layout {
            Layout::Json => (Box::new(json::Json::default()), json::atom_style()),
            Layout::Smodels => (Box::new(smodels::Smodels::new(cli)), smodels::atom_style()),
            _ => (Box::new(text::Text::new(cli)), text::atom_style(cli)),
        };
        let consequences_of = cli.seeks_consequences().then_some(cli.enum_mode == EnumMode::Brave);
        Ok(Self {
            console: Console::new()?,
            printer,
            style,
            layout,
            quiet: cli.quiet(),
            input: cli.input_name(),
            has_header: false,
            latest: Answer::default(),
            held_back: Parts::default(),
            summary: Summary::new(consequences_of, cli.stats),
            started: Instant::now(),
            search_started: None,
            latest_found: Duration::ZERO,
        })
    }

    /// Records the program's size, and what the layout prints of it with each answer.
    pub fn describe(&mut self, program: &Program) {
        (self.summary.atoms, self.summary.rules) = (program.atom_count.into(), program.rules.len() as u64);
        self.printer.prepare(program);
    }

    /// Prints the header. `count` is the number of answer sets wanted.
    pub fn begin(&mut self, count: u64, optimization: Option<OptMode>) {
        (self.summary.wanted, self.summary.optimization) = (count, optimization);
        self.header();
    }

    pub fn begin_search(&mut self) {
        self.search_started = Some(Instant::now());
    }

    fn header(&mut self) {
        if !std::mem::replace(&mut self.has_header, true) && self.layout != Layout::Silent {
            self.printer.header(&mut self.console.buffer, &self.input);
        }
    }

    fn search_time(&self) -> Duration {
        self.search_started.map_or(Duration::ZERO, |started| started.elapsed())
    }

    /// Takes the next answer set. Its names are asked for only if they may be printed.
    #[inline]
    pub fn answer<'a, Names>(&mut self, found: Found<'_>, names: impl FnOnce() -> Names) -> io::Result<()>
    where
        Names: Iterator<Item = &'a [u8]>,
    {
        let outcome = &mut self.summary.outcome;
        outcome.models += 1;
        outcome.optimal_models += u64::from(found.optimal);
        outcome.optimum_proved |= found.optimal;
        self.latest.number = if found.optimal { outcome.optimal_models } else { outcome.models };
        // In a flood of answer sets, reading the clock for each would show.
        if outcome.models < 1024 || outcome.models.is_multiple_of(64) {
            self.latest_found = self.search_time();
            self.summary.times.first_model.get_or_insert(self.latest_found);
        }
        self.latest.consequences = found.consequences;
        self.latest.costs.clear();
        self.latest.costs.extend_from_slice(found.costs);
        if self.quiet.models != Level::None {
            self.style.spell(&mut self.latest.atoms, names());
        }
        // Each optimal answer set counts as a last one.
        let is_final = found.optimal && found.consequences.is_none();
        let parts = |due: &dyn Fn(Level) -> bool| Parts {
            atoms: due(self.quiet.models),
            costs: due(self.quiet.costs) && !found.costs.is_empty(),
        };
        let now = parts(&|level| level == Level::All || level == Level::Last && is_final);
        self.held_back = parts(&|level| level == Level::Last && !is_final);
        self.print_latest(now);
        self.console.flush_if_full()
    }

    /// Counts answer sets that were found elsewhere and are not to be printed.
    pub fn skip(&mut self, count: u64) {
        self.summary.outcome.models += count;
    }

    /// Adds the work of a part that was solved elsewhere.
    pub fn add_part(&mut self, total: Duration, search: Duration, cpu: Duration, has_statistics: bool) {
        let times = &mut self.summary.times;
        (times.total, times.search, times.cpu_elsewhere) =
            (times.total + total, times.search + search, times.cpu_elsewhere + cpu);
        self.summary.is_merged = true;
        self.summary.has_statistics |= has_statistics;
    }

    fn print_latest(&mut self, parts: Parts) {
        if parts.atoms || parts.costs {
            self.printer.answer(&mut self.console.buffer, &self.latest, parts);
        }
    }

    /// Records how the search ended, ahead of work that may yet be stopped.
    pub fn record(&mut self, outcome: Outcome) {
        self.summary.outcome = outcome;
        self.summary.has_statistics |= self.search_started.is_some();
    }

    /// Records the best explanation so far.
    pub fn explain(&mut self, explanation: Explanation) {
        self.summary.explanation = Some(explanation);
    }

    /// Prints what is held back and the summary, and gives the exit status.
    pub fn close(&mut self, outcome: Option<Outcome>, stop: Option<Stop>) -> io::Result<i32> {
        if let Some(outcome) = outcome {
            self.record(outcome);
        }
        if !self.has_header || stop == Some(Stop::Signal) {
            self.console.take_over_line();
        }
        self.header();
        self.summary.consequences = self.latest.consequences;
        self.latest.consequences = self.summary.consequences().map(|(_, count)| count);
        self.print_latest(self.held_back);
        let search = self.search_time();
        let summary = &mut self.summary;
        summary.stop = stop;
        if summary.outcome.bounds.upper.is_empty() {
            summary.outcome.bounds.upper.clone_from(&self.latest.costs);
        }
        summary.times.total += self.started.elapsed();
        summary.times.search += search;
        summary.times.proof = if summary.outcome.exhausted { search - self.latest_found } else { Duration::ZERO };
        if self.layout != Layout::Silent {
            self.printer.summary(&mut self.console.buffer, summary);
        }
        self.console.erase_progress();
        self.console.flush()?;
        Ok(if self.layout == Layout::Smodels { smodels::exit_status(summary) } else { summary.exit_status() })
    }
}
