//! The command lines that scripts written for clasp use.

use testsuite::{Scratch, Verdict, sets, solver};

use crate::{MOST_PIGEONS, QUEENS, ground, run};

#[test]
fn the_count_has_many_spellings_and_places() {
    let scratch = Scratch::new();
    let program = ground("{ p(1..3) }.");
    scratch.write("p.sm", &program);
    for arguments in ["3 p.sm", "p.sm 3", "-n3 p.sm", "-n 3 -", "--models=3", "--mod 3", "-n 0 -n 3", "-q 3", "-s 3 -V"]
    {
        let output = solver().dir(scratch.path()).args(arguments.split(' ')).stdin(&program).run();
        assert_eq!(output.answers().count, Some(3), "{arguments}");
    }
}

#[test]
fn the_count_comes_from_the_stream_when_none_is_given() {
    let asking = |count: u32, costs| format!("3 3 2 3 4 0 0\n{costs}0\n2 a\n0\nB+\n0\nB-\n0\n{count}\n");
    assert_eq!(run(asking(0, ""), "").answers().count, Some(8));
    assert_eq!(run(asking(5, ""), "").answers().count, Some(5));
    assert_eq!(run(asking(5, ""), "2").answers().count, Some(2));
    assert_eq!(run(asking(1, "6 0 2 1 2 3 1 1\n"), "").answers().verdict, Verdict::Optimum);
    assert_eq!(run(asking(1, ""), "-e brave").code, 30);
}

#[test]
fn flags_that_tune_clasp_change_nothing() {
    let arguments = "0 --configuration=crafty --trans-ext all --eq=0 --sat-prepro -r L,100 --heu=Vsids,92 --no-gamma \
        --save-progress=20 -t 2,split --enum-mode=record --opt-strategy=usc,oll --project=no --seed=7 --stats=2,1";
    assert_eq!(run(ground(QUEENS), arguments).answers().count, Some(40));
}

#[test]
fn dom_mod_gives_the_minimal_sets_of_shown_atoms() {
    let program = ground("{ a; b; c }. :- not a, not b. :- not a, not c.");
    for modifier in ["5,16", "false,show", "false"] {
        let output = run(&program, &format!("0 --heuristic=Domain --enum-mode=domRec --dom-mod={modifier}"));
        assert_eq!(output.answers().sets(), sets(&["a", "b c"]), "{modifier}");
    }
}

#[test]
fn opt_stop_ends_at_a_good_enough_answer() {
    let output = run(ground(MOST_PIGEONS), "--opt-stop=20");
    assert!(output.code == 10 && output.answers().costs()[0] <= 20);
}

#[test]
fn parse_ext_reads_the_edges_and_heuristics_of_gringo() {
    let program = "3 2 2 3 0 0\n1 4 0 0\n0\n2 _edge(0,\"a,b\")\n3 _edge(\"a,b\",0)\n2 a\n3 b\n\
        4 _heuristic(_atom(3),true,1,0)\n3 _atom(3)\n0\nB+\n0\nB-\n0\n1\n";
    assert_eq!(run(program, "0 --parse-ext").answers().sets(), sets(&["", "a", "b"]));
    assert_eq!(run(program, "--parse-ext --heuristic=domain").answers().sets(), sets(&["b"]));
}

#[test]
fn verify_passes_right_answers_in_every_mode() {
    let program = ground(
        "a | b | c. a :- b. b :- c. c :- a, not d. { d; e(1..3) }. f :- 2 { e(X); a }. #edge (1,2) : d. #edge (2,1) : f.
         #show x : d. #show x : e(1). :~ e(X). [-X@X]",
    );
    for mode in ["--opt-mode=optN", "0 --opt-mode=enum", "--opt-mode=ignore -e brave", "--opt-mode=ignore -e cautious"]
    {
        let (checked, plain) = (run(&program, &format!("{mode} --verify")), run(&program, mode));
        assert_eq!((checked.code, checked.answers().sets()), (30, plain.answers().sets()), "{mode}");
    }
}

#[test]
fn a_long_positive_loop_needs_no_deep_stack() {
    let chain: String = (2..100_000).map(|atom| format!("1 {atom} 1 0 {}\n", atom + 1)).collect();
    let program = |rule| format!("{chain}1 100000 1 0 2\n{rule}\n0\n2 a\n0\nB+\n0\nB-\n0\n0\n");
    assert_eq!(run(program("3 1 500 0 0"), "--verify").answers().sets(), sets(&["", "a"]));
    assert!(run(program(""), "-w").stdout.contains("Negative part: a \n"));
    assert!(run(program("1 500 1 1 500"), "--explain").stdout.contains("#500 :- not #500."));
}

#[test]
fn help_is_short_and_ends_with_an_example() {
    let help = run("", "--help=2").success().to_owned();
    assert!(help.lines().count() < 70 && help.trim_end().ends_with("| solver 0"), "{help}");
    assert_eq!(run("", "--version").success(), format!("solver {}\n", env!("CARGO_PKG_VERSION")));
    for (kind, mark) in
        [("man", ".TH solver"), ("bash", "complete -F"), ("zsh", "#compdef solver"), ("fish", "-l verify")]
    {
        assert!(run("", &format!("--generate={kind}")).success().contains(mark), "{kind}");
    }
}

#[test]
fn cores_go_on_when_the_bound_leaves_no_answer_set() {
    // Covering a pentagon costs three, which plain search would have to find out for every way to cover the others.
    // The heavy atom is assumed false first, and that gives no core.
    let pentagons = crate::ground(
        "{ in(P, 0..4) } :- P = 1..100. :- P = 1..100, X = 0..4, not in(P, X), not in(P, (X+1)\\5).
         :~ in(P, X). [1, P, X] { heavy }. :~ heavy. [8] #show.",
    );
    let solve = |bound: &str| testsuite::solver().args([bound, "--solve-limit=200000"]).stdin(&pentagons).run();
    assert_eq!(solve("--opt-mode=opt,299").code, 20);
    for mode in ["--opt-mode=opt,300", "--opt-mode=opt"] {
        let output = solve(mode);
        assert_eq!((output.code, output.answers().costs()), (30, &[300][..]));
    }
}
