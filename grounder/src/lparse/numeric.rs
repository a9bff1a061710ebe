//! A ground program in the numeric format, held in memory: read, joined to an earlier one, and written.

use rustc_hash::FxHashMap;
use std::io::{self, Write};
use std::str::FromStr;

pub type Atom = u32;

/// The head of constraints, in lparse's output and in ours.
pub const FALSE: Atom = 1;

/// With the format's own numbers.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Normal = 1,
    Cardinality = 2,
    Choice = 3,
    Weight = 5,
    Minimize = 6,
    Disjunction = 8,
}

pub struct Rule {
    pub kind: Kind,
    pub head: Vec<Atom>,
    pub bound: i64,
    /// The first `negative` of these stand under `not`.
    pub body: Vec<Atom>,
    pub negative: usize,
    pub weights: Vec<i64>,
}

#[derive(Default)]
pub struct GroundProgram {
    pub rules: Vec<Rule>,
    pub names: Vec<(Atom, String)>,
    pub required: Vec<Atom>,
    pub forbidden: Vec<Atom>,
    pub models: u64,
}

#[derive(Debug)]
pub struct Malformed {
    pub line: usize,
    pub expected: &'static str,
}

struct Words<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Words<'a> {
    fn malformed(&self, expected: &'static str) -> Malformed {
        Malformed { line: self.text[..self.text.len() - self.rest.len()].trim_end().lines().count().max(1), expected }
    }

    fn take_until(&mut self, ends: impl Fn(u8) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.bytes().position(ends).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn word(&mut self) -> &'a str {
        self.rest = self.rest.trim_ascii_start();
        self.take_until(|byte| byte.is_ascii_whitespace())
    }

    fn number<T: FromStr>(&mut self, expected: &'static str) -> Result<T, Malformed> {
        self.word().parse().map_err(|_| self.malformed(expected))
    }

    fn atoms(&mut self, count: usize) -> Result<Vec<Atom>, Malformed> {
        (0..count).map(|_| self.number::<std::num::NonZeroU32>("an atom").map(Atom::from)).collect()
    }

    fn rule(&mut self, kind: Kind) -> Result<Rule, Malformed> {
        let heads = match kind {
            Kind::Choice | Kind::Disjunction | Kind::Minimize => self.number("the size of the head")?,
            _ => 1,
        };
        let head = self.atoms(heads)?;
        let mut bound = if kind == Kind::Weight { self.number("a bound")? } else { 0 };
        let (size, negative) = (self.number("the size of the body")?, self.number("the number of negative literals")?);
        if negative > size {
            return Err(self.malformed("no more negative literals than literals"));
        }
        if kind == Kind::Cardinality {
            bound = self.number("a bound")?;
        }
        let body = self.atoms(size)?;
        let weighted = if matches!(kind, Kind::Weight | Kind::Minimize) { size } else { 0 };
        let weights = (0..weighted).map(|_| self.number("a weight")).collect::<Result<_, _>>()?;
        Ok(Rule { kind, head, bound, body, negative, weights })
    }

    fn section(&mut self, title: &'static str) -> Result<Vec<Atom>, Malformed> {
        if self.word() != title {
            return Err(self.malformed(title));
        }
        std::iter::from_fn(|| self.atom_or_end().transpose()).collect()
    }

    fn atom_or_end(&mut self) -> Result<Option<Atom>, Malformed> {
        Ok(Some(self.number("an atom, or 0")?).filter(|&atom| atom != 0))
    }
}

impl GroundProgram {
    pub fn from_engine(output: &[u8]) -> Self {
        Self::parse(&String::from_utf8_lossy(output)).expect("the engine writes the numeric format")
    }

    pub fn parse(text: &str) -> Result<Self, Malformed> {
        use Kind::*;
        let mut words = Words { text, rest: text };
        let mut program = Self::default();
        while let code @ 1.. = words.number::<u8>("a rule type")? {
            let kind = [Normal, Cardinality, Choice, Weight, Minimize, Disjunction]
                .into_iter()
                .find(|&kind| kind as u8 == code);
            program.rules.push(words.rule(kind.ok_or_else(|| words.malformed("a rule type"))?)?);
        }
        while let Some(atom) = words.atom_or_end()? {
            program.names.push((atom, words.take_until(|byte| byte == b'\n').trim_ascii().into()));
        }
        (program.required, program.forbidden) = (words.section("B+")?, words.section("B-")?);
        program.models = words.number("the number of models")?;
        if words.word().is_empty() { Ok(program) } else { Err(words.malformed("the end of the file")) }
    }

    fn atoms_mut(&mut self) -> impl Iterator<Item = &mut Atom> {
        let in_rules = self.rules.iter_mut().flat_map(|rule| rule.head.iter_mut().chain(&mut rule.body));
        in_rules.chain(self.names.iter_mut().map(|(atom, _)| atom)).chain(&mut self.required).chain(&mut self.forbidden)
    }

    pub fn drop_count_entry(&mut self) {
        self.names.retain(|(_, name)| !name.starts_with(crate::output::COUNT_ENTRY));
    }

    /// Both programs as one. Atoms of the same name are the same atom, and the others are numbered on from here.
    pub fn continued_by(mut self, mut later: Self) -> io::Result<Self> {
        self.drop_count_entry();
        let mut last = self.atoms_mut().map(|atom| u64::from(*atom)).max().unwrap_or(0);
        let known: FxHashMap<&str, Atom> = self.names.iter().map(|(atom, name)| (name.as_str(), *atom)).collect();
        let mut numbers = FxHashMap::default();
        later.names.retain(|(atom, name)| known.get(name.as_str()).map(|&old| numbers.insert(*atom, old)).is_none());
        // Another grounder's atom 1 may be an ordinary atom.
        if self.forbidden.contains(&FALSE) {
            numbers.insert(FALSE, FALSE);
        }
        for atom in later.atoms_mut() {
            *atom = *numbers.entry(*atom).or_insert_with(|| {
                last += 1;
                last as Atom
            });
        }
        if last > crate::output::MOST_ATOMS.into() {
            return Err(io::Error::other("the atom numbers of the `-g` file leave no room for new atoms"));
        }
        later.forbidden.retain(|atom| !self.forbidden.contains(atom));
        self.rules.extend(later.rules);
        self.names.extend(later.names);
        self.forbidden.extend(later.forbidden);
        Ok(Self { models: later.models, ..self })
    }

    pub fn write(&self, with_names: bool, out: &mut impl Write) -> io::Result<()> {
        let mut digits = itoa::Buffer::new();
        for rule in &self.rules {
            let counts_head = matches!(rule.kind, Kind::Choice | Kind::Disjunction | Kind::Minimize);
            let bound_if = |kind| (rule.kind == kind).then_some(rule.bound);
            let numbers = (counts_head.then_some(rule.head.len() as i64).into_iter())
                .chain(rule.head.iter().map(|&atom| atom.into()))
                .chain(bound_if(Kind::Weight))
                .chain([rule.body.len() as i64, rule.negative as i64])
                .chain(bound_if(Kind::Cardinality))
                .chain(rule.body.iter().map(|&atom| atom.into()))
                .chain(rule.weights.iter().copied());
            out.write_all(&[b'0' + rule.kind as u8])?;
            for number in numbers {
                out.write_all(b" ")?;
                out.write_all(digits.format(number).as_bytes())?;
            }
            out.write_all(b"\n")?;
        }
        writeln!(out, "0")?;
        if with_names {
            self.write_names(out)?;
        }
        for (title, atoms) in [("B+", &self.required), ("B-", &self.forbidden)] {
            writeln!(out, "0\n{title}")?;
            atoms.iter().try_for_each(|atom| writeln!(out, "{atom}"))?;
        }
        writeln!(out, "0\n{}", self.models)
    }

    pub fn write_names(&self, out: &mut impl Write) -> io::Result<()> {
        self.names.iter().try_for_each(|(atom, name)| writeln!(out, "{atom} {name}"))
    }
}
