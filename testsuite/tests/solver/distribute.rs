//! `scripts/distribute` with GNU parallel on this machine and, on request, with an sshd and a Slurm of the tests' own.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use testsuite::{Output, Peer, Scratch, Verdict, bash};

use crate::{QUEENS, ground, run};

#[derive(Clone, Copy)]
enum Workers {
    Local,
    /// These logins, of those that `clusters/with-sshd` offers.
    Ssh(&'static str),
    Slurm,
}

/// Runs the script on `program` in a folder with an awkward name. Each worker first runs `prelude`.
fn distribute(workers: Workers, scratch: &Scratch, program: &str, prelude: &str, arguments: &str) -> Output {
    let script = format!("#!/bin/bash\npart=${{*: -1}} here=${{0%/*}}\n{prelude}\nexec solver \"$@\"\n");
    let worker = scratch.write("the worker", script);
    fs::set_permissions(&worker, fs::Permissions::from_mode(0o755)).unwrap();
    let clusters = "testsuite/tests/solver/clusters";
    let command = match workers {
        Workers::Local => "scripts/distribute".to_owned(),
        Workers::Ssh(logins) => format!("{clusters}/with-sshd scripts/distribute --sshlogin={logins}"),
        Workers::Slurm => format!("{clusters}/with-slurm scripts/distribute --slurm"),
    };
    let line = format!("{command} --dir \"$HOME/it's a run\" --solver=\"$HOME/the worker\" --parts=4 {arguments}");
    bash(&line).env("HOME", scratch.path()).stdin(ground(program)).run()
}

fn a_killed_worker_gives_unknown_and_a_second_run_does_only_its_part(workers: Workers) {
    let scratch = Scratch::new();
    let prelude = "[[ $part != part-2.sm ]] || { echo farewell >&2; kill -KILL $$; }";
    let first = distribute(workers, &scratch, QUEENS, prelude, "- 0");
    assert!(first.code == 1 && first.stdout.contains("\nUNKNOWN\n"), "{first}");
    let told = ["part-2.sm (no result: the file is empty)", "farewell", "to go on"];
    assert!(told.iter().all(|text| first.stderr.contains(text)), "{first}");

    let other = distribute(Workers::Local, &scratch, "a.", "", "- 0");
    assert!(other.refusal().contains("holds a run of another program"));

    let second = distribute(workers, &scratch, QUEENS, "echo $part >> $here/started", "- 0");
    assert_eq!((second.code, second.answers().sets()), (30, run(ground(QUEENS), "0").answers().sets()));
    let third = distribute(workers, &scratch, QUEENS, "echo $part >> $here/started", "- 0");
    assert_eq!((third.code, third.answers().sets()), (30, second.answers().sets()));
    assert_eq!(fs::read_to_string(scratch.path().join("started")).unwrap(), "part-2.sm\n");
}

fn enough_answer_sets_stop_the_other_workers(workers: Workers) {
    let prelude = "[[ $part == part-1.sm ]] || exec sleep 600";
    let output = distribute(workers, &Scratch::new(), "{ p(1..9) }.", prelude, "--jobs=2 - 5");
    assert_eq!((output.code, output.answers().models.len()), (10, 5));
}

fn the_optimal_answer_sets_are_those_of_the_whole(workers: Workers, scratch: &Scratch, prelude: &str) {
    let program = format!("{QUEENS} :~ q(R, C). [-R * C@R \\ 2, R]");
    let merged = distribute(workers, scratch, &program, prelude, "--jobs=1 - --opt-mode=optN").answers();
    let whole = run(ground(&program), "--opt-mode=optN").answers();
    assert_eq!((merged.verdict, merged.sets(), merged.costs()), (Verdict::Optimum, whole.sets(), whole.costs()));
}

#[test]
fn a_failed_run_resumes() {
    if Peer::Parallel.is_installed() {
        a_killed_worker_gives_unknown_and_a_second_run_does_only_its_part(Workers::Local);
    }
}

#[test]
fn a_settled_run_ends_early() {
    if Peer::Parallel.is_installed() {
        enough_answer_sets_stop_the_other_workers(Workers::Local);
    }
}

#[test]
fn later_parts_get_the_best_costs_so_far() {
    if !Peer::Parallel.is_installed() {
        return;
    }
    let scratch = Scratch::new();
    let prelude = "echo \"$*\" >> ~/started; [[ $part == part-1.sm ]] || until [[ -s bound ]]; do sleep 0.05; done";
    the_optimal_answer_sets_are_those_of_the_whole(Workers::Local, &scratch, prelude);
    assert!(fs::read_to_string(scratch.path().join("started")).unwrap().lines().last().unwrap().contains("--part=-"));
}

#[test]
#[ignore = "needs openssh-server and rsync"]
fn over_ssh() {
    let node = Workers::Ssh("node");
    a_killed_worker_gives_unknown_and_a_second_run_does_only_its_part(node);
    enough_answer_sets_stop_the_other_workers(node);
    the_optimal_answer_sets_are_those_of_the_whole(node, &Scratch::new(), "[[ $SSH_CONNECTION ]] || exit 1");
}

#[test]
#[ignore = "needs openssh-server and rsync"]
fn over_ssh_beside_this_machine_or_one_that_is_gone() {
    let whole = run(ground(QUEENS), "0").answers().sets();
    for (logins, arguments) in [("1/node,1/:", "- 0"), ("1/node,1/gone", "--pass=--retries=2 - 0")] {
        assert_eq!(distribute(Workers::Ssh(logins), &Scratch::new(), QUEENS, "", arguments).answers().sets(), whole);
    }
    let refused = distribute(Workers::Ssh("1/gone"), &Scratch::new(), QUEENS, "", "- 0");
    assert!(refused.code == 1 && refused.stderr.contains("Permission denied"), "{refused}");
}

#[test]
#[ignore = "needs root, slurmctld, slurmd, slurm-client and munge"]
fn under_slurm() {
    a_killed_worker_gives_unknown_and_a_second_run_does_only_its_part(Workers::Slurm);
    enough_answer_sets_stop_the_other_workers(Workers::Slurm);
    the_optimal_answer_sets_are_those_of_the_whole(Workers::Slurm, &Scratch::new(), "[[ $SLURM_JOB_ID ]] || exit 1");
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
