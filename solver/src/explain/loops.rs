//! Loops through an odd number of negations: the one way to have no answer set without any constraint.
//!
//! The graph here has each atom and rule twice, once for each parity of the negations passed. A node is on an odd loop
//! if its two copies reach each other.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::Graph;
use crate::plain::{add_choice, add_rule, new_atom};
use crate::program::{HeadKind, Literal, Program, Rule, Rules};

/// Each traced loop costs a walk over the graph, and more than these would not be read.
const MOST_LOOPS: usize = 20;

struct ParityGraph {
    graph: Graph,
    component: Vec<usize>,
    first_rule: usize,
}

impl ParityGraph {
    /// Only the negations of the rules that `negates` accepts are edges.
    fn new(program: &Program, negates: impl Fn(usize) -> bool) -> Self {
        let first_rule = 2 * program.atom_count as usize;
        let mut edges = Vec::new();
        let mut link = |from: usize, to: usize, flip: bool| {
            edges.extend([(from, to + usize::from(flip)), (from + 1, to + usize::from(!flip))]);
        };
        for (index, rule) in program.rules.iter().enumerate() {
            let node = first_rule + 2 * index;
            for &atom in rule.head {
                link(2 * atom as usize, node, false);
                // Each atom of a disjunction depends on the others.
                if rule.kind == HeadKind::Disjunction && rule.head.len() > 1 {
                    link(node, 2 * atom as usize, false);
                }
            }
            for literal in rule.body.iter().filter(|literal| !literal.is_negative() || negates(index)) {
                link(node, 2 * literal.atom() as usize, literal.is_negative());
            }
        }
        let graph = Graph::new(first_rule + 2 * program.rules.len(), edges);
        Self { component: graph.components(), graph, first_rule }
    }

    fn is_odd(&self, rule: usize, literal: Literal) -> bool {
        let node = self.first_rule + 2 * rule;
        let component = self.component[node];
        literal.is_negative()
            && component == self.component[node + 1]
            && component == self.component[2 * literal.atom() as usize]
    }

    /// The rules on a shortest odd loop through `rule`, if there is one.
    fn shortest_loop(&self, rule: usize) -> Option<Vec<usize>> {
        let start = self.first_rule + 2 * rule;
        let mut parents = FxHashMap::from_iter([(start, start)]);
        let mut queue = VecDeque::from([start]);
        while !parents.contains_key(&(start + 1)) {
            let node = queue.pop_front()?;
            for &next in self.graph.of(node) {
                parents.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    node
                });
            }
        }
        let nodes =
            std::iter::successors(Some(start + 1), |node| Some(parents[node]).filter(|&parent| parent != start));
        Some(nodes.filter_map(|node| Some(node.checked_sub(self.first_rule)? / 2)).collect())
    }
}

/// Cuts the odd loops: each `not a` on one becomes a guess, which must agree with `a` only while its rule's switch is
/// on. Gives that program, the rules and their switches, or `None` if there is no odd loop.
pub fn relax(program: &Program) -> Option<(Program, Vec<usize>, Vec<Literal>)> {
    let graph = ParityGraph::new(program, |_| true);
    let mut relaxed = Program { rules: Rules::default(), ..program.clone() };
    let (mut suspects, mut switches) = (Vec::new(), Vec::new());
    for (index, rule) in program.rules.iter().enumerate() {
        let mut body = rule.body.to_vec();
        if body.iter().any(|&literal| graph.is_odd(index, literal)) {
            let switch = new_choice(&mut relaxed);
            for literal in body.iter_mut().filter(|literal| graph.is_odd(index, **literal)) {
                let guess = !new_choice(&mut relaxed);
                add_rule(&mut relaxed, &[], &[switch, guess, !*literal]);
                add_rule(&mut relaxed, &[], &[switch, !guess, *literal]);
                *literal = guess;
            }
            suspects.push(index);
            switches.push(switch);
        }
        relaxed.rules.push(Rule { body: &body, ..rule });
    }
    (!suspects.is_empty()).then_some((relaxed, suspects, switches))
}

fn new_choice(program: &mut Program) -> Literal {
    let atom = new_atom(program);
    add_choice(program, atom);
    Literal::positive(atom)
}

/// The rules, ascending, of the odd loops that the negations of the `needed` rules form. Those are ascending too.
pub fn trace(program: &Program, needed: &[usize]) -> Vec<usize> {
    let graph = ParityGraph::new(program, |rule| needed.binary_search(&rule).is_ok());
    let is_on_loop = |&&rule: &&usize| program.rules.get(rule).body.iter().any(|&literal| graph.is_odd(rule, literal));
    let mut rules = FxHashSet::default();
    let mut traced = 0;
    for &rule in needed.iter().filter(is_on_loop) {
        if rules.insert(rule) && traced < MOST_LOOPS {
            rules.extend(graph.shortest_loop(rule).into_iter().flatten());
            traced += 1;
        }
    }
    let mut rules: Vec<_> = rules.into_iter().collect();
    rules.sort_unstable();
    rules
}
