//! Joins give what nested loops over all values give, also where candidates are tested in blocks.

use crate::{facts, stressed};
use fastrand::Rng;
use std::collections::BTreeSet;
use testsuite::{Cmd, grounder};

/// More than two blocks of candidates.
const VALUES: usize = 140;

/// Values are written as terms of all kinds, in the order of terms.
fn term(value: usize) -> String {
    match value {
        0..100 => (value as i64 - 20).to_string(),
        100..110 => format!("{value}000000000000"),
        110..125 => format!("c{value}"),
        _ => format!("f({value})"),
    }
}

#[derive(Clone, Copy)]
enum Argument {
    Variable(usize),
    Constant(usize),
}

impl Argument {
    fn random(random: &mut Rng) -> Argument {
        if random.u8(0..6) == 0 { Self::Constant(random.usize(..VALUES)) } else { Self::Variable(random.usize(..2)) }
    }

    fn value(self, values: [usize; 2]) -> usize {
        match self {
            Self::Variable(number) => values[number],
            Self::Constant(value) => value,
        }
    }

    fn text(self) -> String {
        match self {
            Self::Variable(number) => ["X", "Y"][number].to_owned(),
            Self::Constant(value) => term(value),
        }
    }
}

fn atom(name: &str, arguments: impl Iterator<Item = String>) -> String {
    format!("{name}({})", arguments.collect::<Vec<_>>().join(","))
}

/// A rule for `h` over `X` and `Y` with the facts that it reads, and the atoms that it derives.
fn random_join(random: &mut Rng) -> (String, BTreeSet<String>) {
    let mut program: String = (0..VALUES).map(|value| format!("n({}). ", term(value))).collect();
    let mut body = vec!["n(X)".to_owned(), "n(Y)".to_owned()];
    let mut matches: Vec<_> = (0..VALUES * VALUES).map(|pair| [pair / VALUES, pair % VALUES]).collect();
    for goal in 0..random.usize(1..=3) {
        if random.u8(0..3) == 0 {
            let (comparator, accepted) = random
                .choice([("<", [-1, -1]), ("<=", [-1, 0]), ("!=", [-1, 1]), (">=", [0, 1]), (">", [1, 1])])
                .unwrap();
            body.push(format!("X {comparator} Y"));
            matches.retain(|[x, y]| accepted.contains(&(x.cmp(y) as i8)));
            continue;
        }
        let arguments: Vec<_> = (0..random.usize(1..=5)).map(|_| Argument::random(random)).collect();
        let row_of = |values| arguments.iter().map(|argument| argument.value(values)).collect::<Vec<_>>();
        let mut rows = BTreeSet::new();
        for _ in 0..random.choice([40, 400, 12_000]).unwrap() {
            let mut row = row_of([random.usize(..VALUES), random.usize(..VALUES)]);
            if random.u8(0..4) == 0 {
                row[random.usize(..arguments.len())] = random.usize(..VALUES);
            }
            rows.insert(row);
        }
        let (name, is_negated) = (format!("r{goal}"), random.bool());
        program.extend(rows.iter().map(|row| atom(&name, row.iter().copied().map(term)) + ".\n"));
        let sign = if is_negated { "not " } else { "" };
        body.push(sign.to_owned() + &atom(&name, arguments.iter().map(|argument| argument.text())));
        matches.retain(|&values| rows.contains(&row_of(values)) != is_negated);
    }
    random.shuffle(&mut body);
    let head: Vec<_> = (0..random.usize(1..=3)).map(|_| Argument::random(random)).collect();
    program += &format!("{} :- {}.", atom("h", head.iter().map(|argument| argument.text())), body.join(", "));
    let derive = |&values| atom("h", head.iter().map(|argument| term(argument.value(values)))) + ".";
    (program, matches.iter().map(derive).collect())
}

fn all_settings() -> [Cmd; 3] {
    [grounder().arg("--threads=1"), grounder().arg("--threads=3"), stressed().arg("--threads=3")]
}

#[test]
fn a_random_join_derives_what_nested_loops_do() {
    let mut derived = 0;
    for seed in testsuite::seeds(0..60) {
        let (program, expected) = random_join(&mut Rng::with_seed(seed));
        for tool in all_settings() {
            assert!(facts(tool, &program, "h") == expected, "seed {seed}: {}", program.lines().last().unwrap());
        }
        derived += expected.len();
    }
    assert!(derived > 0);
}

/// A block has room for only so many variables.
#[test]
fn a_join_may_have_any_number_of_variables() {
    for count in 24..36 {
        let variables = (0..count).map(|number| format!("V{number}")).collect::<Vec<_>>().join(",");
        let values = (0..count).map(|number| number.to_string()).collect::<Vec<_>>().join(",");
        let program = format!(
            "w({values}). n(1..200). odd(2*X+1) :- X = 0..99.
             h(X,{variables}) :- w({variables}), n(X), X != V2, not odd(X)."
        );
        let expected: BTreeSet<_> = (2..=100).map(|half| format!("h({},{values}).", 2 * half)).collect();
        for tool in all_settings() {
            assert_eq!(facts(tool, &program, "h"), expected, "{count} variables");
        }
    }
}

/// The bodies of the rules with this start in the text output, each sorted.
fn bodies(tool: Cmd, program: &str, start: &str) -> BTreeSet<BTreeSet<String>> {
    let output = tool.args(["--text", "-Wnone"]).stdin(program).run();
    let literals = |body: &str| body.trim_end_matches('.').replace("),", ");").split(';').map(str::to_owned).collect();
    output.success().lines().filter_map(|line| line.strip_prefix(start)).map(literals).collect()
}

#[test]
fn a_constraint_of_any_length_loses_just_its_facts() {
    for length in 1..=12 {
        let atoms: Vec<_> = (0..length).map(|place| format!("c({place},X)")).collect();
        let program = format!(
            "n(1..200). {{ c(0..11,X) }} :- n(X). c(P,X) :- n(X), P = 1..11, (X+P) \\ 3 = 0. :- {}.",
            atoms.join(", ")
        );
        let open_atoms = |x: usize| {
            (0..length)
                .filter(|place| *place == 0 || !(x + place).is_multiple_of(3))
                .map(|place| format!("c({place},{x})"))
                .collect()
        };
        for tool in all_settings() {
            assert_eq!(bodies(tool, &program, ":-"), (1..=200).map(open_atoms).collect(), "{length} literals");
        }
    }
}

/// The negated atom is not derived yet, so its variable must outlast the join although the head has no use for it.
#[test]
fn a_match_keeps_the_variables_of_a_deferred_atom() {
    let program = "n(1..100). e(X,Y,Z) :- n(X), Y = X+1, Z = X+2.
                   a :- e(X,Y,Z), n(Y), not b(Z). b(X) :- n(X), not a. b(101) :- not a.";
    let expected: BTreeSet<_> = (3..=101).map(|z| BTreeSet::from([format!("not b({z})")])).collect();
    for tool in all_settings() {
        assert_eq!(bodies(tool, program, "a:-"), expected);
    }
}
