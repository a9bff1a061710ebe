//! Every statement that is no rule.

use super::terms::lone_call;
use super::{Outcome, Pair, Reader, Rule, first, is_letter, parts};
use crate::ast::{Direction, Name};
use crate::lparse::fault::Fault;
use crate::lparse::rewrite::ranges;
use crate::lparse::term::{Node, Term};
use crate::lparse::tree::{self, Atom, Definition, Head, Item, WeightDeclaration};
use crate::span::Span;

impl Reader<'_> {
    pub(super) fn declaration(&mut self, pair: Pair, span: Span) -> Outcome<()> {
        match pair.as_rule() {
            Rule::constants => {
                parts(pair, Rule::definition).try_for_each(|definition| self.definition(definition, span))
            }
            Rule::weights => parts(pair, Rule::weighting).try_for_each(|weighting| self.weighting(weighting)),
            Rule::compute => self.compute(pair, span),
            Rule::functions => {
                self.c_functions.extend(parts(pair, Rule::name).map(|name| Name::from(name.as_str())));
                Ok(())
            }
            Rule::optimize => {
                let mut inner = pair.into_inner();
                let minimizes = first(&mut inner).as_rule() == Rule::minimize_word;
                let direction = if minimizes { Direction::Minimize } else { Direction::Maximize };
                let head = Head::Optimize(direction, self.list(first(&mut inner), false)?);
                self.reading.program.rules.push(tree::Rule { head, body: Vec::new(), span });
                Ok(())
            }
            _ => self.list_of_atoms(pair),
        }
    }

    fn list_of_atoms(&mut self, pair: Pair) -> Outcome<()> {
        let rule = pair.as_rule();
        let underscore = self.reading.program.underscore;
        let mut atoms: Vec<Atom> = Vec::new();
        for call in parts(pair, Rule::call) {
            atoms.extend(self.atoms(call)?);
        }
        let program = &mut self.reading.program;
        if rule != Rule::domain {
            // The arguments are ignored, so `_` means here what it would in gringo.
            program.underscore = underscore;
        }
        match rule {
            Rule::domain => program.domains.extend(atoms),
            Rule::external => program.externals.extend(atoms),
            Rule::nondomain => program.nondomains.extend(atoms),
            _ if atoms.is_empty() => program.hides_all = true,
            _ => program.visibility.extend(atoms.iter().map(|atom| (atom.predicate().unsigned(), rule == Rule::show))),
        }
        Ok(())
    }

    fn definition(&mut self, pair: Pair, span: Span) -> Outcome<()> {
        let name = first(&mut pair.clone().into_inner()).as_str();
        let expression = self.expression(first(&mut parts(pair, Rule::expression)))?;
        let is_symbol = matches!(expression.node, Node::Symbol(_)) && expression.operands.is_empty();
        if !is_symbol && expression.value().is_none() && !self.constants.contains_key(name) {
            return Err(Fault::unevaluable(&expression).unwrap_or((expression.span, Fault::NotConstant)));
        }
        self.define(name.into(), expression, Some(span));
        Ok(())
    }

    pub(super) fn define_by_flag(&mut self, text: &str) {
        let is_name = |word: &str| {
            word.starts_with(|first: char| first.is_ascii_lowercase() || first == '_') && word.bytes().all(is_letter)
        };
        let (name, value) = text.split_once('=').map_or(("", ""), |(name, value)| (name.trim(), value.trim()));
        let value = match value.parse() {
            Ok(number) if is_name(name) => Term::number(number, Span::default()),
            _ if is_name(name) && is_name(value) => self.symbol(value.into(), Span::default()),
            _ => return self.reading.faults.push((Span::default(), Fault::BadConstantFlag(text.into()))),
        };
        self.define(name.into(), value, None);
    }

    /// The first definition of a name wins.
    fn define(&mut self, name: Name, expression: Term, span: Option<Span>) {
        if self.constants.contains_key(&name) {
            return;
        }
        let node = match expression.value() {
            None => expression.node,
            // A gringo constant would hold for the earlier text too.
            Some(value) if self.symbols.contains(&name) || name.starts_with(['-', '_']) => Node::Number(value),
            Some(value) => {
                self.reading.program.definitions.push(Definition { name: name.clone(), expression, span });
                Node::Constant(name.clone(), value)
            }
        };
        self.constants.insert(name, node);
    }

    fn weighting(&mut self, pair: Pair) -> Outcome<()> {
        let mut inner = pair.into_inner().filter(|part| part.as_rule() != Rule::equals).peekable();
        let negative = inner.next_if(|part| part.as_rule() == Rule::not).is_some();
        let patterns = self.atoms(first(&mut inner))?;
        let copies_negative = inner.next_if(|part| part.as_rule() == Rule::not).is_some();
        let value = self.weight(first(&mut inner), copies_negative)?;
        for pattern in patterns {
            let declare = |pattern| WeightDeclaration { negative, pattern, value: value.clone() };
            self.reading.program.weights.extend(ranges::spell_out(pattern)?.into_iter().map(declare));
        }
        Ok(())
    }

    fn compute(&mut self, pair: Pair, span: Span) -> Outcome<()> {
        let count = match parts(pair.clone(), Rule::expression).next() {
            None => 1,
            Some(all) if lone_call(&all).is_some() && all.as_str().trim_end().eq_ignore_ascii_case("all") => 0,
            Some(count) => {
                let count = self.expression(count)?;
                count.value().and_then(|value| value.try_into().ok()).ok_or((count.span, Fault::BadModelCount))?
            }
        };
        self.reading.program.model_count = Some(count);
        for element in self.list(first(&mut parts(pair, Rule::list)), false)? {
            let body = std::iter::once(element.literal.complement()).chain(element.conditions).map(Item::Literal);
            self.reading.program.rules.push(tree::Rule { head: Head::Compute, body: body.collect(), span });
        }
        Ok(())
    }
}
