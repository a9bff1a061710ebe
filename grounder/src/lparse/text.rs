//! `-t`: the ground program as lparse text.

use super::numeric::{Atom, FALSE, GroundProgram, Kind, Rule};
use rustc_hash::{FxHashMap, FxHashSet};
use std::io::{self, Write};

struct Printer<'a, W> {
    names: FxHashMap<Atom, &'a str>,
    /// The numbers of the atoms without a name, in order of appearance.
    auxiliaries: FxHashMap<Atom, usize>,
    /// Above those of the program's own `__int` atoms, which it has if it came from `-t`.
    first_auxiliary: usize,
    out: W,
}

/// Facts of the `hidden` predicates are left out, unless a rule still mentions them.
pub fn write(program: &GroundProgram, hidden: &FxHashSet<(String, usize)>, out: impl Write) -> io::Result<()> {
    let names: FxHashMap<Atom, &str> = program.names.iter().map(|(atom, name)| (*atom, name.as_str())).collect();
    let taken = names.values().filter_map(|name| name.strip_prefix("__int")?.parse::<u32>().ok()).max();
    let first_auxiliary = taken.map_or(0, |number| number as usize + 1);
    let mut printer = Printer { names, auxiliaries: FxHashMap::default(), first_auxiliary, out };
    let used: FxHashSet<Atom> = program.rules.iter().flat_map(|rule| &rule.body).copied().collect();
    for rule in &program.rules {
        let is_hidden = |atom| {
            !used.contains(atom) && printer.names.get(atom).is_some_and(|name| hidden.contains(&predicate(name)))
        };
        if !(rule.kind == Kind::Normal && rule.body.is_empty() && rule.head.iter().all(is_hidden)) {
            printer.rule(rule)?;
        }
    }
    write!(printer.out, "compute {} {{ ", program.models)?;
    printer.list(&[&program.forbidden[..], &program.required].concat(), program.forbidden.len(), &[], ", ")?;
    writeln!(printer.out, " }}.")
}

/// The name and arity of a printed atom.
fn predicate(atom: &str) -> (String, usize) {
    let (mut name, mut arity, mut depth, mut quoted) = (atom, 0, 0, false);
    for (at, byte) in atom.bytes().enumerate() {
        match byte {
            b'"' => quoted = !quoted,
            _ if quoted => {}
            b'(' if depth == 0 => (name, arity, depth) = (&atom[..at], 1, 1),
            b'(' => depth += 1,
            b')' => depth -= 1,
            b',' if depth == 1 => arity += 1,
            _ => {}
        }
    }
    (name.into(), arity)
}

impl<W: Write> Printer<'_, W> {
    fn rule(&mut self, rule: &Rule) -> io::Result<()> {
        let (before, between, after) = match rule.kind {
            Kind::Choice => ("{ ", ", ", " }"),
            _ => ("", " | ", ""),
        };
        self.out.write_all(before.as_bytes())?;
        self.list(&rule.head, 0, &[], between)?;
        self.out.write_all(after.as_bytes())?;
        let closing = match rule.kind {
            Kind::Minimize => write!(self.out, "minimize [ ").map(|()| " ]"),
            Kind::Cardinality => write!(self.out, " :- {} {{ ", rule.bound).map(|()| " }"),
            Kind::Weight => write!(self.out, " :- {} [ ", rule.bound).map(|()| " ]"),
            _ if rule.body.is_empty() => Ok(""),
            _ => write!(self.out, " :- ").map(|()| ""),
        }?;
        self.list(&rule.body, rule.negative, &rule.weights, ", ")?;
        writeln!(self.out, "{closing}.")
    }

    fn list(&mut self, atoms: &[Atom], negative: usize, weights: &[i64], separator: &str) -> io::Result<()> {
        for (place, &atom) in atoms.iter().enumerate() {
            write!(
                self.out,
                "{}{}",
                if place > 0 { separator } else { "" },
                if place < negative { "not " } else { "" }
            )?;
            let next = self.first_auxiliary + self.auxiliaries.len();
            match self.names.get(&atom) {
                Some(name) => self.out.write_all(name.as_bytes()),
                None if atom == FALSE => self.out.write_all(b"_false"),
                None => write!(self.out, "__int{}", self.auxiliaries.entry(atom).or_insert(next)),
            }?;
            weights.get(place).map_or(Ok(()), |weight| write!(self.out, "={weight}"))?;
        }
        Ok(())
    }
}
