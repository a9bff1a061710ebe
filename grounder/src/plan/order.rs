//! The cheapest order of loops, by estimates from the relations as they are now.
//!
//! The search is greedy first, then goes on by branch and bound for a time in proportion to the best cost found:
//! small joins are planned at once, and large ones with care.

use super::Situation;
use super::access::{Access, limits_of, share};
use super::progress::{Progress, Ready};
use crate::compile::{AtomPattern, Goal};
use crate::store::Database;
use crate::tuning::TUNING;
use crate::values::{Evaluator, Expression};
use syntax::ast::{Comparator, Sign};

/// Costs, in units of one candidate tried.
const PROBE: f64 = 4.0;
const INDEXING: f64 = 8.0;
const SORTING: f64 = 30.0;
const ESTIMATE: f64 = 3000.0;
const MOST_ESTIMATES: f64 = 20_000.0;
/// The size assumed for an interval whose ends are not known yet.
const SOME_INTERVAL: f64 = 100.0;

#[derive(Clone)]
pub struct Choice {
    pub goal: usize,
    /// None to scan.
    pub access: Option<Access>,
}

pub struct Order {
    pub choices: Vec<Choice>,
    pub cost: f64,
}

#[derive(Clone)]
struct Partial {
    progress: Progress,
    /// For each bound variable, how many values it takes.
    domains: Vec<f64>,
    matches: f64,
    cost: f64,
}

struct Search<'a> {
    situation: Situation<'a>,
    database: &'a mut Database,
    estimates: f64,
}

pub fn choose(situation: Situation, database: &mut Database) -> Option<Order> {
    let progress = Progress::new(situation.query, database);
    let mut start = Partial { domains: vec![1.0; progress.bound.len()], progress, matches: 1.0, cost: 1.0 };
    let mut search = Search { situation, database, estimates: 0.0 };
    search.settle(&mut start, &[]);
    if !start.progress.done.contains(&false) {
        return Some(Order { choices: vec![], cost: start.cost });
    }
    let mut best: Option<Order> = None;
    // Each entry holds the choices that are left at its depth, the most promising last.
    let mut stack = vec![search.extensions(&start)];
    let mut path = Vec::new();
    while let Some(alternatives) = stack.last_mut() {
        let limit = best.as_ref().map_or(f64::INFINITY, |best| best.cost);
        if best.is_some() && search.estimates > (limit / ESTIMATE).min(MOST_ESTIMATES) {
            break;
        }
        let Some((choice, partial)) = alternatives.pop() else {
            // Binding more never hinders, so a first dead end is the end of all orders.
            best.as_ref()?;
            stack.pop();
            continue;
        };
        path.truncate(stack.len() - 1);
        path.push(choice);
        if best.is_some() && partial.cost >= limit {
            continue;
        }
        if partial.progress.done.contains(&false) {
            stack.push(search.extensions(&partial));
        } else {
            best = Some(Order { choices: path.clone(), cost: partial.cost });
        }
    }
    best
}

impl Search<'_> {
    fn extensions(&mut self, partial: &Partial) -> Vec<(Choice, Partial)> {
        const WIDEST: usize = 12;
        let Situation { query, delta, .. } = self.situation;
        let open = || partial.progress.open_goals(query).filter(|(_, goal)| can_loop(goal, &partial.progress.bound));
        let keeps_lead =
            delta.is_none_or(|delta| delta < query.leading) && open().any(|(number, _)| number < query.leading);
        let mut found: Vec<(Choice, Partial)> = Vec::new();
        for (number, goal) in open().filter(|&(number, _)| !keeps_lead || number < query.leading) {
            self.estimates += 1.0;
            let mut next = partial.clone();
            let access = match goal.as_positive() {
                Some(atom) => self.loop_over_rows(number, atom, &mut next),
                None => self.loop_over_integers(goal, &mut next),
            };
            next.progress.complete(number, goal);
            self.settle(&mut next, access.as_ref().map_or(&[], |access| &access.equalities));
            // Each match is about to cost at least a probe.
            let promise = |partial: &Partial| partial.cost + 2.0 * PROBE * partial.matches;
            let at = found.partition_point(|(_, other)| promise(other) > promise(&next));
            found.insert(at, (Choice { goal: number, access }, next));
            if found.len() > WIDEST {
                found.remove(0);
            }
        }
        found
    }

    fn loop_over_rows(&mut self, number: usize, atom: &AtomPattern, partial: &mut Partial) -> Option<Access> {
        let Situation { query, ranges, repeats, .. } = self.situation;
        let mut access = Access::new(atom, query, &partial.progress);
        let is_recorded = self.situation.records(&query.goals[number], self.database);
        let relation = &mut self.database.relations[atom.relation];
        let evaluator = &mut Evaluator::new(&mut self.database.terms);
        let (rows, all_rows) = (ranges[number].len() as f64, f64::from(relation.len()));
        let keys = relation.distinct_keys(&access.key.parts, evaluator);
        let found = rows / keys.max(combinations(&access.sought, &partial.domains).min(partial.matches));
        if !relation.complete || rows < all_rows || self.situation.delta == Some(number) || found < TUNING.least_to_sort
        {
            access.drop_order();
        }
        let cost_with = |access: &Access| {
            let building = if access.key.order.is_some() { SORTING } else { INDEXING } * all_rows;
            let share_of_building = match relation.find_index(&access.key) {
                Some(_) => 0.0,
                None if repeats => 0.1,
                None => 1.0 / f64::from(1 + relation.scans),
            };
            let searching = PROBE * (1 + 2 * access.limits.len()) as f64;
            partial.matches * (searching + found * share(&access.limits)) + share_of_building * building
        };
        let mut cost = cost_with(&access);
        let mut unordered = access.clone();
        unordered.drop_order();
        if !unordered.key.parts.is_empty() && cost_with(&unordered) <= cost {
            (cost, access) = (cost_with(&unordered), unordered);
        }
        let scanning = partial.matches * (1.0 + rows * TUNING.scan_cost);
        let is_indexed = cost < scanning && (!access.key.parts.is_empty() || access.key.order.is_some());
        partial.cost += if is_indexed { cost } else { scanning };
        let mut matters = is_recorded;
        for (variable, path) in &access.paths {
            partial.domains[*variable] =
                relation.distinct_keys(std::slice::from_ref(path), evaluator).min(rows).max(1.0);
            let mentions = |goal: &Goal| goal.expressions().iter().any(|expression| expression.mentions(*variable));
            matters |= query.variables[*variable].output
                || query.goals.iter().enumerate().any(|(other, goal)| other != number && mentions(goal));
        }
        partial.matches *= if matters { found } else { found.min(1.0) };
        if !is_indexed {
            // A scan leaves these equalities to be tested, and their effect is counted there.
            partial.matches /= EQUALITY_SHARE.powi(access.equalities.len() as i32);
        }
        is_indexed.then_some(access)
    }

    fn loop_over_integers(&mut self, goal: &Goal, partial: &mut Partial) -> Option<Access> {
        let Goal::Range([Expression::Variable(variable), low, high], _) = goal else { return None };
        let integer = |end: &Expression| match end {
            Expression::Constant(value) => self.database.terms.as_integer(*value).map(|number| number as f64),
            _ => None,
        };
        let size = integer(low).zip(integer(high)).map_or(SOME_INTERVAL, |(low, high)| (high - low + 1.0).max(1.0));
        partial.domains[*variable] = size;
        partial.cost +=
            partial.matches * (1.0 + size * share(&limits_of(*variable, self.situation.query, &partial.progress)));
        partial.matches *= size;
        None
    }

    /// Applies the tests that have become possible. The `keyed` equalities have had their effect already.
    fn settle(&self, partial: &mut Partial, keyed: &[usize]) {
        let Situation { query, ranges, .. } = self.situation;
        let Partial { progress, domains, matches, cost } = partial;
        progress.settle(query, |number, ready, bound| {
            let goal = &query.goals[number];
            *cost += *matches * if matches!(goal, Goal::Atom { .. }) { PROBE } else { 0.7 };
            *matches *= match (ready, goal) {
                (Ready::Solve(solution), _) => {
                    let values = combinations(std::slice::from_ref(&solution.known), domains).min(matches.max(1.0));
                    goal.visit_variables(&mut |variable| {
                        domains[variable] = if bound[variable] { domains[variable] } else { values }
                    });
                    1.0
                }
                _ if keyed.contains(&number) => 1.0,
                (_, Goal::Atom { atom, sign: Sign::Positive, .. }) => (ranges[number].len() as f64
                    / combinations(&atom.arguments, domains).min(matches.max(1.0)))
                .min(1.0),
                (_, Goal::Compare(_, Comparator::Equal)) => EQUALITY_SHARE,
                (_, Goal::Compare(_, Comparator::NotEqual) | Goal::Atom { .. }) => 0.9,
                _ => 0.5,
            };
        });
        // A guess of no matches at all would make the order of the remaining goals seem not to matter.
        *matches = matches.clamp(0.5, 1e30);
    }
}

const EQUALITY_SHARE: f64 = 0.1;

fn can_loop(goal: &Goal, bound: &[bool]) -> bool {
    match goal {
        Goal::Range([Expression::Variable(_), low, high], _) => low.is_bound(bound) && high.is_bound(bound),
        _ => goal.as_positive().is_some(),
    }
}

/// How many values the expressions take together, if their variables are independent. Sums crowd together, so
/// arithmetic takes about as many as its most varied operand.
fn combinations(expressions: &[Expression], domains: &[f64]) -> f64 {
    let of_one = |expression: &Expression| match expression {
        Expression::Variable(variable) => domains[*variable],
        Expression::Function(_, arguments) => combinations(arguments, domains),
        _ => expression
            .operands()
            .iter()
            .map(|operand| combinations(std::slice::from_ref(operand), domains))
            .fold(1.0, f64::max),
    };
    expressions.iter().map(of_one).product()
}
