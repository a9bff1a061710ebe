//! The minimality check for a component with head cycles: a second solver looks for an unfounded set of true atoms.
//!
//! The checker is built once and keeps what it learns. The candidate reaches it as premises on mirror variables.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::graph::{Node, RuleSet};
use crate::engine::cdcl::trail::Trail;
use crate::engine::cdcl::{Conflict, Solver, Status};
use crate::engine::inequality::Inequality;
use crate::engine::lit::{Lit, Var};

/// The checker's literals for one atom. Both are false for a false atom, and exactly one is true for a true atom.
#[derive(Clone, Copy, Debug)]
struct Fate {
    kept: Lit,
    unfounded: Lit,
}

#[derive(Clone)]
pub struct Minimality {
    set: Arc<RuleSet>,
    /// The component's nodes in ascending order, and its rules.
    nodes: Vec<Node>,
    rules: Vec<u32>,
    checker: Option<Box<Checker>>,
}

#[derive(Clone)]
struct Checker {
    solver: Solver,
    fates: FxHashMap<Node, Fate>,
    mirrors: Vec<(Var, Lit)>,
}

struct Encoder<'a> {
    solver: Solver,
    outer: &'a Trail,
    mirrors: FxHashMap<Var, Lit>,
}

impl Encoder<'_> {
    fn mirror(&mut self, lit: Lit) -> Lit {
        match self.outer.simplified(lit) {
            fixed if fixed.is_constant() => fixed,
            _ => self.mirrors.entry(lit.var()).or_insert_with(|| self.solver.fresh()).negated_if(!lit.is_positive()),
        }
    }

    fn fate(&mut self, atom: Lit) -> Fate {
        let holds = self.mirror(atom);
        if holds == Lit::FALSE {
            return Fate { kept: holds, unfounded: holds };
        }
        let unfounded = self.solver.fresh();
        if holds == Lit::TRUE {
            return Fate { kept: !unfounded, unfounded };
        }
        let kept = self.solver.fresh();
        self.solver.phases.prefer(kept);
        for clause in [&[!kept, holds][..], &[!unfounded, holds], &[!kept, !unfounded], &[!holds, kept, unfounded]] {
            self.solver.add_clause(clause);
        }
        Fate { kept, unfounded }
    }

    /// The smaller model must satisfy the rule's reduct.
    fn rule(&mut self, set: &RuleSet, rule: u32, fates: &FxHashMap<Node, Fate>) {
        let mut clause = vec![!self.mirror(set.rules[rule as usize].lit)];
        if let Some(sum) = set.sums.get(&rule) {
            let lit_of = |term: &super::graph::LoopTerm| {
                term.node.map_or_else(|| self.mirror(term.lit), |node| fates[&node].kept)
            };
            let lits: Vec<_> = sum.terms.iter().map(lit_of).collect();
            let reached = Inequality::normal(lits.into_iter().zip(sum.terms.iter().map(|term| term.weight)), sum.bound);
            let missed = self.solver.fresh();
            self.solver.add_inequality(&reached.negated().provided(missed));
            clause.push(missed);
        } else {
            clause.extend(set.needs[rule].iter().map(|need| fates[need].unfounded));
        }
        if set.rules[rule as usize].disjunctive {
            clause.extend(set.heads[rule].iter().map(|head| fates[head].kept));
            return self.solver.add_clause(&clause);
        }
        for head in &set.heads[rule] {
            clause.push(!fates[head].unfounded);
            self.solver.add_clause(&clause);
            clause.pop();
        }
    }
}

impl Minimality {
    /// One check for each component with a head cycle.
    pub fn for_components(set: RuleSet) -> Vec<Self> {
        let set = Arc::new(set);
        let new = || Self { set: Arc::clone(&set), nodes: Vec::new(), rules: Vec::new(), checker: None };
        let mut checks: Vec<_> = set.head_cycles.iter().map(|cyclic| cyclic.then(new)).collect();
        for (node, &component) in (0..).zip(&set.components) {
            checks[component as usize].iter_mut().for_each(|check| check.nodes.push(node));
        }
        for rule in 0..set.rules.len() as u32 {
            let component = set.components[set.heads[rule][0] as usize];
            checks[component as usize].iter_mut().for_each(|check| check.rules.push(rule));
        }
        checks.into_iter().flatten().collect()
    }

    fn build(&self, outer: &Solver) -> Checker {
        let mut encoder =
            Encoder { solver: Solver::new(outer.tuning), outer: &outer.trail, mirrors: FxHashMap::default() };
        let fates: FxHashMap<_, _> =
            self.nodes.iter().map(|&node| (node, encoder.fate(self.set.atoms[node as usize]))).collect();
        self.rules.iter().for_each(|&rule| encoder.rule(&self.set, rule, &fates));
        encoder.solver.add_clause(&Vec::from_iter(fates.values().map(|fate| fate.unfounded)));
        encoder.solver.set_modes(crate::engine::cdcl::Modes::Alternating);
        Checker { solver: encoder.solver, fates, mirrors: encoder.mirrors.into_iter().collect() }
    }

    /// Whether the total assignment of `outer` is minimal here. `Ok(false)` if its ticks reach `limit` first.
    pub fn accepts(&mut self, outer: &mut Solver, limit: u64) -> Result<bool, Conflict> {
        let mut checker = self.checker.take().unwrap_or_else(|| Box::new(self.build(outer)));
        let Checker { solver, mirrors, .. } = &mut *checker;
        let premises = mirrors.iter().map(|&(var, mirror)| mirror.negated_if(outer.trail.is_false(var.positive())));
        solver.set_premises(premises);
        let before = solver.ticks;
        let status =
            solver.search(&mut (), before + limit.saturating_sub(outer.ticks).max(outer.tuning.slice) + before / 8);
        outer.ticks += solver.ticks - before;
        outer.statistics.minimality_checks += 1;
        let result = match status {
            Status::Inconsistent | Status::Refuted => Ok(true),
            Status::Paused => Ok(false),
            Status::Model => {
                let nogood = self.explain(&checker, &outer.trail);
                outer.suggest(nogood.clone());
                Err(outer.fail(&nogood))
            }
        };
        self.checker = Some(checker);
        result
    }

    /// The loop nogood of the checker's unfounded set, as false literals.
    fn explain(&self, checker: &Checker, outer: &Trail) -> Vec<Lit> {
        let set = &*self.set;
        let is_unfounded = |node: &Node| checker.solver.trail.is_true(checker.fates[node].unfounded);
        let negated = |&node: &Node| !set.atoms[node as usize];
        let position = |lit: &Lit| outer.assigned[lit.var()].position;
        let mut nogood =
            Vec::from_iter(self.nodes.iter().filter(|node| is_unfounded(node)).map(negated).min_by_key(position));
        for &rule in self.rules.iter().filter(|&&rule| set.heads[rule].iter().any(is_unfounded)) {
            let sum = set.sums.get(&rule);
            let is_external = match sum {
                Some(sum) => sum.is_reached(|term| !term.node.as_ref().is_some_and(is_unfounded)),
                None => !set.needs[rule].iter().any(is_unfounded),
            };
            if is_external {
                let entry = set.rules[rule as usize];
                let other_heads = set.heads[rule].iter().filter(|head| entry.disjunctive && !is_unfounded(head));
                match other_heads
                    .map(negated)
                    .chain([entry.lit])
                    .filter(|&lit| outer.is_false(lit))
                    .min_by_key(position)
                {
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
