//! `#const` and `-c`: chooses one definition for each name, and replaces constants inside the definitions.

use super::fold;
use crate::core::Term;
use crate::message::Problem;
use rustc_hash::FxHashMap;
use syntax::ast::{self, BinaryOperator, Name, Precedence, Statement, StatementKind, TermKind};
use syntax::limits::MAX_NESTING;
use syntax::span::Span;

pub struct Definition {
    pub name: Name,
    pub value: ast::Term,
    pub precedence: Precedence,
    pub span: Span,
}

pub enum Value {
    Defined(Term),
    /// The span is that of the undefined operation.
    Undefined(Span),
}

#[derive(Default)]
pub struct Constants {
    values: FxHashMap<Name, Value>,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Waiting,
    Open,
    Done,
}

impl Constants {
    pub fn resolve(given: Vec<Definition>, statements: &[Statement], problems: &mut Vec<Problem>) -> Self {
        let written = statements.iter().filter_map(|statement| match &statement.kind {
            StatementKind::Const { name, value, precedence } => Some(Definition {
                name: name.clone(),
                value: value.clone(),
                precedence: precedence.unwrap_or(Precedence::Default),
                span: statement.span,
            }),
            _ => None,
        });
        let (definitions, positions) = choose(given.into_iter().chain(written), problems);
        let mut constants = Self::default();
        let mut visits = vec![Visit::Waiting; definitions.len()];
        // A chain of definitions may be as long as the program, so the search keeps its own stack.
        let mut path: Vec<(usize, Vec<usize>)> = Vec::new();
        let mut roots = 0..definitions.len();
        loop {
            let next = match path.last_mut() {
                Some((_, uses)) => uses.pop(),
                None => roots.next(),
            };
            match next.map(|next| (next, visits[next])) {
                Some((next, Visit::Waiting)) => {
                    let mut uses = Vec::new();
                    mentions(&definitions[next].value, &mut |name| uses.extend(positions.get(name)));
                    uses.retain(|&used| used != next);
                    visits[next] = Visit::Open;
                    path.push((next, uses));
                }
                Some((next, Visit::Open)) => {
                    let cycle = path.iter().skip_while(|(at, _)| *at != next).map(|&(at, _)| &definitions[at]);
                    problems.push(Problem::CyclicConstants(cycle.map(|it| (it.name.clone(), it.span)).collect()));
                    return constants;
                }
                Some((_, Visit::Done)) => {}
                None => {
                    let Some((finished, _)) = path.pop() else { return constants };
                    visits[finished] = Visit::Done;
                    constants.define(&definitions[finished], problems);
                }
            }
        }
    }

    pub fn get(&self, name: &str) -> Option<&Value> {
        self.values.get(name)
    }

    pub fn into_values(self) -> Vec<(Name, Term)> {
        let term = |value| match value {
            Value::Defined(term) => term,
            Value::Undefined(span) => {
                Term::Binary(BinaryOperator::Divide, Term::Number(1).into(), Term::Number(0).into(), span)
            }
        };
        self.values.into_iter().map(|(name, value)| (name, term(value))).collect()
    }

    fn define(&mut self, definition: &Definition, problems: &mut Vec<Problem>) {
        // As in clingo, a definition that mentions its own name is put into itself once: `a = f(a)` gives `f(f(a))`.
        let mut passes = 1;
        mentions(&definition.value, &mut |name| passes = passes.max(1 + usize::from(*name == definition.name)));
        for _ in 0..passes {
            let value = match self.evaluate(&definition.value, problems) {
                Ok(term) if depth(&term) > MAX_NESTING => {
                    return problems
                        .push(Problem::ConstantTooDeep { name: definition.name.clone(), span: definition.span });
                }
                Ok(term) => Value::Defined(term),
                Err(span) => Value::Undefined(span),
            };
            self.values.insert(definition.name.clone(), value);
        }
    }

    fn evaluate(&self, term: &ast::Term, problems: &mut Vec<Problem>) -> Result<Term, Span> {
        let span = term.span;
        let mut evaluate = |part| self.evaluate(part, problems);
        match &term.kind {
            TermKind::Number(number) => Ok(Term::Number(*number)),
            TermKind::String(text) => Ok(Term::String(text.clone())),
            TermKind::Infimum => Ok(Term::Infimum),
            TermKind::Supremum => Ok(Term::Supremum),
            TermKind::Function(name, arguments) => match self.get(name).filter(|_| arguments.is_empty()) {
                Some(Value::Defined(value)) => Ok(value.clone()),
                Some(Value::Undefined(span)) => Err(*span),
                None => Ok(Term::Function(name.clone(), arguments.iter().map(evaluate).collect::<Result<_, _>>()?)),
            },
            TermKind::Unary(operator, operand) => fold::unary(*operator, evaluate(operand)?, span).ok_or(span),
            TermKind::Binary(operator, left, right) => {
                fold::binary(*operator, evaluate(left)?, evaluate(right)?, span).ok_or(span)
            }
            TermKind::Variable(_) | TermKind::Anonymous | TermKind::Interval(..) | TermKind::Pool(_) => {
                problems.push(Problem::ConstantNotSingle(span));
                Ok(Term::Number(0))
            }
        }
    }
}

/// Keeps the definition of highest precedence for each name, and says where each name's is.
fn choose(
    all: impl Iterator<Item = Definition>,
    problems: &mut Vec<Problem>,
) -> (Vec<Definition>, FxHashMap<Name, usize>) {
    let mut chosen: Vec<Definition> = Vec::new();
    let mut positions = FxHashMap::default();
    for definition in all {
        let position = *positions.entry(definition.name.clone()).or_insert(chosen.len());
        match chosen.get_mut(position) {
            None => chosen.push(definition),
            Some(first) if first.precedence == definition.precedence => problems.push(Problem::ConstantRedefined {
                name: definition.name,
                first: first.span,
                second: definition.span,
                precedence: definition.precedence,
            }),
            Some(first) if first.precedence == Precedence::Default => *first = definition,
            Some(_) => {}
        }
    }
    (chosen, positions)
}

fn mentions(term: &ast::Term, visit: &mut impl FnMut(&Name)) {
    match &term.kind {
        TermKind::Function(name, arguments) if arguments.is_empty() => visit(name),
        TermKind::Function(_, arguments) => arguments.iter().for_each(|argument| mentions(argument, visit)),
        TermKind::Unary(_, operand) => mentions(operand, visit),
        TermKind::Binary(_, left, right) => [left, right].into_iter().for_each(|operand| mentions(operand, visit)),
        _ => {}
    }
}

fn depth(term: &Term) -> usize {
    match term {
        Term::Function(_, arguments) => arguments.iter().map(|argument| depth(argument) + 1).max().unwrap_or(0),
        Term::Unary(_, operand, _) => depth(operand) + 1,
        Term::Binary(_, left, right, _) => depth(left).max(depth(right)) + 1,
        _ => 0,
    }
}
