//! Weak constraints, `-costbound` and queries on optimal answer sets, against the definition of cost.

use crate::{atoms_of, printed, run};
use fastrand::Rng;
use testsuite::AnswerSet;

const ITEMS: usize = 3;

struct Trial {
    program: String,
    /// Each answer set with its cost, level 1 first.
    costed: Vec<(AnswerSet, Vec<u32>)>,
}

fn trial(random: &mut Rng) -> Trial {
    let mut program = format!("item(1..{ITEMS}). in(X) v out(X) :- item(X).\n");
    program += ":~ in(X), price(X,in,W,L,_). [W:L]\n:~ out(X), price(X,out,W,L,_). [W:L]\n";
    let prices: Vec<_> =
        (0..5).map(|_| (random.usize(1..=ITEMS), random.bool(), random.u32(0..3), random.usize(1..=3))).collect();
    for (id, (item, is_in, weight, level)) in prices.iter().enumerate() {
        program += &format!("price({item},{},{weight},{level},{id}).\n", if *is_in { "in" } else { "out" });
    }
    let costed = (0..1usize << ITEMS).map(|subset| {
        let is_chosen = |item: usize| subset >> (item - 1) & 1 == 1;
        let mut cost = vec![0; prices.iter().map(|price| price.3).max().unwrap()];
        prices.iter().filter(|price| is_chosen(price.0) == price.1).for_each(|price| cost[price.3 - 1] += price.2);
        ((1..=ITEMS).filter(|&item| is_chosen(item)).map(|item| format!("in({item})")).collect(), cost)
    });
    Trial { program, costed: costed.collect() }
}

impl Trial {
    fn no_worse_than(&self, bound: &[u32]) -> Vec<(AnswerSet, String)> {
        let line = |cost: &[u32]| {
            let levels: Vec<_> = cost.iter().zip(1..).map(|(weight, level)| format!("[{weight}:{level}]")).collect();
            format!("Cost ([Weight:Level]): <{}>", levels.join(","))
        };
        let kept = self.costed.iter().filter(|(_, cost)| cost.iter().rev().le(bound[..cost.len()].iter().rev()));
        let mut kept: Vec<_> = kept.map(|(atoms, cost)| (atoms.clone(), line(cost))).collect();
        kept.sort();
        kept
    }

    fn optimal(&self) -> Vec<(AnswerSet, String)> {
        let costs = self.costed.iter().map(|(_, cost)| cost);
        self.no_worse_than(costs.min_by(|one, other| one.iter().rev().cmp(other.iter().rev())).unwrap())
    }
}

fn labelled(output: &str, label: &str) -> Vec<(AnswerSet, String)> {
    let lines: Vec<_> = output.lines().collect();
    let pairs = lines.chunks(2).filter(|pair| pair[0].starts_with(label));
    let mut found: Vec<_> = pairs.map(|pair| (atoms_of(pair[0]), pair[1].to_owned())).collect();
    found.sort();
    found
}

#[test]
fn all_optimal_answer_sets_come_with_their_cost() {
    let mut random = Rng::with_seed(1);
    for round in 0..12 {
        let trial = trial(&mut random);
        let output = printed(&trial.program, &["-filter=in", "-wctrace"][..1 + round % 2]);
        assert_eq!(labelled(&output, "Best model: {"), trial.optimal(), "{}", trial.program);
        assert_eq!(output.starts_with("Current model [maybe not optimal]: {"), round % 2 == 1);
    }
}

#[test]
fn a_cost_bound_keeps_what_is_no_worse() {
    let mut random = Rng::with_seed(2);
    for _ in 0..20 {
        let trial = trial(&mut random);
        let bound = [(); 3].map(|()| random.choice([0, 0, 1, 2, 3, u32::MAX]).unwrap());
        let written = bound.map(|level| if level == u32::MAX { "_".into() } else { level.to_string() }).join(",");
        let output = printed(&trial.program, &["-filter=in", &format!("-costbound={written}")]);
        assert_eq!(labelled(&output, "{"), trial.no_worse_than(&bound), "{written} in\n{}", trial.program);
    }
}

#[test]
fn queries_see_the_optimal_answer_sets_only() {
    let mut random = Rng::with_seed(3);
    for _ in 0..6 {
        let trial = trial(&mut random);
        let optimal = trial.optimal();
        for (mode, needed) in [("-brave", 1), ("-cautious", optimal.len())] {
            let holds = |item: &usize| {
                optimal.iter().filter(|(atoms, _)| atoms.contains(&format!("in({item})"))).count() >= needed
            };
            let mut rows: Vec<usize> = printed(&format!("{} in(X)?", trial.program), &[mode])
                .lines()
                .map(|row| row.parse().unwrap())
                .collect();
            rows.sort_unstable();
            assert_eq!(rows, (1..=ITEMS).filter(holds).collect::<Vec<_>>(), "{mode} in\n{}", trial.program);
            let verdict = printed(&format!("{} in(1)?", trial.program), &[mode, "--witness", "-filter=in"]);
            assert!(verdict.contains(&format!("ly {}", holds(&1))), "{verdict} in\n{}", trial.program);
            assert!(!verdict.contains('{') || optimal.iter().any(|(atoms, _)| *atoms == atoms_of(&verdict)));
        }
    }
}

#[test]
fn a_constant_may_be_named_true() {
    let classic = "#const true = 1. a(true) v b. :~ b. [1:1]";
    assert_eq!(printed(classic, &[]), "Best model: {a(1)}\nCost ([Weight:Level]): <[0:1]>\n");
    let dlv2 = "#const true = 1. #const two = true+1. a(two). :~ a(2). [true@true]";
    assert_eq!(printed(dlv2, &[]), "Best model: {a(2)}\nCost ([Weight:Level]): <[1:1]>\n");
    assert!(run("#const true = 1. p(a). q :- #sum{X : p(X)} > 0.", &[]).stderr.contains("no integers"));
}

#[test]
fn a_witness_is_optimal_at_any_level() {
    for level in ["1", "0", "-3000000000"] {
        let program = format!("{{a; b}}. level({level}). :~ a, level(L). [1@L]");
        let verdict = |query| printed(&format!("{program} {query}?"), &["-brave", "--witness", "-nofacts"]);
        assert_eq!(verdict("a"), "a is bravely false.\n", "{level}");
        assert_eq!(verdict("b"), "b is bravely true, evidenced by {b}\n", "{level}");
    }
}
