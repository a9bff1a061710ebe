//! Chooses DLV's name for each predicate.
//!
//! DLV gives a name one arity, and its `-filter` option selects by name. So a name goes to what is shown under it.
//! A predicate that is hidden, wholly or in one sign, gives way, and what is shown of it is copied.

use super::fault::{Fault, Kind};
use super::flat::{self, Atom, Program};
use crate::terms;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};
use syntax::ast::{Name, Signature, TermKind};

pub struct Names {
    /// A predicate and its classical negation share a name.
    predicates: FxHashMap<(Name, usize), String>,
    pub shown: FxHashSet<Signature>,
    /// Shown predicates that stand under another name.
    pub copied: Vec<Signature>,
    /// The names to pass to `-filter`, unless everything is shown.
    pub filter: Option<Vec<String>>,
    /// The function symbol that stands for tuples.
    pub tuple: String,
}

pub fn is_valid(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !matches!(name, "not" | "non")
}

/// The name without the characters that DLV lacks and without a helper's serial number. It may be empty.
pub fn stem(name: &str) -> String {
    let own =
        name.strip_prefix('#').filter(|rest| !rest.starts_with(|first: char| first.is_ascii_digit())).unwrap_or(name);
    let own = own.split('#').next().unwrap_or_default().trim_start_matches(['_', '\'']).replace('-', "neg_");
    own.chars().filter(|&character| character.is_ascii_alphanumeric() || character == '_').collect()
}

/// Hands out each name once.
#[derive(Default)]
pub struct Supply {
    taken: FxHashSet<String>,
    serials: FxHashMap<String, usize>,
}

impl Supply {
    /// False if the name is taken already.
    pub fn reserve(&mut self, name: &str) -> bool {
        self.taken.insert(name.into())
    }

    pub fn fresh(&mut self, stem: &str) -> String {
        let serial = self.serials.entry(stem.into()).or_default();
        loop {
            let name = if *serial == 0 { stem.into() } else { format!("{stem}{serial}") };
            *serial += 1;
            if is_valid(&name) && self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}

impl Names {
    pub fn new(program: &Program) -> Result<Self, Vec<Fault>> {
        let heads = || program.rules.iter().flat_map(|rule| rule.head.atoms());
        let mut seen = FxHashSet::default();
        let defined: Vec<&Atom> = heads().filter(|atom| seen.insert(&atom.predicate)).collect();
        let is_shown = |predicate: &Signature| {
            program.shown_terms.contains_key(predicate)
                || !flat::is_helper(predicate) && program.shown.as_ref().is_none_or(|shown| shown.contains(predicate))
        };
        let outputs: Vec<&Atom> = defined.iter().copied().filter(|atom| is_shown(&atom.predicate)).collect();
        let claims = claims(program, &outputs)?;

        let mut supply = Supply::default();
        let mut predicates = FxHashMap::default();
        for (predicate, name) in &program.shown_terms {
            predicates.insert((predicate.name.clone(), predicate.arity), name.to_string());
        }
        claims.keys().chain(program.shown_terms.values()).for_each(|name| _ = supply.reserve(name));
        let must_yield = |name: &Name, arity: usize| {
            let hides =
                |negated| seen.get(&Signature { name: name.clone(), arity, negated }).is_some_and(|own| !is_shown(own));
            hides(false) || hides(true) || program.shown_terms.values().any(|shown| shown == name)
        };
        let used = heads().chain(program.rules.iter().flat_map(|rule| rule.body_atoms()));
        let mut displaced = Vec::new();
        for Atom { predicate: Signature { name, arity, .. }, .. } in used {
            predicates.entry((name.clone(), *arity)).or_insert_with(|| {
                let keeps = match claims.get(name) {
                    Some(claimed) => claimed == arity && !must_yield(name, *arity),
                    None => is_valid(name) && supply.reserve(name),
                };
                displaced.extend((!keeps).then(|| (name.clone(), *arity)));
                name.to_string()
            });
        }
        for key in &displaced {
            let stem = Some(stem(&key.0)).filter(|stem| stem.starts_with(|first: char| first.is_ascii_lowercase()));
            predicates.insert(key.clone(), supply.fresh(&stem.unwrap_or_else(|| "aux".into())));
        }

        let shown: FxHashSet<Signature> = outputs.iter().map(|atom| atom.predicate.clone()).collect();
        let is_copied =
            |own: &&Signature| !flat::is_helper(own) && *predicates[&(own.name.clone(), own.arity)] != *own.name;
        let copied = outputs.iter().map(|atom| &atom.predicate).filter(is_copied).cloned().collect();
        let mut filter: Vec<String> = claims.keys().map(|name| name.to_string()).collect();
        filter.extend(filter.is_empty().then(|| supply.fresh("nothing")));
        let filter = (shown.len() < defined.len()).then_some(filter);
        Ok(Self { predicates, shown, copied, filter, tuple: tuple_name(program) })
    }

    pub fn predicate(&self, predicate: &Signature) -> &str {
        &self.predicates[&(predicate.name.clone(), predicate.arity)]
    }
}

/// The arity with which each name is shown.
fn claims(program: &Program, outputs: &[&Atom]) -> Result<BTreeMap<Name, usize>, Vec<Fault>> {
    let negated: BTreeSet<_> =
        outputs.iter().filter(|atom| atom.predicate.negated).map(|atom| &atom.predicate.name).collect();
    let (mut claims, mut faults) = (BTreeMap::new(), Vec::new());
    for Atom { predicate, span, .. } in outputs {
        let term = program.shown_terms.get(predicate);
        let name = term.unwrap_or(&predicate.name);
        if !is_valid(name) {
            faults.push(Kind::Name(name.clone()).at(*span));
        } else if *claims.entry(name.clone()).or_insert(predicate.arity) != predicate.arity {
            faults.push(Kind::TwoArities(name.clone()).at(*span));
        } else if term.is_some() && negated.contains(name) {
            // As an atom, the term would contradict its classical negation.
            faults.push(Kind::ShownTerm.at(*span));
        }
    }
    if faults.is_empty() { Ok(claims) } else { Err(faults) }
}

fn tuple_name(program: &Program) -> String {
    let mut supply = Supply::default();
    for part in program.rules.iter().flat_map(|rule| rule.terms()).flat_map(terms::subterms) {
        match &part.kind {
            TermKind::Function(name, _) if name.starts_with("tuple") => _ = supply.reserve(name),
            _ => {}
        }
    }
    supply.fresh("tuple")
}
