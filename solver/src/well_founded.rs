//! `-w`: the well-founded model as smodels computes it, with constraints and the compute statement taking part.
//!
//! A true body makes its head true, and an atom without possible support is false. Backwards, a false head keeps its
//! body false, and a true atom with one rule left makes that body true. Values are never taken back.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use crate::graph::{Lists, PositiveComponents, defining_rules};
use crate::plain::{bound, terms};
use crate::program::{Atom, HeadKind, Literal, Program};

pub fn has_disjunction(program: &Program) -> bool {
    program
        .rules
        .iter()
        .any(|rule| rule.kind == HeadKind::Disjunction && rule.head.iter().any(|&atom| atom != rule.head[0]))
}

/// The value of each atom, or `None` on a conflict. The program has no disjunction, external atom or edge.
pub fn model(program: &Program) -> Option<Vec<Option<bool>>> {
    let mut state = State::new(program);
    state.pending.extend(&program.assumptions);
    (0..program.rules.len()).for_each(|rule| state.review_rule(rule));
    (0..program.atom_count).for_each(|atom| state.review_atom(atom));
    loop {
        while let Some(literal) = state.pending.pop() {
            state.assign(literal)?;
        }
        match state.shaken.pop_first() {
            Some(component) => state.falsify_unfounded(component),
            None => return (!state.is_violated).then_some(state.values),
        }
    }
}

#[derive(Clone)]
struct Body {
    /// The weight that it still needs, and how much of the open weight it can do without.
    lack: i128,
    slack: i128,
    /// How many of its terms, the heaviest first, have been dealt with by reasoning backwards.
    forced: usize,
    must_hold: bool,
    is_dead: bool,
    has_fired: bool,
}

struct State<'a> {
    program: &'a Program,
    values: Vec<Option<bool>>,
    pending: Vec<Literal>,
    /// The body of a constraint holds.
    is_violated: bool,
    bodies: Vec<Body>,
    /// Each rule's terms, the heaviest first.
    terms: Lists<(Literal, i128)>,
    /// For each atom, the rules that have it in their body, and how.
    uses: Lists<(usize, Literal, i128)>,
    definitions: Lists<usize>,
    /// For each atom, how many of its definitions are not dead.
    supports: Vec<usize>,
    components: PositiveComponents,
    /// The atoms of each component that has a cycle.
    members: Lists<Atom>,
    /// The components that have lost support since they were checked.
    shaken: BTreeSet<usize>,
    /// Scratch for `falsify_unfounded`.
    founded: Vec<bool>,
    unmet: Vec<i128>,
}

impl<'a> State<'a> {
    fn new(program: &'a Program) -> Self {
        let (atoms, rules) = (program.atom_count as usize, program.rules.len());
        let all_terms =
            program.rules.iter().enumerate().flat_map(|(index, rule)| terms(rule).map(move |term| (index, term)));
        let mut all_terms: Vec<_> = all_terms.collect();
        all_terms.sort_by_key(|&(index, (_, weight))| (index, Reverse(weight)));
        let uses =
            all_terms.iter().map(|&(index, (literal, weight))| (literal.atom() as usize, (index, literal, weight)));
        let bodies = program.rules.iter().map(|rule| {
            let slack = terms(rule).map(|term| term.1).sum::<i128>() - bound(rule);
            Body { lack: bound(rule), slack, forced: 0, must_hold: false, is_dead: false, has_fired: false }
        });
        let (definitions, components) = (defining_rules(program), PositiveComponents::new(program));
        let with_rule: BTreeSet<_> = components.of_rule.iter().copied().collect();
        let members =
            components.of_atom.iter().copied().zip(0..).filter(|(component, _)| with_rule.contains(component));
        let members = Lists::new(components.limit(), members);
        Self {
            program,
            values: vec![None; atoms],
            pending: Vec::new(),
            is_violated: false,
            bodies: bodies.collect(),
            uses: Lists::new(atoms, uses),
            terms: Lists::new(rules, all_terms),
            supports: (0..atoms).map(|atom| definitions.of(atom).len()).collect(),
            definitions,
            shaken: with_rule.into_iter().filter(|&component| !members.of(component).is_empty()).collect(),
            members,
            components,
            founded: vec![false; atoms],
            unmet: vec![0; rules],
        }
    }

    fn value(&self, literal: Literal) -> Option<bool> {
        self.values[literal.atom() as usize].map(|value| value != literal.is_negative())
    }

    /// `None` on a conflict.
    fn assign(&mut self, literal: Literal) -> Option<()> {
        if let Some(holds) = self.value(literal) {
            return holds.then_some(());
        }
        let atom = literal.atom() as usize;
        self.values[atom] = Some(!literal.is_negative());
        for &(rule, used, weight) in self.uses.of(atom) {
            if used == literal {
                self.bodies[rule].lack -= weight;
            } else {
                self.bodies[rule].slack -= weight;
                self.shaken.insert(self.components.of_rule[rule]);
            }
        }
        let users = self.uses.of(atom).iter().map(|entry| entry.0);
        let affected: Vec<_> = users.chain(self.definitions.of(atom).iter().copied()).collect();
        affected.into_iter().for_each(|rule| self.review_rule(rule));
        self.review_atom(literal.atom());
        Some(())
    }

    fn review_atom(&mut self, atom: Atom) {
        let index = atom as usize;
        if self.supports[index] == 0 {
            self.pending.push(Literal::negative(atom));
        } else if self.supports[index] == 1
            && self.values[index] == Some(true)
            && let Some(&rule) = self.definitions.of(index).iter().find(|&&rule| !self.bodies[rule].is_dead)
        {
            self.bodies[rule].must_hold = true;
            self.force_body(rule);
        }
    }

    fn review_rule(&mut self, index: usize) {
        let rule = self.program.rules.get(index);
        let body = &mut self.bodies[index];
        if body.slack < 0 && !std::mem::replace(&mut body.is_dead, true) {
            for &atom in rule.head {
                self.supports[atom as usize] -= 1;
                self.shaken.insert(self.components.of_atom[atom as usize]);
            }
            rule.head.iter().for_each(|&atom| self.review_atom(atom));
        } else if rule.kind == HeadKind::Disjunction && body.lack <= 0 && !std::mem::replace(&mut body.has_fired, true)
        {
            match rule.head.first() {
                Some(&atom) => self.pending.push(Literal::positive(atom)),
                None => self.is_violated = true,
            }
        }
        self.force_body(index);
    }

    /// Reasons backwards: assigns the open literals without which the body could not get the value that it must have.
    fn force_body(&mut self, index: usize) {
        let rule = self.program.rules.get(index);
        let is_false = |&atom: &Atom| self.values[atom as usize] == Some(false);
        let must_fail = rule.kind == HeadKind::Disjunction && rule.head.iter().all(is_false);
        let body = &mut self.bodies[index];
        if body.is_dead || !body.must_hold && !must_fail {
            return;
        }
        let lightest = if body.must_hold { body.slack + 1 } else { body.lack };
        for &(literal, _) in self.terms.of(index)[body.forced..].iter().take_while(|term| term.1 >= lightest) {
            body.forced += 1;
            if self.values[literal.atom() as usize].is_none() {
                self.pending.push(if body.must_hold { literal } else { !literal });
            }
        }
    }

    /// Makes false the atoms of a component that could only be derived from each other.
    fn falsify_unfounded(&mut self, component: usize) {
        let members = self.members.of(component);
        let is_member = |atom: Atom| self.components.of_atom[atom as usize] == component;
        let mut derived = Vec::new();
        for &atom in members {
            self.founded[atom as usize] = false;
            for &rule in self.definitions.of(atom as usize) {
                let is_internal = |literal: Literal| !literal.is_negative() && is_member(literal.atom());
                let terms = self.terms.of(rule).iter();
                let internal = terms.filter(|term| is_internal(term.0) && self.value(term.0) != Some(false));
                self.unmet[rule] = internal.map(|term| term.1).sum::<i128>() - self.bodies[rule].slack;
                if self.unmet[rule] <= 0 {
                    derived.push(atom);
                }
            }
        }
        while let Some(atom) = derived.pop() {
            if self.values[atom as usize] == Some(false) || std::mem::replace(&mut self.founded[atom as usize], true) {
                continue;
            }
            for &(rule, literal, weight) in self.uses.of(atom as usize) {
                if !literal.is_negative() && self.components.of_rule[rule] == component && self.unmet[rule] > 0 {
                    self.unmet[rule] -= weight;
                    if self.unmet[rule] <= 0 {
                        derived.extend(self.program.rules.get(rule).head.iter().filter(|&&head| is_member(head)));
                    }
                }
            }
        }
        let unfounded = members.iter().filter(|&&atom| !self.founded[atom as usize]);
        self.pending.extend(unfounded.map(|&atom| Literal::negative(atom)));
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::random_program::{Bits, answer_sets, holds, random_program};

    /// The least model of the reduct by `set`, in which choices count only if `optimistic`.
    fn consequences(program: &Program, set: Bits, optimistic: bool) -> Bits {
        (0..=program.atom_count).fold(0, |derived, _| {
            let rules = program.rules.iter().filter(|&rule| {
                let counted =
                    terms(rule).filter(|term| holds(if term.0.is_negative() { set } else { derived }, term.0));
                (optimistic || rule.kind != HeadKind::Choice) && counted.map(|term| term.1).sum::<i128>() >= bound(rule)
            });
            rules.flat_map(|rule| rule.head).fold(derived, |derived, atom| derived | 1 << atom)
        })
    }

    #[test]
    fn is_the_alternating_fixpoint_and_holds_in_every_answer_set() {
        let mut rng = Rng::with_seed(1);
        for _ in 0..5000 {
            let program = random_program(&mut rng, 1);
            let values = model(&program);
            for set in answer_sets(&program) {
                let values = values.as_ref().expect("a conflict rules out every answer set");
                assert!((0..).zip(values).all(|(atom, value)| *value != Some(set >> atom & 1 == 0)), "{program:?}");
            }
            if program.rules.iter().all(|rule| !rule.head.is_empty()) {
                let (certain, possible) = (0..=program.atom_count).fold((0, 0), |(certain, _), _| {
                    let possible = consequences(&program, certain, true);
                    (consequences(&program, possible, false), possible)
                });
                let value = |atom| (certain >> atom & 1 == possible >> atom & 1).then_some(certain >> atom & 1 == 1);
                assert_eq!(values, Some((0..program.atom_count).map(value).collect()), "{program:?}");
            }
        }
    }
}
