//! The meaning of `#edge`, for both references.

/// A graph has no cycle if it can be emptied by removing edges whose start nothing points to.
pub fn is_acyclic<Node: PartialEq>(mut edges: Vec<(Node, Node)>) -> bool {
    while let Some(free) = edges.iter().position(|(from, _)| edges.iter().all(|(_, to)| to != from)) {
        edges.swap_remove(free);
    }
    edges.is_empty()
}
