//! What an answer set must satisfy beyond the completion: no unfounded set, and no cycle of `#edge`s.

mod acyclic;
pub mod graph;
mod minimality;
mod sources;
mod unfounded;

use acyclic::Acyclic;
use graph::{Graph, RuleSet};
use minimality::Minimality;
use unfounded::Unfounded;

use super::cdcl::{Conflict, Solver, Theory};
use super::lit::Lit;

#[derive(Clone)]
pub struct Stability {
    unfounded: Option<Unfounded>,
    minimality: Vec<Minimality>,
    acyclic: Option<Acyclic>,
}

impl Stability {
    pub fn new(loops: RuleSet, edges: &[(u32, u32, Lit)], solver: &mut Solver) -> Self {
        let unfounded = (!loops.atoms.is_empty()).then(|| Unfounded::new(Graph::new(&loops, solver.variables())));
        solver.statistics.components = loops.head_cycles.len() as u64;
        let minimality = Minimality::for_components(loops);
        solver.statistics.head_cycle_components = minimality.len() as u64;
        Self { unfounded, minimality, acyclic: (!edges.is_empty()).then(|| Acyclic::new(edges, solver.variables())) }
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
        self.acyclic.as_mut().map_or(Ok(()), |acyclic| acyclic.propagate(solver, start..end))
    }

    fn accepts(&mut self, solver: &mut Solver, limit: u64) -> Result<bool, Conflict> {
        for check in &mut self.minimality {
            if !check.accepts(solver, limit)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
