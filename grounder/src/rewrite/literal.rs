//! Lowers pool-free literals. A chain of comparisons is a conjunction and a negated chain a disjunction, so a list
//! of literals comes out as several conjunctions.

use super::scope::Lowering;
use super::unpool::{self, Alternatives};
use crate::core::{Literal, Term};
use crate::safety::Place;
use syntax::ast::{self, Comparator, LiteralKind, Sign, TermKind};

/// `all` holds, and so does one literal of each list in `any`.
#[derive(Default)]
pub struct Formula {
    pub all: Vec<Literal>,
    any: Vec<Vec<Literal>>,
}

impl Formula {
    /// Marks the formula as undefined, which leaves it without a conjunction.
    pub fn drop_out(&mut self) {
        self.any.push(Vec::new());
    }

    pub fn is_defined(&self) -> bool {
        self.any.iter().all(|literals| !literals.is_empty())
    }

    pub fn conjunctions(self) -> Alternatives<Vec<Literal>> {
        let choices = unpool::each(self.any, Alternatives::from_vec);
        let common = std::iter::repeat_n(self.all, choices.len());
        let join = |(mut all, chosen): (Vec<Literal>, Vec<Literal>)| {
            all.extend(chosen);
            all
        };
        common.zip(choices).map(join).collect()
    }
}

/// Where a literal was written. Heads differ from bodies in two corners, both as in clingo: an operand that is never
/// defined drops a whole chain and not one link, and `_` under `not` is projected only in a proper disjunction.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Body,
    Head,
    Disjunction,
}

/// The literal that holds in an answer set exactly where this one fails.
pub fn complement(mut literal: ast::Literal) -> ast::Literal {
    literal.sign = if literal.sign == Sign::Not { Sign::NotNot } else { Sign::Not };
    literal
}

pub fn truth() -> Literal {
    Literal::Comparison(Term::Number(0), Comparator::Equal, Term::Number(0))
}

impl Lowering<'_> {
    pub fn add_literal(&mut self, literal: ast::Literal, origin: Origin, formula: &mut Formula) {
        let sign = literal.sign;
        match literal.kind {
            LiteralKind::Boolean(value) if value == (sign == Sign::Not) => formula.all.push(Literal::False),
            LiteralKind::Boolean(_) => {}
            LiteralKind::Atom(atom) => {
                let atom = match sign {
                    Sign::Positive => self.atom(atom, Place::Atom),
                    _ if origin == Origin::Head => self.atom(atom, Place::Negated),
                    _ => self.projected_atom(atom),
                };
                match atom {
                    Some(atom) => formula.all.push(Literal::Atom(sign, atom)),
                    None => formula.drop_out(),
                }
            }
            LiteralKind::Comparison(first, mut links) => {
                let negated = sign == Sign::Not;
                if negated {
                    links.iter_mut().for_each(|(comparator, _)| *comparator = comparator.negated());
                }
                self.add_chain(first, links, negated, origin, formula);
            }
        }
        formula.all.append(&mut self.ranges);
    }

    pub fn add_condition(&mut self, condition: Vec<ast::Literal>, formula: &mut Formula) {
        for literal in condition {
            self.add_literal(literal, Origin::Body, formula);
        }
        formula.all.append(&mut self.ranges);
    }

    fn add_chain(
        &mut self,
        first: ast::Term,
        mut links: Vec<(Comparator, ast::Term)>,
        disjunctive: bool,
        origin: Origin,
        formula: &mut Formula,
    ) {
        // `X = 1..n` is common enough to deserve a range on `X` itself.
        if let (TermKind::Variable(name), [(Comparator::Equal, ast::Term { kind: TermKind::Interval(..), .. })]) =
            (&first.kind, &links[..])
            && let Some((_, ast::Term { kind: TermKind::Interval(low, high), span })) = links.pop()
        {
            let variable = self.named(name.clone());
            self.occurs(variable, first.span, Place::Equation);
            return match self.range(variable, *low, *high, span) {
                Some(range) => formula.all.push(range),
                None => formula.drop_out(),
            };
        }
        let place = |comparator| match comparator {
            Comparator::Equal => Place::Equation,
            Comparator::NotEqual => Place::Disequality,
            _ => Place::Inequality,
        };
        let count = links.len();
        let mut comparisons = Vec::with_capacity(count);
        let mut left = self.term(first, place(links[0].0));
        for (index, (comparator, right)) in links.into_iter().enumerate() {
            let right = self.term(right, place(comparator));
            let next = if index + 1 < count { right.clone() } else { None };
            comparisons.extend(left.zip(right).map(|(left, right)| Literal::Comparison(left, comparator, right)));
            left = next;
        }
        if comparisons.len() < count && !(disjunctive && origin == Origin::Body) {
            formula.drop_out();
        } else if disjunctive && count > 1 || comparisons.is_empty() {
            formula.any.push(comparisons);
        } else {
            formula.all.append(&mut comparisons);
        }
    }
}
