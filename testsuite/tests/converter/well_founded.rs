//! `-wf` against the alternating fixpoint, `-det` against the answer sets, and `-instantiate` against its input.

use crate::{answer_sets, atoms_of, printed};
use fastrand::Rng;
use testsuite::{AnswerSet, split_atoms};

const ATOMS: usize = 7;

/// Sets of atoms, one bit each.
struct Rule {
    head: u32,
    positive: u32,
    negative: u32,
}

fn names(set: u32) -> impl Iterator<Item = String> {
    (0..ATOMS).filter(move |atom| set >> atom & 1 == 1).map(|atom| format!("p{atom}"))
}

fn random_program(random: &mut Rng, widest_head: usize) -> (Vec<Rule>, String) {
    let mut set = |least, most| (0..random.usize(least..=most)).fold(0, |set, _| set | 1 << random.usize(0..ATOMS));
    let rules: Vec<_> =
        (0..9).map(|_| Rule { head: set(1, widest_head), positive: set(0, 1), negative: set(0, 2) }).collect();
    let text = rules.iter().map(|rule| {
        let body: Vec<_> = names(rule.positive).chain(names(rule.negative).map(|atom| format!("not {atom}"))).collect();
        format!("{} :- {}.\n", names(rule.head).collect::<Vec<_>>().join(" v "), body.join(", "))
    });
    let text = text.collect();
    (rules, text)
}

fn least_model_of_reduct(rules: &[Rule], assumed: u32) -> u32 {
    (0..=ATOMS).fold(0, |model, _| {
        let applicable = rules.iter().filter(|rule| rule.negative & assumed == 0 && rule.positive & !model == 0);
        applicable.fold(model, |model, rule| model | rule.head)
    })
}

fn true_and_undefined(program: &str, option: &str) -> (AnswerSet, AnswerSet) {
    let output = printed(program, &[option]);
    let (first, second) = output.split_once('\n').expect("two lines");
    assert!(first.starts_with("True: {") && second.starts_with("Undefined: {"), "{output}");
    (atoms_of(first), atoms_of(second))
}

#[test]
fn the_well_founded_model_is_the_alternating_fixpoint() {
    let mut random = Rng::with_seed(1);
    for _ in 0..40 {
        let (rules, text) = random_program(&mut random, 1);
        let certain =
            (0..=ATOMS).fold(0, |certain, _| least_model_of_reduct(&rules, least_model_of_reduct(&rules, certain)));
        let open = least_model_of_reduct(&rules, certain) & !certain;
        assert_eq!(true_and_undefined(&text, "-wf"), (names(certain).collect(), names(open).collect()), "{text}");
    }
}

#[test]
fn every_answer_set_lies_within_the_deterministic_consequences() {
    let mut random = Rng::with_seed(2);
    for _ in 0..15 {
        let (_, text) = random_program(&mut random, 2);
        let (certain, open) = true_and_undefined(&text, "-det");
        for answer_set in answer_sets(&text, &[]) {
            assert!(certain.is_subset(&answer_set) && answer_set.is_subset(&(&certain | &open)), "{text}");
        }
    }
}

#[test]
fn the_well_founded_model_counts_through_aggregates() {
    let program = "p(1). p(2) :- not q. q :- not p(2). some :- #count{X : p(X)} > 0. both :- #count{X : p(X)} > 1.";
    let (certain, open) = true_and_undefined(program, "-wf");
    assert_eq!((certain, open), (split_atoms("p(1) some"), split_atoms("both p(2) q")));
}

#[test]
fn the_ground_program_has_the_same_answer_sets_and_costs() {
    let programs = [
        r#"d(1..3). In(X) v -In(X) :- d(X). aux(["a\",X]) :- In(X), not In(2). :- not 2 <= #sum{X : In(X)} <= 4."#,
        "d(1..3). In(X) v -In(X) :- d(X). :~ -In(X), d(_). [X:2] :~ #count{X : In(X)} > 1. [9:2] :~ d(1). [1:1]",
        "d(-1..1). 1 <= {aux(X) : d(X)} <= 2. :- #sum{X : aux(X); 1,x : not aux(0)} = 1. :~ aux(X). [1@1]",
        "aux. :- aux.",
    ];
    for program in programs {
        let ground = printed(program, &["-instantiate"]);
        let costs = |program| printed(program, &["-filter=none"]);
        let own_predicates = if program.contains("aux") { "-filter=d,In,aux" } else { "-filter=d,In" };
        assert_eq!(answer_sets(&ground, &[own_predicates]), answer_sets(program, &[]), "{ground}");
        assert_eq!(costs(&ground), costs(program), "{ground}");
    }
}
