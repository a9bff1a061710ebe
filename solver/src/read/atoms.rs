//! Maps the input's atom numbers, however sparse, to dense atoms in the order of their first mention.

use rustc_hash::FxHashMap;

use crate::program::{Atom, MAX_ATOMS};

const UNSEEN: Atom = Atom::MAX;

/// The direct table may have this many slots from the start, and this many more for each atom seen.
const FREE_SLOTS: u64 = 1 << 20;
const SLOTS_PER_ATOM: u64 = 8;

#[derive(Default)]
pub struct AtomTable {
    direct: Vec<Atom>,
    /// The numbers that were too large for `direct` when first seen.
    sparse: FxHashMap<u64, Atom>,
    count: u32,
}

impl AtomTable {
    pub fn len(&self) -> u32 {
        self.count
    }

    /// `None` for the number 0, and once there are too many atoms.
    #[inline(always)]
    pub fn atom(&mut self, number: u64) -> Option<Atom> {
        match self.direct.get(number as usize) {
            Some(&atom) if atom != UNSEEN => Some(atom),
            _ => self.insert(number),
        }
    }

    fn insert(&mut self, number: u64) -> Option<Atom> {
        let atom = match self.sparse.get(&number) {
            Some(&atom) => atom,
            None if number == 0 || self.count == MAX_ATOMS => return None,
            None => {
                self.count += 1;
                self.count - 1
            }
        };
        if number < FREE_SLOTS + SLOTS_PER_ATOM * u64::from(self.count) {
            let slot = number as usize;
            if slot >= self.direct.len() {
                self.direct.resize(slot + 1024, UNSEEN);
            }
            self.direct[slot] = atom;
        } else {
            self.sparse.insert(number, atom);
        }
        Some(atom)
    }

    /// The input's number for each atom.
    pub fn numbers(&self) -> Vec<u64> {
        let mut numbers = vec![0; self.count as usize];
        let direct = (0..).zip(&self.direct).filter(|&(_, &atom)| atom != UNSEEN);
        for (number, &atom) in direct.chain(self.sparse.iter().map(|(&number, atom)| (number, atom))) {
            numbers[atom as usize] = number;
        }
        numbers
    }
}
