//! The `#edge` constraint: the edges whose literals are true form no cycle.
//!
//! A new edge starts a search forward from its end and one backward from its start, in step, so the check costs no
//! more than twice the smaller side. An open edge from the one side to the other would close a cycle, and is made false.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::engine::cdcl::{Conflict, Solver};
use crate::engine::components::{ACYCLIC, cyclic_components};
use crate::engine::lists::Lists;
use crate::engine::lit::Lit;

/// The larger side is searched at least this far, for the sake of propagation.
const REACH: usize = 256;

#[derive(Clone, Copy, Debug, Default)]
struct Edge {
    /// Where a search goes along this edge: forward, backward.
    ends: [u32; 2],
    lit: Lit,
}

#[derive(Debug)]
struct Edges {
    /// By node: the edges that leave it, and those that enter it.
    at: [Lists<Edge>; 2],
    by_lit: Lists<Edge>,
}

#[derive(Clone, Debug)]
struct Side {
    /// For each node reached, the edge that led to it.
    via: Vec<Option<Edge>>,
    reached: Vec<u32>,
    expanded: usize,
}

#[derive(Clone, Debug)]
pub struct Acyclic {
    edges: Arc<Edges>,
    sides: [Side; 2],
}

impl Acyclic {
    pub fn new(input: &[(u32, u32, Lit)], variables: usize) -> Self {
        let mut numbers = FxHashMap::default();
        let mut number = |node: u32| {
            let next = numbers.len() as u32;
            *numbers.entry(node).or_insert(next)
        };
        let mut all: Vec<_> =
            input.iter().map(|&(from, to, lit)| Edge { ends: [number(to), number(from)], lit }).collect();
        let nodes = numbers.len();
        let (components, _) =
            cyclic_components(&Lists::group(nodes, |l| all.iter().for_each(|e| l.add(e.ends[1], e.ends[0]))));
        all.retain(|edge| {
            let [to, from] = edge.ends.map(|node| components[node as usize]);
            from == to && from != ACYCLIC
        });
        let at =
            [1, 0].map(|end| Lists::group(nodes, |lists| all.iter().for_each(|&edge| lists.add(edge.ends[end], edge))));
        let by_lit = Lists::group(2 * variables, |lists| all.iter().for_each(|&edge| lists.add(edge.lit.0, edge)));
        let side = Side { via: vec![None; nodes], reached: Vec::new(), expanded: 0 };
        Self { edges: Arc::new(Edges { at, by_lit }), sides: [side.clone(), side] }
    }

    /// Takes account of the given part of the trail.
    pub fn propagate(&mut self, solver: &mut Solver, positions: std::ops::Range<usize>) -> Result<(), Conflict> {
        let edges = Arc::clone(&self.edges);
        for position in positions {
            for &edge in edges.by_lit.get(solver.trail.lits[position].0) {
                let result = self.add(edge, position as u32, solver);
                for side in &mut self.sides {
                    solver.ticks += side.reached.len() as u64;
                    side.reached.drain(..).for_each(|node| side.via[node as usize] = None);
                    side.expanded = 0;
                }
                result?;
            }
        }
        Ok(())
    }

    /// Checks `new` against the edges that were true by the trail position `now`.
    fn add(&mut self, new: Edge, now: u32, solver: &mut Solver) -> Result<(), Conflict> {
        for (side, start) in self.sides.iter_mut().zip(new.ends) {
            side.via[start as usize] = Some(new);
            side.reached.push(start);
        }
        let is_done = |side: &Side| side.expanded == side.reached.len();
        let (trail, mut steps) = (&solver.trail, 0);
        while !self.sides.iter().all(is_done) && (steps < 2 * REACH || !self.sides.iter().any(is_done)) {
            let direction = steps % 2;
            steps += 1;
            let Some(&node) = self.sides[direction].reached.get(self.sides[direction].expanded) else { continue };
            if self.sides[1 - direction].via[node as usize].is_some() {
                return Err(solver.fail(&self.path(new, [node, node])));
            }
            let side = &mut self.sides[direction];
            side.expanded += 1;
            for &edge in &self.edges.at[direction][node] {
                let (next, earlier) = (edge.ends[direction], trail.assigned[edge.lit.var()].position <= now);
                if trail.is_true(edge.lit) && earlier && side.via[next as usize].is_none() {
                    side.via[next as usize] = Some(edge);
                    side.reached.push(next);
                }
            }
        }
        for &node in &self.sides[0].reached {
            for edge in &self.edges.at[0][node] {
                if solver.trail.is_open(edge.lit.var()) && self.sides[1].via[edge.ends[0] as usize].is_some() {
                    let reason = solver.trail.store(&self.path(new, [node, edge.ends[0]]));
                    solver.trail.assign(!edge.lit, reason);
                }
            }
        }
        Ok(())
    }

    /// The negated literals of `new` and of the paths by which the two searches reached `ends`.
    fn path(&self, new: Edge, ends: [u32; 2]) -> Vec<Lit> {
        let mut lits = vec![!new.lit];
        for (direction, mut node) in ends.into_iter().enumerate() {
            while node != new.ends[direction] {
                let edge = self.sides[direction].via[node as usize].expect("a reached node");
                lits.push(!edge.lit);
                node = edge.ends[1 - direction];
            }
        }
        lits
    }
}
