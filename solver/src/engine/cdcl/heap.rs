//! Variables ordered by exponentially decaying scores (VSIDS), under the levels of the domain heuristic if any.

use crate::engine::lit::{ByVar, Var};

const ABSENT: u32 = u32::MAX;

/// The level in the high half, and the bits of the score, which is never negative, in the low half.
type Key = u64;

const LEVEL_ZERO: Key = 1 << 63;

#[derive(Clone, Debug, Default)]
pub struct Heap {
    entries: Vec<(Key, Var)>,
    keys: ByVar<Key>,
    places: ByVar<u32>,
}

impl Heap {
    pub fn grow(&mut self, variables: usize) {
        let first = self.keys.len().max(1);
        self.keys.grow(variables, LEVEL_ZERO);
        self.places.grow(variables, ABSENT);
        (first..variables).for_each(|var| self.insert(Var(var as u32)));
    }

    #[inline]
    pub fn key(&self, var: Var) -> Key {
        self.keys[var]
    }

    pub fn score(&self, var: Var) -> f32 {
        f32::from_bits(self.keys[var] as u32)
    }

    #[inline]
    pub fn raise_score(&mut self, var: Var, amount: f32) -> f32 {
        let score = self.score(var) + amount;
        self.keys[var] = self.keys[var] >> 32 << 32 | Key::from(score.to_bits());
        if self.places[var] != ABSENT {
            self.sift_up(self.places[var] as usize, var);
        }
        score
    }

    pub fn set_level(&mut self, var: Var, level: i32) {
        self.keys[var] = ((level as Key) << 32 ^ LEVEL_ZERO) | Key::from(self.keys[var] as u32);
        if self.places[var] != ABSENT {
            self.sift_up(self.places[var] as usize, var);
            self.sift_down(self.places[var] as usize, var);
        }
    }

    pub fn scale_scores(&mut self, factor: f32) {
        for key in self.keys.iter_mut().chain(self.entries.iter_mut().map(|entry| &mut entry.0)) {
            // Tiny scores are slow to compute with, and long forgotten.
            let score = f32::from_bits(*key as u32);
            let scaled = if score * 1e30 < 1.0 / factor { 0.0 } else { score * factor };
            *key = *key >> 32 << 32 | Key::from(scaled.to_bits());
        }
    }

    #[inline]
    pub fn insert(&mut self, var: Var) {
        if self.places[var] == ABSENT {
            self.entries.push((0, var));
            self.sift_up(self.entries.len() - 1, var);
        }
    }

    pub fn peek(&self) -> Option<Var> {
        self.entries.first().map(|entry| entry.1)
    }

    pub fn pop(&mut self) {
        self.places[self.entries.swap_remove(0).1] = ABSENT;
        if let Some(moved) = self.peek() {
            self.sift_down(0, moved);
        }
    }

    fn put(&mut self, place: usize, entry: (Key, Var)) {
        self.entries[place] = entry;
        self.places[entry.1] = place as u32;
    }

    #[inline]
    fn sift_up(&mut self, mut place: usize, var: Var) {
        let key = self.keys[var];
        while place > 0 && self.entries[(place - 1) / 2].0 < key {
            self.put(place, self.entries[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, (key, var));
    }

    fn sift_down(&mut self, mut place: usize, var: Var) {
        let key = self.keys[var];
        loop {
            let mut child = 2 * place + 1;
            if child + 1 < self.entries.len() {
                child += usize::from(self.entries[child + 1].0 > self.entries[child].0);
            }
            if self.entries.get(child).is_none_or(|entry| entry.0 <= key) {
                return self.put(place, (key, var));
            }
            self.put(place, self.entries[child]);
            place = child;
        }
    }
}
