//! Shorthand for the generators' random choices.

use std::ops::RangeInclusive;

use fastrand::Rng;

pub trait Dice {
    fn percent(&mut self, chance: u32) -> bool;
    fn pick<T: Clone>(&mut self, items: &[T]) -> T;
    fn several<T>(&mut self, count: RangeInclusive<usize>, make: impl FnMut(&mut Self) -> T) -> Vec<T>;
}

impl Dice for Rng {
    fn percent(&mut self, chance: u32) -> bool {
        self.u32(..100) < chance
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.usize(..items.len())].clone()
    }

    fn several<T>(&mut self, count: RangeInclusive<usize>, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.usize(count)).map(|_| make(self)).collect()
    }
}
