//! Translates the built-ins on integers. In classic DLV their results stay between 0 and `#maxint`.

use super::Translator;
use super::body::Conjunction;
use super::build::{compare, equal, interval, is_integer};
use crate::dlv::kinds::Scope;
use crate::dlv::terms::{binary, is_unnamed, made, maxint, number, variable};
use crate::dlv::tree::Arithmetic;
use syntax::ast::BinaryOperator::{Add, Divide, Multiply, Power, Remainder, Subtract};
use syntax::ast::Comparator::{GreaterEqual, LessEqual};
use syntax::ast::{Literal, Term, TermKind, UnaryOperator};

/// The largest integer whose square fits clingo's 32 bits.
const LARGEST_SAFE_FACTOR: i64 = 46_340;

/// `#rand` mixes its variables modulo this prime. Twice it, squared, fits 32 bits, and so does the final sum.
const MIXING_PRIME: i64 = 23_167;
const SPREAD: i64 = 40_009;
const LARGEST_OFFSET: i64 = 1_000_000_000;

impl Translator<'_> {
    /// gringo simplifies `0*X` and `X+0` without looking at `X`, and orders symbols above the integers.
    pub(super) fn integer_tests<'t>(&self, terms: impl IntoIterator<Item = &'t Term>, scope: &Scope) -> Vec<Literal> {
        terms.into_iter().filter(|term| !scope.is_integer(term)).map(|term| is_integer(&self.term(term))).collect()
    }

    pub(super) fn arithmetic(&self, operation: Arithmetic, arguments: &[Term], scope: &Scope) -> Vec<Literal> {
        let (terms, one) = (self.terms(arguments), number(1));
        let (left, right, result) = match &terms[..] {
            [left, right, result] => (left, right, result),
            _ => (&terms[0], &one, &terms[1]),
        };
        let value = match operation {
            Arithmetic::Add | Arithmetic::Successor => binary(left, Add, right),
            Arithmetic::Subtract | Arithmetic::Predecessor => binary(left, Subtract, right),
            Arithmetic::Multiply => binary(left, Multiply, right),
            Arithmetic::Divide => binary(left, Divide, right),
            Arithmetic::Modulo => binary(left, Remainder, right),
            Arithmetic::Distance => {
                made(TermKind::Unary(UnaryOperator::Absolute, binary(left, Subtract, right).into()))
            }
        };
        if !self.is_classic() {
            return vec![equal(result, &value)];
        }
        let mut literals = self.integer_tests(&arguments[..arguments.len() - 1], scope);
        let limit = self.checked.constants.maxint().filter(|_| operation.grows());
        if operation == Arithmetic::Multiply && limit.is_some_and(|limit| limit > LARGEST_SAFE_FACTOR) {
            // Keeps the product from wrapping around in clingo. `0**Y` turns a divisor of 0 into 1.
            let factor = binary(left, Multiply, &binary(&one, Subtract, &binary(&number(0), Power, right)));
            let divisor = binary(right, Add, &binary(&number(0), Power, right));
            literals.push(compare(&factor, LessEqual, &binary(&maxint(), Divide, &divisor)));
        }
        literals.push(equal(result, &value));
        literals.extend(limit.map(|_| compare(result, LessEqual, &maxint())));
        if matches!(operation, Arithmetic::Subtract | Arithmetic::Predecessor) {
            literals.push(compare(result, GreaterEqual, &number(0)));
        }
        literals
    }

    /// The low end, the high end and the result of `#int` or `#rand`, and the tests that the ends need.
    fn ends(&self, arguments: &[Term], scope: &Scope) -> ([Term; 3], Vec<Literal>) {
        let terms = self.terms(arguments).try_into();
        let terms = terms.unwrap_or_else(|result: Vec<Term>| [number(0), maxint(), result[0].clone()]);
        (terms, self.integer_tests(&arguments[..arguments.len() - 1], scope))
    }

    pub(super) fn range(&self, arguments: &[Term], binds: bool, scope: &Scope) -> Vec<Literal> {
        let ([low, high, value], mut literals) = self.ends(arguments, scope);
        if binds {
            literals.push(equal(&value, &interval(&low, &high)));
        } else {
            literals.extend([compare(&low, LessEqual, &value), compare(&value, LessEqual, &high)]);
        }
        literals
    }

    /// Grounders have no random numbers. One is drawn now, and mixed with the integers that the instance has bound.
    pub(super) fn random(&mut self, arguments: &[Term], conjunction: &Conjunction) -> Vec<Literal> {
        let ([low, high, value], mut literals) = self.ends(arguments, conjunction.scope);
        let prime = number(MIXING_PRIME);
        let mut mixed = number(self.random.i64(0..MIXING_PRIME));
        let named = conjunction.bound().into_iter().filter(|name| !is_unnamed(name)).map(variable);
        for integer in named.filter(|term| conjunction.scope.is_integer(term)) {
            let sum = binary(&mixed, Add, &binary(&integer, Remainder, &prime));
            mixed = binary(&binary(&sum, Power, &number(2)), Remainder, &prime);
        }
        let drawn =
            binary(&number(self.random.i64(0..LARGEST_OFFSET)), Add, &binary(&mixed, Multiply, &number(SPREAD)));
        let width = binary(&binary(&high, Subtract, &low), Add, &number(1));
        literals.push(compare(&low, LessEqual, &high));
        literals.push(equal(&value, &binary(&low, Add, &binary(&drawn, Remainder, &width))));
        literals
    }
}
