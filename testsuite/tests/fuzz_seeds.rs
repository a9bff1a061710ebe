//! The fuzzers' seeds, which include each input that once found a fault, are handled or refused by the real binaries.

use testsuite::{Cmd, converter, grounder, root, solver};

/// A seed whose name starts with `refused-` must be refused, and every other one accepted.
fn check_seeds(target: &str, reader: impl Fn() -> Cmd) {
    let seeds: Vec<_> = root().join("fuzz/seeds").join(target).read_dir().unwrap().map(Result::unwrap).collect();
    assert!(!seeds.is_empty());
    for seed in seeds {
        let output = reader().arg(seed.path()).run();
        let expected: &[i32] =
            if seed.file_name().to_string_lossy().starts_with("refused-") { &[65] } else { &[0, 10, 20, 30] };
        assert!(expected.contains(&output.code), "{:?} gave {}:\n{}", seed.path(), output.code, output.stderr);
    }
}

#[test]
fn gringo_text() {
    check_seeds("gringo", || grounder().arg("--lang=gringo"));
}

#[test]
fn converted_languages() {
    for language in ["lparse", "dlv", "raspl"] {
        check_seeds(language, || converter().arg(format!("--from={language}")));
    }
    check_seeds("b", || converter().args(["--from=b", "--horizon=2"]));
}

#[test]
fn ground_formats() {
    for format in ["smodels", "aspif"] {
        check_seeds(format, solver);
    }
}
