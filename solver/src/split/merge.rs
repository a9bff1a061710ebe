//! Joins the JSON reports of the parts into one report of the whole.
//!
//! A claim about all answer sets (none exists, this is the count, the optimum, the consequences) needs every part.
//! Without that the result is UNKNOWN, unless the parts at hand already hold as many answer sets as were asked for.

use std::convert::Infallible;
use std::path::Path;

use rustc_hash::FxHashSet;

use super::part::{Models, Part, Witness, parse};
use super::{MANIFEST, Manifest, RESULT_EXTENSION, project_name};
use crate::cli::Cli;
use crate::engine::{EnumMode, OptMode, Outcome};
use crate::failure::{Failure, Warning};
use crate::names::list;
use crate::report::{Consequences, Found, Stop};
use crate::supervise::{Phase, Run};

fn read_manifest(cli: &Cli, folder: &Path) -> Result<Manifest, Failure> {
    let path = folder.join(MANIFEST);
    let checked = parse(&path).and_then(|manifest: Manifest| match manifest.version {
        1 if manifest.parts.is_empty() => Err("it names no part".to_owned()),
        1 if manifest.project == project_name(cli.project) => Ok(manifest),
        1 => Err(format!("the parts are disjoint only under --project={}", manifest.project)),
        version => Err(format!("this solver does not know its version, {version}")),
    });
    checked.map_err(|cause| Failure::Manifest { path, cause })
}

pub fn merge(cli: &Cli, folder: &Path, run: &Run) -> Result<Infallible, Failure> {
    if cli.enum_mode == EnumMode::DomainRecord {
        return Err(Failure::SplitDomRec);
    }
    let manifest = read_manifest(cli, folder)?;
    let count = cli.models.unwrap_or(manifest.count);
    let mode = cli.optimizes(manifest.has_costs).then_some(cli.opt_mode.mode);
    run.enter(Phase::Working("merging"));
    run.report().begin(count, mode);

    // A part that stopped because it had enough answer sets has done its job.
    let has_enough = |models: &Models| {
        let counted = if mode == Some(OptMode::AllOptimal) { models.optimal } else { models.number };
        count > 0 && counted >= count
    };
    let (mut parts, mut unsolved) = (Vec::new(), Vec::new());
    for name in &manifest.parts {
        match Part::read(folder.join(name).with_extension(RESULT_EXTENSION)) {
            Ok(part) => {
                if !part.is_exhausted() && !has_enough(&part.models) {
                    unsolved.push(format!("{name} (its search was stopped)"));
                }
                parts.push(part);
            }
            Err(cause) => unsolved.push(format!("{name} (no result: {cause})")),
        }
    }

    let mut outcome =
        Outcome { exhausted: unsolved.is_empty() && parts.iter().all(Part::is_exhausted), ..Outcome::default() };
    parts.iter().for_each(|part| part.add_work_to(&mut run.report(), &mut outcome.statistics));
    let all_proved = unsolved.is_empty() && parts.iter().all(Part::is_proved);
    parts.retain(|part| part.models.number > 0);
    if mode.is_some() {
        outcome.bounds.upper = parts.iter().map(|part| part.models.costs.clone()).min().unwrap_or_default();
        outcome.optimum_proved = all_proved && !parts.is_empty();
        parts.retain(|part| part.models.costs == outcome.bounds.upper);
    }
    let mut merger = Merger { run, outcome, count };
    let is_enough = if cli.seeks_consequences() {
        merger.consequences(&parts, cli.enum_mode == EnumMode::Brave)?;
        false
    } else if mode == Some(OptMode::AllOptimal) && all_proved {
        merger.answer_sets(&parts, true)?
    } else if mode.is_some() {
        merger.best(&parts)?;
        cli.is_good_enough(&merger.outcome.bounds.upper)
    } else {
        merger.answer_sets(&parts, false)?
    };
    let is_incomplete = !unsolved.is_empty() && !is_enough;
    if is_incomplete {
        Warning::UnsolvedParts { count: unsolved.len(), listing: list(unsolved.into_iter(), ", ") }.print();
    }
    run.close(merger.outcome, is_incomplete.then_some(Stop::UnsolvedPart))
}

struct Merger<'a> {
    run: &'a Run,
    outcome: Outcome,
    count: u64,
}

impl Merger<'_> {
    fn print(&self, names: &[String], found: Found<'_>) -> Result<(), Failure> {
        self.run.report().answer(found, || names.iter().map(String::as_bytes)).map_err(Failure::Output)
    }

    /// Lists the answer sets of all parts, or just the optimal ones. True if that reaches the count.
    fn answer_sets(&mut self, parts: &[Part], optimal: bool) -> Result<bool, Failure> {
        let count = if self.count == 0 { u64::MAX } else { self.count };
        for part in parts {
            let available = if optimal { part.models.optimal } else { part.models.number };
            let taken = available.min(count - self.outcome.models);
            self.outcome.exhausted &= taken == available;
            if taken > 0 {
                let witnesses = part.last_witnesses(taken)?;
                self.run.report().skip(taken - witnesses.len() as u64);
                for Witness { value, costs } in &witnesses {
                    self.print(value, Found { costs, optimal, consequences: None })?;
                }
                self.outcome.models += taken;
            }
        }
        self.outcome.optimal_models = if optimal { self.outcome.models } else { 0 };
        Ok(self.outcome.models == count)
    }

    /// Prints one answer set of the parts with the least costs.
    fn best(&mut self, parts: &[Part]) -> Result<(), Failure> {
        let Some(part) = parts.first() else { return Ok(()) };
        let witness = part.last_witnesses(1)?.pop().unwrap_or_default();
        (self.outcome.models, self.outcome.optimal_models) = (1, self.outcome.optimum_proved.into());
        self.print(&witness.value, Found { costs: &part.models.costs, ..Found::default() })
    }

    /// Prints the union or the intersection of the parts' consequences.
    fn consequences(&mut self, parts: &[Part], is_brave: bool) -> Result<(), Failure> {
        let mut joint: Option<Vec<String>> = None;
        for part in parts {
            let names = part.last_witnesses(1)?.pop().unwrap_or_default().value;
            let joint = joint.get_or_insert_with(|| names.clone());
            if is_brave {
                let known: FxHashSet<_> = joint.iter().cloned().collect();
                joint.extend(names.into_iter().filter(|name| !known.contains(name)));
            } else {
                let names: FxHashSet<_> = names.into_iter().collect();
                joint.retain(|name| names.contains(name));
            }
        }
        let Some(joint) = joint else { return Ok(()) };
        (self.outcome.models, self.outcome.optimal_models) = (1, self.outcome.optimum_proved.into());
        let certain = if is_brave || self.outcome.exhausted { joint.len() } else { 0 };
        let consequences = Some(Consequences { certain, possible: joint.len() });
        self.print(&joint, Found { costs: &self.outcome.bounds.upper, optimal: false, consequences })
    }
}
