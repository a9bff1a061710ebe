//! The paper's safety condition: each counted variable is restricted inside its braces, and each free variable is
//! restricted in a count that is not negated.

use super::fault::{Fault, Occurrence};
use super::tree::{Count, Literal, Rule};
use crate::terms::{self, Variables};
use syntax::ast::{Name, Sign};
use syntax::span::Span;

pub fn check(rule: &Rule) -> Vec<Fault> {
    let mut faults = Vec::new();
    let mut counts: Vec<&Count> = rule.body.iter().collect();
    counts.dedup_by_key(|count| count.span);
    for count in &counts {
        for name in &(&count.counted() - &count.restricted()) {
            let listed = terms::occurrences(&count.counted).into_iter().filter(|&(own, _)| own == name);
            let inner = count.condition.iter().flat_map(|literal| occurrences(literal, name, inner_reason(literal)));
            faults.push(Fault::NotAllowed(
                name.clone(),
                listed.map(|(_, span)| (span, Occurrence::Counted)).chain(inner).collect(),
            ));
        }
    }
    let positive = rule.body.iter().filter(|count| count.sign == Sign::Positive);
    let restricted: Variables = positive.flat_map(|count| &count.restricted() - &count.counted()).collect();
    for name in &(&rule.free() - &restricted) {
        let mut places: Vec<_> = rule.head.iter().flat_map(|atom| occurrences(atom, name, Occurrence::Head)).collect();
        for count in counts.iter().filter(|count| !count.counted().contains(name)) {
            places
                .extend(count.condition.iter().flat_map(|literal| occurrences(literal, name, reason(count, literal))));
        }
        faults.push(Fault::Unsafe(name.clone(), places));
    }
    faults
}

fn inner_reason(literal: &Literal) -> Occurrence {
    if literal.negated { Occurrence::Negated } else { Occurrence::Equality }
}

fn reason(count: &Count, literal: &Literal) -> Occurrence {
    match count.sign {
        Sign::Positive => inner_reason(literal),
        _ if count.has_upper_bound => Occurrence::UpperBound,
        _ => Occurrence::Negated,
    }
}

fn occurrences(literal: &Literal, name: &Name, reason: Occurrence) -> impl Iterator<Item = (Span, Occurrence)> {
    terms::occurrences(&literal.arguments)
        .into_iter()
        .filter(move |&(own, _)| own == name)
        .map(move |(_, span)| (span, reason))
}
