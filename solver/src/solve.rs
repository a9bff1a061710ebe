//! The main job: runs the engine on a program and hands its answer sets to the report.

use std::convert::Infallible;
use std::ops::ControlFlow;

use crate::cli::Cli;
use crate::engine::{Engine, EnumMode, Model, OptMode};
use crate::failure::{Failure, Warning};
use crate::program::Shown;
use crate::read::Ground;
use crate::report::{Consequences, Found};
use crate::supervise::{Phase, Run};

pub fn solve(cli: &Cli, mut ground: Ground, run: &Run) -> Result<Infallible, Failure> {
    let options = cli.engine_options(&ground);
    let has_costs = !ground.program.minimize.is_empty();
    if has_costs && options.opt_mode == OptMode::Optimum && cli.seeks_consequences() {
        Warning::OrderDependentConsequences.print();
    }
    run.report().describe(&ground.program);
    run.report().begin(options.models, has_costs.then_some(options.opt_mode));
    let mut engine = Engine::new(&mut ground.program, &options, run.monitor.clone());
    let shown = &ground.program.shown;

    run.enter(Phase::Searching);
    run.report().begin_search();
    let mut failure = None;
    let outcome = engine.solve(&mut |model| {
        let consequences = cli.seeks_consequences().then(|| consequences(cli.enum_mode, model, shown));
        let found = Found { costs: model.costs(), optimal: model.is_optimal(), consequences };
        let printed = run.report().answer(found, || model.shown().map(|entry| shown.name(entry)));
        failure = printed.err().map(Failure::Output);
        let is_good_enough = cli.opt_stop.as_ref().is_some_and(|enough| is_within(model.costs(), &enough.0));
        if failure.is_some() || is_good_enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    if let Some(failure) = failure {
        return Err(failure);
    }
    let stop = run.stop().filter(|_| !outcome.exhausted);
    run.close(outcome, stop)
}

/// Levels that the bound leaves out are unbounded.
fn is_within(costs: &[i128], bound: &[i128]) -> bool {
    !costs.is_empty() && costs[..bound.len().min(costs.len())] <= *bound
}

fn consequences(mode: EnumMode, model: &Model<'_>, shown: &Shown) -> Consequences {
    let estimate = model.shown().count();
    if mode == EnumMode::Brave {
        Consequences { certain: estimate, possible: shown.len() }
    } else {
        Consequences {
            certain: model.shown().filter(|&entry| shown.condition(entry).is_empty()).count(),
            possible: estimate,
        }
    }
}
