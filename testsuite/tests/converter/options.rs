//! The options and output forms of `--run`.

use crate::{answer_sets, printed, run};
use testsuite::{Cmd, Peer, Scratch, converter, sets};

#[test]
fn the_banner_and_blank_lines_go_with_silent() {
    let output = converter().args(["--run", "-filter=c"]).stdin("a v b. c.").run();
    let (banner, rest) = output.stdout.split_once('\n').unwrap();
    assert!(banner.starts_with("DLV [build "));
    assert_eq!(rest, "\n{c}\n\n{c}\n");
    assert_eq!(printed("a v b. c.", &["-filter=c"]), "{c}\n{c}\n");
    assert_eq!(printed("a. :- a.", &[]), "");
}

#[test]
fn n_limits_the_answer_sets() {
    for (option, count) in [("-n=2", 2), ("-n=0", 3), ("-n=all", 3), ("-n=9", 3), ("-n1", 1), ("-OGp", 3)] {
        assert_eq!(answer_sets("a v b v c.", &[option]).len(), count, "{option}");
        assert_eq!(answer_sets("a v b v c v d. :~ d.", &[option]).len(), count, "{option}");
    }
}

#[test]
fn filters_add_up_and_nofacts_goes_by_predicate() {
    let program = "p(1). -p(2). q(1). -q(2). r. s. s :- never. t :- r.";
    assert_eq!(answer_sets(program, &["-filter=p", "-pfilter=q", "-filter=t"]), sets(&["p(1) -p(2) q(1) t"]));
    assert_eq!(answer_sets(program, &["-nofacts"]), sets(&["s t"]));
    assert_eq!(answer_sets(program, &["-nofacts", "-filter=p,s"]), sets(&["s"]));
}

#[test]
fn ground_queries() {
    let cases: [(&str, &[&str], &str); 9] = [
        ("a v b. a?", &["-brave"], "a is bravely true.\n"),
        ("a v b. a?", &["-FC"], "a is cautiously false.\n"),
        ("a. :- a. a?", &["-FB"], "a is bravely false.\n"),
        ("a. :- a. b?", &["-cautious", "--witness"], "b is cautiously true.\n"),
        ("a v b. a?", &["-brave", "--witness"], "a is bravely true, evidenced by {a}\n"),
        ("a v b. a?", &["-cautious", "--witness"], "a is cautiously false, evidenced by {b}\n"),
        ("a v b. not a?", &[], "{b}\n"),
        ("~P([1]). not b, ~ P([01]), 1 < 2?", &["-brave"], "-P([1]), <(1,2), not b is bravely true.\n"),
        ("a. b? a?", &["-brave"], "Query a replaces b.\na is bravely true.\n"),
    ];
    for (program, options, expected) in cases {
        assert_eq!(printed(program, options), expected, "{program}");
    }
}

#[test]
fn queries_with_variables() {
    assert_eq!(printed("p([a,b],\"x, y\",1). not q(N), p(L,_,N)?", &["-cautious"]), "1, [a,b], \"x, y\"\n");
    assert_eq!(printed("p(1,a) v p(1,b). p(X,_)?", &["-cautious"]), "");
    assert_eq!(printed("p(1). :- p(1). p(X)?", &["-brave"]), "No stable model found.\n");
}

#[test]
fn a_query_does_not_enumerate() {
    assert_eq!(printed("d(1..200). in(X) v out(X) :- d(X). sure(7). sure(X)?", &["-cautious"]), "7\n");
}

#[test]
fn a_cost_without_ground_weak_constraints_is_zero() {
    assert_eq!(printed("a. :~ not a. [1:2]", &[]), "Best model: {a}\nCost ([Weight:Level]): <0>\n");
}

#[test]
fn files_and_standard_input_form_one_program() {
    let scratch = Scratch::new();
    let (first, second) = (scratch.write("first.dl", "#const k = 2. % no newline"), scratch.write("ü b.dl", "p(k)."));
    let dlv = || Cmd::new(scratch.path().join("dlv")).args(["-silent", "-filter=q"]).args([&first, &second]);
    scratch.link("dlv", "converter");
    assert_eq!(dlv().arg("--").stdin("q(X) :- p(X).").run().stdout, "{q(2)}\n");
    assert_eq!(dlv().stdin("q(X) :- p(X).").run().stdout, "{}\n");
}

#[test]
fn statistics_go_to_standard_error() {
    let output = run("a.", &["-stats"]);
    assert_eq!(output.stdout, "{a}\n");
    assert!(output.stderr.contains("Choices"), "{}", output.stderr);
}

#[test]
fn gringo_and_clasp_can_be_swapped_in() {
    if !(Peer::Gringo.is_installed() && Peer::Clasp.is_installed()) {
        return;
    }
    let program = "p([\"x y\"]) v q. r :- not s. s :- not r. :~ q. [2:2] :~ r. [1:1] :~ s. [3:1]";
    let cases: [(String, &[&str]); 3] = [
        (program.into(), &["-filter=p"]),
        (format!("{program} p(X)?"), &["-cautious"]),
        ("a :- not b. c :- not c.".into(), &["-wf"]),
    ];
    for (program, options) in cases {
        for tools in [
            ["--grounder=gringo", "--solver=clasp"],
            ["--grounder", "gringo --output=smodels"],
            ["--solver", "clasp -t 2"],
        ] {
            assert_eq!(printed(&program, &[options, &tools].concat()), printed(&program, options), "{tools:?}");
        }
    }
}

#[test]
fn help_ends_in_an_example_and_the_manual_is_generated() {
    let help = converter().arg("-help").run().stdout;
    assert!(help.lines().last().unwrap().trim().starts_with("converter "));
    for artifact in ["man", "bash", "zsh", "fish"] {
        assert!(converter().arg(format!("--generate={artifact}")).run().success().contains("pfilter"));
    }
}
