//! The message for a run that a limit or a signal ends.

use crate::insight::{Cause, Stop, grouped};
use syntax::diagnostic::Diagnostic;

pub fn stopped(stop: &Stop) -> Diagnostic {
    let event = match stop.cause {
        Cause::TimeLimit(limit) => format!("the time limit of {} s was reached", limit.as_secs_f64()),
        Cause::MemoryLimit(megabytes) => format!("the memory limit of {megabytes} MB was reached"),
        Cause::OutOfMemory => "the system ran out of memory".into(),
        Cause::Signal(libc::SIGINT) => "interrupted".into(),
        Cause::Signal(_) => "terminated".into(),
    };
    let Some(state) = &stop.state else { return Diagnostic::error(format!("{event} while reading the program")) };
    let mut diagnostic = match state.statement {
        Some(span) => Diagnostic::error(format!("{event} while grounding this rule")).at(span),
        None if state.matches + state.rules == 0 => {
            return Diagnostic::error(format!("{event} while preparing to ground the program"));
        }
        None => Diagnostic::error(format!("{event} while writing the ground program")),
    };
    if let Some((signature, atoms)) = &state.growing {
        let atoms = if *atoms == 1 { "1 atom".into() } else { format!("{} atoms", grouped((*atoms).into())) };
        diagnostic = diagnostic.note(format!("the predicate that grew last is `{signature}`, with {atoms}"));
    }
    let work =
        format!("{} matches tried and {} ground rules made so far", grouped(state.matches), grouped(state.rules));
    if stop.profiled {
        diagnostic.note(work)
    } else {
        diagnostic.note(work).help("`--profile` shows what each rule costs")
    }
}
