//! The cost of an answer set. A solver's cost line does not say which level each number belongs to, so the cost is
//! added up here, from atoms that say which weak constraints are violated and which levels exist.

use super::answers::{arguments, atoms};
use crate::cli::CostBound;
use crate::dlv::VIOLATED;
use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

const LEVEL: &str = "_level";

/// Unused levels are listed too, unless there are more than this.
const MAX_LISTED_LEVELS: u64 = 10_000;

/// Makes `_level(L)` true for each level of the ground program, whatever is violated.
pub fn level_statements() -> String {
    format!("#external {LEVEL}(L) : {VIOLATED}(W,L,_), W < (), L < (). [true]\n")
}

pub fn show_statements() -> String {
    format!("#show {VIOLATED}/3.\n#show {LEVEL}/1.\n")
}

pub fn minimize_statement() -> String {
    format!(":~ {VIOLATED}(W,L,T). [W@L,T]\n")
}

/// Among the optimal answer sets, prefers one without the literal, by a cost below every level of the program.
pub fn tie_breaker(literal: &str) -> String {
    format!(":~ {literal}, L = #min {{ 1; M : {LEVEL}(M), M < 1 }}. [1@L-1]\n")
}

/// A level may exceed its bound only if a higher level has no bound or stays below it.
pub fn bound_statements(bound: &CostBound, lowest_level: i64) -> String {
    let bounds =
        (lowest_level..).zip(&bound.0).filter_map(|(level, &bound)| Some(format!("_bound({level},{}).\n", bound?)));
    let cost = format!("#sum {{ W,T : {VIOLATED}(W,L,T) }}");
    bounds.collect::<String>()
        + &format!(
            "_slack(L) :- {LEVEL}(L), not _bound(L,_).
             _slack(L-1) :- _bound(L,_), {LEVEL}(M), M >= L, L > {lowest_level}, not _bound(L-1,_).
             _slack(L) :- _bound(L,C), {LEVEL}(M), M >= L, {cost} < C.
             :- _bound(L,C), {cost} > C, #false : _slack(M), M > L.\n"
        )
}

/// The sum at each level of the ground program.
#[derive(PartialEq, Eq)]
pub struct Cost(BTreeMap<i64, i128>);

impl Cost {
    pub fn of(answer: &str) -> Self {
        let mut sums = BTreeMap::new();
        for atom in atoms(answer) {
            let entry = match arguments(atom, VIOLATED).or_else(|| arguments(atom, LEVEL)).as_deref() {
                Some([weight, level, _]) => level.parse().ok().zip(weight.parse().ok()),
                Some([level]) => level.parse().ok().zip(Some(0i128)),
                _ => None,
            };
            if let Some((level, weight)) = entry {
                *sums.entry(level).or_default() += weight;
            }
        }
        Self(sums)
    }

    pub fn has_levels(&self) -> bool {
        !self.0.is_empty()
    }
}

impl Display for Cost {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let (Some(&lowest), Some(&highest)) = (self.0.keys().next(), self.0.keys().next_back()) else {
            return out.write_str("Cost ([Weight:Level]): <0>");
        };
        let levels: Vec<i64> = match lowest.min(1) {
            first if highest.abs_diff(first) < MAX_LISTED_LEVELS => (first..=highest).collect(),
            _ => self.0.keys().copied().collect(),
        };
        let entries: Vec<_> =
            levels.iter().map(|level| format!("[{}:{level}]", self.0.get(level).unwrap_or(&0))).collect();
        write!(out, "Cost ([Weight:Level]): <{}>", entries.join(","))
    }
}
