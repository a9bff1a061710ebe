//! The formula whose models are the unfounded sets of one component under a candidate answer set.
//!
//! It is built once. The candidate reaches it as premises: a mirror for each variable that it depends on, and a
//! switch for each body. A switch that is on without need asks for a set that does not rely on that body being false.

use rustc_hash::FxHashMap;

use super::graph::{LoopRule, LoopTerm, Node, RuleSet};
use crate::engine::cdcl::trail::Trail;
use crate::engine::cdcl::{Elimination, Solver};
use crate::engine::inequality::Inequality;
use crate::engine::lit::{Lit, Var};

/// The checker's literals for one atom. Both are false for a false atom, and exactly one is true for a true atom.
#[derive(Clone, Copy, Debug)]
struct Fate {
    kept: Lit,
    unfounded: Lit,
}

#[derive(Clone)]
pub struct Checker {
    pub solver: Solver,
    pub proxy: Lit,
    /// The rules that can add a literal to a nogood.
    pub rules: Vec<u32>,
    /// The nodes of those rules and of all disjunctions, each with the literal that puts it into the set.
    pub members: Vec<(Node, Lit)>,
    /// The search's variables and bodies, each with the checker's literal.
    pub mirrors: Vec<(Var, Lit)>,
    pub switches: Vec<(Lit, Lit)>,
}

struct Encoder<'a> {
    solver: Solver,
    outer: &'a Trail,
    fates: FxHashMap<Node, Fate>,
    mirrors: FxHashMap<Var, Lit>,
    switches: FxHashMap<Lit, Lit>,
}

impl Checker {
    pub fn new(set: &RuleSet, nodes: &[Node], rules: &[u32], outer: &Solver) -> Self {
        let (fates, mirrors, switches) = Default::default();
        let mut encoder = Encoder { solver: Solver::new(outer.tuning), outer: &outer.trail, fates, mirrors, switches };
        for &node in nodes {
            let fate = encoder.fate(set.atoms[node as usize]);
            encoder.fates.insert(node, fate);
        }
        rules.iter().for_each(|&rule| encoder.rule(set, rule));
        let Encoder { mut solver, fates, mirrors, switches, .. } = encoder;
        // Source pointers have ruled out the sets without an atom of a disjunction.
        let disjunctions = rules.iter().filter(|&&rule| set.rules[rule as usize].disjunctive);
        let mut watched: Vec<_> = disjunctions.flat_map(|&rule| &set.heads[rule]).copied().collect();
        solver.add_clause(&Vec::from_iter(watched.iter().map(|head| fates[head].unfounded)));

        let varies = |lit: Lit| !outer.trail.simplified(lit).is_constant();
        let can_explain = |&rule: &u32| {
            let LoopRule { lit, disjunctive } = set.rules[rule as usize];
            let head_varies = disjunctive && set.heads[rule].iter().any(|&head| varies(set.atoms[head as usize]));
            outer.trail.simplified(lit) != Lit::FALSE && (varies(lit) || head_varies || set.sums.contains_key(&rule))
        };
        let rules: Vec<_> = rules.iter().copied().filter(can_explain).collect();
        watched.extend(rules.iter().flat_map(|&rule| set.heads[rule].iter().chain(&set.needs[rule])));
        watched.sort_unstable();
        watched.dedup();
        let members: Vec<_> = watched.into_iter().map(|node| (node, fates[&node].unfounded)).collect();
        // When few members are read, keeping them is cheaper than working out all eliminated variables.
        if 4 * members.len() < nodes.len() {
            members.iter().for_each(|member| solver.freeze(member.1));
        }
        solver.elimination = Elimination::Any;
        solver.start_stable();
        Self {
            proxy: solver.fresh(),
            solver,
            rules,
            members,
            mirrors: mirrors.into_iter().collect(),
            switches: switches.into_iter().collect(),
        }
    }
}

impl Encoder<'_> {
    fn mirror(&mut self, lit: Lit) -> Lit {
        match self.outer.simplified(lit) {
            fixed if fixed.is_constant() => fixed,
            _ => self.mirrors.entry(lit.var()).or_insert_with(|| self.solver.fresh()).negated_if(!lit.is_positive()),
        }
    }

    fn switch(&mut self, body: Lit) -> Lit {
        match self.outer.simplified(body) {
            fixed if fixed.is_constant() => fixed,
            _ => *self.switches.entry(body).or_insert_with(|| self.solver.fresh()),
        }
    }

    fn internal(&mut self) -> Lit {
        let lit = self.solver.fresh();
        self.solver.thaw(lit);
        lit
    }

    fn fate(&mut self, atom: Lit) -> Fate {
        let holds = self.mirror(atom);
        if holds == Lit::FALSE {
            return Fate { kept: holds, unfounded: holds };
        }
        let unfounded = self.internal();
        if holds == Lit::TRUE {
            return Fate { kept: !unfounded, unfounded };
        }
        let kept = self.internal();
        self.solver.phases.prefer(kept);
        for clause in [&[!kept, holds][..], &[!unfounded, holds], &[!kept, !unfounded], &[!holds, kept, unfounded]] {
            self.solver.add_clause(clause);
        }
        Fate { kept, unfounded }
    }

    /// The atoms that are kept must satisfy the rule's reduct.
    fn rule(&mut self, set: &RuleSet, rule: u32) {
        let mut clause = vec![!self.switch(set.rules[rule as usize].lit)];
        if let Some(sum) = set.sums.get(&rule) {
            let term = |term: &LoopTerm| match term.node {
                Some(node) => (self.fates[&node].kept, term.weight),
                None => (self.mirror(term.lit), term.weight),
            };
            let reached = Inequality::normal(sum.terms.iter().map(term), sum.bound);
            let missed = self.internal();
            self.solver.add_inequality(&reached.negated().provided(missed));
            clause.push(missed);
        } else {
            clause.extend(set.needs[rule].iter().map(|need| self.fates[need].unfounded));
        }
        if set.rules[rule as usize].disjunctive {
            clause.extend(set.heads[rule].iter().map(|head| self.fates[head].kept));
            return self.solver.add_clause(&clause);
        }
        if clause.len() > 3 && set.heads[rule].len() > 3 {
            let blocked = self.internal();
            clause.push(!blocked);
            self.solver.add_clause(&clause);
            clause = vec![blocked];
        }
        for head in &set.heads[rule] {
            self.solver.add_clause(&[&clause[..], &[!self.fates[head].unfounded]].concat());
        }
    }
}
