//! Groups of soft literals of which at most one can be false. Propagation finds them at once, where cores would
//! take a search for each member.

use rustc_hash::FxHashMap;

use super::cores::Rewritten;
use crate::engine::cdcl::Solver;
use crate::engine::lit::Lit;

const EFFORT: u64 = 5_000_000;

/// For each soft literal, in ascending order, the others that are true when it is false.
fn exclusions(softs: &[Lit], solver: &mut Solver) -> Vec<Vec<u32>> {
    let places: FxHashMap<_, _> = softs.iter().copied().zip(0u32..).collect();
    let mut neighbours = vec![Vec::new(); softs.len()];
    let limit = solver.ticks + EFFORT;
    for (place, &soft) in (0u32..).zip(softs) {
        if !solver.settle() || solver.ticks > limit {
            break;
        }
        if !solver.trail.is_open(soft.var()) {
            continue;
        }
        let Some(implied) = solver.consequences(!soft) else {
            solver.add_clause(&[soft]);
            continue;
        };
        for &other in implied.iter().filter_map(|lit| places.get(lit)) {
            neighbours[place as usize].push(other);
            neighbours[other as usize].push(place);
        }
    }
    for list in &mut neighbours {
        list.sort_unstable();
        list.dedup();
    }
    neighbours
}

/// Covers the soft literals greedily with such groups, and pays for each.
pub fn pay_for_exclusive_groups(rewritten: &mut Rewritten, solver: &mut Solver) {
    let softs: Vec<_> = rewritten.terms().into_iter().map(|term| term.0).collect();
    let neighbours = exclusions(&softs, solver);
    let mut order: Vec<_> = (0..softs.len()).collect();
    order.sort_by_key(|&place| neighbours[place].len());
    let mut effort = 0;
    for first in order {
        while rewritten.weight(softs[first]) > 0 && effort < 4 * EFFORT {
            let mut group = vec![softs[first]];
            let mut candidates = neighbours[first].clone();
            candidates.retain(|&other| rewritten.weight(softs[other as usize]) > 0);
            while !candidates.is_empty() {
                let excludes = |a: u32, b: &u32| neighbours[a as usize].binary_search(b).is_ok();
                let compatible = |&a: &u32| candidates.iter().filter(|b| excludes(a, b)).count();
                let next = candidates.iter().copied().take(32).max_by_key(compatible).expect("a candidate");
                effort += (candidates.len() * candidates.len().min(32)) as u64;
                group.push(softs[next as usize]);
                candidates.retain(|other| excludes(next, other));
            }
            if group.len() < 2 {
                break;
            }
            rewritten.pay_all_but_one(&group, solver);
        }
    }
}
