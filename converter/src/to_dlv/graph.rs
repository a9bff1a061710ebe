//! Which predicates depend on each other.

use super::flat::Rule;

use rustc_hash::FxHashMap;
use syntax::ast::Signature;

pub struct Graph {
    /// A predicate's component has a higher number than the others that it depends on.
    components: FxHashMap<Signature, usize>,
    cyclic: Vec<bool>,
}

impl Graph {
    /// Each edge leads from a predicate to one that it depends on; `None` just introduces the predicate.
    pub fn new<'a>(edges: impl IntoIterator<Item = (&'a Signature, Option<&'a Signature>)>) -> Self {
        let mut nodes = FxHashMap::<&Signature, usize>::default();
        let mut successors: Vec<Vec<usize>> = Vec::new();
        for (from, to) in edges {
            let mut node = |predicate| {
                *nodes.entry(predicate).or_insert_with(|| {
                    successors.push(Vec::new());
                    successors.len() - 1
                })
            };
            let (from, to) = (node(from), to.map(node));
            successors[from].extend(to);
        }
        let component = syntax::components::components(&successors);
        let mut cyclic = vec![false; successors.len()];
        for (from, targets) in successors.iter().enumerate() {
            cyclic[component[from]] |= targets.iter().any(|&to| component[to] == component[from]);
        }
        let components = nodes.into_iter().map(|(predicate, node)| (predicate.clone(), component[node])).collect();
        Self { components, cyclic }
    }

    /// Dependencies of every sign. As in DLV, the atoms of one disjunction depend on each other.
    pub fn of_rules(rules: &[Rule]) -> Self {
        Self::new(rules.iter().flat_map(|rule| {
            let heads = rule.head.atoms();
            heads.iter().enumerate().flat_map(move |(index, head)| {
                let neighbour = (heads.len() > 1).then(|| &heads[(index + 1) % heads.len()]);
                let targets = rule.body_atoms().map(Some).chain([neighbour]);
                targets.map(|target| (&head.predicate, target.map(|atom| &atom.predicate)))
            })
        }))
    }

    pub fn component(&self, predicate: &Signature) -> Option<usize> {
        self.components.get(predicate).copied()
    }

    pub fn is_cyclic(&self, predicate: &Signature) -> bool {
        self.component(predicate).is_some_and(|component| self.cyclic[component])
    }

    pub fn share_a_cycle(&self, one: &Signature, other: &Signature) -> bool {
        self.is_cyclic(one) && self.component(one) == self.component(other)
    }

    /// Whether the predicate depends on the head of the rule in whose body it stands.
    pub fn recurs(&self, rule: &Rule, predicate: &Signature) -> bool {
        rule.head.atoms().first().is_some_and(|head| self.share_a_cycle(&head.predicate, predicate))
    }
}
