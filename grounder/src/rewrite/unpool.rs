//! Spells out pools. Each function returns the pool-free alternatives of a piece of syntax.
//!
//! A pool multiplies the innermost rule, element or conditional that holds it, so [`body`] and [`conclusion`]
//! leave elements and conditionals as they are. Nothing is cloned unless it stands beside a pool.

use super::conclusion::Conclusion;
use smallvec::{SmallVec, smallvec};
use syntax::ast::{Aggregate, Atom, BodyItem, Conditional, Guard, Head, Literal, LiteralKind, Term, TermKind};

pub type Alternatives<T> = SmallVec<[T; 1]>;

fn map<T, U>(alternatives: Alternatives<T>, convert: impl FnMut(T) -> U) -> Alternatives<U> {
    alternatives.into_iter().map(convert).collect()
}

/// Every combination of one left and one right alternative.
pub fn pairs<L: Clone, R: Clone>(left: Alternatives<L>, right: Alternatives<R>) -> Alternatives<(L, R)> {
    let mut pairs = Alternatives::new();
    let rights = std::iter::repeat_n(right, left.len());
    for (left, right) in left.into_iter().zip(rights) {
        pairs.extend(std::iter::repeat_n(left, right.len()).zip(right));
    }
    pairs
}

/// Every way to choose one alternative for each item.
pub fn each<T, U: Clone>(items: Vec<T>, mut unpool: impl FnMut(T) -> Alternatives<U>) -> Alternatives<Vec<U>> {
    let mut lists: Alternatives<Vec<U>> = smallvec![Vec::with_capacity(items.len())];
    for item in items {
        lists = map(pairs(lists, unpool(item)), |(mut list, choice)| {
            list.push(choice);
            list
        });
    }
    lists
}

pub fn optional<T, U>(item: Option<T>, unpool: impl FnOnce(T) -> Alternatives<U>) -> Alternatives<Option<U>> {
    item.map_or_else(|| smallvec![None], |item| map(unpool(item), Some))
}

fn term(Term { kind, span }: Term) -> Alternatives<Term> {
    let make = |kind| Term { kind, span };
    match kind {
        TermKind::Pool(choices) => choices.into_iter().flat_map(term).collect(),
        TermKind::Function(name, arguments) => {
            map(terms(arguments), |list| make(TermKind::Function(name.clone(), list)))
        }
        TermKind::Unary(operator, operand) => map(term(*operand), |it| make(TermKind::Unary(operator, it.into()))),
        TermKind::Binary(operator, left, right) => map(pairs(term(*left), term(*right)), |(left, right)| {
            make(TermKind::Binary(operator, left.into(), right.into()))
        }),
        TermKind::Interval(low, high) => {
            map(pairs(term(*low), term(*high)), |(low, high)| make(TermKind::Interval(low.into(), high.into())))
        }
        leaf => smallvec![make(leaf)],
    }
}

pub fn terms(terms: Vec<Term>) -> Alternatives<Vec<Term>> {
    each(terms, term)
}

fn atom(Atom { name, negated, pool, span }: Atom) -> Alternatives<Atom> {
    pool.into_iter().flat_map(terms).map(|list| Atom { name: name.clone(), negated, pool: vec![list], span }).collect()
}

pub fn literal(Literal { sign, kind, span }: Literal) -> Alternatives<Literal> {
    let make = |kind| Literal { sign, kind, span };
    match kind {
        LiteralKind::Boolean(_) => smallvec![make(kind)],
        LiteralKind::Atom(pooled) => map(atom(pooled), |atom| make(LiteralKind::Atom(atom))),
        LiteralKind::Comparison(first, links) => {
            let links = each(links, |(comparator, next)| map(term(next), |next| (comparator, next)));
            map(pairs(term(first), links), |(first, links)| make(LiteralKind::Comparison(first, links)))
        }
    }
}

pub fn literals(literals: Vec<Literal>) -> Alternatives<Vec<Literal>> {
    each(literals, literal)
}

fn guard(Guard { comparator, term: bound }: Guard) -> Alternatives<Guard> {
    map(term(bound), |term| Guard { comparator, term })
}

fn aggregate(Aggregate { left, elements, right, span }: Aggregate) -> Alternatives<Aggregate> {
    let guards = pairs(optional(left, guard), optional(right, guard));
    map(pairs(guards, smallvec![elements]), |((left, right), elements)| Aggregate { left, elements, right, span })
}

pub fn body(body: Vec<BodyItem>) -> Alternatives<Vec<BodyItem>> {
    each(body, |item| match item {
        BodyItem::Literal(pooled) => map(literal(pooled), BodyItem::Literal),
        BodyItem::Aggregate(sign, pooled) => map(aggregate(pooled), |it| BodyItem::Aggregate(sign, it)),
        BodyItem::Conditional(_) => smallvec![item],
    })
}

/// A disjunct without a condition belongs to the rule, as a body literal does.
fn disjunct(disjunct: Conditional) -> Alternatives<Conditional> {
    if !disjunct.condition.is_empty() {
        return smallvec![disjunct];
    }
    map(literal(disjunct.literal), |literal| Conditional { literal, condition: Vec::new(), span: disjunct.span })
}

pub fn conclusion(conclusion: Conclusion) -> Alternatives<Conclusion> {
    match conclusion {
        Conclusion::Head(Head::Disjunction(disjuncts)) => {
            map(each(disjuncts, disjunct), |disjuncts| Conclusion::Head(Head::Disjunction(disjuncts)))
        }
        Conclusion::Head(Head::Aggregate(pooled)) => map(aggregate(pooled), |it| Conclusion::Head(Head::Aggregate(it))),
        Conclusion::Directive(kind, subject, list) => {
            map(pairs(optional(subject, atom), terms(list)), |(atom, terms)| Conclusion::Directive(kind, atom, terms))
        }
    }
}
