//! Flattens aggregates to DLV's plain guards.
//! Tests of `#min` and `#max` become ordinary rules, because DLV gives them no value on the empty set.

use super::elements::Element;
use super::{Flattener, Outcome, Scope};
use crate::terms::{self, Variables};
use crate::to_dlv::binding::Order;
use crate::to_dlv::flat::{Aggregate, Function, Literal};

use syntax::ast::{self, AggregateFunction, BinaryOperator, Comparator, Elements, Sign, Term, TermKind};
use syntax::span::Span;

/// Each reads "value, comparator, term".
pub type Guards = Vec<(Comparator, Term)>;

impl Flattener<'_> {
    pub(super) fn guards(&mut self, aggregate: &ast::Aggregate, scope: &mut Scope) -> Outcome<Guards> {
        let left = aggregate.left.iter().map(|guard| (guard.comparator.mirrored(), &guard.term));
        let right = aggregate.right.iter().map(|guard| (guard.comparator, &guard.term));
        left.chain(right).map(|(comparator, term)| Ok((comparator, self.pattern(term, scope)?))).collect()
    }

    pub(super) fn aggregate(
        &mut self,
        sign: Sign,
        elements: &Elements,
        guards: Guards,
        globals: &Variables,
        span: Span,
        scope: &mut Scope,
    ) -> Outcome {
        let function = match elements {
            Elements::Literals(_) | Elements::Tuples(AggregateFunction::Count, _) => Function::Count,
            Elements::Tuples(AggregateFunction::Sum | AggregateFunction::SumPlus, _) => Function::Sum,
            Elements::Tuples(AggregateFunction::Min, _) => Function::Min,
            Elements::Tuples(AggregateFunction::Max, _) => Function::Max,
        };
        let mut elements = self.elements(elements)?;
        elements.retain(|element| function == Function::Count || !element.tuple.is_empty());
        let mut tests = Scope::default();
        if function == Function::Sum && elements.iter().any(|element| element.is_subtracted) {
            let (subtracted, added) = elements.into_iter().partition(|element| element.is_subtracted);
            let [added, subtracted] = [added, subtracted].map(|part| self.total(part, globals, span, &mut tests));
            let difference = terms::binary(BinaryOperator::Subtract, added, subtracted, span);
            tests.literals.extend(
                guards.into_iter().map(|(comparator, term)| Literal::Compare(difference.clone(), comparator, term)),
            );
            self.negate(sign, tests, globals, scope);
            return Ok(());
        }
        let set = self.set(function, elements, globals, span, scope);
        let bound = Order::of(&scope.literals).bound;
        let assigns = |(comparator, term): &(Comparator, Term)| {
            sign == Sign::Positive && *comparator == Comparator::Equal && !terms::variables([term]).is_subset(&bound)
        };

        for group in group(guards, function) {
            match (function, &group[0]) {
                (Function::Min | Function::Max, guard) if !assigns(guard) => {
                    self.test_extremum(&set, guard, &mut tests)
                }
                (_, (Comparator::NotEqual, term)) => {
                    let guards = vec![(Comparator::Equal, term.clone())];
                    tests.literals.push(Literal::Aggregate(Aggregate { negated: true, guards, ..self.renamed(&set) }));
                }
                _ => tests.literals.push(Literal::Aggregate(Aggregate { guards: group, ..self.renamed(&set) })),
            }
        }
        self.negate(sign, tests, globals, scope);
        Ok(())
    }

    /// The variable that takes the sum of the elements.
    fn total(&mut self, elements: Vec<Element>, globals: &Variables, span: Span, scope: &mut Scope) -> Term {
        let (set, total) = (self.set(Function::Sum, elements, globals, span, scope), self.fresh_variable("S", span));
        let guards = vec![(Comparator::Equal, total.clone())];
        scope.literals.push(Literal::Aggregate(Aggregate { guards, ..self.renamed(&set) }));
        total
    }

    /// Adds the conjunction `tests` to `scope`, under the sign.
    fn negate(&mut self, sign: Sign, mut tests: Scope, globals: &Variables, scope: &mut Scope) {
        let negations = [Sign::Positive, Sign::Not, Sign::NotNot].into_iter().take_while(|&other| other != sign);
        for _ in negations {
            match &mut tests.literals[..] {
                [Literal::Aggregate(Aggregate { negated: negated @ false, .. })] => *negated = true,
                _ => {
                    let inner = std::mem::take(&mut tests);
                    self.deny("aux", inner, globals, &mut tests);
                }
            }
        }
        scope.absorb(tests);
    }

    /// A copy with local variables of its own.
    pub(super) fn renamed(&mut self, set: &Aggregate) -> Aggregate {
        let mut copy = Aggregate { locals: Variables::new(), ..set.clone() };
        for name in &set.locals {
            let fresh = self.fresh_name(name.split('#').next().unwrap_or_default());
            let occurrences = copy.tuple.iter_mut().chain(copy.condition.iter_mut().flat_map(Literal::terms_mut));
            occurrences.for_each(|term| terms::substitute(term, name, &TermKind::Variable(fresh.clone())));
            copy.locals.insert(fresh);
        }
        copy
    }

    /// A minimum is below a bound if some element is, and above it if no element is at or below it.
    fn test_extremum(&mut self, set: &Aggregate, (comparator, limit): &(Comparator, Term), scope: &mut Scope) {
        let oriented =
            |comparator: Comparator| if set.function == Function::Min { comparator } else { comparator.mirrored() };
        let shared = &set.globals() | &terms::variables([limit]);
        let witnesses = match oriented(*comparator) {
            below @ (Comparator::Less | Comparator::LessEqual) => vec![(true, below)],
            above @ (Comparator::Greater | Comparator::GreaterEqual) => vec![(false, above.negated())],
            Comparator::Equal => vec![(true, Comparator::Equal), (false, Comparator::Less)],
            Comparator::NotEqual => {
                let mut inner = Scope::default();
                self.test_extremum(set, &(Comparator::Equal, limit.clone()), &mut inner);
                return self.deny("aux", inner, &shared, scope);
            }
        };
        for (exists, comparator) in witnesses {
            let mut literals = set.condition.clone();
            literals.push(Literal::Compare(set.tuple[0].clone(), oriented(comparator), limit.clone()));
            let atom = self.fresh_atom("some", self.terms_for(&shared));
            scope.literals.push(if exists { Literal::Holds(atom.clone()) } else { Literal::Fails(atom.clone()) });
            scope.helpers.push((atom, Scope::of(literals)));
        }
    }
}

/// Keeps a lower and an upper guard together, since DLV can test both at once.
fn group(mut guards: Guards, function: Function) -> Vec<Guards> {
    use Comparator::{Greater, GreaterEqual, Less, LessEqual};
    guards.sort_by_key(|(comparator, _)| matches!(comparator, Less | LessEqual));
    match (function, &guards[..]) {
        (Function::Count | Function::Sum, [(Greater | GreaterEqual, _), (Less | LessEqual, _)]) => vec![guards],
        _ => guards.into_iter().map(|guard| vec![guard]).collect(),
    }
}
