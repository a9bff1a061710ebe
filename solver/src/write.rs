//! Writes a program in the plain smodels format, with `%sp` names for what that format cannot say.
//!
//! Atom 1 is the head of constraints. Every atom added here is determined by the others, so the number of answer sets
//! stays the same.

use crate::failure::Failure;
use crate::plain::{bound, lower_edges, lower_externals, terms};
use crate::program::{Atom, CostLevel, HeadKind, Literal, Program, Rule};
use crate::read::{EXTENSION_PREFIX, MODIFIERS};

const FALSE_ATOM: i128 = 1;

fn number(atom: Atom) -> i128 {
    i128::from(atom) + 2
}

/// A ground file in two pieces, so that the parts of a split can share the first.
pub struct SmodelsText {
    opening: Vec<u8>,
    assumptions: Vec<Literal>,
    count: u64,
}

impl SmodelsText {
    /// `count` is the number of answer sets wanted.
    pub fn new(mut program: Program, count: u64) -> Result<Self, Failure> {
        lower_externals(&mut program);
        lower_edges(&mut program);
        let mut writer = Writer { rules: Vec::new(), symbols: Vec::new(), atom_count: program.atom_count };
        program.rules.iter().for_each(|rule| writer.rule(rule));
        program.minimize.iter().rev().enumerate().for_each(|(index, level)| writer.minimize(index, level));
        writer.shown(&program)?;
        writer.directives(&program);
        if count > 9 {
            let atom = writer.new_atom();
            writer.symbol(atom, format!("{EXTENSION_PREFIX}2:count:{count}").as_bytes());
        }
        let mut opening = writer.rules;
        opening.extend([b"0\n", &writer.symbols[..], b"0\n"].concat());
        Ok(Self { opening, assumptions: program.assumptions, count })
    }

    /// The rules and the symbol table.
    pub fn opening(&self) -> &[u8] {
        &self.opening
    }

    /// The compute statement, which also requires `literals`, and the count.
    pub fn closing(&self, literals: &[Literal]) -> Vec<u8> {
        let section = |negative: bool| -> String {
            let listed = self.assumptions.iter().chain(literals).filter(|literal| literal.is_negative() == negative);
            listed.map(|literal| format!("{}\n", number(literal.atom()))).collect()
        };
        format!("B+\n{}0\nB-\n{FALSE_ATOM}\n{}0\n{}\n", section(false), section(true), self.count).into_bytes()
    }
}

struct Writer {
    rules: Vec<u8>,
    symbols: Vec<u8>,
    atom_count: u32,
}

/// A body in the order of the format: negative literals first.
struct Body {
    terms: Vec<(Literal, i128)>,
}

impl Body {
    fn new(terms: impl Iterator<Item = (Literal, i128)>) -> Self {
        let mut terms: Vec<_> = terms.collect();
        terms.sort_by_key(|term| !term.0.is_negative());
        Self { terms }
    }

    fn counts(&self) -> [i128; 2] {
        [self.terms.len(), self.terms.partition_point(|term| term.0.is_negative())].map(|count| count as i128)
    }

    fn atoms(&self) -> impl Iterator<Item = i128> {
        self.terms.iter().map(|term| number(term.0.atom()))
    }

    fn weighted(&self) -> impl Iterator<Item = i128> {
        self.counts().into_iter().chain(self.atoms()).chain(self.terms.iter().map(|term| term.1))
    }
}

impl Writer {
    fn new_atom(&mut self) -> Atom {
        self.atom_count += 1;
        self.atom_count - 1
    }

    fn line(&mut self, kind: u8, numbers: impl Iterator<Item = i128>) {
        self.rules.push(b'0' + kind);
        for number in numbers {
            self.rules.push(b' ');
            self.rules.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
        }
        self.rules.push(b'\n');
    }

    fn rule(&mut self, rule: Rule<'_>) {
        let body = Body::new(terms(rule));
        let single_head = match (rule.kind, rule.head) {
            (HeadKind::Choice, []) => return,
            (HeadKind::Disjunction, []) => Some(FALSE_ATOM),
            (HeadKind::Disjunction, &[atom]) => Some(number(atom)),
            _ => None,
        };
        let conjunction = body.counts().into_iter().chain(body.atoms());
        let needed = bound(rule).max(0);
        match (single_head, rule.sum) {
            (Some(head), None) => self.line(1, [head].into_iter().chain(conjunction)),
            // smodels refuses a cardinality rule whose bound is out of reach, but not such a weight rule.
            (Some(head), Some(sum)) if sum.weights.is_empty() && needed <= rule.body.len() as i128 => {
                self.line(2, [head].into_iter().chain(body.counts()).chain([needed]).chain(body.atoms()));
            }
            (Some(head), Some(_)) => self.line(5, [head, needed].into_iter().chain(body.weighted())),
            (None, None) => {
                let heads = [rule.head.len() as i128].into_iter().chain(rule.head.iter().map(|&atom| number(atom)));
                self.line(if rule.kind == HeadKind::Choice { 3 } else { 8 }, heads.chain(conjunction));
            }
            (None, Some(_)) => {
                let holds = self.new_atom();
                self.rule(Rule { kind: HeadKind::Disjunction, head: &[holds], ..rule });
                self.rule(Rule { body: &[Literal::positive(holds)], sum: None, ..rule });
            }
        }
    }

    /// A negative weight moves to the opposite literal and the offset, as long as both still fit in 64 bits.
    fn minimize(&mut self, index: usize, level: &CostLevel) {
        let mut offset = level.offset;
        let terms =
            level.terms.iter().map(|&(literal, weight)| match (weight.checked_neg(), offset.checked_add(weight)) {
                (Some(opposite @ 1..), Some(moved)) => {
                    offset = moved;
                    (!literal, opposite.into())
                }
                _ => (literal, weight.into()),
            });
        let body = Body::new(terms);
        self.line(6, [0].into_iter().chain(body.weighted()));
        self.entry(&format!("level:{index}:{}:{offset}", level.priority));
    }

    /// An atom that holds just when `condition` does.
    fn define(&mut self, condition: &[Literal]) -> Atom {
        let atom = self.new_atom();
        self.rule(Rule { kind: HeadKind::Disjunction, head: &[atom], body: condition, sum: None });
        atom
    }

    fn symbol(&mut self, atom: Atom, name: &[u8]) {
        self.symbols.extend([format!("{} ", number(atom)).as_bytes(), name, b"\n"].concat());
    }

    fn entry(&mut self, fields: &str) {
        let atom = self.new_atom();
        self.symbol(atom, format!("{EXTENSION_PREFIX}1:{fields}").as_bytes());
    }

    fn shown(&mut self, program: &Program) -> Result<(), Failure> {
        // smodels prints only one name of an atom.
        let mut has_name = vec![false; program.atom_count as usize];
        for entry in 0..program.shown.len() {
            let name = program.shown.name(entry);
            let is_one_line = !name.is_empty() && name.trim_ascii() == name && !name.contains(&b'\n');
            if !is_one_line || name.starts_with(EXTENSION_PREFIX.as_bytes()) {
                return Err(Failure::UnwritableName(String::from_utf8_lossy(name).into_owned()));
            }
            let atom = match *program.shown.condition(entry) {
                [literal]
                    if !literal.is_negative() && !std::mem::replace(&mut has_name[literal.atom() as usize], true) =>
                {
                    literal.atom()
                }
                ref condition => self.define(condition),
            };
            self.symbol(atom, name);
        }
        Ok(())
    }

    fn directives(&mut self, program: &Program) {
        if let Some(atoms) = &program.project {
            self.entry("project");
            atoms.iter().for_each(|&atom| self.entry(&format!("project:{}", number(atom))));
        }
        for heuristic in &program.heuristics {
            let condition = if heuristic.condition.is_empty() { 0 } else { number(self.define(&heuristic.condition)) };
            let modifier = MODIFIERS.iter().find(|entry| entry.1 == heuristic.modifier).map_or("", |entry| entry.0);
            let (atom, bias, priority) = (number(heuristic.atom), heuristic.bias, heuristic.priority);
            self.entry(&format!("heuristic:{atom}:{modifier}:{bias}:{priority}:{condition}"));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random_program::{Bits, answer_sets, holds, random_program};
    use crate::read::read_bytes;

    /// The names and costs of each answer set.
    fn meaning(program: &Program) -> Vec<(Vec<&[u8]>, Vec<i64>)> {
        let shown = &program.shown;
        let describe = |set: Bits| {
            let entries =
                (0..shown.len()).filter(|&entry| shown.condition(entry).iter().all(|&literal| holds(set, literal)));
            let cost = |level: &CostLevel| {
                level.offset + level.terms.iter().filter(|term| holds(set, term.0)).map(|term| term.1).sum::<i64>()
            };
            (entries.map(|entry| shown.name(entry)).collect(), program.minimize.iter().map(cost).collect())
        };
        let mut meaning: Vec<_> = answer_sets(program).into_iter().map(describe).collect();
        meaning.sort();
        meaning
    }

    #[test]
    fn a_cut_in_the_count_shows() {
        let text = SmodelsText::new(Program::default(), 10).unwrap();
        let bytes = [text.opening(), &text.closing(&[])].concat();
        assert_eq!(read_bytes(&bytes[..bytes.len() - 1]).unwrap().count, Some(10));
        assert!(read_bytes(&bytes[..bytes.len() - 2]).is_err());
    }

    #[test]
    fn a_written_program_reads_back_to_the_same_answer_sets_and_costs() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..1000 {
            let mut program = random_program(&mut rng, 2);
            let atoms = program.atom_count;
            program.shown.push(b"both", &[Literal::negative(0), Literal::positive(atoms - 1)]);
            for priority in [5, -1] {
                let terms = (0..atoms).map(|atom| (Literal::positive(atom), rng.i64(-3..4))).collect();
                program.minimize.push(CostLevel { priority, offset: rng.i64(-3..4), terms });
            }
            let text = SmodelsText::new(program.clone(), 0).unwrap();
            let read = read_bytes(&[text.opening(), &text.closing(&[])].concat()).unwrap().program;
            assert_eq!(meaning(&read), meaning(&program), "{program:?}");
        }
    }
}
