//! Removes the equations that need no arithmetic, since DLV cannot bind variables by them, and checks safety.

use super::binding::Order;
use super::fault::{Fault, Kind};
use super::flat::{self, Literal, Rule};
use crate::terms;
use syntax::ast::{Comparator, Name, Term, TermKind, UnaryOperator};

/// `None` if the equations have no solution.
pub fn unify(mut rule: Rule) -> Result<Option<Rule>, Fault> {
    while let Some(index) = rule.body.iter().position(is_structural) {
        let Literal::Compare(left, _, right) = rule.body.remove(index) else { unreachable!("it is an equation") };
        let is_own = |name: &Name| !name.contains('#');
        match (left.kind, right.kind) {
            (TermKind::Variable(one), TermKind::Variable(other)) => {
                let (gone, kept) = if is_own(&other) { (one, other) } else { (other, one) };
                replace(&mut rule, &gone, &TermKind::Variable(kept));
            }
            (TermKind::Variable(name), kind) | (kind, TermKind::Variable(name)) => {
                let value = Term { kind, span: rule.span };
                if terms::variables([&value]).contains(&name) {
                    return Ok(None);
                }
                replace(&mut rule, &name, &value.kind);
            }
            (TermKind::Function(one, lefts), TermKind::Function(other, rights)) => {
                if one != other || lefts.len() != rights.len() {
                    return Ok(None);
                }
                let pairs = lefts.into_iter().zip(rights);
                rule.body.extend(pairs.map(|(left, right)| Literal::Compare(left, Comparator::Equal, right)));
            }
            (TermKind::Unary(UnaryOperator::Minus, _), _) => return Err(Kind::NegatedSymbol.at(left.span)),
            (_, TermKind::Unary(UnaryOperator::Minus, _)) => return Err(Kind::NegatedSymbol.at(right.span)),
            (one, other) if one == other => {}
            _ => return Ok(None),
        }
    }
    let ranges_over_symbol = |literal: &Literal| matches!(literal, Literal::Range { value, .. } if matches!(value.kind, TermKind::Function(..)));
    if rule.body.iter().any(ranges_over_symbol) {
        return Ok(None);
    }
    make_safe(&mut rule)?;
    Ok(Some(rule))
}

fn is_structural(literal: &Literal) -> bool {
    let Literal::Compare(left, Comparator::Equal, right) = literal else { return false };
    let sides = [left, right];
    sides.iter().any(|side| matches!(side.kind, TermKind::Function(..))) || !sides.into_iter().any(terms::is_arithmetic)
}

fn replace(rule: &mut Rule, name: &Name, value: &TermKind) {
    rule.terms_mut().into_iter().for_each(|term| terms::substitute(term, name, value));
}

/// Gives a range to each variable that only comparisons with numbers enclose, as in `0 < X < 9`.
fn make_safe(rule: &mut Rule) -> Result<(), Fault> {
    loop {
        let mut variables = flat::variables(&rule.body);
        variables.extend(terms::variables(rule.head.terms()));
        let unbound = &variables - &Order::of(&rule.body).bound;
        let mut culprits = terms::occurrences(rule.terms());
        culprits.retain(|(name, _)| unbound.contains(*name));
        let Some(&(name, span)) = culprits.iter().min_by_key(|(name, _)| name.starts_with('#')) else { return Ok(()) };
        let range = culprits.iter().find_map(|&(name, span)| {
            let end = |strict| limit(&rule.body, name, strict, &mut Vec::new()).map(|value| terms::number(value, span));
            let (low, high) = (end(Comparator::Greater)?, end(Comparator::Less)?);
            Some(Literal::Range { value: terms::variable(name, span), low, high })
        });
        let range = range.ok_or_else(|| Kind::Unsafe(name.clone()).at(span))?;
        rule.body.push(range);
    }
}

/// A number that the variable cannot pass in the direction of `strict`, following comparisons between variables.
fn limit<'a>(body: &'a [Literal], name: &'a Name, strict: Comparator, visited: &mut Vec<&'a Name>) -> Option<i64> {
    visited.push(name);
    let sides = body.iter().flat_map(|literal| match literal {
        Literal::Compare(left, comparator, right) => {
            vec![(left, *comparator, right), (right, comparator.mirrored(), left)]
        }
        _ => Vec::new(),
    });
    let bounds = |comparator: Comparator| comparator == strict || comparator == strict.mirrored().negated();
    sides.filter(|&(subject, comparator, _)| terms::as_variable(subject) == Some(name) && bounds(comparator)).find_map(
        |(_, _, other)| {
            let next = terms::as_variable(other).filter(|next| !visited.contains(next));
            terms::as_number(other).or_else(|| limit(body, next?, strict, visited))
        },
    )
}
