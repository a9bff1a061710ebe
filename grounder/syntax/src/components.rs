//! Strongly connected components, by Tarjan's method with a stack of its own.

pub struct Graph {
    starts: Vec<usize>,
    targets: Vec<usize>,
}

pub struct Components {
    /// Each node's component. Edges never lead to a higher number.
    pub of: Vec<u32>,
    /// The nodes, by rising component.
    pub order: Vec<usize>,
}

const UNSEEN: u32 = u32::MAX;

/// The component of each node, where `successors` lists the targets of each node's edges.
pub fn components(successors: &[Vec<usize>]) -> Vec<usize> {
    let edges =
        successors.iter().enumerate().flat_map(|(node, targets)| targets.iter().map(move |&target| (node, target)));
    let found = Graph::new(successors.len(), edges).components(0..successors.len());
    found.of.into_iter().map(|component| component as usize).collect()
}

impl Graph {
    pub fn new(nodes: usize, edges: impl Iterator<Item = (usize, usize)>) -> Graph {
        let mut edges: Vec<_> = edges.collect();
        edges.sort_by_key(|edge| edge.0);
        let mut starts = vec![0; nodes + 1];
        edges.iter().for_each(|edge| starts[edge.0 + 1] += 1);
        (0..nodes).for_each(|node| starts[node + 1] += starts[node]);
        Graph { starts, targets: edges.into_iter().map(|edge| edge.1).collect() }
    }

    /// The roots must include every node.
    pub fn components(&self, roots: impl Iterator<Item = usize>) -> Components {
        let nodes = self.starts.len() - 1;
        let mut found = Components { of: vec![UNSEEN; nodes], order: Vec::with_capacity(nodes) };
        // For a node on the `open` stack, the lowest position on it that the node is known to reach.
        let mut lowest = vec![UNSEEN; nodes];
        let (mut open, mut path, mut count) = (Vec::new(), Vec::new(), 0);
        for root in roots {
            let mut entering = (lowest[root] == UNSEEN).then_some(root);
            loop {
                if let Some(node) = entering.take() {
                    lowest[node] = open.len() as u32;
                    path.push((node, lowest[node], self.starts[node]));
                    open.push(node);
                }
                let Some(&mut (node, position, ref mut edge)) = path.last_mut() else { break };
                if *edge < self.starts[node + 1] {
                    let target = self.targets[*edge];
                    if lowest[target] == UNSEEN {
                        entering = Some(target);
                        continue;
                    }
                    if found.of[target] == UNSEEN {
                        lowest[node] = lowest[node].min(lowest[target]);
                    }
                    *edge += 1;
                    continue;
                }
                path.pop();
                if lowest[node] == position {
                    for member in open.drain(position as usize..).rev() {
                        found.of[member] = count;
                        found.order.push(member);
                    }
                    count += 1;
                }
            }
        }
        found
    }
}
