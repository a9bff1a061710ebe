//! Random syntax trees of every form that the parser can return.

use syntax::ast::*;
use syntax::span::{FileId, Span};

const NOWHERE: Span = Span { file: FileId(0), start: 0, end: 0 };

pub struct Trees(pub fastrand::Rng);

impl Trees {
    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.0.usize(..options.len())]
    }

    fn some<T>(&mut self, least: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.0.usize(least..least + 3)).map(|_| make(self)).collect()
    }

    fn maybe<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.0.bool().then(|| make(self))
    }

    fn name(&mut self) -> Name {
        self.pick(&["a", "p", "_b'", "note", "default"]).into()
    }

    /// Small numbers under every operator.
    pub fn arithmetic(&mut self, depth: usize) -> Term {
        let number = Term { kind: TermKind::Number(self.0.i64(-3..4)), span: NOWHERE };
        if depth == 0 { number } else { self.operation(|trees| trees.arithmetic(depth - 1)) }
    }

    fn operation(&mut self, mut operand: impl FnMut(&mut Self) -> Term) -> Term {
        use BinaryOperator::*;
        let first = Box::new(operand(self));
        let kind = match (self.0.usize(..8), &first.kind) {
            // The parser makes the sign a part of the number.
            (0, TermKind::Number(_)) | (1, _) => {
                TermKind::Unary(self.pick(&[UnaryOperator::Complement, UnaryOperator::Absolute]), first)
            }
            (0, _) => TermKind::Unary(UnaryOperator::Minus, first),
            (2, _) => TermKind::Interval(first, Box::new(operand(self))),
            _ => {
                let operator = self.pick(&[Add, Subtract, Multiply, Divide, Remainder, Power, And, Or, Xor]);
                TermKind::Binary(operator, first, Box::new(operand(self)))
            }
        };
        Term { kind, span: NOWHERE }
    }

    fn term_within(&mut self, depth: usize) -> Term {
        let deeper = |trees: &mut Self| trees.term_within(depth - 1);
        let kind = match self.0.usize(..if depth == 0 { 6 } else { 13 }) {
            0 | 1 => TermKind::Number(self.0.i64(-2..10)),
            2 => TermKind::Function(self.name(), Vec::new()),
            3 => TermKind::Variable(self.pick(&["X", "_Y'"]).into()),
            4 => TermKind::String(self.pick(&["", "a. %* b", "\"\\\n", "é\t"]).into()),
            5 => [TermKind::Anonymous, TermKind::Infimum, TermKind::Supremum][self.0.usize(..3)].clone(),
            6 => TermKind::Function(self.name(), self.some(1, deeper)),
            7 => TermKind::Function("".into(), self.some(0, deeper)),
            8 => TermKind::Pool(self.some(2, deeper)),
            _ => return self.operation(deeper),
        };
        Term { kind, span: NOWHERE }
    }

    fn term(&mut self) -> Term {
        let depth = self.0.usize(..3);
        self.term_within(depth)
    }

    fn atom(&mut self) -> Atom {
        let pool = self.some(1, |trees| trees.some(0, Self::term));
        Atom { name: self.name(), negated: self.0.bool(), pool, span: NOWHERE }
    }

    fn sign(&mut self) -> Sign {
        self.pick(&[Sign::Positive, Sign::Positive, Sign::Not, Sign::NotNot])
    }

    fn link(&mut self) -> (Comparator, Term) {
        use Comparator::*;
        (self.pick(&[Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual]), self.term())
    }

    fn literal(&mut self) -> Literal {
        let kind = match self.0.usize(..4) {
            0 => LiteralKind::Boolean(self.0.bool()),
            1 => LiteralKind::Comparison(self.term(), self.some(1, Self::link)),
            _ => LiteralKind::Atom(self.atom()),
        };
        Literal { sign: self.sign(), kind, span: NOWHERE }
    }

    fn conditional(&mut self) -> Conditional {
        Conditional { literal: self.literal(), condition: self.some(0, Self::literal), span: NOWHERE }
    }

    fn aggregate(&mut self, in_head: bool) -> Aggregate {
        use AggregateFunction::*;
        let element = |trees: &mut Self| TupleElement {
            tuple: trees.some(0, Self::term),
            head: in_head.then(|| trees.literal()),
            condition: trees.some(0, Self::literal),
            span: NOWHERE,
        };
        let elements = match self.0.bool() {
            true => Elements::Literals(self.some(0, Self::conditional)),
            false => Elements::Tuples(self.pick(&[Count, Sum, SumPlus, Min, Max]), self.some(0, element)),
        };
        let mut guard = || self.maybe(Self::link).map(|(comparator, term)| Guard { comparator, term });
        Aggregate { left: guard(), elements, right: guard(), span: NOWHERE }
    }

    fn body(&mut self) -> Vec<BodyItem> {
        self.some(0, |trees| match trees.0.usize(..4) {
            0 => BodyItem::Conditional(trees.conditional()),
            1 => BodyItem::Aggregate(trees.sign(), trees.aggregate(false)),
            _ => BodyItem::Literal(trees.literal()),
        })
    }

    fn cost(&mut self) -> Cost {
        Cost { weight: self.term(), priority: self.maybe(Self::term), terms: self.some(0, Self::term) }
    }

    fn signature(&mut self) -> Signature {
        Signature { name: self.name(), arity: self.0.usize(..3), negated: self.0.bool() }
    }

    /// Anything but `#include`, which clingo would follow.
    pub fn statement(&mut self) -> Statement {
        use StatementKind::*;
        let body = self.body();
        let kind = match self.0.usize(..20) {
            0 => WeakConstraint { body, cost: self.cost() },
            1 => Optimize {
                direction: self.pick(&[Direction::Minimize, Direction::Maximize]),
                elements: self.some(0, |trees| (trees.cost(), trees.some(0, Self::literal))),
            },
            2 => ShowNothing,
            3 => ShowSignature(self.signature()),
            4 => ShowTerm { term: self.term(), body },
            5 => Const {
                name: self.name(),
                value: self.arithmetic(0),
                precedence: self.pick(&[None, Some(Precedence::Default), Some(Precedence::Override)]),
            },
            6 => Program { name: self.name(), parameters: self.some(0, Self::name) },
            7 => Defined(self.signature()),
            8 => External { atom: self.atom(), body, value: self.maybe(Self::term) },
            9 => ProjectSignature(self.signature()),
            10 => ProjectAtom { atom: self.atom(), body },
            11 => {
                let (bias, priority, modifier) = (self.term(), self.maybe(Self::term), self.term());
                Heuristic { atom: self.atom(), body, bias, priority, modifier }
            }
            12 => Edge { edges: self.some(1, |trees| (trees.term(), trees.term())), body },
            13..16 => Rule { head: Head::Aggregate(self.aggregate(true)), body },
            _ => Rule { head: Head::Disjunction(self.some(0, Self::conditional)), body },
        };
        Statement { kind, span: NOWHERE }
    }
}
