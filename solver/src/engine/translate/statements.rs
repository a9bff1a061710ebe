//! All that a program says besides its rules, in the solver's literals: output, costs, projection and heuristics.

use rustc_hash::FxHashMap;

use super::formula::Formula;
use crate::engine::cdcl::{Advice, Aspect};
use crate::engine::inequality::{Inequality, merge_terms};
use crate::engine::lit::{Lit, Var, Weight};
use crate::engine::{EnumMode, OptMode, Options, Projection};
use crate::program::{Heuristic, Modifier, Program, Shown};

/// One level of costs.
#[derive(Clone, Debug)]
pub struct Objective {
    pub offset: Weight,
    /// Positive weights on distinct variables, heaviest first.
    pub terms: Vec<(Lit, Weight)>,
}

#[derive(Debug, Default)]
pub struct Statements {
    pub atoms: Vec<Lit>,
    /// The condition of each shown name. For consequences, a name's first entry has all of its conditions.
    pub shown: Vec<Lit>,
    pub objectives: Vec<Objective>,
    pub projection: Option<Vec<Lit>>,
    pub advice: Vec<Advice>,
}

impl Statements {
    pub fn new(program: &Program, options: &Options, formula: &mut Formula) -> Self {
        let shown = (0..program.shown.len()).map(|index| formula.condition(program.shown.condition(index))).collect();
        let mut statements = Self { shown, ..Self::default() };
        statements.projection = match (options.projection, &program.project) {
            (Projection::Off, _) => None,
            (Projection::Auto | Projection::Project, Some(atoms)) => {
                Some(atoms.iter().map(|&a| formula.atom(a)).collect())
            }
            (Projection::Project, None) => Some(Vec::new()),
            (Projection::Auto | Projection::Shown, _) => Some(statements.shown.clone()),
        };
        if matches!(options.enum_mode, EnumMode::Brave | EnumMode::Cautious) {
            statements.join_equal_names(&program.shown, formula);
        }
        if options.opt_mode != OptMode::Ignore {
            for level in &program.minimize {
                let terms = level.terms.iter().map(|&(literal, weight)| (formula.literal(literal), weight.into()));
                statements.objectives.push(Objective { offset: level.offset.into(), terms: terms.collect() });
            }
            statements.bound_costs(&options.opt_bound, formula);
        }
        if options.domain_heuristic {
            program.heuristics.iter().for_each(|heuristic| statements.add_advice(heuristic, formula));
        }
        statements
    }

    fn join_equal_names(&mut self, names: &Shown, formula: &mut Formula) {
        let mut first_entries = FxHashMap::default();
        for index in 0..names.len() {
            let first = *first_entries.entry(names.name(index)).or_insert(index);
            if first != index {
                self.shown[first] = formula.any([self.shown[first], self.shown[index]]);
                self.shown[index] = Lit::FALSE;
            }
        }
    }

    /// Requires costs that are lexicographically at most `bounds`.
    fn bound_costs(&self, bounds: &[Weight], formula: &mut Formula) {
        /// Past every possible cost, and far from overflow.
        const FAR: Weight = 1 << 120;
        let mut lower_levels_within = Lit::TRUE;
        for (objective, &bound) in self.objectives.iter().zip(bounds).rev() {
            let mut at_most = |limit: Weight| {
                let negated = objective.terms.iter().map(|&(lit, weight)| (lit, -weight));
                formula.sum(Inequality::normal(negated, objective.offset - limit))
            };
            let bound = bound.clamp(-FAR, FAR);
            let within = at_most(bound);
            let below = if lower_levels_within == Lit::TRUE { Lit::FALSE } else { at_most(bound - 1) };
            let tie_broken = formula.any([below, lower_levels_within]);
            lower_levels_within = formula.all([within, tie_broken]);
        }
        formula.clause([lower_levels_within]);
    }

    fn add_advice(&mut self, heuristic: &Heuristic, formula: &mut Formula) {
        let value = heuristic.bias.clamp(i32::MIN.into(), i32::MAX.into()) as i32;
        let effects: &[(Aspect, i32)] = match heuristic.modifier {
            Modifier::Level => &[(Aspect::Level, value)],
            Modifier::Sign => &[(Aspect::Sign, value)],
            Modifier::Factor => &[(Aspect::Factor, value)],
            Modifier::Init => &[(Aspect::Init, value)],
            Modifier::True => &[(Aspect::Level, value), (Aspect::Sign, 1)],
            Modifier::False => &[(Aspect::Level, value), (Aspect::Sign, -1)],
        };
        let (atom, condition) = (formula.atom(heuristic.atom), formula.condition(&heuristic.condition));
        let priority = heuristic.priority;
        self.advice.extend(effects.iter().map(|&(aspect, value)| Advice {
            lit: atom,
            owner: heuristic.atom,
            aspect,
            value,
            priority,
            condition,
        }));
    }

    pub fn rename(&mut self, atom_count: u32, rename: impl Fn(Lit) -> Lit) {
        self.atoms = (1..=atom_count).map(|var| rename(Var(var).positive())).collect();
        let costs = self.objectives.iter_mut().flat_map(|objective| &mut objective.terms).map(|term| &mut term.0);
        let advice = self.advice.iter_mut().flat_map(|advice| [&mut advice.lit, &mut advice.condition]);
        for lit in self.shown.iter_mut().chain(self.projection.iter_mut().flatten()).chain(costs).chain(advice) {
            *lit = rename(*lit);
        }
        self.objectives.iter_mut().for_each(|objective| objective.offset += merge_terms(&mut objective.terms));
    }
}
