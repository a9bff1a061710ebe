//! From a ground program to a solver and its theory. The program is only read: all that is built here is new.

mod complete;
mod diagram;
mod formula;
mod loops;
mod simplify;
mod statements;
mod survey;

use formula::Formula;
pub use statements::{Objective, Statements};
use survey::Survey;

use super::Options;
use super::cdcl::Solver;
use super::theory::Stability;
use super::tuning::Tuning;
use crate::program::{Program, Rules};

pub struct Translation {
    pub solver: Solver,
    pub theory: Stability,
    pub statements: Statements,
}

/// Translates `program` with `rules` in the place of its own. They are dropped as soon as they have been read.
pub fn translate(program: &Program, rules: impl std::borrow::Borrow<Rules>, options: &Options) -> Translation {
    let size = rules.borrow().size() as u64;
    let tuning = Tuning::from_environment(options.seed.wrapping_add(size));
    let mut formula = Formula::new(program.atom_count);
    let survey = Survey::new(program, rules.borrow(), &mut formula, tuning.wide_limit);
    let (mut wide, mut loops) = complete::complete(rules.borrow(), &survey, &mut formula, tuning.shift_limit);
    drop((rules, survey));
    let mut statements = Statements::new(program, options, &mut formula);
    let mut edges: Vec<_> =
        program.edges.iter().map(|edge| (edge.from, edge.to, formula.condition(&edge.condition))).collect();
    formula.simplify();
    formula.expand_small_sums(tuning.diagram_limit);

    let (mut solver, renaming) = formula.load(tuning);
    solver.settle();
    statements.rename(program.atom_count, |lit| solver.trail.simplified(renaming.of(lit)));
    for lit in loops
        .lits_mut()
        .chain(&mut wide.atoms)
        .chain(wide.conjunctions.items_mut())
        .chain(edges.iter_mut().map(|edge| &mut edge.2))
    {
        *lit = solver.trail.simplified(renaming.of(*lit));
        solver.freeze(*lit);
    }
    drop(renaming);
    let theory = Stability::new(wide, loops, &edges, &mut solver);
    Translation { solver, theory, statements }
}
