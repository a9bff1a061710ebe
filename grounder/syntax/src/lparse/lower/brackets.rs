//! Cardinality and weight literals. They are multisets and gringo's aggregates are sets, so each instance of an
//! element gets a tuple of its own: the element's place and the values of its local variables.

use super::Lowering;
use crate::ast::{self, AggregateFunction, Comparator, Elements, Guard, Name, Sign, TupleElement};
use crate::lparse::term::{Node, Term};
use crate::lparse::tree::{Atom, Bracket, Element, Literal};
use crate::lparse::walk::variables;
use rustc_hash::{FxHashMap, FxHashSet};

pub type Globals<'a> = FxHashSet<&'a Name>;

impl Lowering<'_> {
    pub(super) fn choice(&mut self, bracket: &Bracket, globals: &Globals) -> ast::Aggregate {
        let is_unbounded = bracket.lower.is_none() && bracket.upper.is_none();
        let elements = match is_unbounded || is_a_set(&bracket.elements, globals) {
            true => Elements::Literals(self.conditionals(&bracket.elements)),
            false => self.tuples(&bracket.elements, globals, true),
        };
        self.bounded(bracket.lower.as_ref(), elements, bracket)
    }

    pub(super) fn aggregate(&mut self, bracket: &Bracket, globals: &Globals) -> ast::Aggregate {
        let elements = match is_a_set(&bracket.elements, globals) {
            true => Elements::Literals(self.conditionals(&bracket.elements)),
            false => self.tuples(&bracket.elements, globals, false),
        };
        // In a body, a missing lower bound is 0.
        let mut weights = bracket.elements.iter().filter_map(|element| element.weight.as_ref());
        let zero =
            weights.any(|weight| weight.value().is_none_or(|value| value < 0)).then(|| Term::number(0, bracket.span));
        self.bounded(bracket.lower.as_ref().or(zero.as_ref()), elements, bracket)
    }

    pub(super) fn count(&mut self, variable: &Term, atom: &Atom) -> ast::Aggregate {
        let counted =
            ast::Conditional { literal: self.signed(Sign::Positive, atom), condition: Vec::new(), span: atom.span };
        let left = Some(Guard { comparator: Comparator::Equal, term: self.term(variable) });
        ast::Aggregate { left, elements: Elements::Literals(vec![counted]), right: None, span: atom.span }
    }

    pub(super) fn costs(&mut self, elements: &[Element], level: i64) -> Vec<(ast::Cost, Vec<ast::Literal>)> {
        let cost = |(place, element): (usize, &Element)| {
            let mut terms = self.tuple(element, (elements.len() > 1).then_some(place), &Globals::default());
            let (weight, priority) = (terms.remove(0), Some(self.term(&Term::number(level, element.span))));
            (ast::Cost { weight, priority, terms }, self.literals(element.literals()))
        };
        elements.iter().enumerate().map(cost).collect()
    }

    fn bounded(&mut self, lower: Option<&Term>, elements: Elements, bracket: &Bracket) -> ast::Aggregate {
        let mut guard = |bound: &Term| Guard { comparator: Comparator::LessEqual, term: self.term(bound) };
        ast::Aggregate {
            left: lower.map(&mut guard),
            elements,
            right: bracket.upper.as_ref().map(guard),
            span: bracket.span,
        }
    }

    fn tuples(&mut self, elements: &[Element], globals: &Globals, in_head: bool) -> Elements {
        let is_weighted = elements.iter().any(|element| element.weight.is_some());
        let lower = |(place, element): (usize, &Element)| TupleElement {
            tuple: self.tuple(element, (elements.len() > 1 || !is_weighted).then_some(place), globals),
            head: in_head.then(|| self.literal(&element.literal)),
            condition: self.literals(element.literals().skip(in_head.into())),
            span: element.span,
        };
        let function = if is_weighted { AggregateFunction::Sum } else { AggregateFunction::Count };
        Elements::Tuples(function, elements.iter().enumerate().map(lower).collect())
    }

    fn tuple(&mut self, element: &Element, place: Option<usize>, globals: &Globals) -> Vec<ast::Term> {
        let place = place.map(|place| Term::number(place as i64 + 1, element.span));
        let locals = locals(element, globals).filter(|&local| element.weight.as_ref() != Some(local));
        self.terms(element.weight.iter().chain(&place).chain(locals))
    }
}

fn locals<'a>(element: &'a Element, globals: &Globals) -> impl Iterator<Item = &'a Term> {
    variables(element.terms()).into_iter().filter(|(name, _)| !globals.contains(name)).map(|(_, variable)| variable)
}

/// Whether the elements are unweighted and no literal can come twice, so that gringo's braces count the same.
fn is_a_set(elements: &[Element], globals: &Globals) -> bool {
    // For each predicate and sign, the texts of its atoms, where None stands for an atom with variables.
    let mut seen: FxHashMap<_, FxHashSet<Option<String>>> = FxHashMap::default();
    elements.iter().all(|element| {
        let Some(atom) = element.literal.atom().filter(|_| element.weight.is_none()) else { return false };
        let whole = atom.to_term();
        let text = whole.text().filter(|_| !whole.contains(&|term| matches!(term.node, Node::Constant(..))));
        let others = seen.entry((atom.predicate(), matches!(element.literal, Literal::Positive(_)))).or_default();
        let is_new = others.is_empty() || text.is_some() && !others.contains(&None) && !others.contains(&text);
        others.insert(text);
        is_new && locals(element, globals).all(|local| shows(&whole, local))
    })
}

/// Whether different values of the variable give different values of the term.
fn shows(term: &Term, variable: &Term) -> bool {
    term == variable
        || matches!(term.node, Node::Symbol(_)) && term.operands.iter().any(|operand| shows(operand, variable))
}
