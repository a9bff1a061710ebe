//! What an index could be asked about an atom, given the variables that are bound.

use super::Limit;
use super::progress::Progress;
use crate::compile::{AtomPattern, Goal, Isolated, Query, isolate, separate};
use crate::store::IndexKey;
use crate::values::{Expression, Register};
use syntax::ast::Comparator;

/// How far into a term an index looks. Each part of a key spells out its whole path.
const DEEPEST_KEY: usize = 6;

#[derive(Clone, Default)]
pub struct Access {
    pub key: IndexKey,
    /// For each part of the key, the value sought.
    pub sought: Vec<Expression>,
    pub limits: Vec<Limit>,
    /// The equalities that the key takes care of.
    pub equalities: Vec<usize>,
    /// Where in a row each variable that the atom binds is found.
    pub paths: Vec<(Register, Expression)>,
}

/// The parts of a row that an atom fixes whatever its variables are, and their values.
pub fn constant_key(atom: &AtomPattern) -> (Vec<Expression>, Vec<Expression>) {
    let access = Access::of_pattern(atom, &|_| false);
    (access.key.parts, access.sought)
}

impl Access {
    pub fn new(atom: &AtomPattern, query: &Query, progress: &Progress) -> Access {
        let mut access = Access::of_pattern(atom, &|variable| progress.bound[variable]);
        let mut orders: Vec<(Expression, Vec<Limit>)> = Vec::new();
        for (number, comparator, unknown, value) in comparisons(query, progress) {
            let Some(part) = access.over_row(&unknown) else { continue };
            if comparator == Comparator::Equal {
                access.key.parts.push(part);
                access.sought.push(value);
                access.equalities.push(number);
            } else if let Some((_, limits)) = orders.iter_mut().find(|(order, _)| *order == part) {
                limits.push(Limit { comparator, value });
            } else {
                orders.push((part, vec![Limit { comparator, value }]));
            }
        }
        if let Some((order, limits)) = orders.into_iter().min_by(|a, b| share(&a.1).total_cmp(&share(&b.1))) {
            (access.key.order, access.limits) = (Some(order), limits);
        }
        access
    }

    fn of_pattern(atom: &AtomPattern, is_bound: &impl Fn(Register) -> bool) -> Access {
        let mut access = Access::default();
        for (column, argument) in atom.arguments.iter().enumerate() {
            access.descend(argument, Expression::Variable(column), DEEPEST_KEY, is_bound);
        }
        access
    }

    fn descend(&mut self, pattern: &Expression, path: Expression, depth: usize, is_bound: &impl Fn(Register) -> bool) {
        match pattern {
            _ if pattern.all_variables(is_bound) => {
                self.key.parts.push(path);
                self.sought.push(pattern.clone());
            }
            Expression::Variable(variable) => self.paths.push((*variable, path)),
            Expression::Function(functor, arguments) if depth > 0 => {
                self.key.parts.push(Expression::Functor(Box::new(path.clone())));
                self.sought.push(Expression::Constant(*functor));
                for (position, argument) in arguments.iter().enumerate() {
                    self.descend(argument, Expression::Argument(Box::new(path.clone()), position), depth - 1, is_bound);
                }
            }
            _ => {}
        }
    }

    /// An expression in terms of the row, if the atom binds all its variables.
    fn over_row(&self, expression: &Expression) -> Option<Expression> {
        let path = |variable| self.paths.iter().find(|(other, _)| *other == variable).map(|(_, path)| path);
        if matches!(expression, Expression::Function(..))
            || !expression.all_variables(&|variable| path(variable).is_some())
        {
            return None;
        }
        let mut part = expression.clone();
        part.replace_variables(&mut |variable| path(variable).cloned().unwrap_or(Expression::Variable(variable)));
        Some(part)
    }

    pub fn drop_order(&mut self) {
        self.key.order = None;
        self.limits.clear();
    }
}

/// The open comparisons that can narrow a search, as `unknown comparator value` after their goal's number.
fn comparisons(
    query: &Query,
    progress: &Progress,
) -> impl Iterator<Item = (usize, Comparator, Expression, Expression)> {
    progress.open_goals(query).filter_map(|(number, goal)| {
        let (sides, comparator) = match goal {
            Goal::Compare(sides, comparator) if *comparator != Comparator::NotEqual => (sides, *comparator),
            _ => return None,
        };
        let is_clean = |unknown: &Expression| unknown.all_variables(&|variable| !progress.bound[variable]);
        match isolate(sides, comparator, &progress.bound).filter(|isolated| is_clean(isolated.unknown)) {
            Some(Isolated { unknown, known, mirrored, .. }) => {
                Some((number, if mirrored { comparator.mirrored() } else { comparator }, unknown.clone(), known))
            }
            None => separate(sides, comparator, &progress.bound)
                .map(|[unknown, known]| (number, comparator, unknown, known)),
        }
    })
}

/// The limits that comparisons put on a variable about to be enumerated.
pub fn limits_of(variable: Register, query: &Query, progress: &Progress) -> Vec<Limit> {
    let on_variable = comparisons(query, progress).filter(|found| found.2 == Expression::Variable(variable));
    on_variable.map(|(_, comparator, _, value)| Limit { comparator, value }).collect()
}

/// A guess at the share of candidates that lie within the limits.
pub fn share(limits: &[Limit]) -> f64 {
    let is_lower = |limit: &Limit| matches!(limit.comparator, Comparator::Greater | Comparator::GreaterEqual);
    match (limits.iter().any(is_lower), !limits.iter().all(is_lower)) {
        (true, true) => 0.1,
        (false, false) => 1.0,
        _ => 0.5,
    }
}
