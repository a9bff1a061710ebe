//! Reads the `%sp` names of a symbol table, which carry what the smodels format cannot say. See docs/formats.md.

use std::str::FromStr;

use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::cursor::Cursor;
use super::{Problem, ReadError, Result};
use crate::program::{Atom, Heuristic, Literal, Modifier};

/// Starts the names of every version. No term can start so.
pub const PREFIX: &str = "%sp";

/// Where rules and atoms come from. It is filled only on request, and the maps only by `grounder --explain`.
#[derive(Debug, Default)]
pub struct Provenance {
    /// For each rule, its line in the ground file.
    pub rule_lines: Vec<u64>,
    /// For each atom, its number in the ground file.
    pub atom_numbers: Vec<u64>,
    pub sources: FxHashMap<u64, Source>,
    /// By the index of the rule.
    pub instances: FxHashMap<usize, Instance>,
    pub hidden_names: FxHashMap<Atom, String>,
}

/// A statement as the user wrote it.
#[derive(Debug)]
pub struct Source {
    pub file: String,
    pub line: u64,
    pub column: u64,
    pub text: String,
}

#[derive(Debug)]
pub struct Instance {
    /// A key of `Provenance::sources`.
    pub source: u64,
    pub kind: InstanceKind,
    pub bindings: String,
    entry_line: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InstanceKind {
    Rule,
    Constraint,
    /// The bounds of a choice.
    Bound,
    /// An atom and its classical negation exclude each other.
    Clash,
}

impl Provenance {
    /// Sources may follow their instances, so this waits for the end of the file.
    pub(super) fn check_sources(&self) -> Result<()> {
        let dangling = self.instances.values().filter(|instance| !self.sources.contains_key(&instance.source));
        let first = dangling.map(|instance| instance.entry_line).min();
        first.map_or(Ok(()), |line| Err(ReadError::at_line(line, Problem::Dangling("a source statement"))))
    }
}

/// `other_lines` are the positions in the rule section of the lines that are no rules.
pub fn read_entry(name: &str, other_lines: &[usize], cursor: &Cursor<'_>, builder: &mut Builder) -> Result<()> {
    let mut parts = name.split(':');
    let version = parts.next().unwrap_or_default();
    let version = match version {
        "%sp1" => 1,
        "%sp2" => 2,
        _ => return Err(cursor.error(Problem::ExtensionVersion(version.to_owned()))),
    };
    let kind = parts.next().unwrap_or_default();
    let mut fields = Fields { parts, cursor, form: "" };
    match (version, kind) {
        (1, "level") => level(&mut fields, builder)?,
        (1, "project") => project(&mut fields, builder)?,
        (1, "heuristic") => heuristic(&mut fields, builder)?,
        (1, "source") => source(&mut fields, builder)?,
        (1, "instance") => instance(&mut fields, other_lines, builder)?,
        (1, "name") => hidden_name(&mut fields, builder)?,
        (2, "count") => count(&mut fields, builder)?,
        _ => return Err(cursor.error(Problem::ExtensionKind { version, kind: kind.to_owned() })),
    }
    fields.parts.next().map_or(Ok(()), |_| Err(fields.malformed()))
}

fn level(fields: &mut Fields<'_>, builder: &mut Builder) -> Result<()> {
    fields.form = "%sp1:level:INDEX:PRIORITY:OFFSET";
    let level = builder.ground.program.minimize.get_mut(fields.number::<usize>()?);
    let level = level.ok_or_else(|| fields.cursor.error(Problem::Dangling("a minimize rule")))?;
    (level.priority, level.offset) = (fields.number()?, fields.number()?);
    Ok(())
}

fn project(fields: &mut Fields<'_>, builder: &mut Builder) -> Result<()> {
    fields.form = "%sp1:project:ATOM";
    let atom = fields.parts.clone().next().map(|_| fields.atom(builder)).transpose()?;
    builder.ground.program.project.get_or_insert_default().extend(atom);
    Ok(())
}

fn heuristic(fields: &mut Fields<'_>, builder: &mut Builder) -> Result<()> {
    fields.form = "%sp1:heuristic:ATOM:MODIFIER:BIAS:PRIORITY:CONDITION";
    let atom = fields.atom(builder)?;
    let modifier = fields.parts.next().and_then(modifier).ok_or_else(|| fields.malformed())?;
    let (bias, priority) = (fields.number()?, fields.number()?);
    let condition = match fields.number()? {
        0 => Vec::new(),
        number => vec![Literal::positive(builder.atom(number, fields.cursor)?)],
    };
    builder.ground.program.heuristics.push(Heuristic { atom, modifier, bias, priority, condition });
    Ok(())
}

/// The modifiers of `#heuristic` by name.
pub const MODIFIERS: [(&str, Modifier); 6] = [
    ("level", Modifier::Level),
    ("sign", Modifier::Sign),
    ("factor", Modifier::Factor),
    ("init", Modifier::Init),
    ("true", Modifier::True),
    ("false", Modifier::False),
];

pub fn modifier(name: &str) -> Option<Modifier> {
    MODIFIERS.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
}

fn source(fields: &mut Fields<'_>, builder: &mut Builder) -> Result<()> {
    fields.form = "%sp1:source:ID:FILE:LINE:COLUMN:TEXT";
    let id = fields.number()?;
    let source =
        Source { file: fields.text()?, line: fields.number()?, column: fields.number()?, text: fields.text()? };
    if builder.options.provenance {
        builder.ground.provenance.sources.insert(id, source);
    }
    Ok(())
}

fn instance(fields: &mut Fields<'_>, other_lines: &[usize], builder: &mut Builder) -> Result<()> {
    fields.form = "%sp1:instance:RULE:ID:KIND:BINDINGS";
    let (position, source): (usize, _) = (fields.number()?, fields.number()?);
    let kind = match fields.parts.next() {
        Some("rule") => InstanceKind::Rule,
        Some("constraint") => InstanceKind::Constraint,
        Some("bound") => InstanceKind::Bound,
        Some("clash") => InstanceKind::Clash,
        _ => return Err(fields.malformed()),
    };
    let instance = Instance { source, kind, bindings: fields.text()?, entry_line: fields.cursor.line() };
    if let Err(others_before) = other_lines.binary_search(&position) {
        let rule = position - others_before;
        if rule >= builder.ground.program.rules.len() {
            return Err(fields.cursor.error(Problem::Dangling("a rule")));
        }
        if builder.options.provenance {
            builder.ground.provenance.instances.insert(rule, instance);
        }
    }
    Ok(())
}

fn hidden_name(fields: &mut Fields<'_>, builder: &mut Builder) -> Result<()> {
    fields.form = "%sp1:name:ATOM:TEXT";
    let (atom, name) = (fields.atom(builder)?, fields.text()?);
    if builder.options.provenance {
        builder.ground.provenance.hidden_names.insert(atom, name);
    }
    Ok(())
}

fn count(fields: &mut Fields<'_>, builder: &mut Builder) -> Result<()> {
    fields.form = "%sp2:count:N";
    builder.announced_count = Some(fields.number()?);
    Ok(())
}

struct Fields<'a> {
    parts: std::str::Split<'a, char>,
    cursor: &'a Cursor<'a>,
    form: &'static str,
}

impl Fields<'_> {
    fn malformed(&self) -> Box<ReadError> {
        self.cursor.error(Problem::ExtensionForm(self.form))
    }

    fn number<T: FromStr>(&mut self) -> Result<T> {
        self.parts.next().and_then(|field| field.parse().ok()).ok_or_else(|| self.malformed())
    }

    fn atom(&mut self, builder: &mut Builder) -> Result<Atom> {
        builder.atom(self.number()?, self.cursor)
    }

    fn text(&mut self) -> Result<String> {
        self.parts.next().and_then(unescape).ok_or_else(|| self.malformed())
    }
}

/// Undoes the `%XX` escapes.
fn unescape(field: &str) -> Option<String> {
    let mut pieces = field.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (digits, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend_from_slice(rest.as_bytes());
    }
    Some(String::from_utf8_lossy(&bytes).into_owned())
}
