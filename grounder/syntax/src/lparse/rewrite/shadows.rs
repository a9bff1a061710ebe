//! Keeps domain atoms in rule bodies, for `external` and for `-d positive` and `-d all`.
//!
//! A grounder removes the atoms that it knows. So a hidden copy of the predicate, its shadow, takes over the
//! extension and serves the conditions, while the predicate's own atoms become externals, which a grounder leaves.
//! All facts must be among the rules.

use super::negation::occurrences;
use crate::lparse::analyse::Domains;
use crate::lparse::options::DomainMode;
use crate::lparse::tree::{Atom, Head, Item, Literal, Predicate, Program, Rule};
use rustc_hash::FxHashSet;

struct Shadows<'a> {
    domains: &'a Domains,
    mode: DomainMode,
    externals: FxHashSet<Predicate>,
    /// The externals, and the domain predicates that depend on them.
    open: FxHashSet<Predicate>,
}

/// Gives the domain predicates whose truth is left to the solver.
pub fn apply(program: &mut Program, domains: &Domains, mode: DomainMode) -> FxHashSet<Predicate> {
    let externals: FxHashSet<Predicate> = program.externals.iter().map(Atom::predicate).collect();
    let shadows = Shadows { domains, mode, open: domains.with_dependents(externals.iter().cloned()), externals };
    if shadows.open.is_empty() && !shadows.keeps_all() {
        return shadows.open;
    }
    let mut declared = FxHashSet::default();
    for rule in std::mem::take(&mut program.rules) {
        let Head::Atom(head) = &rule.head else {
            shadows.keep(rule, &mut program.rules);
            continue;
        };
        let predicate = head.predicate();
        if !shadows.covers(head) && !predicate.is_auxiliary() {
            shadows.keep(rule, &mut program.rules);
            continue;
        }
        program.rules.push(shadows.copy(rule.clone()));
        let is_external = shadows.externals.contains(&predicate);
        if predicate.is_auxiliary() {
            continue;
        } else if mode == DomainMode::All && !is_external && rule.body.is_empty() {
            program.rules.push(Rule { head: Head::External(head.clone(), true), ..rule });
        } else if !is_external && (mode == DomainMode::All || shadows.open.contains(&predicate)) {
            shadows.keep(rule, &mut program.rules);
        } else if declared.insert(predicate.clone()) {
            let atom = predicate.general_atom(head.span);
            let body = vec![Item::Literal(Literal::Positive(shadow(&atom)))];
            program.rules.push(Rule { head: Head::External(atom, !is_external), body, span: rule.span });
        }
    }
    shadows.open
}

fn shadow(atom: &Atom) -> Atom {
    atom.renamed(format!("#domain_{}", atom.name))
}

impl Shadows<'_> {
    fn keeps_all(&self) -> bool {
        matches!(self.mode, DomainMode::Positive | DomainMode::All)
    }

    fn covers(&self, atom: &Atom) -> bool {
        let predicate = atom.predicate();
        self.open.contains(&predicate)
            || self.keeps_all() && !predicate.is_auxiliary() && self.domains.contains(&predicate)
    }

    fn is_known(&self, atom: &Atom) -> bool {
        self.covers(atom) && !self.open.contains(&atom.predicate())
    }

    fn redirect(&self, atom: &mut Atom) {
        if self.covers(atom) {
            *atom = shadow(atom);
        }
    }

    fn redirect_conditions(&self, rule: &mut Rule) {
        let conditions = rule.elements_mut().flat_map(|element| &mut element.conditions);
        conditions.filter_map(Literal::atom_mut).for_each(|atom| self.redirect(atom));
    }

    /// The rule over shadows alone.
    fn copy(&self, mut rule: Rule) -> Rule {
        self.redirect_conditions(&mut rule);
        rule.main_literals_mut().filter_map(Literal::atom_mut).for_each(|atom| self.redirect(atom));
        for item in &mut rule.body {
            if let Item::Count(_, atom) = item {
                self.redirect(atom);
            }
        }
        if let Head::Atom(atom) = &mut rule.head {
            self.redirect(atom);
        }
        rule
    }

    /// Adds the rule as it goes into the ground program.
    fn keep(&self, mut rule: Rule, rules: &mut Vec<Rule>) {
        if self.mode == DomainMode::All {
            // A grounder would drop `not d(1)` where nothing derives `d(1)`.
            let is_negated = |atom: &Atom| {
                rule.plain_literals().any(|literal| matches!(literal, Literal::Negative(it) if it == atom))
            };
            for (atom, instances) in
                occurrences(&rule, self.domains).into_iter().filter(|(atom, _)| self.is_known(atom) && is_negated(atom))
            {
                let body = instances.into_iter().chain([Literal::Negative(atom.clone())]).map(Item::Literal).collect();
                rules.push(self.copy(Rule { head: Head::External(atom.clone(), false), body, span: rule.span }));
            }
        }
        self.redirect_conditions(&mut rule);
        let mut guards = Vec::new();
        for item in &mut rule.body {
            match item {
                Item::Literal(Literal::Positive(atom)) if self.is_known(atom) => {
                    guards.push(Literal::Positive(shadow(atom)))
                }
                Item::Literal(Literal::Negative(atom)) if self.is_known(atom) && self.mode == DomainMode::Positive => {
                    self.redirect(atom)
                }
                _ => {}
            }
        }
        rule.body.extend(guards.into_iter().map(Item::Literal));
        rules.push(rule);
    }
}
