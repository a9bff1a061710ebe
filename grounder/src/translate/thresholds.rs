//! Aggregates whose elements do not depend positively on the rule that uses them.
//!
//! Such an aggregate is a combination of *thresholds*, literals that say "at this point of the scale or beyond".
//! All guards and rules that use one instance share them.

use super::extent::{Extent, Guard};
use super::formulas::{Condition, Translator};
use crate::literal::Lit;
use crate::values::Terms;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Thresholds {
    /// The first of each instance with its point, as most have one only. `Lit::FALSE` stands for none.
    first: Vec<(i32, Lit)>,
    /// By instance and point.
    others: FxHashMap<(u32, i64), Lit>,
}

impl Thresholds {
    fn get(&self, instance: u32, point: i64) -> Option<Lit> {
        match self.first.get(instance as usize) {
            Some(&(known, literal)) if i64::from(known) == point && literal != Lit::FALSE => Some(literal),
            _ => self.others.get(&(instance, point)).copied(),
        }
    }

    fn insert(&mut self, instance: u32, point: i64, literal: Lit) {
        let at = instance as usize;
        self.first.resize(self.first.len().max(at + 1), (0, Lit::FALSE));
        match i32::try_from(point) {
            Ok(point) if self.first[at].1 == Lit::FALSE && literal != Lit::FALSE => self.first[at] = (point, literal),
            _ => _ = self.others.insert((instance, point), literal),
        }
    }

    /// Two literals that hold together when the guards do.
    pub fn satisfying(
        &mut self,
        instance: (u32, &Extent),
        guards: &[Guard],
        settled: bool,
        terms: &Terms,
        translator: &mut Translator,
    ) -> [Lit; 2] {
        let mut pairs = smallvec::SmallVec::<[[Lit; 2]; 3]>::new();
        for stretch in instance.1.allowed(guards, terms) {
            let beyond = self.reaching(instance, stretch.end() + 1, settled, terms, translator);
            let reached = self.reaching(instance, *stretch.start(), settled, terms, translator);
            pairs.push([reached, translator.negation(beyond, settled)]);
        }
        if let [only] = pairs[..] {
            return only;
        }
        let alternatives: Vec<_> = pairs.iter().map(|pair| translator.all(pair)).collect();
        [translator.any(&alternatives), Lit::TRUE]
    }

    /// Defines each threshold of a `#min` or `#max` by the next, so that using them all takes linear space.
    pub fn chain(&mut self, instance: (u32, &Extent), terms: &Terms, translator: &mut Translator) {
        if !instance.1.is_sum() && self.get(instance.0, 1).is_none() {
            (1..=instance.1.high).rev().for_each(|point| _ = self.reaching(instance, point, true, terms, translator));
        }
    }

    fn reaching(
        &mut self,
        (number, extent): (u32, &Extent),
        point: i128,
        settled: bool,
        terms: &Terms,
        translator: &mut Translator,
    ) -> Lit {
        if point <= extent.low || point > extent.high {
            return if point <= extent.low { Lit::TRUE } else { Lit::FALSE };
        }
        if let Some(known) = self.get(number, point as i64) {
            return known;
        }
        let literal = match (!extent.is_sum()).then(|| self.get(number, point as i64 + 1)).flatten() {
            Some(next) => {
                let own = translator.literal(extent.open[point as usize - 1].1);
                translator.any(&[own, next])
            }
            None => extent.reaching(point, terms, translator, &mut |translator, condition| {
                let literal = translator.literal(condition);
                translator.negation(literal, settled)
            }),
        };
        self.insert(number, point as i64, literal);
        literal
    }
}

/// Gives a literal for "this condition fails".
pub type Failing<'a> = dyn FnMut(&mut Translator, Condition) -> Lit + 'a;

impl Extent {
    /// A literal for "at this point or beyond".
    pub fn reaching(&self, point: i128, terms: &Terms, translator: &mut Translator, failing: &mut Failing) -> Lit {
        if point <= self.low {
            Lit::TRUE
        } else if self.is_sum() {
            self.weigh(1, point - self.low, terms, translator, failing)
        } else {
            let beyond =
                self.open[point as usize - 1..].iter().map(|element| (translator.literal(element.1), 1)).collect();
            translator.at_least(1, beyond)
        }
    }

    /// A literal for "at this point or before".
    pub fn within(&self, point: i128, terms: &Terms, translator: &mut Translator, failing: &mut Failing) -> Lit {
        if point >= self.high {
            Lit::TRUE
        } else if self.is_sum() {
            self.weigh(-1, self.high - point, terms, translator, failing)
        } else {
            let beyond: Vec<_> =
                self.open[point as usize..].iter().map(|element| failing(translator, element.1)).collect();
            translator.all(&beyond)
        }
    }

    /// Holds when the sum lies `distance` or more from the end of the scale that `direction` leads away from.
    fn weigh(
        &self,
        direction: i64,
        distance: i128,
        terms: &Terms,
        translator: &mut Translator,
        failing: &mut Failing,
    ) -> Lit {
        let mut weighted = Vec::with_capacity(self.open.len());
        for &(weight, condition) in &self.open {
            let weight = terms.as_integer(weight).unwrap_or(0);
            let helps = weight.signum() == direction;
            weighted.push((
                if helps { translator.literal(condition) } else { failing(translator, condition) },
                weight.abs(),
            ));
        }
        translator.at_least(distance as i64, weighted)
    }
}
