//! Runs every `console` block of the README and of docs/, and compares what it prints with what the page shows.
//!
//! In a block, `$ ` starts a command and `> ` continues it. The other lines are its standard output, where `...`
//! stands for any lines. One shell runs a whole block, from the repository's root, with a fresh `$TMPDIR`.

use std::fs;
use std::path::PathBuf;
use std::thread;

use testsuite::{Peer, Scratch, bash, root};

const SEPARATOR: char = '\u{1e}';

struct Step {
    line: usize,
    command: String,
    expected: Vec<String>,
}

fn blocks(page: &str) -> Vec<Vec<Step>> {
    let mut blocks = Vec::new();
    let mut lines = page.lines().zip(1..);
    while let Some((fence, _)) = lines.find(|(text, _)| text.trim() == "```console") {
        let indent = &fence[..fence.len() - fence.trim_start().len()];
        let mut steps: Vec<Step> = Vec::new();
        for (text, line) in lines.by_ref().take_while(|(text, _)| text.trim() != "```") {
            let text = text.strip_prefix(indent).unwrap_or(text);
            if let Some(command) = text.strip_prefix("$ ") {
                steps.push(Step { line, command: command.to_owned(), expected: Vec::new() });
                continue;
            }
            let step = steps.last_mut().unwrap_or_else(|| panic!("line {line}: output comes before any command"));
            match text.strip_prefix("> ").or(text.strip_prefix('>').filter(|rest| rest.is_empty())) {
                Some(more) if step.expected.is_empty() => step.command += &format!("\n{more}"),
                _ => step.expected.push(text.trim_end().to_owned()),
            }
        }
        blocks.push(steps);
    }
    blocks
}

fn fits(expected: &[String], printed: &[&str]) -> bool {
    match expected.split_first() {
        None => printed.is_empty(),
        Some((dots, rest)) if dots == "..." => (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..])),
        Some((line, rest)) => printed.first().is_some_and(|first| line == first) && fits(rest, &printed[1..]),
    }
}

/// Whether every third-party tool that a command calls is installed.
fn can_run(command: &str) -> bool {
    let calls =
        |tool: &str| command.split(|c: char| c.is_whitespace() || "|;(\"'".contains(c)).any(|word| word == tool);
    let needs = [
        ("clasp", Peer::Clasp),
        ("--solver=clasp", Peer::Clasp),
        ("gringo", Peer::Gringo),
        ("clingo", Peer::Clingo),
        ("scripts/regress", Peer::Clingo),
        ("scripts/bench", Peer::Clingo),
        ("scripts/distribute", Peer::Parallel),
        ("scripts/distribute", Peer::Python),
        ("scripts/plan", Peer::Python),
        ("python3", Peer::Python),
    ];
    needs.iter().all(|(tool, peer)| !calls(tool) || peer.is_installed())
}

/// The first step that prints something else.
fn failure(steps: &[Step]) -> Option<String> {
    // The exit code is handed on, since the next command may print it.
    let script = steps.iter().map(|step| format!("{}\ncode_=$?; printf {SEPARATOR}; (exit $code_)\n", step.command));
    let scratch = Scratch::new();
    let output = bash(&script.collect::<String>()).env("TMPDIR", scratch.path()).try_run();
    let mut pieces = output.stdout.split_inclusive(SEPARATOR).map(|piece| piece.strip_suffix(SEPARATOR));
    steps.iter().find_map(|Step { line, command, expected }| {
        let printed = pieces.next().flatten().unwrap_or("(the command did not end)");
        let lines: Vec<_> = printed.lines().map(str::trim_end).collect();
        let expected_text = expected.join("\n");
        let report =
            || format!("{line}: $ {command}\n-- shown:\n{expected_text}\n-- printed:\n{printed}{}", output.stderr);
        (!fits(expected, &lines)).then(report)
    })
}

#[test]
fn the_manual_shows_what_its_commands_print() {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let is_page = |path: &PathBuf| path.is_file() && path.extension().is_some_and(|extension| extension == "md");
    let mut runnable = Vec::new();
    for page in docs.chain([root().join("README.md"), root().join("examples/README.md")]).filter(is_page) {
        let blocks = blocks(&fs::read_to_string(&page).unwrap()).into_iter();
        runnable.extend(blocks.filter(|b| b.iter().all(|step| can_run(&step.command))).map(|b| (page.clone(), b)));
    }
    assert!(!runnable.is_empty());
    let check = |(page, steps): &(PathBuf, Vec<Step>)| Some(format!("{}:{}", page.display(), failure(steps)?));
    let failures = thread::scope(|scope| {
        let halves = runnable.chunks(runnable.len().div_ceil(2));
        let workers: Vec<_> =
            halves.map(|half| scope.spawn(|| Vec::from_iter(half.iter().filter_map(check)))).collect();
        workers.into_iter().flat_map(|worker| worker.join().unwrap()).collect::<Vec<_>>()
    });
    assert!(failures.is_empty(), "{} blocks differ:\n\n{}", failures.len(), failures.join("\n\n"));
}

#[test]
fn a_block_that_shows_other_output_fails() {
    let check = |body: &str| failure(&blocks(&format!("```console\n{body}\n```"))[0]);
    assert_eq!(check("$ seq \\\n> 4; false\n1\n...\n4\n$ echo $?\n1"), None);
    for wrong in ["$ seq 2\n1", "$ seq 2\n...\n1", "$ true\n1", "$ exit"] {
        assert!(check(wrong).is_some(), "{wrong}");
    }
}
