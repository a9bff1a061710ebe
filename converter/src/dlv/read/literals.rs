//! Builds atoms, built-ins and aggregates.

use super::misreading::Misreading;
use super::{Builder, Built, Pair, Rule, optional, required};
use crate::dlv::Dialect;
use crate::dlv::tree::{Aggregate, Atom, BUILTINS, Element, FUNCTIONS, Function, Literal, LiteralKind};
use crate::terms::as_variable;
use syntax::ast::{Comparator, Guard};

impl Builder<'_> {
    pub(super) fn atom(&mut self, pair: Pair) -> Built<Atom> {
        let span = self.span(&pair);
        let mut children = pair.into_inner();
        let negated = optional(&mut children, Rule::strong).is_some();
        let name = self.symbol(&required(&mut children));
        let arguments = children.next().map_or(Ok(Vec::new()), |arguments| self.arguments(arguments))?;
        Ok(Atom { name, negated, arguments, span })
    }

    /// Builds a body or a condition, which is empty if it is absent.
    pub(super) fn literals(&mut self, pair: Option<Pair>) -> Built<Vec<Literal>> {
        pair.into_iter().flat_map(Pair::into_inner).map(|literal| self.literal(literal)).collect()
    }

    /// A bound without a comparator includes its value.
    pub(super) fn guard(&mut self, pair: Option<Pair>) -> Built<Option<Guard>> {
        let Some(pair) = pair else { return Ok(None) };
        let part = |rule| pair.clone().into_inner().find(|child| child.as_rule() == rule);
        let comparator =
            part(Rule::comparator).map_or(Comparator::LessEqual, |written| Comparator::from_symbol(written.as_str()));
        part(Rule::term).map(|term| Ok(Guard { comparator, term: self.term(term)? })).transpose()
    }

    fn literal(&mut self, pair: Pair) -> Built<Literal> {
        let span = self.span(&pair);
        let mut children = pair.into_inner();
        let negated = optional(&mut children, Rule::not).is_some();
        let inner = required(&mut children);
        let kind = match inner.as_rule() {
            Rule::atom => LiteralKind::Atom(self.atom(inner)?),
            Rule::builtin => self.builtin(inner)?,
            Rule::comparison => self.comparison(inner)?,
            _ => LiteralKind::Aggregate(self.aggregate(inner)?.into()),
        };
        Ok(Literal { negated, kind, span })
    }

    fn comparison(&mut self, pair: Pair) -> Built<LiteralKind> {
        let mut children = pair.into_inner();
        let left = self.term(required(&mut children))?;
        let (written, right) = (required(&mut children).as_str(), required(&mut children));
        if written == "="
            && let Some((first, operator, second)) = self.single_operation(&right)?
            && let Some(&(_, builtin, _)) = BUILTINS.iter().find(|(spelling, ..)| *spelling == operator)
        {
            return Ok(LiteralKind::Builtin(builtin, vec![first, second, left]));
        }
        Ok(LiteralKind::Comparison(left, Comparator::from_symbol(written), self.term(right)?))
    }

    fn builtin(&mut self, pair: Pair) -> Built<LiteralKind> {
        let mut children = pair.into_inner();
        let name = required(&mut children);
        let span = self.span(&name);
        self.only_in(Dialect::Classic, "this built-in", span);
        let arguments = self.arguments(required(&mut children))?;
        let wrong_count = |takes, found| Misreading::ArgumentCount { span, takes, found };
        if name.as_rule() == Rule::comparator {
            let [left, right] = arguments.try_into().map_err(|found: Vec<_>| wrong_count(&[2], found.len()))?;
            return Ok(LiteralKind::Comparison(left, Comparator::from_symbol(name.as_str()), right));
        }
        match BUILTINS.iter().find(|(spelling, ..)| *spelling == name.as_str()) {
            Some(&(_, builtin, takes)) if takes.contains(&arguments.len()) => {
                Ok(LiteralKind::Builtin(builtin, arguments))
            }
            Some(&(.., takes)) => Err(wrong_count(takes, arguments.len())),
            None => Err(Misreading::UnknownBuiltin(span)),
        }
    }

    fn aggregate(&mut self, pair: Pair) -> Built<Aggregate> {
        let span = self.span(&pair);
        let mut children = pair.into_inner();
        let left = self.guard(optional(&mut children, Rule::left_guard))?;
        let name = required(&mut children);
        let Some(&(_, function)) = FUNCTIONS.iter().find(|(spelling, _)| *spelling == name.as_str()) else {
            return Err(Misreading::UnknownAggregate(self.span(&name)));
        };
        if function == Function::Times {
            self.only_in(Dialect::Classic, "`#times`", self.span(&name));
        }
        let mut elements = Vec::new();
        while let Some(element) = optional(&mut children, Rule::element) {
            elements.push(self.element(element)?);
        }
        if elements.len() != 1 {
            self.only_in(Dialect::Dlv2, "an aggregate with several elements or none", span);
        }
        let aggregate = Aggregate { function, left, elements, right: self.guard(children.next())? };
        let comparators: Vec<_> = aggregate.guards().map(|guard| guard.comparator).collect();
        match comparators[..] {
            [] => return Err(Misreading::Unguarded(span)),
            [Comparator::NotEqual] => self.only_in(Dialect::Dlv2, "`!=` on an aggregate", span),
            [_] | [Comparator::Less | Comparator::LessEqual, Comparator::Less | Comparator::LessEqual] => {}
            _ => self.only_in(Dialect::Dlv2, "a pair of guards other than `<` and `<=`", span),
        }
        Ok(aggregate)
    }

    fn element(&mut self, pair: Pair) -> Built<Element> {
        let span = self.span(&pair);
        let mut children = pair.into_inner();
        let mut tuple = Vec::new();
        while let Some(term) = optional(&mut children, Rule::term) {
            tuple.push(self.term(term)?);
        }
        let condition = self.literals(children.next())?;
        if tuple.is_empty() || condition.is_empty() {
            self.only_in(Dialect::Dlv2, "an element without terms or without a condition", span);
        } else if let Some(term) = tuple.iter().find(|term| as_variable(term).is_none()) {
            self.only_in(Dialect::Dlv2, "anything but a variable before an aggregate's colon", term.span);
        }
        Ok(Element { tuple, condition })
    }
}
