//! Random rules and directives.

use super::{EXTERNAL, Generator};
use crate::dice::Dice;
use crate::language::tree::*;
use crate::language::value::Signature;

impl Generator<'_> {
    pub(super) fn rule(&mut self) -> Statement {
        let body = self.body(false);
        let disjuncts = match self.rng.u32(..if self.style.joins { 60 } else { 20 }) {
            0..4 => return Statement { head: Head::Aggregate(self.aggregate(true)), body },
            4 if !body.is_empty() => 0,
            4..8 => self.rng.usize(2..=3),
            _ => 1,
        };
        Statement { head: Head::Disjunction((0..disjuncts).map(|_| self.disjunct(disjuncts > 1)).collect()), body }
    }

    /// A free choice of one or two atoms.
    pub(super) fn guess(&mut self, predicate: Signature) -> Statement {
        let element = |atom| Element {
            tuple: Vec::new(),
            in_head: true,
            literal: Some((Sign::Positive, atom)),
            condition: Vec::new(),
        };
        let elements = (0..self.rng.usize(1..=2)).map(|_| element(self.ground_atom(predicate))).collect();
        let choice = Aggregate { function: Function::Set, left: None, right: None, elements };
        Statement { head: Head::Aggregate(choice), body: Vec::new() }
    }

    fn disjunct(&mut self, among_others: bool) -> Conditional {
        let literal = |this: &mut Self| match this.rng.u32(..if among_others { 20 } else { 60 }) {
            0 => this.comparison(),
            1..4 => Literal::Atom(this.sign(), this.head_atom()),
            _ => Literal::Atom(Sign::Positive, this.head_atom()),
        };
        let conditions = if among_others { self.style.conditions } else { self.style.conditions / 4 };
        if self.rng.percent(conditions) { self.conditional(literal) } else { literal(self).into() }
    }

    /// Starts a new statement.
    fn body(&mut self, only_plain: bool) -> Vec<Conjunct> {
        (self.bound, self.unused) = (Vec::new(), vec!["C", "B", "A", "Z", "Y", "X"]);
        let (binders, tests) = match self.style.joins {
            true => (self.rng.usize(1..=4), self.rng.usize(..=2)),
            false => (self.rng.pick(&[0, 0, 0, 1, 1, 2]), self.rng.pick(&[0, 0, 1])),
        };
        let plain = |literal: Literal| Conjunct::Literal(literal.into());
        let mut body: Vec<_> = self.conjunction(binders, tests).into_iter().map(plain).collect();
        for rarity in if only_plain { &[][..] } else { &[1, 6] } {
            if self.rng.percent(self.style.aggregates / rarity) {
                let aggregate = self.body_aggregate();
                body.push(if self.rng.percent(25) {
                    self.assignment(aggregate)
                } else {
                    Conjunct::Aggregate(self.sign(), aggregate)
                });
                body.extend(self.rng.percent(15).then(|| plain(self.test())));
            }
            if self.rng.percent(self.style.conditions / rarity) {
                body.push(Conjunct::Literal(self.conditional(Self::test)));
            }
        }
        self.rng.shuffle(&mut body);
        body
    }

    fn assignment(&mut self, mut aggregate: Aggregate) -> Conjunct {
        (aggregate.left, aggregate.right) =
            (Some((Relation::Equal, self.pattern())), aggregate.right.filter(|_| self.rng.percent(15)));
        if self.rng.percent(30) {
            std::mem::swap(&mut aggregate.left, &mut aggregate.right);
        }
        Conjunct::Aggregate(Sign::Positive, aggregate)
    }

    /// Must come while only the tables of facts are readable.
    pub(super) fn external(&mut self) -> Statement {
        let value = self.rng.pick(&[None, None, Some(true), Some(false)]);
        if self.readable.is_empty() {
            return Statement { head: Head::External(self.ground_atom(EXTERNAL), value), body: Vec::new() };
        }
        let body = self.body(true);
        Statement { head: Head::External(self.atom(EXTERNAL), value), body }
    }

    pub(super) fn directives(&mut self) -> Vec<Statement> {
        let mut all = Vec::new();
        self.sometimes(18, 3, &mut all, |this| {
            let maximize = this.rng.percent(20);
            let (body, mut tuple) = (this.body(maximize), this.tuple());
            tuple.insert(1, if this.rng.percent(25) { this.term(1) } else { Term::integer(this.rng.i64(0..=1)) });
            (body, Head::Cost { tuple, maximize })
        });
        self.sometimes(15, 2, &mut all, |this| (this.body(false), Head::ShowTerm(this.term(2))));
        self.sometimes(15, 2, &mut all, |this| {
            (Vec::new(), Head::ShowSignature(this.rng.percent(85).then(|| this.rng.pick(&this.derived))))
        });
        self.sometimes(8, 3, &mut all, |this| (this.body(false), Head::Edge(this.term(1), this.term(0))));
        self.sometimes(4, 2, &mut all, |this| (this.body(false), Head::Heuristic(this.head_atom())));
        all
    }

    fn sometimes(
        &mut self,
        chance: u32,
        most: usize,
        all: &mut Vec<Statement>,
        make: fn(&mut Self) -> (Vec<Conjunct>, Head),
    ) {
        let count = if self.rng.percent(chance) { self.rng.usize(1..=most) } else { 0 };
        all.extend((0..count).map(|_| make(self)).map(|(body, head)| Statement { head, body }));
    }
}
