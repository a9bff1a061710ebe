//! Files as people save them, and files at the limits.

use crate::printed;
use testsuite::converter;

#[test]
fn encodings_and_line_ends_change_nothing() {
    let clean = "% café\np(\"é\") v q. %* note\nr :- p(X),\n  not q.\n:~ q. [1:1]\n";
    for form in testsuite::as_saved(clean) {
        assert_eq!(converter().args(["--run", "-silent"]).stdin(form).run().success(), printed(clean, &[]));
    }
}

#[test]
fn deep_terms_are_handled_or_refused() {
    let nested = |open: &str, close: &str, depth| format!("p({}1{}).", open.repeat(depth), close.repeat(depth));
    for (open, close) in [("f(", ")"), ("[", "]")] {
        let fact = nested(open, close, 5_000);
        assert_eq!(printed(&fact, &[]), format!("{{{}}}\n", fact.trim_end_matches('.')));
    }
    assert_eq!(printed(&nested("(", ")", 150), &[]), "{p(1)}\n");
    for (open, close) in [("f(", ")"), ("[", "]"), ("(", ")"), ("-", ""), ("1+", "")] {
        assert!(converter().stdin(nested(open, close, 200_000)).run().refusal().contains("nested more than"));
    }
    assert!(converter().stdin(format!("p([{}1]).", "1,".repeat(20_000))).run().refusal().contains("list is too long"));
}

#[test]
fn the_fast_path_and_the_grammar_read_facts_alike() {
    let facts = [
        "p(1,\"a b\",f(x,g(0)))",
        "-p( 2 , y,\n z )",
        "q",
        "r(010)",
        "r(0)",
        "nonsense(notable)",
        "v(v)",
        "~Big(000,\"\\ n\\\")",
        "l([],[ a ,[[1]],f([b])])",
        "m([a|[]])",
    ];
    let read = |ending: &str| crate::answer_sets(&facts.map(|fact| fact.to_owned() + ending).concat(), &[]);
    assert_eq!(read("."), read(" :- .\n"));
    assert_eq!(read(".")[0].len(), facts.len());
}

#[test]
fn a_program_cut_anywhere_is_converted_or_refused() {
    let program = "#maxint=3. %* c\nP(\"é\",[a|[]]) v -q <- not 1=1+2, 1<#sum{X:r(X)}. :~ q. [1:] q?";
    for (end, _) in program.char_indices() {
        let output = converter().stdin(&program[..end]).run();
        assert!(output.code == 0 || (output.code == 65 && output.stdout.is_empty()), "{}", &program[..end]);
    }
}
