//! Flattens terms and simple literals: one way through each pool, a variable for each interval, and a variable
//! for each piece of arithmetic inside an atom.

use super::{Flattener, Outcome, Scope};
use crate::terms;
use crate::to_dlv::fault::Kind;
use crate::to_dlv::flat::{Atom, Literal};
use syntax::ast::{self, Comparator, LiteralKind, Sign, Signature, Term, TermKind};

/// The start of the name that each `_` gets.
const ANONYMOUS: &str = "_";

/// The sign of the literal that holds exactly where one with this sign fails.
pub fn complement(sign: Sign) -> Sign {
    if sign == Sign::Not { Sign::NotNot } else { Sign::Not }
}

pub fn falsehood(span: syntax::span::Span) -> Literal {
    Literal::Compare(terms::number(0, span), Comparator::NotEqual, terms::number(0, span))
}

impl Flattener<'_> {
    /// The result may be arithmetic, but no compound term in it holds any.
    pub(super) fn term(&mut self, term: &Term, scope: &mut Scope) -> Outcome<Term> {
        let span = term.span;
        Ok(match &term.kind {
            TermKind::Number(_) | TermKind::String(_) | TermKind::Variable(_) => term.clone(),
            TermKind::Infimum | TermKind::Supremum => return Err(Kind::Infinity.at(span)),
            TermKind::Anonymous => self.fresh_variable(ANONYMOUS, span),
            TermKind::Function(name, arguments) => match self.constants.value(name).filter(|_| arguments.is_empty()) {
                Some(value) => Term { span, ..self.term(value, scope)? },
                None => Term { kind: TermKind::Function(name.clone(), self.patterns(arguments, scope)?), span },
            },
            TermKind::Unary(operator, operand) => terms::unary(*operator, self.term(operand, scope)?, span),
            TermKind::Binary(operator, left, right) => {
                terms::binary(*operator, self.term(left, scope)?, self.term(right, scope)?, span)
            }
            TermKind::Interval(low, high) => {
                let (low, high) = (self.term(low, scope)?, self.term(high, scope)?);
                let value = self.fresh_variable("", span);
                scope.literals.push(Literal::Range { value: value.clone(), low, high });
                value
            }
            TermKind::Pool(alternatives) => {
                let picked = self.choices.pick(alternatives.len());
                self.term(&alternatives[picked], scope)?
            }
        })
    }

    /// A term without arithmetic.
    pub(super) fn pattern(&mut self, term: &Term, scope: &mut Scope) -> Outcome<Term> {
        let term = self.term(term, scope)?;
        Ok(self.named(term, scope))
    }

    pub(super) fn patterns(&mut self, terms: &[Term], scope: &mut Scope) -> Outcome<Vec<Term>> {
        terms.iter().map(|term| self.pattern(term, scope)).collect()
    }

    /// Replaces an arithmetic term by a variable that equals it.
    pub(super) fn named(&mut self, term: Term, scope: &mut Scope) -> Term {
        if !terms::is_arithmetic(&term) {
            return term;
        }
        let variable = self.fresh_variable("", term.span);
        scope.literals.push(Literal::Compare(variable.clone(), Comparator::Equal, term));
        variable
    }

    pub(super) fn atom(&mut self, atom: &ast::Atom, scope: &mut Scope) -> Outcome<Atom> {
        let picked = self.choices.pick(atom.pool.len());
        let arguments = self.patterns(&atom.pool[picked], scope)?;
        let predicate = Signature { name: atom.name.clone(), arity: arguments.len(), negated: atom.negated };
        Ok(Atom { predicate, arguments, span: atom.span })
    }

    pub(super) fn literals(&mut self, literals: &[ast::Literal], scope: &mut Scope) -> Outcome {
        literals.iter().try_for_each(|literal| self.literal(literal.sign, literal, scope).map(drop))
    }

    /// Adds the literal under the given sign in place of its own. Returns the terms that tell its instances apart.
    pub(super) fn literal(&mut self, sign: Sign, literal: &ast::Literal, scope: &mut Scope) -> Outcome<Vec<Term>> {
        match &literal.kind {
            LiteralKind::Boolean(value) => {
                scope.literals.extend((*value == (sign == Sign::Not)).then(|| falsehood(literal.span)));
                Ok(Vec::new())
            }
            LiteralKind::Atom(atom) => {
                let atom = self.atom(atom, scope)?;
                Ok(self.signed(sign, atom, scope))
            }
            LiteralKind::Comparison(first, links) => {
                let mut operands = vec![self.term(first, scope)?];
                for (_, term) in links {
                    operands.push(self.term(term, scope)?);
                }
                let link = |index: usize, comparator| {
                    Literal::Compare(operands[index].clone(), comparator, operands[index + 1].clone())
                };
                if sign == Sign::Not {
                    let broken = self.choices.pick(links.len());
                    scope.literals.push(link(broken, links[broken].0.negated()));
                } else {
                    scope
                        .literals
                        .extend(links.iter().enumerate().map(|(index, (comparator, _))| link(index, *comparator)));
                }
                Ok(operands)
            }
        }
    }

    pub(super) fn signed(&mut self, sign: Sign, mut atom: Atom, scope: &mut Scope) -> Vec<Term> {
        let mut variables = terms::variables(&atom.arguments);
        let count = variables.len();
        variables.retain(|name| name.split_once('#').is_none_or(|(stem, _)| stem != ANONYMOUS));
        // Under `not`, `_` asks whether any value fits.
        if sign != Sign::Positive && variables.len() < count {
            let projection = self.fresh_atom("some", self.terms_for(&variables));
            scope.helpers.push((projection.clone(), Scope::of(vec![Literal::Holds(atom)])));
            atom = projection;
        }
        let arguments = atom.arguments.clone();
        match sign {
            Sign::Positive => scope.literals.push(Literal::Holds(atom)),
            Sign::Not => scope.literals.push(Literal::Fails(atom)),
            Sign::NotNot => self.deny("aux", Scope::of(vec![Literal::Fails(atom)]), &variables, scope),
        }
        arguments
    }
}

/// In a disjunction, an atom with several values or with none stands for the conjunction of them.
pub fn demand_one_value(atom: &ast::Atom) -> Outcome {
    let is_computed = |part: &&Term| {
        matches!(part.kind, TermKind::Pool(_) | TermKind::Interval(..) | TermKind::Unary(..) | TermKind::Binary(..))
    };
    let computed = atom.pool.iter().flatten().flat_map(terms::subterms).find(is_computed);
    let culprit = (atom.pool.len() > 1).then_some(atom.span).or(computed.map(|part| part.span));
    culprit.map_or(Ok(()), |span| Err(Kind::ComputedDisjunct.at(span)))
}

pub fn positive_atom(literal: &ast::Literal) -> Option<&ast::Atom> {
    match &literal.kind {
        LiteralKind::Atom(atom) if literal.sign == Sign::Positive => Some(atom),
        _ => None,
    }
}
