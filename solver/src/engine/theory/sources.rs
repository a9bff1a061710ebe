//! Source pointers: each atom on a loop points to one rule that founds it.
//!
//! Invariant at a fixpoint: the source of an atom that is not false is not false, and sources form no cycle. A false
//! atom keeps its source, which is good again once the atom is open, so backtracking needs no work. Unless weight
//! bodies are on loops, an atom's rank exceeds those of the atoms that its source needs; a lost source can then be
//! replaced by any of lower rank without looking further.

use super::graph::{Graph, Needs, Node, Use};
use crate::engine::cdcl::trail::Trail;
use crate::engine::lit::Lit;

#[derive(Clone, Copy, Debug)]
pub struct State {
    rank: u64,
    pub lit: Lit,
    source: u32,
    /// The atom has lost its source and has not found another.
    pub lost: bool,
    /// The atom belongs to the unfounded set being explained.
    pub chosen: bool,
}

#[derive(Clone, Debug)]
pub struct Sources {
    pub states: Vec<State>,
    /// Includes all lost atoms.
    pub lost: Vec<Node>,
    found: Vec<Node>,
    /// Atoms whose rank may be too low.
    stale: Vec<Node>,
    /// For each list of needs, where it was last blocked.
    blocked_at: Vec<u32>,
    ranked: bool,
    pub ticks: u64,
}

impl Sources {
    /// All atoms start lost.
    pub fn new(graph: &Graph) -> Self {
        Self {
            states: graph
                .atoms
                .iter()
                .map(|&lit| State { rank: 0, lit, source: u32::MAX, lost: true, chosen: false })
                .collect(),
            lost: (0..graph.atoms.len() as Node).collect(),
            found: Vec::new(),
            stale: Vec::new(),
            blocked_at: vec![0; graph.needs.len()],
            ranked: graph.sums.is_empty(),
            ticks: 0,
        }
    }

    /// The greatest rank among the needs, plus 1, if they can found an atom.
    #[inline]
    fn rank_through(&mut self, needs: Needs, graph: &Graph, trail: &Trail) -> Option<u64> {
        let states = &self.states;
        match needs {
            Needs::Nothing => Some(0),
            Needs::One(node) => (!states[node as usize].lost).then(|| states[node as usize].rank + 1),
            Needs::Many(list) => {
                let (nodes, blocked_at) = (&graph.needs[list], &mut self.blocked_at[list as usize]);
                let mut rank = 0;
                for position in (*blocked_at as usize..nodes.len()).chain(0..*blocked_at as usize) {
                    let state = &states[nodes[position] as usize];
                    if state.lost {
                        *blocked_at = position as u32;
                        return None;
                    }
                    rank = rank.max(state.rank + 1);
                }
                Some(rank)
            }
            Needs::Sum(sum) => {
                let sum = &graph.sums[sum as usize];
                self.ticks += sum.terms.len() as u64 / 2;
                let is_founded = |node: Node| !states[node as usize].lost;
                sum.is_reached(|term| !trail.is_false(term.lit) && term.node.is_none_or(is_founded)).then_some(1)
            }
        }
    }

    /// The first support of `node` that founds it with a rank of at most `highest`.
    #[inline]
    fn find_source(&mut self, node: Node, highest: u64, graph: &Graph, trail: &Trail) -> Option<(u32, u64)> {
        let supports = &graph.supports[node];
        self.ticks += 1 + supports.len() as u64 / 4;
        for (place, support) in (0..).zip(supports) {
            if !trail.is_false(support.lit)
                && let Some(rank) = self.rank_through(support.needs, graph, trail)
                && rank <= highest
            {
                return Some((place, rank));
            }
        }
        None
    }

    /// Takes note that a support may have failed.
    #[inline]
    pub fn withdraw(&mut self, user: Use, graph: &Graph, trail: &Trail) {
        let state = self.states[user.node as usize];
        if state.source != user.support || state.lost || trail.is_false(state.lit) {
            return;
        }
        match self.find_source(user.node, if self.ranked { state.rank } else { 0 }, graph, trail) {
            Some((source, _)) => self.states[user.node as usize].source = source,
            None => {
                self.states[user.node as usize].lost = true;
                self.lost.push(user.node);
            }
        }
    }

    /// Spreads the losses, then finds new sources. The atoms left in `lost` are unfounded.
    pub fn repair(&mut self, graph: &Graph, trail: &Trail) {
        let mut next = 0;
        while let Some(&node) = self.lost.get(next) {
            next += 1;
            self.ticks += 1 + graph.dependents[node].len() as u64 / 2;
            graph.dependents[node].iter().for_each(|&user| self.withdraw(user, graph, trail));
        }
        for position in 0..self.lost.len() {
            let node = self.lost[position];
            let state = self.states[node as usize];
            if state.lost
                && let Some((source, rank)) = self.find_source(node, u64::MAX, graph, trail)
            {
                self.found_by(node, source, rank);
                self.spread_sources(graph, trail);
            }
        }
        self.lost.retain(|&node| self.states[node as usize].lost);
        self.raise_stale_ranks(graph);
    }

    fn found_by(&mut self, node: Node, source: u32, rank: u64) {
        let state = &mut self.states[node as usize];
        (state.source, state.rank, state.lost) = (source, rank, false);
        self.found.push(node);
    }

    fn spread_sources(&mut self, graph: &Graph, trail: &Trail) {
        let mut next = 0;
        while let Some(&node) = self.found.get(next) {
            next += 1;
            self.ticks += 1 + graph.dependents[node].len() as u64 / 2;
            let own_rank = self.states[node as usize].rank;
            for &Use { node: user, support, lit } in &graph.dependents[node] {
                let state = self.states[user as usize];
                if state.lost
                    && !trail.is_false(lit)
                    && let Some(rank) = self.rank_through(graph.supports[user][support as usize].needs, graph, trail)
                {
                    self.found_by(user, support, rank);
                } else if self.ranked && state.source == support && state.rank <= own_rank {
                    self.stale.push(user);
                }
            }
        }
        self.found.clear();
    }

    /// Restores the order of ranks for the false and the unfounded atoms, which kept their sources.
    fn raise_stale_ranks(&mut self, graph: &Graph) {
        let mut next = 0;
        while let Some(&node) = self.stale.get(next) {
            next += 1;
            let (state, mut rank) = (self.states[node as usize], 0);
            let needs = graph.supports[node][state.source as usize].needs;
            graph.each_need(needs, |need| rank = rank.max(self.states[need as usize].rank + 1));
            if rank > state.rank {
                self.states[node as usize].rank = rank;
                let relying = graph.dependents[node].iter().filter(|user| {
                    let state = &self.states[user.node as usize];
                    state.source == user.support && state.rank <= rank
                });
                self.stale.extend(relying.map(|user| user.node));
                self.ticks += 1 + graph.dependents[node].len() as u64 / 2;
            }
        }
        self.stale.clear();
    }

    /// Gives the unfounded atoms their old sources back, for when they are false or the level is undone.
    pub fn restore(&mut self) {
        self.lost.drain(..).for_each(|node| self.states[node as usize].lost = false);
    }
}
