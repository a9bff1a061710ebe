//! The ground program in the gringo language. It reads back to the same answer sets and costs.

use super::closing::{Closing, Modifier};
use super::rules::{Rule, Rules};
use super::sink::Sink;
use crate::literal::Lit;
use crate::store::{Database, Relation};
use crate::values::push_integer;
use std::io::{self, Write};
use syntax::ast::Signature;

struct Printer<'a> {
    database: &'a Database,
    /// For each atom of a predicate, its place among `predicates` and its row.
    names: Vec<Option<(u32, u32)>>,
    predicates: Vec<(&'a Relation, &'a Signature)>,
    /// A name that no predicate has.
    auxiliary: String,
    used_auxiliary: bool,
    sink: &'a mut Sink,
}

pub fn write(rules: &Rules, closing: &Closing, database: &Database, atoms: u32, sink: &mut Sink) -> io::Result<()> {
    let predicates: Vec<_> =
        database.relations.iter().filter_map(|relation| Some((relation, relation.user_signature()?))).collect();
    let mut auxiliary = String::from("__aux");
    while predicates.iter().any(|(_, signature)| *signature.name == auxiliary) {
        auxiliary.push('_');
    }
    let mut names = vec![None; atoms as usize + 1];
    for (number, &(relation, signature)) in (0..).zip(&predicates) {
        for row in 0..relation.len() {
            if relation.literal(row) == Lit::TRUE {
                relation.print_atom(signature, row, &database.terms, &mut sink.text);
                sink.text.extend_from_slice(b".\n");
                sink.relieve()?;
            } else {
                names[relation.literal(row).atom() as usize] = Some((number, row));
            }
        }
    }
    let mut printer = Printer { database, names, predicates, auxiliary, used_auxiliary: false, sink };
    rules.iter().try_for_each(|rule| printer.rule(rule))?;
    printer.directives(closing)?;
    printer.visibility()
}

impl Printer<'_> {
    fn text(&mut self, text: &str) {
        self.sink.text.extend_from_slice(text.as_bytes());
    }

    fn end(&mut self, ending: std::fmt::Arguments) -> io::Result<()> {
        writeln!(self.sink.text, "{ending}")?;
        self.sink.relieve()
    }

    fn literal(&mut self, literal: Lit) {
        if literal.atom() == Lit::FALSE.atom() {
            return self.text(if literal == Lit::TRUE { "#true" } else { "#false" });
        }
        self.text(if literal.is_negative() { "not " } else { "" });
        if let Some((predicate, row)) = self.names[literal.atom() as usize] {
            let (relation, signature) = self.predicates[predicate as usize];
            return relation.print_atom(signature, row, &self.database.terms, &mut self.sink.text);
        }
        self.used_auxiliary = true;
        self.sink.text.extend_from_slice(self.auxiliary.as_bytes());
        self.text("(");
        push_integer(&mut self.sink.text, literal.atom().into());
        self.text(")");
    }

    fn list(&mut self, words: &[u32], separator: &str) {
        for (at, &word) in words.iter().enumerate() {
            self.text(if at > 0 { separator } else { "" });
            self.literal(Lit::from_word(word));
        }
    }

    fn condition(&mut self, condition: Lit) {
        if condition != Lit::TRUE {
            self.text(": ");
            self.literal(condition);
        }
    }

    fn rule(&mut self, rule: Rule) -> io::Result<()> {
        match rule {
            Rule::Plain { is_choice, head, body } => {
                self.text(if is_choice { "{" } else { "" });
                self.list(head, ";");
                self.text(if is_choice { "}" } else { "" });
                self.text(if head.is_empty() || !body.is_empty() { ":-" } else { "" });
                self.list(body, ",");
                self.end(format_args!("."))
            }
            Rule::Bounded { head, bound, body, weights } => {
                self.literal(Lit::from_word(head));
                write!(self.sink.text, ":-{bound}<={}{{", if weights.is_some() { "#sum" } else { "#count" })?;
                for (at, &word) in body.iter().enumerate() {
                    self.text(if at > 0 { ";" } else { "" });
                    if let Some(weights) = weights {
                        write!(self.sink.text, "{},", weights.get(at))?;
                    }
                    write!(self.sink.text, "{at}: ")?;
                    self.literal(Lit::from_word(word));
                }
                self.end(format_args!("}}."))
            }
        }
    }

    fn directives(&mut self, closing: &Closing) -> io::Result<()> {
        for level in &closing.levels {
            for (at, &(literal, weight)) in level.weighted.iter().enumerate() {
                self.text(":~");
                self.literal(literal);
                self.end(format_args!(".[{weight}@{},{at}]", level.priority))?;
            }
        }
        for &(atom, value) in &closing.externals {
            self.text("#external ");
            self.literal(atom);
            self.end(format_args!(".[{}]", value.name()))?;
        }
        for edge in &closing.edges {
            write!(self.sink.text, "#edge({},{})", edge.from, edge.to)?;
            self.condition(edge.condition);
            self.end(format_args!("."))?;
        }
        for heuristic in &closing.heuristics {
            self.text("#heuristic ");
            self.literal(heuristic.atom);
            self.condition(heuristic.condition);
            self.end(format_args!(
                ".[{}@{},{}]",
                heuristic.bias,
                heuristic.priority,
                Modifier::NAMES[heuristic.modifier.0]
            ))?;
        }
        if closing.projection.as_ref().is_some_and(Vec::is_empty) {
            // Projecting on a fact keeps the projection, and tells no two answer sets apart.
            self.used_auxiliary = true;
            writeln!(self.sink.text, "{0}(0).\n#project {0}(0).", self.auxiliary)?;
        }
        for &atom in closing.projection.iter().flatten() {
            self.text("#project ");
            self.literal(atom);
            self.end(format_args!("."))?;
        }
        for &(term, condition) in &closing.shown_terms {
            self.text("#show ");
            self.database.terms.print(term, &mut self.sink.text);
            self.condition(condition);
            self.end(format_args!("."))?;
        }
        Ok(())
    }

    fn visibility(&mut self) -> io::Result<()> {
        let present = || self.predicates.iter().filter(|(relation, _)| relation.len() > 0);
        if !self.used_auxiliary && present().all(|(relation, _)| relation.shown) {
            return Ok(());
        }
        writeln!(self.sink.text, "#show.")?;
        for (_, signature) in present().filter(|(relation, _)| relation.shown) {
            writeln!(
                self.sink.text,
                "#show {}{}/{}.",
                if signature.negated { "-" } else { "" },
                signature.name,
                signature.arity
            )?;
        }
        Ok(())
    }
}
