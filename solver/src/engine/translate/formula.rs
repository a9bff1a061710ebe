//! Clauses and defined inequalities under construction, with equal literals merged as they are found.
//!
//! A fixed literal is one merged with a constant. Equal conjunctions share one variable. Every variable that is not
//! an atom's is a function of the atoms, so the translation keeps the number of models.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::engine::cdcl::arena::{Arena, ClauseRef, Meta};
use crate::engine::inequality::{Inequality, Shape};
use crate::engine::lit::{Lit, Var, tidy_clause};
use crate::program::{Atom, Literal};

/// A union-find over literals. The lowest variable of a class stands for it.
pub struct Classes {
    parents: Vec<Lit>,
    pub merges: usize,
    pub contradictory: bool,
}

impl Classes {
    pub fn variables(&self) -> usize {
        self.parents.len()
    }

    #[inline]
    pub fn find(&mut self, mut lit: Lit) -> Lit {
        loop {
            let var = lit.var();
            let parent = self.parents[var.0 as usize];
            if parent.var() == var {
                return lit;
            }
            let grandparent = self.parents[parent.var().0 as usize].negated_if(!parent.is_positive());
            self.parents[var.0 as usize] = grandparent;
            lit = grandparent.negated_if(!lit.is_positive());
        }
    }

    pub fn merge(&mut self, first: Lit, second: Lit) {
        let (first, second) = (self.find(first), self.find(second));
        let (kept, merged) = (first.min(second), first.max(second));
        self.contradictory |= kept == !merged;
        if kept.var() != merged.var() {
            self.parents[merged.var().0 as usize] = kept.negated_if(!merged.is_positive());
            self.merges += 1;
        }
    }
}

pub struct Formula {
    pub classes: Classes,
    pub atoms: u32,
    pub binaries: Vec<[Lit; 2]>,
    pub arena: Arena,
    /// Each literal is true exactly when its inequality holds.
    pub sums: Vec<(Lit, Inequality)>,
    /// The long clause of each conjunction, with its hash: the negated inputs, then the output.
    conjunctions: HashTable<(u32, ClauseRef)>,
    sums_by_hash: FxHashMap<u64, usize>,
    scratch: Vec<Lit>,
}

/// Spreads a stored hash over the bits that the table reads.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Formula {
    pub fn new(atoms: u32) -> Self {
        let parents = (0..=atoms).map(|var| Var(var).positive()).collect();
        Self {
            classes: Classes { parents, merges: 0, contradictory: false },
            atoms,
            binaries: Vec::new(),
            arena: Arena::default(),
            sums: Vec::new(),
            conjunctions: HashTable::new(),
            sums_by_hash: FxHashMap::default(),
            scratch: Vec::new(),
        }
    }

    #[inline]
    pub fn atom(&mut self, atom: Atom) -> Lit {
        self.classes.find(Var(atom + 1).positive())
    }

    #[inline]
    pub fn literal(&mut self, literal: Literal) -> Lit {
        self.atom(literal.atom()).negated_if(literal.is_negative())
    }

    pub fn fresh(&mut self) -> Lit {
        let lit = Var(self.classes.parents.len() as u32).positive();
        self.classes.parents.push(lit);
        lit
    }

    /// Leaves the clause in `scratch`, in terms of the classes' representatives. False if it always holds.
    #[inline]
    fn tidy(&mut self, lits: impl IntoIterator<Item = Lit>) -> bool {
        self.scratch.clear();
        self.scratch.extend(lits.into_iter().map(|lit| self.classes.find(lit)));
        tidy_clause(&mut self.scratch)
    }

    pub fn clause(&mut self, lits: impl IntoIterator<Item = Lit>) {
        if self.tidy(lits) {
            match self.scratch[..] {
                [] => self.classes.contradictory = true,
                [unit] => self.classes.merge(unit, Lit::TRUE),
                [first, second] => self.binaries.push([first, second]),
                _ => drop(self.arena.push(&self.scratch, Meta::default())),
            }
        }
    }

    pub fn all(&mut self, inputs: impl IntoIterator<Item = Lit>) -> Lit {
        if !self.tidy(inputs.into_iter().map(|lit| !lit)) {
            return Lit::FALSE;
        }
        if self.scratch.len() < 2 {
            return self.scratch.first().map_or(Lit::TRUE, |&only| !only);
        }
        let hash = FxBuildHasher.hash_one(&self.scratch) as u32;
        let parts = |clause| self.arena.lits(clause).split_last().expect("a long clause");
        let is_same = |entry: &(u32, ClauseRef)| entry.0 == hash && parts(entry.1).1 == self.scratch;
        if let Some(&(_, clause)) = self.conjunctions.find(widen(hash), is_same) {
            return self.classes.find(*parts(clause).0);
        }
        let output = self.fresh();
        self.binaries.extend(self.scratch.iter().map(|&negated| [!negated, !output]));
        self.scratch.push(output);
        let clause = self.arena.push(&self.scratch, Meta::default());
        self.conjunctions.insert_unique(widen(hash), (hash, clause), |entry| widen(entry.0));
        output
    }

    pub fn any(&mut self, inputs: impl IntoIterator<Item = Lit>) -> Lit {
        !self.all(inputs.into_iter().map(|lit| !lit))
    }

    pub fn condition(&mut self, literals: &[Literal]) -> Lit {
        if let [only] = *literals {
            return self.literal(only);
        }
        self.all(literals.iter().map(|literal| Var(literal.atom() + 1).with_value(!literal.is_negative())))
    }

    /// A literal that is true exactly when an inequality in normal form holds.
    pub fn sum(&mut self, inequality: Inequality) -> Lit {
        match inequality.shape() {
            Shape::Constant(value) => Lit::TRUE.negated_if(!value),
            Shape::All => self.all(inequality.lits),
            Shape::Any => self.any(inequality.lits),
            Shape::AllButOne | Shape::General => {
                let known = *self.sums_by_hash.entry(FxBuildHasher.hash_one(&inequality)).or_insert(self.sums.len());
                if let Some((output, _)) = self.sums.get(known).filter(|sum| sum.1 == inequality) {
                    return self.classes.find(*output);
                }
                let output = self.fresh();
                self.sums.push((output, inequality));
                output
            }
        }
    }

    /// Must precede any change to the stored clauses.
    pub fn forget_definitions(&mut self) {
        self.conjunctions = HashTable::new();
        self.sums_by_hash = FxHashMap::default();
    }
}
