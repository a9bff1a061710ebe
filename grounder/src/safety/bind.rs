//! Which variables a set of literals binds, found in time linear in their size.

use crate::core::{Literal, Term, Variable};
use rustc_hash::{FxHashMap, FxHashSet};
use syntax::ast::{BinaryOperator, Comparator, Sign, UnaryOperator};

/// Gives values to some variables, once others have them.
#[derive(Clone)]
pub struct Assignment {
    gives: Vec<Variable>,
    needs: Vec<Variable>,
}

impl Assignment {
    /// The patterns are matched against values that depend on `needs`.
    pub fn new(patterns: &[Term], needs: Vec<Variable>) -> Self {
        let mut gives = Vec::new();
        patterns.iter().for_each(|pattern| matched(pattern, &mut |variable| gives.push(variable)));
        Self { gives, needs }
    }
}

/// A set of bound variables.
#[derive(Clone)]
pub struct Bindings {
    /// The variables below this one are bound by an outer scope.
    outer: Variable,
    bound: FxHashSet<Variable>,
}

impl Bindings {
    pub fn below(outer: Variable) -> Self {
        Self { outer, bound: FxHashSet::default() }
    }

    /// Takes variables as bound, so that an error is not reported twice.
    pub fn assume(&mut self, variables: Vec<Variable>) {
        self.bound.extend(variables);
    }

    fn contains(&self, variable: Variable) -> bool {
        variable < self.outer || self.bound.contains(&variable)
    }

    /// Binds all that can be. Returns, sorted, the `needed` variables and those of the literals that stay unbound.
    pub fn unbound_after(&mut self, literals: &[Literal], others: &[Assignment], needed: &[Variable]) -> Vec<Variable> {
        let mut mentioned = needed.to_vec();
        let mut assignments = others.to_vec();
        for literal in literals {
            match literal {
                Literal::Atom(sign, atom) => {
                    for argument in &atom.arguments {
                        collect(argument, &mut mentioned);
                        if *sign == Sign::Positive {
                            matched(argument, &mut |variable| _ = self.bound.insert(variable));
                        }
                    }
                }
                Literal::Comparison(left, Comparator::Equal, right) => {
                    for (pattern, value) in [(left, right), (right, left)] {
                        let start = mentioned.len();
                        collect(value, &mut mentioned);
                        assignments.push(Assignment::new(std::slice::from_ref(pattern), mentioned[start..].to_vec()));
                    }
                }
                Literal::Comparison(left, _, right) | Literal::TextComparison(left, _, right) => {
                    [left, right].into_iter().for_each(|term| collect(term, &mut mentioned));
                }
                Literal::Range { variable, low, high, .. } => {
                    let start = mentioned.len();
                    [low, high].into_iter().for_each(|term| collect(term, &mut mentioned));
                    assignments.push(Assignment { gives: vec![*variable], needs: mentioned[start..].to_vec() });
                    mentioned.push(*variable);
                }
                Literal::False => {}
            }
        }
        self.propagate(&assignments);
        mentioned.retain(|&variable| !self.contains(variable));
        mentioned.sort_unstable();
        mentioned.dedup();
        mentioned
    }

    fn propagate(&mut self, assignments: &[Assignment]) {
        let mut waiting: FxHashMap<Variable, Vec<usize>> = FxHashMap::default();
        let mut missing = vec![0usize; assignments.len()];
        for (index, assignment) in assignments.iter().enumerate() {
            for &variable in assignment.needs.iter().filter(|&&variable| !self.contains(variable)) {
                waiting.entry(variable).or_default().push(index);
                missing[index] += 1;
            }
        }
        let mut ready: Vec<_> = (0..assignments.len()).filter(|&index| missing[index] == 0).collect();
        while let Some(index) = ready.pop() {
            for variable in &assignments[index].gives {
                self.bound.insert(*variable);
                for waiter in waiting.remove(variable).unwrap_or_default() {
                    missing[waiter] -= 1;
                    if missing[waiter] == 0 {
                        ready.push(waiter);
                    }
                }
            }
        }
    }
}

/// The operand whose value follows from the value of the operation, if there is one.
pub fn solvable_operand(term: &Term) -> Option<&Term> {
    match term {
        Term::Unary(UnaryOperator::Minus, operand, _) => Some(operand),
        Term::Binary(operator, left, right, _) => {
            let ((&Term::Number(number), other) | (other, &Term::Number(number))) = (&**left, &**right) else {
                return None;
            };
            let solvable = matches!(operator, BinaryOperator::Add | BinaryOperator::Subtract)
                || *operator == BinaryOperator::Multiply && number != 0;
            solvable.then_some(other)
        }
        _ => None,
    }
}

/// Visits the variables that matching the term against a value binds.
fn matched(term: &Term, visit: &mut impl FnMut(Variable)) {
    match term {
        Term::Variable(variable) => visit(*variable),
        Term::Function(_, arguments) => arguments.iter().for_each(|argument| matched(argument, visit)),
        _ => solvable_operand(term).into_iter().for_each(|operand| matched(operand, visit)),
    }
}

fn collect(term: &Term, variables: &mut Vec<Variable>) {
    match term {
        Term::Variable(variable) => variables.push(*variable),
        Term::Function(_, arguments) => arguments.iter().for_each(|argument| collect(argument, variables)),
        Term::Unary(_, operand, _) => collect(operand, variables),
        Term::Binary(_, left, right, _) => [left, right].into_iter().for_each(|operand| collect(operand, variables)),
        Term::Number(_) | Term::String(_) | Term::Infimum | Term::Supremum => {}
    }
}

pub fn is_ground(term: &Term) -> bool {
    let mut variables = Vec::new();
    collect(term, &mut variables);
    variables.is_empty()
}
