//! A ground program, read from the smodels format for `-instantiate`, `-wf` and `-det`.

use anyhow::{Context, bail};
use rustc_hash::FxHashMap;
use std::io::BufRead;

/// Atoms are numbered afresh from 0, so no number in the input sizes anything.
pub type Atom = usize;

pub struct Literal {
    pub atom: Atom,
    pub negated: bool,
    pub weight: i64,
}

pub struct Rule {
    /// Empty in a constraint.
    pub head: Vec<Atom>,
    pub is_choice: bool,
    pub body: Vec<Literal>,
    /// The weight that the true literals must reach. Without it, all must be true.
    pub bound: Option<i64>,
}

#[derive(Default)]
pub struct GroundProgram {
    pub rules: Vec<Rule>,
    pub atom_count: usize,
    /// An atom may have several names.
    pub names: Vec<(Atom, String)>,
}

#[derive(Default)]
struct Numbering(FxHashMap<i64, Atom>);

impl Numbering {
    fn atom(&mut self, number: i64) -> Atom {
        let next = self.0.len();
        *self.0.entry(number).or_insert(next)
    }

    fn rule(&mut self, line: &str) -> Option<Rule> {
        let mut words = line.split_ascii_whitespace();
        let mut next = || words.next()?.parse::<i64>().ok();
        let kind = next().filter(|kind| matches!(kind, 1 | 2 | 3 | 5 | 8))?;
        let heads = if matches!(kind, 3 | 8) { next()? } else { 1 };
        let head = (0..heads).map(|_| Some(self.atom(next()?))).collect::<Option<_>>()?;
        let weight_bound = if kind == 5 { Some(next()?) } else { None };
        let (length, negative) = (next()?, next()?);
        let bound = if kind == 2 { Some(next()?) } else { weight_bound };
        let literal = |position| Some(Literal { atom: self.atom(next()?), negated: position < negative, weight: 1 });
        let mut body: Vec<_> = (0..length).map(literal).collect::<Option<_>>()?;
        for literal in body.iter_mut().filter(|_| kind == 5) {
            literal.weight = next()?;
        }
        Some(Rule { head, is_choice: kind == 3, body, bound })
    }
}

impl GroundProgram {
    pub fn read(input: impl BufRead) -> anyhow::Result<Self> {
        Self::read_sections(input).context("the grounder's output is not in the smodels format")
    }

    fn read_sections(input: impl BufRead) -> anyhow::Result<Self> {
        let (mut program, mut numbering) = (Self::default(), Numbering::default());
        let mut lines = input.lines();
        let mut entry = || -> anyhow::Result<Option<String>> {
            let line = lines.next().context("it ends too early")??;
            Ok((line.trim() != "0").then_some(line))
        };
        while let Some(line) = entry()? {
            program.rules.push(numbering.rule(&line).with_context(|| format!("`{line}` is no rule"))?);
        }
        while let Some(line) = entry()? {
            let (number, name) = line.split_once(' ').with_context(|| format!("`{line}` names no atom"))?;
            if !name.starts_with('%') {
                program.names.push((numbering.atom(number.parse()?), name.into()));
            }
        }
        let mut never_true = rustc_hash::FxHashSet::default();
        for heading in ["B+", "B-"] {
            if entry()?.as_deref() != Some(heading) {
                bail!("`{heading}` is missing");
            }
            while let Some(line) = entry()? {
                let atom = numbering.atom(line.trim().parse()?);
                if heading == "B-" {
                    never_true.insert(atom);
                } else {
                    let body = vec![Literal { atom, negated: true, weight: 1 }];
                    program.rules.push(Rule { head: Vec::new(), is_choice: false, body, bound: None });
                }
            }
        }
        program.rules.iter_mut().for_each(|rule| rule.head.retain(|atom| !never_true.contains(atom)));
        program.atom_count = numbering.0.len();
        Ok(program)
    }
}
