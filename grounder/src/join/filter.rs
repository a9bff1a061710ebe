//! The tests that a candidate must pass.

use super::padded::Padded;
use super::{Batch, Input};
use crate::literal::Lit;
use crate::plan::{Computed, Lookup, Matcher, NO_ROW, Test};
use crate::store::{Relation, Rows};
use crate::values::{Evaluator, Expression, Fault, Terms, Value};
use syntax::ast::Comparator;

/// Turns the faults that only drop a candidate into `None`, and notes undefined operations.
#[inline(always)]
pub fn unless_undefined<T>(
    result: Result<T, Fault>,
    evaluator: &Evaluator,
    batch: &mut Batch,
) -> Result<Option<T>, Fault> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Fault::Absent) => Ok(None),
        Err(Fault::Undefined) => {
            if !batch.undefined.contains(&evaluator.place) {
                batch.undefined.push(evaluator.place);
            }
            Ok(None)
        }
        Err(fault) => Err(fault),
    }
}

#[inline(always)]
pub fn passes(
    tests: &[Test],
    registers: &mut [Value],
    input: Input,
    evaluator: &mut Evaluator,
    batch: &mut Batch,
    scratch: &mut Padded<Value>,
) -> Result<bool, Fault> {
    for test in tests {
        let passed = match test {
            &Test::CompareRegisters(left, comparator, right) => {
                compare(registers[left], comparator, registers[right], evaluator.terms())
            }
            Test::Lookup(lookup) => look_up(lookup, registers, &input, evaluator, scratch),
            Test::Computed(test) => {
                unless_undefined(compute(test, registers, evaluator), evaluator, batch)? == Some(true)
            }
        };
        if !passed {
            return Ok(false);
        }
    }
    Ok(true)
}

#[inline(always)]
fn compare(left: Value, comparator: Comparator, right: Value, terms: &Terms) -> bool {
    match comparator {
        Comparator::NotEqual => left != right,
        Comparator::Equal => left == right,
        _ => comparator.accepts(terms.compare(left, right)),
    }
}

#[inline(never)]
fn compute(test: &Computed, registers: &mut [Value], evaluator: &mut Evaluator) -> Result<bool, Fault> {
    match test {
        Computed::Compare([left, right], comparator) => {
            Ok(comparator.accepts(evaluator.compare(left, right, registers)?))
        }
        Computed::CompareText([left, right], comparator) => {
            let (left, right) = (evaluator.value(left, registers)?, evaluator.value(right, registers)?);
            Ok(comparator.accepts(evaluator.terms().compare_text(left, right)))
        }
        Computed::Solve { value, pattern, silent } => match evaluator.value(value, registers) {
            Err(Fault::Undefined) if *silent => Ok(false),
            value => Ok(matches(pattern, value?, registers, evaluator.terms())),
        },
        Computed::InRange([member, low, high], place) => {
            let range = evaluator.integer(low, registers, place)?..=evaluator.integer(high, registers, place)?;
            let member = evaluator.value(member, registers)?;
            Ok(evaluator.terms().as_integer(member).is_some_and(|number| range.contains(&number)))
        }
    }
}

#[inline(never)]
fn look_up(
    lookup: &Lookup,
    registers: &mut [Value],
    input: &Input,
    evaluator: &mut Evaluator,
    scratch: &mut Padded<Value>,
) -> bool {
    let (relation, arguments) = (&input.relations[lookup.atom.relation], &lookup.atom.arguments[..]);
    // Short rows stay in the processor's registers, and the loops over them are unrolled.
    let found = match arguments.len() {
        1 => find(arguments, &mut [Value::default(); 1], registers, &relation.rows, evaluator),
        2 => find(arguments, &mut [Value::default(); 2], registers, &relation.rows, evaluator),
        3 => find(arguments, &mut [Value::default(); 3], registers, &relation.rows, evaluator),
        4 => find(arguments, &mut [Value::default(); 4], registers, &relation.rows, evaluator),
        width => find(arguments, scratch.first(width), registers, &relation.rows, evaluator),
    };
    registers[lookup.row] = found.map_or(NO_ROW, Value::from_word);
    is_satisfied(lookup, found, relation, input)
}

#[inline(always)]
pub fn is_satisfied(lookup: &Lookup, found: Option<u32>, relation: &Relation, input: &Input) -> bool {
    match found {
        None => lookup.negated,
        Some(number) if lookup.negated => relation.literal(number) != Lit::TRUE,
        Some(number) => input.ranges[lookup.goal].contains(&number),
    }
}

#[inline(always)]
fn find(
    arguments: &[Expression],
    row: &mut [Value],
    registers: &[Value],
    rows: &Rows,
    evaluator: &mut Evaluator,
) -> Option<u32> {
    for (value, argument) in row.iter_mut().zip(arguments) {
        *value = evaluator.existing(argument, registers).ok()?;
    }
    rows.find(row)
}

#[inline(always)]
fn matches(pattern: &Matcher, value: Value, registers: &mut [Value], terms: &Terms) -> bool {
    match pattern {
        Matcher::Bind(register) => {
            registers[*register] = value;
            true
        }
        Matcher::Equal(register) => registers[*register] == value,
        Matcher::Constant(constant) => *constant == value,
        Matcher::Function(functor, patterns) => {
            value.is_compound() && matches_compound(*functor, patterns, value, registers, terms)
        }
    }
}

fn matches_compound(
    functor: Value,
    patterns: &[Matcher],
    value: Value,
    registers: &mut [Value],
    terms: &Terms,
) -> bool {
    let (found, arguments) = terms.unpack(value);
    found == functor
        && patterns.iter().zip(arguments).all(|(pattern, &argument)| matches(pattern, argument, registers, terms))
}
