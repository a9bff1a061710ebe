//! Lowers the guards and elements of aggregates. `{ }` becomes `#count`, and a head aggregate also yields the atoms
//! that it lets the solver choose.

use super::fold;
use super::literal::{Formula, Origin};
use super::scope::{Lowering, Start};
use super::unpool;
use crate::core::{Atom, Element, Literal, Term};
use crate::message::Problem;
use crate::safety::Place;
use rustc_hash::FxHashMap;
use syntax::ast::{self, AggregateFunction, BinaryOperator, Comparator, Elements, LiteralKind, Sign, Signature};
use syntax::span::Span;

pub struct Lowered {
    pub function: AggregateFunction,
    pub elements: Vec<Element>,
    /// Empty in a body.
    choices: Vec<Choice>,
    origin: Origin,
    /// The tuple of a `{ }` element starts with a number for its sign and predicate.
    tags: FxHashMap<(Sign, Signature), i64>,
    tag_count: i64,
}

struct Choice {
    atom: Atom,
    condition: Vec<Literal>,
    /// What makes the element's tuple usable; nothing if it never is.
    tests: Option<Vec<Literal>>,
    has_weight: bool,
}

impl Lowered {
    /// The atoms of a head that may be chosen: those whose tuples count. Without bounds, clingo asks for no weight,
    /// and does not look at the tuples of a plain list of atoms at all.
    pub fn take_choices(&mut self, bounded: bool) -> Vec<(Atom, Vec<Literal>)> {
        let is_plain = |choices: &[Choice]| choices.iter().all(|choice| choice.condition.is_empty());
        let is_list = self.choices.len() > 1 && self.choices.len() == self.elements.len() && is_plain(&self.choices);
        let needs_weight = bounded && self.function != AggregateFunction::Count;
        let tested = |Choice { atom, mut condition, tests, has_weight }| {
            if bounded || !is_list {
                condition.extend(tests.filter(|_| has_weight || !needs_weight)?);
            }
            Some((atom, condition))
        };
        std::mem::take(&mut self.choices).into_iter().filter_map(tested).collect()
    }

    /// The tuple that stands for a literal. Equal atoms count once, but each comparison counts by itself.
    fn tuple(&mut self, literal: Option<(Sign, &Atom)>, variables: impl Iterator<Item = Term>) -> Vec<Term> {
        let mut next_tag = || {
            self.tag_count += 1;
            self.tag_count
        };
        let Some((sign, atom)) = literal else {
            return std::iter::once(Term::Number(next_tag())).chain(variables).collect();
        };
        let signature = Signature { name: atom.name.clone(), arity: atom.arguments.len(), negated: atom.negated };
        let tag = *self.tags.entry((sign, signature)).or_insert_with(next_tag);
        std::iter::once(Term::Number(tag)).chain(atom.arguments.iter().cloned()).collect()
    }
}

impl Lowering<'_> {
    /// The guards, each read as `aggregate comparator term`. They may bind variables if `assigns`.
    pub fn guards(&mut self, aggregate: &mut ast::Aggregate, assigns: bool) -> Option<Vec<(Comparator, Term)>> {
        let left = aggregate.left.take().map(|guard| (guard.comparator.mirrored(), guard.term));
        let right = aggregate.right.take().map(|guard| (guard.comparator, guard.term));
        let lower = |(comparator, term)| {
            let place = if assigns && comparator == Comparator::Equal { Place::Assignment } else { Place::Guard };
            Some((comparator, self.term(term, place)?))
        };
        left.into_iter().chain(right).map(lower).collect()
    }

    pub fn elements(&mut self, elements: Elements, origin: Origin) -> Lowered {
        let function = if let Elements::Tuples(function, _) = elements { function } else { AggregateFunction::Count };
        let (lowered, choices, tags) = Default::default();
        let mut out = Lowered { function, elements: lowered, choices, origin, tags, tag_count: 0 };
        match elements {
            Elements::Literals(elements) => {
                for ast::Conditional { literal, condition, span } in elements {
                    for (literal, condition) in unpool::pairs(unpool::literal(literal), unpool::literals(condition)) {
                        self.element(None, Some(literal), condition, span, &mut out);
                    }
                }
                if out.tag_count == 1 {
                    out.elements.iter_mut().filter(|it| it.tuple.len() > 1).for_each(|it| _ = it.tuple.remove(0));
                }
            }
            Elements::Tuples(_, elements) => {
                for ast::TupleElement { tuple, head, condition, span } in elements {
                    let rest = unpool::pairs(unpool::optional(head, unpool::literal), unpool::literals(condition));
                    for (tuple, (head, condition)) in unpool::pairs(unpool::terms(tuple), rest) {
                        self.element(Some(tuple), head, condition, span, &mut out);
                    }
                }
            }
        }
        out
    }

    /// Adds nothing, and returns `None`, for an element that is never defined.
    fn element(
        &mut self,
        tuple: Option<Vec<ast::Term>>,
        literal: Option<ast::Literal>,
        condition: Vec<ast::Literal>,
        span: Span,
        out: &mut Lowered,
    ) -> Option<()> {
        let start = self.begin_element();
        let weight_span = tuple.as_ref().and_then(|tuple| tuple.first()).map_or(span, |weight| weight.span);
        let written = match tuple {
            Some(tuple) => Some(self.terms(tuple, Place::Tuple)?),
            None => None,
        };
        self.note_global_variables(start);
        let mut formula = Formula::default();
        let mut chosen = None;
        match literal {
            Some(ast::Literal { sign: Sign::Positive, kind: LiteralKind::Atom(atom), .. })
                if out.origin != Origin::Body =>
            {
                chosen = Some(self.atom(atom, Place::Head)?);
            }
            Some(literal) => self.add_literal(literal, out.origin, &mut formula),
            None => {}
        }
        let needed = self.variables_since(start);
        let usable = match (&written, &chosen) {
            (Some(tuple), Some(_)) => self.usable_tuple(tuple, out.function, weight_span),
            _ => Some(Vec::new()),
        };
        let tuple = written.unwrap_or_else(|| {
            let counted = chosen.as_ref().map(|atom| (Sign::Positive, atom)).or(match formula.all.first() {
                Some(Literal::Atom(sign, atom)) => Some((*sign, atom)),
                _ => None,
            });
            let ranged = formula.all.iter().filter_map(|literal| match literal {
                Literal::Range { variable, .. } => Some(variable),
                _ => None,
            });
            out.tuple(counted, needed.iter().chain(ranged).copied().map(Term::Variable))
        });
        self.add_condition(condition, &mut formula);
        for mut condition in formula.conjunctions() {
            self.close_condition(&mut condition, &needed, start);
            if let Some(atom) = &chosen {
                let (tests, has_weight) = (usable.clone(), !tuple.is_empty());
                out.choices.push(Choice { atom: atom.clone(), condition: condition.clone(), tests, has_weight });
                condition.push(Literal::Atom(Sign::Positive, atom.clone()));
            }
            out.elements.push(Element { tuple: tuple.clone(), condition });
        }
        Some(())
    }

    /// A head atom may be chosen only if its tuple counts. These are the tests for that, unless it never does.
    fn usable_tuple(&mut self, tuple: &[Term], function: AggregateFunction, span: Span) -> Option<Vec<Literal>> {
        let mut terms = tuple.to_vec();
        if !terms.is_empty() && matches!(function, AggregateFunction::Sum | AggregateFunction::SumPlus) {
            terms[0] = fold::binary(BinaryOperator::Add, terms[0].clone(), Term::Number(0), span)?;
        }
        terms.retain(fold::may_be_undefined);
        Some(terms.into_iter().map(|term| self.name_value(term).1).collect())
    }

    /// A new variable, and the literal that gives it the value of the term if there is one.
    pub fn name_value(&mut self, term: Term) -> (Term, Literal) {
        let variable = Term::Variable(self.fresh());
        (variable.clone(), Literal::Comparison(variable, Comparator::Equal, term))
    }

    fn note_global_variables(&mut self, start: Start) {
        let globals = self.globals();
        for occurrence in self.occurrences[start.0..].iter().filter(|occurrence| occurrence.variable < globals) {
            if let (Place::Tuple, Some(name)) = (occurrence.place, &self.names[occurrence.variable as usize]) {
                self.problems.push(Problem::GlobalInTuple { name: name.clone(), span: occurrence.span });
            }
        }
    }
}
