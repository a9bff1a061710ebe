//! Safety, without which a rule cannot be grounded, and ω-restriction, the stricter condition that lparse imposes.

use super::binding::{Bound, Matching, bind};
use super::{Domains, Reason};
use crate::ast::Name;
use crate::lparse::fault::{Fault, Occurrence, Weakness};
use crate::lparse::term::{Node, Term};
use crate::lparse::tree::{Element, Head, Item, Literal, Predicate, Rule};
use crate::lparse::walk::variables;
use crate::span::Span;

/// Reports the variables that nothing binds, and the norms that grounding cannot know.
pub fn check_safety(rule: &Rule, domains: &Domains, faults: &mut Vec<(Span, Fault)>) {
    let has_body = !matches!(rule.head, Head::Optimize(..) | Head::Compute);
    let globals = rule.global_variables();
    let mut bound = Bound::default();
    bind(rule.plain_literals(), Matching::Structural, &mut bound);
    for &(name, first) in globals.iter().filter(|(name, _)| !bound.contains(name)) {
        let mut occurrences = Vec::new();
        if let Head::Atom(atom) = &rule.head {
            note(name, &atom.arguments, Occurrence::Head, &mut occurrences);
        }
        note(name, rule.bounds(), Occurrence::Bound, &mut occurrences);
        note_literals(name, rule.plain_literals(), &mut occurrences);
        note(name, rule.elements().flat_map(Element::terms), Occurrence::Element, &mut occurrences);
        faults.push((first.span, Fault::Unbound { name: name.clone(), is_local: !has_body, occurrences }));
    }
    bound.extend(globals.iter().map(|&(name, _)| name));
    let in_brackets = rule
        .body
        .iter()
        .flat_map(|item| item.elements().iter().map(move |element| (element, matches!(item, Item::Bracket(_)))));
    for (element, is_counted) in rule.head.elements().iter().map(|element| (element, false)).chain(in_brackets) {
        // Where atoms are merely counted, they can supply the values. A negative weight would count their absence.
        let supplies = is_counted && element.weight.is_none() && matches!(element.literal, Literal::Positive(_));
        let mut bound = bound.clone();
        bind(element.literals().skip((!supplies).into()), Matching::Structural, &mut bound);
        for (name, first) in variables(element.terms()).into_iter().filter(|(name, _)| !bound.contains(name)) {
            let mut occurrences = Vec::new();
            note(
                name,
                element.literal.terms().into_iter().chain(&element.weight),
                Occurrence::NoCondition,
                &mut occurrences,
            );
            note_literals(name, &element.conditions, &mut occurrences);
            faults.push((first.span, Fault::Unbound { name: name.clone(), is_local: true, occurrences }));
        }
    }
    for term in rule.terms() {
        check_norms(term, domains, faults);
    }
}

pub fn check_norms(term: &Term, domains: &Domains, faults: &mut Vec<(Span, Fault)>) {
    term.visit(&mut |inner| {
        if let Node::Norm(predicate) = &inner.node
            && !domains.contains(predicate)
        {
            faults.push((inner.span, Fault::NormOfNondomain(explanation(predicate, domains))));
        }
    });
}

fn note<'a>(
    name: &Name,
    terms: impl IntoIterator<Item = &'a Term>,
    kind: Occurrence,
    found: &mut Vec<(Span, Occurrence)>,
) {
    for term in terms {
        term.visit(&mut |inner| found.extend((inner.name_of_variable() == Some(name)).then_some((inner.span, kind))));
    }
}

fn note_literals<'a>(
    name: &Name,
    literals: impl IntoIterator<Item = &'a Literal>,
    found: &mut Vec<(Span, Occurrence)>,
) {
    for literal in literals {
        let kind = match literal {
            Literal::Positive(_) => Occurrence::Arithmetic,
            Literal::Negative(_) => Occurrence::Negated,
            Literal::Test(_) => Occurrence::Test,
            Literal::Assign(variable, _) if variable.name_of_variable() == Some(name) => Occurrence::Waiting,
            Literal::Assign(..) => Occurrence::Assigned,
        };
        note(name, literal.terms(), kind, found);
    }
}

/// Reports where a safe rule is not ω-restricted.
pub fn check_omega(rule: &Rule, domains: &Domains, faults: &mut Vec<(Span, Fault)>) {
    let own = if let Head::Atom(_) = rule.head { domains.head_components(rule) } else { Default::default() };
    let restricts = |literal: &&Literal| {
        domains.decides(literal)
            && !literal.atom().and_then(|atom| domains.component(atom)).is_some_and(|it| own.contains(&it))
    };
    let mut report = |name: &Name, first: &Term, literals: Vec<&Literal>| {
        let mentions = |literal: &&Literal| variables(literal.terms()).iter().any(|(other, _)| *other == name);
        let atoms = literals.into_iter().filter(|literal| matches!(literal, Literal::Positive(_))).filter(mentions);
        let weakness = |literal: &Literal| {
            let predicate = literal.atom()?.predicate();
            let weakness = match domains.contains(&predicate) {
                false => Weakness::Nondomain(explanation(&predicate, domains)),
                true if restricts(&literal) => Weakness::Indirect,
                true => Weakness::Recursive(predicate),
            };
            Some((literal.span(), weakness))
        };
        faults.push((first.span, Fault::NotRestricted(name.clone(), atoms.filter_map(weakness).collect())));
    };
    let globals = rule.global_variables();
    let mut bound = Bound::default();
    bind(rule.plain_literals().filter(restricts), Matching::Direct, &mut bound);
    for &(name, first) in globals.iter().filter(|(name, _)| !bound.contains(name)) {
        report(name, first, rule.plain_literals().collect());
    }
    bound.extend(globals.iter().map(|&(name, _)| name));
    for element in rule.elements() {
        let mut bound = bound.clone();
        bind(&element.conditions, Matching::Direct, &mut bound);
        for (name, first) in variables(element.terms()).into_iter().filter(|(name, _)| !bound.contains(name)) {
            report(name, first, element.conditions.iter().collect());
        }
    }
    let conditions = rule.elements().flat_map(|element| &element.conditions);
    for atom in conditions.filter(|condition| !domains.decides(condition)).filter_map(Literal::atom) {
        faults.push((atom.span, Fault::NondomainCondition(explanation(&atom.predicate(), domains))));
    }
}

/// The chain of reasons from a predicate down to the one that is no domain predicate in its own right.
fn explanation(predicate: &Predicate, domains: &Domains) -> Vec<(Predicate, Reason, Span)> {
    let link = |predicate: &Predicate| {
        domains.reason(predicate).map(|(reason, span)| (predicate.clone(), reason.clone(), *span))
    };
    let next = |(_, reason, _): &(Predicate, Reason, Span)| {
        if let Reason::DependsOn(next) = reason { link(next) } else { None }
    };
    std::iter::successors(link(predicate), next).collect()
}
