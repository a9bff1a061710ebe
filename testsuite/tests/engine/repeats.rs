//! An atom or tuple that comes twice counts once, also where the engine stores others without looking.

use crate::stressed;
use std::collections::BTreeSet;
use testsuite::{grounder, solve};

/// The names in the smodels output, in their order. They must not depend on threads or thresholds.
fn names(program: &str) -> Vec<String> {
    let run = |(tool, threads): (testsuite::Cmd, &str)| {
        let output = tool.args(["-Wnone", "--threads", threads]).stdin(program).run();
        let table = output.success().lines().skip_while(|&line| line != "0").skip(1).take_while(|&line| line != "0");
        table.map(|line| line.split_once(' ').unwrap().1.to_owned()).collect::<Vec<_>>()
    };
    let [alone, shared, stressed] = [(grounder(), "1"), (grounder(), "3"), (stressed(), "3")].map(run);
    assert_eq!(alone, shared, "{program}");
    assert_eq!(alone.iter().collect::<BTreeSet<_>>(), stressed.iter().collect(), "{program}");
    assert_eq!(alone.len(), stressed.len(), "{program}");
    alone
}

#[test]
fn rules_whose_heads_may_meet_share_their_atoms() {
    for (rules, atoms) in [
        ("p(X,1) :- n(X). p(X,2) :- n(X). p(1,X) :- n(X).", 16),
        ("p(f(X)) :- n(X). p(g(X)) :- n(X). p(f(2)) :- n(1).", 12),
        ("p(f(X,a)) :- n(X). p(f(b,X)) :- n(X). p(f(X,Y)) :- n(X), Y = a.", 12),
        ("p(3). p(X) :- n(X).", 6),
        ("p(3). p(3). p(X) :- n(X).", 6),
        ("p(X/2) :- n(X).", 4),
        ("p(X*0) :- n(X).", 1),
        ("p(X+Y) :- n(X), n(Y).", 11),
        ("p(Y) :- n(X), Y = X..X+1.", 7),
        ("p(X,Y) :- n(X), n(Y), |X-2| = |Y-2|.", 8),
        ("{ p(X) } :- n(X). { p(X+1) } :- n(X).", 7),
        ("p(X) :- n(X). p(X) | p(X+6) :- n(X).", 6),
        ("{ p(X) } :- n(X). #external p(6..7).", 7),
        ("p(1) :- n(1). p(X+1) :- p(X), X < 9. p(X-1) :- p(X), X > 0.", 10),
    ] {
        assert_eq!(names(&format!("n(1..6). #show p/1. #show p/2. {rules}")).len(), atoms, "{rules}");
    }
}

#[test]
fn an_atom_negated_by_several_rules_is_one_atom() {
    let program = "n(1..2). a(X) :- n(X), not c(X). b(X) :- n(X), not c(X). c(X) :- n(X), not a(X), not b(X).";
    let sets = solve(program).sets();
    assert_eq!(sets.len(), 4);
    assert!(
        sets.iter()
            .all(|set| set.contains("a(1)") == set.contains("b(1)") && set.contains("a(1)") != set.contains("c(1)"))
    );
}

#[test]
fn a_cost_given_by_several_rules_is_paid_once() {
    assert_eq!(solve("p(1..4). :~ p(X). [1,X] :~ p(X). [1,X+2] :~ p(X). [1,f(X)]").costs(), [10]);
    assert_eq!(solve("p(1..4). :~ p(X), p(Y). [1,X]").costs(), [4]);
}

#[test]
fn a_term_shown_by_several_rules_is_named_once() {
    assert_eq!(names("p(1..4). #show. #show X : p(X). #show X+2 : p(X).").len(), 6);
}

/// Periods in strings and comments, and facts over several lines, mislead the threads about where a fact begins.
#[test]
fn scanned_facts_keep_their_first_places() {
    for seed in testsuite::seeds(0..24) {
        let mut random = fastrand::Rng::with_seed(seed);
        let (mut program, mut expected, mut seen) = (String::new(), Vec::new(), BTreeSet::new());
        let (count, range) = (if seed % 8 == 0 { 20_000 } else { 300 }, random.u32(2..400));
        for _ in 0..count {
            let mut term = || match (random.u32(0..range), random.u32(0..if seed % 2 == 0 { 5 } else { 1 })) {
                (number, 0) => number.to_string(),
                (number, 1) => format!("c{number}"),
                (number, 2) => format!("\"s. p({number},0).\""),
                (number, 3) => format!("f(g(c{number}),{})", number % 3),
                (number, _) => format!("-1{number}000000000000"),
            };
            let (first, second) = (term(), term());
            let gap = random.choice(["", " ", "\n", "% p(no,no).\n"]).unwrap();
            let inner = random.choice(["", "", "\n"]).unwrap();
            let other = if random.u32(0..count / 3) == 0 { "%* a.\np(no,no). *% :- p(no,X).\n" } else { "" };
            program += &format!("p({first},{inner}{second}).{gap}{other}");
            let name = format!("p({first},{second})");
            expected.extend(seen.insert(name.clone()).then_some(name));
        }
        assert_eq!(names(&program), expected, "seed {seed}");
    }
}
