//! Standing in for smodels.

use testsuite::{Cmd, Scratch, sets};

use crate::{PIGEONS, ground, run, transcript};

/// `a.`, `b :- not c.` and `c :- not b.`, `d` and `e` supporting each other, and `f :- not d.`
const RULES: &str = "1 2 0 0\n1 3 1 1 4\n1 4 1 1 3\n1 5 1 0 6\n1 6 1 0 5\n1 7 1 1 5\n";

fn program(more_rules: &str, required: &str) -> String {
    format!("{RULES}{more_rules}0\n2 a\n3 b\n4 c\n5 d\n6 e\n7 f\n0\nB+\n{required}0\nB-\n1\n0\n1\n")
}

#[test]
fn layout_and_exit_statuses() {
    let scratch = Scratch::new();
    let link = scratch.link("smodels", "solver");
    let cases = [
        (program("", "3\n"), ""),
        (program("", "3\n"), "0 -nolookahead -backjump -simple -seed 3"),
        (program("1 1 0 0\n", ""), "-restart"),
        (program("6 0 3 1 4 3 9 2 1 5\n6 0 0 0\n", "3\n"), "0"),
        ("0\n0\nB+\n0\nB-\n1\n0\n1\n".to_owned(), ""),
        (program("", ""), "-w"),
        (program("1 1 1 0 3\n", ""), "-w"),
        (program("", "5\n"), "-w"),
        ("1 2 0\n".to_owned(), ""),
        (program("", ""), "-unknown"),
    ];
    let transcripts = cases.map(|(ground, arguments)| {
        let linked = Cmd::new(&link).args(arguments.split_whitespace()).stdin(&ground).run();
        let flagged = run(&ground, &format!("--format=smodels {arguments}"));
        assert!(linked.code == flagged.code && (linked.code != 0 || transcript(&linked) == transcript(&flagged)));
        format!("$ smodels {arguments}\n{}", transcript(&linked))
    });
    insta::assert_snapshot!(transcripts.join("\n"));
}

#[test]
fn a_count_of_one_stops_short_of_the_optimum_and_zero_reaches_it() {
    let ground = program("6 0 2 0 3 4 2 1\n", "");
    let first = run(&ground, "--format=smodels");
    assert!(first.success().matches("Answer:").count() == 1 && first.stdout.contains("\nTrue\n"));
    assert!(run(&ground, "--format=smodels 0").success().contains("{ b, c } min = 1\nFalse\n"));
}

#[test]
fn a_stopped_search_does_not_say_false() {
    let output = run(ground(PIGEONS), "--format=smodels --time-limit=0.1");
    assert!(output.code == 1 && output.stdout.contains("done\nInterrupted\n"), "{}", output.stdout);
}

#[test]
fn internal_prints_an_equivalent_program() {
    let printed = run(program("", ""), "-internal 0");
    assert_eq!(run(printed.success(), "").answers().sets(), sets(&["a b f", "a c f"]));
}
