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

#[inline]
fn short_hash(sequence: &[Value]) -> u32 {
    (hash_values(sequence) >> 32) as u32
}

/// The table reads both ends of a hash.
#[inline]
fn table_hash(hash: u32) -> u64 {
    u64::from(hash) * 0x1_0000_0001
}

impl Sequences {
    pub fn get(&self, number: u32) -> &[Value] {
        sequence(&self.words, &self.ends, number)
    }

    /// The number of the sequence, and whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, new: &[Value]) -> (u32, bool) {
        if self.table.len() < self.ends.len() {
            self.fill_table();
        }
        // A long probe is a mispredicted branch, so small tables are kept mostly empty.
        if self.table.len() < 1 << 10 && self.table.capacity() < 4 * self.table.len() {
            self.table.reserve(4 * self.table.len(), |old| table_hash(old.1));
        }
        let hash = short_hash(new);
        let same = |old: &(u32, u32)| old.1 == hash && sequence(&self.words, &self.ends, old.0).iter().eq(new);
        match self.table.entry(table_hash(hash), same, |old| table_hash(old.1)) {
            Entry::Occupied(entry) => (entry.get().0, false),
            Entry::Vacant(entry) => {
                entry.insert((self.ends.len() as u32, hash));
                (self.append(new), true)
            }
        }
    }

    /// As [`super::Rows::add`].
    #[inline(always)]
    pub fn add(&mut self, new: &[Value], is_distinct: bool) -> (u32, bool) {
        if is_distinct && self.table.is_empty() { (self.append(new), true) } else { self.insert(new) }
    }

    #[inline]
    fn append(&mut self, new: &[Value]) -> u32 {
        for &word in new {
            self.words.push(word);
        }
        self.ends.push(self.words.len());
        self.ends.len() as u32 - 1
    }

    #[cold]
    fn fill_table(&mut self) {
        self.table.reserve(self.ends.len(), |old| table_hash(old.1));
        for number in self.table.len() as u32..self.ends.len() as u32 {
            let hash = short_hash(self.get(number));
            self.table.insert_unique(table_hash(hash), (number, hash), |old| table_hash(old.1));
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
