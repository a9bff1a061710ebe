//! Random terms: those whose variables are bound, and patterns that bind new ones.

use super::Generator;
use crate::dice::Dice;
use crate::language::tree::{Binary, Term, Unary};
use crate::language::value::Value;

impl Generator<'_> {
    pub(super) fn number(&mut self) -> Term {
        let small = if self.style.joins { self.rng.i64(0..=4) } else { self.rng.pick(&[0, 1, 1, 1, 2, 2, 2, 3]) };
        let offset = self.rng.pick(&[0, self.style.offset]);
        Term::integer(offset + if self.rng.percent(6) { -small } else { small })
    }

    pub(super) fn constant(&mut self) -> Term {
        if !self.rng.percent(self.style.symbols) {
            return self.number();
        }
        let symbol = |negated, name| Term::Value(Value::function(negated, name, Vec::new()));
        match self.rng.u32(..16) {
            0..4 => symbol(false, self.rng.pick(&["k", "k", "m", "a"])),
            4..8 => Term::Function("f", vec![self.constant()]),
            8..11 => Term::Function(self.rng.pick(&["", "g"]), vec![self.number(), self.constant()]),
            11 => symbol(true, "k"),
            12 => Term::Value(Value::String(self.rng.pick(&["k", "a b", "\"\\", ""]))),
            13 => Term::Value(self.rng.pick(&[Value::Infimum, Value::Supremum])),
            14 => Term::Function("", (0..self.rng.usize(..2)).map(|_| self.number()).collect()),
            _ => Term::Unary(Unary::Minus, Box::new(Term::Function("f", vec![self.number()]))),
        }
    }

    pub(super) fn term(&mut self, depth: u32) -> Term {
        if depth > 0 && self.rng.percent(self.style.alternatives) {
            self.alternatives(depth - 1)
        } else if depth > 0 && self.rng.percent(self.style.arithmetic) {
            self.operation(depth - 1)
        } else if depth > 0 && self.rng.percent(self.style.symbols / 3) {
            let (name, arity) = self.rng.pick(&[("f", 1), ("f", 1), ("g", 2), ("", 2)]);
            Term::Function(name, (0..arity).map(|_| self.term(depth - 1)).collect())
        } else if !self.bound.is_empty() && self.rng.percent(75) {
            // The newest variable is the likeliest, or most would be used only once.
            let oldest = self.rng.pick(&[0, self.bound.len() - 1]);
            Term::Variable(self.rng.pick(&self.bound[oldest..]))
        } else {
            self.constant()
        }
    }

    pub(super) fn alternatives(&mut self, depth: u32) -> Term {
        match self.rng.u32(..5) {
            kind if kind < 2 || self.style.offset != 0 => Term::Pool(vec![self.term(depth), self.term(depth)]),
            2 => Term::binary(Binary::Interval, self.term(depth), self.term(depth)),
            _ => Term::binary(Binary::Interval, Term::integer(self.rng.i64(0..=1)), self.term(depth)),
        }
    }

    pub(super) fn operation(&mut self, depth: u32) -> Term {
        use Binary::*;
        let operator = match self.rng.u32(..10) {
            0 => {
                let operator = self.rng.pick(&[Unary::Minus, Unary::Minus, Unary::Absolute, Unary::Complement]);
                return Term::Unary(operator, Box::new(self.term(depth)));
            }
            1 => self.rng.pick(&[Xor, Or, And, Power]),
            2..5 => self.rng.pick(&[Multiply, Divide, Remainder]),
            _ => self.rng.pick(&[Add, Subtract]),
        };
        let right = if self.rng.bool() { self.term(depth) } else { self.number() };
        Term::binary(operator, self.term(depth), right)
    }

    /// A term that binds a new variable when it is matched, if a name is left.
    pub(super) fn pattern(&mut self) -> Term {
        let Some(name) = self.unused.pop() else { return self.term(1) };
        let mut pattern = Term::Variable(name);
        while self.rng.percent(self.style.arithmetic / 2) {
            let number = Term::integer(self.rng.pick(&[1, 1, 2, -1, 3]));
            pattern = match (self.rng.pick(&[Binary::Add, Binary::Subtract, Binary::Multiply]), self.rng.u32(..6)) {
                (_, 0) => Term::Unary(Unary::Minus, Box::new(pattern)),
                (operator, 1 | 2) => Term::binary(operator, number, pattern),
                (operator, _) => Term::binary(operator, pattern, number),
            };
        }
        if self.rng.percent(self.style.symbols / 2) {
            pattern = match self.rng.pick(&["f", "f", "g", ""]) {
                "f" => Term::Function("f", vec![pattern]),
                name => Term::Function(name, vec![pattern, self.pattern()]),
            };
        }
        self.bound.push(name);
        pattern
    }
}
