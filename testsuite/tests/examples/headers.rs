//! Runs the command in the header of every example, and checks the result that the header states.
//!
//! A result is `a plan of N steps`, `prints "TEXT"`, or `N answer sets`. The last may go on with `of cost C...`,
//! and then with `: {..} {..}` for all of them, `, among them {..}`, `, with {..}` for atoms that they all have,
//! or `, whose rows are ...` for a grid of digits.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use testsuite::{AnswerSet, Output, Peer, bash, root, split_atoms};

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// Each command with its result.
fn promises(file: &Path) -> Vec<(String, String)> {
    let mut found: Vec<(String, String)> = Vec::new();
    let text = std::fs::read_to_string(file).unwrap();
    for line in text.lines().map_while(|line| line.strip_prefix(['%', '#'])) {
        if let Some(command) = line.strip_prefix(" Run:") {
            found.push((command.trim().into(), String::new()));
        } else if let Some(((_, result), more)) =
            found.last_mut().zip(line.strip_prefix(" Result:").or(line.strip_prefix("        ")))
        {
            *result += more;
        }
    }
    found
}

/// The optimal answer sets and their cost, from the solver's report or from DLV's.
fn answer_sets(command: &str, output: &Output) -> (Vec<AnswerSet>, Vec<i64>) {
    if !command.contains("--run") {
        return (output.answers().sets(), output.answers().costs().to_vec());
    }
    let text = output.success();
    let cost = text.lines().find(|line| line.starts_with("Cost")).unwrap_or_default();
    let weights = cost.split('[').filter_map(|pair| pair.split(':').next()?.parse().ok());
    (braces(&text.replace(", ", " ")), weights.rev().collect())
}

fn braces(text: &str) -> Vec<AnswerSet> {
    let mut sets: Vec<_> = text.split('{').skip(1).map(|rest| split_atoms(rest.split_once('}').unwrap().0)).collect();
    sets.sort();
    sets
}

/// The digits of atoms that hold a row, a column and a digit, with a dot for each gap.
fn grid(atoms: &AnswerSet) -> Vec<String> {
    let digits = atoms.iter().map(|atom| atom.chars().filter(char::is_ascii_digit).collect::<Vec<_>>());
    let cells: BTreeMap<_, _> = digits.map(|digits| ((digits[0], digits[1]), digits[2])).collect();
    assert_eq!(cells.len(), atoms.len());
    let span =
        |axis: fn(&(char, char)) -> char| cells.keys().map(axis).min().unwrap()..=cells.keys().map(axis).max().unwrap();
    span(|cell| cell.0)
        .map(|row| span(|cell| cell.1).map(|column| cells.get(&(row, column)).unwrap_or(&'.')).collect())
        .collect()
}

fn check(command: &str, result: &str, output: &Output) {
    if let Some(length) = result.strip_prefix("a plan of ") {
        return assert_eq!(
            output.success().lines().next().unwrap(),
            format!("A plan of {}", length.replace('.', ":")),
            "{command}"
        );
    } else if let Some(text) = result.strip_prefix("prints ") {
        return assert_eq!(output.success().trim_end(), text.trim_matches('"'), "{command}");
    }
    let (sets, cost) = answer_sets(command, output);
    let (count, rest) = result.split_once(" answer set").unwrap_or_else(|| panic!("cannot read the result `{result}`"));
    assert_eq!(sets.len().to_string(), count, "{command}");
    let rest = rest.trim_start_matches('s');
    let (stated_cost, rest) =
        rest.strip_prefix(" of cost").map_or(("", rest), |rest| rest.split_at(rest.find(':').unwrap()));
    assert_eq!(
        cost,
        stated_cost.split_whitespace().map(|weight| weight.parse().unwrap()).collect::<Vec<i64>>(),
        "{command}"
    );
    if rest.starts_with(':') {
        assert_eq!(sets, braces(rest), "{command}");
    } else if rest.starts_with(", among them") {
        assert!(sets.contains(&braces(rest)[0]), "{command}");
    } else if rest.starts_with(", with") {
        assert!(sets.iter().all(|set| set.is_superset(&braces(rest)[0])), "{command}");
    } else if let Some(rows) = rest.strip_prefix(", whose rows are") {
        assert_eq!(grid(&sets[0]), rows.split_whitespace().collect::<Vec<_>>(), "{command}");
    } else {
        assert!(rest.is_empty() || rest.starts_with('.'), "cannot read the result `{result}`");
    }
}

fn run_all(belongs: impl Fn(&Path) -> bool) {
    let is_example =
        |file: &PathBuf| file.extension().is_none_or(|suffix| suffix != "md" && suffix != "bash") && belongs(file);
    let examples: Vec<_> = files(&root().join("examples")).into_iter().filter(is_example).collect();
    assert!(!examples.is_empty());
    let mut outputs = BTreeMap::new();
    for file in examples {
        let promises = promises(&file);
        assert!(!promises.is_empty(), "{} has no header", file.display());
        for (command, result) in promises {
            check(&command, result.trim(), outputs.entry(command.clone()).or_insert_with(|| bash(&command).run()));
        }
    }
}

fn needs_python(file: &Path) -> bool {
    file.extension().is_some_and(|suffix| suffix == "b")
}

#[test]
fn programs_give_the_results_in_their_headers() {
    run_all(|file| !needs_python(file));
}

#[test]
fn action_descriptions_give_the_results_in_their_headers() {
    if Peer::Python.is_installed() {
        run_all(needs_python);
    }
}
