//! Strongly connected components, by Kosaraju's two searches and without recursion.

/// Gives each node a number that it shares with exactly the nodes on a cycle with it.
pub fn strongly_connected(successors: &[Vec<usize>]) -> Vec<usize> {
    let count = successors.len();
    let (mut finished, mut seen) = (Vec::with_capacity(count), vec![false; count]);
    let mut predecessors = vec![Vec::new(); count];
    for root in 0..count {
        let mut path = Vec::new();
        if !std::mem::replace(&mut seen[root], true) {
            path.push((root, successors[root].iter()));
        }
        while let Some((node, unvisited)) = path.last_mut() {
            let Some(&next) = unvisited.next() else {
                finished.push(*node);
                path.pop();
                continue;
            };
            predecessors[next].push(*node);
            if !std::mem::replace(&mut seen[next], true) {
                path.push((next, successors[next].iter()));
            }
        }
    }
    let mut component = vec![usize::MAX; count];
    for &root in finished.iter().rev() {
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            if component[node] == usize::MAX {
                component[node] = root;
                pending.extend(&predecessors[node]);
            }
        }
    }
    component
}
