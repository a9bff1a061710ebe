//! `-maxnesting`: a rule applies only where the terms that its head builds are shallow enough.

use super::body::Conjunction;
use super::{Translator, build};
use crate::dlv::terms::{number, variables};
use crate::dlv::tree::Atom;
use crate::terms::{as_variable, subterms};
use std::collections::BTreeSet;
use syntax::ast::{Literal, TermKind};

/// `@(T,K)` holds if T nests function symbols at most K deep. A list adds no depth.
const FITS: &str = "
    @(T,K) :- @_for(T,K), T < (#inf,).
    @_for((H;T),K) :- @_for((H,T),K).
    @((H,T),K) :- @_for((H,T),K), @(H,K), @(T,K).";

impl Translator<'_> {
    pub(super) fn limit_nesting(&mut self, head: &[Atom], body: &Conjunction) -> Vec<Literal> {
        let Some(limit) = self.options.maxnesting.filter(|_| self.is_classic()) else { return Vec::new() };
        let arguments = head.iter().flat_map(|atom| &atom.arguments);
        // A variable holds a new term only if an equation built it.
        let is_stored = |argument| as_variable(argument).is_some_and(|name| body.is_bound_by_atoms(name));
        let built = arguments.filter(|&argument| !is_stored(argument) && !variables([argument]).is_empty());
        let built: Vec<_> = built.filter(|argument| !body.scope.is_integer(argument)).collect();
        if built.is_empty() {
            return Vec::new();
        }
        let name = self.helper_name("fits");
        let tests = built.into_iter().map(|term| {
            let arguments = vec![self.term(term), number(limit.into())];
            let demand = self.demand(&arguments, body);
            self.define(&format!("{name}_for"), arguments.clone(), demand);
            build::holds(&name, arguments)
        });
        let tests = tests.collect();
        self.instantiate(&name, &(self.functor_rules() + FITS));
        tests
    }

    fn functor_rules(&self) -> String {
        let terms = self.checked.rules().flat_map(|(rule, _)| rule.all_terms()).flat_map(subterms);
        let in_rules = terms.filter_map(|term| match &term.kind {
            TermKind::Function(name, arguments) if !name.is_empty() && !arguments.is_empty() => {
                Some((&**name, arguments.len()))
            }
            _ => None,
        });
        let in_facts = self.checked.program.symbols.functors.iter().map(|(name, arity)| (&**name, *arity));
        let rules = in_rules.chain(in_facts).collect::<BTreeSet<_>>().into_iter().map(|(name, arity)| {
            let arguments: Vec<_> = (1..=arity).map(|position| format!("A{position}")).collect();
            let term = format!("{name}({})", arguments.join(","));
            let all_fit: String = arguments.iter().map(|argument| format!(", @({argument},K-1)")).collect();
            let asked = format!("@_for({term},K), K > 0");
            format!("@_for(({}),K-1) :- {asked}.\n@({term},K) :- {asked}{all_fit}.\n", arguments.join(";"))
        });
        rules.collect()
    }
}
