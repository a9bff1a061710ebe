//! Brings goals into the form of a [`Query`].
//!
//! Arithmetic inside atoms and functions becomes an equality with a new variable, which the planner may evaluate,
//! solve or index. Equalities between patterns are substituted away, so that indexes see through them.

use super::query::{Goal, Query, VariableUse};
use crate::values::{Expression, Register};
use syntax::ast::Comparator;

/// Goals under construction. Variables keep the numbers of the source rule, and new ones follow.
#[derive(Clone)]
pub struct Draft {
    pub goals: Vec<Goal>,
    pub anonymous: Vec<bool>,
    pub leading: usize,
}

impl Draft {
    pub fn new(anonymous: Vec<bool>) -> Draft {
        Draft { goals: Vec::new(), anonymous, leading: 0 }
    }

    pub fn with_goals(&self, goals: Vec<Goal>) -> Draft {
        Draft { goals, ..Draft::new(self.anonymous.clone()) }
    }

    pub fn push(&mut self, mut goal: Goal) {
        let keeps_top = !matches!(goal, Goal::Atom { .. });
        for expression in goal.expressions_mut() {
            if keeps_top { self.flatten_functions(expression) } else { self.flatten(expression) }
        }
        self.goals.push(goal);
    }

    /// Turns an expression into a pattern.
    pub fn flatten(&mut self, expression: &mut Expression) {
        self.flatten_functions(expression);
        if !expression.is_arithmetic() {
            return;
        }
        // A long body is not searched whole, to stay linear.
        let named = self.goals.iter().rev().take(32).find_map(|goal| match goal {
            Goal::Compare([name @ Expression::Variable(_), other], Comparator::Equal) if other == expression => {
                Some(name)
            }
            _ => None,
        });
        if let Some(name) = named {
            *expression = name.clone();
        } else {
            let name = Expression::Variable(self.anonymous.len());
            self.anonymous.push(false);
            self.goals.push(Goal::Compare([name.clone(), std::mem::replace(expression, name)], Comparator::Equal));
        }
    }

    fn flatten_functions(&mut self, expression: &mut Expression) {
        match expression {
            Expression::Function(_, arguments) => arguments.iter_mut().for_each(|argument| self.flatten(argument)),
            _ => expression.operands_mut().iter_mut().for_each(|operand| self.flatten_functions(operand)),
        }
    }

    /// The query, with the outputs rewritten to patterns over its variables. None if it can have no match.
    pub fn finish(mut self, outputs: &mut [&mut Expression]) -> Option<Query> {
        outputs.iter_mut().for_each(|output| self.flatten(output));
        self.substitute_equalities(outputs);
        self.bound_absolutes();
        let is_false = |goal: &Goal| matches!(goal, Goal::False | Goal::Range([Expression::Function(..), ..], _));
        if self.goals.iter().any(is_false) {
            return None;
        }
        let mut numbers = vec![None; self.anonymous.len()];
        let mut variables = Vec::new();
        let mut renumber = |old: Register| {
            Expression::Variable(*numbers[old].get_or_insert_with(|| {
                variables.push(VariableUse { output: false, anonymous: self.anonymous[old] });
                variables.len() - 1
            }))
        };
        // The variables of the outputs come first, so that a match need not hold the others.
        outputs.iter_mut().for_each(|output| output.replace_variables(&mut renumber));
        let expressions = self.goals.iter_mut().flat_map(Goal::expressions_mut);
        expressions.for_each(|expression| expression.replace_variables(&mut renumber));
        outputs.iter().for_each(|output| output.visit_variables(&mut |variable| variables[variable].output = true));
        Some(Query { goals: self.goals, variables, leading: self.leading })
    }

    fn substitute_equalities(&mut self, outputs: &mut [&mut Expression]) {
        let mut at = 0;
        while let Some(goal) = self.goals.get(at) {
            at += 1;
            let Goal::Compare([left, right], Comparator::Equal) = goal else { continue };
            let mut substitution = None;
            let mut consequences = Vec::new();
            match (left, right) {
                (Expression::Function(functor, lefts), Expression::Function(other, rights)) if functor == other => {
                    let equate = |(left, right): (&Expression, &Expression)| {
                        Goal::Compare([left.clone(), right.clone()], Comparator::Equal)
                    };
                    consequences.extend(lefts.iter().zip(rights).map(equate));
                }
                (Expression::Function(..), Expression::Function(..)) => consequences.push(Goal::False),
                (Expression::Variable(variable), pattern) | (pattern, Expression::Variable(variable))
                    if self.is_worth_substituting(*variable, pattern) =>
                {
                    substitution = Some((*variable, pattern.clone()));
                }
                _ => continue,
            }
            at -= 1;
            self.goals.remove(at);
            self.leading -= usize::from(at < self.leading);
            self.goals.append(&mut consequences);
            if let Some((variable, pattern)) = substitution {
                let mut replace = |other| if other == variable { pattern.clone() } else { Expression::Variable(other) };
                let expressions = self.goals.iter_mut().flat_map(Goal::expressions_mut);
                expressions.for_each(|expression| expression.replace_variables(&mut replace));
                outputs.iter_mut().for_each(|output| output.replace_variables(&mut replace));
            }
        }
    }

    fn is_worth_substituting(&self, variable: Register, pattern: &Expression) -> bool {
        match pattern {
            Expression::Constant(_) | Expression::Variable(_) => true,
            Expression::Function(..) if !pattern.mentions(variable) => {
                let mut arguments = self.goals.iter().filter_map(Goal::as_positive).flat_map(|atom| &atom.arguments);
                arguments.any(|argument| *argument == Expression::Variable(variable))
            }
            _ => false,
        }
    }
}
