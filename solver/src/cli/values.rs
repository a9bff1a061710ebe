//! The values that flags take, in clasp's spellings: keywords in any case, and lists split by commas.

use std::time::Duration;

use crate::engine::{EnumMode, OptMode, OptStrategy, Projection};
use crate::program::Modifier;

type Parsed<T> = Result<T, String>;

const MAX_THREADS: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Text,
    Competition,
    Json,
    Silent,
    Smodels,
}

/// Which of the answer sets to print.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    All,
    Last,
    None,
}

#[derive(Clone, Copy, Debug)]
pub struct Quiet {
    pub models: Level,
    pub costs: Level,
}

/// The most significant level first.
#[derive(Clone, Debug, Default)]
pub struct Costs(pub Vec<i128>);

#[derive(Clone, Debug)]
pub struct Optimization {
    pub mode: OptMode,
    pub bound: Costs,
}

#[derive(Clone, Debug, Default)]
pub struct AtomFormat {
    pub before: String,
    pub after: String,
}

/// A heuristic modifier for whole groups of atoms.
#[derive(Clone, Copy, Debug)]
pub struct DomMod {
    /// With its bias.
    pub modifier: Option<(Modifier, i64)>,
    /// A set of the constants below; empty for all atoms.
    pub groups: u8,
}

impl DomMod {
    pub const IN_CYCLE: u8 = 1;
    pub const IN_HEAD_CYCLE: u8 = 2;
    pub const IN_DISJUNCTION: u8 = 4;
    pub const MINIMIZED: u8 = 8;
    pub const SHOWN: u8 = 16;
}

fn keyword<T: Copy>(text: &str, table: &[(&str, T)]) -> Parsed<T> {
    let found = table.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim()));
    let names = || table.iter().map(|entry| entry.0).collect::<Vec<_>>().join(", ");
    found.map(|entry| entry.1).ok_or_else(|| format!("expected one of {}", names()))
}

/// A keyword, or its position in the table.
fn numbered_keyword<T: Copy>(text: &str, table: &[(&str, T)]) -> Parsed<T> {
    let numbered = text.parse().ok().and_then(|position: usize| table.get(position));
    numbered.map_or_else(|| keyword(text, table), |entry| Ok(entry.1))
}

/// Splits off the first item of a list. Where a caller drops the rest, it only tunes clasp's search.
fn first_and_rest(text: &str) -> (&str, &str) {
    text.split_once(',').unwrap_or((text, ""))
}

pub fn enum_mode(text: &str) -> Parsed<EnumMode> {
    use EnumMode::{AnswerSets, Brave, Cautious, DomainRecord};
    let plain = [("auto", AnswerSets), ("bt", AnswerSets), ("record", AnswerSets)];
    keyword(text, &[plain, [("brave", Brave), ("cautious", Cautious), ("domRec", DomainRecord)]].concat())
}

pub fn projection(text: &str) -> Parsed<Projection> {
    use Projection::{Auto, Off, Project, Shown};
    match first_and_rest(text).0 {
        "0" => Ok(Off),
        "1" | "2" | "3" | "4" | "5" | "6" | "7" => Ok(Auto),
        name => keyword(name, &[("auto", Auto), ("show", Shown), ("project", Project), ("no", Off)]),
    }
}

pub fn optimization(text: &str) -> Parsed<Optimization> {
    use OptMode::{AllOptimal, Enumerate, Ignore, Optimum};
    let (mode, bound) = first_and_rest(text);
    let mode = keyword(mode, &[("opt", Optimum), ("optN", AllOptimal), ("enum", Enumerate), ("ignore", Ignore)])?;
    Ok(Optimization { mode, bound: costs(bound)? })
}

pub fn costs(text: &str) -> Parsed<Costs> {
    // No cost comes near the limit, and the search needs room to compute with a bound.
    let cost = |item: &str| item.trim().parse().ok().filter(|cost: &i128| cost.unsigned_abs() < 1 << 100);
    let costs = text.split_terminator(',').map(|item| cost(item).ok_or_else(|| format!("`{item}` is not a cost")));
    costs.collect::<Parsed<_>>().map(Costs)
}

pub fn opt_strategy(text: &str) -> Parsed<OptStrategy> {
    use OptStrategy::{CoreGuided, Mixed, ModelGuided};
    let name = first_and_rest(text).0;
    match name.parse::<u8>() {
        Ok(0..4) => Ok(ModelGuided),
        Ok(4..20) => Ok(CoreGuided),
        _ => keyword(name, &[("bb", ModelGuided), ("usc", CoreGuided), ("auto", Mixed)]),
    }
}

pub fn is_domain(text: &str) -> Parsed<bool> {
    let names = ["Domain", "Berkmin", "Vmtf", "Vsids", "Unit", "None", "auto"];
    keyword(first_and_rest(text).0, &names.map(|name| (name, name == "Domain")))
}

pub fn dom_mod(text: &str) -> Parsed<DomMod> {
    let modifiers = [
        ("no", None),
        ("level", Some((Modifier::Level, 1))),
        ("pos", Some((Modifier::Sign, 1))),
        ("true", Some((Modifier::True, 1))),
        ("neg", Some((Modifier::Sign, -1))),
        ("false", Some((Modifier::False, 1))),
        ("init", Some((Modifier::Init, 100))),
        ("factor", Some((Modifier::Factor, 2))),
    ];
    let names = [
        ("all", 0),
        ("scc", DomMod::IN_CYCLE),
        ("hcc", DomMod::IN_HEAD_CYCLE),
        ("disj", DomMod::IN_DISJUNCTION),
        ("opt", DomMod::MINIMIZED),
        ("show", DomMod::SHOWN),
    ];
    let (modifier, list) = first_and_rest(text);
    let mut groups = 0;
    for group in list.split_terminator(',') {
        groups |= group.parse().ok().filter(|&bits: &u8| bits < 32).map_or_else(|| keyword(group, &names), Ok)?;
    }
    Ok(DomMod { modifier: numbered_keyword(modifier, &modifiers)?, groups })
}

pub fn threads(text: &str) -> Parsed<usize> {
    let count = first_and_rest(text).0.parse().ok().filter(|count| (1..=MAX_THREADS).contains(count));
    count.ok_or_else(|| format!("expected a number of threads from 1 to {MAX_THREADS}"))
}

pub fn seconds(text: &str) -> Parsed<Duration> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "expected a number of seconds, such as 60 or 0.5; 0 sets no limit".to_owned())
}

pub fn conflicts(text: &str) -> Parsed<u64> {
    match first_and_rest(text) {
        ("umax" | "-1" | "no", "" | "umax" | "-1") => Ok(u64::MAX),
        (count, "" | "umax" | "-1") => count.parse().map_err(|_| "expected a number of conflicts".to_owned()),
        _ => Err("only conflicts can be limited, not restarts".to_owned()),
    }
}

pub fn outf(text: &str) -> Parsed<Layout> {
    keyword(text, &[("0", Layout::Text), ("1", Layout::Competition), ("2", Layout::Json), ("3", Layout::Silent)])
}

pub fn tool(text: &str) -> Parsed<Layout> {
    keyword(text, &[("clasp", Layout::Text), ("smodels", Layout::Smodels)])
}

pub fn quiet(text: &str) -> Parsed<Quiet> {
    let level = |item| keyword(item, &[("0", Level::All), ("1", Level::Last), ("2", Level::None)]);
    match text.split(',').map(level).collect::<Parsed<Vec<_>>>()?[..] {
        [models] => Ok(Quiet { models, costs: models }),
        // The third level is for clasp's incremental calls.
        [models, costs] | [models, costs, _] => Ok(Quiet { models, costs }),
        _ => Err("expected at most three levels".to_owned()),
    }
}

pub fn is_nonzero(text: &str) -> Parsed<bool> {
    first_and_rest(text).0.parse().map(|level: u32| level > 0).map_err(|_| "expected 0, 1 or 2".to_owned())
}

pub fn atom_format(text: &str) -> Parsed<AtomFormat> {
    let parts = text.split_once("%0").or_else(|| text.split_once("%s"));
    let (before, after) = parts.ok_or("the form needs %0 where the name goes")?;
    Ok(AtomFormat { before: before.to_owned(), after: after.to_owned() })
}

pub fn separator(text: &str) -> Parsed<String> {
    if text.is_empty() {
        return Err("the separator cannot be empty".to_owned());
    }
    Ok(text.replace("\\n", "\n").replace("\\t", "\t").replace("\\v", "\x0b"))
}
