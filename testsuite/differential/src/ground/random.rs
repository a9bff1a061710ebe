//! Random ground programs, put together from the patterns on which solvers go wrong.

use fastrand::Rng;

use super::program::{Atom, Body, Format, Literal, Program, Statement};
use crate::dice::Dice;

/// A program small enough for brute force.
pub fn program(rng: &mut Rng, format: Format) -> Program {
    let mut program = Program::new(format);
    let size = rng.usize(2..=7) + rng.usize(..=4);
    let atoms = program.fresh_atoms(size);
    let external_count = if format == Format::Aspif && rng.percent(15) { rng.usize(..size.min(3)) } else { 0 };
    let (externals, heads) = atoms.split_at(external_count);
    for &atom in externals {
        program.statements.push(Statement::External(atom, rng.pick(&[None, None, Some(true), Some(false)])));
    }
    let mut patterns = Patterns::new(rng, &mut program, heads, &atoms);
    for _ in 0..patterns.rng.usize(..=3) {
        patterns.guess();
    }
    for _ in 0..patterns.rng.usize(1..=size + 2) {
        patterns.any();
    }
    if patterns.rng.percent(40) {
        patterns.costs(6);
    }
    patterns.directives();
    rng.shuffle(&mut program.statements);
    program
}

/// Adds rules with heads from one pool of atoms and bodies from another.
pub struct Patterns<'a> {
    rng: &'a mut Rng,
    program: &'a mut Program,
    heads: &'a [Atom],
    atoms: &'a [Atom],
    /// Percentages that differ between programs, so that some are nearly positive and some have no disjunction.
    negation: u32,
    weighted: u32,
    disjunction: u32,
}

impl<'a> Patterns<'a> {
    pub fn new(rng: &'a mut Rng, program: &'a mut Program, heads: &'a [Atom], atoms: &'a [Atom]) -> Self {
        let (negation, weighted, disjunction) =
            (rng.pick(&[8, 25, 45]), rng.pick(&[0, 25, 60]), rng.pick(&[0, 25, 60]));
        Self { rng, program, heads, atoms, negation, weighted, disjunction }
    }

    pub fn any(&mut self) {
        match self.rng.u32(..20) {
            0..11 => self.plain_rule(),
            11..14 => self.positive_loop(),
            14..16 => self.equivalence(),
            16..18 => self.shared_body(),
            18 => self.guess(),
            _ => {
                let body = Body::All(self.literals(2, 3));
                self.program.rule(&[], body);
            }
        }
    }

    fn guess(&mut self) {
        let heads = self.some_heads(2, 3);
        match self.rng.u32(..4) {
            _ if self.rng.percent(self.disjunction) => self.program.rule(&heads, Body::all(&[])),
            0 => {
                self.program.rule(&heads[..1], Body::all(&[-heads[1]]));
                self.program.rule(&heads[1..2], Body::all(&[-heads[0]]));
            }
            _ => self.program.choice(&heads, Body::all(&[])),
        }
    }

    fn plain_rule(&mut self) {
        let body = self.body(&[]);
        self.derive(&[], body);
    }

    /// A cycle, often through weight bodies, and often with several of its atoms in one head.
    fn positive_loop(&mut self) {
        let cycle = self.some_heads(2, 4);
        for (index, &atom) in cycle.iter().enumerate() {
            let previous = cycle[(index + 1) % cycle.len()];
            let body = if self.rng.bool() { Body::all(&[previous]) } else { self.body(&[previous]) };
            self.derive(&[atom], body);
        }
        if self.rng.percent(self.disjunction * 3 / 2) {
            let body = Body::All(self.literals(0, 1));
            self.program.rule(&cycle[..self.rng.usize(2..=cycle.len())], body);
        }
    }

    fn equivalence(&mut self) {
        let chain = self.some_heads(2, 3);
        let sign = self.rng.pick(&[1, 1, -1]);
        for pair in chain.windows(2) {
            self.program.rule(&pair[..1], Body::all(&[sign * pair[1]]));
            if self.rng.bool() {
                self.program.rule(&pair[1..], Body::all(&[sign * pair[0]]));
            }
        }
    }

    fn shared_body(&mut self) {
        let mut body = self.body(&[]);
        for _ in 0..self.rng.usize(2..=3) {
            self.derive(&[], body.clone());
            if let Body::AtLeast(bound, terms) = &mut body {
                *bound += self.rng.i64(-1..=1);
                self.rng.shuffle(terms);
            }
        }
    }

    fn derive(&mut self, wanted: &[Atom], body: Body) {
        let (disjunctive, choice) = (self.rng.percent(self.disjunction / 2), self.rng.percent(15));
        let size = if disjunctive || choice && self.rng.bool() { self.rng.usize(2..=3) } else { 1 } - wanted.len();
        let head = [wanted, &self.some_heads(size, size)].concat();
        if choice { self.program.choice(&head, body) } else { self.program.rule(&head, body) }
    }

    /// Repeated and complementary literals, zero weights and bounds out of reach all come up.
    fn body(&mut self, wanted: &[Literal]) -> Body {
        if !self.rng.percent(self.weighted) {
            let least = usize::from(self.rng.percent(95));
            return Body::All([wanted, &self.literals(least, 3 - wanted.len())].concat());
        }
        let literals = [wanted, &self.literals(1, 6)].concat();
        let weights = self.rng.pick(&[1..=1, 1..=1, 1..=3, 0..=5, 1..=40, 1..=100_000]);
        let terms: Vec<_> = literals.into_iter().map(|literal| (literal, self.rng.i64(weights.clone()))).collect();
        let reachable = terms.iter().filter(|_| self.rng.percent(45)).map(|term| term.1).sum::<i64>();
        Body::AtLeast(reachable + self.rng.pick(&[0, 0, 1]), terms)
    }

    pub fn costs(&mut self, most_terms: usize) {
        let lowest = if self.program.format == Format::Aspif && self.rng.bool() { -3 } else { 0 };
        for _ in 0..self.rng.usize(1..=4) {
            let weights = self.rng.pick(&[1..=1, lowest..=3, lowest..=3, lowest * 9..=30, lowest..=10_000]);
            let literals = self.literals(1, most_terms);
            let terms = literals.into_iter().map(|literal| (literal, self.rng.i64(weights.clone()))).collect();
            self.program.statements.push(Statement::Minimize { priority: self.rng.i32(-1..=2), terms });
        }
    }

    fn directives(&mut self) {
        let shown = self.rng.pick(&[100, 100, 60]);
        let atoms = self.atoms.iter().filter(|_| self.rng.percent(shown));
        self.program.statements.extend(atoms.map(|&atom| Statement::Show(atom)));
        self.sometimes(12, 2, |this, _| Statement::Assume(this.literals(1, 1)[0]));
        if self.program.format == Format::Aspif {
            self.sometimes(20, 3, |this, id| Statement::ShowTerm { id, condition: this.literals(0, 2) });
            self.sometimes(12, 2, |this, _| Statement::Project(this.some_heads(1, 3)));
            self.sometimes(12, 6, |this, _| {
                let (from, to) = (this.rng.u8(..4), this.rng.u8(..4));
                Statement::Edge { from, to, condition: this.literals(usize::from(from >= to), 2) }
            });
            self.sometimes(25, 4, |this, _| {
                let (modifier, bias, priority) = (this.rng.u8(..6), this.rng.i32(-2..=3), this.rng.u8(..3));
                let atom = this.rng.pick(this.atoms);
                Statement::Heuristic { modifier, atom, bias, priority, condition: this.literals(0, 2) }
            });
        }
    }

    fn sometimes(&mut self, chance: u32, most: usize, make: impl Fn(&mut Self, usize) -> Statement) {
        if self.rng.percent(chance) {
            for index in 0..self.rng.usize(1..=most) {
                let statement = make(self, index);
                self.program.statements.push(statement);
            }
        }
    }

    fn some_heads(&mut self, least: usize, most: usize) -> Vec<Atom> {
        self.rng.several(least..=most, |rng| rng.pick(self.heads))
    }

    fn literals(&mut self, least: usize, most: usize) -> Vec<Literal> {
        self.rng.several(least..=most, |rng| rng.pick(self.atoms) * if rng.percent(self.negation) { -1 } else { 1 })
    }
}
