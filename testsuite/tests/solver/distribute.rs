//! `scripts/distribute` with GNU parallel on this machine.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use testsuite::{Output, Peer, Scratch, Verdict, bash};

use crate::{QUEENS, ground, run};

/// Runs the script on `program` in a folder with an awkward name. Each worker first runs `prelude`.
fn distribute(scratch: &Scratch, program: &str, prelude: &str, arguments: &str) -> Output {
    let worker = scratch.write("the worker", format!("#!/bin/bash\npart=${{*: -1}}\n{prelude}\nexec solver \"$@\"\n"));
    fs::set_permissions(&worker, fs::Permissions::from_mode(0o755)).unwrap();
    let line =
        format!("scripts/distribute --dir \"$HOME/it's a run\" --solver=\"$HOME/the worker\" --parts=4 {arguments}");
    bash(&line).env("HOME", scratch.path()).stdin(ground(program)).run()
}

#[test]
fn a_killed_worker_gives_unknown_and_a_second_run_does_only_its_part() {
    if !Peer::Parallel.is_installed() {
        return;
    }
    let scratch = Scratch::new();
    let first = distribute(&scratch, QUEENS, "[[ $part != part-2.sm ]] || kill -KILL $$", "- 0");
    assert!(first.code == 1 && first.stdout.contains("\nUNKNOWN\n"), "{}{}", first.stdout, first.stderr);
    assert!(first.stderr.contains("part-2.sm") && first.stderr.contains("to go on"), "{}", first.stderr);

    let other = distribute(&scratch, "a.", "", "- 0");
    assert!(other.refusal().contains("holds a run of another program"));

    let second = distribute(&scratch, QUEENS, "echo $part >> ~/started", "- 0");
    assert_eq!((second.code, second.answers().sets()), (30, run(ground(QUEENS), "0").answers().sets()));
    assert_eq!(fs::read_to_string(scratch.path().join("started")).unwrap(), "part-2.sm\n");
}

#[test]
fn enough_answer_sets_stop_the_other_workers() {
    if !Peer::Parallel.is_installed() {
        return;
    }
    let output =
        distribute(&Scratch::new(), "{ p(1..9) }.", "[[ $part == part-1.sm ]] || exec sleep 600", "--jobs=2 - 5");
    assert_eq!((output.code, output.answers().models.len()), (10, 5));
}

#[test]
fn later_parts_get_the_best_costs_so_far() {
    if !Peer::Parallel.is_installed() {
        return;
    }
    let (scratch, program) = (Scratch::new(), format!("{QUEENS} :~ q(R, C). [-R * C@R \\ 2, R]"));
    let prelude = "echo \"$*\" >> ~/started; [[ $part == part-1.sm ]] || until [[ -s bound ]]; do sleep 0.05; done";
    let (merged, whole) = (
        distribute(&scratch, &program, prelude, "--jobs=1 - --opt-mode=optN"),
        run(ground(&program), "--opt-mode=optN"),
    );
    let (merged, whole) = (merged.answers(), whole.answers());
    assert_eq!((merged.verdict, merged.sets(), merged.costs()), (Verdict::Optimum, whole.sets(), whole.costs()));
    assert!(fs::read_to_string(scratch.path().join("started")).unwrap().lines().last().unwrap().contains("--part=-"));
}

#[test]
fn bad_input_is_refused_before_any_job_starts() {
    if !Peer::Parallel.is_installed() {
        return;
    }
    assert!(bash("scripts/distribute examples/queens.lp").run().refusal().contains("run the grounder first"));
    assert!(bash("scripts/distribute --quiet -").run().refusal().contains("go after the file"));
    assert!(bash("scripts/distribute --slurm -").run().refusal().contains("--slurm needs --dir"));
}
