//! Gives negative weights lparse's meaning: `l = -w` is the complement of `l` with weight `w`.

use crate::ast::{Comparator, Direction};
use crate::lparse::analyse::Domains;
use crate::lparse::term::Term;
use crate::lparse::tree::{Element, Head, Item, Literal, Rule};

pub fn apply(rule: &mut Rule, domains: &Domains) {
    if let Head::Optimize(direction, elements) = &mut rule.head {
        let maximizes = std::mem::replace(direction, Direction::Minimize) == Direction::Maximize;
        for mut element in std::mem::take(elements) {
            let weight = element.weight.take().unwrap_or_else(|| Term::number(1, element.span));
            if maximizes {
                element.literal = element.literal.complement();
            }
            // lparse adds no offset, so that costs are never negative.
            elements.extend(by_sign(element, weight, false));
        }
    }
    if rule.elements().all(|element| element.weight.is_none()) {
        return;
    }
    // Outside recursion the flip changes no sum, and gringo's own negative weights read better.
    let own = domains.head_components(rule);
    let is_recursive = |element: &Element| {
        element
            .literal
            .atom()
            .and_then(|atom| domains.component(atom))
            .is_some_and(|component| own.contains(&component))
    };
    for item in &mut rule.body {
        let Item::Bracket(bracket) = item else { continue };
        for element in std::mem::take(&mut bracket.elements) {
            match element.weight.clone() {
                Some(weight) if is_recursive(&element) => bracket.elements.extend(by_sign(element, weight, true)),
                _ => bracket.elements.push(element),
            }
        }
    }
}

/// The element for weights from 0 up, and its flip for the others. Tests that are constant are removed later.
fn by_sign(element: Element, weight: Term, with_offset: bool) -> Vec<Element> {
    let variant = |literal, comparator, counted| {
        let mut conditions = element.conditions.clone();
        conditions.push(Literal::Test(weight.clone().compared_to_zero(comparator)));
        Element { literal, conditions, weight: Some(counted), span: element.span }
    };
    let mut variants = vec![
        variant(element.literal.clone(), Comparator::GreaterEqual, weight.clone()),
        variant(element.literal.clone().complement(), Comparator::Less, weight.clone().negated()),
    ];
    if with_offset {
        let truth = Literal::Test(Term::number(0, element.span).compared_to_zero(Comparator::Equal));
        variants.push(variant(truth, Comparator::Less, weight.clone()));
    }
    variants
}
