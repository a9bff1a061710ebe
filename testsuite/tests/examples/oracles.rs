//! The oracle scripts and the encodings under them, on random formulas, against truth tables.

use fastrand::Rng;
use testsuite::{Scratch, bash, seeds};

const VARIABLES: [&str; 4] = ["a", "b", "c", "d"];

/// Bit `n` of a table is the value under the assignment whose bits are `n`.
fn table_of(variable: usize) -> u16 {
    (0..16).filter(|assignment| assignment >> variable & 1 == 1).map(|assignment| 1 << assignment).sum()
}

fn formula(rng: &mut Rng, depth: usize) -> (String, u16) {
    if depth == 0 {
        let variable = rng.usize(..4);
        return (format!("var({})", VARIABLES[variable]), table_of(variable));
    }
    let ((left, one), (right, other)) = (formula(rng, depth - 1), formula(rng, depth - 1));
    let (name, table) = match rng.u8(..5) {
        0 => return (format!("neg({left})"), !one),
        1 => ("and", one & other),
        2 => ("or", one | other),
        3 => ("implies", !one | other),
        _ => ("iff", !(one ^ other)),
    };
    (format!("{name}({left},{right})"), table)
}

#[test]
fn qbf_agrees_with_truth_tables() {
    let mut verdicts = [0, 0];
    for seed in seeds(0..16) {
        let (text, table) = formula(&mut Rng::with_seed(seed), 3);
        let scratch = Scratch::new();
        let file = scratch.write("formula.lp", format!("formula({text})."));
        let output = bash(&format!("examples/oracles/qbf.sh '{}' a b", file.display())).run();
        let wins = (0..4).filter(|chosen| (0..4).all(|rest| table >> (chosen | rest << 2) & 1 == 1));
        let right: Vec<_> = wins.map(|chosen| format!("true with a={} b={}\n", chosen & 1, chosen >> 1)).collect();
        let printed = output.success().to_owned();
        assert!(if right.is_empty() { printed == "false\n" } else { right.contains(&printed) }, "{text}: {printed}");
        verdicts[usize::from(right.is_empty())] += 1;
    }
    assert!(!verdicts.contains(&0));
}

#[test]
fn maxsat_agrees_with_truth_tables() {
    for seed in seeds(0..6) {
        let (mut rng, mut facts, mut tables) = (Rng::with_seed(seed), String::new(), [0u16; 14]);
        for (clause, table) in tables.iter_mut().enumerate() {
            for _ in 0..rng.usize(1..=2) {
                let (variable, value) = (rng.usize(..4), rng.bool());
                facts += &format!("has({clause},{},{}).", VARIABLES[variable], if value { "yes" } else { "no" });
                *table |= if value { table_of(variable) } else { !table_of(variable) };
            }
        }
        let best = (0..16)
            .map(|assignment| tables.iter().filter(|&table| table >> assignment & 1 == 1).count())
            .max()
            .unwrap();
        let scratch = Scratch::new();
        let output =
            bash(&format!("examples/oracles/maxsat.sh '{}'", scratch.write("clauses.lp", &facts).display())).run();
        assert_eq!(output.success(), format!("{best} of 14\n"), "{facts}");
    }
}

#[test]
fn an_error_is_not_taken_for_an_answer() {
    let output = bash("examples/oracles/qbf.sh examples/README.md a").run();
    assert_eq!((output.code, output.stdout.as_str()), (65, ""));
}
