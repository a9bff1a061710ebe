//! Builds terms.

use super::facts::MAX_CLASSIC_DIGITS;
use super::misreading::Misreading;
use super::{Builder, Built, Pair, Rule, required};
use crate::dlv::Dialect;
use crate::dlv::spelling::gringo_name;
use crate::dlv::terms::{MAXINT, UNNAMED, tuple};
use crate::terms::unescape;
use syntax::ast::{BinaryOperator, Name, Term, TermKind, UnaryOperator};
use syntax::limits::MAX_NESTING;
use syntax::span::Span;

/// A term and its depth.
type Measured = (Term, usize);
type Children<'a> = pest::iterators::Pairs<'a, Rule>;

pub const NEGATIVE: &str = "a negative term";

/// The operators of each precedence, from the loosest.
const PRECEDENCE: [&[&str]; 3] = [&[".."], &["+", "-"], &["*", "/", "\\"]];

/// Leaves room for the atom and the tuples that the translation puts around a term.
const MAX_DEPTH: usize = MAX_NESTING - 4;

fn nest(kind: TermKind, span: Span, deepest_child: usize) -> Built<Measured> {
    if deepest_child < MAX_DEPTH {
        Ok((Term { kind, span }, deepest_child + 1))
    } else {
        Err(Misreading::TooDeep(span))
    }
}

impl Builder<'_> {
    pub(super) fn term(&mut self, pair: Pair) -> Built<Term> {
        Ok(self.chain(&mut pair.into_inner(), 0)?.0)
    }

    /// Builds the children of `pair`, which are terms.
    pub(super) fn arguments(&mut self, pair: Pair) -> Built<Vec<Term>> {
        Ok(self.measured_arguments(pair)?.0)
    }

    /// The operands and the operator of a term such as `X+1`, the only arithmetic of classic DLV.
    pub(super) fn single_operation<'p>(&mut self, pair: &Pair<'p>) -> Built<Option<(Term, &'p str, Term)>> {
        let mut children = pair.clone().into_inner();
        let operator = children.clone().nth(1).map(|operator| operator.as_str());
        let Some(operator @ ("+" | "-" | "*" | "/")) = operator.filter(|_| children.len() == 3) else {
            return Ok(None);
        };
        if children.peek().is_some_and(|first| first.as_rule() == Rule::minus) {
            return Ok(None);
        }
        let left = self.operand(&mut children)?.0;
        children.next();
        Ok(Some((left, operator, self.operand(&mut children)?.0)))
    }

    /// The name of a predicate or function symbol.
    pub(super) fn symbol(&mut self, pair: &Pair) -> Name {
        if pair.as_str() == "non" {
            self.only_in(Dialect::Dlv2, "`non` as a name", self.span(pair));
        }
        gringo_name(self.text(pair))
    }

    fn measured_arguments(&mut self, pair: Pair) -> Built<(Vec<Term>, usize)> {
        let span = self.span(&pair);
        let children = pair.into_inner();
        let (mut terms, mut deepest) = (Vec::with_capacity(children.len()), 0);
        for child in children {
            let (term, depth) = self.chain(&mut child.into_inner(), 0)?;
            terms.push(term);
            deepest = deepest.max(depth);
        }
        if terms.is_empty() {
            self.only_in(Dialect::Dlv2, "an empty pair of parentheses", span);
        }
        Ok((terms, deepest))
    }

    fn chain(&mut self, children: &mut Children, precedence: usize) -> Built<Measured> {
        if children.len() == 1 || precedence == PRECEDENCE.len() {
            return self.operand(children);
        }
        let (mut left, mut depth) = self.chain(children, precedence + 1)?;
        while let Some(operator) = children.peek().filter(|next| PRECEDENCE[precedence].contains(&next.as_str())) {
            children.next();
            let (right, right_depth) = self.chain(children, precedence + 1)?;
            let span = left.span.to(right.span);
            let kind = match BinaryOperator::from_symbol(operator.as_str()) {
                Some(operator) => {
                    self.only_in(Dialect::Dlv2, "arithmetic in any form but `Z = X + Y`", span);
                    TermKind::Binary(operator, left.into(), right.into())
                }
                None => TermKind::Interval(left.into(), right.into()),
            };
            (left, depth) = nest(kind, span, depth.max(right_depth))?;
        }
        Ok((left, depth))
    }

    fn operand(&mut self, children: &mut Children) -> Built<Measured> {
        let mut signs = Vec::new();
        let mut pair = required(children);
        while pair.as_rule() == Rule::minus {
            signs.push(self.span(&pair));
            pair = required(children);
        }
        let (mut term, mut depth) = self.primary(pair)?;
        for sign in signs.into_iter().rev() {
            let span = sign.to(term.span);
            self.only_in(Dialect::Dlv2, NEGATIVE, span);
            let kind = match term.kind {
                TermKind::Number(value) => TermKind::Number(-value),
                _ => TermKind::Unary(UnaryOperator::Minus, term.into()),
            };
            (term, depth) = nest(kind, span, depth)?;
        }
        Ok((term, depth))
    }

    fn primary(&mut self, pair: Pair) -> Built<Measured> {
        let span = self.span(&pair);
        let kind = match pair.as_rule() {
            Rule::number => {
                if pair.as_str().trim_start_matches('0').len() > MAX_CLASSIC_DIGITS {
                    self.only_in(Dialect::Dlv2, "an integer of more than nine digits", span);
                }
                TermKind::Number(pair.as_str().parse().map_err(|_| Misreading::HugeNumber(span))?)
            }
            Rule::anonymous => {
                self.unnamed += 1;
                TermKind::Variable(format!("{UNNAMED}{}", self.unnamed).into())
            }
            Rule::maxint => {
                self.only_in(Dialect::Classic, "`#maxint`", span);
                TermKind::Function(MAXINT.into(), Vec::new())
            }
            Rule::group => {
                self.only_in(Dialect::Dlv2, "a term in parentheses", span);
                return self.chain(&mut required(&mut pair.into_inner()).into_inner(), 0);
            }
            Rule::list => return self.list(pair),
            _ => return self.call(pair),
        };
        nest(kind, span, 0)
    }

    fn call(&mut self, pair: Pair) -> Built<Measured> {
        let span = self.span(&pair);
        let mut children = pair.into_inner();
        let symbol = required(&mut children);
        let (arguments, depth) = match (symbol.as_rule(), children.next()) {
            (Rule::variable, Some(_)) => return Err(Misreading::VariableFunctor(self.span(&symbol))),
            (Rule::variable, None) => return nest(TermKind::Variable(symbol.as_str().into()), span, 0),
            (Rule::string, None) => {
                let text = &self.source[span.range().start + 1..span.range().end - 1];
                let text = if self.dialect == Dialect::Classic { text.into() } else { unescape(text).into() };
                return nest(TermKind::String(text), span, 0);
            }
            (_, Some(arguments)) => self.measured_arguments(arguments)?,
            (_, None) => (Vec::new(), 0),
        };
        nest(TermKind::Function(self.symbol(&symbol), arguments), span, depth)
    }

    fn list(&mut self, pair: Pair) -> Built<Measured> {
        let span = self.span(&pair);
        let (mut members, mut rest) = (Vec::new(), (Term { span, ..tuple(Vec::new()) }, 1));
        for child in pair.into_inner() {
            if child.as_rule() == Rule::tail {
                rest = self.chain(&mut required(&mut child.into_inner()).into_inner(), 0)?;
            } else {
                members.push(self.chain(&mut child.into_inner(), 0)?);
            }
        }
        match &rest.0.kind {
            TermKind::Variable(_) => {}
            TermKind::Function(name, _) if name.is_empty() => {}
            _ => return Err(Misreading::ImproperTail(rest.0.span)),
        }
        for (member, depth) in members.into_iter().rev() {
            let pair = tuple(vec![member, rest.0]).kind;
            rest = nest(pair, span, depth.max(rest.1)).map_err(|_| Misreading::LongList(span))?;
        }
        Ok(rest)
    }
}
