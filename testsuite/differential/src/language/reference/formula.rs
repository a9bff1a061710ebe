//! Propositional formulas, their reducts and their models (section 4.1 of the paper).
//!
//! The constructors only remove ⊤ and ⊥, which preserves strong equivalence.

use super::Verdict;

#[derive(Clone, PartialEq)]
pub enum Formula {
    Atom(usize),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Implies(Box<Formula>, Box<Formula>),
}

pub const TRUE: Formula = Formula::And(Vec::new());
pub const FALSE: Formula = Formula::Or(Vec::new());

pub fn truth(value: bool) -> Formula {
    if value { TRUE } else { FALSE }
}

pub fn and(parts: impl IntoIterator<Item = Formula>) -> Formula {
    connect(parts, Formula::And, FALSE)
}

pub fn or(parts: impl IntoIterator<Item = Formula>) -> Formula {
    connect(parts, Formula::Or, TRUE)
}

fn connect(parts: impl IntoIterator<Item = Formula>, join: fn(Vec<Formula>) -> Formula, decisive: Formula) -> Formula {
    let neutral = join(Vec::new());
    let mut parts: Vec<_> = parts.into_iter().filter(|part| *part != neutral).collect();
    match parts.len() {
        _ if parts.contains(&decisive) => decisive,
        1 => parts.remove(0),
        _ => join(parts),
    }
}

pub fn implies(premise: Formula, conclusion: Formula) -> Formula {
    if premise == TRUE {
        conclusion
    } else if premise == FALSE || conclusion == TRUE {
        TRUE
    } else {
        Formula::Implies(Box::new(premise), Box::new(conclusion))
    }
}

pub fn not(formula: Formula) -> Formula {
    implies(formula, FALSE)
}

impl Formula {
    /// `values` holds the truth of the first atoms. `None` means that the result depends on the others.
    fn value(&self, values: &[bool]) -> Option<bool> {
        fn find(decisive: bool, parts: impl Iterator<Item = Option<bool>>) -> Option<bool> {
            let mut result = Some(!decisive);
            for part in parts {
                match part {
                    Some(value) if value == decisive => return part,
                    Some(_) => {}
                    None => result = None,
                }
            }
            result
        }
        match self {
            Self::Atom(atom) => values.get(*atom).copied(),
            Self::And(parts) => find(false, parts.iter().map(|part| part.value(values))),
            Self::Or(parts) => find(true, parts.iter().map(|part| part.value(values))),
            Self::Implies(premise, conclusion) => match premise.value(values) {
                Some(false) => Some(true),
                Some(true) => conclusion.value(values),
                None => conclusion.value(values).filter(|&value| value),
            },
        }
    }

    pub fn holds_in(&self, interpretation: &[bool]) -> bool {
        self.value(interpretation) == Some(true)
    }

    fn reduct(&self, interpretation: &[bool]) -> Self {
        let reduct = |part: &Self| part.reduct(interpretation);
        match self {
            Self::And(parts) => and(parts.iter().map(reduct)),
            Self::Or(parts) => or(parts.iter().map(reduct)),
            _ if !self.holds_in(interpretation) => FALSE,
            Self::Atom(_) => self.clone(),
            Self::Implies(premise, conclusion) => implies(reduct(premise), reduct(conclusion)),
        }
    }

    fn size(&self) -> usize {
        match self {
            Self::Atom(_) => 1,
            Self::And(parts) | Self::Or(parts) => 1 + parts.iter().map(Self::size).sum::<usize>(),
            Self::Implies(premise, conclusion) => premise.size() + conclusion.size(),
        }
    }
}

/// Roughly how many subformulas may be looked at for one program.
const BUDGET: usize = 1_500_000;

/// The interpretations that are minimal models of their reduct. `consequences` hold in all of them, and save time.
pub fn stable_models(atoms: usize, program: &Formula, consequences: Formula) -> Verdict<Vec<Vec<bool>>> {
    let mut budget = BUDGET;
    let mut stable = Vec::new();
    for model in models(&and([program.clone(), consequences]), &vec![true; atoms], usize::MAX, &mut budget)? {
        budget = budget.checked_sub(program.size()).ok_or("too long a search")?;
        if models(&program.reduct(&model), &model, 1, &mut budget)? == [model.clone()] {
            stable.push(model);
        }
    }
    Ok(stable)
}

/// The first models among the subsets of `within`, each before its supersets.
fn models(formula: &Formula, within: &[bool], most: usize, budget: &mut usize) -> Verdict<Vec<Vec<bool>>> {
    let (size, mut found, mut pending) = (formula.size(), Vec::new(), vec![Vec::new()]);
    while let Some(values) = pending.pop().filter(|_| found.len() < most) {
        *budget = budget.checked_sub(size).ok_or("too long a search")?;
        match within.get(values.len()) {
            _ if formula.value(&values) == Some(false) => {}
            None => found.push(values),
            Some(true) => pending.extend([true, false].map(|value| [&values[..], &[value]].concat())),
            Some(false) => pending.push([&values[..], &[false]].concat()),
        }
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn double_negation_is_a_choice_and_a_loop_is_not() {
        let p = || Formula::Atom(0);
        assert_eq!(stable_models(1, &implies(not(not(p())), p()), TRUE), Ok(vec![vec![false], vec![true]]));
        assert_eq!(stable_models(1, &implies(p(), p()), TRUE), Ok(vec![vec![false]]));
        assert_eq!(stable_models(1, &implies(not(p()), p()), TRUE), Ok(vec![]));
    }
}
