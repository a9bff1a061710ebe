//! The strongly connected components of a graph.
//!
//! Only the search uses this. `--verify` must not share its faults, and so has `crate::graph`.

use super::lists::Lists;

/// The component of a node that lies on no cycle.
pub const ACYCLIC: u32 = u32::MAX;

/// Numbers the components that have a cycle, successors first, and gives their count (Tarjan, without recursion).
pub fn cyclic_components(successors: &Lists<u32>) -> (Vec<u32>, u32) {
    const FINISHED: u32 = u32::MAX;
    struct Visit {
        node: u32,
        next: u32,
        entered: u32,
    }
    let mut component = vec![ACYCLIC; successors.len()];
    let mut lowest = vec![0; successors.len()];
    let (mut open, mut path) = (Vec::new(), Vec::<Visit>::new());
    let (mut clock, mut count) = (0, 0);
    for root in 0..successors.len() as u32 {
        if lowest[root as usize] == 0 {
            path.push(Visit { node: root, next: 0, entered: 0 });
        }
        while let Some(visit) = path.last_mut() {
            let node = visit.node as usize;
            if visit.entered == 0 {
                clock += 1;
                (visit.entered, lowest[node]) = (clock, clock);
                open.push(visit.node);
            }
            let targets = &successors[visit.node];
            while let Some(&target) = targets.get(visit.next as usize).filter(|&&to| lowest[to as usize] != 0) {
                lowest[node] = lowest[node].min(lowest[target as usize]);
                visit.next += 1;
            }
            if let Some(&target) = targets.get(visit.next as usize) {
                path.push(Visit { node: target, next: 0, entered: 0 });
                continue;
            }
            if lowest[node] == visit.entered {
                let first = open.iter().rposition(|&member| member == visit.node).expect("an open node");
                let cyclic = first + 1 < open.len() || targets.contains(&visit.node);
                for member in open.drain(first..) {
                    lowest[member as usize] = FINISHED;
                    component[member as usize] = if cyclic { count } else { ACYCLIC };
                }
                count += u32::from(cyclic);
            }
            path.pop();
        }
    }
    (component, count)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn components_are_the_classes_of_mutual_reachability() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let nodes = random.usize(1..9);
            let edges: Vec<_> =
                (0..random.usize(..14)).map(|_| (random.usize(..nodes), random.usize(..nodes))).collect();
            let graph = Lists::group(nodes, |lists| edges.iter().for_each(|&(a, b)| lists.add(a as u32, b as u32)));
            let mut reaches = vec![0u32; nodes];
            for _ in 0..nodes {
                edges.iter().for_each(|&(a, b)| reaches[a] |= 1 << b | reaches[b]);
            }
            let (component, _) = cyclic_components(&graph);
            for (a, b) in (0..nodes * nodes).map(|pair| (pair / nodes, pair % nodes)) {
                let mutual = reaches[a] >> b & reaches[b] >> a & 1 == 1;
                assert_eq!(mutual, component[a] != ACYCLIC && component[a] == component[b], "{edges:?}");
            }
        }
    }
}
