//! Builds statements.

use super::misreading::Misreading;
use super::{Builder, Built, Pair, Rule, optional, required};
use crate::dlv::Dialect;
use crate::dlv::terms::variables;
use crate::dlv::tree::{self, Cost, Head, Item, Literal, LiteralKind};
use crate::terms::subterms;
use syntax::ast::{Signature, Term, TermKind};
use syntax::span::Span;

impl Builder<'_> {
    pub(super) fn statement(&mut self, pair: Pair) -> Built<Item> {
        let (span, kind) = (self.span(&pair), pair.as_rule());
        let mut children = pair.into_inner();
        let (head, body) = match kind {
            Rule::constant => {
                let name = self.symbol(&required(&mut children));
                return Ok(Item::Constant { name, value: self.ground_value(required(&mut children))?, span });
            }
            Rule::maxint_setting => {
                self.only_in(Dialect::Classic, "`#maxint`", span);
                return Ok(Item::MaxInt { value: self.ground_value(required(&mut children))?, span });
            }
            Rule::show => {
                self.only_in(Dialect::Dlv2, "`#show`", span);
                let signatures = children.map(|signature| self.signature(signature)).collect::<Built<_>>()?;
                return Ok(Item::Show { signatures, span });
            }
            Rule::weak => {
                let body = self.literals(optional(&mut children, Rule::body))?;
                (Head::Weak(self.cost(children.next(), Span { end: span.start + 2, ..span })?), body)
            }
            Rule::query => (Head::Query, self.query(children.next())?),
            _ => {
                let head = match optional(&mut children, Rule::choice) {
                    Some(choice) => self.choice(choice)?,
                    None => self.disjunction(optional(&mut children, Rule::disjunction))?,
                };
                (head, self.literals(children.next())?)
            }
        };
        let rule = tree::Rule { head, body, span };
        self.note_intervals(&rule);
        Ok(Item::Rule(rule.into()))
    }

    fn ground_value(&mut self, pair: Pair) -> Built<Term> {
        let value = self.term(pair)?;
        let has_range = subterms(&value).any(|term| matches!(term.kind, TermKind::Interval(..)));
        if variables([&value]).is_empty() && !has_range { Ok(value) } else { Err(Misreading::OpenValue(value.span)) }
    }

    fn signature(&mut self, pair: Pair) -> Built<Signature> {
        let mut children = pair.into_inner();
        let negated = optional(&mut children, Rule::strong).is_some();
        let name = self.symbol(&required(&mut children));
        let arity = required(&mut children);
        let parsed: u16 = arity.as_str().parse().map_err(|_| Misreading::HugeArity(self.span(&arity)))?;
        Ok(Signature { name, arity: parsed.into(), negated })
    }

    fn query(&mut self, pair: Option<Pair>) -> Built<Vec<Literal>> {
        let body = self.literals(pair)?;
        match body.iter().find(|literal| matches!(literal.kind, LiteralKind::Aggregate(_))) {
            Some(aggregate) => Err(Misreading::AggregateInQuery(aggregate.span)),
            None => Ok(body),
        }
    }

    fn disjunction(&mut self, pair: Option<Pair>) -> Built<Head> {
        let mut atoms = Vec::new();
        for child in pair.into_iter().flat_map(Pair::into_inner) {
            match child.as_rule() {
                Rule::vee => self.only_in(Dialect::Classic, "`v`", self.span(&child)),
                _ => atoms.push(self.atom(child)?),
            }
        }
        Ok(Head::Disjunction(atoms))
    }

    fn choice(&mut self, pair: Pair) -> Built<Head> {
        self.only_in(Dialect::Dlv2, "a choice rule", self.span(&pair));
        let mut children = pair.into_inner();
        let left = self.guard(optional(&mut children, Rule::choice_left))?;
        let mut elements = Vec::new();
        while let Some(element) = optional(&mut children, Rule::choice_element) {
            let mut parts = element.into_inner();
            elements.push((self.atom(required(&mut parts))?, self.literals(parts.next())?));
        }
        Ok(Head::Choice { left, elements, right: self.guard(children.next())? })
    }

    fn cost(&mut self, bracket: Option<Pair>, opening: Span) -> Built<Cost> {
        let span = bracket.as_ref().map_or(opening, |bracket| self.span(bracket));
        match bracket.as_ref().map(Pair::as_rule) {
            None => self.only_in(Dialect::Classic, "a weak constraint without a cost", span),
            Some(Rule::classic_cost) => self.only_in(Dialect::Classic, "a cost written `[weight:level]`", span),
            Some(_) => self.only_in(Dialect::Dlv2, "a cost without a colon", span),
        }
        let mut cost = Cost { weight: None, level: None, terms: Vec::new(), span };
        for child in bracket.into_iter().flat_map(Pair::into_inner) {
            match child.as_rule() {
                Rule::level => cost.level = Some(self.term(required(&mut child.into_inner()))?),
                _ if cost.weight.is_none() => cost.weight = Some(self.term(child)?),
                _ => cost.terms.push(self.term(child)?),
            }
        }
        Ok(cost)
    }

    /// Classic DLV has a range only as the sole argument of a fact.
    fn note_intervals(&mut self, rule: &tree::Rule) {
        let sole_argument = match rule.head.terms()[..] {
            [argument] if rule.is_fact() => Some(argument.span),
            _ => None,
        };
        let misplaced = |term: &&Term| matches!(term.kind, TermKind::Interval(..)) && Some(term.span) != sole_argument;
        if let Some(range) = rule.all_terms().flat_map(subterms).find(misplaced) {
            self.only_in(Dialect::Dlv2, "a range that is not the only argument of a fact", range.span);
        }
    }
}
