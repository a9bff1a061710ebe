//! Lowers `literal : condition`. Pools in the condition give several conditionals; pools and intervals in the
//! literal give the alternatives of each.

use super::literal::{Formula, Origin, complement, truth};
use super::scope::Lowering;
use super::unpool;
use crate::core::{Alternative, Conditional, Literal, Variable};
use crate::safety::Place;
use syntax::ast::{self, LiteralKind, Sign};

impl Lowering<'_> {
    pub fn conditionals(&mut self, source: ast::Conditional, origin: Origin, out: &mut Vec<Conditional>) {
        let literals = unpool::literal(source.literal);
        let conditions = unpool::literals(source.condition);
        for (literals, condition) in std::iter::repeat_n(literals, conditions.len()).zip(conditions) {
            let start = self.begin_element();
            let mut formula = Formula::default();
            self.add_condition(condition, &mut formula);
            let mut alternatives = Vec::new();
            for literal in literals {
                match origin {
                    Origin::Body => self.body_alternatives(literal, &mut alternatives),
                    _ => self.head_alternatives(literal, &mut alternatives),
                }
            }
            for mut condition in formula.conjunctions() {
                let bound = self.close_condition(&mut condition, &[], start);
                let mut checked = Vec::with_capacity(alternatives.len());
                for (alternative, needed) in &alternatives {
                    let mut binders = alternative.bindings.clone();
                    if origin == Origin::Body {
                        binders.push(alternative.literal.clone());
                    }
                    self.close_alternative(&binders, needed, &bound, start);
                    checked.push(alternative.clone());
                }
                out.push(Conditional { alternatives: checked, condition });
            }
        }
    }

    /// One alternative must hold, so the last conjunct can be the literal and the others its bindings.
    fn body_alternatives(&mut self, literal: ast::Literal, out: &mut Vec<(Alternative, Vec<Variable>)>) {
        let mut formula = Formula::default();
        self.add_literal(literal, Origin::Body, &mut formula);
        for mut bindings in formula.conjunctions() {
            let last = bindings.iter().rposition(|literal| !matches!(literal, Literal::Range { .. }));
            let literal = last.map_or_else(truth, |last| bindings.remove(last));
            out.push((Alternative { literal, bindings }, Vec::new()));
        }
    }

    /// Every alternative must hold, so a comparison is a false alternative for each way in which it fails.
    fn head_alternatives(&mut self, literal: ast::Literal, out: &mut Vec<(Alternative, Vec<Variable>)>) {
        let start = self.here();
        self.ranges.clear();
        let sign = literal.sign;
        if let LiteralKind::Atom(atom) = literal.kind {
            let atom = if sign == Sign::Positive { self.atom(atom, Place::Head) } else { self.projected_atom(atom) };
            let bindings = std::mem::take(&mut self.ranges);
            let alternative = atom.map(|atom| Alternative { literal: Literal::Atom(sign, atom), bindings });
            out.extend(alternative.map(|alternative| (alternative, self.variables_since(start))));
            return;
        }
        let mut failures = Formula::default();
        self.add_literal(complement(literal), Origin::Disjunction, &mut failures);
        let alternative = |bindings| (Alternative { literal: Literal::False, bindings }, Vec::new());
        out.extend(failures.conjunctions().into_iter().map(alternative));
    }
}
