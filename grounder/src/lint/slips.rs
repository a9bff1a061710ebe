//! Slips of the hand that happen to leave a valid program.

use crate::message::{Problem, Slip};
use crate::rewrite::Definition;
use rustc_hash::FxHashSet;
use syntax::ast::{
    Aggregate, AggregateFunction, BodyItem, Comparator, Conditional, Elements, Head, LiteralKind, Name, Statement,
    StatementKind, Term, TermKind, UnaryOperator,
};
use syntax::source::Sources;

pub fn find(statements: &[Statement], definitions: &[Definition], sources: &Sources, problems: &mut Vec<Problem>) {
    let written = statements.iter().filter_map(|statement| match &statement.kind {
        StatementKind::Const { name, .. } => Some(name),
        _ => None,
    });
    let constants: FxHashSet<_> = definitions.iter().map(|definition| &definition.name).chain(written).collect();
    for statement in statements {
        let StatementKind::Rule { head, body } = &statement.kind else { continue };
        match head {
            Head::Aggregate(aggregate) => symbolic_bounds(aggregate, &constants, problems),
            Head::Disjunction(disjuncts) if body.is_empty() => {
                problems.extend(disjuncts.iter().find_map(|disjunct| false_neck(disjunct, sources)))
            }
            Head::Disjunction(_) => {}
        }
        for item in body {
            if let BodyItem::Aggregate(_, aggregate) = item {
                symbolic_bounds(aggregate, &constants, problems);
            }
        }
    }
}

/// `a <- b.` and `a : - b.`
fn false_neck(disjunct: &Conditional, sources: &Sources) -> Option<Problem> {
    let is_symbol = |term: &Term| matches!(term.kind, TermKind::Function(..));
    if let LiteralKind::Comparison(left, links) = &disjunct.literal.kind
        && let [(Comparator::Less, Term { kind: TermKind::Unary(UnaryOperator::Minus, right), .. })] = &links[..]
        && is_symbol(left)
        && is_symbol(right)
    {
        return Some(Problem::Slip(Slip::Arrow, disjunct.literal.span));
    }
    let condition = disjunct.condition.first()?;
    sources.snippet(condition.span).starts_with("- ").then_some(Problem::Slip(Slip::SplitNeck, disjunct.span))
}

fn symbolic_bounds(aggregate: &Aggregate, constants: &FxHashSet<&Name>, problems: &mut Vec<Problem>) {
    if matches!(aggregate.elements, Elements::Tuples(AggregateFunction::Min | AggregateFunction::Max, _)) {
        return;
    }
    for guard in aggregate.left.iter().chain(&aggregate.right) {
        if let TermKind::Function(name, _) = &guard.term.kind
            && !name.is_empty()
            && !constants.contains(name)
        {
            problems.push(Problem::Slip(Slip::SymbolicBound(name.clone()), guard.term.span));
        }
    }
}
