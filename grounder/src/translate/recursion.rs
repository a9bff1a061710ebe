//! Aggregates on a positive loop with the rule that uses them.
//!
//! Such an aggregate must also hold in every smaller model of the reduct. `not a` looks only at the answer set,
//! which is enough when losing atoms can only help a bound. Otherwise each atom gets a twin that says "absent
//! from the smaller model", by saturation (Alviano, Faber and Gebser, 2015).

use super::extent::{Extent, Guard};
use super::formulas::{Condition, Translator};
use crate::literal::Lit;
use crate::values::Terms;
use rustc_hash::{FxHashMap, FxHashSet};

/// The atoms that may share a positive loop with what is being defined.
pub type Loop = FxHashSet<Lit>;

pub struct Saturation<'a> {
    looping: &'a Loop,
    head: Lit,
    twins: FxHashMap<Lit, Lit>,
}

impl<'a> Saturation<'a> {
    pub fn new(looping: &'a Loop, head: Lit) -> Self {
        Saturation { looping, head, twins: FxHashMap::default() }
    }

    pub fn loops(&self, condition: Condition, translator: &Translator) -> bool {
        !self.looping.is_empty()
            && translator.conjunctions(condition).iter().flatten().any(|literal| self.looping.contains(literal))
    }

    /// A literal for "the condition fails": in the smaller model if `exactly`, else in the answer set.
    pub fn failing(&mut self, condition: Condition, exactly: bool, translator: &mut Translator) -> Lit {
        if !exactly || !self.loops(condition, translator) {
            let literal = translator.literal(condition);
            return translator.negation(literal, false);
        }
        let mut failures = Vec::new();
        for conjunction in translator.conjunctions(condition) {
            let reasons: Vec<_> = conjunction.iter().map(|&literal| self.absent(literal, translator)).collect();
            failures.push(translator.any(&reasons));
        }
        translator.all(&failures)
    }

    fn absent(&mut self, literal: Lit, translator: &mut Translator) -> Lit {
        if !self.looping.contains(&literal) {
            return translator.negation(literal, false);
        }
        *self.twins.entry(literal).or_insert_with(|| {
            let (twin, head_is_true) = (translator.output.new_atom(), translator.negation(!self.head, false));
            translator.rule(&[twin], &[!literal]);
            translator.rule(&[twin], &[self.head]);
            translator.rule(&[literal, twin], &[head_is_true]);
            twin
        })
    }
}

impl Extent {
    /// Writes the rules that derive `head` when the guards hold.
    pub fn define_on_loop(
        &self,
        head: Lit,
        guards: &[Guard],
        looping: &Loop,
        terms: &Terms,
        translator: &mut Translator,
    ) {
        let allowed = self.allowed(guards, terms);
        let mut saturation = Saturation::new(looping, head);
        let loops_with_sign = |negative: bool| {
            let has_sign =
                |weight| self.is_sum() && terms.as_integer(weight).is_some_and(|weight| (weight < 0) == negative);
            self.open.iter().any(|&(weight, condition)| has_sign(weight) && saturation.loops(condition, translator))
        };
        let is_convex = allowed.len() <= 1 && !(loops_with_sign(true) && loops_with_sign(false));
        let mut failing =
            |translator: &mut Translator, condition| saturation.failing(condition, !is_convex, translator);
        for stretch in allowed {
            let reached = self.reaching(*stretch.start(), terms, translator, &mut failing);
            let within = self.within(*stretch.end(), terms, translator, &mut failing);
            translator.rule(&[head], &[reached, within]);
        }
    }
}
