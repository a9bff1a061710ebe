//! The table of a program's predicates, in order of first use. `p` and `-p` are two predicates.

use super::kinds::Kinds;
use super::tree::{Atom, LiteralKind, Rule};
use rustc_hash::FxHashMap;
use syntax::ast::{Name, Signature};
use syntax::span::Span;

pub struct Predicate {
    pub signature: Signature,
    pub first_use: Span,
    /// It stands in some head or fact.
    pub defined: bool,
    /// It stands in a head that is no fact.
    pub derived: bool,
    /// What each argument can be.
    pub kinds: Vec<Kinds>,
}

#[derive(Default)]
pub struct Predicates {
    pub all: Vec<Predicate>,
    by_name: FxHashMap<Name, Vec<usize>>,
}

impl Predicates {
    fn find(&self, name: &str, negated: bool, arity: usize) -> Option<usize> {
        self.by_name.get(name)?.iter().copied().find(|&index| {
            let signature = &self.all[index].signature;
            signature.negated == negated && signature.arity == arity
        })
    }

    pub fn enter(&mut self, name: &str, negated: bool, arity: usize, span: Span) -> &mut Predicate {
        let index = self.find(name, negated, arity).unwrap_or_else(|| {
            let signature = Signature { name: name.into(), arity, negated };
            self.by_name.entry(signature.name.clone()).or_default().push(self.all.len());
            let kinds = vec![Kinds::NONE; arity];
            self.all.push(Predicate { signature, first_use: span, defined: false, derived: false, kinds });
            self.all.len() - 1
        });
        &mut self.all[index]
    }

    pub fn enter_rule(&mut self, rule: &Rule) {
        for atom in rule.head.atoms() {
            let predicate = self.enter(&atom.name, atom.negated, atom.arguments.len(), atom.span);
            predicate.defined = true;
            predicate.derived |= !rule.is_fact();
        }
        for literal in rule.literals() {
            if let LiteralKind::Atom(atom) = &literal.kind {
                self.enter(&atom.name, atom.negated, atom.arguments.len(), atom.span);
            }
        }
    }

    pub fn index_of(&self, atom: &Atom) -> usize {
        self.find(&atom.name, atom.negated, atom.arguments.len()).expect("every atom was entered when it was read")
    }

    /// Each predicate whose name came with another arity first, and that earlier predicate.
    pub fn arity_clashes(&self) -> impl Iterator<Item = (&Predicate, &Predicate)> {
        self.all.iter().filter_map(|later| {
            let first = &self.all[self.by_name[&later.signature.name][0]];
            (first.signature.arity != later.signature.arity).then_some((later, first))
        })
    }
}
