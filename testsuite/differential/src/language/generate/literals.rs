//! Random literals, conditions and aggregates.

use super::Generator;
use crate::dice::Dice;
use crate::language::tree::*;
use crate::language::value::{Name, Signature, Value};

const RELATIONS: [Relation; 6] =
    [Relation::Equal, Relation::Unequal, Relation::Less, Relation::AtMost, Relation::Greater, Relation::AtLeast];

impl Generator<'_> {
    pub(super) fn sign(&mut self) -> Sign {
        if self.rng.percent(self.style.negation) {
            self.rng.pick(&[Sign::Not, Sign::Not, Sign::NotNot])
        } else {
            Sign::Positive
        }
    }

    /// An atom whose variables are all bound already.
    pub(super) fn atom(&mut self, Signature { negated, arity, name }: Signature) -> Atom {
        let alternatives = if arity > 0 && self.rng.percent(self.style.alternatives / 2) { 2 } else { 1 };
        let pool = (0..alternatives).map(|_| (0..arity).map(|_| self.term(2)).collect()).collect();
        Atom { negated, name, pool }
    }

    pub(super) fn head_atom(&mut self) -> Atom {
        let predicate = self.rng.pick(&self.derived);
        let mut atom = self.atom(predicate);
        // A remainder keeps most recursions through arithmetic finite.
        for term in atom.pool.iter_mut().flatten() {
            if matches!(term, Term::Binary(..)) && self.rng.percent(60) {
                *term = Term::binary(Binary::Remainder, term.clone(), Term::integer(self.rng.i64(2..=4)));
            }
        }
        atom
    }

    fn binding_atom(&mut self) -> Atom {
        // Joins of a relation with itself are common in real programs, and invite special treatment.
        let repeated = self.last_read.filter(|_| self.rng.percent(25));
        let Signature { negated, arity, name } =
            *self.last_read.insert(repeated.unwrap_or(self.rng.pick(&self.readable)));
        let fresh = if self.bound.is_empty() { 85 } else { 50 };
        let argument = |_| match self.rng.percent(fresh) {
            true if self.rng.percent(12) => Term::Value(Value::Any),
            true => self.pattern(),
            false => self.term(1),
        };
        let mut pool: Vec<Vec<_>> = vec![(0..arity).map(argument).collect()];
        if arity > 1 && self.rng.percent(self.style.alternatives) {
            pool.push(pool[0].iter().rev().cloned().collect());
        }
        Atom { negated, name, pool }
    }

    /// A positive literal that may bind new variables.
    pub(super) fn binder(&mut self) -> Literal {
        match self.rng.u32(..20) {
            0..3 => {
                let source = if self.bound.is_empty() { self.alternatives(0) } else { self.computed() };
                let mut sides = [self.pattern(), source];
                self.rng.shuffle(&mut sides);
                let [left, right] = sides;
                Literal::Comparison(Sign::Positive, left, vec![(Relation::Equal, right)])
            }
            _ => Literal::Atom(Sign::Positive, self.binding_atom()),
        }
    }

    /// Inequalities that bind one or two new variables, as one chain or as separate literals.
    fn bounds(&mut self) -> Vec<Literal> {
        let names = self.unused.split_off(self.unused.len().saturating_sub(self.rng.pick(&[1, 1, 2])));
        self.bound.extend(&names);
        let low = self.rng.i64(-1..=1);
        let mut terms = vec![Term::integer(low)];
        terms.extend(names.into_iter().map(Term::Variable).chain([Term::integer(low + self.rng.i64(2..=3))]));
        let mut relations = [Relation::Less, Relation::AtMost];
        if self.rng.percent(30) {
            terms.reverse();
            relations = [Relation::Greater, Relation::AtLeast];
        }
        let links = self.rng.pick(&[1, terms.len() - 1]);
        let chain = |terms: &[Term]| {
            let rest = terms[1..].iter().map(|term| (self.rng.pick(&relations), term.clone())).collect();
            Literal::Comparison(Sign::Positive, terms[0].clone(), rest)
        };
        terms.windows(links + 1).map(chain).collect()
    }

    fn computed(&mut self) -> Term {
        if self.rng.percent(self.style.arithmetic * 3 / 2) { self.operation(1) } else { self.term(2) }
    }

    pub(super) fn comparison(&mut self) -> Literal {
        let links = if self.rng.percent(12) { 2 } else { 1 };
        let sign = if self.rng.percent(30) { self.sign() } else { Sign::Positive };
        let link =
            |_| (if self.rng.percent(20) { Relation::Equal } else { self.rng.pick(&RELATIONS) }, self.computed());
        let links = (0..links).map(link).collect();
        Literal::Comparison(sign, self.computed(), links)
    }

    /// A literal that binds nothing.
    pub(super) fn test(&mut self) -> Literal {
        let comparisons = match (self.bound.len(), self.style.joins) {
            (0, _) => 4,
            (_, false) => 25,
            (_, true) => 65,
        };
        if self.rng.percent(comparisons) {
            return self.comparison();
        }
        if self.rng.percent(3) {
            return Literal::Boolean(self.rng.percent(70));
        }
        let (predicate, sign) = (self.rng.pick(&self.readable), self.sign());
        let mut atom = self.atom(predicate);
        for term in atom.pool.iter_mut().flatten().filter(|_| self.rng.percent(10)) {
            *term = Term::Value(Value::Any);
        }
        Literal::Atom(sign, atom)
    }

    pub(super) fn conjunction(&mut self, binders: usize, tests: usize) -> Vec<Literal> {
        let binding = |_| if self.rng.percent(6) { self.bounds() } else { vec![self.binder()] };
        let mut literals: Vec<_> = (0..binders).flat_map(binding).collect();
        literals.extend((0..tests).map(|_| self.test()));
        self.rng.shuffle(&mut literals);
        literals
    }

    fn condition(&mut self) -> Vec<Literal> {
        let (binders, tests) = self.rng.pick(&[(1, 0), (1, 0), (1, 0), (0, 1), (0, 1), (1, 1), (1, 1), (2, 0), (2, 1)]);
        self.conjunction(binders, tests)
    }

    /// Makes a part whose new variables are its own.
    fn locally<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.bound.clone(), std::mem::replace(&mut self.unused, vec!["W", "V", "U"]));
        let part = make(self);
        (self.bound, self.unused) = outer;
        part
    }

    pub(super) fn conditional(&mut self, literal: impl FnOnce(&mut Self) -> Literal) -> Conditional {
        self.locally(|this| Conditional { condition: this.condition(), literal: literal(this) })
    }

    pub(super) fn aggregate(&mut self, in_head: bool) -> Aggregate {
        use Function::*;
        let function = match in_head && self.rng.percent(60) {
            true => Set,
            false => self.rng.pick(&[Set, Count, Count, Sum, Sum, Sum, Sum, SumPlus, Min, Max]),
        };
        let count = self.rng.pick(&[1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 4, 0]);
        let elements = (0..count).map(|_| self.locally(|this| this.element(function, in_head))).collect();
        let sides = [(true, false), (false, true), (false, true), (true, true)];
        let (left, right) =
            if self.rng.percent(if in_head { 55 } else { 2 }) { (false, false) } else { self.rng.pick(&sides) };
        Aggregate { function, left: left.then(|| self.guard()), right: right.then(|| self.guard()), elements }
    }

    /// Often an earlier one again, perhaps with another guard, since a grounder may share the work between them.
    pub(super) fn body_aggregate(&mut self) -> Aggregate {
        let fits = |(needed, _): &&(Vec<Name>, Aggregate)| needed.iter().all(|name| self.bound.contains(name));
        if let Some((_, earlier)) = self.aggregates.iter().rfind(fits).filter(|_| self.rng.percent(25)) {
            let mut aggregate = earlier.clone();
            if self.rng.bool() {
                aggregate.right = Some(self.guard());
            }
            return aggregate;
        }
        let aggregate = self.aggregate(false);
        let terms = aggregate.elements.iter().flat_map(Element::terms).chain(aggregate.guards().map(|guard| &guard.1));
        let globals = variables(terms).into_iter().filter(|name| self.bound.contains(name)).collect();
        self.aggregates.push((globals, aggregate.clone()));
        aggregate
    }

    fn guard(&mut self) -> (Relation, Term) {
        let term = if self.rng.percent(60) {
            Term::integer(self.rng.pick(&[-1, 0, 0, 1, 1, 1, 2, 2, 3]))
        } else {
            self.term(1)
        };
        (if self.rng.percent(15) { Relation::Unequal } else { self.rng.pick(&RELATIONS) }, term)
    }

    fn element(&mut self, function: Function, in_head: bool) -> Element {
        let is_set = function == Function::Set;
        if is_set && !in_head && self.rng.percent(30) {
            let mut atom = self.binding_atom();
            atom.pool
                .iter_mut()
                .flatten()
                .filter(|term| **term == Term::Value(Value::Any))
                .for_each(|t| *t = Term::integer(1));
            let condition = (0..self.rng.usize(..2)).map(|_| self.test()).collect();
            return Element { tuple: Vec::new(), in_head, literal: Some((Sign::Positive, atom)), condition };
        }
        let has_condition = self.rng.percent(if in_head || is_set { 50 } else { 95 });
        let condition = if has_condition { self.condition() } else { Vec::new() };
        let literal = (in_head || is_set).then(|| {
            let predicate = self.rng.pick(&self.readable);
            match in_head {
                true => (if self.rng.percent(30) { self.sign() } else { Sign::Positive }, self.head_atom()),
                false => (self.sign(), self.atom(predicate)),
            }
        });
        Element { tuple: if is_set { Vec::new() } else { self.tuple() }, in_head, literal, condition }
    }

    pub(super) fn tuple(&mut self) -> Vec<Term> {
        let weight = match self.rng.u32(..10) {
            0..4 => Term::integer(self.rng.pick(&[-2, -1, -1, 0, 1, 1, 2, 3])),
            4 => Term::Unary(Unary::Minus, Box::new(self.term(0))),
            _ => self.term(1),
        };
        [weight].into_iter().chain((0..self.rng.usize(..=2)).map(|_| self.term(1))).collect()
    }
}
