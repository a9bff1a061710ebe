//! Builds literals, aggregates, heads and bodies.

use super::{Builder, Built, Children, Pair, Rule, hints};
use crate::ast::*;
use crate::diagnostic::Diagnostic;
use crate::span::Span;

/// What a head or a body item starts with, once the tokens after its first term have decided.
enum Item {
    Literal(Literal),
    Aggregate(Sign, Aggregate),
}

impl Builder<'_> {
    pub(super) fn head(&self, pair: Pair) -> Built<Head> {
        let mut children = Children::of(pair);
        let literal = match self.item(&mut children)? {
            Item::Aggregate(_, aggregate) => return Ok(Head::Aggregate(aggregate)),
            Item::Literal(literal) => literal,
        };
        let has_colon = children.at(Rule::condition);
        let mut elements = vec![self.with_condition(literal, &mut children)?];
        elements.extend(children.each(Rule::conditional, |pair| self.conditional(pair))?);
        // `p(X) : .` is a disjunction in clingo, and would look like a normal head if its condition stayed empty.
        if let [only] = &mut elements[..]
            && has_colon
            && only.condition.is_empty()
        {
            only.condition.push(Literal { sign: Sign::Positive, kind: LiteralKind::Boolean(true), span: only.span });
        }
        Ok(Head::Disjunction(elements))
    }

    /// The body that comes next, or an empty one.
    pub(super) fn body(&self, children: &mut Children) -> Built<Vec<BodyItem>> {
        let Some(body) = children.take_if(Rule::body) else { return Ok(Vec::new()) };
        Children::of(body).each(Rule::body_item, |pair| {
            let mut children = Children::of(pair);
            Ok(match self.item(&mut children)? {
                Item::Aggregate(sign, aggregate) => BodyItem::Aggregate(sign, aggregate),
                Item::Literal(literal) if children.at(Rule::condition) => {
                    BodyItem::Conditional(self.with_condition(literal, &mut children)?)
                }
                Item::Literal(literal) => BodyItem::Literal(literal),
            })
        })
    }

    /// The condition that comes next, or an empty one.
    pub(super) fn condition(&self, children: &mut Children) -> Built<Vec<Literal>> {
        let Some(condition) = children.take_if(Rule::condition) else { return Ok(Vec::new()) };
        Children::of(condition).each(Rule::literal, |pair| self.literal(pair))
    }

    /// Reads a `term` or an `atom` pair as an atom.
    pub(super) fn atom(&self, pair: Pair) -> Built<Atom> {
        let span = self.span_of(&pair);
        let mut children = Children::of(pair.clone());
        let negated = children.take_if(Rule::minus).is_some();
        let (Some(function), None) = (children.take_if(Rule::function), children.next()) else {
            return Err(hints::not_an_atom(self.source, &self.term(pair)?).into());
        };
        let mut children = Children::of(function);
        let name = children.required().as_str().into();
        Ok(Atom { name, negated, pool: self.argument_pool(children)?, span })
    }

    fn literal(&self, pair: Pair) -> Built<Literal> {
        match self.item(&mut Children::of(pair))? {
            Item::Literal(literal) => Ok(literal),
            Item::Aggregate(..) => unreachable!("the grammar has no aggregate in a literal"),
        }
    }

    fn conditional(&self, pair: Pair) -> Built<Conditional> {
        let mut children = Children::of(pair);
        self.with_condition(self.literal(children.required())?, &mut children)
    }

    fn with_condition(&self, literal: Literal, children: &mut Children) -> Built<Conditional> {
        let condition = self.condition(children)?;
        let span = literal.span.to(condition.last().unwrap_or(&literal).span);
        Ok(Conditional { literal, condition, span })
    }

    fn item(&self, children: &mut Children) -> Built<Item> {
        let (sign, negations) = self.sign(children)?;
        let is_aggregate = |children: &Children| children.at(Rule::body_aggregate) || children.at(Rule::head_aggregate);
        if is_aggregate(children) {
            return Ok(Item::Aggregate(sign, self.aggregate(None, children.required())?));
        }
        let first = children.required();
        let mut span = self.span_of(&first);
        let mut comparator = take_comparator(children);
        if is_aggregate(children) {
            let left = Guard { comparator: comparator.unwrap_or(Comparator::LessEqual), term: self.term(first)? };
            return Ok(Item::Aggregate(sign, self.aggregate(Some(left), children.required())?));
        }
        let kind = if first.as_rule() == Rule::boolean {
            LiteralKind::Boolean(first.as_str() == "#true")
        } else if comparator.is_none() {
            LiteralKind::Atom(self.atom(first)?)
        } else {
            let (left, mut links) = (self.term(first)?, Vec::with_capacity(1));
            while let Some(link) = comparator {
                let right = self.term(children.required())?;
                span = span.to(right.span);
                links.push((link, right));
                comparator = take_comparator(children);
            }
            LiteralKind::Comparison(left, links)
        };
        Ok(Item::Literal(Literal { sign, kind, span: negations.unwrap_or(span).to(span) }))
    }

    /// The sign, and the place of its first `not`.
    fn sign(&self, children: &mut Children) -> Built<(Sign, Option<Span>)> {
        let mut negation = || children.take_if(Rule::negation).map(|pair| self.span_of(&pair));
        let Some(first) = negation() else { return Ok((Sign::Positive, None)) };
        match (negation(), negation()) {
            (None, _) => Ok((Sign::Not, Some(first))),
            (_, None) => Ok((Sign::NotNot, Some(first))),
            (_, Some(third)) => Err(Diagnostic::error("`not` can stand at most twice before a literal")
                .at(first.to(third))
                .help("three of them mean the same as one")
                .into()),
        }
    }

    fn aggregate(&self, left: Option<Guard>, pair: Pair) -> Built<Aggregate> {
        let span = self.span_of(&pair);
        let element = if pair.as_rule() == Rule::head_aggregate { Rule::head_element } else { Rule::body_element };
        let mut children = Children::of(pair);
        let elements = match children.take_if(Rule::function_name) {
            None => Elements::Literals(children.each(Rule::conditional, |pair| self.conditional(pair))?),
            Some(name) => {
                Elements::Tuples(aggregate_function(name.as_str()), children.each(element, |pair| self.element(pair))?)
            }
        };
        let right = children.next().map(|bound| self.right_guard(bound)).transpose()?;
        let span = left.as_ref().map_or(span, |guard| guard.term.span.to(span));
        Ok(Aggregate { left, elements, right, span })
    }

    fn right_guard(&self, pair: Pair) -> Built<Guard> {
        let mut children = Children::of(pair);
        let comparator = take_comparator(&mut children).unwrap_or(Comparator::LessEqual);
        Ok(Guard { comparator, term: self.term(children.required())? })
    }

    fn element(&self, pair: Pair) -> Built<TupleElement> {
        let span = self.span_of(&pair);
        let mut children = Children::of(pair);
        let tuple = self.terms(&mut children)?;
        let head = children.take_if(Rule::literal).map(|pair| self.literal(pair)).transpose()?;
        Ok(TupleElement { tuple, head, condition: self.condition(&mut children)?, span })
    }
}

fn take_comparator(children: &mut Children) -> Option<Comparator> {
    children.take_if(Rule::comparator).map(|symbol| Comparator::from_symbol(symbol.as_str()))
}

fn aggregate_function(name: &str) -> AggregateFunction {
    match name {
        "#count" => AggregateFunction::Count,
        "#sum" => AggregateFunction::Sum,
        "#sum+" => AggregateFunction::SumPlus,
        "#min" => AggregateFunction::Min,
        _ => AggregateFunction::Max,
    }
}
