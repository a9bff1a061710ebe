//! Bounds from above which kinds of values each argument and variable can take.
//!
//! lparse differs from gringo only off the beaten track: in ordering strings and compound terms, and in refusing
//! arithmetic on symbols. Knowing the kinds keeps ordinary rules from paying for that.

use super::Domains;
use crate::ast::Name;
use crate::lparse::term::{Node, Term};
use crate::lparse::tree::{Atom, Head, Item, Literal, Predicate, Program, Rule};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kinds(u8);

impl Kinds {
    pub const NONE: Self = Self(0);
    pub const NUMBER: Self = Self(1);
    /// Names that start with a letter. Both dialects order these alike.
    pub const NAME: Self = Self(2);
    pub const OTHER: Self = Self(4);
    pub const SYMBOL: Self = Self::NAME.or(Self::OTHER);
    const ANY: Self = Self::NUMBER.or(Self::SYMBOL);

    pub const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

pub struct Columns(FxHashMap<Predicate, Vec<Kinds>>);

#[derive(Clone, Default)]
pub struct VariableKinds<'a>(FxHashMap<&'a Name, Kinds>);

impl Columns {
    pub fn of(program: &Program, domains: &Domains) -> Self {
        let mut columns = Self(program.facts.columns.clone());
        let rules = domains.bottom_up(&program.rules);
        while rules.iter().fold(false, |grown, rule| columns.apply(rule) | grown) {}
        columns
    }

    fn apply(&mut self, rule: &Rule) -> bool {
        let outer = self.outer(rule);
        if let Head::Atom(atom) | Head::External(atom, _) = &rule.head {
            return self.add(atom, &outer);
        }
        let mut grown = false;
        for element in rule.head.elements() {
            let inner = self.narrow(outer.clone(), &element.conditions);
            grown |= element.literal.atom().is_some_and(|atom| self.add(atom, &inner));
        }
        grown
    }

    fn add(&mut self, atom: &Atom, variables: &VariableKinds) -> bool {
        let columns = self.0.entry(atom.predicate()).or_insert_with(|| vec![Kinds::NONE; atom.arguments.len()]);
        let mut grown = false;
        for (column, argument) in columns.iter_mut().zip(&atom.arguments) {
            let kinds = column.or(variables.of(argument));
            grown |= std::mem::replace(column, kinds) != kinds;
        }
        grown
    }

    pub fn outer<'a>(&self, rule: &'a Rule) -> VariableKinds<'a> {
        let counts = rule.body.iter().filter_map(|item| match item {
            Item::Count(variable, _) => Some((variable.name_of_variable()?, Kinds::NUMBER)),
            _ => None,
        });
        self.narrow(VariableKinds(counts.collect()), rule.plain_literals())
    }

    /// What the variables can be where these literals hold too.
    pub fn narrow<'a>(
        &self,
        mut variables: VariableKinds<'a>,
        literals: impl IntoIterator<Item = &'a Literal>,
    ) -> VariableKinds<'a> {
        let mut assignments = Vec::new();
        for literal in literals {
            match literal {
                Literal::Positive(atom) => {
                    let columns = self.0.get(&atom.predicate());
                    for (place, argument) in atom.arguments.iter().enumerate() {
                        variables.restrict(argument, columns.map_or(Kinds::NONE, |columns| columns[place]));
                    }
                }
                Literal::Assign(variable, value) => assignments.push((variable, value)),
                Literal::Negative(_) | Literal::Test(_) => {}
            }
        }
        while assignments
            .iter()
            .fold(false, |shrunk, (variable, value)| variables.restrict(variable, variables.of(value)) | shrunk)
        {
        }
        variables
    }
}

impl<'a> VariableKinds<'a> {
    pub fn of(&self, term: &Term) -> Kinds {
        match &term.node {
            Node::Variable(name) => self.0.get(name).copied().unwrap_or(Kinds::ANY),
            Node::Symbol(name) if term.operands.is_empty() && name.starts_with(char::is_alphabetic) => Kinds::NAME,
            Node::Symbol(_) => Kinds::OTHER,
            _ => Kinds::NUMBER,
        }
    }

    fn restrict(&mut self, term: &'a Term, kinds: Kinds) -> bool {
        let before = self.of(term);
        let after = Kinds(before.0 & kinds.0);
        term.name_of_variable().is_some_and(|name| {
            self.0.insert(name, after);
            after != before
        })
    }

    /// Whether gringo's order of terms could decide the test otherwise than lparse's order of their texts.
    pub fn needs_text_order(&self, test: &Term) -> bool {
        test.is_order_test()
            && test.operands.windows(2).any(|pair| {
                let (left, right) = (self.of(&pair[0]), self.of(&pair[1]));
                left.meets(Kinds::SYMBOL) && right.meets(Kinds::SYMBOL) && left.or(right).meets(Kinds::OTHER)
            })
    }
}
