//! Grounds a program of the core language: compile, analyse, instantiate, write.

use crate::instantiate::Instantiator;
use crate::join::SharedJoin;
use crate::monitor::Monitor;
use crate::output::{Destination, Format, Output, Queue};
use crate::store::Database;
use crate::{analyse, compile, core, crew};
use std::sync::Arc;
use std::time::Duration;
use syntax::ast::Signature;
use syntax::source::Sources;
use syntax::span::Span;

#[derive(Clone, Debug)]
pub struct Settings {
    pub format: Format,
    pub explain: bool,
    /// Fill in [`Summary::statements`].
    pub profile: bool,
    /// The count that closes a smodels stream.
    pub models: u64,
}

/// Something that was dropped. Each is given once for a place.
#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    /// The span is the operation, or the interval.
    UndefinedOperation(Span),
    /// A weight or priority is not an integer, or the tuple is empty. The span is the statement.
    IgnoredTuple { span: Span, tuple: String },
    /// The terms in the brackets of a `#heuristic` or an `#external` make no sense.
    IgnoredDirective { span: Span, terms: String },
}

#[derive(Debug)]
pub enum Failure {
    /// An operation, or the sum of a statement's weights, does not fit 64 bits.
    Overflow(Span),
    /// No order of the statement's literals binds all its variables.
    Unsafe(Span),
    /// The statement made more atoms or terms than can be numbered.
    TooLarge(Span),
    Write(std::io::Error),
}

#[derive(Clone, Debug, Default)]
pub struct StatementCost {
    pub span: Span,
    pub time: Duration,
    pub matches: u64,
    /// Facts included.
    pub rules: u64,
}

#[derive(Debug)]
pub struct Summary {
    /// In the order of the source.
    pub statements: Vec<StatementCost>,
    /// The user's predicates, and how many atoms each has.
    pub predicates: Vec<(Signature, u32)>,
}

pub fn ground(
    program: core::Program,
    mut database: Database,
    settings: &Settings,
    sources: &Sources,
    monitor: &Monitor,
    notify: &mut dyn FnMut(Notice),
    destination: Destination,
) -> Result<Summary, Failure> {
    let projects = program.projects;
    let flat = compile::compile(program, &mut database, settings.explain)?;
    let schedule = analyse::schedule(&flat, database.relations.len());
    let (joins, queue) = (Arc::<SharedJoin>::default(), Arc::new(Queue::new(settings.format, destination)));
    crew::assign(vec![joins.clone(), queue.clone()]);
    let output = Output::new(settings.format, queue);
    let grounded =
        Instantiator::new(database, output, &joins, settings, &schedule, monitor, notify).run(flat, projects)?;
    let database = Arc::new(grounded.database);
    grounded.output.finish(&grounded.closing, &database, sources).map_err(Failure::Write)?;
    let sized =
        database.relations.iter().filter_map(|relation| Some((relation.user_signature()?.clone(), relation.len())));
    let summary = Summary { statements: grounded.costs, predicates: sized.collect() };
    // The process is about to end, which frees memory faster.
    std::mem::forget(database);
    Ok(summary)
}
