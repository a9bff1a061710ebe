//! The parts of a rule, as iterators.
//!
//! A rule has one outer scope, with its plain literals and bounds, and one scope for each element.

use super::term::{Node, Term};
use super::tree::{Atom, Element, Head, Item, Literal, Rule};
use crate::ast::Name;

impl Literal {
    pub fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Positive(atom) | Self::Negative(atom) => atom.arguments.iter().collect(),
            Self::Test(test) => test.operands.iter().collect(),
            Self::Assign(variable, value) => vec![variable, value],
        }
    }

    pub fn terms_mut(&mut self) -> Vec<&mut Term> {
        match self {
            Self::Positive(atom) | Self::Negative(atom) => atom.arguments.iter_mut().collect(),
            Self::Test(test) => test.operands.iter_mut().collect(),
            Self::Assign(variable, value) => vec![variable, value],
        }
    }
}

impl Element {
    pub fn literals(&self) -> impl Iterator<Item = &Literal> {
        std::iter::once(&self.literal).chain(&self.conditions)
    }

    pub fn terms(&self) -> Vec<&Term> {
        self.literals().flat_map(Literal::terms).chain(&self.weight).collect()
    }

    pub fn terms_mut(&mut self) -> Vec<&mut Term> {
        let literals = std::iter::once(&mut self.literal).chain(&mut self.conditions);
        literals.flat_map(Literal::terms_mut).chain(&mut self.weight).collect()
    }
}

impl Head {
    pub fn elements(&self) -> &[Element] {
        match self {
            Self::Choice(bracket) => &bracket.elements,
            Self::Disjunction(elements) | Self::Optimize(_, elements) => elements,
            _ => &[],
        }
    }

    pub fn elements_mut(&mut self) -> Option<&mut Vec<Element>> {
        match self {
            Self::Choice(bracket) => Some(&mut bracket.elements),
            Self::Disjunction(elements) | Self::Optimize(_, elements) => Some(elements),
            _ => None,
        }
    }

    /// The atoms that the rule can make true.
    pub fn atoms(&self) -> Vec<&Atom> {
        match self {
            Self::Atom(atom) | Self::External(atom, _) => vec![atom],
            Self::Optimize(..) => Vec::new(),
            _ => self.elements().iter().filter_map(|element| element.literal.atom()).collect(),
        }
    }
}

impl Item {
    pub fn literal(&self) -> Option<&Literal> {
        match self {
            Self::Literal(literal) => Some(literal),
            _ => None,
        }
    }

    pub fn elements(&self) -> &[Element] {
        match self {
            Self::Conditional(element) => std::slice::from_ref(element),
            Self::Bracket(bracket) => &bracket.elements,
            _ => &[],
        }
    }

    pub fn elements_mut(&mut self) -> &mut [Element] {
        match self {
            Self::Conditional(element) => std::slice::from_mut(element),
            Self::Bracket(bracket) => &mut bracket.elements,
            _ => &mut [],
        }
    }
}

impl Rule {
    pub fn plain_literals(&self) -> impl Iterator<Item = &Literal> + Clone {
        self.body.iter().filter_map(Item::literal)
    }

    pub fn elements(&self) -> impl Iterator<Item = &Element> {
        self.head.elements().iter().chain(self.body.iter().flat_map(Item::elements))
    }

    pub fn elements_mut(&mut self) -> impl Iterator<Item = &mut Element> {
        self.head.elements_mut().into_iter().flatten().chain(self.body.iter_mut().flat_map(Item::elements_mut))
    }

    /// Every atom whose truth the rule depends on.
    pub fn used_atoms(&self) -> impl Iterator<Item = &Atom> {
        let derives = !matches!(self.head, Head::Optimize(..));
        let head = self.head.elements().iter().flat_map(move |element| element.literals().skip(derives.into()));
        let nested = self.body.iter().flat_map(Item::elements).flat_map(Element::literals);
        head.chain(self.plain_literals()).chain(nested).filter_map(Literal::atom)
    }

    pub fn bounds(&self) -> impl Iterator<Item = &Term> {
        let head = if let Head::Choice(bracket) = &self.head { Some(bracket) } else { None };
        let body =
            self.body.iter().filter_map(|item| if let Item::Bracket(bracket) = item { Some(bracket) } else { None });
        head.into_iter().chain(body).flat_map(|bracket| bracket.lower.iter().chain(&bracket.upper))
    }

    /// The terms outside all elements.
    pub fn outer_terms(&self) -> Vec<&Term> {
        let head = match &self.head {
            Head::Atom(atom) | Head::External(atom, _) => &atom.arguments[..],
            _ => &[],
        };
        head.iter().chain(self.bounds()).chain(self.plain_literals().flat_map(Literal::terms)).collect()
    }

    pub fn outer_terms_mut(&mut self) -> Vec<&mut Term> {
        let mut terms: Vec<&mut Term> = match &mut self.head {
            Head::Atom(atom) | Head::External(atom, _) => atom.arguments.iter_mut().collect(),
            Head::Choice(bracket) => bracket.lower.iter_mut().chain(&mut bracket.upper).collect(),
            _ => Vec::new(),
        };
        for item in &mut self.body {
            match item {
                Item::Literal(literal) => terms.extend(literal.terms_mut()),
                Item::Bracket(bracket) => terms.extend(bracket.lower.iter_mut().chain(&mut bracket.upper)),
                Item::Conditional(_) | Item::Count(..) => {}
            }
        }
        terms
    }

    /// The body's literals, with those of its elements but without their conditions.
    pub fn main_literals_mut(&mut self) -> impl Iterator<Item = &mut Literal> {
        self.body.iter_mut().flat_map(|item| match item {
            Item::Literal(literal) => vec![literal],
            _ => item.elements_mut().iter_mut().map(|element| &mut element.literal).collect(),
        })
    }

    pub fn terms(&self) -> Vec<&Term> {
        self.outer_terms().into_iter().chain(self.elements().flat_map(Element::terms)).collect()
    }

    /// The first occurrence of each variable that stands outside all conditional literals.
    pub fn global_variables(&self) -> Vec<(&Name, &Term)> {
        let unconditional = self.elements().filter(|element| element.conditions.is_empty()).flat_map(Element::terms);
        variables(self.outer_terms().into_iter().chain(unconditional))
    }
}

/// The first occurrence of each variable.
pub fn variables<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Vec<(&'a Name, &'a Term)> {
    let mut seen = rustc_hash::FxHashSet::default();
    let mut found = Vec::new();
    for term in terms {
        term.visit(&mut |inner| {
            if let Node::Variable(name) = &inner.node
                && seen.insert(name)
            {
                found.push((name, inner));
            }
        });
    }
    found
}
