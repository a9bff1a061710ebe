//! Reduces statements to flat rules. Each statement is converted once for each way through its pools.

mod aggregates;
mod bodies;
mod constants;
mod costs;
mod counters;
mod directives;
mod elements;
mod heads;
mod literals;
mod loops;

use super::binding;
use super::choices::Choices;
use super::fault::{Fault, Kind};
use super::flat::{self, Atom, Head, Literal, Program, Rule};
use super::graph::Graph;
use super::unify::unify;
use crate::terms::{self, Variables};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use syntax::ast::{Name, Signature, Statement, Term};
use syntax::span::Span;

const MOST_ALTERNATIVES: usize = 1 << 20;

type Outcome<T = ()> = Result<T, Fault>;

/// A conjunction, with the rules that define the helper atoms in it.
#[derive(Default)]
struct Scope {
    literals: Vec<Literal>,
    helpers: Vec<(Atom, Scope)>,
}

impl Scope {
    fn of(literals: Vec<Literal>) -> Self {
        Self { literals, helpers: Vec::new() }
    }

    fn absorb(&mut self, other: Scope) {
        self.literals.extend(other.literals);
        self.helpers.extend(other.helpers);
    }
}

struct Flattener<'a> {
    program: Program,
    constants: constants::Constants<'a>,
    /// Positive dependencies between the user's predicates.
    loops: Graph,
    /// The predicates that something other than a fact defines.
    derived: FxHashSet<Signature>,
    payments: Vec<costs::Payment>,
    choices: Choices,
    serial: usize,
    /// The statement at hand.
    span: Span,
}

pub fn flatten(statements: &[Statement]) -> Result<Program, Vec<Fault>> {
    let mut flattener = Flattener {
        program: Program { rules: Vec::new(), shown: None, shown_terms: BTreeMap::new() },
        constants: constants::Constants::of(statements).map_err(|fault| vec![fault])?,
        loops: loops::positive_dependencies(statements),
        derived: loops::derived_predicates(statements),
        payments: Vec::new(),
        choices: Choices::default(),
        serial: 0,
        span: Span::default(),
    };
    let mut faults = directives::check_externals(statements, &flattener.constants);
    for statement in statements {
        flattener.span = statement.span;
        faults.extend(flattener.alternatives(|this| this.statement(statement)).err());
    }
    flattener.charge_payments();
    flattener.forbid_edge_cycles();
    faults.extend(flattener.replace_recursive_aggregates());
    let rules = std::mem::take(&mut flattener.program.rules);
    let rules = rules.into_iter().filter_map(|rule| unify(rule).map_err(|fault| faults.push(fault)).ok().flatten());
    let program = Program { rules: rules.collect(), ..flattener.program };
    if faults.is_empty() { Ok(program) } else { Err(faults) }
}

impl Flattener<'_> {
    /// Runs `work` once for each way through the pools that it meets.
    fn alternatives<T>(&mut self, mut work: impl FnMut(&mut Self) -> Outcome<T>) -> Outcome<Vec<T>> {
        let outer = std::mem::take(&mut self.choices);
        let mut results = Vec::new();
        loop {
            results.push(work(self)?);
            if self.choices.estimate().max(results.len()) > MOST_ALTERNATIVES {
                return Err(Kind::TooManyAlternatives.at(self.span));
            }
            if !self.choices.advance() {
                self.choices = outer;
                return Ok(results);
            }
        }
    }

    fn fresh_name(&mut self, stem: &str) -> Name {
        self.serial += 1;
        format!("{stem}#{}", self.serial).into()
    }

    fn fresh_variable(&mut self, stem: &str, span: Span) -> Term {
        terms::variable(&self.fresh_name(stem), span)
    }

    fn terms_for(&self, variables: &Variables) -> Vec<Term> {
        variables.iter().map(|name| terms::variable(name, self.span)).collect()
    }

    /// An atom of a new helper predicate.
    fn fresh_atom(&mut self, stem: &str, arguments: Vec<Term>) -> Atom {
        let name = self.fresh_name(&format!("#{stem}"));
        self.atom_named(&name, arguments)
    }

    fn atom_named(&self, name: &str, arguments: Vec<Term>) -> Atom {
        let predicate = Signature { name: name.into(), arity: arguments.len(), negated: false };
        Atom { predicate, arguments, span: self.span }
    }

    /// Adds to `scope` that no instance of `inner` agrees with it on the `shared` variables.
    fn deny(&mut self, stem: &str, inner: Scope, shared: &Variables, scope: &mut Scope) {
        let arguments = self.terms_for(&(&flat::variables(&inner.literals) & shared));
        let atom = self.fresh_atom(stem, arguments);
        scope.literals.push(Literal::Fails(atom.clone()));
        scope.helpers.push((atom, inner));
    }

    fn emit(&mut self, head: Head, scope: Scope) {
        self.program.rules.push(Rule { head, body: scope.literals.clone(), span: self.span });
        self.emit_helpers(scope.helpers, &scope.literals);
    }

    /// A helper matters only where `outer` holds, so its rule may borrow literals from there.
    fn emit_helpers(&mut self, helpers: Vec<(Atom, Scope)>, outer: &[Literal]) {
        if helpers.is_empty() {
            return;
        }
        // Binding by facts adds no dependency that could make an aggregate recursive.
        let mut outer = outer.to_vec();
        outer.sort_by_key(|literal| literal.positive_atom().is_some_and(|atom| self.derived.contains(&atom.predicate)));
        for (atom, own) in helpers {
            let mut mentioned = flat::variables(&own.literals);
            mentioned.extend(terms::variables(&atom.arguments));
            let mut body = binding::context(&outer, &mentioned - &flat::matched_variables(&own.literals));
            body.extend(own.literals.iter().cloned());
            self.program.rules.push(Rule { head: Head::Atoms(vec![atom]), body, span: self.span });
            self.emit_helpers(own.helpers, &[&own.literals[..], &outer].concat());
        }
    }
}
