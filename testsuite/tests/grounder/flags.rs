//! The command line.

use testsuite::{grounder, sets, solver};

use crate::run;

#[test]
fn output_formats() {
    assert!(run("{a}.", "").success().ends_with(" a\n0\nB+\n0\nB-\n1\n0\n1\n"));
    assert!(run("{a}.", "--output=aspif").success().starts_with("asp 1 0 0"));
    assert_eq!(run("{a}.", "-o intermediate").success(), run("{a}.", "--output=aspif").success());
    assert_eq!(run("a.", "-t").success(), "a.\n");
    assert_eq!(run("a.", "--output=text --verbose=2 --fast-exit --time-limit=0 --memory-limit=0").success(), "a.\n");
}

#[test]
fn bad_values_are_refused() {
    for flags in
        ["--frobnicate", "--threads=0", "--time-limit=-1", "--memory-limit=much", "--output=xml", "-t -o aspif"]
    {
        assert_eq!((run("a.", flags).code, run("a.", flags).stdout.as_str()), (65, ""), "{flags}");
    }
}

#[test]
fn warnings_are_switched_from_left_to_right() {
    let kinds = |flags| {
        let messages = run("p(1/0). :- q.", flags).stderr;
        (messages.contains("`1/0`"), messages.contains("`q/0`"))
    };
    assert_eq!(kinds(""), (true, true));
    assert_eq!(kinds("-W none"), (false, false));
    assert_eq!(kinds("-Wno-atom-undefined"), (true, false));
    assert_eq!(kinds("--warn=none -W atom-undefined"), (false, true));
    assert_eq!(kinds("-W no-operation-undefined -W all"), (true, true));
}

#[test]
fn a_warning_made_an_error_leaves_the_stream_open() {
    for program in [":- q.", "q(0). p(1/X) :- q(X)."] {
        let output = run(program, "-W error");
        assert!(output.refusal().contains(": error: ") && !output.stdout.contains("B+"), "{output}");
    }
}

#[test]
fn show_preds_acts_as_show_statements() {
    let shown = |program| grounder().arg("--show-preds=b/0,-c/1").stdin(program).pipe(solver()).run().answers().sets();
    assert_eq!(shown("a. b. -c(1)."), sets(&["b -c(1)"]));
    assert_eq!(shown("a. b. d. #show a/0."), sets(&["a b"]));
}

#[test]
fn help_and_its_generated_forms() {
    for flags in ["--help", "-h", "--help=2"] {
        assert!(run("", flags).success().trim_end().ends_with("| solver 0"), "{flags}");
    }
    assert!(run("", "-v").success().starts_with("grounder "));
    for document in ["man", "bash", "zsh", "fish"] {
        assert!(run("", &format!("--generate={document}")).success().replace('\\', "").contains("memory-limit"));
    }
}
