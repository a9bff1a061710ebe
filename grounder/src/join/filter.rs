//! The tests that a candidate must pass.

use super::padded::Padded;
use super::{Batch, Input};
use crate::compile::AtomPattern;
use crate::literal::Lit;
use crate::plan::{Matcher, NO_ROW, Test};
use crate::values::{Evaluator, Fault, Terms, Value};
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
        let passed = if let Test::CompareRegisters(left, comparator, right) = *test {
            compare(registers[left], comparator, registers[right], evaluator.terms())
        } else {
            let result = apply(test, registers, &input, evaluator, scratch);
            unless_undefined(result, evaluator, batch)? == Some(true)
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

fn apply(
    test: &Test,
    registers: &mut [Value],
    input: &Input,
    evaluator: &mut Evaluator,
    scratch: &mut Padded<Value>,
) -> Result<bool, Fault> {
    match test {
        Test::CompareRegisters(left, comparator, right) => {
            Ok(compare(registers[*left], *comparator, registers[*right], evaluator.terms()))
        }
        Test::Compare([left, right], comparator) => Ok(comparator.accepts(evaluator.compare(left, right, registers)?)),
        Test::CompareText([left, right], comparator) => {
            let (left, right) = (evaluator.value(left, registers)?, evaluator.value(right, registers)?);
            Ok(comparator.accepts(evaluator.terms().compare_text(left, right)))
        }
        Test::Solve { value, pattern, silent } => match evaluator.value(value, registers) {
            Err(Fault::Undefined) if *silent => Ok(false),
            value => Ok(matches(pattern, value?, registers, evaluator.terms())),
        },
        Test::InRange([member, low, high], place) => {
            let range = evaluator.integer(low, registers, place)?..=evaluator.integer(high, registers, place)?;
            let member = evaluator.value(member, registers)?;
            Ok(evaluator.terms().as_integer(member).is_some_and(|number| range.contains(&number)))
        }
        Test::Lookup { goal, atom, negated, row } => {
            let found = find(atom, registers, input, evaluator, scratch);
            registers[*row] = found.map_or(NO_ROW, Value::from_word);
            Ok(match found {
                None => *negated,
                Some(number) if *negated => input.relations[atom.relation].literal(number) != Lit::TRUE,
                Some(number) => input.ranges[*goal].contains(&number),
            })
        }
    }
}

#[inline(always)]
fn find(
    atom: &AtomPattern,
    registers: &[Value],
    input: &Input,
    evaluator: &mut Evaluator,
    scratch: &mut Padded<Value>,
) -> Option<u32> {
    let row = scratch.first(atom.arguments.len());
    for (value, argument) in row.iter_mut().zip(&atom.arguments) {
        *value = evaluator.existing(argument, registers).ok()?;
    }
    input.relations[atom.relation].rows.find(row)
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
