//! Joins over random comparisons, against trying every pair of rows.

use crate::{facts, stressed};
use fastrand::Rng;
use std::collections::BTreeSet;
use testsuite::grounder;

const VARIABLES: [&str; 4] = ["A", "B", "C", "D"];

/// None stands for the constant `z`, which is above all numbers and takes no arithmetic.
type Row = [Option<i64>; 4];

enum Term {
    Number(i64),
    Variable(usize),
    Absolute(Box<Term>),
    Binary(char, Box<Term>, Box<Term>),
}

impl Term {
    fn random(rng: &mut Rng, depth: u32) -> Term {
        let inner = |rng: &mut Rng| Box::new(Term::random(rng, depth.saturating_sub(1)));
        let distance = |rng: &mut Rng| {
            let [left, right] = [rng.usize(..2), rng.usize(2..4)].map(|variable| Box::new(Term::Variable(variable)));
            Box::new(Term::Absolute(Box::new(Term::Binary('-', left, right))))
        };
        match rng.u32(..if depth == 0 { 3 } else { 11 }) {
            0 => Term::Number(rng.i64(-1..4)),
            1 | 2 => Term::Variable(rng.usize(..4)),
            3 => Term::Absolute(inner(rng)),
            4 | 5 => *distance(rng),
            6 => Term::Binary('+', distance(rng), distance(rng)),
            _ => Term::Binary(['+', '-', '-', '*'][rng.usize(..4)], inner(rng), inner(rng)),
        }
    }

    fn text(&self) -> String {
        match self {
            Term::Number(number) => format!("({number})"),
            Term::Variable(variable) => VARIABLES[*variable].to_owned(),
            Term::Absolute(operand) => format!("(|{}|)", operand.text()),
            Term::Binary(operator, left, right) => format!("({}{operator}{})", left.text(), right.text()),
        }
    }

    fn number(&self, row: &Row) -> Option<i64> {
        match self {
            Term::Number(number) => Some(*number),
            Term::Variable(variable) => row[*variable],
            Term::Absolute(operand) => operand.number(row).map(i64::abs),
            Term::Binary('+', left, right) => Some(left.number(row)? + right.number(row)?),
            Term::Binary('-', left, right) => Some(left.number(row)? - right.number(row)?),
            Term::Binary(_, left, right) => Some(left.number(row)? * right.number(row)?),
        }
    }

    fn rank(&self, row: &Row) -> Option<i64> {
        self.number(row).or(matches!(self, Term::Variable(_)).then_some(i64::MAX))
    }
}

fn holds((left, comparator, right): &(Term, &str, Term), row: &Row) -> bool {
    left.rank(row).zip(right.rank(row)).is_some_and(|(left, right)| match *comparator {
        "=" => left == right,
        "!=" => left != right,
        "<" => left < right,
        "<=" => left <= right,
        ">" => left > right,
        _ => left >= right,
    })
}

fn atom(name: &str, values: &[Option<i64>]) -> String {
    let texts: Vec<_> = values.iter().map(|value| value.map_or("z".to_owned(), |number| number.to_string())).collect();
    format!("{name}({}).", texts.join(","))
}

#[test]
fn joins_find_the_pairs_that_satisfy_their_comparisons() {
    let mut found = 0;
    for seed in 0..12 {
        let rng = &mut Rng::with_seed(seed);
        let mut value = || (rng.u32(..15) > 0).then(|| rng.i64(-3..6));
        let [left, right]: [Vec<_>; 2] = [0, 1].map(|_| (0..30).map(|_| [value(), value()]).collect());
        let mut program: String =
            left.iter().map(|row| atom("p", row)).chain(right.iter().map(|row| atom("q", row))).collect();
        let mut expected = BTreeSet::new();
        for rule in 0..60 {
            let comparison = |rng: &mut Rng| {
                (
                    Term::random(rng, 2),
                    ["=", "=", "=", "!=", "<", "<=", ">", ">="][rng.usize(..8)],
                    Term::random(rng, 1),
                )
            };
            let comparisons: Vec<_> = (0..rng.usize(1..3)).map(|_| comparison(rng)).collect();
            let kept: Vec<usize> = (0..4).filter(|_| rng.u32(..4) > 0).collect();
            let head: String = kept.iter().map(|&variable| format!(",{}", VARIABLES[variable])).collect();
            let body: String = comparisons
                .iter()
                .map(|(left, sign, right)| format!(", {} {sign} {}", left.text(), right.text()))
                .collect();
            program += &format!("\nr({rule}{head}) :- p(A,B), q(C,D){body}.");
            for row in left.iter().flat_map(|&[a, b]| right.iter().map(move |&[c, d]| [a, b, c, d])) {
                if comparisons.iter().all(|comparison| holds(comparison, &row)) {
                    expected.insert(atom(
                        "r",
                        &[vec![Some(rule)], kept.iter().map(|&variable| row[variable]).collect()].concat(),
                    ));
                }
            }
        }
        for grounder in [grounder(), stressed().arg("--threads=2")] {
            let actual = facts(grounder, &program, "r");
            assert_eq!(actual.symmetric_difference(&expected).next(), None, "seed {seed}:\n{program}");
        }
        found += expected.len();
    }
    assert!(found > 10_000, "the comparisons are too seldom true to test anything");
}
