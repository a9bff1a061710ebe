//! Gathers the matches of elements by tuple, since tuples count as a set.

use super::formulas::{Condition, Translator};
use crate::compile::Side;
use crate::literal::Lit;
use crate::store::Sequences;
use crate::values::Value;

struct Entry {
    tuple: u32,
    side: Side,
    start: usize,
    length: u32,
}

#[derive(Default)]
pub struct Collector {
    tuples: Sequences,
    /// For each tuple and side, whether a match had only facts. Nothing else about that side matters then.
    certain: Vec<[bool; 3]>,
    entries: Vec<Entry>,
    literals: Vec<Lit>,
}

impl Collector {
    #[inline]
    pub fn add(&mut self, tuple: &[Value], side: Side, literals: &[Lit]) {
        let (tuple, is_new) = self.tuples.insert(tuple);
        if is_new {
            self.certain.push([false; 3]);
        }
        let certain = &mut self.certain[tuple as usize][side as usize];
        *certain |= literals.is_empty();
        if !*certain {
            self.entries.push(Entry { tuple, side, start: self.literals.len(), length: literals.len() as u32 });
            for &literal in literals {
                self.literals.push(literal);
            }
        }
    }

    /// Hands over each tuple, in the order of arrival, with the condition of each side. Leaves the collector empty.
    pub fn drain(
        &mut self,
        translator: &mut Translator,
        mut visit: impl FnMut(&mut Translator, &[Value], [Condition; 3]),
    ) {
        self.entries.sort_by_key(|entry| (entry.tuple, entry.side as u8));
        let mut groups = self.entries.chunk_by(|a, b| (a.tuple, a.side) == (b.tuple, b.side)).peekable();
        let mut conjunctions = smallvec::SmallVec::<[&[Lit]; 4]>::new();
        for (tuple, certain) in (0..).zip(&self.certain) {
            let mut conditions = certain.map(|certain| if certain { Condition::TRUE } else { Condition::FALSE });
            while let Some(group) = groups.next_if(|group| group[0].tuple == tuple) {
                let side = group[0].side as usize;
                if !certain[side] {
                    conjunctions.clear();
                    conjunctions
                        .extend(group.iter().map(|entry| &self.literals[entry.start..][..entry.length as usize]));
                    conditions[side] = translator.condition(&mut conjunctions);
                }
            }
            visit(translator, self.tuples.get(tuple), conditions);
        }
        drop(conjunctions);
        self.tuples.clear();
        self.certain.clear();
        self.entries.clear();
        self.literals.clear();
    }
}
