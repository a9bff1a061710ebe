//! Safety: whether the literals of a scope give each of its variables finitely many values, and if not, why.

mod bind;
mod inequalities;

pub use bind::{Assignment, Bindings, is_ground, solvable_operand};

use crate::core::{Literal, Variable};
use crate::message::Problem;
use rustc_hash::FxHashMap;
use syntax::ast::Name;
use syntax::span::Span;

/// The kind of place in which a variable stands, as far as that decides whether it is bound there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// A positive atom in a body or condition.
    Atom,
    Equation,
    /// The `=` guard of a positive body aggregate.
    Assignment,
    /// One of the three above, but under an operation that cannot be solved.
    Nonlinear,
    Head,
    Directive,
    Tuple,
    Negated,
    Inequality,
    Disequality,
    Interval,
    Guard,
    /// Anywhere in an element or conditional, for a global variable.
    Element,
}

impl Place {
    pub fn can_bind(self) -> bool {
        matches!(self, Self::Atom | Self::Equation | Self::Assignment)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Occurrence {
    pub variable: Variable,
    pub span: Span,
    pub place: Place,
}

/// Binds what the literals can, first adding the ranges that their inequalities and the `outer` ones imply.
/// Returns the variables, among the `needed` ones and those of the literals, that stay unbound.
pub fn close(
    literals: &mut Vec<Literal>,
    assignments: &[Assignment],
    outer: &[Literal],
    needed: &[Variable],
    bindings: &mut Bindings,
    span: Span,
) -> Vec<Variable> {
    inequalities::narrow_ranges(literals);
    let unbound = bindings.unbound_after(literals, assignments, needed);
    if unbound.is_empty() {
        return unbound;
    }
    let ranges = inequalities::implied_ranges(literals.iter().chain(outer), &unbound, span);
    literals.extend(ranges);
    bindings.unbound_after(literals, assignments, needed)
}

/// One problem for each unbound variable that the user wrote, with its occurrences in the order of the text.
pub fn explain(unbound: &[Variable], occurrences: &[Occurrence], names: &[Option<Name>], local: bool) -> Vec<Problem> {
    let mut places: FxHashMap<_, _> = unbound.iter().map(|&variable| (variable, Vec::new())).collect();
    for occurrence in occurrences {
        places.entry(occurrence.variable).and_modify(|places| places.push((occurrence.span, occurrence.place)));
    }
    let mut problems = Vec::new();
    for variable in unbound {
        let Some(mut occurrences) = places.remove(variable).filter(|places| !places.is_empty()) else { continue };
        occurrences.sort_by_key(|&(span, _)| span);
        occurrences.dedup();
        problems.push(Problem::Unsafe { name: names[*variable as usize].clone(), local, occurrences });
    }
    problems
}
