//! clasp's JSON layout. Answer sets are written as they come, so only the summary goes through serde as a whole.
//!
//! Every write ends a line, which keeps the progress line from erasing any of it on a terminal. That is why a comma
//! between two answer sets starts the line of the second.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::Serialize;
use serde_json::{Value, json};

use super::summary::{Summary, put_line};
use super::{Answer, AtomStyle, Consequences, Parts, Printer, Stop};
use crate::explain::Explanation;

#[derive(Default)]
pub struct Json {
    has_witnesses: bool,
}

pub fn atom_style() -> AtomStyle {
    AtomStyle { separator: b", ".to_vec(), as_json: true, ..AtomStyle::default() }
}

#[inline]
pub fn push_string(out: &mut Vec<u8>, text: &[u8]) {
    if text.iter().fold(true, |plain, &byte| plain & (byte >= b' ') & (byte != b'"') & (byte != b'\\')) {
        out.push(b'"');
        out.extend_from_slice(text);
        out.push(b'"');
    } else {
        push_value(out, &String::from_utf8_lossy(text));
    }
}

fn push_value(out: &mut Vec<u8>, value: &impl Serialize) {
    // Memory takes any write, and every key here is a string.
    let _ = serde_json::to_writer(out, value);
}

impl Printer for Json {
    fn header(&mut self, out: &mut Vec<u8>, input: &str) {
        put_line!(out, "{{\n  \"Solver\": \"solver version {}\",", env!("CARGO_PKG_VERSION"));
        put_line!(out, "  \"Input\": [\n    {}\n  ],\n  \"Call\": [\n    {{", json!(input));
    }

    fn answer(&mut self, out: &mut Vec<u8>, answer: &Answer, parts: Parts) {
        let is_first = !std::mem::replace(&mut self.has_witnesses, true);
        out.extend_from_slice(if is_first { b"      \"Witnesses\": [\n        {" } else { b"      , {" });
        if parts.atoms {
            out.extend_from_slice(b"\"Value\": [");
            out.extend_from_slice(&answer.atoms);
            out.push(b']');
            if let Some(consequences) = answer.consequences {
                out.extend_from_slice(b", \"Consequences\": ");
                push_value(out, &Estimate::from(consequences));
            }
        }
        if parts.costs {
            out.extend_from_slice(if parts.atoms { b", \"Costs\": " } else { b"\"Costs\": " });
            push_value(out, &answer.costs);
        }
        out.extend_from_slice(b"}\n");
    }

    fn summary(&mut self, out: &mut Vec<u8>, summary: &Summary) {
        put_line!(out, "{}    }}\n  ],", if self.has_witnesses { "      ]\n" } else { "" });
        let closing = serde_json::to_string_pretty(&Closing::from(summary)).unwrap_or_default();
        put_line!(out, "{}", closing.trim_start_matches(['{', '\n']));
    }
}

#[derive(Serialize)]
#[serde(rename_all = "PascalCase")]
struct Closing<'a> {
    result: &'static str,
    #[serde(flatten)]
    stop: BTreeMap<&'static str, u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    explanation: Option<&'a Explanation>,
    models: Models<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bounds: Option<BTreeMap<&'static str, &'a [i128]>>,
    calls: u8,
    time: Time,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<Value>,
}

#[derive(Serialize)]
#[serde(rename_all = "PascalCase")]
struct Models<'a> {
    number: u64,
    more: &'static str,
    #[serde(flatten)]
    reasoning: BTreeMap<&'static str, &'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    consequences: Option<Estimate>,
    #[serde(flatten)]
    optimum: Option<Optimum<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "PascalCase")]
struct Optimum<'a> {
    optimum: &'static str,
    optimal: u64,
    costs: &'a [i128],
}

#[derive(Serialize)]
#[serde(rename_all = "PascalCase")]
struct Estimate {
    r#true: usize,
    open: usize,
}

impl From<Consequences> for Estimate {
    fn from(count: Consequences) -> Self {
        Self { r#true: count.certain, open: count.possible - count.certain }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "PascalCase")]
struct Time {
    total: f64,
    solve: f64,
    model: f64,
    unsat: f64,
    #[serde(rename = "CPU")]
    cpu: f64,
}

impl<'a> From<&'a Summary> for Closing<'a> {
    fn from(summary: &'a Summary) -> Self {
        let (outcome, times) = (&summary.outcome, &summary.times);
        let known = |yes| if yes { "yes" } else { "unknown" };
        let seconds = |time: Duration| time.as_millis() as f64 / 1000.0;
        let costs = &outcome.bounds.upper[..];
        let models = Models {
            number: outcome.models,
            more: if outcome.exhausted { "no" } else { "yes" },
            reasoning: summary.consequences().map(|(kind, _)| (kind, known(outcome.exhausted))).into_iter().collect(),
            consequences: summary.consequences().map(|(_, count)| count.into()),
            optimum: summary.optimum().map(|proved| Optimum {
                optimum: known(proved),
                optimal: outcome.optimal_models,
                costs,
            }),
        };
        Self {
            result: summary.verdict(),
            stop: summary.stop.and_then(Stop::key).map(|key| (key, 1)).into_iter().collect(),
            explanation: summary.explanation.as_ref(),
            models,
            bounds: summary.lower_bound().map(|lower| [("Lower", lower), ("Upper", costs)].into()),
            calls: 1,
            time: Time {
                total: seconds(times.total),
                solve: seconds(times.search),
                model: seconds(times.first_model.unwrap_or_default()),
                unsat: seconds(times.proof),
                cpu: seconds(times.cpu()),
            },
            stats: summary.statistics().map(|_| statistics(summary)),
        }
    }
}

/// The counts that clasp has too stand where it puts them.
fn statistics(summary: &Summary) -> Value {
    let counts = &summary.outcome.statistics;
    let search = json!({
        "Choices": counts.choices,
        "Conflicts": counts.conflicts,
        "Restarts": counts.restarts,
        "Propagations": counts.propagations,
        "LearntLiterals": counts.learnt_literals,
        "LoopNogoods": counts.loop_nogoods,
        "MinimalityChecks": counts.minimality_checks,
        "Cores": counts.cores,
    });
    if summary.is_merged {
        return json!({ "Core": search });
    }
    json!({
        "Core": search,
        "LP": {
            "Rules": { "Original": summary.rules },
            "Atoms": summary.atoms,
            "Tight": if counts.components == 0 { "yes" } else { "no" },
            "SCCs": counts.components,
            "NonHcfs": counts.head_cycle_components,
        },
        "Problem": {
            "Variables": counts.variables,
            "Eliminated": counts.eliminated_variables,
            "Constraints": { "Sum": counts.clauses + counts.weight_constraints, "Weight": counts.weight_constraints },
        },
    })
}
