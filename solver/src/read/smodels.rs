//! Reads the numeric format of lparse and smodels, with clasp's additions for disjunctions and external atoms.

use super::builder::Builder;
use super::clasp_names::ClaspNames;
use super::cursor::{Cursor, decode};
use super::{Ground, Problem, ReadError, Result, extension};
use crate::program::{ExternalValue, HeadKind, Literal};

/// What comes next in the file.
#[derive(Clone, Copy, Default, PartialEq)]
enum Section {
    #[default]
    Rules,
    Symbols,
    TrueHeading,
    TrueAtoms,
    FalseHeading,
    FalseAtoms,
    ExternalsOrCount,
    Externals,
    Count,
    End,
}

#[derive(Default)]
pub struct Reader {
    section: Section,
    /// The positions in the rule section of the lines that are no rules, ascending.
    other_lines: Vec<usize>,
    clasp_names: ClaspNames,
}

impl Reader {
    pub fn read(&mut self, cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
        while cursor.find_statement() {
            match self.section {
                Section::Rules => self.rule(cursor, builder)?,
                Section::Symbols => self.symbol(cursor, builder)?,
                _ => {
                    while !cursor.at_line_end() {
                        self.closing_item(cursor, builder)?;
                    }
                }
            }
            cursor.end_line()?;
        }
        Ok(())
    }

    pub fn finish(self, mut builder: Builder, last_line: u64) -> Result<Ground> {
        let missing = match self.section {
            Section::Rules => "the 0 that ends the rules",
            Section::Symbols => "the 0 that ends the symbol table",
            Section::TrueHeading | Section::TrueAtoms => "the end of the section B+",
            Section::FalseHeading | Section::FalseAtoms => "the end of the section B-",
            Section::Externals => "the end of the section E",
            Section::ExternalsOrCount | Section::Count => "the number of answer sets that closes it",
            Section::End => {
                builder.ground.provenance.check_sources()?;
                self.clasp_names.finish(&mut builder.ground);
                return Ok(builder.finish());
            }
        };
        Err(ReadError::at_line(last_line, Problem::CutOff(missing)))
    }

    #[inline]
    fn rule(&mut self, cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
        let mut kind = HeadKind::Disjunction;
        let mut bound = None;
        match cursor.natural("a rule type")? {
            1 => {
                builder.read_head(cursor, 1)?;
                body(cursor, builder)?;
            }
            2 => {
                builder.read_head(cursor, 1)?;
                let counts = counts(cursor)?;
                bound = Some(cursor.integer("a bound")?);
                literals(cursor, builder, counts)?;
                builder.weights.clear();
            }
            number @ (3 | 8) => {
                let count = cursor.natural("the number of head atoms")?;
                builder.read_head(cursor, count)?;
                body(cursor, builder)?;
                if number == 3 {
                    kind = HeadKind::Choice;
                }
            }
            5 => {
                builder.read_head(cursor, 1)?;
                bound = Some(cursor.integer("a bound")?);
                body(cursor, builder)?;
                builder.weights.clear();
                for _ in 0..builder.body.len() {
                    builder.weights.push(cursor.natural("a weight in a body")? as i64);
                }
            }
            other => return self.other_statement(other, cursor, builder),
        }
        builder.add_rule(kind, bound, cursor)
    }

    fn other_statement(&mut self, number: u64, cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
        use ExternalValue::{False, Free, Released, True};
        match number {
            0 => self.section = Section::Symbols,
            4 => return Err(cursor.error(Problem::Unsupported("the obsolete generate rules of type 4"))),
            6 => {
                zero(cursor)?;
                body(cursor, builder)?;
                builder.weights.clear();
                for _ in 0..builder.body.len() {
                    builder.weights.push(cursor.integer("a weight")?);
                }
                builder.add_minimize(builder.ground.program.minimize.len() as i64);
            }
            90 => zero(cursor)?,
            91 | 92 => {
                let atom = builder.read_atom(cursor, "an external atom")?;
                let what = "the value of an external atom";
                let value = if number == 91 { cursor.choice(what, &[False, True, Free])? } else { Released };
                builder.ground.program.externals.push((atom, value));
            }
            _ => return Err(cursor.error(Problem::UnknownRuleType(number))),
        }
        self.other_lines.push(builder.ground.program.rules.len() + self.other_lines.len());
        Ok(())
    }

    fn symbol(&mut self, cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
        let number = cursor.natural("an atom or the 0 that ends the symbol table")?;
        if number == 0 {
            self.section = Section::TrueHeading;
            return Ok(());
        }
        let name = cursor.rest_of_line();
        if cursor.at_bare_end() {
            return Err(cursor.error(Problem::CutOff("the 0 that ends the symbol table")));
        }
        if name.is_empty() {
            return Err(cursor.error(Problem::ShortLine("the atom's name")));
        }
        if name.starts_with(extension::PREFIX.as_bytes()) {
            return extension::read_entry(&decode(name), &self.other_lines, cursor, builder);
        }
        let atom = builder.atom(number, cursor)?;
        if name[0] == b'_' && self.clasp_names.read(&decode(name), atom, builder) {
            return Ok(());
        }
        builder.body.clear();
        builder.body.push(Literal::positive(atom));
        builder.show(name);
        Ok(())
    }

    /// Reads one word or number of the sections after the symbol table.
    fn closing_item(&mut self, cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
        self.section = match self.section {
            Section::TrueHeading => heading(cursor, "`B+`").map(|()| Section::TrueAtoms)?,
            Section::FalseHeading => heading(cursor, "`B-`").map(|()| Section::FalseAtoms)?,
            Section::ExternalsOrCount if cursor.eat_word(b"E") => Section::Externals,
            Section::ExternalsOrCount | Section::Count => count(cursor, builder).map(|()| Section::End)?,
            Section::End => return Err(cursor.line_error(Problem::AfterEnd)),
            list => match cursor.natural("an atom or the 0 that ends the list")? {
                0 if list == Section::TrueAtoms => Section::FalseHeading,
                0 if list == Section::FalseAtoms => Section::ExternalsOrCount,
                0 => Section::Count,
                number => {
                    let atom = builder.atom(number, cursor)?;
                    let program = &mut builder.ground.program;
                    match list {
                        Section::TrueAtoms => program.assumptions.push(Literal::positive(atom)),
                        Section::FalseAtoms => program.assumptions.push(Literal::negative(atom)),
                        _ => program.externals.push((atom, ExternalValue::Free)),
                    }
                    list
                }
            },
        };
        Ok(())
    }
}

/// Without a line end, a whole count and the start of a longer one look alike, unless the file has announced it.
fn count(cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
    let count = cursor.natural("the number of answer sets")?;
    builder.ground.count = Some(count);
    if count == 0 || !cursor.at_bare_end() || builder.announced_count == Some(count) {
        return Ok(());
    }
    // Any other difference means that somebody has edited the count, which is their right.
    if builder.announced_count.is_some_and(|whole| whole.to_string().starts_with(&count.to_string())) {
        return Err(cursor.error(Problem::CutOff("the last digit of the number of answer sets")));
    }
    builder.ground.count_may_be_cut = true;
    Ok(())
}

fn heading(cursor: &mut Cursor<'_>, what: &'static str) -> Result<()> {
    match decode(cursor.word()) {
        word if word == what.trim_matches('`') => Ok(()),
        _ if cursor.at_bare_end() => Err(cursor.error(Problem::CutOff(what))),
        word => Err(cursor.error(Problem::Expected { what, found: word.into_owned() })),
    }
}

fn zero(cursor: &mut Cursor<'_>) -> Result<()> {
    let what = "0 after this rule type";
    match cursor.integer(what)? {
        0 => Ok(()),
        other => Err(cursor.error(Problem::Expected { what, found: other.to_string() })),
    }
}

/// The numbers of all literals and of the negative ones.
#[inline(always)]
fn counts(cursor: &mut Cursor<'_>) -> Result<(u64, u64)> {
    let what = "the number of negative literals";
    let (all, negative) = (cursor.natural("the number of literals")?, cursor.natural(what)?);
    if negative > all { Err(cursor.error(Problem::OutOfRange { what, most: all })) } else { Ok((all, negative)) }
}

#[inline(always)]
fn literals(cursor: &mut Cursor<'_>, builder: &mut Builder, (all, negative): (u64, u64)) -> Result<()> {
    builder.body.clear();
    for position in 0..all {
        let atom = builder.read_atom(cursor, "a body atom")?;
        builder.body.push(if position < negative { Literal::negative(atom) } else { Literal::positive(atom) });
    }
    Ok(())
}

#[inline(always)]
fn body(cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
    let counts = counts(cursor)?;
    literals(cursor, builder, counts)
}
