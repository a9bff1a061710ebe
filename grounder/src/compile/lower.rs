//! Terms and literals of the core language as expressions and goals, with ground parts evaluated.

use super::query::{AtomPattern, Goal};
use crate::core::{Atom, Literal, Term};
use crate::store::Database;
use crate::values::{Evaluator, Expression, Place, Terms, Value};
use syntax::ast::Signature;

pub fn term(source: &Term, terms: &mut Terms) -> Expression {
    let expression = match source {
        Term::Number(number) => return Expression::Constant(terms.integer(*number)),
        Term::String(contents) => return Expression::Constant(terms.string(contents.as_bytes())),
        Term::Infimum => return Expression::Constant(Value::INFIMUM),
        Term::Supremum => return Expression::Constant(Value::SUPREMUM),
        Term::Variable(variable) => return Expression::Variable(*variable as usize),
        Term::Function(name, arguments) => match terms.functor(name.as_bytes(), arguments.len()) {
            constant if arguments.is_empty() => return Expression::Constant(constant),
            functor => Expression::Function(functor, self::terms(arguments, terms)),
        },
        Term::Unary(operator, operand, span) => {
            Expression::Unary(*operator, Box::new(term(operand, terms)), Place(*span))
        }
        Term::Binary(operator, left, right, span) => {
            Expression::binary(*operator, term(left, terms), term(right, terms), Place(*span))
        }
    };
    // An operation that fails stays, to be reported if a match reaches it.
    let is_ground = expression.operands().iter().all(|operand| matches!(operand, Expression::Constant(_)));
    let value = if is_ground { Evaluator::new(terms).value(&expression, &[]).ok() } else { None };
    value.map_or(expression, Expression::Constant)
}

pub fn terms(sources: &[Term], terms: &mut Terms) -> Vec<Expression> {
    sources.iter().map(|source| term(source, terms)).collect()
}

pub fn atom(source: &Atom, database: &mut Database) -> AtomPattern {
    let signature = Signature { name: source.name.clone(), arity: source.arguments.len(), negated: source.negated };
    AtomPattern { relation: database.predicate(signature), arguments: terms(&source.arguments, &mut database.terms) }
}

pub fn literal(source: &Literal, database: &mut Database) -> Goal {
    let mut term = |source| term(source, &mut database.terms);
    match source {
        Literal::Atom(sign, source) => Goal::Atom { atom: atom(source, database), sign: *sign, recorded: true },
        Literal::Comparison(left, comparator, right) => Goal::Compare([term(left), term(right)], *comparator),
        Literal::TextComparison(left, comparator, right) => Goal::CompareText([term(left), term(right)], *comparator),
        Literal::Range { variable, low, high, span } => {
            Goal::Range([Expression::Variable(*variable as usize), term(low), term(high)], Place(*span))
        }
        Literal::False => Goal::False,
    }
}

pub fn literals(sources: &[Literal], database: &mut Database) -> Vec<Goal> {
    sources.iter().map(|source| literal(source, database)).collect()
}
