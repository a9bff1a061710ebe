//! Spells atoms and ground rules for people, by the names that the input gives them.

use rustc_hash::FxHashMap;

use crate::program::{Atom, HeadKind, Literal, Program, Rule};
use crate::read::Provenance;

/// A longer list in a rule is cut short.
const MOST_ITEMS: usize = 12;

/// How a constraint without a body is spelled.
pub const ALWAYS_VIOLATED: &str = ":- #true.";

/// The first name under which each atom is shown, for those that have one.
pub fn atom_names(program: &Program) -> FxHashMap<Atom, &[u8]> {
    let shown = &program.shown;
    let named = (0..shown.len()).rev().filter_map(|entry| match shown.condition(entry) {
        [literal] if !literal.is_negative() => Some((literal.atom(), shown.name(entry))),
        _ => None,
    });
    named.collect()
}

pub struct Names<'a> {
    shown: FxHashMap<Atom, &'a [u8]>,
    provenance: &'a Provenance,
}

impl<'a> Names<'a> {
    pub fn new(program: &'a Program, provenance: &'a Provenance) -> Self {
        Self { shown: atom_names(program), provenance }
    }

    pub fn has_name(&self, atom: Atom) -> bool {
        self.shown.contains_key(&atom) || self.provenance.hidden_names.contains_key(&atom)
    }

    /// An atom without a name goes by its number in the ground file.
    pub fn atom(&self, atom: Atom) -> String {
        let shown = || self.shown.get(&atom).map(|name| String::from_utf8_lossy(name).into_owned());
        let name = self.provenance.hidden_names.get(&atom).cloned().or_else(shown);
        name.unwrap_or_else(|| format!("#{}", self.provenance.atom_numbers[atom as usize]))
    }

    pub fn literal(&self, literal: Literal) -> String {
        format!("{}{}", if literal.is_negative() { "not " } else { "" }, self.atom(literal.atom()))
    }

    pub fn rule(&self, rule: Rule<'_>) -> String {
        let head = rule.head.iter().map(|&atom| self.atom(atom));
        let head = match rule.kind {
            HeadKind::Disjunction => list(head, " | "),
            HeadKind::Choice => format!("{{ {} }}", list(head, "; ")),
        };
        let literals = rule.body.iter().map(|&literal| self.literal(literal));
        let body = match rule.sum {
            None => list(literals, ", "),
            Some(sum) if sum.weights.is_empty() => format!("{} {{ {} }}", sum.bound, list(literals, "; ")),
            Some(sum) => {
                let terms = literals.zip(sum.weights).map(|(literal, weight)| format!("{literal} = {weight}"));
                format!("{} [ {} ]", sum.bound, list(terms, ", "))
            }
        };
        match (head.is_empty(), body.is_empty()) {
            (true, true) => ALWAYS_VIOLATED.to_owned(),
            (true, false) => format!(":- {body}."),
            (false, true) => format!("{head}."),
            (false, false) => format!("{head} :- {body}."),
        }
    }
}

pub fn list(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let rest = items.len().checked_sub(MOST_ITEMS + 1).map(|beyond| format!("... ({} more)", beyond + 1));
    items.take(MOST_ITEMS).chain(rest).collect::<Vec<_>>().join(separator)
}
