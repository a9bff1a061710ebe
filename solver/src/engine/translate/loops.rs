//! Collects, during completion, what the unfounded-set and minimality checks need of the rules on positive loops.

use super::complete::Translated;
use super::formula::Formula;
use super::survey::{Survey, positive_atoms};
use crate::engine::lit::{Lit, Weight};
use crate::engine::theory::graph::{LoopRule, LoopSum, LoopTerm, Node, RuleSet};
use crate::program::{Atom, HeadKind, Rule};

pub struct LoopRules {
    /// The node of each atom on a loop.
    nodes: Vec<Node>,
    pub set: RuleSet,
    /// Scratch space for one rule: the component and position of each head atom, and the body's nodes.
    grouped: Vec<(u32, usize)>,
    needs: Vec<Node>,
}

impl LoopRules {
    pub fn new(survey: &Survey, formula: &mut Formula) -> Self {
        let mut set = RuleSet { head_cycles: vec![false; survey.component_count as usize], ..RuleSet::default() };
        let mut nodes = vec![0; survey.components.len()];
        for atom in (0..nodes.len() as Atom).filter(|&atom| survey.is_on_loop(atom)) {
            nodes[atom as usize] = set.atoms.len() as Node;
            set.atoms.push(formula.atom(atom));
            set.components.push(survey.components[atom as usize]);
        }
        Self { nodes, set, grouped: Vec::new(), needs: Vec::new() }
    }

    /// Adds the rule once for each component that its head reaches into.
    pub fn add(&mut self, rule: Rule<'_>, translated: &Translated, survey: &Survey, formula: &mut Formula) {
        let on_loops = translated.atoms.iter().enumerate().filter(|entry| survey.is_on_loop(*entry.1));
        self.grouped.clear();
        self.grouped.extend(on_loops.map(|(position, &atom)| (survey.components[atom as usize], position)));
        self.grouped.sort_unstable();
        for group in self.grouped.chunk_by(|a, b| a.0 == b.0) {
            let (component, first) = group[0];
            let inside = |atom: Atom| survey.components[atom as usize] == component;
            let mut lit = translated.supports[first];
            let disjunctive = rule.kind == HeadKind::Disjunction && group.len() > 1;
            if disjunctive {
                self.set.head_cycles[component as usize] = true;
                let outside = translated.atoms.iter().zip(&translated.head).filter(|head| !inside(*head.0));
                lit = formula.all(translated.body.iter().copied().chain(outside.map(|head| !*head.1)));
            }
            self.needs.clear();
            self.needs
                .extend(positive_atoms(rule).filter(|need| inside(need.1)).map(|need| self.nodes[need.1 as usize]));
            self.needs.sort_unstable();
            self.needs.dedup();
            if let Some(sum) = rule.sum.filter(|_| !self.needs.is_empty()) {
                let mut loop_sum = LoopSum { bound: sum.bound.into(), terms: Vec::new() };
                for (position, &literal) in rule.body.iter().enumerate() {
                    let (lit, weight) = (formula.literal(literal), Weight::from(sum.weight(position)));
                    loop_sum.terms.push(LoopTerm { lit, weight, node: None });
                }
                for (position, atom) in positive_atoms(rule).filter(|need| inside(need.1)) {
                    loop_sum.terms[position].node = Some(self.nodes[atom as usize]);
                }
                self.set.sums.insert(self.set.rules.len() as u32, loop_sum);
            }
            self.set.rules.push(LoopRule { lit, disjunctive });
            self.set.heads.push(group.iter().map(|&(_, position)| self.nodes[translated.atoms[position] as usize]));
            self.set.needs.push(self.needs.iter().copied());
        }
    }
}

impl RuleSet {
    pub fn lits_mut(&mut self) -> impl Iterator<Item = &mut Lit> {
        let terms = self.sums.values_mut().flat_map(|sum| &mut sum.terms).map(|term| &mut term.lit);
        self.atoms.iter_mut().chain(self.rules.iter_mut().map(|rule| &mut rule.lit)).chain(terms)
    }
}
