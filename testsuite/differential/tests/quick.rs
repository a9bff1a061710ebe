//! A short run of each tester, on fixed seeds.

use testsuite::{Cmd, Peer};

fn agrees(kind: &str, count: u32) {
    let tester = Cmd::new(env!("CARGO_BIN_EXE_differential")).args([kind, "--count", &count.to_string()]);
    let report = tester.timeout(600).run();
    assert!(report.success().contains(&format!("{count} programs, 0 faults")), "{report}");
}

#[test]
fn ground_programs_agree_with_brute_force() {
    agrees("ground", 600);
}

#[test]
fn search_problems_agree_with_clingo() {
    if Peer::Clingo.is_installed() {
        agrees("search", 40);
    }
}

#[test]
fn programs_with_variables_agree_with_the_reference() {
    // The tester does without clingo if it must; asking here gets that reported.
    Peer::Clingo.is_installed();
    agrees("language", 400);
}

/// Guards against testers that cannot fail.
#[test]
fn a_faulty_solver_is_caught() {
    let scratch = testsuite::Scratch::new();
    let script = scratch.write("pessimist.sh", "echo UNSATISFIABLE; exit 20");
    for kind in ["ground", "language"] {
        let tester = Cmd::new(env!("CARGO_BIN_EXE_differential")).args([kind, "--count", "20", "--solver"]);
        let report = tester.arg(format!("sh {}", script.display())).run();
        assert!(report.code == 1 && report.stdout.contains("FAULT"), "{report}");
    }
}
