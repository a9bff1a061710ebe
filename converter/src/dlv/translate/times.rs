//! `#times`, which gringo lacks: helpers walk through the tuples that hold in ascending order, and multiply.

use super::body::Conjunction;
use super::{Translator, build};
use crate::dlv::check::Step;
use crate::dlv::terms::{made, tuple, variable};
use crate::dlv::tree::Aggregate;
use syntax::ast::{BodyItem, TermKind};

/// `K` holds the global variables, `@_of` the tuples, and `C` the guard.
const WALK: &str = "
    @_from(K,#inf) :- @_for(K,_).
    @_from(K,A) :- @_of(K,A).
    @_next(K,A,B) :- @_from(K,A), B = #min { T : @_of(K,T), T > A }.
    @_at(K,C,#inf,1) :- @_for(K,C).
    @(K,C,P) :- @_at(K,C,A,P), @_next(K,A,#sup).";

const EXACT_STEP: &str = "@_at(K,C,(W,R),P*W) :- @_at(K,C,A,P), @_next(K,A,(W,R)).";

/// All products above the guard compare alike, so they are kept as one value and never overflow.
const CAPPED_STEP: &str = "
    @_at(K,C,(0,R),0) :- @_at(K,C,A,_), @_next(K,A,(0,R)).
    @_at(K,C,(W,R),P*W) :- @_at(K,C,A,P), @_next(K,A,(W,R)), W > 0, P <= C/W.
    @_at(K,C,(W,R),C+1) :- @_at(K,C,A,P), @_next(K,A,(W,R)), W > 0, P > C/W.";

impl Translator<'_> {
    pub(super) fn times(
        &mut self,
        aggregate: &Aggregate,
        negated: bool,
        step: &Step,
        outer: &Conjunction,
    ) -> Vec<BodyItem> {
        let (name, element) = (self.helper_name("times"), &aggregate.elements[0]);
        let mut key = tuple(Vec::new());
        self.condition(&element.condition, &step.elements[0], &element.tuple, outer, |translator, inner| {
            translator.require_integer(&element.tuple[0], inner);
            key = tuple(inner.globals.iter().map(|&name| variable(name)).collect());
            let member = tuple(vec![element.tuple[0].clone(), tuple(element.tuple[1..].to_vec())]);
            let mut body = translator.context(inner, false);
            body.extend(build::body(inner.tail_tests(element.terms())));
            translator.define(&format!("{name}_of"), vec![key.clone(), member], body);
        });
        let upper_guard = self.term(&aggregate.guards().last().expect("the reader requires a guard").term);
        let mut arguments = vec![key, if step.binds { made(TermKind::Supremum) } else { upper_guard.clone() }];
        let demand = self.demand(&arguments, outer);
        self.define(&format!("{name}_for"), arguments.clone(), demand);
        self.instantiate(&name, WALK);
        self.instantiate(&name, if step.binds { EXACT_STEP } else { CAPPED_STEP });

        let product = if step.binds { upper_guard } else { self.fresh_variable('P') };
        arguments.push(product.clone());
        let mut items = build::body(vec![build::holds(&name, arguments)]);
        if !step.binds {
            let left = self.guard(&aggregate.left).map(|guard| build::compare(&guard.term, guard.comparator, &product));
            let right =
                self.guard(&aggregate.right).map(|guard| build::compare(&product, guard.comparator, &guard.term));
            let guards = left.into_iter().chain(right).collect();
            items.extend(if negated { vec![build::unless(guards)] } else { build::body(guards) });
        }
        items
    }
}
