//! Reads aspif, gringo's own format: one step, and every statement but theory atoms.

use super::builder::Builder;
use super::cursor::{Cursor, decode};
use super::{Ground, Problem, ReadError, Result};
use crate::program::{Edge, ExternalValue, HeadKind, Heuristic, Literal, Modifier};

#[derive(Default)]
pub struct Reader {
    incremental: bool,
    ended: bool,
    /// A name that holds a line break: its text so far, and how many bytes are still to come.
    open_name: Option<(Vec<u8>, u64)>,
}

impl Reader {
    /// Reads the header line from after its `asp`.
    pub fn after_magic(cursor: &mut Cursor<'_>) -> Result<Self> {
        let major = cursor.natural("the major version")?;
        if major != 1 {
            return Err(cursor.error(Problem::AspifVersion(major)));
        }
        cursor.natural("the minor version")?;
        cursor.natural("the revision")?;
        let incremental = cursor.eat_word(b"incremental");
        if let tag @ [_, ..] = cursor.word() {
            let what = "`incremental` or the end of the line";
            return Err(cursor.error(Problem::Expected { what, found: decode(tag).into_owned() }));
        }
        cursor.end_line()?;
        Ok(Self { incremental, ..Self::default() })
    }

    pub fn read(&mut self, cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
        loop {
            if self.open_name.is_some() && !cursor.is_exhausted() {
                self.continue_name(cursor, builder)?;
            } else if cursor.find_statement() {
                self.statement(cursor, builder)?;
            } else {
                return Ok(());
            }
            cursor.end_line()?;
        }
    }

    pub fn finish(self, builder: Builder, last_line: u64) -> Result<Ground> {
        let missing = if self.open_name.is_some() { "the end of a name" } else { "the 0 that ends the program" };
        if self.ended { Ok(builder.finish()) } else { Err(ReadError::at_line(last_line, Problem::CutOff(missing))) }
    }

    #[inline]
    fn statement(&mut self, cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
        if self.ended {
            let further_steps = Problem::Unsupported("further steps of an incremental program");
            let is_step = self.incremental && !cursor.peek_line().starts_with(b"asp");
            return Err(cursor.line_error(if is_step { further_steps } else { Problem::AfterEnd }));
        }
        match cursor.natural("a statement type")? {
            0 => self.ended = true,
            1 => rule(cursor, builder)?,
            2 => {
                let priority = cursor.integer("a priority")?;
                weighted_literals(cursor, builder, true)?;
                builder.add_minimize(priority);
            }
            3 => {
                let count = cursor.natural("the number of atoms")?;
                builder.read_head(cursor, count)?;
                builder.ground.program.project.get_or_insert_default().extend(&builder.head);
            }
            4 => self.output(cursor, builder)?,
            5 => {
                use ExternalValue::{False, Free, Released, True};
                let atom = builder.read_atom(cursor, "an external atom")?;
                let value = cursor.choice("the value of an external atom", &[Free, True, False, Released])?;
                builder.ground.program.externals.push((atom, value));
            }
            6 => {
                literals(cursor, builder)?;
                builder.ground.program.assumptions.extend(&builder.body);
            }
            7 => heuristic(cursor, builder)?,
            8 => {
                let (from, to) = (node(cursor)?, node(cursor)?);
                literals(cursor, builder)?;
                builder.ground.program.edges.push(Edge { from, to, condition: builder.body.clone() });
            }
            9 => return Err(cursor.line_error(Problem::Unsupported("theory atoms"))),
            10 => _ = cursor.rest_of_line(),
            other => return Err(cursor.error(Problem::UnknownStatement(other))),
        }
        Ok(())
    }

    fn output(&mut self, cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
        let length = cursor.natural("the length of a name")?;
        cursor.pass_blank();
        let line = cursor.peek_line();
        let length = if line.is_ascii() { length } else { length_as_saved(cursor, length) };
        if length > line.len() as u64 {
            self.open_name = Some((Vec::new(), length));
            return self.continue_name(cursor, builder);
        }
        cursor.take(length as usize);
        show(&line[..length as usize], cursor, builder)
    }

    fn continue_name(&mut self, cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
        let (mut name, missing) = self.open_name.take().unwrap_or_default();
        let line = cursor.peek_line();
        let part = &line[..missing.min(line.len() as u64) as usize];
        name.extend_from_slice(part);
        cursor.take(part.len());
        if missing == part.len() as u64 {
            return show(&name, cursor, builder);
        }
        name.push(b'\n');
        self.open_name = Some((name, missing - part.len() as u64 - 1));
        Ok(())
    }
}

/// A name's length in this file. If an editor saved it as Windows-1252, `length` still counts the bytes of UTF-8.
fn length_as_saved(cursor: &Cursor<'_>, length: u64) -> u64 {
    let line = cursor.peek_line();
    if std::str::from_utf8(line).is_ok() {
        return length;
    }
    let text = decode(line);
    match text.split_at_checked(length as usize) {
        Some((name, condition)) if is_counted_list(condition) => name.chars().count() as u64,
        _ => length,
    }
}

fn is_counted_list(text: &str) -> bool {
    let mut items = text.split_whitespace();
    text.starts_with(char::is_whitespace) && items.next().and_then(|count| count.parse().ok()) == Some(items.count())
}

/// Reads the condition that follows a name.
fn show(name: &[u8], cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
    if cursor.peek_line().first().is_some_and(u8::is_ascii_graphic) {
        let found = decode(cursor.word()).into_owned();
        return Err(cursor.error(Problem::Expected { what: "a blank after a name of the stated length", found }));
    }
    literals(cursor, builder)?;
    builder.show(name);
    Ok(())
}

#[inline]
fn rule(cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
    let kind = cursor.choice("the head type", &[HeadKind::Disjunction, HeadKind::Choice])?;
    let count = cursor.natural("the number of head atoms")?;
    builder.read_head(cursor, count)?;
    let bound = if cursor.choice("the body type", &[false, true])? {
        let bound = cursor.integer("a bound")?;
        weighted_literals(cursor, builder, false)?;
        Some(bound)
    } else {
        literals(cursor, builder)?;
        None
    };
    builder.add_rule(kind, bound, cursor)
}

fn heuristic(cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
    use Modifier::{Factor, False, Init, Level, Sign, True};
    let modifier = cursor.choice("a heuristic modifier", &[Level, Sign, Factor, Init, True, False])?;
    let atom = builder.read_atom(cursor, "an atom")?;
    let (bias, priority) = (cursor.integer("a bias")?, cursor.integer("a priority")?);
    literals(cursor, builder)?;
    let condition = builder.body.clone();
    builder.ground.program.heuristics.push(Heuristic { atom, modifier, bias, priority, condition });
    Ok(())
}

fn node(cursor: &mut Cursor<'_>) -> Result<u32> {
    let problem = Problem::OutOfRange { what: "a node", most: u32::MAX.into() };
    u32::try_from(cursor.integer("a node")?).map_err(|_| cursor.error(problem))
}

#[inline(always)]
fn literal(cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
    let number = cursor.integer("a literal")?;
    let atom = builder.atom(number.unsigned_abs(), cursor)?;
    builder.body.push(if number < 0 { Literal::negative(atom) } else { Literal::positive(atom) });
    Ok(())
}

#[inline(always)]
fn literals(cursor: &mut Cursor<'_>, builder: &mut Builder) -> Result<()> {
    builder.body.clear();
    for _ in 0..cursor.natural("the number of literals")? {
        literal(cursor, builder)?;
    }
    Ok(())
}

fn weighted_literals(cursor: &mut Cursor<'_>, builder: &mut Builder, signed: bool) -> Result<()> {
    builder.body.clear();
    builder.weights.clear();
    for _ in 0..cursor.natural("the number of literals")? {
        literal(cursor, builder)?;
        let weight = if signed { cursor.integer("a weight")? } else { cursor.natural("a weight in a body")? as i64 };
        builder.weights.push(weight);
    }
    Ok(())
}
