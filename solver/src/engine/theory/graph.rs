//! The rules on positive loops, cut down to one component each, and their index for the unfounded-set check.

use rustc_hash::FxHashMap;

use crate::engine::lists::Lists;
use crate::engine::lit::{Lit, Weight};

/// An atom on a loop. Equivalent atoms share a literal but never a node.
pub type Node = u32;

#[derive(Clone, Copy, Debug)]
pub struct LoopRule {
    /// True when the body is, and no atom of a disjunctive head outside the component is.
    pub lit: Lit,
    /// Whether one of the heads is enough. Otherwise the rule supports each head by itself.
    pub disjunctive: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct LoopTerm {
    pub lit: Lit,
    pub weight: Weight,
    /// Set for a positive atom of the component.
    pub node: Option<Node>,
}

#[derive(Clone, Debug)]
pub struct LoopSum {
    pub bound: Weight,
    pub terms: Vec<LoopTerm>,
}

impl LoopSum {
    pub fn is_reached(&self, counts: impl Fn(&LoopTerm) -> bool) -> bool {
        self.terms.iter().filter(|term| counts(term)).map(|term| term.weight).sum::<Weight>() >= self.bound
    }
}

#[derive(Debug, Default)]
pub struct RuleSet {
    /// By node: the literal and the component.
    pub atoms: Vec<Lit>,
    pub components: Vec<u32>,
    /// By component.
    pub head_cycles: Vec<bool>,
    pub rules: Vec<LoopRule>,
    /// By rule: the nodes of the head, and those of the positive body.
    pub heads: Lists<Node>,
    pub needs: Lists<Node>,
    /// The weight bodies that have a need, by rule.
    pub sums: FxHashMap<u32, LoopSum>,
}

/// One way to derive one node.
#[derive(Clone, Copy, Debug, Default)]
pub struct Support {
    pub lit: Lit,
    pub needs: Needs,
}

#[derive(Clone, Copy, Debug, Default)]
pub enum Needs {
    #[default]
    Nothing,
    One(Node),
    /// A list in `Graph::needs`.
    Many(u32),
    /// An entry of `Graph::sums`.
    Sum(u32),
}

/// A node and the place of a support in its list.
#[derive(Clone, Copy, Debug, Default)]
pub struct Use {
    pub node: Node,
    pub support: u32,
    pub lit: Lit,
}

#[derive(Debug, Default)]
pub struct Graph {
    pub atoms: Vec<Lit>,
    pub supports: Lists<Support>,
    pub needs: Lists<Node>,
    pub sums: Vec<LoopSum>,
    /// By node: the supports that need it.
    pub dependents: Lists<Use>,
    /// By literal: the supports that may fail when it becomes false.
    pub watchers: Lists<Use>,
}

impl Graph {
    pub fn new(set: &RuleSet, variables: usize) -> Self {
        let mut graph = Self { atoms: set.atoms.clone(), ..Self::default() };
        let mut supports = Vec::new();
        for (index, &LoopRule { lit, .. }) in (0..).zip(&set.rules).filter(|entry| entry.1.lit != Lit::FALSE) {
            let mut needs = match (set.sums.get(&index), &set.needs[index]) {
                (Some(sum), _) => {
                    graph.sums.push(sum.clone());
                    Needs::Sum(graph.sums.len() as u32 - 1)
                }
                (None, []) => Needs::Nothing,
                (None, &[only]) => Needs::One(only),
                (None, nodes) => {
                    graph.needs.push(nodes.iter().copied());
                    Needs::Many(graph.needs.len() as u32 - 1)
                }
            };
            if set.heads[index].len() > 1 && matches!(needs, Needs::Many(_)) {
                // A node for the body keeps the index linear in the size of the rule.
                let body = graph.atoms.len() as Node;
                graph.atoms.push(lit);
                supports.push((body, Support { lit, needs }));
                needs = Needs::One(body);
            }
            supports.extend(set.heads[index].iter().map(|&head| (head, Support { lit, needs })));
        }
        supports.sort_by_key(|entry| !matches!(entry.1.needs, Needs::Nothing));
        graph.supports = Lists::group(graph.atoms.len(), |lists| supports.iter().for_each(|&(n, s)| lists.add(n, s)));
        drop(supports);
        graph.dependents = Lists::group(graph.atoms.len(), |lists| {
            graph.each_use(|needs, user| graph.each_need(needs, |need| lists.add(need, user)));
        });
        graph.watchers = Lists::group(2 * variables, |lists| {
            graph.each_use(|needs, user| {
                lists.add(user.lit.0, user);
                if let Needs::Sum(sum) = needs {
                    graph.sums[sum as usize].terms.iter().for_each(|term| lists.add(term.lit.0, user));
                }
            });
        });
        graph
    }

    fn each_use(&self, mut visit: impl FnMut(Needs, Use)) {
        for node in 0..self.atoms.len() as Node {
            for (support, entry) in (0..).zip(&self.supports[node]) {
                visit(entry.needs, Use { node, support, lit: entry.lit });
            }
        }
    }

    #[inline]
    pub fn each_need(&self, needs: Needs, mut visit: impl FnMut(Node)) {
        match needs {
            Needs::Nothing => {}
            Needs::One(node) => visit(node),
            Needs::Many(list) => self.needs[list].iter().copied().for_each(visit),
            Needs::Sum(sum) => self.sums[sum as usize].terms.iter().filter_map(|term| term.node).for_each(visit),
        }
    }
}
