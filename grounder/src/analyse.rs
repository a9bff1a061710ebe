//! The order in which statements are grounded.
//!
//! A *component* is a cycle of dependencies of any sign. Within it, a *unit* is a cycle of positive ones: the
//! statements that must be repeated together until nothing new comes.

use crate::compile::FlatProgram;
use syntax::components::Graph;

pub struct Unit {
    pub statements: Vec<usize>,
    pub cycle: u32,
    pub component: u32,
}

pub struct Schedule {
    /// Each after all that it depends on positively, and after all earlier components.
    pub units: Vec<Unit>,
    /// For each relation, its component and its positive cycle. A relation on no cycle has one to itself.
    pub component_of: Vec<u32>,
    pub cycle_of: Vec<u32>,
    /// For each relation, the last unit that defines it.
    pub last_definition: Vec<Option<usize>>,
    /// For each relation, the last component that defines or reads it.
    pub last_use: Vec<Option<u32>>,
}

pub fn schedule(program: &FlatProgram, relation_count: usize) -> Schedule {
    // Statements come first, so that independent ones keep the order of the source.
    let first_relation = program.statements.len();
    let nodes = first_relation + relation_count;
    let mut edges = Vec::new();
    for (node, statement) in program.statements.iter().enumerate() {
        program.visit_reads(statement, |relation, positive| edges.push((node, first_relation + relation, positive)));
        statement.work.visit_defined(|relation| edges.push((first_relation + relation, node, true)));
    }
    let all = Graph::new(nodes, edges.iter().map(|&(from, to, _)| (from, to)));
    let components = all.components(0..nodes);
    let positive = edges.iter().filter(|&&(from, to, positive)| positive && components.of[from] == components.of[to]);
    let cycles =
        Graph::new(nodes, positive.map(|&(from, to, _)| (from, to))).components(components.order.iter().copied());

    let mut units = Vec::new();
    for members in cycles.order.chunk_by(|&a, &b| cycles.of[a] == cycles.of[b]) {
        let mut statements: Vec<_> = members.iter().copied().filter(|&node| node < first_relation).collect();
        statements.sort_unstable();
        if !statements.is_empty() {
            units.push(Unit { statements, cycle: cycles.of[members[0]], component: components.of[members[0]] });
        }
    }
    let (mut last_definition, mut last_use) = (vec![None; relation_count], vec![None; relation_count]);
    for (number, unit) in units.iter().enumerate() {
        for statement in unit.statements.iter().map(|&statement| &program.statements[statement]) {
            program.visit_reads(statement, |relation, _| last_use[relation] = Some(unit.component));
            statement.work.visit_defined(|relation| {
                last_definition[relation] = Some(number);
                last_use[relation] = Some(unit.component);
            });
        }
    }
    let [component_of, cycle_of] = [components, cycles].map(|found| found.of[first_relation..].to_vec());
    Schedule { units, component_of, cycle_of, last_definition, last_use }
}
