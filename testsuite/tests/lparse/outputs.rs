//! What lparse's flags do to the output, and the link named `lparse`.

use crate::{lparse, solved};
use testsuite::{Cmd, Scratch, grounder, sets, solver};

/// smodels 2.34 rejects disjunctions, a bound above the size of a cardinality body, an `E` section and a lost count.
#[track_caller]
pub fn assert_readable_by_smodels(stream: &str) {
    for rule in stream.lines().take_while(|line| *line != "0") {
        let numbers: Vec<i64> = rule.split(' ').map(|word| word.parse().unwrap()).collect();
        assert!([1, 2, 3, 5, 6].contains(&numbers[0]) && (numbers[0] != 2 || numbers[4] <= numbers[2]), "{stream}");
    }
    assert!(stream.ends_with("\n0\nB+\n0\nB-\n1\n0\n1\n"), "{stream}");
}

/// The order of the lines, and of the literals in them, is no promise.
fn text_lines(flags: &str, program: &str) -> Vec<String> {
    let sorted = |line: &str| {
        let Some((head, body)) = line.trim_end_matches('.').split_once(" :- ") else { return line.to_owned() };
        let mut literals: Vec<&str> = body.split(", ").collect();
        literals.sort();
        format!("{head} :- {}.", literals.join(", "))
    };
    let mut lines: Vec<String> = lparse(flags, program).run().success().lines().map(sorted).collect();
    assert_eq!(lines.pop().as_deref(), Some("compute 1 { not _false }."));
    lines.sort();
    lines
}

#[test]
fn the_empty_program_is_as_lparse_writes_it() {
    assert_eq!(lparse("", "").run().success(), "0\n0\nB+\n0\nB-\n1\n0\n1\n");
}

#[test]
fn the_last_count_wins_and_the_flag_beats_it() {
    let count = |flags, program| lparse(flags, program).run().success().lines().last().unwrap().to_owned();
    assert_eq!(count("", "compute 4 {}. compute all {}."), "0");
    assert_eq!(count("", "compute 4 {}. compute {}."), "1");
    assert_eq!(count("", "const models = 3. compute models {}."), "3");
    assert_eq!(count("-n7", "compute 4 {}."), "7");
    assert_eq!(count("", "#option -n 5\ncompute 4 {}."), "5");
}

#[test]
fn domain_modes() {
    let program = "n(1..2). odd(1). even(N) :- n(N), not odd(N). {v(N)} :- n(N), not odd(N).";
    assert_eq!(text_lines("-t -dn", program), ["{ v(2) }."]);
    assert_eq!(text_lines("-t -d facts", program), ["even(2).", "n(1).", "n(2).", "odd(1).", "{ v(2) }."]);
    assert_eq!(text_lines("-t -d positive", program), ["even(2).", "n(1).", "n(2).", "odd(1).", "{ v(2) } :- n(2)."]);
    let all = [
        "even(1) :- n(1), not odd(1).",
        "even(2) :- n(2), not odd(2).",
        "n(1).",
        "n(2).",
        "odd(1).",
        "{ v(1) } :- n(1), not odd(1).",
        "{ v(2) } :- n(2), not odd(2).",
    ];
    assert_eq!(text_lines("-t -d none -d all", program), all);
}

#[test]
fn text_names_hidden_atoms_but_leaves_out_hidden_facts() {
    let program = "n(1,f(2,\",\")). {x}. y :- x. :- y. hide.";
    assert_eq!(text_lines("-t", program), ["_false :- y.", "y :- x.", "{ x }."]);
    assert_eq!(text_lines("", &format!("#option -t\n{program}")), text_lines("-t", program));
}

#[test]
fn gringo_text_is_still_to_be_had() {
    assert!(lparse("--output=text", "{x, y}. hide y.").run().success().contains("{x;y}."));
}

#[test]
fn the_symbol_table_can_go_to_a_file() {
    let scratch = Scratch::new();
    let stream = lparse("--atom-file table", "{x}.").dir(scratch.path()).run();
    assert_eq!(stream.success(), "3 1 2 0 0\n0\n0\nB+\n0\nB-\n1\n0\n1\n");
    assert_eq!(std::fs::read_to_string(scratch.path().join("table")).unwrap(), "2 x\n");
    let failed = lparse("--atom-file nowhere/table", "{x}.").dir(scratch.path()).run();
    assert!(failed.code == 74 && failed.stdout.is_empty() && failed.stderr.contains("nowhere/table"), "{failed}");
}

#[test]
fn new_facts_satisfy_the_externals_of_an_earlier_output() {
    let scratch = Scratch::new();
    let base = "door(1..3). external door(D). open(D) :- door(D). hide open(D).
                1 {take(D) : door(D)} 1. :- take(D), not open(D). minimize [take(D) : door(D) = D].";
    let earlier = lparse("", base).run().success().to_owned();
    scratch.write("base", &earlier);
    let continued = |facts| lparse("-g base", facts).dir(scratch.path());
    assert_eq!(solved(continued("door(2..3).")).sets(), sets(&["door(2) door(3) take(2)"]));
    assert_eq!(solved(continued("")).sets(), sets(&[]));
    assert_eq!(solved(continued("door(2). {x}. :- x.")).sets(), sets(&["door(2) take(2)"]));
    let rules = earlier.split("\n0\n").next().unwrap();
    assert!(continued("door(2).").run().success().starts_with(rules));
}

#[test]
fn an_earlier_output_that_is_cut_off_is_refused() {
    let scratch = Scratch::new();
    let whole =
        lparse("", "1 {x, y, z} 1. w :- 3 [x = 2, y = 2, not z]. minimize {x}.").run().success().trim_end().to_owned();
    for length in (0..whole.len()).step_by(5) {
        scratch.write("base", &whole[..length]);
        assert!(lparse("-g base", "x.").dir(scratch.path()).run().refusal().contains("numeric format"));
    }
}

#[test]
fn the_link_stands_in_for_lparse() {
    let scratch = Scratch::new();
    let (link, smodels) = (scratch.link("lparse", "grounder"), scratch.link("smodels", "solver"));
    scratch.write("pick.lp", "n(1..k). 1 {v(N) : n(N)} 1. :- not v(2;3), not v(k).");
    let pipeline = Cmd::new(&link)
        .args(["-c", "k=2", "-d", "none", "pick.lp"])
        .dir(scratch.path())
        .pipe(Cmd::new(smodels).arg("0"));
    assert!(pipeline.run().success().contains("Answer: 1\nStable Model: v(2) \nFalse\n"));
    assert_eq!(solved(Cmd::new(&link).stdin("x. hide.")).sets(), sets(&[""]));
    assert!(Cmd::new(&link).arg("-v").run().success().starts_with("lparse version 1.1.2\n"));
    for (flag, program) in [
        ("-t", "p(X)."),
        ("-t", "a b."),
        ("-q", ""),
        ("--debug", ""),
        ("--dependency-graph", ""),
        ("-Werror", "a :- b."),
    ] {
        let output = Cmd::new(&link).arg(flag).stdin(program).run();
        assert!(output.code == 2 && output.stdout.is_empty() && !output.stderr.is_empty(), "{output}");
    }
}

#[test]
fn a_file_after_the_partial_flag_is_no_level() {
    let scratch = Scratch::new();
    scratch.write("odd.lp", "x :- not x.");
    assert_eq!(solved(grounder().args(["-r", "odd.lp"]).dir(scratch.path())).sets(), sets(&["x'"]));
}

#[test]
fn files_are_read_as_one_text() {
    let scratch = Scratch::new();
    scratch.write("first.lp", "v(k). const k = 2. weight x = 3.");
    scratch.write("second.lp", "v(k). x. y :- 3 [x].");
    let answers = grounder().args(["first.lp", "second.lp"]).dir(scratch.path()).pipe(solver()).run().answers();
    assert_eq!(answers.sets(), sets(&["v(k) v(2) x y"]));
}

#[test]
fn a_cut_inside_the_closing_count_is_refused() {
    let whole = lparse("-n 12", "{ a, b, c, d }.").run().success().to_owned();
    let solve = |text: &str| testsuite::solver().stdin(text).run();
    assert_eq!(solve(whole.trim_end()).answers().models.len(), 12);
    assert!(solve(whole.strip_suffix("2\n").unwrap()).refusal().contains("last digit"));
}

#[test]
fn a_continued_program_announces_only_its_own_count() {
    let folder = tempfile::tempdir().unwrap();
    let earlier = folder.path().join("earlier.sm");
    std::fs::write(&earlier, lparse("-n 120", "{ a }.").run().success()).unwrap();
    let joined = lparse("-n 12", "{ b }.").arg("-g").arg(&earlier).run().success().to_owned();
    assert_eq!(
        joined.lines().filter_map(|line| line.split_once("%sp2:count:")).map(|parts| parts.1).collect::<Vec<_>>(),
        ["12"]
    );
}
