//! Brings the elements of an aggregate into DLV's shape: just one, with local variables before its colon.

use super::{Flattener, Outcome, Scope};
use crate::terms::{self, Variables};
use crate::to_dlv::flat::{self, Aggregate, Function, Literal};
use syntax::ast::{self, AggregateFunction, Comparator, Elements, LiteralKind, Term, TermKind, UnaryOperator};
use syntax::span::Span;

pub(super) struct Element {
    pub tuple: Vec<Term>,
    /// Elements with different tags never give the same tuple.
    tag: usize,
    /// The weight was written with a minus sign, which `tuple` lacks.
    pub is_subtracted: bool,
    scope: Scope,
}

impl Flattener<'_> {
    pub(super) fn elements(&mut self, elements: &Elements) -> Outcome<Vec<Element>> {
        let mut all = Vec::new();
        match elements {
            Elements::Literals(elements) => {
                let mut kinds = Vec::new();
                for (index, ast::Conditional { literal, condition, .. }) in elements.iter().enumerate() {
                    all.extend(self.alternatives(|this| {
                        let mut scope = Scope::default();
                        let tuple = this.literal(literal.sign, literal, &mut scope)?;
                        let tuple: Vec<_> = tuple.into_iter().map(|term| this.named(term, &mut scope)).collect();
                        this.literals(condition, &mut scope)?;
                        // One atom counts once however many elements offer it; other literals count for each.
                        let kind = match &literal.kind {
                            LiteralKind::Atom(atom) => Ok((literal.sign, atom.negated, &atom.name, tuple.len())),
                            _ => Err(index),
                        };
                        let tag = kinds.iter().position(|known| *known == kind).unwrap_or(kinds.len());
                        kinds.extend((tag == kinds.len()).then_some(kind));
                        Ok(Element { tuple, tag, is_subtracted: false, scope })
                    })?);
                }
            }
            Elements::Tuples(function, elements) => {
                for element in elements {
                    all.extend(self.alternatives(|this| {
                        let mut scope = Scope::default();
                        this.literals(element.head.as_slice(), &mut scope)?;
                        this.literals(&element.condition, &mut scope)?;
                        let mut tuple = element
                            .tuple
                            .iter()
                            .map(|term| this.term(term, &mut scope))
                            .collect::<Outcome<Vec<_>>>()?;
                        let is_subtracted =
                            *function == AggregateFunction::Sum && tuple.first_mut().is_some_and(drop_minus);
                        let tuple: Vec<_> = tuple.into_iter().map(|term| this.named(term, &mut scope)).collect();
                        if let (AggregateFunction::SumPlus, Some(weight)) = (function, tuple.first()) {
                            let zero = terms::number(0, weight.span);
                            scope.literals.push(Literal::Compare(weight.clone(), Comparator::Greater, zero));
                        }
                        Ok(Element { tag: tuple.len(), tuple, is_subtracted, scope })
                    })?);
                }
            }
        }
        Ok(all)
    }

    /// An aggregate without guards. Unless there is one simple element, a helper predicate collects the tuples.
    pub(super) fn set(
        &mut self,
        function: Function,
        mut elements: Vec<Element>,
        globals: &Variables,
        span: Span,
        scope: &mut Scope,
    ) -> Aggregate {
        let inhabited = elements.iter().any(|element| element.scope.literals.is_empty());
        let finish = |tuple, condition: Vec<Literal>| {
            let locals = &flat::variables(&condition) - globals;
            Aggregate { negated: false, function, tuple, condition, locals, guards: Vec::new(), inhabited, span }
        };
        if let [element] = &mut elements[..] {
            element.tuple = distinguishing(&element.tuple, function, globals);
            if is_simple(element, globals) {
                return finish(element.tuple.clone(), element.scope.literals.clone());
            }
        }
        let width = elements.iter().map(|element| element.tuple.len()).max().unwrap_or(0);
        let is_tagged = width == 0 || elements.iter().any(|element| element.tag != elements[0].tag);
        let mentioned =
            |element: &Element| &flat::variables(&element.scope.literals) | &terms::variables(&element.tuple);
        let key = self.terms_for(&(&elements.iter().flat_map(mentioned).collect::<Variables>() & globals));
        let tuple: Vec<_> = (0..width + usize::from(is_tagged)).map(|_| self.fresh_variable("T", span)).collect();
        let member = self.fresh_atom("element", [&key[..], &tuple].concat());
        for Element { mut tuple, tag, scope: own, .. } in elements {
            tuple.resize(width, terms::number(0, span));
            tuple.extend(is_tagged.then(|| terms::number(tag as i64, span)));
            scope.helpers.push((flat::Atom { arguments: [&key[..], &tuple].concat(), ..member.clone() }, own));
        }
        finish(tuple, vec![Literal::Holds(member)])
    }
}

/// Whether the weight had a minus sign to drop.
fn drop_minus(weight: &mut Term) -> bool {
    weight.kind = match &weight.kind {
        TermKind::Unary(UnaryOperator::Minus, operand) => operand.kind.clone(),
        TermKind::Number(value @ ..0) => TermKind::Number(value.saturating_neg()),
        _ => return false,
    };
    true
}

/// A lone element's tuples differ only in their local variables. The weight, if any, stays in front.
fn distinguishing(tuple: &[Term], function: Function, globals: &Variables) -> Vec<Term> {
    let mut kept: Vec<Term> = tuple.iter().take(usize::from(function != Function::Count)).cloned().collect();
    for (name, span) in terms::occurrences(tuple) {
        if !globals.contains(name) && !kept.iter().any(|term| terms::as_variable(term) == Some(name)) {
            kept.push(terms::variable(name, span));
        }
    }
    kept
}

fn is_simple(Element { tuple, scope, .. }: &Element, globals: &Variables) -> bool {
    let locals = &(&flat::variables(&scope.literals) | &terms::variables(tuple)) - globals;
    scope.helpers.is_empty()
        && scope.literals.iter().all(|literal| matches!(literal, Literal::Holds(_) | Literal::Fails(_)))
        && tuple.first().and_then(terms::as_variable).is_some_and(|first| locals.contains(first))
        && locals.is_subset(&flat::matched_variables(&scope.literals))
}
