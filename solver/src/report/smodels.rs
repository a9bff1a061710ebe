//! The layout of smodels 2.34. Of its statistics, only the lines for which there is a real count are printed.

use std::time::Duration;

use super::summary::{Summary, put_line};
use super::{Answer, AtomStyle, Parts, Printer};
use crate::cli::Cli;
use crate::failure::status;
use crate::names::atom_names;
use crate::program::{Literal, Program};

/// Scripts skip or match this line, so it is smodels' own. A complete read adds `done`.
pub const BANNER: &str = "smodels version 2.34. Reading...";

pub struct Smodels {
    /// For each level, the list of literals that precedes its cost.
    minimized: Vec<String>,
    prints_assignments: bool,
    prints_restarts: bool,
}

pub fn atom_style() -> AtomStyle {
    AtomStyle { after: b" ".to_vec(), ..AtomStyle::default() }
}

pub fn exit_status(summary: &Summary) -> i32 {
    if summary.stop.is_some() { status::SMODELS_FAILURE } else { 0 }
}

impl Smodels {
    pub fn new(cli: &Cli) -> Self {
        let flags = cli.smodels;
        Self { minimized: Vec::new(), prints_assignments: !flags.nolookahead, prints_restarts: flags.restart }
    }
}

impl Printer for Smodels {
    fn prepare(&mut self, program: &Program) {
        if program.minimize.is_empty() {
            return;
        }
        let names = atom_names(program);
        let spell = |literal: Literal| {
            let name = String::from_utf8_lossy(names.get(&literal.atom())?);
            Some(format!("{}{name}", if literal.is_negative() { "not " } else { "" }))
        };
        for level in &program.minimize {
            let mut literals: Vec<_> = level.terms.iter().map(|term| term.0).collect();
            literals.sort_by_key(|literal| literal.is_negative());
            self.minimized.push(literals.into_iter().filter_map(spell).collect::<Vec<_>>().join(", "));
        }
    }

    fn header(&mut self, out: &mut Vec<u8>, _input: &str) {
        put_line!(out, "{BANNER}done");
    }

    fn answer(&mut self, out: &mut Vec<u8>, answer: &Answer, parts: Parts) {
        if parts.atoms {
            put_line!(out, "Answer: {}", answer.number);
            out.extend_from_slice(b"Stable Model: ");
            out.extend_from_slice(&answer.atoms);
            out.push(b'\n');
        }
        for (level, cost) in answer.costs.iter().enumerate().filter(|_| parts.costs) {
            put_line!(out, "{{ {} }} min = {cost}", self.minimized.get(level).map_or("", String::as_str));
        }
    }

    fn summary(&mut self, out: &mut Vec<u8>, summary: &Summary) {
        let outcome = &summary.outcome;
        let counts = &outcome.statistics;
        // `False` says that the search ran out, so a stopped search must not print it.
        let reached = summary.wanted > 0 && outcome.models >= summary.wanted;
        let ran_out = outcome.exhausted && !reached;
        put_line!(
            out,
            "{}",
            if ran_out {
                "False"
            } else if summary.stop.is_some() {
                "Interrupted"
            } else {
                "True"
            }
        );
        if let Some(explanation) = &summary.explanation {
            put_line!(out, "{explanation}");
        }
        put_line!(out, "Duration: {:.3}", summary.times.total.as_secs_f64());
        let searched = summary.has_statistics;
        let lines = [
            ("choice points", counts.choices, searched),
            ("wrong choices", counts.conflicts, searched),
            ("atoms", summary.atoms, !summary.is_merged),
            ("rules", summary.rules, !summary.is_merged),
            ("truth assignments", counts.propagations, searched && self.prints_assignments),
            ("restarts", counts.restarts, searched && self.prints_restarts),
        ];
        for (what, count, _) in lines.into_iter().filter(|line| line.2) {
            put_line!(out, "Number of {what}: {count}");
        }
    }
}

/// The whole output of `-w`. `values` has each atom's value, or is `None` after a conflict.
pub fn well_founded(program: &Program, values: Option<&[Option<bool>]>, duration: Duration) -> Vec<u8> {
    let mut text = Vec::new();
    let out = &mut text;
    put_line!(out, "{BANNER}done");
    if let Some(values) = values {
        put_line!(out, "Well-founded model: ");
        let value = |literal: &Literal| values[literal.atom() as usize].map(|value| value != literal.is_negative());
        let is_true = |condition: &[Literal]| condition.iter().all(|literal| value(literal) == Some(true));
        let is_false = |condition: &[Literal]| condition.iter().any(|literal| value(literal) == Some(false));
        let shown = &program.shown;
        let mut atoms = Vec::new();
        for (label, belongs) in [("Positive", &is_true as &dyn Fn(&[Literal]) -> bool), ("Negative", &is_false)] {
            let entries = (0..shown.len()).filter(|&entry| belongs(shown.condition(entry)));
            atom_style().spell(&mut atoms, entries.map(|entry| shown.name(entry)));
            put_line!(out, "{label} part: {}", String::from_utf8_lossy(&atoms));
        }
    }
    put_line!(out, "{}", if values.is_some() { "True" } else { "False" });
    put_line!(out, "Duration: {:.3}", duration.as_secs_f64());
    put_line!(out, "Number of atoms: {}\nNumber of rules: {}", program.atom_count, program.rules.len());
    text
}
