//! Reads back the JSON report of one part.

use std::fs::File;
use std::io::{BufReader, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::Duration;

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::engine::Statistics;
use crate::failure::Failure;
use crate::report::Report;

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct PartSummary {
    models: Models,
    time: Time,
    stats: Option<Stats>,
}

/// In seconds.
#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Time {
    total: f64,
    solve: f64,
    #[serde(rename = "CPU")]
    cpu: f64,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Stats {
    core: FxHashMap<String, u64>,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
pub struct Models {
    pub number: u64,
    more: String,
    optimum: Option<String>,
    #[serde(default)]
    pub optimal: u64,
    #[serde(default)]
    pub costs: Vec<i128>,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct PartAnswers {
    call: [Call; 1],
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Call {
    #[serde(default)]
    witnesses: Vec<Witness>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "PascalCase")]
pub struct Witness {
    pub value: Vec<String>,
    pub costs: Vec<i128>,
}

pub struct Part {
    result: PathBuf,
    pub models: Models,
    time: Time,
    stats: Option<Stats>,
}

impl Part {
    /// Reads all but the answer sets.
    pub fn read(result: PathBuf) -> Result<Self, String> {
        let PartSummary { models, time, stats } = parse(&result)?;
        Ok(Self { result, models, time, stats })
    }

    pub fn add_work_to(&self, report: &mut Report, counts: &mut Statistics) {
        let duration = |seconds| Duration::try_from_secs_f64(seconds).unwrap_or_default();
        let Time { total, solve, cpu } = self.time;
        report.add_part(duration(total), duration(solve), duration(cpu), self.stats.is_some());
        let sums = [
            ("Choices", &mut counts.choices),
            ("Conflicts", &mut counts.conflicts),
            ("Restarts", &mut counts.restarts),
            ("Propagations", &mut counts.propagations),
            ("LearntLiterals", &mut counts.learnt_literals),
            ("LoopNogoods", &mut counts.loop_nogoods),
            ("MinimalityChecks", &mut counts.minimality_checks),
            ("Cores", &mut counts.cores),
        ];
        for (key, sum) in sums {
            *sum += self.stats.as_ref().and_then(|stats| stats.core.get(key)).unwrap_or(&0);
        }
    }

    /// Whether no answer set of this part costs less than `models.costs`.
    pub fn is_proved(&self) -> bool {
        self.is_exhausted() || self.models.optimum.as_deref() == Some("yes")
    }

    pub fn is_exhausted(&self) -> bool {
        self.models.more == "no"
    }

    /// The last `most` of those that were printed. One part at a time is held in memory.
    pub fn last_witnesses(&self, most: u64) -> Result<Vec<Witness>, Failure> {
        let unreadable = |cause| Failure::System(anyhow::anyhow!("cannot read `{}`: {cause}", self.result.display()));
        let [Call { mut witnesses }] = parse::<PartAnswers>(&self.result).map_err(unreadable)?.call;
        Ok(witnesses.split_off((witnesses.len() as u64).saturating_sub(most) as usize))
    }
}

pub fn parse<T: DeserializeOwned>(path: &Path) -> Result<T, String> {
    let missing = |error: std::io::Error| match error.kind() {
        ErrorKind::NotFound => "the file is missing".to_owned(),
        _ => error.to_string(),
    };
    serde_json::from_reader(BufReader::new(File::open(path).map_err(missing)?)).map_err(|error| match error {
        _ if error.is_eof() && (error.line(), error.column()) == (1, 0) => "the file is empty".to_owned(),
        _ if error.is_eof() => "the file is cut off".to_owned(),
        _ => error.to_string(),
    })
}
