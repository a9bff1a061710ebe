//! Random propositional descriptions against the definition of B's transition system, with all plans compared.

use super::{Plan, plans};
use fastrand::Rng;
use std::collections::BTreeSet;
use testsuite::seeds;

const FLUENTS: u8 = 4;
const ACTIONS: u8 = 3;

/// A set of literals: a bit for each fluent, and above those a bit for each negation.
type Literals = u8;

struct Law {
    /// `None` in a static law.
    action: Option<u8>,
    /// Both signs of a fluent stand for `false`.
    effect: Literals,
    condition: Literals,
}

fn complete(true_fluents: u8) -> Literals {
    true_fluents | !true_fluents << FLUENTS
}

fn text(literals: Literals) -> String {
    let members = (0..2 * FLUENTS).filter(|bit| literals >> bit & 1 == 1);
    members
        .map(|bit| format!("{}f{}", if bit < FLUENTS { "" } else { "-" }, bit % FLUENTS))
        .collect::<Vec<_>>()
        .join(", ")
}

fn closure(laws: &[Law], literals: Literals) -> Literals {
    let fired = laws.iter().filter(|law| law.action.is_none() && law.condition & !literals == 0);
    let larger = fired.fold(literals, |all, law| all | law.effect);
    if larger == literals { literals } else { closure(laws, larger) }
}

/// The states S' with S' = Cn(E(A,S) ∪ (S ∩ S')), unless one of the actions has no effect.
fn successors(laws: &[Law], state: Literals, actions: &[u8]) -> Vec<Literals> {
    let effects_of = |&action: &u8| {
        laws.iter()
            .filter(|law| law.action == Some(action) && law.condition & !state == 0)
            .fold(0, |all, law| all | law.effect)
    };
    let (effects, is_proper) = (
        actions.iter().map(effects_of).fold(0, |all, more| all | more),
        !actions.iter().any(|action| effects_of(action) == 0),
    );
    (0..1 << FLUENTS).map(complete).filter(|&next| is_proper && closure(laws, effects | state & next) == next).collect()
}

fn all_plans(laws: &[Law], state: Literals, goal: Literals, steps: usize, most: u32) -> BTreeSet<Plan> {
    if steps == 0 {
        return (goal & !state == 0).then(Plan::new).into_iter().collect();
    }
    let mut found = BTreeSet::new();
    for chosen in (0..1u8 << ACTIONS).filter(|chosen| chosen.count_ones() <= most) {
        let actions: Vec<_> = (0..ACTIONS).filter(|action| chosen >> action & 1 == 1).collect();
        let first = vec![actions.iter().map(|action| format!("a{action}")).collect()];
        let rests =
            successors(laws, state, &actions).into_iter().flat_map(|next| all_plans(laws, next, goal, steps - 1, most));
        found.extend(rests.map(|rest| [first.clone(), rest].concat()));
    }
    found
}

fn random_law(rng: &mut Rng) -> Law {
    let action = (rng.u8(..4) > 0).then(|| rng.u8(..ACTIONS));
    let condition = (0..rng.u8(u8::from(action.is_none())..=2)).fold(0, |all, _| all | 1 << rng.u8(..2 * FLUENTS));
    let is_impossible = action.is_none() && rng.u8(..4) == 0;
    Law { action, condition, effect: if is_impossible { Literals::MAX } else { 1 << rng.u8(..2 * FLUENTS) } }
}

#[test]
fn the_answer_sets_are_the_proper_plans() {
    let mut solvable = 0;
    for seed in seeds(0..60) {
        let mut rng = Rng::with_seed(seed);
        let laws: Vec<_> = (0..9).map(|_| random_law(&mut rng)).collect();
        let states: Vec<_> = (0..1 << FLUENTS).map(complete).filter(|&state| closure(&laws, state) == state).collect();
        let Some(&start) = rng.choice(&states) else { continue };
        let goal = 1 << rng.u8(..2 * FLUENTS);
        let mut description =
            format!("fluent f0, f1, f2, f3. action a0, a1, a2. initially {}. goal {}.\n", text(start), text(goal));
        for Law { action, effect, condition } in &laws {
            description.extend(action.map(|action| format!("a{action} causes ")));
            description += &if *effect == Literals::MAX { "false".into() } else { text(*effect) };
            description += &if *condition == 0 { ".\n".into() } else { format!(" if {}.\n", text(*condition)) };
        }
        for (is_parallel, most) in [(false, 1), (true, ACTIONS.into())] {
            let found = BTreeSet::from_iter(plans(&description, 2, is_parallel, 0));
            assert_eq!(found, all_plans(&laws, start, goal, 2, most), "{description}");
            solvable += usize::from(!found.is_empty());
        }
    }
    assert!(solvable > 20);
}

#[test]
fn fluents_of_each_sort_behave_as_declared() {
    let count = |text: &str, steps| plans(text, steps, false, 0).len();
    let door = "default shut. fluent inside. action push, enter. push causes -shut. enter causes inside if -shut.";
    assert_eq!(plans(&format!("{door} goal inside, shut."), 2, false, 0), [[["push"], ["enter"]]]);
    assert_eq!(count("free rain. initially -rain. goal rain.", 0), 0);
    assert_eq!(count("free rain. initially -rain. goal rain.", 1), 1);
    let ladder = "type rung = 0..3. fixed broken(rung). fluent at(rung). action up. initially at(0). goal at(3).
                  up causes at(R+1), -at(R) if at(R), -broken(R+1).";
    assert_eq!((count(ladder, 2), count(ladder, 3), count(ladder, 4)), (0, 1, 4));
    assert_eq!(count(&format!("{ladder} broken(2)."), 4), 0);
}

#[test]
fn one_executability_law_suffices_and_one_prohibition_prevails() {
    let base = "fluent p, q, done. action go. go causes done. executable go if p. executable go if q. goal done.";
    let count = |more: &str| plans(&format!("{base} {more}"), 1, false, 0).len();
    assert_eq!((count(""), count("initially q."), count("initially p, q. nonexecutable go if p.")), (0, 1, 0));
}
