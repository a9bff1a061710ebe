//! What an answer set must satisfy beyond the clauses: support, no unfounded set, and no cycle of `#edge`s.

mod acyclic;
mod checker;
pub mod graph;
mod minimality;
mod sources;
pub mod supports;
mod unfounded;

use acyclic::Acyclic;
use graph::{Graph, RuleSet};
use minimality::Minimality;
use supports::{Supports, WideAtoms};
use unfounded::Unfounded;

use super::cdcl::{Conflict, Solver, Theory};
use super::lit::Lit;

#[derive(Clone)]
pub struct Stability {
    supports: Option<Supports>,
    unfounded: Option<Unfounded>,
    minimality: Option<Minimality>,
    acyclic: Option<Acyclic>,
}

impl Stability {
    pub fn new(wide: WideAtoms, loops: RuleSet, edges: &[(u32, u32, Lit)], solver: &mut Solver) -> Self {
        let unfounded = (!loops.atoms.is_empty()).then(|| Unfounded::new(Graph::new(&loops, solver.variables())));
        solver.statistics.components = loops.head_cycles.len() as u64;
        solver.statistics.head_cycle_components = loops.head_cycles.iter().filter(|&&cyclic| cyclic).count() as u64;
        let minimality = Minimality::new(loops);
        let supports = (!wide.atoms.is_empty()).then(|| Supports::new(wide, solver.variables()));
        Self {
            supports,
            unfounded,
            minimality,
            acyclic: (!edges.is_empty()).then(|| Acyclic::new(edges, solver.variables())),
        }
    }
}

impl Theory for Stability {
    #[inline]
    fn propagate(&mut self, solver: &mut Solver) -> Result<(), Conflict> {
        let (start, end) = (solver.trail.announced, solver.trail.lits.len());
        solver.trail.announced = end;
        if let Some(unfounded) = &mut self.unfounded {
            unfounded.propagate(solver, start)?;
        }
        if let Some(supports) = &mut self.supports {
            supports.propagate(solver, start..end)?;
        }
        self.acyclic.as_mut().map_or(Ok(()), |acyclic| acyclic.propagate(solver, start..end))
    }

    fn accepts(&mut self, solver: &mut Solver, limit: u64) -> Result<bool, Conflict> {
        self.minimality.as_mut().map_or(Ok(true), |minimality| minimality.accepts(solver, limit))
    }
}
