//! Over-approximates what a program can derive, by abstract interpretation. The program is taken to be complete.
//!
//! Unless told otherwise, it takes no atom to hold a negative integer: `lower` refuses a head that might.

mod body;
pub mod values;

pub use body::Body;

use super::binding::Order;
use super::flat::{Literal, Rule};
use super::graph::Graph;
use crate::terms;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use syntax::ast::{Name, Signature, Term, TermKind};
use values::{COMPOUND, CONSTANT, Range, STRING, Values};

/// After so many rounds, a range that still grows jumps to the next power of two.
const EXACT_ROUNDS: usize = 200;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Place {
    Argument(Signature, usize),
    /// An argument of the compound terms with this name and arity, wherever they stand.
    Nested(Name, usize, usize),
}

#[derive(Default)]
pub struct Bounds {
    places: FxHashMap<Place, Values>,
    /// At most how many atoms each predicate has.
    populations: FxHashMap<Signature, i64>,
    /// How many constants and strings there are.
    symbols: i64,
    /// The predicates whose arguments may be negative.
    signed: FxHashSet<Signature>,
    /// The predicates whose atoms may differ between answer sets.
    guessed: FxHashSet<Signature>,
    /// The predicates with an atom in every answer set.
    inhabited: FxHashSet<Signature>,
    /// DLV counts the closing quote when it orders strings, which matters beside the few characters below it.
    pub orders_strings_alike: bool,
}

impl Bounds {
    pub fn of(rules: &[Rule], graph: &Graph, signed: FxHashSet<Signature>) -> Self {
        let mut components = BTreeMap::<_, Vec<&Rule>>::new();
        for rule in rules {
            if let Some(head) = rule.head.atoms().first() {
                components.entry(graph.component(&head.predicate)).or_default().push(rule);
            }
        }
        let mut bounds = Self { signed, ..Self::default() };
        bounds.count_symbols(rules);
        components.values().for_each(|rules| bounds.classify(rules, graph));
        // Nested places belong to no component, so one pass in dependency order may not do.
        for pass in 0.. {
            let grown = components.values().filter(|rules| bounds.saturate(rules, graph, pass)).count();
            if grown == 0 {
                break;
            }
        }
        bounds
    }

    pub fn is_guessed(&self, predicate: &Signature) -> bool {
        self.guessed.contains(predicate)
    }

    /// Whether the literals have an instance that holds in every answer set.
    pub fn surely_holds(&self, literals: &[Literal]) -> bool {
        let mut seen = FxHashSet::default();
        let mut is_new_variable = |term: &Term| terms::as_variable(term).is_some_and(|name| seen.insert(name.clone()));
        literals.iter().all(|literal| match literal {
            Literal::Holds(atom) => {
                self.inhabited.contains(&atom.predicate) && atom.arguments.iter().all(&mut is_new_variable)
            }
            Literal::Range { value, low, high } => {
                is_new_variable(value)
                    && terms::as_number(low).zip(terms::as_number(high)).is_some_and(|(low, high)| low <= high)
            }
            _ => false,
        })
    }

    pub fn argument(&self, predicate: &Signature, index: usize) -> Values {
        self.at(&Place::Argument(predicate.clone(), index))
    }

    fn at(&self, place: &Place) -> Values {
        self.places.get(place).copied().unwrap_or(Values::NONE)
    }

    fn population(&self, predicate: &Signature) -> i64 {
        self.populations.get(predicate).copied().unwrap_or(0)
    }

    /// At most how many tuples have these values in their columns.
    fn combinations(&self, columns: impl Iterator<Item = Values>) -> i64 {
        let size = |values: Values| match values.kinds {
            kinds if kinds & COMPOUND != 0 => i64::MAX,
            kinds if kinds & (CONSTANT | STRING) != 0 => values.range.width().saturating_add(self.symbols),
            _ => values.range.width(),
        };
        columns.map(size).fold(1, i64::saturating_mul)
    }

    fn count_symbols(&mut self, rules: &[Rule]) {
        let (mut constants, mut strings) = (FxHashSet::default(), FxHashSet::default());
        for part in rules.iter().flat_map(Rule::terms).flat_map(terms::subterms) {
            match &part.kind {
                TermKind::Function(name, arguments) if arguments.is_empty() => _ = constants.insert(name),
                TermKind::String(text) => _ = strings.insert(text),
                _ => {}
            }
        }
        self.symbols = (constants.len() + strings.len()) as i64;
        let mut strings: Vec<_> = strings.into_iter().collect();
        strings.sort_unstable();
        self.orders_strings_alike = strings.is_sorted_by_key(|text| format!("{text}\""));
    }

    /// `rules` define one component, and those below it have been classified.
    fn classify(&mut self, rules: &[&Rule], graph: &Graph) {
        let guesses = |rule: &&Rule| {
            let is_negative_loop =
                |literal: &Literal| matches!(literal, Literal::Fails(atom) if graph.recurs(rule, &atom.predicate));
            rule.head.atoms().len() > 1
                || rule.body.iter().any(is_negative_loop)
                || rule.body_atoms().any(|atom| self.is_guessed(&atom.predicate))
        };
        if rules.iter().any(guesses) {
            self.guessed.extend(rules.iter().flat_map(|rule| rule.head.atoms()).map(|atom| atom.predicate.clone()));
        }
        for rule in rules {
            match rule.head.atoms() {
                [head] if self.surely_holds(&rule.body) => _ = self.inhabited.insert(head.predicate.clone()),
                _ => {}
            }
        }
    }

    /// Applies the rules of one component until nothing grows. Returns whether anything did.
    fn saturate(&mut self, rules: &[&Rule], graph: &Graph, pass: usize) -> bool {
        let is_cyclic = graph.is_cyclic(&rules[0].head.atoms()[0].predicate);
        let mut pending: Vec<_> = rules.iter().map(|&rule| (rule, Order::of(&rule.body))).collect();
        let mut derived = FxHashMap::<&Signature, i64>::default();
        let mut has_grown = false;
        for round in pass.. {
            let mut grows = false;
            for (rule, order) in &pending {
                let body = Body::new(self, &rule.body, order, false);
                let mut found = Vec::new();
                for atom in rule.head.atoms().iter().filter(|_| !body.is_dead) {
                    let count = derived.entry(&atom.predicate).or_default();
                    *count = if is_cyclic { i64::MAX } else { count.saturating_add(body.instances(&rule.body)) };
                    for (index, argument) in atom.arguments.iter().enumerate() {
                        collect(&body, argument, Place::Argument(atom.predicate.clone(), index), &mut found);
                    }
                }
                found.into_iter().for_each(|(place, values)| grows |= self.add(place, values, round >= EXACT_ROUNDS));
            }
            has_grown |= grows;
            if !grows || !is_cyclic {
                break;
            }
            pending.retain(|(rule, _)| !rule.body.is_empty());
        }
        for (predicate, count) in derived {
            let columns = (0..predicate.arity).map(|index| self.argument(predicate, index));
            self.populations.insert(predicate.clone(), count.min(self.combinations(columns)));
        }
        has_grown
    }

    fn add(&mut self, place: Place, values: Values, widens: bool) -> bool {
        let is_signed = matches!(&place, Place::Argument(predicate, _) if self.signed.contains(predicate));
        let known = self.places.entry(place).or_insert(Values::NONE);
        let old = *known;
        *known =
            old.join(if is_signed { values } else { Values { range: values.range.meet(Range::NATURAL), ..values } });
        let rounded = |size: i64| ((size.max(0) as u64 + 1).next_power_of_two() - 1) as i64;
        if widens && known.range.low < old.range.low {
            known.range.low = known.range.low.min(-rounded(known.range.low.saturating_neg()));
        }
        if widens && known.range.high > old.range.high {
            known.range.high = rounded(known.range.high);
        }
        *known != old
    }
}

fn collect(body: &Body, term: &Term, place: Place, found: &mut Vec<(Place, Values)>) {
    found.push((place, body.values(term)));
    if let TermKind::Function(name, arguments) = &term.kind {
        for (index, argument) in arguments.iter().enumerate() {
            collect(body, argument, Place::Nested(name.clone(), arguments.len(), index), found);
        }
    }
}
