//! Which dialect the grounder takes when it is not told.

use crate::solved;
use testsuite::{AnswerSet, grounder, sets};

#[track_caller]
fn detected(flags: &str, program: &str) -> Vec<AnswerSet> {
    solved(grounder().args(flags.split_whitespace()).stdin(program)).sets()
}

/// `x` holds in gringo, where a pool means "any", and not in lparse, where it means "all".
const AMBIGUOUS: &str = "v(1). x :- v(1;2).";

#[test]
fn valid_gringo_is_gringo() {
    assert_eq!(detected("-c n=1 -W none", AMBIGUOUS), sets(&["v(1) x"]));
}

#[test]
fn a_flag_of_lparse_selects_lparse() {
    for flag in [
        "--lang=lparse",
        "-dfacts",
        "-n 0",
        "-w -2",
        "-i",
        "--dlp",
        "--true-negation",
        "--drop-quotes",
        "-W omega",
        "-W~unsat",
    ] {
        assert_eq!(detected(flag, AMBIGUOUS), sets(&["v(1)"]), "{flag}");
    }
}

#[test]
fn text_that_gringo_refuses_is_lparse() {
    for evidence in
        ["hide y.", "const k = 1.", "#show v(N).", ":- v(A;B), A < B.", "%***** a banner", "%* a remark\nhide y."]
    {
        assert_eq!(detected("", &format!("{AMBIGUOUS}\n{evidence}")), sets(&["v(1)"]), "{evidence}");
    }
}

#[test]
fn slips_in_gringo_text_stay_errors() {
    for slip in ["w(_).", "#const k = 1. #const k = 2.", "%* left open\ny."] {
        let output = grounder().stdin(format!("{AMBIGUOUS}\n{slip}")).run();
        assert!(!output.refusal().contains("lparse"), "{output}");
    }
    grounder().arg("--lang=gringo").stdin("hide y.").run().refusal();
}

#[test]
fn the_error_is_that_of_the_dialect_that_fits_better() {
    let is_lparse = |program| grounder().stdin(program).run().refusal().contains("read as lparse;");
    assert!(is_lparse("1 {x, y} 1. hide x. z :- x y."));
    assert!(is_lparse("hide x. v(N) :- not w(N)."));
    assert!(!is_lparse("1 {x; y} 1. #show x/0. z :- x y."));
    assert!(!is_lparse("v(N) :- not w(N)."));
    assert!(!is_lparse("z :- x y."));
}

#[test]
fn honest_gringo_programs_get_no_doubts() {
    let programs = [
        "eq(1,1). x :- eq(1,1).",
        "{lt(1,2)}. x :- lt(1,2).",
        "hide. x :- hide.",
        "#const compute = 1. compute {x}.",
        "#const w = 2. {x}. #minimize {w : x}.",
        "f(and(p,q)). g(F) :- f(and(F,_)). h :- f(F), F = and(p,q).",
    ];
    for program in programs {
        assert_eq!(grounder().stdin(program).run().stderr, "", "{program}");
    }
    assert_eq!(grounder().arg("--lang=gringo").stdin("hide.").run().stderr, "");
}
