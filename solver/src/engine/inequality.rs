//! Linear inequalities over literals, and their normal form.

use super::lit::{Lit, Weight};

/// The weights of the true literals sum to at least `bound`.
///
/// In normal form the variables differ, the weights are positive, descending, coprime and no more than the bound,
/// and an inequality that always or never holds has no literals.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Inequality {
    pub lits: Vec<Lit>,
    /// Without the trailing weights that are 1.
    pub weights: Vec<Weight>,
    pub bound: Weight,
}

/// The shapes of a normal form that have a cheaper propagator than the general one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Constant(bool),
    Any,
    All,
    AllButOne,
    General,
}

/// Rewrites a sum to positive weights on distinct variables, heaviest first, and returns the constant split off.
pub fn merge_terms(terms: &mut Vec<(Lit, Weight)>) -> Weight {
    let mut constant = 0;
    terms.sort_unstable_by_key(|term| term.0);
    for (lit, weight) in terms.iter_mut().filter(|term| !term.0.is_positive()) {
        constant += *weight;
        (*lit, *weight) = (!*lit, -*weight);
    }
    terms.dedup_by(|later, kept| {
        let same = later.0 == kept.0;
        kept.1 += if same { later.1 } else { 0 };
        same
    });
    terms.retain_mut(|(lit, weight)| {
        if *lit == Lit::TRUE || *weight < 0 {
            constant += *weight;
            (*lit, *weight) = (!*lit, -*weight);
        }
        *weight != 0 && !lit.is_constant()
    });
    terms.sort_by_key(|term| -term.1);
    constant
}

fn gcd(a: Weight, b: Weight) -> Weight {
    if b == 0 || a == 1 { a } else { gcd(b, a % b) }
}

impl Inequality {
    /// The normal form of any terms and bound.
    pub fn normal(terms: impl IntoIterator<Item = (Lit, Weight)>, bound: Weight) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        let bound = bound - merge_terms(&mut terms);
        Self::from_merged(&terms, bound)
    }

    fn from_merged(terms: &[(Lit, Weight)], bound: Weight) -> Self {
        if bound <= 0 || terms.iter().map(|term| term.1).sum::<Weight>() < bound {
            return Self { bound: bound.clamp(0, 1), ..Self::default() };
        }
        let divisor = terms.iter().fold(terms[0].1.min(bound), |divisor, term| gcd(divisor, term.1.min(bound)));
        let weights = terms.iter().map(|term| term.1.min(bound)).take_while(|&weight| weight > divisor);
        Self {
            lits: terms.iter().map(|term| term.0).collect(),
            weights: weights.map(|weight| if divisor == 1 { weight } else { weight / divisor }).collect(),
            bound: (bound + divisor - 1) / divisor,
        }
    }

    #[inline]
    pub fn weight(&self, position: usize) -> Weight {
        self.weights.get(position).copied().unwrap_or(1)
    }

    pub fn terms(&self) -> impl Iterator<Item = (Lit, Weight)> {
        self.lits.iter().enumerate().map(|(position, &lit)| (lit, self.weight(position)))
    }

    pub fn total(&self) -> Weight {
        self.weights.iter().sum::<Weight>() + (self.lits.len() - self.weights.len()) as Weight
    }

    /// The normal form after each literal is replaced.
    pub fn substituted(&self, mut replace: impl FnMut(Lit) -> Lit) -> Self {
        let replaced = Self {
            lits: self.lits.iter().map(|&lit| replace(lit)).collect(),
            weights: self.weights.clone(),
            bound: self.bound,
        };
        let mut vars: Vec<_> = replaced.lits.iter().map(|lit| lit.var().0).chain([0]).collect();
        let is_normal = replaced.lits == self.lits || {
            vars.sort_unstable();
            vars.windows(2).all(|pair| pair[0] != pair[1])
        };
        if is_normal { replaced } else { Self::normal(replaced.terms(), self.bound) }
    }

    pub fn negated(&self) -> Self {
        Self::from_merged(
            &Vec::from_iter(self.terms().map(|(lit, weight)| (!lit, weight))),
            self.total() - self.bound + 1,
        )
    }

    /// The inequality that holds when this one does or `condition` is false.
    pub fn provided(&self, condition: Lit) -> Self {
        let terms = [(!condition, self.bound)].into_iter().chain(self.terms());
        match condition {
            Lit::TRUE => self.clone(),
            _ if condition == Lit::FALSE || self.lits.iter().any(|lit| lit.var() == condition.var()) => {
                Self::normal(terms, self.bound)
            }
            _ => Self::from_merged(&Vec::from_iter(terms), self.bound),
        }
    }

    pub fn shape(&self) -> Shape {
        let Some(last) = self.lits.len().checked_sub(1) else { return Shape::Constant(self.bound <= 0) };
        let (slack, lightest) = (self.total() - self.bound, self.weight(last));
        if lightest > slack {
            Shape::All
        } else if lightest >= self.bound {
            Shape::Any
        } else if self.weight(0) <= slack && lightest + self.weight(last - 1) > slack {
            Shape::AllButOne
        } else {
            Shape::General
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn normal_forms_and_shapes_keep_the_meaning() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..3000 {
            let term = |_| (Lit(random.u32(..10)), random.i128(-4..7));
            let terms: Vec<_> = (0..6).map(term).collect();
            let bound = random.i128(-3..14);
            let normal = Inequality::normal(terms.clone(), bound);
            for values in (1..32u32).step_by(2) {
                let holds = |lit: Lit| (values >> lit.var().0 & 1 == 1) == lit.is_positive();
                let sum = |terms: Vec<(Lit, Weight)>| terms.iter().filter(|t| holds(t.0)).map(|t| t.1).sum::<Weight>();
                let satisfied = |inequality: &Inequality| sum(inequality.terms().collect()) >= inequality.bound;
                let expected = sum(terms.clone()) >= bound;
                let failing = normal.lits.iter().filter(|&&lit| !holds(lit)).count();
                let by_shape = match normal.shape() {
                    Shape::Constant(value) => value,
                    Shape::Any => failing < normal.lits.len(),
                    Shape::All => failing == 0,
                    Shape::AllButOne => failing <= 1,
                    Shape::General => satisfied(&normal),
                };
                assert_eq!(by_shape, expected, "{terms:?} {bound}");
                assert_eq!(satisfied(&normal.negated()), !expected);
                assert_eq!(satisfied(&normal.substituted(|lit| lit)), expected);
                assert_eq!(satisfied(&normal.provided(Lit(2))), expected || !holds(Lit(2)));
            }
        }
    }
}
