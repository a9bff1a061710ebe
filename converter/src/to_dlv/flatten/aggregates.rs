//! Flattens aggregates to DLV's shape: one element, local variables before the colon and plain guards.
//! Tests of `#min` and `#max` become ordinary rules, because DLV gives them no value on the empty set.

use super::{Flattener, Outcome, Scope};
use crate::terms::{self, Variables};
use crate::to_dlv::binding::Order;
use crate::to_dlv::flat::{self, Aggregate, Function, Literal};
use syntax::ast::UnaryOperator;
use syntax::ast::{self, AggregateFunction, BinaryOperator, Comparator, Elements, LiteralKind, Sign, Term, TermKind};
use syntax::span::Span;

/// Each reads "value, comparator, term".
pub type Guards = Vec<(Comparator, Term)>;

struct Element {
    tuple: Vec<Term>,
    /// Elements with different tags never give the same tuple.
    tag: usize,
    /// The weight was written with a minus sign, which `tuple` lacks.
    is_subtracted: bool,
    scope: Scope,
}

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

    fn elements(&mut self, elements: &Elements) -> Outcome<Vec<Element>> {
        let mut all = Vec::new();
        match elements {
            Elements::Literals(elements) => {
                let mut kinds = Vec::new();
                for (index, ast::Conditional { literal, condition, .. }) in elements.iter().enumerate() {
                    all.extend(self.alternatives(|this| {
                        let mut scope = Scope::default();
                        let tuple = this.literal(literal.sign, literal, &mut scope)?;
                        let tuple: Vec<_> = tuple.into_iter().map(|term| this.named(term, &mut scope)).collect();
                        this.literals(condition, &mut scope)?;
                        // One atom counts once however many elements offer it; other literals count for each.
                        let kind = match &literal.kind {
                            LiteralKind::Atom(atom) => Ok((literal.sign, atom.negated, &atom.name, tuple.len())),
                            _ => Err(index),
                        };
                        let tag = kinds.iter().position(|known| *known == kind).unwrap_or(kinds.len());
                        kinds.extend((tag == kinds.len()).then_some(kind));
                        Ok(Element { tuple, tag, is_subtracted: false, scope })
                    })?);
                }
            }
            Elements::Tuples(function, elements) => {
                for element in elements {
                    all.extend(self.alternatives(|this| {
                        let mut scope = Scope::default();
                        this.literals(element.head.as_slice(), &mut scope)?;
                        this.literals(&element.condition, &mut scope)?;
                        let mut tuple = element
                            .tuple
                            .iter()
                            .map(|term| this.term(term, &mut scope))
                            .collect::<Outcome<Vec<_>>>()?;
                        let is_subtracted =
                            *function == AggregateFunction::Sum && tuple.first_mut().is_some_and(drop_minus);
                        let tuple: Vec<_> = tuple.into_iter().map(|term| this.named(term, &mut scope)).collect();
                        if let (AggregateFunction::SumPlus, Some(weight)) = (function, tuple.first()) {
                            let zero = terms::number(0, weight.span);
                            scope.literals.push(Literal::Compare(weight.clone(), Comparator::Greater, zero));
                        }
                        Ok(Element { tag: tuple.len(), tuple, is_subtracted, scope })
                    })?);
                }
            }
        }
        Ok(all)
    }

    /// An aggregate without guards. Unless there is one simple element, a helper predicate collects the tuples.
    fn set(
        &mut self,
        function: Function,
        mut elements: Vec<Element>,
        globals: &Variables,
        span: Span,
        scope: &mut Scope,
    ) -> Aggregate {
        let inhabited = elements.iter().any(|element| element.scope.literals.is_empty());
        let finish = |tuple, condition: Vec<Literal>| {
            let locals = &flat::variables(&condition) - globals;
            Aggregate { negated: false, function, tuple, condition, locals, guards: Vec::new(), inhabited, span }
        };
        if let [element] = &mut elements[..] {
            element.tuple = distinguishing(&element.tuple, function, globals);
            if is_simple(element, globals) {
                return finish(element.tuple.clone(), element.scope.literals.clone());
            }
        }
        let width = elements.iter().map(|element| element.tuple.len()).max().unwrap_or(0);
        let is_tagged = width == 0 || elements.iter().any(|element| element.tag != elements[0].tag);
        let mentioned =
            |element: &Element| &flat::variables(&element.scope.literals) | &terms::variables(&element.tuple);
        let key = self.terms_for(&(&elements.iter().flat_map(mentioned).collect::<Variables>() & globals));
        let tuple: Vec<_> = (0..width + usize::from(is_tagged)).map(|_| self.fresh_variable("T", span)).collect();
        let member = self.fresh_atom("element", [&key[..], &tuple].concat());
        for Element { mut tuple, tag, scope: own, .. } in elements {
            tuple.resize(width, terms::number(0, span));
            tuple.extend(is_tagged.then(|| terms::number(tag as i64, span)));
            scope.helpers.push((flat::Atom { arguments: [&key[..], &tuple].concat(), ..member.clone() }, own));
        }
        finish(tuple, vec![Literal::Holds(member)])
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

/// Whether the weight had a minus sign to drop.
fn drop_minus(weight: &mut Term) -> bool {
    weight.kind = match &weight.kind {
        TermKind::Unary(UnaryOperator::Minus, operand) => operand.kind.clone(),
        TermKind::Number(value @ ..0) => TermKind::Number(value.saturating_neg()),
        _ => return false,
    };
    true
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

/// A lone element's tuples differ only in their local variables. The weight, if any, stays in front.
fn distinguishing(tuple: &[Term], function: Function, globals: &Variables) -> Vec<Term> {
    let mut kept: Vec<Term> = tuple.iter().take(usize::from(function != Function::Count)).cloned().collect();
    for (name, span) in terms::occurrences(tuple) {
        if !globals.contains(name) && !kept.iter().any(|term| terms::as_variable(term) == Some(name)) {
            kept.push(terms::variable(name, span));
        }
    }
    kept
}

fn is_simple(Element { tuple, scope, .. }: &Element, globals: &Variables) -> bool {
    let locals = &(&flat::variables(&scope.literals) | &terms::variables(tuple)) - globals;
    scope.helpers.is_empty()
        && scope.literals.iter().all(|literal| matches!(literal, Literal::Holds(_) | Literal::Fails(_)))
        && tuple.first().and_then(terms::as_variable).is_some_and(|first| locals.contains(first))
        && locals.is_subset(&flat::matched_variables(&scope.literals))
}
