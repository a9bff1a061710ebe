//! Lets predicates that are not shown hold negative integers, by adding one offset to the arguments that need it.
//!
//! The shifted program is analysed afresh, so this pass need not prove that the offset suffices. It must only keep
//! the answer sets, and gives up wherever a symbol could meet the offset.

use super::analyse::{Body, Bounds};
use super::binding::Order;
use super::flat::{self, Aggregate, Atom, Function, Head, Literal, Rule};
use super::graph::Graph;
use super::lower::LARGEST_INTEGER;
use super::names::Names;
use crate::terms::{self, Variables};
use rustc_hash::FxHashSet;
use syntax::ast::{BinaryOperator, Comparator, Name, Signature, Term};

/// A predicate's name and arity, and a position. Both classical signs shift together, since they must still clash.
type Column = (Name, usize, usize);

/// The rules and the offset, if there is anything to shift and that can be done.
pub fn shift(rules: &[Rule], names: &Names, graph: &Graph) -> Option<(Vec<Rule>, i64)> {
    let heads = || rules.iter().flat_map(|rule| rule.head.atoms()).map(|atom| &atom.predicate);
    let is_shown = |own: &Signature| {
        [false, true].into_iter().any(|negated| names.shown.contains(&Signature { negated, ..own.clone() }))
    };
    let hidden: FxHashSet<_> =
        heads().filter(|own| !is_shown(own) && !own.name.starts_with(flat::PARTIAL_SUMS)).cloned().collect();
    let bounds = Bounds::of(rules, graph, hidden.clone());
    let arguments =
        || hidden.iter().flat_map(|own| (0..own.arity).map(|index| (column(own, index), bounds.argument(own, index))));
    let columns: FxHashSet<Column> =
        arguments().filter(|(_, values)| values.range.low < 0).map(|(column, _)| column).collect();
    let offset = arguments().map(|(_, values)| values.range.low.saturating_neg()).max()?;
    if !(1..=LARGEST_INTEGER).contains(&offset)
        || arguments().any(|(column, values)| values.may_be_symbol() && columns.contains(&column))
    {
        return None;
    }
    let shifted = rules.iter().map(|rule| {
        let body = Body::new(&bounds, &rule.body, &Order::of(&rule.body), false);
        Shifter { columns: &columns, offset, body, equations: Vec::new() }.rule(rule.clone())
    });
    Some((shifted.collect::<Option<_>>()?, offset))
}

fn column(predicate: &Signature, index: usize) -> Column {
    (predicate.name.clone(), predicate.arity, index)
}

struct Shifter<'a> {
    columns: &'a FxHashSet<Column>,
    offset: i64,
    body: Body<'a>,
    /// Each shifted term, and the variable that stands for its sum with the offset.
    equations: Vec<(Term, Term)>,
}

impl Shifter<'_> {
    fn rule(mut self, mut rule: Rule) -> Option<Rule> {
        let none = Variables::new();
        for literal in &mut rule.body {
            match literal {
                Literal::Holds(atom) => self.atom(atom, &none, false)?,
                Literal::Fails(atom) => self.atom(atom, &none, true)?,
                Literal::Aggregate(aggregate) => self.aggregate(aggregate)?,
                _ => {}
            }
        }
        if let Head::Atoms(atoms) = &mut rule.head {
            atoms.iter_mut().try_for_each(|atom| self.atom(atom, &none, true))?;
        }
        for (term, variable) in self.equations {
            let sum =
                terms::binary(BinaryOperator::Add, term, terms::number(self.offset, variable.span), variable.span);
            // `+ 0` keeps the equation arithmetic where the sum is a number.
            let sum = if terms::is_arithmetic(&sum) { sum } else { terms::plus_zero(sum) };
            rule.body.push(Literal::Compare(variable, Comparator::Equal, sum));
        }
        Some(rule)
    }

    /// A symbol makes the new equation false. That is right only for an atom that a symbol would make false too.
    fn atom(&mut self, atom: &mut Atom, locals: &Variables, needs_integers: bool) -> Option<()> {
        for (index, argument) in atom.arguments.iter_mut().enumerate() {
            let is_local = terms::as_variable(argument).is_some_and(|name| locals.contains(name));
            if is_local || !self.columns.contains(&column(&atom.predicate, index)) {
                continue;
            }
            let is_plain = terms::as_variable(argument).is_some() || terms::as_number(argument).is_some();
            if !is_plain || needs_integers && self.body.values(argument).may_be_symbol() {
                return None;
            }
            let known = self.equations.iter().position(|(term, _)| term.kind == argument.kind).unwrap_or_else(|| {
                let variable = terms::variable(&format!("#shifted{}", self.equations.len()).into(), argument.span);
                self.equations.push((argument.clone(), variable));
                self.equations.len() - 1
            });
            *argument = self.equations[known].1.clone();
        }
        Some(())
    }

    /// Braces hold no arithmetic, so a local variable must be shifted at all its places or none, and be no weight.
    fn aggregate(&mut self, aggregate: &mut Aggregate) -> Option<()> {
        let mut unshifted = terms::variables(aggregate.tuple.first().filter(|_| aggregate.function != Function::Count));
        let mut shifted = Variables::new();
        for literal in &mut aggregate.condition {
            let (Literal::Holds(atom) | Literal::Fails(atom)) = literal else { continue };
            for (index, argument) in atom.arguments.iter().enumerate() {
                let is_shifted = self.columns.contains(&column(&atom.predicate, index));
                (if is_shifted { &mut shifted } else { &mut unshifted })
                    .extend(&terms::variables([argument]) & &aggregate.locals);
            }
            self.atom(atom, &aggregate.locals, true)?;
        }
        shifted.is_disjoint(&unshifted).then_some(())
    }
}
