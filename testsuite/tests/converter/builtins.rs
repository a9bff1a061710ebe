//! Every built-in against its definition, on random terms of every kind: as a generator, as a test, under `not`
//! and inside an aggregate.

use crate::{answer_sets, assert_clingo_agrees};
use fastrand::Rng;
use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};

/// The variants stand in DLV's order. A string holds its quotes, which count in comparisons.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Value {
    Text(&'static str),
    Constant(&'static str),
    Integer(i64),
    List(Vec<Value>),
}
use Value::{Constant, Integer, List, Text};

impl Display for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Text(text) | Constant(text) => out.write_str(text),
            Integer(value) => write!(out, "{value}"),
            List(members) => write!(out, "[{}]", joined(members)),
        }
    }
}

fn joined(values: &[Value]) -> String {
    values.iter().map(Value::to_string).collect::<Vec<_>>().join(",")
}

fn random_value(random: &mut Rng, maxint: i64, depth: u32) -> Value {
    match random.u8(0..if depth == 0 { 5 } else { 9 }) {
        0 => Text(random.choice(["\"a\"", "\"a b\"", "\"a!\"", "\"\"", "\"b\"", "\" \""]).unwrap()),
        1 => Constant(random.choice(["a", "b", "aB"]).unwrap()),
        2 => Integer(random.i64(0..=maxint)),
        3 | 4 => Integer(random.i64(0..=3)),
        _ => List((0..random.usize(0..4)).map(|_| random_value(random, 3, depth - 1)).collect()),
    }
}

fn flatten(value: &Value) -> Vec<Value> {
    match value {
        List(members) => members.iter().flat_map(flatten).collect(),
        other => vec![other.clone()],
    }
}

/// The built-ins with a result, and their numbers of inputs.
const FUNCTIONS: [(&str, usize); 20] = [
    ("+", 2),
    ("-", 2),
    ("*", 2),
    ("/", 2),
    ("#mod", 2),
    ("#absdiff", 2),
    ("#succ", 1),
    ("#prec", 1),
    ("#int", 2),
    ("#append", 2),
    ("#delnth", 2),
    ("#flatten", 1),
    ("#getnth", 2),
    ("#head", 1),
    ("#tail", 1),
    ("#last", 1),
    ("#insLast", 2),
    ("#insnth", 3),
    ("#length", 1),
    ("#reverse", 1),
];
const TESTS: [&str; 8] = ["<", "<=", ">", ">=", "=", "!=", "#member", "#subList"];

fn results(name: &str, inputs: &[Value], maxint: i64) -> Vec<Value> {
    let within = |value: i64| (0..=maxint).contains(&value).then_some(Integer(value));
    let index = |position: i64, length: usize| (1..=length as i64).contains(&position).then(|| position as usize - 1);
    let result = match (name, inputs) {
        ("#int", &[Integer(low), Integer(high)]) => return (low..=high).map(Integer).collect(),
        ("+", [Integer(x), Integer(y)]) => within(x + y),
        ("-", [Integer(x), Integer(y)]) => within(x - y),
        ("*", [Integer(x), Integer(y)]) => within(x * y),
        ("/", [Integer(x), Integer(y)]) => x.checked_div(*y).map(Integer),
        ("#mod", [Integer(x), Integer(y)]) => x.checked_rem(*y).map(Integer),
        ("#absdiff", [Integer(x), Integer(y)]) => Some(Integer((x - y).abs())),
        ("#succ", [Integer(x)]) => within(x + 1),
        ("#prec", [Integer(x)]) => within(x - 1),
        ("#append", [List(front), List(back)]) => Some(List([&front[..], back].concat())),
        ("#delnth", [List(list), Integer(n)]) => {
            index(*n, list.len()).map(|at| List([&list[..at], &list[at + 1..]].concat()))
        }
        ("#flatten", [list @ List(_)]) => Some(List(flatten(list))),
        ("#getnth", [List(list), Integer(n)]) => index(*n, list.len()).map(|at| list[at].clone()),
        ("#head", [List(list)]) => list.first().cloned(),
        ("#tail", [List(list)]) => list.split_first().map(|(_, rest)| List(rest.to_vec())),
        ("#last", [List(list)]) => list.last().cloned(),
        ("#insLast", [List(list), new]) => Some(List(list.iter().chain([new]).cloned().collect())),
        ("#insnth", [List(list), new, Integer(n)]) => index(*n, list.len() + 1)
            .map(|at| List(list[..at].iter().chain([new]).chain(&list[at..]).cloned().collect())),
        ("#length", [List(list)]) => Some(Integer(list.len() as i64)),
        ("#reverse", [List(list)]) => Some(List(list.iter().rev().cloned().collect())),
        _ => None,
    };
    result.into_iter().collect()
}

/// Nothing for the order between two lists, which DLV leaves open.
fn passes(name: &str, left: &Value, right: &Value) -> Option<bool> {
    Some(match (name, left, right) {
        ("#member", _, List(list)) => list.contains(left),
        ("#subList", List(part), List(list)) => (0..=list.len()).any(|start| list[start..].starts_with(part)),
        ("#member" | "#subList", ..) => false,
        ("=", ..) => left == right,
        ("!=", ..) => left != right,
        (_, List(_), List(_)) => return None,
        ("<", ..) => left < right,
        ("<=", ..) => left <= right,
        (">", ..) => left > right,
        _ => left >= right,
    })
}

#[derive(Default)]
struct Trial {
    program: String,
    expected: BTreeSet<String>,
}

impl Trial {
    /// Asks whether the built-in holds of each row, in four ways.
    fn test(&mut self, id: usize, name: &str, rows: &[(Vec<Value>, bool)]) {
        let variables = ["A", "B", "C", "D"][..rows[0].0.len()].join(",");
        let (row, literal) = (format!("row{id}(I,{variables})"), format!("{name}({variables})"));
        self.program += &format!(
            "yes({id},I) :- {literal}, {row}.
             no({id},I) :- not {literal}, {row}.
             count_yes({id},N) :- N = #count{{I : {row}, {literal}}}.
             inner_no({id},I) :- {row}, #count{{J : one(J), not {literal}}} = 1.\n"
        );
        for (index, (values, holds)) in rows.iter().enumerate() {
            self.program += &format!("row{id}(r{index},{}).\n", joined(values));
            let names: &[&str] = if *holds { &["yes"] } else { &["no", "inner_no"] };
            self.expected.extend(names.iter().map(|name| format!("{name}({id},r{index})")));
        }
        self.expected.insert(format!("count_yes({id},{})", rows.iter().filter(|(_, holds)| *holds).count()));
    }

    fn function(&mut self, id: usize, (name, arity): (&str, usize), maxint: i64, random: &mut Rng) {
        let variables = ["A", "B", "C"][..arity].join(",");
        self.program += &format!("gives({id},I,R) :- {name}({variables},R), in{id}(I,{variables}).\n");
        let mut rows = Vec::new();
        for index in 0..12 {
            // Most random inputs have no result, so two in three are drawn until they have one.
            let mut draws =
                std::iter::repeat_with(|| (0..arity).map(|_| random_value(random, maxint, 2)).collect::<Vec<_>>());
            let is_small = |inputs: &[Value]| name != "#int" || !matches!(inputs[1], Integer(20..));
            let wanted =
                |inputs: &Vec<_>| is_small(inputs) && (index % 3 == 0 || !results(name, inputs, maxint).is_empty());
            let inputs = draws.find(wanted).unwrap();
            let found = results(name, &inputs, maxint);
            self.program += &format!("in{id}(r{index},{}).\n", joined(&inputs));
            self.expected.extend(found.iter().map(|result| format!("gives({id},r{index},{result})")));
            for candidate in found.first().cloned().into_iter().chain([random_value(random, maxint, 1)]) {
                rows.push(([&inputs[..], std::slice::from_ref(&candidate)].concat(), found.contains(&candidate)));
            }
        }
        self.test(id, name, &rows);
    }
}

fn trial(seed: u64) -> Trial {
    let mut random = Rng::with_seed(seed);
    // The larger limit lets products leave clingo's 32 bits.
    let maxint = if seed.is_multiple_of(2) { 900_000 } else { 40 };
    let mut trial = Trial { program: format!("#maxint = {maxint}. one(1).\n"), ..Trial::default() };
    for (id, function) in FUNCTIONS.into_iter().enumerate() {
        trial.function(id, function, maxint, &mut random);
    }
    for (id, name) in (FUNCTIONS.len()..).zip(TESTS) {
        let pairs = std::iter::repeat_with(|| [(); 2].map(|()| random_value(&mut random, maxint, 1)));
        let rows = pairs.filter_map(|pair| Some((pair.to_vec(), passes(name, &pair[0], &pair[1])?)));
        trial.test(id, name, &rows.take(40).collect::<Vec<_>>());
    }
    trial
}

#[test]
fn built_ins_meet_their_definitions() {
    for seed in 0..8 {
        let Trial { program, expected } = trial(seed);
        let found = answer_sets(&program, &["-nofacts"]);
        assert_eq!(found.len(), 1, "seed {seed}");
        let wrong: Vec<_> = found[0].symmetric_difference(&expected).collect();
        assert!(wrong.is_empty(), "seed {seed}: {wrong:?} in\n{program}");
    }
}

#[test]
fn clingo_agrees_on_built_ins() {
    (0..2).for_each(|seed| assert_clingo_agrees(&trial(seed).program));
}
