//! clasp's default layout, and that of the ASP competitions, which turns all but the results into comments.

use std::fmt::Display;

use super::summary::{Summary, joined, put_line};
use super::{Answer, AtomStyle, Parts, Printer, Stop};
use crate::cli::{AtomFormat, Cli, Layout};

pub struct Text {
    competition: bool,
    /// False under `-V0`.
    verbose: bool,
    comment: &'static str,
}

pub fn atom_style(cli: &Cli) -> AtomStyle {
    let after = if cli.layout() == Layout::Competition { "." } else { "" }.to_owned();
    let format = cli.out_atomf.clone().unwrap_or(AtomFormat { before: String::new(), after });
    let separator = cli.out_ifs.as_deref().unwrap_or(" ").into();
    AtomStyle { before: format.before.into(), after: format.after.into(), separator, as_json: false }
}

impl Text {
    pub fn new(cli: &Cli) -> Self {
        let competition = cli.layout() == Layout::Competition;
        Self { competition, verbose: cli.verbose > 0, comment: if competition { "% " } else { "" } }
    }

    fn field(&self, out: &mut Vec<u8>, key: &str, value: impl Display) {
        let width = if self.competition { 15 } else { 13 };
        put_line!(out, "{}{key:width$}: {value}", self.comment);
    }

    fn fields(&self, out: &mut Vec<u8>, summary: &Summary) {
        let outcome = &summary.outcome;
        let known = |yes| if yes { "yes" } else { "unknown" };
        let more = if outcome.exhausted { "" } else { "+" };
        put_line!(out, "{}", self.comment);
        if let Some(key) = summary.stop.and_then(Stop::key) {
            self.field(out, key, 1);
        }
        self.field(out, "Models", format_args!("{}{more}", outcome.models));
        if let Some((kind, _)) = summary.consequences() {
            self.field(out, &format!("  {kind}"), known(outcome.exhausted));
        }
        if let Some(proved) = summary.optimum() {
            self.field(out, "  Optimum", known(proved));
            if outcome.optimal_models > 1 {
                self.field(out, "  Optimal", outcome.optimal_models);
            }
            self.field(out, "Optimization", joined(&outcome.bounds.upper));
        }
        if let Some(lower) = summary.lower_bound() {
            let ranges = lower.iter().zip(&outcome.bounds.upper).map(|(lower, upper)| format!("[{lower};{upper}]"));
            self.field(out, "Bounds", ranges.collect::<Vec<_>>().join(" "));
        }
        if let Some((_, count)) = summary.consequences() {
            self.field(out, "Consequences", format_args!("{}{more}", count.certain));
        }
        self.field(out, "Calls", 1);
        let times = &summary.times;
        let [total, search, first, proof] =
            [times.total, times.search, times.first_model.unwrap_or_default(), times.proof].map(|t| t.as_secs_f64());
        let time = format!("{total:.3}s (Solving: {search:.2}s 1st Model: {first:.2}s Unsat: {proof:.2}s)");
        self.field(out, "Time", time);
        self.field(out, "CPU Time", format_args!("{:.3}s", times.cpu().as_secs_f64()));
        if let Some(statistics) = summary.statistics() {
            put_line!(out, "{}", self.comment);
            statistics.into_iter().for_each(|(key, count)| self.field(out, key, count));
            if !summary.is_merged {
                self.field(out, "Tight", if outcome.statistics.components == 0 { "Yes" } else { "No" });
            }
        }
    }
}

impl Printer for Text {
    fn header(&mut self, out: &mut Vec<u8>, input: &str) {
        if self.verbose {
            let (comment, version) = (self.comment, env!("CARGO_PKG_VERSION"));
            let input = input.replace(char::is_control, "?");
            put_line!(out, "{comment}solver version {version}\n{comment}Reading from {input}\n{comment}Solving...");
        }
    }

    fn answer(&mut self, out: &mut Vec<u8>, answer: &Answer, parts: Parts) {
        let mut digits = itoa::Buffer::new();
        if parts.atoms {
            if self.verbose {
                out.extend_from_slice(self.comment.as_bytes());
                out.extend_from_slice(b"Answer: ");
                out.extend_from_slice(digits.format(answer.number).as_bytes());
                out.push(b'\n');
            }
            if self.competition {
                out.extend_from_slice(b"ANSWER\n");
            }
            out.extend_from_slice(&answer.atoms);
            out.push(b'\n');
            if let Some(count) = answer.consequences {
                put_line!(out, "{}Consequences: [{};{}]", self.comment, count.certain, count.possible);
            }
        }
        if parts.costs {
            out.extend_from_slice(if self.competition { b"COST" } else { b"Optimization:" });
            for &cost in &answer.costs {
                out.push(b' ');
                out.extend_from_slice(digits.format(cost).as_bytes());
            }
            out.push(b'\n');
        }
    }

    fn summary(&mut self, out: &mut Vec<u8>, summary: &Summary) {
        match (self.competition, summary.verdict()) {
            (true, "SATISFIABLE") => {}
            (true, "UNSATISFIABLE") => put_line!(out, "INCONSISTENT"),
            (true, "OPTIMUM FOUND") => put_line!(out, "OPTIMUM"),
            (_, verdict) => put_line!(out, "{verdict}"),
        }
        if let Some(explanation) = &summary.explanation {
            format!("\n{explanation}").lines().for_each(|line| put_line!(out, "{}{line}", self.comment));
        }
        if self.verbose || summary.statistics().is_some() {
            self.fields(out, summary);
        }
    }
}
