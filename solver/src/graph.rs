//! Flat adjacency lists and strongly connected components, for everything outside the search.
//!
//! The engine has its own of both, on purpose: a fault in code that both used could make the search accept
//! an unfounded set and `--verify` overlook it.

use crate::program::Program;

/// A list of items for each key below a fixed count.
pub struct Lists<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy> Lists<T> {
    /// Items of one key keep their order.
    pub fn new(key_count: usize, pairs: impl IntoIterator<Item = (usize, T)>) -> Self {
        let pairs: Vec<_> = pairs.into_iter().collect();
        let mut starts = vec![0; key_count + 1];
        pairs.iter().for_each(|&(key, _)| starts[key] += 1);
        (0..key_count).for_each(|key| starts[key + 1] += starts[key]);
        let mut items: Vec<T> = pairs.iter().map(|pair| pair.1).collect();
        for &(key, item) in pairs.iter().rev() {
            starts[key] -= 1;
            items[starts[key]] = item;
        }
        Self { starts, items }
    }

    pub fn key_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn of(&self, key: usize) -> &[T] {
        &self.items[self.starts[key]..self.starts[key + 1]]
    }
}

/// The successors of each node.
pub type Graph = Lists<usize>;

impl Graph {
    /// For each node, the node that stands for its strongly connected component. Tarjan's algorithm, without recursion.
    pub fn components(&self) -> Vec<usize> {
        const NONE: usize = usize::MAX;
        let count = self.key_count();
        let (mut component, mut visit, mut low) = (vec![NONE; count], vec![NONE; count], vec![0; count]);
        let (mut open, mut path, mut visited) = (Vec::new(), Vec::new(), 0);
        for root in 0..count {
            if visit[root] == NONE {
                path.push((root, self.of(root).iter()));
            }
            while let Some((node, successors)) = path.last_mut() {
                let node = *node;
                if visit[node] == NONE {
                    (visit[node], low[node]) = (visited, visited);
                    visited += 1;
                    open.push(node);
                }
                match successors.next() {
                    Some(&next) if visit[next] == NONE => path.push((next, self.of(next).iter())),
                    Some(&next) if component[next] == NONE => low[node] = low[node].min(visit[next]),
                    Some(_) => {}
                    None => {
                        path.pop();
                        if low[node] == visit[node] {
                            let first = open.iter().rposition(|&member| member == node).unwrap_or(0);
                            open.drain(first..).for_each(|member| component[member] = node);
                        } else if let Some(&(parent, _)) = path.last() {
                            low[parent] = low[parent].min(low[node]);
                        }
                    }
                }
            }
        }
        component
    }
}

/// The components of the positive dependency graph, in which a head leads to its rule and a rule to its body.
pub struct PositiveComponents {
    pub of_atom: Vec<usize>,
    pub of_rule: Vec<usize>,
}

impl PositiveComponents {
    pub fn new(program: &Program) -> Self {
        let atoms = program.atom_count as usize;
        let edges = (atoms..).zip(program.rules.iter()).flat_map(|(node, rule)| {
            let positive = rule.body.iter().filter(|literal| !literal.is_negative());
            let heads = rule.head.iter().map(move |&atom| (atom as usize, node));
            heads.chain(positive.map(move |literal| (node, literal.atom() as usize)))
        });
        let mut of_atom = Graph::new(atoms + program.rules.len(), edges).components();
        let of_rule = of_atom.split_off(atoms);
        Self { of_atom, of_rule }
    }

    /// Components are numbered below this.
    pub fn limit(&self) -> usize {
        self.of_atom.len() + self.of_rule.len()
    }
}

/// For each atom, the rules that have it in their head, once for each time that they do.
pub fn defining_rules(program: &Program) -> Lists<usize> {
    let rules = program.rules.iter().enumerate();
    let pairs = rules.flat_map(|(index, rule)| rule.head.iter().map(move |&atom| (atom as usize, index)));
    Lists::new(program.atom_count as usize, pairs)
}
