//! Random programs against a literal implementation of the semantics, along every way through our tools.

mod generate;
mod instantiate;
mod semantics;
mod tree;

use semantics::GroundProgram;
use testsuite::{AnswerSet, Cmd, converter, grounder, solver};

/// Trying all sets of more atoms takes too long.
const MOST_ATOMS: usize = 9;

fn for_each_program(default_seeds: std::ops::Range<u64>, check: impl Fn(&str, &GroundProgram)) {
    let seeds = testsuite::seeds(default_seeds);
    let mut with_several_models = 0;
    for seed in seeds.clone() {
        let program = generate::program(seed);
        let ground = instantiate::instantiate(&program);
        if ground.open_atoms().len() <= MOST_ATOMS {
            check(&format!("% seed {seed}\n{program}"), &ground);
            with_several_models += usize::from(ground.optimal_models(false).1.len() > 1);
        }
    }
    assert!(with_several_models >= seeds.count() / 4, "the programs are too dull to show anything");
}

/// A level may be simplified away where its cost is 0.
fn significant((costs, models): (Vec<i64>, Vec<AnswerSet>)) -> (Vec<i64>, Vec<AnswerSet>) {
    (costs.into_iter().filter(|&cost| cost != 0).collect(), models)
}

fn solved(grounding: Cmd) -> (Vec<i64>, Vec<AnswerSet>) {
    let answers = crate::solved(grounding);
    significant((answers.costs().to_vec(), answers.sets()))
}

#[test]
fn grounding_agrees_with_the_definition() {
    for_each_program(0..300, |text, ground| {
        let stream = grounder().args(["-Wnone", "-Womega", "-Werror"]).stdin(text).run().success().to_owned();
        let answers = solver().args(["0", "--opt-mode=optN"]).stdin(&stream).run().answers();
        assert_eq!(
            significant((answers.costs().to_vec(), answers.sets())),
            significant(ground.optimal_models(true)),
            "{text}"
        );
        if !text.contains("\n|") {
            crate::outputs::assert_readable_by_smodels(&stream);
        }
    });
}

#[test]
fn converted_text_agrees_with_the_definition() {
    for_each_program(300..450, |text, ground| {
        let converted = converter().arg("--from=lparse").stdin(text).run().success().to_owned();
        let found = solved(grounder().arg("--lang=gringo").stdin(&converted));
        assert_eq!(found, significant(ground.optimal_models(true)), "{text}\n{converted}");
    });
}

#[test]
fn keeping_domain_literals_changes_no_model() {
    for_each_program(450..500, |text, ground| {
        for mode in ["-dpositive", "-dall"] {
            assert_eq!(
                solved(grounder().arg(mode).stdin(text)),
                significant(ground.optimal_models(true)),
                "{mode}\n{text}"
            );
        }
    });
}

#[test]
fn ground_text_reads_back_with_the_same_models() {
    for_each_program(500..580, |text, ground| {
        let hides: String = text.lines().filter(|line| line.starts_with("hide")).collect();
        let printed = grounder().args(["--lang=lparse", "-t"]).stdin(text).run().success().to_owned();
        let found = solved(grounder().args(["--dlp", "--true-negation"]).stdin(format!("{printed}{hides}")));
        assert_eq!(found, significant(ground.optimal_models(true)), "{text}\n{printed}");
    });
}
