//! Random safe programs. Each has a style of its own, so that rare constructs meet often in some programs.
//!
//! A part is safe because it uses only variables that earlier parts have bound; the parts are shuffled afterwards.

mod literals;
mod rules;
mod terms;

use fastrand::Rng;

use super::reference;
use super::tree::{Aggregate, Atom, Head, Literal, Sign, Statement, Term};
use super::value::{Name, Signature};
use crate::dice::Dice;

const fn predicate(name: Name, arity: usize) -> Signature {
    Signature { negated: false, arity, name }
}

const TABLES: [Signature; 3] = [predicate("d", 1), predicate("e", 2), predicate("t", 3)];
const EXTERNAL: Signature = predicate("x", 1);
const PROPOSITIONS: [Signature; 3] = [predicate("a", 0), predicate("b", 0), predicate("c", 0)];
const RELATIONS: [Signature; 4] = [predicate("p", 1), predicate("q", 1), predicate("r", 2), predicate("s", 3)];

/// How often, in percent, each construct is chosen where it could stand.
struct Style {
    arithmetic: u32,
    /// Pools and intervals.
    alternatives: u32,
    /// Terms that are not integers, on which arithmetic is undefined.
    symbols: u32,
    negation: u32,
    aggregates: u32,
    conditions: u32,
    /// Larger tables of facts and longer bodies, instead of a few atoms in much recursion.
    joins: bool,
    /// Added to half of the numbers, to straddle a power of two at which a representation might change.
    offset: i64,
}

struct Generator<'a> {
    rng: &'a mut Rng,
    style: Style,
    /// The predicates that may head a rule.
    derived: Vec<Signature>,
    /// The predicates that may stand in a body.
    readable: Vec<Signature>,
    /// The variables that are safe to use here.
    bound: Vec<Name>,
    /// The names that are left for new variables here.
    unused: Vec<Name>,
    last_read: Option<Signature>,
    /// The body aggregates so far, each with its global variables.
    aggregates: Vec<(Vec<Name>, Aggregate)>,
}

/// A `wide` program has numbers that clingo cannot hold, and so no intervals, which would be vast.
pub fn program(rng: &mut Rng, wide: bool) -> Vec<Statement> {
    let joins = rng.percent(35);
    let style = Style {
        arithmetic: rng.pick(if joins { &[10, 25, 40] } else { &[0, 8, 25] }),
        alternatives: if wide { 0 } else { rng.pick(&[0, 0, 6, 20]) },
        symbols: rng.pick(&[0, 0, 8, 30]),
        negation: rng.pick(&[5, 15, 35]),
        aggregates: rng.pick(if joins { &[0, 0, 30] } else { &[10, 50, 80] }),
        conditions: rng.pick(if joins { &[0, 0, 15] } else { &[0, 15, 50] }),
        joins,
        offset: if wide { (rng.pick(&[1, 1, -1]) << rng.pick(&[16, 29, 30, 30, 31, 31, 32, 52])) - 2 } else { 0 },
    };
    let mut derived = match (joins, rng.u32(..4)) {
        (true, _) => RELATIONS.to_vec(),
        (false, 0) => PROPOSITIONS.to_vec(),
        (false, 1) => RELATIONS[..rng.usize(1..=2)].to_vec(),
        (false, _) => [&PROPOSITIONS[..2], &RELATIONS[..rng.usize(1..=3)]].concat(),
    };
    if rng.percent(15) {
        derived.push(Signature { negated: true, ..rng.pick(&derived) });
    }
    let mut generator = Generator {
        rng,
        style,
        derived,
        readable: Vec::new(),
        bound: Vec::new(),
        unused: Vec::new(),
        last_read: None,
        aggregates: Vec::new(),
    };
    let mut program = generator.statements();
    rng.shuffle(&mut program);
    program
}

impl Generator<'_> {
    fn statements(&mut self) -> Vec<Statement> {
        let joins = self.style.joins;
        let tables = &TABLES[..if joins { 3 } else { self.rng.usize(..=2) }];
        let mut program = Vec::new();
        for &table in tables {
            let rows = if joins { self.rng.usize(3..=5 + 3 * table.arity) } else { self.rng.usize(1..=3) };
            program.extend((0..rows).map(|_| self.fact(table)));
            self.readable.extend(vec![table; if joins { 3 } else { 1 }]);
        }
        if self.rng.percent(8) {
            program.push(self.external());
            self.readable.push(EXTERNAL);
        }
        self.readable.extend(self.derived.clone());
        for _ in 0..self.rng.usize(..=3) {
            let predicates = if joins { self.readable.clone() } else { self.derived.clone() };
            let predicate = self.rng.pick(&predicates);
            let is_table = TABLES.contains(&predicate) && program.iter().any(|s| matches!(s.head, Head::External(..)));
            if predicate != EXTERNAL && !is_table {
                program.push(if self.rng.percent(25) { self.fact(predicate) } else { self.guess(predicate) });
            }
        }
        program.extend((0..self.rng.usize(2..=5)).map(|_| self.rule()));
        // Most random joins have no match, which would test little.
        for _ in 0..self.rng.usize(..=3) {
            let idle = reference::idle_statements(&program).unwrap_or_default();
            if idle.is_empty() {
                break;
            }
            idle.into_iter().for_each(|index| program[index] = self.rule());
        }
        program.extend(self.directives());
        program
    }

    fn ground_atom(&mut self, Signature { negated, arity, name }: Signature) -> Atom {
        self.bound.clear();
        let argument = |_| if self.rng.percent(self.style.alternatives) { self.term(1) } else { self.constant() };
        let arguments: Vec<Term> = (0..arity).map(argument).collect();
        Atom { negated, name, pool: vec![arguments] }
    }

    fn fact(&mut self, predicate: Signature) -> Statement {
        let literal = Literal::Atom(Sign::Positive, self.ground_atom(predicate));
        Statement { head: Head::Disjunction(vec![literal.into()]), body: Vec::new() }
    }
}
