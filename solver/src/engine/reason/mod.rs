//! The reasoning modes, each a loop of searches, and the threads that run them side by side.

mod consequences;
mod cores;
mod enumerate;
mod exclusive;
mod optimize;
mod shared;
mod totalizer;
mod turns;
mod worker;

use shared::{Report, Shared};
use worker::Worker;

use super::cdcl::{Elimination, Solver};
use super::lit::Lit;
use super::theory::Stability;
use super::translate::{Statements, Translation};
use super::{EnumMode, Monitor, OptMode, Options, Outcome, Statistics};

/// What is asked, once the options and the program are taken together.
pub struct Task<'a> {
    options: &'a Options,
    statements: &'a Statements,
    optimizes: bool,
    /// Whether the optimum, if one is sought, is all that is asked for.
    ends_at_optimum: bool,
    /// Whether several answer sets must be told apart.
    enumerates: bool,
    /// For each level of costs, a literal that asks for less than the best so far.
    improving: Vec<Lit>,
    /// Answer sets differ only if they differ on these variables; later variables never count.
    distinguishing: Vec<bool>,
}

impl<'a> Task<'a> {
    /// Also readies the solver for the task.
    fn new(options: &'a Options, statements: &'a Statements, solver: &mut Solver) -> Self {
        let consequences = matches!(options.enum_mode, EnumMode::Brave | EnumMode::Cautious);
        let optimizes = !statements.objectives.is_empty() && options.opt_mode != OptMode::Enumerate;
        let ends_at_optimum = optimizes && options.opt_mode == OptMode::Optimum && !consequences;
        let mut distinguishing = vec![statements.projection.is_none(); solver.variables()];
        for &lit in statements.projection.iter().flatten() {
            distinguishing[lit.var().0 as usize] = true;
            solver.freeze(lit);
        }
        statements.shown.iter().filter(|_| consequences).for_each(|&lit| solver.freeze(lit));
        for &(lit, _) in statements.objectives.iter().flat_map(|objective| &objective.terms).rev() {
            solver.freeze(lit);
            if optimizes {
                solver.phases.prefer(!lit);
            }
        }
        if !statements.advice.is_empty() {
            solver.follow_advice(&statements.advice);
        }
        let improving = statements.objectives.iter().filter(|_| optimizes).map(|_| solver.fresh()).collect();
        let enumerates = !consequences && !ends_at_optimum && options.models != 1;
        solver.elimination = match (enumerates, &statements.projection) {
            (true, None) => Elimination::Defined,
            _ => Elimination::Any,
        };
        if enumerates && (options.threads > 1 || optimizes) {
            // Threads that divide the search must agree on the variables, and bounds on costs define none.
            solver.eliminate_once();
        }
        Self { options, statements, optimizes, ends_at_optimum, enumerates, improving, distinguishing }
    }
}

pub fn run(translation: &mut Translation, options: &Options, monitor: &Monitor, report: Report<'_>) -> Outcome {
    let Translation { solver, theory, statements } = translation;
    let task = Task::new(options, statements, solver);
    // Recorded answer sets are minimal only if each search knows all earlier ones.
    let threads = if options.enum_mode == EnumMode::DomainRecord { 1 } else { options.threads.max(1) };
    let shared = Shared::new(&task, monitor, report, threads);
    if threads > 1 {
        solver.start_sharing();
    }
    let work = |index: usize, solver: &mut Solver, theory: &mut Stability| {
        solver.seed_order(options.seed.wrapping_mul(64).wrapping_add(index as u64));
        solver.phases.forgetful = index % 4 >= 2;
        if index % 2 == 1 {
            solver.start_stable();
        }
        Worker::new(index, solver, theory, &task, &shared).run();
    };
    let mut statistics = Statistics::default();
    std::thread::scope(|scope| {
        let spawn = |index| {
            let (mut solver, mut theory, work) = (solver.clone(), theory.clone(), &work);
            scope.spawn(move || {
                work(index, &mut solver, &mut theory);
                solver.statistics
            })
        };
        let helpers: Vec<_> = (1..threads).map(spawn).collect();
        work(0, solver, theory);
        statistics = solver.statistics.clone();
        for helper in helpers {
            statistics.add_effort(&helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
    });
    Outcome { statistics, ..shared.into_outcome() }
}

impl Statistics {
    fn add_effort(&mut self, other: &Self) {
        self.choices += other.choices;
        self.conflicts += other.conflicts;
        self.restarts += other.restarts;
        self.propagations += other.propagations;
        self.learnt_literals += other.learnt_literals;
        self.loop_nogoods += other.loop_nogoods;
        self.minimality_checks += other.minimality_checks;
        self.cores += other.cores;
    }
}
