//! The set of values that a ground term stands for (section 4.2 of the paper). An undefined operation has none.

use super::Verdict;
use super::pools::product;
use crate::language::tree::{Atom, Binary, Relation, Term, Unary};
use crate::language::value::{Name, Value};

pub type Substitution = [(Name, Value)];

/// Leaves room for sums.
const LARGEST_INTEGER: i64 = 1 << 55;
const MOST_VALUES: usize = 40;

pub fn lookup(substitution: &Substitution, name: Name) -> Option<&Value> {
    substitution.iter().find(|(bound, _)| *bound == name).map(|(_, value)| value)
}

pub fn values(term: &Term, substitution: &Substitution) -> Verdict<Vec<Value>> {
    let mut results = Vec::new();
    match term {
        Term::Value(value) => results.push(value.clone()),
        Term::Variable(name) => results.push(lookup(substitution, name).ok_or("unsafe")?.clone()),
        Term::Function(name, arguments) => {
            results
                .extend(tuples(arguments, substitution)?.into_iter().map(|tuple| Value::function(false, name, tuple)));
        }
        Term::Pool(terms) => {
            for term in terms {
                results.extend(values(term, substitution)?);
            }
        }
        Term::Unary(operator, operand) => {
            results.extend(operands(operand, substitution)?.iter().filter_map(|value| unary(*operator, value)));
        }
        Term::Binary(operator, left, right) => {
            let (left, right) = (operands(left, substitution)?, operands(right, substitution)?);
            for left in left.iter().filter_map(Value::integer) {
                for right in right.iter().filter_map(Value::integer) {
                    results.extend(binary(*operator, left, right)?.into_iter().map(Value::Integer));
                }
            }
        }
    }
    results.sort();
    results.dedup();
    if results.len() > MOST_VALUES { Err("too many values") } else { Ok(results) }
}

/// Such a term leaves no copy of its rule, whereas undefined arithmetic only fails where it is evaluated.
pub fn lost_to_an_empty_interval(term: &Term, substitution: &Substitution) -> bool {
    let is_lost = |child| lost_to_an_empty_interval(child, substitution);
    match term {
        Term::Binary(Binary::Interval, ..) => values(term, substitution) == Ok(Vec::new()),
        Term::Pool(alternatives) => alternatives.iter().all(is_lost),
        _ => term.children().into_iter().any(is_lost),
    }
}

fn operands(term: &Term, substitution: &Substitution) -> Verdict<Vec<Value>> {
    Some(values(term, substitution)?).filter(|values| !values.contains(&Value::Any)).ok_or("unsafe")
}

pub fn tuples<'a>(terms: impl IntoIterator<Item = &'a Term>, substitution: &Substitution) -> Verdict<Vec<Vec<Value>>> {
    terms.into_iter().map(|term| values(term, substitution)).collect::<Verdict<Vec<_>>>().map(product)
}

pub fn ground_atoms(atom: &Atom, substitution: &Substitution) -> Verdict<Vec<Value>> {
    let mut atoms = Vec::new();
    for arguments in &atom.pool {
        atoms.extend(tuples(arguments, substitution)?.into_iter().map(|t| Value::function(atom.negated, atom.name, t)));
    }
    Ok(atoms)
}

fn unary(operator: Unary, value: &Value) -> Option<Value> {
    match operator {
        Unary::Minus => value.negated(),
        Unary::Absolute => Some(Value::Integer(value.integer()?.abs())),
        Unary::Complement => Some(Value::Integer(!value.integer()?)),
    }
}

/// Division rounds toward zero, as in clingo 5, where the paper rounds down.
fn binary(operator: Binary, left: i64, right: i64) -> Verdict<Vec<i64>> {
    let result = match operator {
        Binary::Interval => return Ok((left..=right).take(MOST_VALUES + 1).collect()),
        Binary::Xor => Some(left ^ right),
        Binary::Or => Some(left | right),
        Binary::And => Some(left & right),
        Binary::Add => Some(left + right),
        Binary::Subtract => Some(left - right),
        Binary::Multiply => Some(left.saturating_mul(right)),
        Binary::Divide => left.checked_div(right),
        Binary::Remainder => left.checked_rem(right),
        Binary::Power => match u32::try_from(right) {
            Ok(exponent) => Some(left.saturating_pow(exponent)),
            Err(_) if right > 0 => return Err("too large a number"),
            Err(_) => (left != 0).then_some(0),
        },
    };
    let is_small = result.is_none_or(|number| (-LARGEST_INTEGER..LARGEST_INTEGER).contains(&number));
    if is_small { Ok(Vec::from_iter(result)) } else { Err("too large a number") }
}

pub fn holds(left: &Value, relation: Relation, right: &Value) -> bool {
    match relation {
        Relation::Equal => left == right,
        Relation::Unequal => left != right,
        Relation::Less => left < right,
        Relation::AtMost => left <= right,
        Relation::Greater => left > right,
        Relation::AtLeast => left >= right,
    }
}
