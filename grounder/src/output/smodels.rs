//! The smodels format. What it cannot say goes into the names of unused atoms, as docs/formats.md specifies.

use super::closing::{Closing, Explanation, Level, Modifier};
use super::line::Line;
use super::names::{STRETCH, Shown};
use super::rules::{Rule, Rules};
use super::sink::Sink;
use crate::literal::Lit;
use crate::values::push_integer;
use rustc_hash::FxHashMap;
use std::fmt::Write as _;
use std::io::{self, Write};
use syntax::source::Sources;

/// Announces a closing count of several digits, so that a cut among them shows.
pub const COUNT_ENTRY: &str = "%sp2:count:";

/// Returns the length of the text.
pub fn format_rules(rules: &Rules, room: &mut [u8]) -> usize {
    let line = &mut Line { bytes: room, at: 0 };
    for rule in rules.iter() {
        match rule {
            Rule::Plain { is_choice, head, body } => {
                match head {
                    [] => line.text(b"1 1"),
                    [atom] if !is_choice => {
                        line.text(b"1");
                        line.number(*atom);
                    }
                    _ => {
                        line.text(if is_choice { b"3" } else { b"8" });
                        line.count(head.len());
                        for &atom in head {
                            line.number(atom);
                        }
                    }
                }
                // Each arm is unrolled.
                match body.len() {
                    1 => put_body(&body[..1], line),
                    2 => put_body(&body[..2], line),
                    3 => put_body(&body[..3], line),
                    _ => put_body(body, line),
                }
            }
            Rule::Bounded { head, bound, body, weights: None } => {
                line.text(b"2");
                line.number(head);
                let negative = put_lengths(body, line);
                line.wide(bound);
                put_atoms(body, negative, line);
            }
            Rule::Bounded { head, bound, body, weights: Some(weights) } => {
                line.text(b"5");
                line.number(head);
                line.wide(bound);
                let negative = put_lengths(body, line);
                put_atoms(body, negative, line);
                for wants_negative in [true, false] {
                    for (at, &word) in body.iter().enumerate() {
                        if Lit::from_word(word).is_negative() == wants_negative {
                            line.wide(weights.get(at));
                        }
                    }
                }
            }
        }
        line.text(b"\n");
    }
    line.at
}

#[inline(always)]
fn put_body(body: &[u32], line: &mut Line) {
    let negative = put_lengths(body, line);
    put_atoms(body, negative, line);
}

/// Returns the number of negative literals.
#[inline(always)]
fn put_lengths(body: &[u32], line: &mut Line) -> usize {
    let mut negative = 0;
    for &word in body {
        negative += usize::from(Lit::from_word(word).is_negative());
    }
    if body.len() < 10 {
        line.text(&[b' ', b'0' + body.len() as u8, b' ', b'0' + negative as u8]);
    } else {
        line.count(body.len());
        line.count(negative);
    }
    negative
}

#[inline(always)]
fn put_atoms(body: &[u32], negative: usize, line: &mut Line) {
    if negative > 0 {
        for &word in body {
            if Lit::from_word(word).is_negative() {
                line.number(word.wrapping_neg());
            }
        }
    }
    for &word in body {
        if !Lit::from_word(word).is_negative() {
            line.number(word);
        }
    }
}

/// Shown facts get their numbers here, after `atoms`, since no rule has needed them.
pub fn close(closing: &Closing, shown: &Shown, atoms: u32, sources: &Sources, sink: &mut Sink) -> io::Result<()> {
    let first_fact = i64::from(atoms) + 1;
    let after_facts = first_fact + shown.fact_count() as i64;
    for first in (first_fact..after_facts).step_by(2 * STRETCH as usize) {
        let atoms = first..after_facts.min(first + 2 * i64::from(STRETCH));
        sink.defer(move |text| {
            for atom in atoms {
                text.extend_from_slice(b"1 ");
                push_integer(text, atom);
                text.extend_from_slice(b" 0 0\n");
            }
        })?;
    }
    let offsets: Vec<i64> = closing.levels.iter().map(|level| minimize(level, &mut sink.text)).collect();
    sink.text.extend_from_slice(b"0\n");
    shown.write(sink, move |atom, text| {
        push_integer(
            text,
            if atom.literal == Lit::TRUE { first_fact + atom.facts_before as i64 } else { atom.literal.signed() },
        );
        text.push(b' ');
        atom.print(text);
        text.push(b'\n');
    })?;
    for &(term, atom) in &closing.shown_terms {
        push_integer(&mut sink.text, atom.signed());
        sink.text.push(b' ');
        shown.database.terms.print(term, &mut sink.text);
        sink.text.push(b'\n');
        sink.relieve()?;
    }
    let mut extension = Extension { next_atom: after_facts, sink };
    extension.directives(closing, &offsets)?;
    if let Some(explanation) = &closing.explanation {
        extension.explanation(explanation, shown, sources)?;
    }
    if closing.models > 9 {
        writeln!(extension.sink.text, "{} {COUNT_ENTRY}{}", extension.next_atom, closing.models)?;
    }
    write!(sink.text, "0\nB+\n0\nB-\n{}\n0\n{}\n", Lit::FALSE.atom(), closing.models)
}

/// Writes a level with positive weights. Returns what is left to add to its cost, which is never positive.
fn minimize(level: &Level, text: &mut Vec<u8>) -> i64 {
    let constant: i64 = level.weighted.iter().filter(|pair| pair.0 == Lit::TRUE || pair.1 < 0).map(|pair| pair.1).sum();
    let open = level.weighted.iter().filter(|pair| pair.0 != Lit::TRUE);
    let mut weighted: Vec<_> =
        open.map(|&(literal, weight)| if weight < 0 { (!literal, -weight) } else { (literal, weight) }).collect();
    weighted.extend((constant > 0).then_some((Lit::TRUE, constant)));
    weighted.sort_by_key(|pair| !pair.0.is_negative());
    let lengths = [0, weighted.len() as i64, weighted.partition_point(|pair| pair.0.is_negative()) as i64];
    text.push(b'6');
    for number in lengths
        .into_iter()
        .chain(weighted.iter().map(|pair| pair.0.atom().into()))
        .chain(weighted.iter().map(|pair| pair.1))
    {
        text.push(b' ');
        push_integer(text, number);
    }
    text.push(b'\n');
    constant.min(0)
}

struct Extension<'a> {
    next_atom: i64,
    sink: &'a mut Sink,
}

impl Extension<'_> {
    fn entry(&mut self, fields: std::fmt::Arguments) -> io::Result<()> {
        writeln!(self.sink.text, "{} %sp1:{fields}", self.next_atom)?;
        self.next_atom += 1;
        self.sink.relieve()
    }

    fn directives(&mut self, closing: &Closing, offsets: &[i64]) -> io::Result<()> {
        let levels = (0..).zip(&closing.levels).zip(offsets);
        if levels.clone().any(|((index, level), &offset)| offset != 0 || level.priority != index) {
            for ((index, level), offset) in levels {
                self.entry(format_args!("level:{index}:{}:{offset}", level.priority))?;
            }
        }
        if let Some(atoms) = &closing.projection {
            self.entry(format_args!("project"))?;
            atoms.iter().try_for_each(|atom| self.entry(format_args!("project:{}", atom.atom())))?;
        }
        for heuristic in &closing.heuristics {
            let (atom, modifier) = (heuristic.atom.atom(), Modifier::NAMES[heuristic.modifier.0]);
            let condition = if heuristic.condition == Lit::TRUE { 0 } else { heuristic.condition.atom() };
            self.entry(format_args!(
                "heuristic:{atom}:{modifier}:{}:{}:{condition}",
                heuristic.bias, heuristic.priority
            ))?;
        }
        Ok(())
    }

    fn explanation(&mut self, explanation: &Explanation, shown: &Shown, sources: &Sources) -> io::Result<()> {
        let mut numbers = FxHashMap::default();
        for instance in &explanation.instances {
            let next = numbers.len();
            let number = *numbers.entry(instance.statement).or_insert(next);
            if number == next {
                let (place, text) = (sources.location(instance.statement), escape(sources.snippet(instance.statement)));
                self.entry(format_args!(
                    "source:{number}:{}:{}:{}:{text}",
                    escape(place.file),
                    place.line,
                    place.column
                ))?;
            }
            self.entry(format_args!(
                "instance:{}:{number}:{}:{}",
                instance.rule,
                instance.kind,
                escape(&instance.bindings)
            ))?;
        }
        for relation in shown.database.relations.iter().filter(|relation| !relation.shown) {
            let Some(signature) = relation.user_signature() else { continue };
            for row in (0..relation.len()).filter(|&row| relation.literal(row) != Lit::TRUE) {
                let mut name = Vec::new();
                relation.print_atom(signature, row, &shown.database.terms, &mut name);
                self.entry(format_args!(
                    "name:{}:{}",
                    relation.literal(row).atom(),
                    escape(&String::from_utf8_lossy(&name))
                ))?;
            }
        }
        Ok(())
    }
}

fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if matches!(character, '%' | ':' | '\0'..=' ' | '\x7f') {
            _ = write!(escaped, "%{:02X}", character as u32);
        } else {
            escaped.push(character);
        }
    }
    escaped
}
