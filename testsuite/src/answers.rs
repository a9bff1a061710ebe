//! Reads the text report of our solver, clasp and clingo.

use std::collections::BTreeSet;

pub type AnswerSet = BTreeSet<String>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Model {
    pub atoms: AnswerSet,
    /// Most significant level first; empty without optimization.
    pub costs: Vec<i64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Satisfiable,
    Unsatisfiable,
    Optimum,
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Answers {
    /// In the order printed.
    pub models: Vec<Model>,
    pub verdict: Verdict,
    /// The summary's `Models` line.
    pub count: Option<u64>,
    /// The summary's `Optimal` line, which is printed only for more than one optimal answer set.
    optimal_count: Option<usize>,
}

impl Answers {
    /// `None` if the text has no verdict or is malformed.
    pub fn parse(text: &str) -> Option<Self> {
        let (mut models, mut verdict, mut count, mut optimal_count) = (Vec::new(), None, None, None);
        let mut lines = text.lines();
        while let Some(line) = lines.next() {
            let (key, value) = line.split_once(':').unwrap_or((line, ""));
            match key.trim_start() {
                "Answer" => models.push(Model { atoms: split_atoms(lines.next()?), costs: Vec::new() }),
                "Optimization" => {
                    let costs = value.split_whitespace().map(|cost| cost.parse().ok());
                    models.last_mut()?.costs = costs.collect::<Option<_>>()?;
                }
                "SATISFIABLE" => verdict = Some(Verdict::Satisfiable),
                "UNSATISFIABLE" => verdict = Some(Verdict::Unsatisfiable),
                "OPTIMUM FOUND" => verdict = Some(Verdict::Optimum),
                "UNKNOWN" => verdict = Some(Verdict::Unknown),
                padded if padded.trim_end() == "Models" => count = value.trim().trim_end_matches('+').parse().ok(),
                padded if padded.trim_end() == "Optimal" => optimal_count = value.trim().parse().ok(),
                _ => {}
            }
        }
        Some(Self { models, verdict: verdict?, count, optimal_count })
    }

    /// The answer sets, sorted, repeats included. After a proven optimum, only the optimal ones.
    pub fn sets(&self) -> Vec<AnswerSet> {
        let kept = match self.verdict {
            Verdict::Optimum => self.optimal_count.unwrap_or(1),
            _ => self.models.len(),
        };
        let mut sets: Vec<_> = self.models.iter().rev().take(kept).map(|model| model.atoms.clone()).collect();
        sets.sort();
        sets
    }

    /// The costs of the last answer set, which is the best one.
    pub fn costs(&self) -> &[i64] {
        self.models.last().map_or(&[], |model| &model.costs)
    }

    /// The last set printed: the consequences, in brave and cautious mode.
    pub fn last(&self) -> Option<&AnswerSet> {
        self.models.last().map(|model| &model.atoms)
    }
}

/// Expected answer sets, to compare with [`Answers::sets`]: `sets(&["a b", "c", ""])`.
pub fn sets(lines: &[&str]) -> Vec<AnswerSet> {
    let mut sets: Vec<_> = lines.iter().map(|line| split_atoms(line)).collect();
    sets.sort();
    sets
}

/// Splits a line at the blanks that stand outside strings.
pub fn split_atoms(line: &str) -> AnswerSet {
    let (mut quoted, mut escaped) = (false, false);
    let pieces = line.split(|character| {
        quoted ^= character == '"' && !escaped;
        escaped = quoted && !escaped && character == '\\';
        character == ' ' && !quoted
    });
    pieces.filter(|piece| !piece.is_empty()).map(str::to_owned).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blanks_in_strings_do_not_split() {
        assert_eq!(Vec::from_iter(split_atoms(r#"p("a \" b\\") q"#)), [r#"p("a \" b\\")"#, "q"]);
    }

    #[test]
    fn only_the_proven_answer_sets_are_optimal() {
        let models = "Answer: 1\na\nOptimization: 1\nAnswer: 1\na\nOptimization: 1\nAnswer: 2\n\nOptimization: 1\n";
        let summary = "OPTIMUM FOUND\n\nModels       : 3\n  Optimal    : 2\nOptimization : 1\n";
        let answers = Answers::parse(&format!("{models}{summary}")).unwrap();
        assert_eq!((answers.sets(), answers.costs(), answers.count), (sets(&["a", ""]), &[1][..], Some(3)));
        assert!(Answers::parse(models).is_none());
    }
}
