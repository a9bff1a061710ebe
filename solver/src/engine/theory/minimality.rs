//! The minimality check for a component with head cycles: a second solver looks for an unfounded set of true atoms.
//!
//! Once some set is known, bounded searches check parts of the assignment: its beginnings. A set that is unfounded
//! there already gives a shorter nogood and a longer backjump.

use std::sync::Arc;

use super::checker::Checker;
use super::graph::{Node, RuleSet};
use crate::engine::cdcl::trail::Trail;
use crate::engine::cdcl::{Conflict, Solver, Status};
use crate::engine::lit::Lit;

/// A partial check gets this many times the ticks of a total one.
const PARTIAL_EFFORT: u64 = 60;
const MAX_FAILURES: u32 = 2;

#[derive(Clone)]
pub struct Minimality {
    set: Arc<RuleSet>,
    components: Vec<Component>,
    /// By node: whether it is in the unfounded set being explained.
    unfounded: Vec<bool>,
}

#[derive(Clone, Default)]
struct Component {
    nodes: Vec<Node>,
    rules: Vec<u32>,
    checker: Option<Box<Checker>>,
    /// A running mean of the ticks that it takes to find some set.
    usual_cost: u64,
    /// How many of the earliest false bodies the last set could rely on.
    depth: usize,
}

impl Minimality {
    /// `None` if no component has a head cycle.
    pub fn new(set: RuleSet) -> Option<Self> {
        set.head_cycles.contains(&true).then_some(())?;
        let mut components: Vec<_> = set.head_cycles.iter().map(|cyclic| cyclic.then(Component::default)).collect();
        for (node, &component) in (0..).zip(&set.components) {
            components[component as usize].iter_mut().for_each(|component| component.nodes.push(node));
        }
        for rule in 0..set.rules.len() as u32 {
            let component = set.components[set.heads[rule][0] as usize];
            components[component as usize].iter_mut().for_each(|component| component.rules.push(rule));
        }
        let (components, unfounded) = (components.into_iter().flatten().collect(), vec![false; set.atoms.len()]);
        Some(Self { set: Arc::new(set), components, unfounded })
    }

    /// Whether the total assignment of `outer` is minimal. `Ok(false)` if its ticks reach `limit` first.
    pub fn accepts(&mut self, outer: &mut Solver, limit: u64) -> Result<bool, Conflict> {
        for index in 0..self.components.len() {
            let Component { nodes, rules, checker, .. } = &mut self.components[index];
            let mut checker = checker.take().unwrap_or_else(|| Box::new(Checker::new(&self.set, nodes, rules, outer)));
            let before = checker.solver.ticks;
            let result = self.check(index, &mut checker, outer, limit);
            outer.ticks += checker.solver.ticks - before;
            self.components[index].checker = Some(checker);
            if !matches!(result, Ok(true)) {
                // The next candidate is likely to fail in the same place.
                self.components.swap(0, index);
                return result;
            }
        }
        Ok(true)
    }

    fn check(&mut self, index: usize, checker: &mut Checker, outer: &mut Solver, limit: u64) -> Result<bool, Conflict> {
        outer.statistics.minimality_checks += 1;
        let trail = &outer.trail;
        let mirrored = checker.mirrors.iter().map(|&(var, mirror)| mirror.negated_if(trail.is_false(var.positive())));
        let switched = checker.switches.iter().filter(|entry| trail.is_true(entry.0)).map(|entry| entry.1);
        let premises: Vec<_> = mirrored.chain(switched).collect();
        checker.solver.set_premises(premises.iter().copied());
        // The share of the past ticks lets a hard check end although it is paused again and again.
        let allowed =
            limit.saturating_sub(outer.ticks).max(outer.tuning.slice) + (checker.solver.ticks / 8).min(1 << 24);
        let before = checker.solver.ticks;
        match checker.solver.search(&mut (), before + allowed) {
            Status::Inconsistent | Status::Refuted => Ok(true),
            Status::Paused => Ok(false),
            Status::Model => {
                let cost = checker.solver.ticks - before;
                let nogood = self.earliest_nogood(index, checker, trail, &premises, cost);
                outer.suggest(nogood.clone());
                Err(outer.fail(&nogood))
            }
        }
    }

    /// Given a set that took `cost` ticks to find, looks for one that relies only on the earliest false bodies.
    fn earliest_nogood(
        &mut self,
        index: usize,
        checker: &mut Checker,
        outer: &Trail,
        premises: &[Lit],
        cost: u64,
    ) -> Vec<Lit> {
        let mut idle: Vec<_> = checker.switches.iter().copied().filter(|entry| outer.is_false(entry.0)).collect();
        idle.sort_unstable_by_key(|entry| outer.assigned[entry.0.var()].position);
        let depth_of = |nogood: &[Lit]| {
            idle.iter().rposition(|entry| nogood.binary_search(&entry.0).is_ok()).map_or(0, |at| at + 1)
        };
        let mut nogood = self.explain(&mut checker.solver, &checker.rules, &checker.members, outer);
        let component = &mut self.components[index];
        component.usual_cost = (7 * component.usual_cost + cost).div_ceil(8).max(cost / 2);
        let allowed = component.usual_cost * PARTIAL_EFFORT;
        // The least depth that works lies in `lowest..=highest`, most likely near the last one.
        let (mut lowest, mut highest, mut guess, mut step) = (0, depth_of(&nogood), component.depth, 1);
        let mut failures = 0;
        while lowest < highest && failures < MAX_FAILURES {
            let depth = guess.clamp(lowest, highest - 1);
            let premises = premises.iter().copied().chain(idle[depth..].iter().map(|entry| entry.1));
            let explain = |solver: &mut Solver| self.explain(solver, &checker.rules, &checker.members, outer);
            if let Some(earlier) = checker.solver.try_briefly(checker.proxy, premises, allowed, explain) {
                nogood = earlier;
                highest = depth_of(&nogood).min(depth);
                guess = highest.saturating_sub(step);
            } else {
                (lowest, guess, failures) = (depth + 1, depth + 2 * step, failures + 1);
            }
            step *= 2;
        }
        let component = &mut self.components[index];
        component.depth = highest.min(guess.max(lowest) + step);
        nogood
    }

    /// The loop nogood of the checker's unfounded set, as sorted false literals.
    fn explain(&mut self, solver: &mut Solver, rules: &[u32], members: &[(Node, Lit)], outer: &Trail) -> Vec<Lit> {
        let set = &*self.set;
        solver.ticks += (members.len() + rules.len()) as u64 / 2;
        let values = solver.model();
        members.iter().for_each(|&(node, lit)| self.unfounded[node as usize] = values.is_true(lit));
        let nodes = members.iter().map(|member| &member.0);
        let is_unfounded = |node: &Node| self.unfounded[*node as usize];
        let negated = |&node: &Node| !set.atoms[node as usize];
        let position = |lit: &Lit| outer.assigned[lit.var()].position;
        let mut nogood = Vec::from_iter(nodes.filter(|node| is_unfounded(node)).map(negated).min_by_key(position));
        for &rule in rules.iter().filter(|&&rule| set.heads[rule].iter().any(is_unfounded)) {
            let sum = set.sums.get(&rule);
            let is_external = match sum {
                Some(sum) => sum.is_reached(|term| !term.node.as_ref().is_some_and(is_unfounded)),
                None => !set.needs[rule].iter().any(is_unfounded),
            };
            if is_external {
                let entry = set.rules[rule as usize];
                let other_heads = set.heads[rule].iter().filter(|head| entry.disjunctive && !is_unfounded(head));
                let blockers = other_heads.map(negated).chain([entry.lit]).filter(|&lit| outer.is_false(lit));
                match blockers.min_by_key(position) {
                    Some(blocker) => nogood.push(blocker),
                    None => {
                        let terms = &sum.expect("only a weight body can fail in part").terms;
                        nogood.extend(terms.iter().map(|term| term.lit).filter(|&lit| outer.is_false(lit)));
                    }
                }
            }
        }
        nogood.retain(|&lit| outer.level_of(lit) > 0);
        nogood.sort_unstable();
        nogood.dedup();
        nogood
    }
}
