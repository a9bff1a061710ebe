//! Aggregates against their definition, over every subset of a few random tuples.

use crate::{answer_sets, assert_clingo_agrees};
use fastrand::Rng;
use std::collections::BTreeSet;
use testsuite::AnswerSet;

const FUNCTIONS: [&str; 5] = ["#count", "#sum", "#min", "#max", "#times"];
const GROUPS: [i64; 3] = [0, 1, 2];

/// A weight, a group and a name.
type Item = (i64, i64, usize);

fn holds(left: i64, comparator: &str, right: i64) -> bool {
    match comparator {
        "<" => left < right,
        "<=" => left <= right,
        "=" => left == right,
        ">=" => left >= right,
        _ => left > right,
    }
}

struct Aggregate {
    function: &'static str,
    /// The tuple holds the item's name too, so equal weights count twice.
    is_multiset: bool,
    /// Only the items of the rule's group count.
    is_grouped: bool,
    /// A bound of `None` is the variable that holds the group.
    left: Option<(Option<i64>, &'static str)>,
    right: Option<(Option<i64>, &'static str)>,
    negated: bool,
}

impl Aggregate {
    fn random(random: &mut Rng) -> Self {
        let sides = random.u8(1..=3);
        let comparators = &["<", "<=", "=", ">=", ">"][..if sides == 3 { 2 } else { 5 }];
        let mut guard =
            || (Some(random.i64(0..9)).filter(|_| random.u8(0..4) > 0), *random.choice(comparators).unwrap());
        let (left, right) = ((sides & 1 != 0).then(&mut guard), (sides & 2 != 0).then(&mut guard));
        let function = random.choice(FUNCTIONS).unwrap();
        Self { function, is_multiset: random.bool(), is_grouped: random.bool(), left, right, negated: random.bool() }
    }

    fn set(&self, predicate: &str) -> String {
        let (tuple, group) = (if self.is_multiset { "W,I" } else { "W" }, if self.is_grouped { "G" } else { "_" });
        format!("{}{{{tuple} : {predicate}(W,{group},I)}}", self.function)
    }

    fn literal(&self, predicate: &str) -> String {
        let bound = |bound: Option<i64>| bound.map_or("G".into(), |value| value.to_string());
        let left = self.left.map_or(String::new(), |(value, comparator)| format!("{} {comparator} ", bound(value)));
        let right = self.right.map_or(String::new(), |(value, comparator)| format!(" {comparator} {}", bound(value)));
        format!("{}{left}{}{right}", if self.negated { "not " } else { "" }, self.set(predicate))
    }

    fn value(&self, items: &[Item], group: i64) -> Option<i64> {
        let counted = items.iter().filter(|item| !self.is_grouped || item.1 == group);
        let tuples: BTreeSet<_> =
            counted.map(|&(weight, _, name)| (weight, self.is_multiset.then_some(name))).collect();
        let weights = tuples.iter().map(|&(weight, _)| weight);
        match self.function {
            "#count" => Some(tuples.len() as i64),
            "#sum" => Some(weights.sum()),
            "#times" => Some(weights.product()),
            "#min" => weights.min(),
            _ => weights.max(),
        }
    }

    fn is_true(&self, items: &[Item], group: i64) -> bool {
        let fits = |value| {
            self.left.is_none_or(|(bound, comparator)| holds(bound.unwrap_or(group), comparator, value))
                && self.right.is_none_or(|(bound, comparator)| holds(value, comparator, bound.unwrap_or(group)))
        };
        self.value(items, group).is_some_and(fits) != self.negated
    }
}

fn trial(seed: u64) -> (String, Vec<AnswerSet>) {
    let mut random = Rng::with_seed(seed);
    let items: Vec<Item> = (0..4).map(|name| (random.i64(0..5), random.i64(0..2), name)).collect();
    let aggregates: Vec<_> = (0..25).map(|_| Aggregate::random(&mut random)).collect();
    let mut program = String::from("group(0..2). in(W,G,I) v out(I) :- item(W,G,I).\n");
    program.extend(items.iter().map(|(weight, group, name)| format!("item({weight},{group},{name}).\n")));
    for (id, aggregate) in aggregates.iter().enumerate() {
        for predicate in ["in", "item"] {
            program += &format!("true({id},{predicate},G) :- {}, group(G).\n", aggregate.literal(predicate));
            program += &format!("value({id},{predicate},G,V) :- V = {}, group(G).\n", aggregate.set(predicate));
        }
    }
    let answer_set = |subset: u32| {
        let chosen: Vec<_> = items.iter().copied().filter(|item| subset >> item.2 & 1 == 1).collect();
        let mut atoms = AnswerSet::new();
        for (id, aggregate) in aggregates.iter().enumerate() {
            for (predicate, items, group) in
                GROUPS.iter().flat_map(|&group| [("in", &chosen, group), ("item", &items, group)])
            {
                atoms.extend(aggregate.is_true(items, group).then(|| format!("true({id},{predicate},{group})")));
                atoms.extend(
                    aggregate.value(items, group).map(|value| format!("value({id},{predicate},{group},{value})")),
                );
            }
        }
        atoms
    };
    let mut expected: Vec<_> = (0..1 << items.len()).map(answer_set).collect();
    expected.sort();
    (program, expected)
}

#[test]
fn aggregates_meet_their_definition() {
    for seed in 0..12 {
        let (program, expected) = trial(seed);
        assert!(answer_sets(&program, &["-filter=true,value"]) == expected, "seed {seed}:\n{program}");
    }
}

#[test]
fn clingo_agrees_on_aggregates() {
    (0..2).for_each(|seed| assert_clingo_agrees(&trial(seed).0));
}
