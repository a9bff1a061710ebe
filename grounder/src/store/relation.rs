//! The atoms of one predicate that some answer set may hold.

use super::index::{Index, IndexKey};
use super::rows::Rows;
use super::sample::Samples;
use crate::crew;
use crate::literal::Lit;
use crate::shared_vec::SharedVec;
use crate::values::{Terms, Value};
use syntax::ast::Signature;

pub enum Role {
    Predicate(Signature),
    Internal,
    /// Answers of the aggregate with this number. An open one holds the number of its pending translation.
    Aggregate(usize),
    /// Each row holds a packed condition, which gets an atom when a rule first uses it.
    Projection,
}

/// Atoms that were negated, and so numbered, before anything derived them.
struct Awaited {
    rows: Rows,
    atoms: Vec<Lit>,
    /// They tend to be derived in the order in which they were negated, so this one is tried first.
    next: u32,
}

pub struct Relation {
    pub role: Role,
    pub rows: Rows,
    /// Each row's atom, or `Lit::TRUE` for a fact. Rows past the end are facts, so facts alone take no room.
    literals: SharedVec<Lit>,
    awaited: Option<Box<Awaited>>,
    pub indexes: Vec<Index>,
    pub(super) samples: Samples,
    /// How many plans have searched it without an index. Each makes an index seem a better bargain.
    pub scans: u32,
    /// No more rows will come.
    pub complete: bool,
    pub shown: bool,
}

impl Awaited {
    fn atom(&mut self, row: &[Value]) -> Option<Lit> {
        let is_next = self.next < self.rows.len() && self.rows.row(self.next).iter().eq(row);
        let number = if is_next { self.next } else { self.rows.seek(row)? };
        self.next = number + 1;
        Some(self.atoms[number as usize])
    }
}

impl Relation {
    pub fn new(role: Role, arity: usize) -> Relation {
        let rows = Rows::new(arity);
        Relation {
            role,
            rows,
            literals: SharedVec::default(),
            awaited: None,
            indexes: vec![],
            samples: Samples::default(),
            scans: 0,
            complete: false,
            shown: false,
        }
    }

    pub fn blank() -> Relation {
        Relation::new(Role::Internal, 0)
    }

    /// What a join needs, to be read while this relation grows. The indexes are gone until [`Self::take_back`].
    pub fn lend(&mut self, is_searched: bool) -> Relation {
        Relation {
            rows: self.rows.snapshot(is_searched),
            // While rows come, atoms may also turn into facts.
            literals: if self.complete { self.literals.clone() } else { SharedVec::default() },
            indexes: std::mem::take(&mut self.indexes),
            complete: self.complete,
            ..Relation::blank()
        }
    }

    pub fn take_back(&mut self, lent: Relation) {
        self.indexes = lent.indexes;
    }

    pub fn signature(&self) -> Option<&Signature> {
        match &self.role {
            Role::Predicate(signature) => Some(signature),
            _ => None,
        }
    }

    /// The signature, unless the predicate was made up by rewriting.
    pub fn user_signature(&self) -> Option<&Signature> {
        self.signature().filter(|signature| !signature.name.starts_with('#'))
    }

    #[inline]
    pub fn len(&self) -> u32 {
        self.rows.len()
    }

    #[inline]
    pub fn literal(&self, row: u32) -> Lit {
        self.literals.get(row as usize).copied().unwrap_or(Lit::TRUE)
    }

    /// Rows past the end of the slice are facts.
    pub fn literals(&self) -> &[Lit] {
        &self.literals
    }

    #[inline]
    pub fn set_literal(&mut self, row: u32, literal: Lit) {
        if (row as usize) < self.literals.len() {
            self.literals.set(row as usize, literal);
        } else if literal != Lit::TRUE {
            (self.literals.len()..row as usize).for_each(|_| self.literals.push(Lit::TRUE));
            self.literals.push(literal);
        }
    }

    pub fn has_only_facts(&self) -> bool {
        self.literals.is_empty()
    }

    /// No row has an atom, nor has any that may still come.
    pub fn has_no_atoms(&self) -> bool {
        self.has_only_facts() && self.awaited.is_none()
    }

    #[inline]
    pub fn awaited(&mut self, row: &[Value]) -> Option<Lit> {
        self.awaited.as_mut()?.atom(row)
    }

    /// The atom that a row will have if it is ever derived. If it is not, the atom has no rule and is false.
    /// `is_distinct` is as for [`Rows::add`].
    pub fn await_atom(&mut self, row: &[Value], is_distinct: bool, new_atom: impl FnOnce() -> Lit) -> Lit {
        let awaited = self
            .awaited
            .get_or_insert_with(|| Box::new(Awaited { rows: Rows::new(row.len()), atoms: vec![], next: 0 }));
        let (number, is_new) = awaited.rows.add(row, is_distinct);
        if is_new {
            awaited.atoms.push(new_atom());
        }
        awaited.atoms[number as usize]
    }

    pub fn set_complete(&mut self) {
        self.complete = true;
        self.awaited = None;
    }

    pub fn find_index(&self, key: &IndexKey) -> Option<usize> {
        self.indexes.iter().position(|index| index.key == *key)
    }

    /// The index starts empty; [`Index::catch_up`] fills it.
    pub fn add_index(&mut self, key: IndexKey) -> usize {
        self.find_index(&key).unwrap_or_else(|| {
            self.indexes.push(Index::new(key));
            self.indexes.len() - 1
        })
    }

    /// Frees what only joins need, and the atoms too unless their names are still to be printed.
    pub fn release(&mut self, keep_atoms: bool) {
        self.samples = Samples::default();
        let atoms = (!keep_atoms).then(|| (self.rows.take_values(), std::mem::take(&mut self.literals)));
        let waste = (std::mem::take(&mut self.indexes), self.rows.take_table(), atoms);
        crew::discard(self.len() as usize, waste);
    }

    #[inline]
    pub fn print_atom(&self, signature: &Signature, row: u32, terms: &Terms, text: &mut Vec<u8>) {
        if signature.negated {
            text.push(b'-');
        }
        text.extend_from_slice(signature.name.as_bytes());
        let mut separator = b'(';
        for &argument in self.rows.row(row) {
            text.push(separator);
            terms.print(argument, text);
            separator = b',';
        }
        if signature.arity > 0 {
            text.push(b')');
        }
    }
}
