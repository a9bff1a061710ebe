//! Builds terms. Operator chains are folded in a loop, and no tree grows past [`MAX_NESTING`].

use super::words::number;
use super::{Builder, Built, Children, Pair, Rule};
use crate::ast::{BinaryOperator, Name, Term, TermKind, UnaryOperator};

use crate::limits::{self, MAX_NESTING};
use crate::print::{INTERVAL_PRECEDENCE, precedence};
use crate::span::Span;

/// A term, and the number of levels below its root.
struct Measured {
    term: Term,
    height: usize,
}

impl Measured {
    fn new(kind: TermKind, span: Span, height: usize) -> Built<Self> {
        if height > MAX_NESTING {
            return Err(limits::too_deep(span).into());
        }
        Ok(Self { term: Term { kind, span }, height })
    }
}

/// The terms between two semicolons.
#[derive(Default)]
struct Alternative {
    terms: Vec<Term>,
    ends_in_comma: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Infix {
    Interval,
    Arithmetic(BinaryOperator),
}

impl Infix {
    fn read(symbol: &str) -> Self {
        BinaryOperator::from_symbol(symbol).map_or(Self::Interval, Self::Arithmetic)
    }

    fn precedence(self) -> u8 {
        match self {
            Self::Interval => INTERVAL_PRECEDENCE,
            Self::Arithmetic(operator) => precedence(operator),
        }
    }

    /// Whether the operand between this operator and the `next` one belongs to this one.
    fn binds_before(self, next: Self) -> bool {
        self.precedence() >= next.precedence() && next != Self::Arithmetic(BinaryOperator::Power)
    }

    fn apply(self, left: Measured, right: Measured) -> Built<Measured> {
        let (span, height) = (left.term.span.to(right.term.span), left.height.max(right.height) + 1);
        let (left, right) = (Box::new(left.term), Box::new(right.term));
        let kind = match self {
            Self::Interval => TermKind::Interval(left, right),
            Self::Arithmetic(operator) => TermKind::Binary(operator, left, right),
        };
        Measured::new(kind, span, height)
    }
}

impl Builder<'_> {
    pub(super) fn term(&self, pair: Pair) -> Built<Term> {
        Ok(self.chain(pair, 0)?.term)
    }

    pub(super) fn terms(&self, children: &mut Children) -> Built<Vec<Term>> {
        children.each(Rule::term, |pair| self.term(pair))
    }

    /// The argument lists of an atom, which follow its name.
    pub(super) fn argument_pool(&self, children: Children) -> Built<Vec<Vec<Term>>> {
        Ok(self.alternatives(children, 0)?.0.into_iter().map(|alternative| alternative.terms).collect())
    }

    /// `depth` counts the brackets around the term, and bounds the recursion.
    fn chain(&self, pair: Pair, depth: usize) -> Built<Measured> {
        if depth > MAX_NESTING {
            return Err(limits::too_deep(self.span_of(&pair)).into());
        }
        let mut children = Children::of(pair);
        let mut waiting: Vec<(Measured, Infix)> = Vec::new();
        let mut right = self.operand(&mut children, depth)?;
        loop {
            let next = children.next().map(|operator| Infix::read(operator.as_str()));
            while let Some((left, infix)) =
                waiting.pop_if(|(_, infix)| next.is_none_or(|next| infix.binds_before(next)))
            {
                right = infix.apply(left, right)?;
            }
            let Some(next) = next else { return Ok(right) };
            waiting.push((right, next));
            right = self.operand(&mut children, depth)?;
        }
    }

    fn operand(&self, children: &mut Children, depth: usize) -> Built<Measured> {
        let mut prefixes = Vec::new();
        while children.at(Rule::minus) || children.at(Rule::complement) {
            let operator = if children.at(Rule::minus) { UnaryOperator::Minus } else { UnaryOperator::Complement };
            prefixes.push((operator, self.span_of(&children.required())));
        }
        // The sign is part of a number, or the least integer could not be written.
        let sign = prefixes.pop_if(|(operator, _)| *operator == UnaryOperator::Minus && children.at(Rule::number));
        let pair = children.required();
        let mut operand = match sign {
            Some((_, sign)) => {
                let span = sign.to(self.span_of(&pair));
                Measured::new(TermKind::Number(number(pair.as_str(), true, span)?), span, 0)?
            }
            None => self.primary(pair, depth)?,
        };
        while let Some((operator, span)) = prefixes.pop() {
            let span = span.to(operand.term.span);
            operand = Measured::new(TermKind::Unary(operator, Box::new(operand.term)), span, operand.height + 1)?;
        }
        Ok(operand)
    }

    fn primary(&self, pair: Pair, depth: usize) -> Built<Measured> {
        let span = self.span_of(&pair);
        let leaf = match pair.as_rule() {
            Rule::function => return self.function(Children::of(pair), span, depth),
            Rule::tuple => return self.tuple(Children::of(pair), span, depth),
            Rule::absolute => return self.absolute(Children::of(pair), span, depth),
            Rule::variable => TermKind::Variable(pair.as_str().into()),
            Rule::number => TermKind::Number(number(pair.as_str(), false, span)?),
            Rule::string => TermKind::String(self.string(&pair)?),
            Rule::anonymous => TermKind::Anonymous,
            Rule::infimum => TermKind::Infimum,
            _ => TermKind::Supremum,
        };
        Measured::new(leaf, span, 0)
    }

    fn lone_word(&self, pair: &Pair) -> Built<Term> {
        let span = self.span_of(pair);
        let word = &self.source[span.range()];
        let kind = match word.as_bytes()[0] {
            b'A'..=b'Z' => TermKind::Variable(word.into()),
            b'0'..=b'9' => TermKind::Number(number(word, false, span)?),
            _ => TermKind::Function(word.into(), Vec::new()),
        };
        Ok(Term { kind, span })
    }

    fn function(&self, mut children: Children, span: Span, depth: usize) -> Built<Measured> {
        let name = Name::from(children.required().as_str());
        if children.next.is_none() {
            return Measured::new(TermKind::Function(name, Vec::new()), span, 0);
        }
        let (alternatives, height) = self.alternatives(children, depth + 1)?;
        let call = |arguments: Alternative| Term { kind: TermKind::Function(name.clone(), arguments.terms), span };
        pool(alternatives.into_iter().map(call), span, height + 1)
    }

    fn tuple(&self, children: Children, span: Span, depth: usize) -> Built<Measured> {
        let (alternatives, height) = self.alternatives(children, depth + 1)?;
        let member = |Alternative { mut terms, ends_in_comma }| match terms.len() {
            1 if !ends_in_comma => terms.remove(0),
            _ => Term { kind: TermKind::Function("".into(), terms), span },
        };
        pool(alternatives.into_iter().map(member), span, height + 1)
    }

    fn absolute(&self, children: Children, span: Span, depth: usize) -> Built<Measured> {
        let (mut alternatives, height) = self.alternatives(children, depth + 1)?;
        let inner = alternatives.remove(0).terms;
        let inner_span = inner[0].span.to(inner[inner.len() - 1].span);
        let operand = pool(inner.into_iter(), inner_span, height)?;
        Measured::new(TermKind::Unary(UnaryOperator::Absolute, Box::new(operand.term)), span, operand.height + 1)
    }

    /// At least one alternative, and the height of the tallest term.
    fn alternatives(&self, mut children: Children, depth: usize) -> Built<(Vec<Alternative>, usize)> {
        let mut alternatives = Vec::with_capacity(1);
        let mut height = 0;
        loop {
            let mut alternative = Alternative::default();
            loop {
                if let Some(pair) = children.take_if(Rule::lone_word) {
                    alternative.terms.push(self.lone_word(&pair)?);
                } else if let Some(pair) = children.take_if(Rule::term) {
                    let measured = self.chain(pair, depth)?;
                    height = height.max(measured.height);
                    alternative.terms.push(measured.term);
                } else {
                    break;
                }
            }
            alternative.ends_in_comma = children.take_if(Rule::last_comma).is_some();
            alternatives.push(alternative);
            if children.take_if(Rule::semicolon).is_none() {
                return Ok((alternatives, height));
            }
        }
    }
}

/// The only alternative, or the pool of several.
fn pool(mut alternatives: impl ExactSizeIterator<Item = Term>, span: Span, height: usize) -> Built<Measured> {
    match alternatives.len() {
        1 => Measured::new(alternatives.next().expect("there is one").kind, span, height),
        _ => Measured::new(TermKind::Pool(alternatives.collect()), span, height + 1),
    }
}
