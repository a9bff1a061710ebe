//! Writes flat rules as DLV text. A rule becomes one DLV rule for each case that its values call for.

mod aggregate;
mod arithmetic;
mod case;
mod compare;
mod linear;

use super::analyse::{Body, Bounds};
use super::binding::Order;
use super::choices::Choices;
use super::fault::{Fault, Kind};
use super::flat::{self, Head, Literal, Rule};
use super::graph::Graph;
use super::names::Names;
use crate::terms;
use case::{Case, Stop};
use linear::Wide;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use syntax::ast::{Signature, TermKind};

pub const LARGEST_INTEGER: i64 = 999_999_999;
const MOST_CASES: usize = 4096;

/// What some rules ask of DLV's integers.
#[derive(Clone, Copy, Default)]
struct Demands {
    largest: i64,
    computes: bool,
}

struct Setting<'a> {
    names: &'a Names,
    bounds: &'a Bounds,
    /// Added to each priority, since DLV's levels start at 1.
    level_shift: Wide,
}

/// `offset` is what has been added to hidden arguments.
pub fn write(
    program: &[Rule],
    names: &Names,
    graph: &Graph,
    bounds: &Bounds,
    offset: i64,
) -> Result<String, Vec<Fault>> {
    let setting = Setting { names, bounds, level_shift: level_shift(program, bounds) };
    let (mut rules, mut faults) = (String::new(), Vec::new());
    let (mut largest, mut needs_maxint, mut nests) = (0, false, false);
    for rule in program {
        match setting.write_rule(rule, &mut rules) {
            Ok(demands) => {
                // Without these settings, DLV refuses recursion that it cannot prove to end.
                let recurs =
                    rule.body.iter().filter_map(Literal::positive_atom).any(|atom| graph.recurs(rule, &atom.predicate));
                largest = largest.max(demands.largest);
                needs_maxint |= recurs && demands.computes;
                nests |= recurs
                    && rule
                        .head
                        .terms()
                        .iter()
                        .any(|term| matches!(&term.kind, TermKind::Function(_, parts) if !parts.is_empty()));
            }
            Err(fault) => faults.push(fault),
        }
    }
    if !faults.is_empty() {
        return Err(faults);
    }
    names.copied.iter().for_each(|predicate| rules += &copy_rule(predicate, names));
    let mut options: Vec<String> = names.filter.iter().map(|filter| format!("-filter={}", filter.join(","))).collect();
    options.extend(nests.then(|| "-nofinitecheck".into()));
    let missing = undefined_predicates(program);
    let header = [
        (!options.is_empty()).then(|| format!("% Run with: {}\n", options.join(" "))),
        (setting.level_shift != 0).then(|| format!("% Each level is its priority plus {}.\n", setting.level_shift)),
        (offset != 0).then(|| format!("% Hidden arguments that may be negative have {offset} added to them.\n")),
        (!missing.is_empty())
            .then(|| format!("% Nothing defines {missing}. If facts are missing, convert again with them.\n")),
        needs_maxint.then(|| format!("#maxint = {largest}.\n")),
    ];
    Ok(header.into_iter().flatten().chain([rules]).collect())
}

impl Setting<'_> {
    fn write_rule(&self, rule: &Rule, output: &mut String) -> Result<Demands, Fault> {
        let order = Order::of(&rule.body);
        let exact = Body::new(self.bounds, &rule.body, &order, false);
        let is_dead = exact.is_dead;
        // A rule without instances is still written in the form that a reader would expect.
        let body = if is_dead { Body::new(self.bounds, &rule.body, &order, true) } else { exact };
        let (mut choices, mut demands) = (Choices::default(), Demands::default());
        for _ in 0..MOST_CASES {
            let mut case = Case::new(self, rule, &body, is_dead, &mut choices);
            match case.write(&order, self.level_shift) {
                Ok(text) => {
                    *output += &range_fact(rule, self.names).unwrap_or(text);
                    output.push('\n');
                    demands.largest = demands.largest.max(case.demands.largest);
                    demands.computes |= case.demands.computes;
                }
                Err(Stop::Impossible) => {}
                Err(Stop::Refused(fault)) => return Err(fault),
            }
            if !choices.advance() {
                return Ok(demands);
            }
        }
        Err(Kind::TooManyAlternatives.at(rule.span))
    }
}

/// The one place where DLV has intervals.
fn range_fact(rule: &Rule, names: &Names) -> Option<String> {
    let ([atom], [Literal::Range { value, low, high }]) = (rule.head.atoms(), &rule.body[..]) else { return None };
    let (low, high) = (terms::as_number(low).filter(|&low| low >= 0)?, terms::as_number(high)?);
    let sign = if atom.predicate.negated { "-" } else { "" };
    let fits = terms::as_variable(value).is_some() && matches!(&atom.arguments[..], [only] if only.kind == value.kind);
    fits.then(|| format!("{sign}{}({low}..{high}).", names.predicate(&atom.predicate)))
}

fn level_shift(rules: &[Rule], bounds: &Bounds) -> Wide {
    let priorities = rules.iter().filter_map(|rule| {
        let Head::Cost { priority, .. } = &rule.head else { return None };
        let range = Body::new(bounds, &rule.body, &Order::of(&rule.body), false).range(priority);
        Some(if range.is_empty() { 0 } else { range.low })
    });
    priorities.min().map_or(0, |least| (1 - Wide::from(least)).max(0))
}

fn copy_rule(predicate: &Signature, names: &Names) -> String {
    let variables: Vec<_> = (1..=predicate.arity).map(|index| format!("X{index}")).collect();
    let arguments = if variables.is_empty() { String::new() } else { format!("({})", variables.join(",")) };
    let sign = if predicate.negated { "-" } else { "" };
    format!("{sign}{}{arguments} :- {sign}{}{arguments}.\n", predicate.name, names.predicate(predicate))
}

fn undefined_predicates(rules: &[Rule]) -> String {
    let defined: FxHashSet<_> = rules.iter().flat_map(|rule| rule.head.atoms()).map(|atom| &atom.predicate).collect();
    let used = rules.iter().flat_map(Rule::body_atoms).map(|atom| &atom.predicate);
    let missing: BTreeSet<_> =
        used.filter(|predicate| !defined.contains(predicate) && !flat::is_helper(predicate)).collect();
    missing.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}
