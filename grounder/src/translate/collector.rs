//! Gathers the matches of elements by tuple, since tuples count as a set.

use super::formulas::{Condition, Translator};
use crate::compile::Side;
use crate::literal::Lit;
use crate::store::Sequences;
use crate::values::Value;

/// A match. Its literals end where those of the next begin.
struct Entry {
    start: usize,
    /// The entry before it with the same tuple and side.
    previous: usize,
}

/// In place of an entry: there is none.
const NONE: usize = usize::MAX;
/// In place of an entry: a match had only facts, so nothing else about that side matters.
const CERTAIN: usize = usize::MAX - 1;

#[derive(Default)]
pub struct Collector {
    tuples: Sequences,
    /// For each tuple and side, its last entry.
    last: Vec<[usize; 3]>,
    entries: Vec<Entry>,
    literals: Vec<Lit>,
}

impl Collector {
    /// `is_distinct` is as for [`Sequences::add`].
    #[inline(always)]
    pub fn add(&mut self, tuple: &[Value], is_distinct: bool, side: Side, literals: &[Lit]) {
        let (tuple, is_new) = self.tuples.add(tuple, is_distinct);
        if is_new {
            self.last.push([NONE; 3]);
        }
        let last = &mut self.last[tuple as usize][side as usize];
        if literals.is_empty() {
            *last = CERTAIN;
        } else if *last != CERTAIN {
            let previous = std::mem::replace(last, self.entries.len());
            self.entries.push(Entry { start: self.literals.len(), previous });
            for &literal in literals {
                self.literals.push(literal);
            }
        }
    }

    #[inline(always)]
    fn literals_of(&self, entry: usize) -> &[Lit] {
        let end = self.entries.get(entry + 1).map_or(self.literals.len(), |next| next.start);
        &self.literals[self.entries[entry].start..end]
    }

    /// Holds when one of the entries up to `last` does.
    #[inline(always)]
    fn condition(&self, last: usize, translator: &mut Translator) -> Condition {
        match last {
            NONE => Condition::FALSE,
            CERTAIN => Condition::TRUE,
            _ if self.entries[last].previous == NONE => translator.conjunction(self.literals_of(last)),
            _ => self.disjunction(last, translator),
        }
    }

    fn disjunction(&self, mut entry: usize, translator: &mut Translator) -> Condition {
        let mut conjunctions = smallvec::SmallVec::<[&[Lit]; 16]>::new();
        while entry != NONE {
            conjunctions.push(self.literals_of(entry));
            entry = self.entries[entry].previous;
        }
        translator.condition(&mut conjunctions)
    }

    /// Hands over each tuple, in the order of arrival, with the condition of each side. Leaves the collector empty.
    pub fn drain(
        &mut self,
        translator: &mut Translator,
        mut visit: impl FnMut(&mut Translator, &[Value], [Condition; 3]),
    ) {
        for (tuple, &[first, second, third]) in (0..).zip(&self.last) {
            let conditions = [
                self.condition(first, translator),
                self.condition(second, translator),
                self.condition(third, translator),
            ];
            visit(translator, self.tuples.get(tuple), conditions);
        }
        self.tuples.clear();
        self.last.clear();
        self.entries.clear();
        self.literals.clear();
    }
}
