//! A set of word sequences of any length, numbered in the order of their arrival.

use crate::values::{Value, hash_values};
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

#[derive(Default)]
pub struct Sequences {
    words: Vec<Value>,
    ends: Vec<usize>,
    /// Each number with half of its hash, so that growing need not read the sequences again.
    table: HashTable<(u32, u32)>,
}

fn sequence<'a>(words: &'a [Value], ends: &[usize], number: u32) -> &'a [Value] {
    let start = number.checked_sub(1).map_or(0, |previous| ends[previous as usize]);
    &words[start..ends[number as usize]]
}

impl Sequences {
    pub fn get(&self, number: u32) -> &[Value] {
        sequence(&self.words, &self.ends, number)
    }

    /// The number of the sequence, and whether it is new.
    pub fn insert(&mut self, new: &[Value]) -> (u32, bool) {
        let hash = (hash_values(new) >> 32) as u32;
        let spread = |hash: u32| u64::from(hash) * 0x1_0000_0001;
        let same = |old: &(u32, u32)| old.1 == hash && sequence(&self.words, &self.ends, old.0).iter().eq(new);
        match self.table.entry(spread(hash), same, |old| spread(old.1)) {
            Entry::Occupied(entry) => (entry.get().0, false),
            Entry::Vacant(entry) => {
                let number = self.ends.len() as u32;
                entry.insert((number, hash));
                for &word in new {
                    self.words.push(word);
                }
                self.ends.push(self.words.len());
                (number, true)
            }
        }
    }

    /// Takes time in proportion to the contents, however large the set once was.
    pub fn clear(&mut self) {
        if self.table.capacity() > 16 * self.ends.len() + 1024 {
            self.table = HashTable::new();
        }
        self.table.clear();
        self.words.clear();
        self.ends.clear();
    }
}
