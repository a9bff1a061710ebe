//! clasp's intermediate format.

use super::closing::Closing;
use super::line::Line;
use super::names::Shown;
use super::rules::{Rule, Rules};
use super::sink::Sink;
use crate::literal::Lit;
use crate::values::push_integer;
use std::io;

pub const HEADER: &[u8] = b"asp 1 0 0\n";

/// Returns the length of the text.
pub fn format_rules(rules: &Rules, room: &mut [u8]) -> usize {
    let line = &mut Line { bytes: room, at: 0 };
    for rule in rules.iter() {
        match rule {
            Rule::Plain { is_choice, head, body } => {
                line.text(if is_choice { b"1 1" } else { b"1 0" });
                line.count(head.len());
                for &atom in head {
                    line.number(atom);
                }
                line.text(b" 0");
                line.count(body.len());
                for &word in body {
                    put_literal(word, line);
                }
            }
            Rule::Bounded { head, bound, body, weights } => {
                line.text(b"1 0 1");
                line.number(head);
                line.text(b" 1");
                line.wide(bound);
                line.count(body.len());
                for (at, &word) in body.iter().enumerate() {
                    put_literal(word, line);
                    line.wide(weights.map_or(1, |weights| weights.get(at)));
                }
            }
        }
        line.text(b"\n");
    }
    line.at
}

#[inline(always)]
fn put_literal(word: u32, line: &mut Line) {
    let literal = Lit::from_word(word);
    line.text(b" -");
    line.at = crate::values::put_number(line.bytes, line.at - usize::from(!literal.is_negative()), literal.atom());
}

pub fn close(closing: &Closing, shown: &Shown, sink: &mut Sink) -> io::Result<()> {
    for level in &closing.levels {
        let pairs = level.weighted.iter().flat_map(|&(literal, weight)| [literal.signed(), weight]);
        statement(sink, [2, level.priority, level.weighted.len() as i64].into_iter().chain(pairs))?;
    }
    if let Some(atoms) = &closing.projection {
        statement(sink, [3, atoms.len() as i64].into_iter().chain(atoms.iter().map(|atom| atom.signed())))?;
    }
    for &(atom, value) in &closing.externals {
        statement(sink, [5, atom.signed(), value as i64].into_iter())?;
    }
    for heuristic in &closing.heuristics {
        let fields = [7, heuristic.modifier.0 as i64, heuristic.atom.signed(), heuristic.bias, heuristic.priority];
        statement(sink, fields.into_iter().chain(condition(heuristic.condition)))?;
    }
    for edge in &closing.edges {
        statement(sink, [8, edge.from.into(), edge.to.into()].into_iter().chain(condition(edge.condition)))?;
    }
    shown.write(sink, |atom, text| output(text, atom.literal, |text| atom.print(text)))?;
    for &(term, literal) in &closing.shown_terms {
        output(&mut sink.text, literal, |text| shown.database.terms.print(term, text));
        sink.relieve()?;
    }
    statement(sink, [0].into_iter())
}

fn condition(literal: Lit) -> impl Iterator<Item = i64> {
    let length = usize::from(literal != Lit::TRUE);
    [length as i64, literal.signed()].into_iter().take(1 + length)
}

fn statement(sink: &mut Sink, numbers: impl Iterator<Item = i64>) -> io::Result<()> {
    push_line(&mut sink.text, numbers);
    sink.relieve()
}

fn push_line(text: &mut Vec<u8>, numbers: impl Iterator<Item = i64>) {
    for number in numbers {
        push_integer(text, number);
        text.push(b' ');
    }
    text.pop();
    text.push(b'\n');
}

/// The length comes before the name, so the name is printed first and the two are swapped.
fn output(text: &mut Vec<u8>, literal: Lit, print: impl FnOnce(&mut Vec<u8>)) {
    text.extend_from_slice(b"4 ");
    let start = text.len();
    print(text);
    let length = text.len() - start;
    push_integer(text, length as i64);
    text.push(b' ');
    text[start..].rotate_left(length);
    text.push(b' ');
    push_line(text, condition(literal));
}
