//! Bounded variable elimination: a variable's clauses are replaced by their resolvents when those are no more.
//!
//! Completion gives most rule bodies a variable that only its definition and two other clauses mention.

use super::arena::ClauseRef;
use super::occurrences::Occurrences;
use super::{Role, Solver};
use crate::engine::lit::{Lit, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Elimination {
    Off,
    /// Only variables that the others determine, which keeps the number of models.
    Defined,
    Any,
}

const MAX_PAIRS: u64 = 4000;
const MAX_SINGLE_EFFORT: u64 = 20_000_000;
const MAX_RESOLVENT: usize = 20;
const ROUNDS: usize = 4;

/// Scratch space for one variable.
#[derive(Default)]
struct Resolution {
    /// The clauses with the pivot and with its negation. Those of a definition come first.
    sides: [Vec<ClauseRef>; 2],
    /// How many of each side belong to the definition.
    defining: Option<[usize; 2]>,
    resolvents: Vec<Lit>,
    ends: Vec<usize>,
}

impl Solver {
    /// Eliminates variables now, with an effort in proportion to the clauses, and never again.
    pub fn eliminate_once(&mut self) {
        if self.elimination != Elimination::Off {
            self.eliminate(self.tuning.minimum_effort + (20 * self.size()).min(MAX_SINGLE_EFFORT));
        }
        self.elimination = Elimination::Off;
    }

    /// Eliminates variables for about `effort` ticks. Returns to level 0.
    pub fn eliminate(&mut self, effort: u64) {
        self.schedule.eliminations += 1;
        self.simplify_sums();
        if !self.settle() {
            return;
        }
        let mut free: Vec<bool> = self.roles.iter().map(|&role| role == Role::Ordinary).collect();
        self.sums.inequalities().flat_map(|sum| &sum.lits).for_each(|lit| free[lit.var().0 as usize] = false);
        self.path.iter().for_each(|lit| free[lit.var().0 as usize] = false);
        let mut candidates: Vec<_> = Var::range(self.variables()).filter(|var| free[var.0 as usize]).collect();
        let mut index = Occurrences::new(self);
        index.unchecked = ClauseRef(0);
        index.subsume(effort / 4);
        let mut resolution = Resolution::default();
        for _ in 0..ROUNDS {
            candidates.retain(|&var| index.solver.trail.is_open(var) && !index.solver.is_eliminated(var));
            candidates.sort_by_cached_key(|var| index.count(var.positive()) * index.count(!var.positive()));
            for &var in &candidates {
                if index.ticks < effort && index.solver.trail.is_open(var) && std::mem::take(&mut index.touched[var]) {
                    index.try_eliminate(var, &mut resolution);
                    index.subsume(effort);
                }
            }
        }
        drop(index);
        let mut clause = self.first_learnt;
        while clause < self.arena.end() {
            if self.arena.lits(clause).iter().any(|lit| self.is_eliminated(lit.var())) {
                self.arena.meta_mut(clause).discard();
            }
            clause = self.arena.next(clause);
        }
        self.arena.move_learnt_last(self.first_learnt);
        self.rebuild(Vec::new());
    }
}

impl Occurrences<'_> {
    fn try_eliminate(&mut self, var: Var, resolution: &mut Resolution) {
        let pivot = var.positive();
        self.gather(pivot, &mut resolution.sides[0]);
        self.gather(!pivot, &mut resolution.sides[1]);
        if self.count(pivot) * self.count(!pivot) > MAX_PAIRS {
            return;
        }
        let [positive, negative] = &mut resolution.sides;
        resolution.defining = (self.find_conjunction(pivot, positive, negative).map(|binaries| [1, binaries]))
            .or_else(|| self.find_conjunction(!pivot, negative, positive).map(|binaries| [binaries, 1]));
        let allowed = resolution.defining.is_some() || self.solver.elimination == Elimination::Any;
        if !allowed || !self.resolve_all(pivot, resolution) {
            return;
        }
        let smaller = usize::from(resolution.sides[1].len() < resolution.sides[0].len());
        let clauses = resolution.sides[smaller].iter().map(|&clause| self.solver.arena.lits(clause));
        self.solver.extension.record(pivot.negated_if(smaller == 1), clauses);
        self.solver.roles[var] = Role::Eliminated;
        self.solver.statistics.eliminated_variables += 1;
        resolution.sides.iter().flatten().for_each(|&clause| self.remove(clause));
        let mut start = 0;
        for &end in &resolution.ends {
            self.add(&resolution.resolvents[start..end]);
            start = end;
        }
    }

    /// Looks for clauses that make `output` the conjunction of some literals, and moves them to the front: one of
    /// `with`, and the returned number of binary clauses of `against`.
    fn find_conjunction(&mut self, output: Lit, with: &mut [ClauseRef], against: &mut [ClauseRef]) -> Option<usize> {
        let (arena, trail) = (&self.solver.arena, &self.solver.trail);
        let input = |clause: ClauseRef| match *arena.lits(clause) {
            [first, second] => Some(if first == !output { second } else { first }),
            _ => None,
        };
        let others =
            |clause: ClauseRef| arena.lits(clause).iter().filter(|&&lit| lit != output && !trail.is_false(lit));
        against.iter().filter_map(|&clause| input(clause)).for_each(|lit| self.marks[lit] = true);
        let base = with.iter().position(|&clause| others(clause).all(|&lit| self.marks[!lit]));
        against.iter().filter_map(|&clause| input(clause)).for_each(|lit| self.marks[lit] = false);
        with.swap(0, base?);
        others(with[0]).for_each(|&lit| self.marks[!lit] = true);
        let mut binaries = 0;
        for position in 0..against.len() {
            if input(against[position]).is_some_and(|lit| std::mem::take(&mut self.marks[lit])) {
                against.swap(binaries, position);
                binaries += 1;
            }
        }
        Some(binaries)
    }

    /// Collects the resolvents that are needed. False if they are too many or too long.
    fn resolve_all(&mut self, pivot: Lit, resolution: &mut Resolution) -> bool {
        let Resolution { sides: [positive, negative], defining, resolvents, ends } = resolution;
        let (arena, trail) = (&self.solver.arena, &self.solver.trail);
        let open = |clause: ClauseRef| {
            arena.lits(clause).iter().copied().filter(|&lit| lit.var() != pivot.var() && !trail.is_false(lit))
        };
        let most = positive.len() + negative.len();
        resolvents.clear();
        ends.clear();
        for (row, &first) in positive.iter().enumerate() {
            // With a definition, only its clauses need to be resolved with the others.
            let partners = match *defining {
                None => &negative[..],
                Some([rows, columns]) if row < rows => &negative[columns..],
                Some([_, columns]) => &negative[..columns],
            };
            open(first).for_each(|lit| self.marks[lit] = true);
            let within_bounds = partners.iter().all(|&second| {
                self.ticks += 1 + arena.lits(second).len() as u64 / 8;
                if open(second).any(|lit| self.marks[!lit]) {
                    return true;
                }
                let start = resolvents.len();
                resolvents.extend(open(first).chain(open(second).filter(|&lit| !self.marks[lit])));
                ends.push(resolvents.len());
                ends.len() <= most && resolvents.len() - start <= MAX_RESOLVENT
            });
            open(first).for_each(|lit| self.marks[lit] = false);
            if !within_bounds {
                return false;
            }
        }
        true
    }
}
