//! The release archive works where it is unpacked, with nothing of the checkout in reach.

use testsuite::{Cmd, Scratch, bash, binary, binary_folder, root, sets};

const BINARIES: [&str; 3] = ["grounder", "solver", "converter"];

fn package() -> Cmd {
    Cmd::new(root().join("scripts/package"))
}

struct Unpacked(Scratch);

impl Unpacked {
    fn new() -> Self {
        for name in BINARIES {
            binary(name);
        }
        let scratch = Scratch::new();
        let packaging = package().arg("made here").dir(scratch.path()).env("STABLEPIPE_BIN", binary_folder()).run();
        let unpack = r#"(cd "made here" && sha256sum --check *.sha256) && mkdir "état 1" && tar -xzf "$0" -C "état 1" --strip-components=1"#;
        Cmd::new("bash").args(["-c", unpack, packaging.success().trim_end()]).dir(scratch.path()).run().success();
        Self(scratch)
    }

    /// Runs a line in the unpacked folder. Neither the built binaries nor cargo are on its `PATH`.
    fn shell(&self, line: &str) -> testsuite::Output {
        let python = bash("dirname \"$(python3 -c 'import sys; print(sys.executable)')\"").run();
        let path = format!("/usr/bin:/bin:{}", python.success().trim_end());
        let shell = Cmd::new("env").args(["-u", "STABLEPIPE_BIN", "bash", "-c", line]);
        shell.env("PATH", path).dir(self.0.path().join("état 1")).run()
    }
}

#[test]
fn the_archive_works_where_it_is_unpacked() {
    let unpacked = Unpacked::new();
    for main_job in ["bin/grounder examples/queens.lp | bin/solver 0", "scripts/solve examples/queens.lp 0"] {
        assert_eq!(unpacked.shell(main_job).answers().sets().len(), 92);
    }
    let converted = unpacked.shell("echo 'a v b.' | bin/converter | bin/grounder | bin/solver 0");
    assert_eq!(converted.answers().sets(), sets(&["a", "b"]));

    assert!(
        unpacked.shell("echo 'a. compute { a }.' | bin/lparse | bin/smodels").success().contains("Stable Model: a")
    );
    assert_eq!(unpacked.shell("echo 'a v b. :- b.' | bin/dlv -silent --").success(), "{a}\n");
    for script in ["solve", "regress", "plan", "distribute"] {
        assert!(unpacked.shell(&format!("scripts/{script} --help")).success().contains(script));
    }

    for (name, flag) in BINARIES.into_iter().zip(["output", "outf", "from"]) {
        let completions = format!("bash-completion/completions/{name} zsh/*/_{name} fish/*/{name}.fish");
        let lacking = unpacked.shell(&format!("cd share && grep -L {flag} man/man1/{name}.1 {completions}"));
        assert_eq!((&*lacking.stdout, &*lacking.stderr), ("", ""));
        unpacked.shell(&format!("source share/bash-completion/completions/{name} && complete -p {name}")).success();
    }
}

#[test]
#[ignore = "needs zsh, fish and man"]
fn the_shells_load_the_completions_and_man_renders_the_pages() {
    let unpacked = Unpacked::new();
    let zsh = root().join("testsuite/tests/install/complete.zsh");
    let cases = [
        ("solver --opt-mode=ig", "--opt-mode=ignore"),
        ("solver -q READ", "README.md"),
        ("grounder --output=a", "--output=aspif"),
        ("converter --from ra", "raspl"),
    ];
    for (typed, word) in cases {
        let fish = format!(
            "HOME=$PWD fish -c 'set --append fish_complete_path share/fish/vendor_completions.d; complete -C \"{typed}\"'"
        );
        for shell in [fish, format!("zsh -f '{}' share/zsh/site-functions '{typed}'", zsh.display())] {
            let output = unpacked.shell(&format!("PATH=$PWD/bin:$PATH; {shell}"));
            assert!(output.success().contains(word) && output.stderr.is_empty(), "{output}");
        }
    }
    for name in BINARIES.into_iter().chain(["lparse", "smodels", "dlv"]) {
        let page = unpacked.shell(&format!("PATH=$PWD/bin:$PATH MANPATH= man --warnings {name}"));
        assert!(page.success().contains("--help") && page.stderr.is_empty(), "{page}");
    }
}

#[test]
fn a_build_for_one_processor_is_not_packaged() {
    let refused = package().env("STABLEPIPE_BIN", "").env("RUSTFLAGS", "-C target-cpu=native").run();
    assert!(refused.refusal().contains("a release must run on any"));
}

#[test]
fn each_binary_tells_its_version_and_has_a_short_help_that_ends_in_an_example() {
    for name in BINARIES {
        let print = |flag| Cmd::new(binary(name)).arg(flag).run().success().to_owned();
        assert!(print("--version").contains(env!("CARGO_PKG_VERSION")));
        let help = print("--help");
        assert!(help.lines().count() <= 100, "the help of {name} has {} lines", help.lines().count());
        assert!(help.trim_end().rsplit("\n\n").next().unwrap().starts_with("Example"), "{help}");
    }
}
