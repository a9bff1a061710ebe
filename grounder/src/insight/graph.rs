//! `--dependency-graph`: Graphviz text with an edge from each predicate of a body or condition to each of its head.

use crate::core::{Atom, BodyItem, Conditional, Head, Literal, Program, Role, Rule};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use syntax::ast::{Sign, Signature};

/// A predicate that something depends on, and whether it does so through negation.
type Uses = BTreeSet<(Signature, bool)>;

#[derive(Default)]
struct Dependencies {
    /// What each predicate depends on.
    nodes: BTreeMap<Signature, Uses>,
    /// The user's predicate behind each auxiliary one that only projects it.
    projections: FxHashMap<Signature, Signature>,
}

fn signature(atom: &Atom) -> Signature {
    Signature { name: atom.name.clone(), arity: atom.arguments.len(), negated: atom.negated }
}

fn projection(rule: &Rule) -> Option<(Signature, Signature)> {
    match (rule.role, &rule.head, &rule.body[..]) {
        (Role::Auxiliary, Head::Atoms(head), [BodyItem::Literal(Literal::Atom(Sign::Positive, source))]) => {
            Some((signature(head.first()?), signature(source)))
        }
        _ => None,
    }
}

fn alternatives(conditional: &Conditional) -> impl Iterator<Item = &Literal> {
    conditional.alternatives.iter().map(|alternative| &alternative.literal)
}

impl Dependencies {
    fn uses<'a>(&mut self, literals: impl IntoIterator<Item = &'a Literal>, negative: bool) -> Uses {
        let mut uses = Uses::new();
        for literal in literals {
            if let Literal::Atom(sign, atom) = literal {
                let used = signature(atom);
                let used = self.projections.get(&used).cloned().unwrap_or(used);
                self.nodes.entry(used.clone()).or_default();
                uses.insert((used, negative || *sign != Sign::Positive));
            }
        }
        uses
    }

    fn derive(&mut self, atom: &Atom, body: &Uses, condition: &[Literal]) {
        let condition = self.uses(condition, false);
        self.nodes.entry(signature(atom)).or_default().extend(body.iter().cloned().chain(condition));
    }

    fn add(&mut self, rule: &Rule) {
        let mut body = Uses::new();
        for item in &rule.body {
            body.extend(match item {
                BodyItem::Literal(literal) => self.uses([literal], false),
                BodyItem::Conditional(it) => self.uses(alternatives(it).chain(&it.condition), false),
                BodyItem::Aggregate(aggregate) => {
                    let conditions = aggregate.elements.iter().flat_map(|element| &element.condition);
                    self.uses(conditions, aggregate.sign != Sign::Positive)
                }
            });
        }
        match &rule.head {
            Head::Atoms(atoms) => atoms.iter().for_each(|atom| self.derive(atom, &body, &[])),
            Head::Choice(choices) => choices.iter().for_each(|(atom, condition)| self.derive(atom, &body, condition)),
            Head::External { atom, .. } => self.derive(atom, &body, &[]),
            Head::Disjunction(conditionals) => {
                for conditional in conditionals {
                    for literal in alternatives(conditional) {
                        match literal {
                            Literal::Atom(Sign::Positive, atom) => self.derive(atom, &body, &conditional.condition),
                            other => _ = self.uses(conditional.condition.iter().chain([other]), false),
                        }
                    }
                }
            }
            Head::Cost { .. } | Head::Show(_) | Head::Project(_) | Head::Heuristic { .. } | Head::Edge(..) => {}
        }
    }
}

fn quoted(signature: &Signature) -> String {
    format!("\"{}\"", signature.to_string().replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

/// `facts` are the predicates of the facts that are not among the rules.
pub fn render(program: &Program, facts: Vec<Signature>) -> String {
    let mut dependencies = Dependencies {
        nodes: facts.into_iter().map(|signature| (signature, Uses::new())).collect(),
        projections: program.rules.iter().filter_map(projection).collect(),
    };
    program.rules.iter().filter(|rule| projection(rule).is_none()).for_each(|rule| dependencies.add(rule));

    let names: Vec<_> = dependencies.nodes.keys().map(quoted).collect();
    let numbers: FxHashMap<_, _> = dependencies.nodes.keys().zip(0usize..).collect();
    let mut edges = Vec::new();
    for (head, uses) in dependencies.nodes.values().enumerate() {
        edges.extend(uses.iter().map(|(used, negative)| (numbers[used], head, *negative)));
    }
    let mut uses = vec![Vec::new(); names.len()];
    edges.iter().for_each(|&(used, head, _)| uses[head].push(used));
    // What is depended on comes first.
    let component = syntax::components::components(&uses);
    // For each component with a cycle, whether some cycle goes through negation.
    let mut cyclic = FxHashMap::<usize, bool>::default();
    for &(_, head, negative) in edges.iter().filter(|(used, head, _)| component[*used] == component[*head]) {
        *cyclic.entry(component[head]).or_default() |= negative;
    }
    let mut groups = vec![Vec::new(); names.len()];
    (0..names.len()).for_each(|node| groups[component[node]].push(node));
    groups.retain(|members| !members.is_empty());

    let mut text = String::from("digraph predicates {\n  node [shape=box];\n");
    for (number, members) in groups.iter().enumerate() {
        let nodes = members.iter().map(|&member| format!("{};", names[member])).collect::<Vec<_>>().join(" ");
        text += &match cyclic.get(&component[members[0]]) {
            None => format!("  {nodes}\n"),
            Some(negative) => {
                let label = if *negative { "recursive through negation" } else { "recursive" };
                format!("  subgraph cluster_{number} {{ label=\"{label}\"; {nodes} }}\n")
            }
        };
    }
    for (used, head, negative) in edges {
        let style = if negative { " [style=dashed, color=red, label=\"not\"]" } else { "" };
        text += &format!("  {} -> {}{style};\n", names[used], names[head]);
    }
    text + "}\n"
}
