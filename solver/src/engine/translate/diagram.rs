//! Small inequalities as decision diagrams in clauses. The nodes' variables name partial sums, which learnt clauses
//! can then speak of, and inequalities over the same literals share them.

use rustc_hash::FxHashMap;

use super::formula::Formula;
use crate::engine::inequality::{Inequality, Shape};
use crate::engine::lit::{Lit, Weight};

/// The most nodes in all diagrams together.
const BUDGET: usize = 40_000;

/// For each term, the amounts that may still be missing before it; `None` if there are more than `limit` in all.
fn layers(inequality: &Inequality, limit: usize) -> Option<Vec<Vec<Weight>>> {
    let (mut layers, mut nodes, mut rest) = (Vec::new(), 0, inequality.total());
    let mut missing = vec![inequality.bound];
    for (_, weight) in inequality.terms() {
        nodes += missing.len();
        if nodes > limit {
            return None;
        }
        rest -= weight;
        let reached = missing.iter().flat_map(|&amount| [amount, amount - weight]);
        let mut next: Vec<_> = reached.filter(|amount| (1..=rest).contains(amount)).collect();
        next.sort_unstable();
        next.dedup();
        layers.push(std::mem::replace(&mut missing, next));
    }
    Some(layers)
}

impl Formula {
    /// Expands the sums of up to `limit` nodes, the smallest first, as far as the budget goes.
    pub fn expand_small_sums(&mut self, limit: usize) {
        let mut sums = std::mem::take(&mut self.sums);
        let sizes: Vec<_> = sums.iter().map(|(output, sum)| self.diagram_size(*output, sum, limit)).collect();
        let mut ascending: Vec<_> = sizes.iter().flatten().copied().collect();
        ascending.sort_unstable();
        let mut total = 0;
        let too_large = ascending.into_iter().find(|&size| {
            total += size;
            total > BUDGET
        });
        let (mut nodes, mut sizes) = (FxHashMap::default(), sizes.into_iter());
        sums.retain(|(output, inequality)| {
            let size = sizes.next().flatten().filter(|&size| too_large.is_none_or(|large| size < large));
            let Some(layers) = size.and_then(|size| layers(inequality, size)) else { return true };
            let root = self.diagram(inequality, &layers, &mut nodes);
            self.classes.merge(*output, root);
            false
        });
        self.sums = sums;
    }

    /// `None` past `limit`, and for an at-most-one constraint, which has a cheaper propagator.
    fn diagram_size(&mut self, output: Lit, inequality: &Inequality, limit: usize) -> Option<usize> {
        let is_at_most_one = match self.classes.find(output) {
            Lit::TRUE => inequality.shape() == Shape::AllButOne,
            Lit::FALSE => inequality.negated().shape() == Shape::AllButOne,
            _ => false,
        };
        if is_at_most_one {
            return None;
        }
        Some(layers(inequality, limit)?.iter().map(Vec::len).sum())
    }

    fn diagram(
        &mut self,
        inequality: &Inequality,
        layers: &[Vec<Weight>],
        nodes: &mut FxHashMap<[Lit; 3], Lit>,
    ) -> Lit {
        let (mut amounts, mut below): (&[Weight], Vec<Lit>) = (&[], Vec::new());
        for (position, layer) in layers.iter().enumerate().rev() {
            let reaches = |amount: Weight| match amounts.binary_search(&amount) {
                Ok(place) => below[place],
                Err(_) => Lit::TRUE.negated_if(amount > 0),
            };
            let node = |&amount: &Weight| {
                let key = [inequality.lits[position], reaches(amount - inequality.weight(position)), reaches(amount)];
                *nodes.entry(key).or_insert_with(|| self.node(key))
            };
            (amounts, below) = (layer, layer.iter().map(node).collect());
        }
        below[0]
    }

    /// `with` if `lit` is true, else `without`, which implies `with`.
    fn node(&mut self, [lit, with, without]: [Lit; 3]) -> Lit {
        if with == without {
            return with;
        }
        if (with, without) == (Lit::TRUE, Lit::FALSE) {
            return lit;
        }
        let output = self.fresh();
        self.clause([!without, output]);
        self.clause([!lit, !with, output]);
        self.clause([!output, with]);
        self.clause([!output, lit, without]);
        output
    }
}
