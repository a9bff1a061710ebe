//! `#edge` as rules: a node is clear once every active predecessor is, and all must be clear.

use super::formulas::Translator;
use crate::literal::Lit;
use crate::output::Edge;

pub fn forbid_cycles(edges: &[Edge], translator: &mut Translator) {
    let nodes = edges.iter().map(|edge| edge.from.max(edge.to) as usize + 1).max().unwrap_or(0);
    let clear: Vec<Lit> = (0..nodes).map(|_| translator.output.new_atom()).collect();
    let mut bodies = vec![Vec::new(); nodes];
    for edge in edges {
        bodies[edge.to as usize].push(translator.any(&[!edge.condition, clear[edge.from as usize]]));
    }
    for (&node, body) in clear.iter().zip(bodies) {
        translator.rule(&[node], &body);
        translator.rule(&[], &[!node]);
    }
}
