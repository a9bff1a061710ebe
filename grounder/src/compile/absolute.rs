//! Opens up absolute values, through which no comparison can be solved or indexed.
//!
//! `|X1-X2| = |Y1-Y2|` and `|X1-X2| + |Y1-Y2| = 1` are the usual ways to say "on a diagonal" and "adjacent".
//! Taken as they stand, they are tests on every pair of cells.

use super::normalize::Draft;
use super::query::{AtomPattern, Goal};
use crate::values::{Expression, Place, Register, Value};
use syntax::ast::{BinaryOperator, Comparator, UnaryOperator};

/// Each split doubles the rules.
const MOST_SPLITS: usize = 2;

const ZERO: Expression = Expression::Constant(Value::small(0).unwrap());

fn as_absolute(expression: &Expression) -> Option<(&Expression, Place)> {
    match expression {
        Expression::Unary(UnaryOperator::Absolute, operand, place) => Some((operand, *place)),
        _ => None,
    }
}

/// The operands of a sum of absolute values.
fn absolute_summands(sum: &Expression) -> Option<Vec<&Expression>> {
    match sum {
        Expression::Binary(BinaryOperator::Add, operands, _) => {
            Some([absolute_summands(&operands[0])?, absolute_summands(&operands[1])?].concat())
        }
        _ => Some(vec![as_absolute(sum)?.0]),
    }
}

/// The two cases of an equality with an absolute value. They exclude each other, so no match is found twice.
fn cases(goal: &Goal) -> Option<[[Goal; 2]; 2]> {
    let Goal::Compare([left, right], Comparator::Equal) = goal else { return None };
    let ((operand, place), other) =
        as_absolute(left).map(|found| (found, right)).or_else(|| Some((as_absolute(right)?, left)))?;
    // Adding to zero keeps the operand from being a symbol.
    let signed = |operator, operand: &Expression| Expression::binary(operator, ZERO, operand.clone(), place);
    let (other, conditions) = match as_absolute(other) {
        Some((inner, _)) => (
            signed(BinaryOperator::Add, inner),
            [(ZERO, Comparator::GreaterEqual), (operand.clone(), Comparator::NotEqual)],
        ),
        None => (other.clone(), [(operand.clone(), Comparator::GreaterEqual), (operand.clone(), Comparator::Less)]),
    };
    let case = |operator, (tested, comparator)| {
        [
            Goal::Compare([signed(operator, operand), other.clone()], Comparator::Equal),
            Goal::Compare([tested, ZERO], comparator),
        ]
    };
    let [positive, negative] = conditions;
    Some([case(BinaryOperator::Add, positive), case(BinaryOperator::Subtract, negative)])
}

impl Draft {
    /// Whether a comparison relates several atoms, so that it could narrow the search for one of them.
    fn joins_atoms(&self, comparison: &Goal) -> bool {
        let holds = |atom: &AtomPattern, variable| atom.arguments.iter().any(|argument| argument.mentions(variable));
        let all_variables =
            |test: &dyn Fn(Register) -> bool| comparison.expressions().iter().all(|side| side.all_variables(&test));
        let atoms = || self.goals.iter().filter_map(Goal::as_positive);
        all_variables(&|variable| atoms().any(|atom| holds(atom, variable)))
            && !atoms().any(|atom| all_variables(&|variable| holds(atom, variable)))
    }

    /// Drafts that together have the matches of this one, with equalities that can be solved.
    pub fn split_absolutes(self) -> Vec<Draft> {
        let split = |(at, goal)| Some((at, cases(goal).filter(|_| self.joins_atoms(goal))?));
        let splits: Vec<_> = self.goals.iter().enumerate().filter_map(split).take(MOST_SPLITS).collect();
        let mut drafts = vec![self];
        for (at, cases) in splits {
            let with_case = |mut draft: Draft, [equality, condition]: [Goal; 2]| {
                draft.goals[at] = equality;
                draft.goals.push(condition);
                draft
            };
            drafts = drafts.iter().flat_map(|draft| cases.clone().map(|case| with_case(draft.clone(), case))).collect();
        }
        drafts
    }

    /// Adds what follows from a number that bounds a sum of absolute values: it bounds each operand both ways.
    pub fn bound_absolutes(&mut self) {
        let mut implied = Vec::new();
        for goal in &self.goals {
            let (sum, comparator, bound) = match goal {
                Goal::Compare([sum, Expression::Constant(bound)], comparator) => (sum, *comparator, bound),
                Goal::Compare([Expression::Constant(bound), sum], comparator) => (sum, comparator.mirrored(), bound),
                _ => continue,
            };
            if matches!(comparator, Comparator::Equal | Comparator::Less | Comparator::LessEqual)
                && let Some(opposite) = bound.as_small().and_then(|bound| Value::small(-i64::from(bound)))
                && let Some(operands) = absolute_summands(sum).filter(|_| self.joins_atoms(goal))
            {
                for operand in operands {
                    let limits = [(*bound, Comparator::LessEqual), (opposite, Comparator::GreaterEqual)];
                    implied.extend(limits.map(|(limit, comparator)| {
                        Goal::Compare([operand.clone(), Expression::Constant(limit)], comparator)
                    }));
                }
            }
        }
        self.goals.append(&mut implied);
    }
}
