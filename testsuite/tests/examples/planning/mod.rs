//! Planning, against simulators that share nothing with the action descriptions, and breadth-first search.

mod blocks;
mod definition;
mod script;
mod sokoban;
mod vacuum;

use fastrand::Rng;
use std::collections::HashSet;
use std::hash::Hash;
use testsuite::{Peer, bash, converter, grounder, root, seeds, solver};

type Plan = Vec<Vec<String>>;

trait World: Clone + Eq + Hash {
    /// The file of examples/planning that describes the actions.
    const DOMAIN: &str;

    fn random(rng: &mut Rng) -> Self;
    /// The instance, in B.
    fn text(&self) -> String;
    /// Each action that is possible, and the world after it.
    fn moves(&self) -> Vec<(String, Self)>;
    fn is_solved(&self) -> bool;
}

fn distance<W: World>(start: &W) -> Option<usize> {
    let (mut seen, mut frontier, mut steps) = (HashSet::from([start.clone()]), vec![start.clone()], 0);
    while !frontier.iter().any(W::is_solved) {
        let next = frontier.iter().flat_map(W::moves).map(|(_, world)| world);
        frontier = next.filter(|world| seen.insert(world.clone())).collect();
        steps += 1;
        frontier.first()?;
    }
    Some(steps)
}

/// The world after the actions, which must be possible in every order and always end the same.
fn after<W: World>(world: &W, actions: &[String]) -> W {
    let mut ends = (0..actions.len()).map(|first| {
        let mut rest = actions.to_vec();
        let action = rest.remove(first);
        let next = world.moves().into_iter().find(|(name, _)| *name == action);
        after(&next.unwrap_or_else(|| panic!("{action} is impossible in\n{}", world.text())).1, &rest)
    });
    let end = ends.next().unwrap_or_else(|| world.clone());
    assert!(ends.all(|other| other == end), "the order of {actions:?} matters in\n{}", world.text());
    end
}

fn assert_solves<W: World>(start: &W, plan: &Plan) {
    let end = plan.iter().fold(start.clone(), |world, actions| after(&world, actions));
    assert!(end.is_solved(), "{plan:?} misses the goal of\n{}", start.text());
}

/// At most `most` plans, or all for 0.
fn plans(description: &str, steps: usize, is_parallel: bool, most: usize) -> Vec<Plan> {
    let convert =
        converter().args(["--from=b", &format!("--horizon={steps}")]).args(is_parallel.then_some("--parallel"));
    let answers = convert.stdin(description).pipe(grounder()).pipe(solver().arg(most.to_string())).run().answers();
    let at = |atoms: &testsuite::AnswerSet, step| {
        atoms
            .iter()
            .filter_map(|atom| Some(atom.strip_prefix("occurs(")?.strip_suffix(&format!(",{step})"))?.to_owned()))
            .collect()
    };
    answers.sets().iter().map(|atoms| (0..steps).map(|step| at(atoms, step)).collect()).collect()
}

fn check_random_instances<W: World>(count: u64) {
    const HOPELESS_STEPS: usize = 5;
    let domain = std::fs::read_to_string(root().join("examples/planning").join(W::DOMAIN)).unwrap();
    let mut longest = 0;
    for seed in seeds(0..count) {
        let world = W::random(&mut Rng::with_seed(seed));
        let description = domain.clone() + &world.text();
        let shortest = distance(&world);
        if let Some(too_few) = shortest.map_or(Some(HOPELESS_STEPS), |steps| steps.checked_sub(1)) {
            assert!(
                plans(&description, too_few, false, 1).is_empty(),
                "a plan of {too_few} steps for\n{}",
                world.text()
            );
        }
        let Some(steps) = shortest else { continue };
        for is_parallel in [false, true] {
            let found = plans(&description, steps, is_parallel, 40);
            assert!(!found.is_empty(), "no plan of {steps} steps for\n{}", world.text());
            assert!(is_parallel || found.iter().flatten().all(|actions| actions.len() == 1));
            found.iter().for_each(|plan| assert_solves(&world, plan));
        }
        longest = longest.max(steps);
    }
    assert!(longest >= 3, "the instances are too easy");
}

/// `scripts/plan` must print a shortest plan for the shipped instance, which `world` mirrors.
fn check_example<W: World>(world: &W, instance: &str) {
    if !Peer::Python.is_installed() {
        return;
    }
    let output = bash(&format!("scripts/plan examples/planning/{} examples/planning/{instance}", W::DOMAIN)).run();
    let plan: Plan =
        output.success().lines().skip(1).map(|line| line.split(' ').skip(1).map(Into::into).collect()).collect();
    assert_solves(world, &plan);
    assert_eq!(Some(plan.len()), distance(world));
}

#[test]
fn every_rule_of_a_law_is_traced_to_that_law() {
    let description = "fluent f, g.\naction a.\na causes f, g.\n\ngoal f, g.";
    let convert = converter().args(["--from=b", "--horizon=1"]).stdin(description);
    let text = convert.run().success().to_owned();
    assert_eq!(text.matches("%@ <stdin>:3:1: a causes f, g.\n").count(), 3, "{text}");
    assert_eq!(text.matches("%@ <stdin>:5:1: goal f, g.\n").count(), 2, "{text}");
}
