//! Runs the solver for answer sets, optimal answer sets or a query, and reports what it finds as it comes.

use super::answers::{self, Event, Verdict, arguments, atoms};
use super::children;
use super::cost::{self, Cost};
use super::pipeline::Pipeline;
use super::report::Report;
use super::tool::Tool;
use crate::cli::RunOptions;
use crate::dlv::{FAULT, QUERY, Query, Reasoning, Translation, show_statements};
use crate::failure::Failure;
use anyhow::anyhow;
use std::io::{self, Write};
use syntax::diagnostic::Diagnostic;

const BEST: &str = "Best model: ";
const CURRENT: &str = "Current model [maybe not optimal]: ";

#[derive(Clone, Copy)]
enum Task<'a> {
    /// Every answer set, with its cost if it has one.
    Enumerate,
    Optimize,
    Consequences(&'a Query, Reasoning),
    /// One answer set in which a ground query holds (brave) or fails (cautious).
    Witness(&'a Query, Reasoning),
}

struct Run<'a> {
    translation: &'a Translation,
    options: &'a RunOptions,
    task: Task<'a>,
    report: &'a mut Report,
    /// The latest answer, where only what follows tells whether it is the result.
    held: Option<String>,
    /// The cost of the last improving answer.
    best_cost: Option<Cost>,
    /// Whether the solver has proved the optimum, and now lists the answer sets of that cost.
    is_listing: bool,
}

pub fn solve(
    mut translation: Translation,
    options: &RunOptions,
    grounder: Tool,
    report: &mut Report,
) -> Result<(), Failure> {
    let text = std::mem::take(&mut translation.text);
    let minimizes = translation.has_weak_constraints && options.costbound.is_none();
    let task = match &translation.query {
        Some(query @ Query { reasoning: Some(reasoning), columns: 0, .. }) if options.witness => {
            Task::Witness(query, *reasoning)
        }
        Some(query @ Query { reasoning: Some(reasoning), .. }) => Task::Consequences(query, *reasoning),
        _ if minimizes => Task::Optimize,
        _ => Task::Enumerate,
    };
    let mut run =
        Run { translation: &translation, options, task, report, held: None, best_cost: None, is_listing: false };
    let solver = Tool::solver(options.solver.as_deref(), run.solver_options(minimizes))?;
    let mut pipeline = Pipeline::start(text + &run.closing_statements(minimizes), grounder, Some(solver))?;
    let mut verdict = None;
    loop {
        if pipeline.output.buffer().is_empty() {
            run.report.flush().map_err(Failure::Output)?;
        }
        match answers::next_event(&mut pipeline.output)? {
            None => break,
            Some(Event::Answer(answer)) => {
                run.check(&answer)?;
                run.answer(answer).map_err(Failure::Output)?;
            }
            Some(Event::Optimization) => run.costed().map_err(Failure::Output)?,
            Some(Event::Verdict(found)) => verdict = Some(found),
            Some(Event::Other(line)) if options.stats && verdict.is_some() => {
                // Statistics are no reason to fail.
                let _ = writeln!(io::stderr(), "{line}");
            }
            Some(Event::Other(_)) => {}
        }
    }
    let is_unproven = children::was_interrupted() && !run.is_listing && !options.wctrace;
    if let Some(answer) = run.held.as_ref().filter(|_| is_unproven && matches!(task, Task::Optimize)) {
        run.report.model(CURRENT, answer, Some(&Cost::of(answer))).map_err(Failure::Output)?;
    }
    run.report.flush().map_err(Failure::Output)?;
    pipeline.finish()?;
    match verdict {
        Some(Verdict::Satisfiable) if run.best_cost.is_none() && run.held.is_none() && !run.is_listing => {
            Err(anyhow!("the solver found an answer set, but printed none").into())
        }
        Some(_) => run.conclude().map_err(Failure::Output),
        None => Err(anyhow!("the solver ended without a verdict in clasp's form").into()),
    }
}

impl Run<'_> {
    fn solver_options(&self, minimizes: bool) -> Vec<String> {
        let limit = self.options.limit.unwrap_or(0).min(i32::MAX as u64).to_string();
        let mut words = match self.task {
            Task::Enumerate | Task::Optimize => vec![limit],
            Task::Consequences(_, reasoning) => vec!["0".into(), format!("--enum-mode={}", reasoning.name())],
            Task::Witness(..) => vec![if minimizes { "0" } else { "1" }.into()],
        };
        let is_query = matches!(self.task, Task::Consequences(..) | Task::Witness(..));
        let lists_optima = minimizes && !matches!(self.task, Task::Witness(..));
        let flags = [(is_query, "--quiet=1"), (lists_optima, "--opt-mode=optN"), (self.options.stats, "--stats")];
        words.extend(flags.into_iter().filter(|&(wanted, _)| wanted).map(|(_, flag)| flag.into()));
        words
    }

    fn closing_statements(&self, minimizes: bool) -> String {
        let translation = self.translation;
        let mut text = match self.task {
            Task::Consequences(query, _) => format!("#show {QUERY}/{}.\n", query.columns),
            _ => show_statements(&translation.visible),
        };
        if let Task::Witness(_, reasoning) = self.task {
            let miss = if reasoning == Reasoning::Brave { format!("not {QUERY}") } else { QUERY.into() };
            text += &format!("#show {QUERY}/0.\n");
            text += &if minimizes { cost::tie_breaker(&miss) } else { format!(":- {miss}.\n") };
        }
        if !translation.runtime_checks.is_empty() {
            text += &format!("#show {FAULT}/2.\n");
        }
        if translation.has_weak_constraints {
            text += &cost::level_statements();
            text += &match &self.options.costbound {
                Some(bound) => cost::bound_statements(bound, translation.lowest_level),
                None => cost::minimize_statement(),
            };
            if matches!(self.task, Task::Enumerate | Task::Optimize) {
                text += &cost::show_statements();
            }
        }
        text
    }

    fn check(&self, answer: &str) -> Result<(), Diagnostic> {
        let checks = &self.translation.runtime_checks;
        let fault = |atom| match arguments(atom, FAULT)?[..] {
            [index, value] => Some((checks.get(index.parse::<usize>().ok()?)?, value)),
            _ => None,
        };
        match (!checks.is_empty()).then(|| atoms(answer).find_map(fault)).flatten() {
            Some((check, value)) => Err(Diagnostic::error(check.requirement)
                .label(check.span, format!("this can be `{}`", self.report.list([value])))),
            None => Ok(()),
        }
    }

    fn answer(&mut self, answer: String) -> io::Result<()> {
        match self.task {
            Task::Enumerate => {
                self.is_listing = true;
                self.report.model(
                    "",
                    &answer,
                    self.translation.has_weak_constraints.then(|| Cost::of(&answer)).as_ref(),
                )
            }
            Task::Optimize => {
                let cost = Cost::of(&answer);
                // The solver has nothing to optimize if it gave the last answer no cost line.
                if self.best_cost.is_none() && self.held.is_some() {
                    self.print_held_as_best()?;
                }
                // Costs fall strictly until the optimum is proved. Then all answer sets of that cost follow.
                self.is_listing |= !cost.has_levels() || self.best_cost.as_ref() == Some(&cost);
                self.held = Some(answer);
                if self.is_listing { self.print_held_as_best() } else { Ok(()) }
            }
            Task::Consequences(..) | Task::Witness(..) => {
                self.held = Some(answer);
                Ok(())
            }
        }
    }

    fn costed(&mut self) -> io::Result<()> {
        let (Task::Optimize, Some(answer)) = (self.task, &self.held) else { return Ok(()) };
        let cost = self.best_cost.insert(Cost::of(answer));
        if self.options.wctrace { self.report.model(CURRENT, answer, Some(cost)) } else { Ok(()) }
    }

    fn print_held_as_best(&mut self) -> io::Result<()> {
        self.is_listing = true;
        self.held.take().map_or(Ok(()), |answer| self.report.model(BEST, &answer, Some(&Cost::of(&answer))))
    }

    fn conclude(&mut self) -> io::Result<()> {
        let (query, reasoning) = match self.task {
            Task::Enumerate | Task::Optimize => return self.print_held_as_best(),
            Task::Consequences(query, reasoning) | Task::Witness(query, reasoning) => (query, reasoning),
        };
        let answer = self.held.take();
        let mut rows = answer.iter().flat_map(|answer| atoms(answer)).filter_map(|atom| arguments(atom, QUERY));
        if query.columns > 0 {
            return match answer {
                None => self.report.line("No stable model found."),
                Some(_) => rows.try_for_each(|row| self.report.line(&self.report.list(row))),
            };
        }
        let is_brave = reasoning == Reasoning::Brave;
        let holds = if answer.is_some() { rows.next().is_some() } else { !is_brave };
        let verdict = format!("{} is {}ly {holds}", query.echoes[query.echoes.len() - 1], reasoning.name());
        match answer.as_ref().filter(|_| matches!(self.task, Task::Witness(..)) && holds == is_brave) {
            Some(witness) => self.report.model(&format!("{verdict}, evidenced by "), witness, None),
            None => self.report.line(&format!("{verdict}.")),
        }
    }
}
