//! The main job: runs the engine on a program and hands its answer sets to the report.

use std::convert::Infallible;
use std::ops::ControlFlow;

use crate::cli::Cli;
use crate::engine::{Engine, EnumMode, Model, OptMode};
use crate::explain::{Explanation, explain};
use crate::failure::{Failure, Warning};
use crate::program::{HeadKind, Literal, Program, Rule, Shown};
use crate::read::Ground;
use crate::report::{Consequences, Found};
use crate::supervise::{Phase, Run};
use crate::verify::{Flaw, Verifier};

pub fn solve(cli: &Cli, mut ground: Ground, run: &Run) -> Result<Infallible, Failure> {
    let options = cli.engine_options(&ground);
    let has_costs = !ground.program.minimize.is_empty();
    if has_costs && options.opt_mode == OptMode::Optimum && cli.seeks_consequences() {
        Warning::OrderDependentConsequences.print();
    }
    run.report().describe(&ground.program);
    run.report().begin(options.models, has_costs.then_some(options.opt_mode));
    let verifier = cli.verify.then(|| Verifier::new(ground.program.clone()));
    let to_explain = cli.explain.then(|| ground.program.clone());
    let is_fact = if cli.enum_mode == EnumMode::Cautious { facts(&ground.program) } else { Vec::new() };
    let mut engine = Engine::new(&mut ground.program, &options, run.monitor.clone());
    let shown = &ground.program.shown;

    run.enter(Phase::Searching);
    run.report().begin_search();
    let mut number = 0;
    let mut take = |model: &Model<'_>| {
        number += 1;
        if let Some(verifier) = &verifier {
            let describe = |flaw| Failure::WrongAnswer { number, flaw: verifier.describe(&flaw, &ground.provenance) };
            verify(verifier, model, cli).map_err(describe)?;
        }
        let consequences = cli.seeks_consequences().then(|| consequences(cli.enum_mode, model, shown, &is_fact));
        let found = Found { costs: model.costs(), optimal: model.is_optimal(), consequences };
        run.report().answer(found, || model.shown().map(|entry| shown.name(entry))).map_err(Failure::Output)
    };
    let mut failure = None;
    let outcome = engine.solve(&mut |model| {
        failure = take(model).err();
        let is_over = failure.is_some() || cli.is_good_enough(model.costs());
        if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    if let Some(failure) = failure {
        return Err(failure);
    }

    let mut is_complete = outcome.exhausted;
    if let Some(program) = to_explain.filter(|_| outcome.exhausted && outcome.models == 0) {
        drop(engine);
        run.report().record(outcome.clone());
        run.report().explain(Explanation::Unfinished);
        run.enter(Phase::Working("no answer set; looking for the conflict"));
        let publish = |so_far| run.report().explain(so_far);
        let explanation = explain(program, &ground.provenance, !options.opt_bound.is_empty(), &run.monitor, publish);
        is_complete = matches!(explanation, Explanation::Conflict { minimal: true, .. } | Explanation::CostBound);
        run.report().explain(explanation);
    }
    run.close(outcome, run.stop().filter(|_| !is_complete))
}

fn verify(verifier: &Verifier, model: &Model<'_>, cli: &Cli) -> Result<(), Flaw> {
    let set = verifier.interpretation(|literal| model.holds(literal));
    verifier.check_answer_set(&set)?;
    if cli.opt_mode.mode != OptMode::Ignore {
        verifier.check_costs(&set, model.costs())?;
    }
    if cli.seeks_consequences() {
        verifier.check_estimate(&set, model.shown().collect(), cli.enum_mode == EnumMode::Brave)
    } else {
        verifier.check_shown(&set, model.shown())
    }
}

fn consequences(mode: EnumMode, model: &Model<'_>, shown: &Shown, is_fact: &[bool]) -> Consequences {
    let estimate = model.shown().count();
    if mode == EnumMode::Brave {
        return Consequences { certain: estimate, possible: shown.len() };
    }
    let is_certain = |literal: &Literal| !literal.is_negative() && is_fact[literal.atom() as usize];
    let facts = model.shown().filter(|&entry| shown.condition(entry).iter().all(is_certain));
    Consequences { certain: facts.count(), possible: estimate }
}

/// For each atom, whether it is a fact.
fn facts(program: &Program) -> Vec<bool> {
    let mut is_fact = vec![false; program.atom_count as usize];
    for rule in program.rules.iter() {
        if let Rule { kind: HeadKind::Disjunction, head: &[atom], body: [], sum: None } = rule {
            is_fact[atom as usize] = true;
        }
    }
    is_fact
}
