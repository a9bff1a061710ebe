//! `--split`, `--part` and `--merge`, against the unsplit run.

use std::fs;
use std::path::{Path, PathBuf};

use testsuite::{Output, Peer, Scratch, Verdict, grounder, solver};

use crate::{PIGEONS, QUEENS, ground, run};

fn split(ground: &str, arguments: &str, folder: &Path) -> Vec<PathBuf> {
    let command = solver().args(arguments.split_whitespace()).arg("--split=6").arg("--split-dir").arg(folder);
    command.stdin(ground).run().success().lines().map(PathBuf::from).collect()
}

fn solve_parts(parts: &[PathBuf], arguments: &str) {
    for part in parts {
        let report = solver().args(arguments.split_whitespace()).arg("--part").arg(part).run();
        fs::write(part.with_extension("out"), report.stdout).unwrap();
    }
}

fn merge(arguments: &str, folder: &Path) -> Output {
    solver().args(arguments.split_whitespace()).arg("--merge").arg(folder).run()
}

fn in_parts(ground: &str, arguments: &str) -> Output {
    let scratch = Scratch::new();
    solve_parts(&split(ground, arguments, scratch.path()), arguments);
    merge(arguments, scratch.path())
}

#[test]
fn the_merged_result_is_the_unsplit_one() {
    let costs = format!("{QUEENS} :~ q(R, C), R < 3. [-(C \\ 3)@R, R]");
    let cases = [
        (QUEENS, "0"),
        (QUEENS, "0 -q"),
        (&format!("{QUEENS} #show. #show C : q(1, C)."), "0 --project"),
        (&format!("{QUEENS} :- q(1, C), q(2, D), C < D + 9."), "0"),
        (&costs, "--opt-mode=optN"),
        (&costs, "--opt-mode=optN -q"),
        (&costs, "0 --opt-mode=enum,-1,-1"),
        ("a. :- a.", ""),
        ("a.", "0"),
    ];
    for (program, arguments) in cases {
        let (whole, merged) = (run(ground(program), arguments), in_parts(&ground(program), arguments));
        assert_eq!((merged.code, merged.answers().sets()), (whole.code, whole.answers().sets()), "{arguments}");
        let summary = |output: &Output| -> Vec<String> {
            let is_fixed =
                |line: &&str| line.starts_with("  Opt") || line.starts_with("Models") && !arguments.contains("optN");
            output.stdout.lines().filter(is_fixed).map(str::to_owned).collect()
        };
        assert_eq!(summary(&merged), summary(&whole), "{arguments}");
    }
    let best = in_parts(&ground(&costs), "").answers();
    assert_eq!((best.verdict, best.costs()), (Verdict::Optimum, run(ground(&costs), "").answers().costs()));
}

#[test]
fn consequences_are_joined() {
    let program = ground(&format!("{QUEENS} :- q(1, C), C > 3. top :- q(2, _)."));
    for mode in ["-e brave", "-e cautious"] {
        assert_eq!(in_parts(&program, mode).answers().last(), run(&program, mode).answers().last(), "{mode}");
    }
}

#[test]
fn parts_of_any_aspif_program_are_plain_files_for_any_solver() {
    let edges = "asp 1 0 0\n1 1 4 1 2 3 4 0 0\n5 5 0\n5 6 1\n1 0 2 7 8 1 2 3 1 1 5 1 6 1\n8 0 1 1 1\n8 1 0 2 2 -3\n\
        6 1 4\n4 1 a 1 1\n4 1 b 2 2 -5\n4 1 c 1 7\n4 1 d 0\n0\n";
    let queens = grounder().arg("--output=aspif").stdin(QUEENS).run().success().to_owned();
    for program in [edges, &queens] {
        let scratch = Scratch::new();
        let parts = split(program, "", scratch.path());
        assert_eq!(parts.len(), 6);
        let solve = |part| Peer::Clasp.command().unwrap_or_else(solver).arg("0").arg(part).run().answers().sets();
        let mut found: Vec<_> = parts.iter().flat_map(solve).collect();
        found.sort();
        assert_eq!(found, run(program, "0").answers().sets());
    }
}

#[test]
fn a_missing_cut_or_stopped_part_makes_the_result_unknown() {
    let scratch = Scratch::new();
    let parts = split(&ground(&PIGEONS.replace("24", "6").replace("25", "7")), "", scratch.path());
    solve_parts(&parts, "");
    assert_eq!(merge("", scratch.path()).code, 20);
    let result = parts[1].with_extension("out");
    let whole = fs::read_to_string(&result).unwrap();
    let stopped = run(ground(PIGEONS), "--part --time-limit=0.05").stdout;
    for damaged in [Some(&whole[..whole.len() - 3]), Some(""), Some(&stopped), None] {
        damaged.map_or_else(|| fs::remove_file(&result), |text| fs::write(&result, text)).unwrap();
        let merged = merge("-V0", scratch.path());
        assert!(
            merged.stdout == "UNKNOWN\n" && merged.code == 1 && merged.stderr.contains("part-2.sm"),
            "{}",
            merged.stderr
        );
    }
}

#[test]
fn enough_answer_sets_need_no_further_part_but_an_optimum_does() {
    let scratch = Scratch::new();
    let program = ground("{ p(1..8) }. :~ p(X). [1, X]");
    solve_parts(&split(&program, "3 --opt-mode=ignore", &scratch.path().join("a"))[..2], "3 --opt-mode=ignore");
    let enough = merge("3 --opt-mode=ignore", &scratch.path().join("a"));
    assert_eq!((enough.code, enough.answers().models.len()), (10, 3));
    solve_parts(&split(&program, "", &scratch.path().join("b"))[1..], "");
    let open = merge("", &scratch.path().join("b"));
    assert!(open.code == 1 && open.stdout.contains("UNKNOWN") && open.stdout.contains("Optimum    : unknown"));
}
