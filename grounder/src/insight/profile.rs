//! `--profile`: what each source statement cost, and how large each predicate became.

use super::{GROUNDING, START, abridged, grouped, terminal};
use crate::cli::ProfileFormat;
use crate::engine::{StatementCost, Summary};
use serde::Serialize;
use std::cmp::Reverse;
use syntax::ast::Signature;

/// The table has this many rows of each kind; JSON has all.
const TABLE_ROWS: usize = 10;
const TABLE_TEXT_LENGTH: usize = 60;

#[derive(Serialize)]
struct Profile<'a> {
    version: u32,
    /// False if the run was stopped.
    complete: bool,
    reading_seconds: f64,
    grounding_seconds: f64,
    matches: u64,
    ground_rules: u64,
    rules: Vec<Rule<'a>>,
    predicates: Vec<Predicate>,
}

#[derive(Serialize)]
struct Rule<'a> {
    file: &'a str,
    line: usize,
    column: usize,
    text: String,
    seconds: f64,
    matches: u64,
    ground_rules: u64,
}

#[derive(Serialize)]
struct Predicate {
    predicate: String,
    atoms: u32,
}

/// Prints the profile of a finished run, if one was asked for.
pub fn print(summary: Summary) {
    terminal::with_terminal(|| write(summary.statements, summary.predicates, true));
}

/// The caller holds the terminal.
pub(super) fn write(mut costs: Vec<StatementCost>, mut sizes: Vec<(Signature, u32)>, complete: bool) {
    let Some((grounding, format)) = GROUNDING.get().and_then(|it| Some((it, it.profile?))) else { return };
    let sources = &grounding.sources;
    let rows = if format == ProfileFormat::Table { TABLE_ROWS } else { usize::MAX };
    costs.sort_by_key(|cost| Reverse(cost.time));
    sizes.sort_by(|left, right| (right.1, &left.0).cmp(&(left.1, &right.0)));
    let rule = |cost: &StatementCost| {
        let place = sources.location(cost.span);
        Rule {
            file: place.file,
            line: place.line,
            column: place.column,
            text: match format {
                ProfileFormat::Table => abridged(sources, cost.span, TABLE_TEXT_LENGTH),
                ProfileFormat::Json => sources.snippet(cost.span).into(),
            },
            seconds: cost.time.as_secs_f64(),
            matches: cost.matches,
            ground_rules: cost.rules,
        }
    };
    let predicate =
        |(signature, atoms): &(Signature, u32)| Predicate { predicate: signature.to_string(), atoms: *atoms };
    let profile = Profile {
        version: 1,
        complete,
        reading_seconds: grounding.began.as_secs_f64(),
        grounding_seconds: START.elapsed().saturating_sub(grounding.began).as_secs_f64(),
        matches: costs.iter().map(|cost| cost.matches).sum(),
        ground_rules: costs.iter().map(|cost| cost.rules).sum(),
        rules: costs.iter().take(rows).map(rule).collect(),
        predicates: sizes.iter().take(rows).map(predicate).collect(),
    };
    terminal::write(&match format {
        ProfileFormat::Table => table(&profile, costs.len(), sizes.len()),
        ProfileFormat::Json => serde_json::to_string(&profile).expect("a profile has only numbers and text") + "\n",
    });
}

fn table(profile: &Profile, rules: usize, predicates: usize) -> String {
    let rule_rows = profile.rules.iter().map(|rule| {
        let place = format!("{}:{}", rule.file, rule.line);
        [format!("{:.3}", rule.seconds), grouped(rule.matches), grouped(rule.ground_rules), place, rule.text.clone()]
    });
    let predicate_rows = profile.predicates.iter().map(|it| [grouped(it.atoms.into()), it.predicate.clone()]);
    let predicates_heading = match profile.complete {
        true => format!("Largest predicates ({} of {predicates})", profile.predicates.len()),
        false => "Predicate that grew last".into(),
    };
    format!(
        "Costliest rules ({} of {rules})\n{}\n{predicates_heading}\n{}\n\
         Reading took {:.3} s. Grounding took {:.3} s for {} matches and {} ground rules.\n",
        profile.rules.len(),
        columns(["seconds", "matches", "ground rules", "place", "rule"], 3, rule_rows),
        columns(["atoms", "predicate"], 1, predicate_rows),
        profile.reading_seconds,
        profile.grounding_seconds,
        grouped(profile.matches),
        grouped(profile.ground_rules),
    )
}

/// Lines up rows under their headings. The first `numeric` columns are flush right.
fn columns<const N: usize>(headings: [&str; N], numeric: usize, rows: impl Iterator<Item = [String; N]>) -> String {
    let rows: Vec<_> = std::iter::once(headings.map(String::from)).chain(rows).collect();
    let widths: [usize; N] =
        std::array::from_fn(|at| rows.iter().map(|row| row[at].chars().count()).max().unwrap_or(0));
    let mut text = String::new();
    for row in &rows {
        for (column, (cell, width)) in row.iter().zip(widths).enumerate() {
            text += &if column < numeric { format!("  {cell:>width$}") } else { format!("  {cell:<width$}") };
        }
        text.truncate(text.trim_end().len());
        text.push('\n');
    }
    text
}
