//! `--explain`: says why a program has no answer set.
//!
//! Each constraint gets a switch, and the search is asked which switches can be on together, until a set remains from
//! which none can be dropped. With just those constraints on, the same is then done for the negations on odd loops.

mod loops;
mod relax;
mod render;
mod shrink;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use render::Explanation;

use crate::engine::{Monitor, Oracle};
use crate::plain::lower_externals;
use crate::program::Program;
use crate::read::Provenance;
use relax::Constraints;
use render::Renderer;
use shrink::{Shrunk, Switches, shrink};

/// The program has no answer set, or none within the cost bound if there is one.
///
/// `publish` gets the best explanation so far now and then, for a run that ends before this returns.
pub fn explain(
    mut program: Program,
    provenance: &Provenance,
    has_cost_bound: bool,
    monitor: &Arc<Monitor>,
    publish: impl Fn(Explanation),
) -> Explanation {
    lower_externals(&mut program);
    let constraints = Constraints::find(&program, provenance);
    let renderer = Renderer::new(&program, provenance);
    let (relaxed, switches) = constraints.relax(&program);
    let culprits = |members: &[usize]| renderer.constraints(members.iter().map(|&index| constraints.all[index]));
    let publish = |members: &[usize]| {
        publish(Explanation::Conflict { minimal: false, constraints: culprits(members), r#loop: Vec::new() });
    };
    let shrunk = if switches.is_empty() && !has_cost_bound {
        // The search has just proved this.
        Shrunk::Conflict { members: Vec::new(), minimal: true }
    } else {
        let violation = &|position| constraints.violation(position, &relaxed);
        let switches = Switches { literals: &switches, violation, known_to_conflict: !has_cost_bound };
        shrink(Oracle::new(&relaxed, monitor.clone()), switches, monitor, publish)
    };
    let (kept, mut minimal) = match shrunk {
        Shrunk::Conflict { members, minimal } => (members, minimal),
        Shrunk::Satisfiable => return Explanation::CostBound,
        Shrunk::Stopped => return Explanation::Unfinished,
    };
    publish(&kept);

    let mut core = relaxed;
    for (index, &switch) in switches.iter().enumerate() {
        core.assumptions.push(if kept.binary_search(&index).is_ok() { switch } else { !switch });
    }
    let mut loop_rules = Vec::new();
    if minimal && let Some((relaxed, suspects, switches)) = loops::relax(&core) {
        let switches = Switches { literals: &switches, violation: &|_| Vec::new(), known_to_conflict: true };
        match shrink(Oracle::new(&relaxed, monitor.clone()), switches, monitor, |_| {}) {
            Shrunk::Conflict { members, minimal: is_minimal } => {
                let needed: Vec<_> = members.into_iter().map(|member| suspects[member]).collect();
                loop_rules = loops::trace(&core, &needed);
                if loop_rules.is_empty() && kept.is_empty() {
                    loop_rules = needed;
                }
                minimal = is_minimal;
            }
            Shrunk::Stopped if kept.is_empty() => (loop_rules, minimal) = (loops::trace(&core, &suspects), false),
            Shrunk::Stopped | Shrunk::Satisfiable => minimal = false,
        }
    }
    Explanation::Conflict { minimal, constraints: culprits(&kept), r#loop: renderer.loop_rules(&loop_rules) }
}
