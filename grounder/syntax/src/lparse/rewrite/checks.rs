//! lparse stops at arithmetic on a symbol, at a division by zero and at ordering a number against a symbol, where
//! gringo goes on with another program than was meant. This pass writes a program that finds such instances.
//!
//! A check fires only where all the other domain literals and tests of the rule hold. lparse evaluates that instance
//! in whichever order it takes the literals, so no program that it accepts is refused.

use crate::ast::{BinaryOperator, Comparator, Name};
use crate::lparse::analyse::binding::{is_bound, safe_part};
use crate::lparse::analyse::{Columns, Domains, Kinds, VariableKinds};
use crate::lparse::term::{Node, Term};
use crate::lparse::tree::{Atom, Head, Item, Literal, Predicate, Rule};
use crate::span::Span;
use rustc_hash::{FxHashMap, FxHashSet};

/// The checks derive `#fault(index, value)`, with an index into their hazards.
pub const FAULT: &str = "#fault";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hazard {
    NoNumber,
    ZeroDivisor,
    NegativeExponent,
    /// A symbol in an order test whose other side is a number.
    MixedOrder,
}

struct Risk<'a> {
    hazard: Hazard,
    term: &'a Term,
    /// The tests that hold where it goes wrong.
    violation: Vec<Term>,
}

/// The checks with the rules that they need, or nothing if no instance can go wrong.
pub fn write(rules: &[Rule], domains: &Domains, columns: &Columns) -> (Vec<Rule>, Vec<(Span, Hazard)>) {
    let (mut checks, mut hazards) = (Vec::new(), Vec::new());
    for rule in rules {
        let outer = columns.outer(rule);
        let plain = risks(rule.outer_terms(), rule.bounds(), rule.plain_literals(), &outer)
            .into_iter()
            .map(|risk| (risk, &[][..]));
        let nested = rule.elements().flat_map(|element| {
            let inner = columns.narrow(outer.clone(), &element.conditions);
            risks(element.terms(), &element.weight, element.literals(), &inner)
                .into_iter()
                .map(|risk| (risk, &element.conditions[..]))
        });
        for (risk, conditions) in plain.chain(nested) {
            if let Some(body) = check_body(&risk, rule, conditions, domains) {
                let span = risk.term.span;
                let arguments = vec![Term::number(hazards.len() as i64, span), risk.term.clone()];
                checks.push(Rule {
                    head: Head::Atom(Atom { name: FAULT.into(), arguments, span }),
                    body,
                    span: rule.span,
                });
                hazards.push((span, risk.hazard));
            }
        }
    }
    if !checks.is_empty() {
        checks.extend(needed_rules(&checks, rules));
    }
    (checks, hazards)
}

fn risks<'a>(
    terms: Vec<&'a Term>,
    numbers: impl IntoIterator<Item = &'a Term>,
    literals: impl Iterator<Item = &'a Literal>,
    kinds: &VariableKinds,
) -> Vec<Risk<'a>> {
    // Every symbol comes after every number.
    let is_symbol = |term: &Term| term.clone().compared(Comparator::Greater, Term::number(i64::MAX, term.span));
    let mut numbers: Vec<&Term> = numbers.into_iter().collect();
    let mut found = Vec::new();
    let mut note = |term: &'a Term| {
        let (hazard, comparator) = match term.node {
            Node::Binary(BinaryOperator::Divide | BinaryOperator::Remainder) => {
                (Hazard::ZeroDivisor, Comparator::Equal)
            }
            Node::Binary(BinaryOperator::Power) => (Hazard::NegativeExponent, Comparator::Less),
            Node::Unary(_) | Node::Binary(_) => return numbers.extend(&term.operands),
            _ => return,
        };
        numbers.extend(&term.operands);
        let violation = term.operands[1].clone().compared_to_zero(comparator);
        if violation.value() != Some(0) {
            found.push(Risk { hazard, term: &term.operands[1], violation: vec![violation] });
        }
    };
    terms.into_iter().for_each(|term| term.visit(&mut note));
    let mut seen = Vec::new();
    for term in numbers.into_iter().filter(|term| kinds.of(term).meets(Kinds::SYMBOL)) {
        if !seen.contains(&term) {
            seen.push(term);
            found.push(Risk { hazard: Hazard::NoNumber, term, violation: vec![is_symbol(term)] });
        }
    }
    for literal in literals {
        let Literal::Test(test) = literal else { continue };
        // lparse may stop at the first link of a chain that fails.
        let [left, right, ..] = &test.operands[..] else { continue };
        for (term, other) in [(left, right), (right, left)] {
            if test.is_order_test() && kinds.of(term).meets(Kinds::SYMBOL) && kinds.of(other).meets(Kinds::NUMBER) {
                found.push(Risk {
                    hazard: Hazard::MixedOrder,
                    term,
                    violation: vec![is_symbol(term), is_symbol(other).opposite()],
                });
            }
        }
    }
    found
}

/// Nothing if the term's variables are bound by atoms that grounding does not decide.
fn check_body(risk: &Risk, rule: &Rule, conditions: &[Literal], domains: &Domains) -> Option<Vec<Item>> {
    let goes_wrong = |term: &Term| match term.node {
        Node::Binary(BinaryOperator::Divide | BinaryOperator::Remainder) if risk.hazard == Hazard::ZeroDivisor => {
            term.operands[1] == *risk.term
        }
        Node::Binary(BinaryOperator::Power) if risk.hazard == Hazard::NegativeExponent => {
            term.operands[1] == *risk.term
        }
        Node::Unary(_) | Node::Binary(_) => {
            matches!(risk.hazard, Hazard::NoNumber | Hazard::MixedOrder) && term.operands.contains(risk.term)
        }
        _ => false,
    };
    let is_affected = |literal: &Literal| {
        let is_the_test =
            matches!(literal, Literal::Test(test) if test.operands.iter().any(|it| std::ptr::eq(it, risk.term)));
        is_the_test || literal.terms().iter().any(|term| term.contains(&goes_wrong))
    };
    let usable = |literal: &Literal| domains.decides(literal) && !is_affected(literal);
    let (literals, bound) =
        safe_part(rule.plain_literals().chain(conditions).filter(|literal| usable(literal)).collect());
    let globals: FxHashSet<&Name> = rule.global_variables().into_iter().map(|(name, _)| name).collect();
    // A conditional literal can keep lparse from the instance too. Its local names must not be captured.
    let is_clear = |term: &Term| {
        !term.contains(&|it| it.name_of_variable().is_some_and(|name| globals.contains(name) != bound.contains(name)))
    };
    let mut body: Vec<Item> =
        literals.into_iter().chain(risk.violation.iter().cloned().map(Literal::Test)).map(Item::Literal).collect();
    for item in &rule.body {
        if let Item::Conditional(element) = item
            && !std::ptr::eq(&element.conditions[..], conditions)
            && element.literals().all(usable)
        {
            body.push(element.terms().into_iter().all(is_clear).then(|| item.clone())?);
        }
    }
    risk.violation.iter().all(|test| is_bound(test, &bound)).then_some(body)
}

fn needed_rules(checks: &[Rule], rules: &[Rule]) -> Vec<Rule> {
    let mut unclaimed: FxHashMap<Predicate, Vec<&Rule>> = FxHashMap::default();
    for rule in rules {
        if let Head::Atom(atom) = &rule.head {
            unclaimed.entry(atom.predicate()).or_default().push(rule);
        }
    }
    let mut pending: Vec<&Rule> = checks.iter().collect();
    let mut needed = Vec::new();
    while let Some(rule) = pending.pop() {
        let counted =
            rule.body.iter().filter_map(|item| if let Item::Count(_, atom) = item { Some(atom) } else { None });
        for definitions in rule.used_atoms().chain(counted).filter_map(|atom| unclaimed.remove(&atom.predicate())) {
            needed.extend(definitions.iter().copied().cloned());
            pending.extend(definitions);
        }
    }
    needed
}
