//! Linear expressions over DLV variables. They may be negative, and become DLV's text only when a value is needed.

use std::collections::BTreeMap;

/// Wide enough that products of two 64-bit numbers are exact; what saturates is refused as too large.
pub type Wide = i128;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Linear {
    /// No factor is 0.
    pub factors: BTreeMap<String, Wide>,
    pub constant: Wide,
}

impl Linear {
    pub fn constant(constant: Wide) -> Self {
        Self { factors: BTreeMap::new(), constant }
    }

    pub fn variable(name: String) -> Self {
        Self { factors: BTreeMap::from([(name, 1)]), constant: 0 }
    }

    pub fn as_constant(&self) -> Option<Wide> {
        self.factors.is_empty().then_some(self.constant)
    }

    /// `self + factor * other`
    pub fn plus(&self, factor: Wide, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.constant = sum.constant.saturating_add(factor.saturating_mul(other.constant));
        for (name, own) in &other.factors {
            let entry = sum.factors.entry(name.clone()).or_default();
            *entry = entry.saturating_add(factor.saturating_mul(*own));
        }
        sum.factors.retain(|_, factor| *factor != 0);
        sum
    }

    pub fn times(&self, factor: Wide) -> Self {
        Self::default().plus(factor, self)
    }

    pub fn shifted(&self, amount: Wide) -> Self {
        self.plus(amount, &Self::constant(1))
    }

    /// Whether no number in it has left the range of 64 bits.
    pub fn is_exact(&self) -> bool {
        self.factors.values().chain([&self.constant]).all(|&number| i64::try_from(number).is_ok())
    }

    /// Two expressions without negative numbers whose difference is this one.
    pub fn halves(&self) -> (Self, Self) {
        let positive = |whole: &Self| Self {
            factors: whole
                .factors
                .iter()
                .filter(|&(_, &factor)| factor > 0)
                .map(|(name, &factor)| (name.clone(), factor))
                .collect(),
            constant: whole.constant.max(0),
        };
        (positive(self), positive(&self.times(-1)))
    }
}
