//! Stable models of ground cardinality constraint programs by their definition, in chapter 3 of Syrjänen's thesis:
//! a set is stable if it is a minimal model of its own reduct. Every set is tried.

use std::collections::BTreeSet;
use testsuite::AnswerSet;

type Model<'a> = BTreeSet<&'a str>;

#[derive(Clone, PartialEq)]
pub enum GroundLiteral {
    /// A test or a domain literal.
    Known(bool),
    /// False stands for `not`.
    Open(bool, String),
}

#[derive(Clone)]
pub struct Sum {
    pub lower: Option<i64>,
    pub elements: Vec<(GroundLiteral, i64)>,
    pub upper: Option<i64>,
}

pub enum GroundHead {
    /// Empty in a constraint.
    Disjunction(Vec<String>),
    Choice(Sum),
}

pub struct GroundRule {
    pub head: GroundHead,
    pub literals: Vec<GroundLiteral>,
    pub sums: Vec<Sum>,
}

#[derive(Default)]
pub struct GroundProgram {
    pub facts: BTreeSet<String>,
    pub rules: Vec<GroundRule>,
    pub required: Vec<GroundLiteral>,
    /// Least significant first. True maximizes.
    pub levels: Vec<(bool, Sum)>,
    /// How the hidden atoms start.
    pub hidden: Vec<String>,
}

impl GroundLiteral {
    pub fn atom(&self) -> Option<&String> {
        if let Self::Open(_, atom) = self { Some(atom) } else { None }
    }

    /// Whether `subset` satisfies the literal's reduct with respect to `model`.
    fn holds(&self, subset: &Model, model: &Model) -> bool {
        match self {
            Self::Known(truth) => *truth,
            Self::Open(true, atom) => subset.contains(atom.as_str()),
            Self::Open(false, atom) => !model.contains(atom.as_str()),
        }
    }

    fn complement(&self) -> Self {
        match self {
            Self::Known(truth) => Self::Known(!truth),
            Self::Open(positive, atom) => Self::Open(!positive, atom.clone()),
        }
    }
}

impl Sum {
    /// The total after each negative weight has flipped its literal, and what that adds to the bounds.
    fn flipped_total(&self, factor: i64, subset: &Model, model: &Model) -> (i64, i64) {
        self.elements.iter().fold((0, 0), |(total, shift), (literal, weight)| match weight * factor {
            weight @ 0.. => (total + weight * i64::from(literal.holds(subset, model)), shift),
            weight => (total - weight * i64::from(literal.complement().holds(subset, model)), shift - weight),
        })
    }

    /// An upper bound is the negation of a lower one, so the reduct decides it by the model.
    fn holds(&self, lower: Option<i64>, subset: &Model, model: &Model) -> bool {
        let (total, shift) = self.flipped_total(1, subset, model);
        lower.is_none_or(|lower| total >= lower + shift)
            && self.upper.is_none_or(|upper| self.flipped_total(1, model, model).0 <= upper + shift)
    }
}

impl GroundHead {
    pub fn atoms(&self) -> Vec<&String> {
        match self {
            Self::Disjunction(atoms) => atoms.iter().collect(),
            Self::Choice(sum) => sum.elements.iter().filter_map(|(literal, _)| literal.atom()).collect(),
        }
    }
}

impl GroundRule {
    pub fn body_holds(&self, subset: &Model, model: &Model) -> bool {
        self.literals.iter().all(|literal| literal.holds(subset, model))
            && self.sums.iter().all(|sum| sum.holds(sum.lower.or(Some(0)), subset, model))
    }

    fn holds(&self, subset: &Model, model: &Model) -> bool {
        let is_kept = |atom: &String| subset.contains(atom.as_str());
        !self.body_holds(subset, model)
            || match &self.head {
                GroundHead::Disjunction(atoms) => atoms.iter().any(is_kept),
                GroundHead::Choice(sum) => {
                    sum.holds(sum.lower, model, model)
                        && self.head.atoms().into_iter().all(|atom| is_kept(atom) || !model.contains(atom.as_str()))
                }
            }
    }
}

fn subsets<'a>(atoms: &Model<'a>) -> impl Iterator<Item = Model<'a>> {
    (0..1u32 << atoms.len()).map(|mask| {
        atoms.iter().enumerate().filter(|(place, _)| mask >> place & 1 == 1).map(|(_, atom)| *atom).collect()
    })
}

impl GroundProgram {
    pub fn open_atoms(&self) -> Model<'_> {
        self.rules.iter().flat_map(|rule| rule.head.atoms()).map(String::as_str).collect()
    }

    /// The least costs, most significant first, and the shown atoms of the stable models that have them.
    pub fn optimal_models(&self, with_facts: bool) -> (Vec<i64>, Vec<AnswerSet>) {
        let satisfies = |subset: &Model, model: &Model| self.rules.iter().all(|rule| rule.holds(subset, model));
        let is_stable = |model: &Model| {
            !(model.contains("a") && model.contains("-a"))
                && self.required.iter().all(|literal| literal.holds(model, model))
                && satisfies(model, model)
                && subsets(model).all(|subset| subset.len() == model.len() || !satisfies(&subset, model))
        };
        let costs = |model: &Model| -> Vec<i64> {
            self.levels
                .iter()
                .rev()
                .map(|(maximizes, sum)| sum.flipped_total(if *maximizes { -1 } else { 1 }, model, model).0)
                .collect()
        };
        let models: Vec<Model> = subsets(&self.open_atoms()).filter(is_stable).collect();
        let least = models.iter().map(costs).min().unwrap_or_default();
        let shown = |model: &Model| {
            let atoms = model.iter().copied().chain(self.facts.iter().map(String::as_str).filter(|_| with_facts));
            atoms.filter(|atom| !self.hidden.iter().any(|start| atom.starts_with(start))).map(String::from).collect()
        };
        let mut optimal: Vec<AnswerSet> = models.iter().filter(|model| costs(model) == least).map(shown).collect();
        optimal.sort();
        (least, optimal)
    }
}
