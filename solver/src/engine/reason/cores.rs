//! The objective as rewritten by unsatisfiable cores (OLL).
//!
//! Invariant: the cost of any answer set is at least `lower` plus the weights of the true soft literals. Once no
//! relaxation is pending, an answer set without a true soft literal costs exactly `lower`.

use rustc_hash::FxHashMap;

use super::totalizer::{Counter, Totalizers};
use crate::engine::cdcl::Solver;
use crate::engine::lit::{Lit, Weight};
use crate::engine::translate::Objective;

/// With more soft literals, the search for a core goes on where the last was found instead of passing all again.
const MANY: usize = 2000;

#[derive(Clone, Copy, Debug)]
struct Soft {
    lit: Lit,
    weight: Weight,
    /// The counter whose output this is, and for which count.
    origin: Option<(Counter, usize)>,
}

#[derive(Debug, Default)]
pub struct Rewritten {
    pub lower: Weight,
    softs: Vec<Soft>,
    places: FxHashMap<Lit, usize>,
    totalizers: Totalizers,
    /// Counter outputs that are owed a weight. They wait until the other soft literals give no more cores.
    pending: Vec<(Counter, usize, Weight)>,
    /// Only the soft literals of at least this weight are assumed false.
    stratum: Weight,
    /// Where the premises begin.
    first: usize,
}

impl Rewritten {
    pub fn new(objective: &Objective) -> Self {
        let mut rewritten = Self { lower: objective.offset, stratum: Weight::MAX, ..Self::default() };
        objective.terms.iter().for_each(|&(lit, weight)| rewritten.add(lit, weight, None));
        rewritten
    }

    fn add(&mut self, lit: Lit, weight: Weight, origin: Option<(Counter, usize)>) {
        let place = *self.places.entry(lit).or_insert(self.softs.len());
        if place == self.softs.len() {
            self.softs.push(Soft { lit, weight: 0, origin });
        }
        self.softs[place].weight += weight;
    }

    pub fn weight(&self, lit: Lit) -> Weight {
        self.places.get(&lit).map_or(0, |&place| self.softs[place].weight)
    }

    /// The soft literals, heaviest first.
    pub fn terms(&self) -> Vec<(Lit, Weight)> {
        let mut terms: Vec<_> =
            self.softs.iter().filter(|soft| soft.weight > 0).map(|soft| (soft.lit, soft.weight)).collect();
        terms.sort_by_key(|term| -term.1);
        terms
    }

    /// What to assume next. Soft literals that level 0 makes true are paid for on the way.
    pub fn premises(&mut self, solver: &Solver) -> Vec<Lit> {
        let mut premises = Vec::new();
        for place in (self.first..self.softs.len()).chain(0..self.first) {
            let Soft { lit, weight, .. } = self.softs[place];
            match solver.trail.simplified(lit) {
                Lit::TRUE if weight > 0 => self.pay(&[lit]),
                Lit::TRUE | Lit::FALSE => {}
                _ => premises.extend((weight >= self.stratum).then_some(!lit)),
            }
        }
        premises
    }

    /// Takes the least weight among `lits` from each of them, and returns it.
    fn take_weight(&mut self, lits: &[Lit]) -> Weight {
        let least = lits.iter().map(|&lit| self.weight(lit)).min().unwrap_or(0);
        for lit in lits {
            let soft = &mut self.softs[self.places[lit]];
            soft.weight -= least;
            self.pending.extend(soft.origin.map(|(counter, count)| (counter, count + 1, least)));
        }
        least
    }

    /// Accounts for soft literals of which at least one is true.
    pub fn pay(&mut self, core: &[Lit]) {
        let weight = self.take_weight(core);
        self.lower += weight;
        if self.softs.len() > MANY {
            self.first = core.last().map_or(0, |lit| self.places[lit]);
        }
        if core.len() > 1 {
            self.pending.push((self.totalizers.count(core), 2, weight));
        }
    }

    /// Accounts for soft literals of which at most one is false.
    pub fn pay_all_but_one(&mut self, lits: &[Lit], solver: &mut Solver) {
        let weight = self.take_weight(lits);
        self.lower += weight * (lits.len() as Weight - 1);
        let all = solver.fresh();
        solver.add_clause(&Vec::from_iter(lits.iter().map(|&lit| !lit).chain([all])));
        lits.iter().for_each(|&lit| solver.add_clause(&[!all, lit]));
        self.add(all, weight, None);
    }

    /// Adds the pending soft literals. False if there were none.
    pub fn relax(&mut self, solver: &mut Solver) -> bool {
        let pending = std::mem::take(&mut self.pending);
        for &(counter, count, weight) in &pending {
            if let Some(lit) = self.totalizers.at_least(counter, count, solver) {
                self.add(lit, weight, Some((counter, count)));
            }
        }
        !pending.is_empty()
    }

    /// Gives the search for cores more to assume.
    pub fn widen(&mut self, solver: &mut Solver) {
        if !self.relax(solver) {
            self.descend();
        }
    }

    /// Lets lighter soft literals be assumed too.
    pub fn descend(&mut self) {
        let next = self.softs.iter().map(|soft| soft.weight).filter(|&weight| weight < self.stratum).max();
        self.stratum = next.unwrap_or(0) / 2 + 1;
    }
}
