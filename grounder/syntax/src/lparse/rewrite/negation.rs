//! The two variants of classical negation.

use crate::lparse::analyse::binding::{is_bound, safe_part};
use crate::lparse::analyse::{Domains, lint};
use crate::lparse::tree::{Atom, Head, Literal, Program, Rule};
use crate::span::Span;
use rustc_hash::FxHashMap;

pub const INCONSISTENT: &str = "INCONSISTENT";

/// `INCONSISTENT :- p(X), -p(X).` for each predicate that is derived with both signs.
pub fn derive_inconsistency(program: &mut Program) {
    let defined = lint::defined_predicates(program);
    let heads = program.rules.iter().flat_map(|rule| rule.head.atoms());
    let mut places: FxHashMap<_, Span> = heads.map(|atom| (atom.predicate(), atom.span)).collect();
    for predicate in
        defined.iter().filter(|predicate| predicate.name.starts_with('-') && defined.contains(&predicate.unsigned()))
    {
        let span = places.remove(predicate).unwrap_or_default();
        let head = Atom { name: INCONSISTENT.into(), arguments: Vec::new(), span };
        let both = [predicate.unsigned().general_atom(span), predicate.general_atom(span)];
        program.rules.push(Rule::normal(head, both.map(Literal::Positive), span));
    }
}

/// `-a :- not a.` for each atom that occurs, with either sign, in an instance of a rule.
pub fn totalize(program: &mut Program, domains: &Domains) {
    let mut additions = Vec::new();
    for rule in program.rules.iter().filter(|rule| !rule.body.is_empty() || !matches!(rule.head, Head::Atom(_))) {
        for (atom, instances) in occurrences(rule, domains) {
            let unsigned = atom.renamed(atom.predicate().unsigned().name);
            if !instances.contains(&Literal::Positive(atom.clone())) {
                let head = atom.renamed(format!("-{}", unsigned.name));
                additions.push(Rule::normal(
                    head,
                    std::iter::once(Literal::Negative(unsigned)).chain(instances),
                    rule.span,
                ));
            }
        }
    }
    program.rules.extend(additions);
}

/// Each atom of a rule but those of conditions, with the literals that enumerate its instances.
pub(super) fn occurrences<'a>(rule: &'a Rule, domains: &Domains) -> Vec<(&'a Atom, Vec<Literal>)> {
    let head = if let Head::Atom(atom) = &rule.head { Some(atom) } else { None };
    let plain = head.into_iter().chain(rule.plain_literals().filter_map(Literal::atom)).map(|atom| (atom, &[][..]));
    let nested = rule.elements().filter_map(|element| Some((element.literal.atom()?, &element.conditions[..])));
    let instances = |(atom, conditions): (&'a Atom, &'a [Literal])| {
        let scope = rule.plain_literals().chain(conditions).filter(|literal| !matches!(literal, Literal::Negative(_)));
        let whole = atom.to_term();
        // Only a rule that is not ω-restricted needs more than its domain literals.
        let candidates =
            [Vec::new(), scope.clone().filter(|literal| domains.decides(literal)).collect(), scope.collect()];
        let (literals, _) = candidates.into_iter().map(safe_part).find(|(_, bound)| is_bound(&whole, bound))?;
        Some((atom, literals))
    };
    plain.chain(nested).filter_map(instances).collect()
}
