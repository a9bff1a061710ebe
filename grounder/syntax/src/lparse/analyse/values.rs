//! Lists a superset of the values that a variable can take, where that set is small. Converted text needs it to
//! spell out lparse's order of strings and compound terms.

use super::Domains;
use crate::ast::Name;
use crate::lparse::term::{Node, Term};
use crate::lparse::tree::{Atom, Head, Literal, Predicate, Rule};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

pub const MAX_VALUES: usize = 10_000;
/// A column that still grows after so many rounds is taken to be unbounded.
const MAX_ROUNDS: usize = 64;

/// Ground terms by their printed text. None stands for too many to list.
type Set = Option<BTreeMap<String, Term>>;

pub struct Values {
    columns: FxHashMap<(Predicate, usize), Set>,
}

impl Values {
    /// All facts must be among the rules.
    pub fn of(rules: &[Rule], domains: &Domains) -> Self {
        let mut values = Self { columns: FxHashMap::default() };
        let mut rules = domains.bottom_up(rules);
        for round in 0.. {
            let mut grown = false;
            for rule in &rules {
                let outer: Vec<&Literal> = rule.plain_literals().collect();
                if let Head::Atom(atom) | Head::External(atom, _) = &rule.head {
                    grown |= values.add(atom, &outer, round);
                }
                for element in rule.head.elements() {
                    let scope: Vec<&Literal> = outer.iter().copied().chain(&element.conditions).collect();
                    grown |= element.literal.atom().is_some_and(|atom| values.add(atom, &scope, round));
                }
            }
            if !grown {
                break;
            }
            rules.retain(|rule| !rule.body.is_empty() || !rule.head.elements().is_empty());
        }
        values
    }

    fn add(&mut self, atom: &Atom, scope: &[&Literal], round: usize) -> bool {
        let mut grown = false;
        for (place, argument) in atom.arguments.iter().enumerate() {
            let found = self.of_term(argument, scope);
            let column = self.columns.entry((atom.predicate(), place)).or_insert_with(|| Some(BTreeMap::new()));
            let Some(known) = column else { continue };
            let before = known.len();
            let is_listed = found.map(|found| known.extend(found)).is_some();
            let has_grown = known.len() > before;
            if !is_listed || known.len() > MAX_VALUES || has_grown && round > MAX_ROUNDS {
                *column = None;
            }
            grown |= has_grown || !is_listed;
        }
        grown
    }

    /// The values of a term where the literals of `scope` hold.
    pub fn of_term(&self, term: &Term, scope: &[&Literal]) -> Set {
        if let Some(name) = term.name_of_variable() {
            return self.of_variable(name, scope);
        }
        let mut rows = vec![Vec::new()];
        for operand in &term.operands {
            let values = self.of_term(operand, scope).filter(|values| values.len() * rows.len() <= MAX_VALUES)?;
            let extended = |row: &Vec<Term>| {
                values.values().map(|value| [&row[..], std::slice::from_ref(value)].concat()).collect::<Vec<_>>()
            };
            rows = rows.iter().flat_map(extended).collect();
        }
        let mut set = BTreeMap::new();
        for operands in rows {
            let instance = Term::new(term.node.clone(), operands, term.span);
            let instances = match instance.node {
                Node::Range => crate::lparse::rewrite::ranges::members(&instance, MAX_VALUES)?,
                _ => vec![instance.value().map_or(instance, |value| Term::number(value, term.span))],
            };
            set.extend(instances.into_iter().filter_map(|instance| Some((instance.text()?, instance))));
        }
        // Texts that double in each round would otherwise outgrow memory long before the last round.
        (set.len() <= MAX_VALUES && set.keys().all(|text| text.len() <= MAX_VALUES)).then_some(set)
    }

    fn of_variable(&self, name: &Name, scope: &[&Literal]) -> Set {
        let mut common: Set = None;
        let mut narrow = |set: Set| match (&mut common, set) {
            (Some(common), Some(set)) => common.retain(|text, _| set.contains_key(text)),
            (None, set) => common = set,
            (Some(_), None) => {}
        };
        for (index, literal) in scope.iter().enumerate() {
            match literal {
                Literal::Positive(atom) => {
                    let places =
                        atom.arguments.iter().enumerate().filter(|(_, term)| term.name_of_variable() == Some(name));
                    for (place, _) in places {
                        narrow(self.columns.get(&(atom.predicate(), place)).cloned().unwrap_or(Some(BTreeMap::new())));
                    }
                }
                Literal::Assign(variable, value) if variable.name_of_variable() == Some(name) => {
                    narrow(self.of_term(value, &[&scope[..index], &scope[index + 1..]].concat()));
                }
                _ => {}
            }
        }
        common
    }
}
