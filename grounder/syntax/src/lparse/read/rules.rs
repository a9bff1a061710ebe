//! Rules, and the literals and brackets in them. Pools are spelled out here.

use super::terms::{Builtin, lone_call};
use super::{Outcome, Pair, Reader, Rule, first, parts};
use crate::ast::Comparator;
use crate::lparse::fault::Fault;
use crate::lparse::term::{Node, Term};
use crate::lparse::tree::{self, Bracket, Element, Head, Item, Literal};
use crate::span::Span;

impl Reader<'_> {
    pub(super) fn rule(&mut self, pair: Pair, span: Span) -> Outcome<()> {
        let mut heads = vec![Head::Constraint];
        let mut body = Vec::new();
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::barred | Rule::head_item => heads = self.heads(part)?,
                Rule::body => {
                    for item in parts(part, Rule::item) {
                        body.extend(self.items(item)?);
                    }
                }
                _ => {}
            }
        }
        let bodies = std::iter::repeat_n(body, heads.len());
        let rules = heads.into_iter().zip(bodies).map(|(head, body)| tree::Rule { head, body, span });
        self.reading.program.rules.extend(rules);
        Ok(())
    }

    /// The head of each rule that the statement stands for.
    fn heads(&mut self, pair: Pair) -> Outcome<Vec<Head>> {
        let span = self.span(&pair);
        if let Some(bracket) = self.bracket_in(&pair, true)? {
            return Ok(vec![Head::Choice(bracket)]);
        }
        let mut elements = Vec::new();
        for element in parts(pair.clone(), Rule::head_element) {
            elements.extend(self.elements(element, false, true)?);
        }
        if parts(pair, Rule::bar).next().is_some() {
            let allowed = self.options.flags.dlp || self.options.flags.dlp_choice;
            return if allowed {
                Ok(vec![Head::Disjunction(elements)])
            } else {
                Err((span, Fault::DisjunctionNeedsFlag))
            };
        }
        let head = |element: Element| match element.literal {
            Literal::Positive(atom) if element.conditions.is_empty() => Ok(Head::Atom(atom)),
            _ => Err((span, Fault::ConditionalHead)),
        };
        elements.into_iter().map(head).collect()
    }

    fn items(&mut self, pair: Pair) -> Outcome<Vec<Item>> {
        if let Some(bracket) = self.bracket_in(&pair, false)? {
            return Ok(vec![Item::Bracket(bracket)]);
        }
        let item = |element: Element| match element.conditions.is_empty() {
            true => Item::Literal(element.literal),
            false => Item::Conditional(element),
        };
        Ok(self.elements(first(&mut pair.into_inner()), false, false)?.into_iter().map(item).collect())
    }

    /// The bracket of an item that has one. What the grammar read as an element before it is its lower bound.
    fn bracket_in(&mut self, item: &Pair, in_head: bool) -> Outcome<Option<Bracket>> {
        let Some(bracket) = parts(item.clone(), Rule::bracket).next() else { return Ok(None) };
        let before = item.clone().into_inner().next().filter(|part| part.as_rule() != Rule::bracket);
        let lower = before.map(|element| self.lower_bound(element)).transpose()?;
        let mut inner = bracket.into_inner();
        let elements = self.list(first(&mut inner), in_head)?;
        let upper = inner.next().map(|bound| self.expression(bound)).transpose()?;
        Ok(Some(Bracket { lower, elements, upper, span: self.span(item) }))
    }

    fn lower_bound(&mut self, element: Pair) -> Outcome<Term> {
        let mut inner = element.clone().into_inner();
        let expression = first(&mut first(&mut inner).into_inner());
        match expression.as_rule() {
            Rule::not => Err((self.span(&expression), Fault::NegatedBracket)),
            Rule::expression | Rule::barless if inner.next().is_none() => self.expression(expression),
            _ => Err((self.span(&element), Fault::NoBound)),
        }
    }

    pub(super) fn list(&mut self, list: Pair, in_head: bool) -> Outcome<Vec<Element>> {
        let weighted = list.as_str().starts_with('[');
        let mut elements = Vec::new();
        for element in parts(list, Rule::element) {
            elements.extend(self.elements(element, weighted, in_head)?);
        }
        Ok(elements)
    }

    /// One element for each argument list of the literal.
    fn elements(&mut self, pair: Pair, weighted: bool, in_head: bool) -> Outcome<Vec<Element>> {
        let span = self.span(&pair);
        let mut inner = pair.into_inner();
        let main = first(&mut inner);
        let literals = self.literals(main.clone())?;
        if in_head && literals.iter().any(|literal| !matches!(literal, Literal::Positive(_))) {
            let builtin = lone_call(&first(&mut main.clone().into_inner())).map(|call| self.atoms(call));
            return Err(builtin.and_then(Result::err).unwrap_or((self.span(&main), Fault::NoAtomInHead)));
        }
        let mut conditions = Vec::new();
        let mut written = None;
        for part in inner {
            match part.as_rule() {
                Rule::literal | Rule::head_literal => conditions.extend(self.conditions(part)?),
                Rule::expression if weighted => written = Some(self.weight(part, false)?),
                Rule::expression => self.reading.faults.push((span, Fault::IgnoredWeight)),
                _ => {}
            }
        }
        let default = self.options.flags.default_weight.unwrap_or(1);
        let element = |literal: Literal| {
            let declared = || match literal.atom() {
                Some(atom) => {
                    let negative = matches!(literal, Literal::Negative(_));
                    Term::new(Node::Weight { negative }, vec![atom.to_term()], atom.span)
                }
                None => Term::number(default, span),
            };
            let weight = weighted.then(|| written.clone().unwrap_or_else(declared));
            Element { literal, conditions: conditions.clone(), weight, span }
        };
        Ok(literals.into_iter().map(element).collect())
    }

    /// What follows `=` as a weight: a number, or a literal whose weight is copied.
    pub(super) fn weight(&mut self, expression: Pair, negative: bool) -> Outcome<Term> {
        let term = self.expression(expression)?;
        let span = term.span;
        match term.node {
            Node::Symbol(_) => {
                self.reading.program.copied_weights.push(term.clone());
                Ok(Term::new(Node::Weight { negative }, vec![term], span))
            }
            _ if negative => Err((span, Fault::NegatedTest)),
            _ => Ok(term),
        }
    }

    fn conditions(&mut self, pair: Pair) -> Outcome<Vec<Literal>> {
        let literals = self.literals(pair.clone())?;
        match literals.first() {
            Some(Literal::Negative(_)) => Err((self.span(&pair), Fault::NegativeCondition)),
            _ => Ok(literals),
        }
    }

    /// One literal for each argument list.
    fn literals(&mut self, pair: Pair) -> Outcome<Vec<Literal>> {
        let span = self.span(&pair);
        let mut inner = pair.into_inner().peekable();
        let negative = inner.next_if(|part| part.as_rule() == Rule::not).is_some();
        let target = inner.next_if(|part| part.as_rule() == Rule::target);
        let expression = first(&mut inner);
        let call = lone_call(&expression).filter(|_| target.is_none());
        if negative && call.is_none() {
            return Err((span, Fault::NegatedTest));
        }
        let literal = match (target, call.map(|call| (self.builtin(&call), call))) {
            (Some(target), _) => {
                Literal::Assign(self.operand(first(&mut target.into_inner()))?, self.expression(expression)?)
            }
            (_, Some((None, call))) => {
                let literal = if negative { Literal::Negative } else { Literal::Positive };
                return Ok(self.atoms(call)?.into_iter().map(literal).collect());
            }
            (_, Some((Some(Builtin::Assign), call))) => match <[Term; 2]>::try_from(self.plain_arguments_of(call)?) {
                Ok([variable, value]) if variable.name_of_variable().is_some() => Literal::Assign(variable, value),
                _ => return Err((span, Fault::ArgumentCount("assign".into(), "a variable and a value"))),
            },
            _ => Literal::Test(test(self.expression(expression)?)?),
        };
        Ok(vec![if negative { literal.complement() } else { literal }])
    }
}

/// Makes the test that a term is not 0 explicit.
fn test(term: Term) -> Outcome<Term> {
    match term.node {
        Node::Variable(_) | Node::Number(_) | Node::Symbol(_) => Err((term.span, Fault::NoLiteral)),
        Node::Weight { .. } if term.operands[0].operands.is_empty() => Err((term.span, Fault::WeightAsAtom)),
        Node::Compare(_) => Ok(term),
        _ => Ok(term.compared_to_zero(Comparator::NotEqual)),
    }
}
