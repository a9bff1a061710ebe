//! Decides whether a solver's report is right for its mode, given every answer set of the program.

use std::collections::BTreeMap;

use testsuite::{AnswerSet, Answers, Verdict};

use super::brute_force::{AtomSet, Solution, set_of};
use super::program::Program;
use super::run::Mode;

/// The symptom, if something is wrong.
pub type Judgement = Result<(), &'static str>;

pub fn require(holds: bool, symptom: &'static str) -> Judgement {
    if holds { Ok(()) } else { Err(symptom) }
}

pub fn judge(program: &Program, mode: &Mode, solutions: &[Solution], answers: &Answers, code: i32) -> Judgement {
    let optimum = solutions.iter().map(|solution| &solution.shown.costs).min();
    let is_wanted = |costs: &Vec<i64>| match mode {
        Mode::Optimum(bound) | Mode::WithinBound(bound) => costs.iter().take(bound.len()).le(bound),
        _ => !mode.keeps_only_optimal() || Some(costs) == optimum,
    };
    let wanted: Vec<_> = solutions.iter().filter(|solution| is_wanted(&solution.shown.costs)).collect();
    if wanted.is_empty() {
        let refuted = answers.models.is_empty() && answers.verdict == Verdict::Unsatisfiable && code == 20;
        return require(refuted, "an answer set where there is none");
    }
    require(!answers.models.is_empty(), "no answer set where there is one")?;
    require(code == 30 || code == 10 && matches!(mode, Mode::First(n) if *n <= wanted.len()), "a wrong exit code")?;
    if program.optimizes() && (mode.keeps_only_optimal() || matches!(mode, Mode::Optimum(_))) {
        let proven = answers.verdict == Verdict::Optimum;
        require(proven && Some(answers.costs()) == optimum.map(Vec::as_slice), "a wrong optimum")?;
    }
    if let Mode::Consequences { brave, .. } = mode {
        return require(answers.last() == consequences(&wanted, *brave).as_ref(), "wrong consequences");
    }
    for model in &answers.models {
        let mut alike = solutions.iter().filter(|solution| solution.shown.atoms == model.atoms).peekable();
        require(alike.peek().is_some(), "a set that is no answer set")?;
        require(model.costs.is_empty() || alike.any(|solution| solution.shown.costs == model.costs), "wrong costs")?;
    }
    let expected = match mode {
        Mode::Optimum(_) if program.optimizes() => {
            let improving = answers.models.is_sorted_by(|earlier, later| earlier.costs > later.costs);
            return require(improving && is_wanted(&answers.models[0].costs), "an answer set that is no improvement");
        }
        Mode::Project { .. } => match program.projection() {
            Some(atoms) => classes(&wanted, |solution| solution.atoms & set_of(&atoms)),
            None => classes(&wanted, |solution| solution.shown.atoms.clone()),
        },
        // With nothing to minimize, clasp falls back on plain enumeration, and we may too.
        Mode::Minimal(atoms) if classes(&wanted, |solution| solution.atoms & set_of(atoms)).len() == 1 => return Ok(()),
        Mode::Minimal(atoms) => classes(&minimal(&wanted, set_of(atoms)), |solution| solution.atoms & set_of(atoms)),
        _ => classes(&wanted, |solution| solution.atoms),
    };
    let count = if let Mode::First(count) = mode { expected.len().min(*count) } else { expected.len() };
    let mut printed: Vec<_> = answers.models.iter().map(|model| model.atoms.clone()).collect();
    if mode.keeps_only_optimal() {
        printed = answers.sets();
    }
    require(printed.len() >= count, "a missing answer set")?;
    require(code == 10 || printed.len() >= expected.len(), "a search wrongly called complete")?;
    require(printed.len() == count && each_has_its_own_class(&printed, &expected), "a repeated or unwanted answer set")
}

fn consequences(solutions: &[&Solution], brave: bool) -> Option<AnswerSet> {
    let sets = solutions.iter().map(|solution| solution.shown.atoms.clone());
    sets.reduce(|first, second| if brave { &first | &second } else { &first & &second })
}

fn minimal<'a>(solutions: &[&'a Solution], atoms: AtomSet) -> Vec<&'a Solution> {
    let is_below = |lower: AtomSet, upper: AtomSet| lower != upper && lower & !upper == 0;
    let is_minimal =
        |upper: &&Solution| !solutions.iter().any(|lower| is_below(lower.atoms & atoms, upper.atoms & atoms));
    solutions.iter().copied().filter(is_minimal).collect()
}

/// Groups the answer sets of which only one is to be printed.
fn classes<'a, Key: Ord>(solutions: &[&'a Solution], key: impl Fn(&Solution) -> Key) -> Vec<Vec<&'a AnswerSet>> {
    let mut classes = BTreeMap::<Key, Vec<_>>::new();
    for solution in solutions {
        classes.entry(key(solution)).or_default().push(&solution.shown.atoms);
    }
    classes.into_values().collect()
}

/// With hidden atoms a printed set may fit several classes, so this is a bipartite matching.
fn each_has_its_own_class(printed: &[AnswerSet], classes: &[Vec<&AnswerSet>]) -> bool {
    let mut owners = vec![None; classes.len()];
    printed.iter().all(|set| place(set, classes, &mut owners, &mut vec![false; classes.len()]))
}

fn place<'a>(
    set: &'a AnswerSet,
    classes: &[Vec<&AnswerSet>],
    owners: &mut [Option<&'a AnswerSet>],
    visited: &mut [bool],
) -> bool {
    for (index, class) in classes.iter().enumerate() {
        if !visited[index] && owners[index] != Some(set) && class.contains(&set) {
            visited[index] = true;
            if owners[index].is_none_or(|owner| place(owner, classes, owners, visited)) {
                owners[index] = Some(set);
                return true;
            }
        }
    }
    false
}
