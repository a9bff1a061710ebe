//! The paper substitutes every precomputed term for a variable. All but finitely many make a positive literal or a
//! comparison false, so this module guesses the rest generously, and leaves it to evaluation to sort them out.

use super::Verdict;
use super::formula::FALSE;
use super::literals::Domain;
use super::terms::{Substitution, lookup, values};
use crate::language::tree::*;
use crate::language::value::{Name, Value};

const WIDEST_RANGE: i64 = 40;

pub type Instance = Vec<(Name, Value)>;

/// The parts of a body or a condition that can rule values out.
#[derive(Default)]
pub struct Filters<'a> {
    pub literals: Vec<&'a Literal>,
    /// Positive aggregates, each with the global variables of its elements.
    pub aggregates: Vec<(&'a Aggregate, Vec<Name>)>,
}

impl Domain {
    /// The instances of the variables in `terms` that `outer` leaves free.
    pub fn local_instances<'a>(
        &self,
        terms: impl IntoIterator<Item = &'a Term>,
        condition: &[Literal],
        outer: &Substitution,
    ) -> Verdict<Vec<Instance>> {
        self.instances(
            &variables(terms),
            &Filters { literals: condition.iter().collect(), ..Filters::default() },
            outer,
        )
    }

    pub fn instances(&self, names: &[Name], filters: &Filters, outer: &Substitution) -> Verdict<Vec<Instance>> {
        let needs: Vec<_> = filters.literals.iter().map(|literal| (literal, variables(literal.terms()))).collect();
        let (mut complete, mut pending) = (Vec::new(), vec![outer.to_vec()]);
        'search: while let Some(instance) = pending.pop() {
            self.spend()?;
            let newest = instance[outer.len()..].last().map(|(name, _)| name);
            for (literal, needed) in &needs {
                let is_due = newest.is_none_or(|name| needed.contains(name)) && all_bound(needed, &instance);
                if is_due && self.in_body(literal, &instance)? == FALSE {
                    continue 'search;
                }
            }
            if all_bound(names, &instance) {
                complete.push(instance);
                continue;
            }
            let (name, mut guesses) = self.next_variable(names, filters, &instance)?;
            guesses.sort();
            guesses.dedup();
            pending.extend(guesses.into_iter().map(|value| [&instance[..], &[(name, value)]].concat()));
        }
        Ok(complete)
    }

    fn next_variable(&self, names: &[Name], filters: &Filters, bound: &Substitution) -> Verdict<(Name, Vec<Value>)> {
        let free = || names.iter().copied().filter(|name| lookup(bound, name).is_none());
        for name in free() {
            for literal in &filters.literals {
                if let Some(guesses) = self.guesses(literal, name, bound)? {
                    return Ok((name, guesses));
                }
            }
        }
        if let Some(bounded) = free().find_map(|name| Some((name, between_integers(&filters.literals, name)?))) {
            return Ok(bounded);
        }
        for (aggregate, _) in filters.aggregates.iter().filter(|(_, needed)| all_bound(needed, bound)) {
            for (_, pattern) in aggregate.guards().filter(|(relation, _)| *relation == Relation::Equal) {
                if let Some(name) = free().find(|name| determines(pattern, name)) {
                    let results = self.possible_results(aggregate, bound)?;
                    return Ok((name, results.iter().flat_map(|result| invert(pattern, name, result)).collect()));
                }
            }
        }
        Err("unsafe")
    }

    /// The values of `name` for which the literal might hold, if these are finitely many.
    fn guesses(&self, literal: &Literal, name: Name, bound: &Substitution) -> Verdict<Option<Vec<Value>>> {
        match literal {
            Literal::Atom(Sign::Positive, atom) => {
                let pattern =
                    Term::Pool(atom.pool.iter().map(|terms| Term::Function(atom.name, terms.clone())).collect());
                let guesses = || self.possible.iter().flat_map(|value| invert(&pattern, name, value)).collect();
                Ok(determines(&pattern, name).then(guesses))
            }
            Literal::Comparison(Sign::Positive, _, links) => {
                let terms = literal.terms();
                for (pair, _) in terms.windows(2).zip(links).filter(|(_, link)| link.0 == Relation::Equal) {
                    for (pattern, source) in [(pair[0], pair[1]), (pair[1], pair[0])] {
                        if determines(pattern, name) && all_bound(&variables([source]), bound) {
                            let values = values(source, bound)?;
                            return Ok(Some(values.iter().flat_map(|value| invert(pattern, name, value)).collect()));
                        }
                    }
                }
                Ok(None)
            }
            _ => Ok(None),
        }
    }
}

fn all_bound(names: &[Name], substitution: &Substitution) -> bool {
    names.iter().all(|name| lookup(substitution, name).is_some())
}

/// For a variable that inequalities such as `1 <= X, X < Y, 4 > Y` put between two numbers.
fn between_integers(literals: &[&Literal], name: Name) -> Option<Vec<Value>> {
    let mut ascents = Vec::new();
    for literal in literals {
        if let Literal::Comparison(Sign::Positive, _, links) = literal {
            ascents.extend(literal.terms().windows(2).zip(links).filter_map(|(pair, link)| match link.0 {
                Relation::Less | Relation::AtMost => Some([pair[0], pair[1]]),
                Relation::Greater | Relation::AtLeast => Some([pair[1], pair[0]]),
                Relation::Equal | Relation::Unequal => None,
            }));
        }
    }
    let variable = Term::Variable(name);
    let bounds = |from: usize| {
        let mut reached = vec![&variable];
        while let Some(ascent) = ascents.iter().find(|a| reached.contains(&a[from]) && !reached.contains(&a[1 - from]))
        {
            reached.push(ascent[1 - from]);
        }
        reached.into_iter().filter_map(constant)
    };
    let range = bounds(1).max()?..=bounds(0).min()?;
    (range.end() - range.start() < WIDEST_RANGE).then(|| range.map(Value::Integer).collect())
}

fn constant(term: &Term) -> Option<i64> {
    if let Term::Value(value) = term { value.integer() } else { None }
}

/// The other operand and the number, if one operand of a sum, difference or product is a number that loses nothing.
fn linear(term: &Term) -> Option<(&Term, i64)> {
    let Term::Binary(operator @ (Binary::Add | Binary::Subtract | Binary::Multiply), left, right) = term else {
        return None;
    };
    let (operand, number) = constant(right).map(|n| (left, n)).or_else(|| constant(left).map(|n| (right, n)))?;
    (number != 0 || *operator != Binary::Multiply).then_some((operand, number))
}

/// Whether each value of the pattern leaves finitely many values for the variable.
fn determines(pattern: &Term, name: Name) -> bool {
    match pattern {
        Term::Variable(variable) => *variable == name,
        Term::Function(_, arguments) => arguments.iter().any(|argument| determines(argument, name)),
        Term::Pool(alternatives) => alternatives.iter().all(|alternative| determines(alternative, name)),
        Term::Unary(Unary::Minus, operand) => determines(operand, name),
        _ => linear(pattern).is_some_and(|(operand, _)| determines(operand, name)),
    }
}

/// At least those values of the variable for which a pattern that determines it can equal `value`.
fn invert(pattern: &Term, name: Name, value: &Value) -> Vec<Value> {
    match (pattern, value.parts(), linear(pattern).zip(value.integer())) {
        (Term::Variable(_), ..) => vec![value.clone()],
        (Term::Function(function, patterns), Some((signature, arguments)), _) if *function == signature.name => {
            let first = patterns.iter().zip(arguments).find(|(pattern, _)| determines(pattern, name));
            first.map_or_else(Vec::new, |(pattern, argument)| invert(pattern, name, argument))
        }
        (Term::Pool(patterns), ..) => patterns.iter().flat_map(|pattern| invert(pattern, name, value)).collect(),
        (Term::Unary(_, operand), ..) => value.negated().iter().flat_map(|v| invert(operand, name, v)).collect(),
        (_, _, Some(((operand, number), result))) => {
            let guesses = [result - number, result + number, number - result, result.checked_div(number).unwrap_or(0)];
            guesses.into_iter().flat_map(|guess| invert(operand, name, &Value::Integer(guess))).collect()
        }
        _ => Vec::new(),
    }
}
