//! `grounder prog.lp | solver 0`, also with either half swapped.

use std::fmt::Write;

use testsuite::{Cmd, Peer, Verdict, bash, grounder, root, sets, solve, solver};

fn assert_eight_queens(grounder: Cmd, solver: Cmd) {
    let output = grounder.arg(root().join("examples/queens.lp")).pipe(solver.arg("0")).run();
    let mut boards = output.answers().sets();
    assert_eq!((boards.len(), output.code), (92, 30));
    boards.dedup();
    assert_eq!(boards.len(), 92);
    for board in boards {
        let digits = |queen: &String| queen.chars().filter_map(|c| c.to_digit(10)).collect::<Vec<_>>();
        let queens: Vec<_> = board.iter().map(digits).collect();
        let attacks = |a: &[u32], b: &[u32]| a[0] == b[0] || a[1] == b[1] || a[0].abs_diff(b[0]) == a[1].abs_diff(b[1]);
        assert!(queens.len() == 8 && (0..8).all(|i| (0..i).all(|j| !attacks(&queens[i], &queens[j]))), "{board:?}");
    }
}

#[test]
fn eight_queens() {
    assert_eight_queens(grounder(), solver());
}

#[test]
fn eight_queens_with_clasp() {
    let Some(clasp) = Peer::Clasp.command() else { return };
    assert_eight_queens(grounder(), clasp);
}

#[test]
fn eight_queens_with_gringo() {
    for format in ["--output=smodels", "--output=intermediate"] {
        let Some(gringo) = Peer::Gringo.command() else { return };
        assert_eight_queens(gringo.arg(format), solver());
    }
}

const LOOP: usize = 300_000;

#[test]
fn a_positive_loop_through_300_000_atoms() {
    let program = format!("{{ start }}. p(1) :- start. p(X+1) :- p(X), X < {LOOP}. p(1) :- p({LOOP}).");
    let sizes: Vec<_> = solve(&program).sets().iter().map(|set| set.len()).collect();
    assert_eq!(sizes, [0, LOOP + 1]);
}

#[test]
fn a_positive_loop_through_300_000_predicates() {
    let mut program = format!("{{ start; open }}. p0 :- start. p0 :- p{LOOP}. end :- p{LOOP}. #show end/0.\n");
    (0..LOOP).for_each(|atom| writeln!(program, "p{} :- p{atom}, open.", atom + 1).unwrap());
    assert_eq!(solve(&program).sets(), sets(&["", "", "", "end"]));
}

#[test]
fn answer_sets_appear_as_they_are_found() {
    let output = bash("echo '{ p(1..200) }.' | grounder | solver 0 | grep -m 1000 -c '^Answer'").run();
    assert_eq!(output.success(), "1000\n");
}

#[test]
fn the_exit_code_tells_the_verdict() {
    for (program, count, code, verdict) in [
        ("{ a; b }.", "1", 10, Verdict::Satisfiable),
        ("a :- not a.", "1", 20, Verdict::Unsatisfiable),
        ("{ a; b }.", "0", 30, Verdict::Satisfiable),
        ("{ a; b }. :~ not a. [1]", "0", 30, Verdict::Optimum),
    ] {
        let output = grounder().stdin(program).pipe(solver().arg(count)).run();
        assert_eq!((output.code, output.answers().verdict), (code, verdict), "{program}");
    }
}

#[test]
fn projection_and_heuristics_survive_both_streams() {
    for format in ["--output=smodels", "--output=aspif"] {
        let run =
            |program: &str, flags: &[&str]| grounder().arg(format).stdin(program).pipe(solver().args(flags)).run();
        assert_eq!(run("{ a; b; c }. #project a/0. #project b/0.", &["0", "--project"]).answers().models.len(), 4);
        let preferences = "{ a; b; c }. #heuristic a. [3,true] #heuristic b : a. [2,false] #heuristic c. [1,true]";
        assert_eq!(run(preferences, &["1", "--heuristic=Domain"]).answers().sets(), sets(&["a c"]));
    }
}

#[test]
fn a_one_thread_run_repeats_exactly() {
    let problem = root().join("testsuite/problems/knight.lp");
    let run = || grounder().arg(&problem).arg("-cm=10").pipe(solver().arg("50")).run().answers().models;
    assert_eq!(run(), run());
}
