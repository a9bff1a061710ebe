//! Makes unfounded atoms false, a small set at a time. All atoms of a set share one reason: its external supports
//! are false.

use std::sync::Arc;

use super::graph::{Graph, Needs, Node};
use super::sources::Sources;
use crate::engine::cdcl::trail::Trail;
use crate::engine::cdcl::{Conflict, Solver};
use crate::engine::lit::Lit;

#[derive(Clone, Debug)]
pub struct Unfounded {
    graph: Arc<Graph>,
    sources: Sources,
    set: Vec<Node>,
    reason: Vec<Lit>,
}

impl Unfounded {
    pub fn new(graph: Graph) -> Self {
        Self { sources: Sources::new(&graph), graph: Arc::new(graph), set: Vec::new(), reason: Vec::new() }
    }

    /// Takes account of the trail from `start` on, which must be propagated.
    pub fn propagate(&mut self, solver: &mut Solver, start: usize) -> Result<(), Conflict> {
        let (graph, trail) = (&*self.graph, &solver.trail);
        for &lit in &trail.lits[start..] {
            graph.watchers.get((!lit).0).iter().for_each(|&user| self.sources.withdraw(user, graph, trail));
        }
        let mut result = Ok(());
        if !self.sources.lost.is_empty() {
            self.sources.repair(graph, trail);
            result = self.falsify_lost(solver);
            self.sources.restore();
        }
        solver.ticks += std::mem::take(&mut self.sources.ticks) + (solver.trail.lits.len() - start) as u64 / 2;
        result
    }

    fn falsify_lost(&mut self, solver: &mut Solver) -> Result<(), Conflict> {
        let is_true = |&&node: &&Node| solver.trail.is_true(self.sources.states[node as usize].lit);
        if let Some(&node) = self.sources.lost.iter().find(is_true) {
            return self.falsify_set_of(node, solver);
        }
        for position in 0..self.sources.lost.len() {
            let node = self.sources.lost[position];
            if !solver.trail.is_false(self.sources.states[node as usize].lit) {
                self.falsify_set_of(node, solver)?;
                solver.propagate()?;
            }
        }
        Ok(())
    }

    fn falsify_set_of(&mut self, node: Node, solver: &mut Solver) -> Result<(), Conflict> {
        self.close_set(node, &solver.trail);
        self.explain_set(&solver.trail);
        self.set.iter().for_each(|&member| self.sources.states[member as usize].chosen = false);
        solver.statistics.loop_nogoods += 1;
        let lits = self.set.iter().map(|&member| self.sources.states[member as usize].lit);
        let violated =
            lits.clone().filter(|&lit| solver.trail.is_true(lit)).min_by_key(|&lit| solver.trail.level_of(lit));
        let result = solver.imply(violated.into_iter().chain(lits).map(|lit| !lit), &mut self.reason);
        if result.is_err() {
            solver.suggest(self.reason.clone());
        }
        result
    }

    /// Collects lost atoms from `first` on until every support that is not false needs one of them.
    fn close_set(&mut self, first: Node, trail: &Trail) {
        let (graph, states) = (&*self.graph, &mut self.sources.states);
        self.set.clear();
        self.set.push(first);
        states[first as usize].chosen = true;
        let mut next = 0;
        while let Some(&node) = self.set.get(next) {
            next += 1;
            self.sources.ticks += 1 + graph.supports[node].len() as u64;
            for support in graph.supports[node].iter().filter(|support| !trail.is_false(support.lit)) {
                let is_sum = matches!(support.needs, Needs::Sum(_));
                let mut blocked = false;
                graph.each_need(support.needs, |need| blocked |= !is_sum && states[need as usize].chosen);
                graph.each_need(support.needs, |need| {
                    let state = &mut states[need as usize];
                    if !blocked && state.lost && !state.chosen && !trail.is_false(state.lit) {
                        (state.chosen, blocked) = (true, !is_sum);
                        self.set.push(need);
                    }
                });
            }
        }
    }

    fn explain_set(&mut self, trail: &Trail) {
        let (graph, states) = (&*self.graph, &self.sources.states);
        let is_chosen = |node: Node| states[node as usize].chosen;
        self.reason.clear();
        for support in self.set.iter().flat_map(|&node| &graph.supports[node]) {
            let mut external = true;
            if let Needs::Sum(sum) = support.needs {
                let sum = &graph.sums[sum as usize];
                external = sum.is_reached(|term| !term.node.is_some_and(is_chosen));
                if external && !trail.is_false(support.lit) {
                    self.reason.extend(sum.terms.iter().map(|term| term.lit).filter(|&lit| trail.is_false(lit)));
                    continue;
                }
            } else {
                graph.each_need(support.needs, |need| external &= !is_chosen(need));
            }
            debug_assert!(!external || trail.is_false(support.lit));
            self.reason.extend(external.then_some(support.lit));
        }
        self.reason.retain(|&lit| trail.level_of(lit) > 0);
        self.reason.sort_unstable();
        self.reason.dedup();
    }
}
