//! The program under construction, with the steps that both formats share.

use super::atoms::AtomTable;
use super::cursor::{Cursor, decode};
use super::{Ground, Problem, ReadOptions, Result};
use crate::program::{Atom, CostLevel, HeadKind, Literal, MAX_SIZE, Rule, Sum};

pub struct Builder {
    pub ground: Ground,
    pub options: ReadOptions,
    /// The parts of the statement being read.
    pub head: Vec<Atom>,
    pub body: Vec<Literal>,
    pub weights: Vec<i64>,
    /// What the symbol table says that the closing count will be.
    pub announced_count: Option<u64>,
    atoms: AtomTable,
}

impl Builder {
    pub fn new(options: ReadOptions) -> Self {
        let (head, body, weights) = Default::default();
        Self {
            ground: Ground::default(),
            options,
            head,
            body,
            weights,
            announced_count: None,
            atoms: AtomTable::default(),
        }
    }

    /// The atom with this number, which `cursor` has just passed.
    #[inline(always)]
    pub fn atom(&mut self, number: u64, cursor: &Cursor<'_>) -> Result<Atom> {
        let problem = || if number == 0 { Problem::AtomZero } else { Problem::TooManyAtoms };
        self.atoms.atom(number).ok_or_else(|| cursor.error(problem()))
    }

    #[inline(always)]
    pub fn read_atom(&mut self, cursor: &mut Cursor<'_>, what: &'static str) -> Result<Atom> {
        let number = cursor.natural(what)?;
        self.atom(number, cursor)
    }

    #[inline(always)]
    pub fn read_head(&mut self, cursor: &mut Cursor<'_>, count: u64) -> Result<()> {
        self.head.clear();
        for _ in 0..count {
            let atom = self.read_atom(cursor, "a head atom")?;
            self.head.push(atom);
        }
        Ok(())
    }

    /// Adds the rule in `head`, `body` and, if it has a bound, `weights`.
    #[inline]
    pub fn add_rule(&mut self, kind: HeadKind, bound: Option<i64>, cursor: &Cursor<'_>) -> Result<()> {
        let rules = &mut self.ground.program.rules;
        if rules.size() + self.head.len() + self.body.len() + 2 >= MAX_SIZE {
            return Err(cursor.error(Problem::TooLarge));
        }
        let sum = bound.map(|bound| Sum { bound, weights: &self.weights });
        rules.push(Rule { kind, head: &self.head, body: &self.body, sum });
        if self.options.provenance {
            self.ground.provenance.rule_lines.push(cursor.line());
        }
        Ok(())
    }

    /// Adds the minimize statement in `body` and `weights`. Statements of one priority are merged at the end.
    pub fn add_minimize(&mut self, priority: i64) {
        let terms = self.body.iter().copied().zip(self.weights.iter().copied()).collect();
        self.ground.program.minimize.push(CostLevel { priority, offset: 0, terms });
    }

    /// Shows `name` when all of `body` holds.
    pub fn show(&mut self, name: &[u8]) {
        let shown = &mut self.ground.program.shown;
        if name.is_ascii() { shown.push(name, &self.body) } else { shown.push(decode(name).as_bytes(), &self.body) }
    }

    pub fn finish(mut self) -> Ground {
        let program = &mut self.ground.program;
        program.minimize.sort_by_key(|level| std::cmp::Reverse(level.priority));
        program.minimize.dedup_by(|later, first| {
            let same = later.priority == first.priority;
            if same {
                first.terms.append(&mut later.terms);
                first.offset = add_offsets(first.offset, later.offset, &mut first.terms);
            }
            same
        });
        let mentions_first_atom = program.minimize.iter().any(|level| !level.terms.is_empty());
        program.atom_count = self.atoms.len().max(mentions_first_atom.into());
        if self.options.provenance {
            self.ground.provenance.atom_numbers = self.atoms.numbers();
        }
        self.ground
    }
}

/// The sum if it fits. Otherwise `second` goes among the terms, on both signs of the first atom.
fn add_offsets(first: i64, second: i64, terms: &mut Vec<(Literal, i64)>) -> i64 {
    first.checked_add(second).unwrap_or_else(|| {
        terms.extend([(Literal::positive(0), second), (Literal::negative(0), second)]);
        first
    })
}
