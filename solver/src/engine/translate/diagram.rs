//! Small inequalities as decision diagrams in clauses. The nodes' variables name partial sums, which learnt clauses
//! can then speak of, and inequalities over the same literals share them.

use rustc_hash::FxHashMap;

use super::formula::Formula;
use crate::engine::inequality::{Inequality, Shape};
use crate::engine::lit::{Lit, Weight};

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
    pub fn expand_small_sums(&mut self, limit: usize) {
        let mut nodes = FxHashMap::default();
        for (output, inequality) in std::mem::take(&mut self.sums) {
            let is_at_most_one = match self.classes.find(output) {
                Lit::TRUE => inequality.shape() == Shape::AllButOne,
                Lit::FALSE => inequality.negated().shape() == Shape::AllButOne,
                _ => false,
            };
            match layers(&inequality, limit).filter(|_| !is_at_most_one) {
                Some(layers) => {
                    let root = self.diagram(&inequality, &layers, &mut nodes);
                    self.classes.merge(output, root);
                }
                None => self.sums.push((output, inequality)),
            }
        }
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
