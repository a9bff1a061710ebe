//! Prints a line for each shown atom. The atoms are cut into stretches, so that threads can share the work.

use super::sink::Sink;
use crate::literal::Lit;
use crate::store::{Database, Relation, RelationId};
use std::io;
use std::ops::Range;
use std::sync::Arc;
use syntax::ast::Signature;

/// The most lines to print as one piece.
pub const STRETCH: u32 = 1 << 13;

#[derive(Clone)]
struct Stretch {
    relation: RelationId,
    rows: Range<u32>,
    facts_before: u64,
}

pub struct Shown {
    pub database: Arc<Database>,
    stretches: Vec<Stretch>,
    facts: u64,
}

pub struct ShownAtom<'a> {
    database: &'a Database,
    relation: &'a Relation,
    signature: &'a Signature,
    row: u32,
    pub literal: Lit,
    /// How many shown facts precede it.
    pub facts_before: u64,
}

impl ShownAtom<'_> {
    #[inline]
    pub fn print(&self, text: &mut Vec<u8>) {
        self.relation.print_atom(self.signature, self.row, &self.database.terms, text);
    }
}

impl Stretch {
    fn print(self, database: &Database, print: impl Fn(&ShownAtom, &mut Vec<u8>), text: &mut Vec<u8>) {
        let (relation, mut facts_before) = (&database.relations[self.relation], self.facts_before);
        let Some(signature) = relation.signature() else { return };
        for row in self.rows {
            let literal = relation.literal(row);
            print(&ShownAtom { database, relation, signature, row, literal, facts_before }, text);
            facts_before += u64::from(literal == Lit::TRUE);
        }
    }
}

impl Shown {
    pub fn new(database: Arc<Database>) -> Self {
        let (mut stretches, mut facts) = (Vec::new(), 0);
        let relations = database.relations.iter().enumerate();
        for (id, relation) in relations.filter(|(_, relation)| relation.shown && relation.signature().is_some()) {
            for first in (0..relation.len()).step_by(STRETCH as usize) {
                let rows = first..relation.len().min(first + STRETCH);
                stretches.push(Stretch { relation: id, rows: rows.clone(), facts_before: facts });
                let numbered = relation.literals().iter().skip(first as usize).take(rows.len());
                facts += (rows.len() - numbered.filter(|&&literal| literal != Lit::TRUE).count()) as u64;
            }
        }
        Shown { database, stretches, facts }
    }

    pub fn fact_count(&self) -> u64 {
        self.facts
    }

    pub fn write(
        &self,
        sink: &mut Sink,
        print: impl Fn(&ShownAtom, &mut Vec<u8>) + Copy + Send + 'static,
    ) -> io::Result<()> {
        for stretch in self.stretches.iter().cloned() {
            if stretch.rows.len() < STRETCH as usize / 8 {
                stretch.print(&self.database, print, &mut sink.text);
                sink.relieve()?;
            } else {
                let database = self.database.clone();
                sink.defer(move |text| stretch.print(&database, print, text))?;
            }
        }
        Ok(())
    }
}
