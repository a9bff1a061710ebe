//! One core rule as flat rules, by the kind of its head.

use super::normalize::Draft;
use super::query::{Action, AtomPattern, Goal, Origin, Rule, Work};
use super::{Compiler, lower};
use crate::core::{self, Head, Literal, Role, Term};
use crate::engine::Failure;
use crate::values::Expression;
use syntax::ast::Sign;

impl Compiler<'_> {
    pub(super) fn rule(&mut self, source: &core::Rule) -> Result<(), Failure> {
        let mut draft = Draft::new(source.variables.iter().map(Option::is_none).collect());
        if let Head::Project(atom) | Head::Heuristic { atom, .. } = &source.head {
            let AtomPattern { relation, arguments } = lower::atom(atom, self.database);
            draft.push(Goal::positive(relation, arguments, false));
        }
        let (mut draft, global) = self.body(&source.body, draft)?;
        let (action, atoms, terms): (_, &[core::Atom], Vec<&Term>) = match &source.head {
            Head::Atoms(atoms) => (Action::Derive, atoms, vec![]),
            Head::Cost { weight, priority, terms } => {
                (Action::Cost, &[], [weight, priority].into_iter().chain(terms).collect())
            }
            Head::Show(term) => (Action::Show, &[], vec![term]),
            Head::Edge(from, to) => (Action::Edge, &[], vec![from, to]),
            Head::External { atom, value } => (Action::External, std::slice::from_ref(atom), vec![value]),
            Head::Project(atom) => (Action::Project, std::slice::from_ref(atom), vec![]),
            Head::Heuristic { atom, bias, priority, modifier } => {
                (Action::Heuristic, std::slice::from_ref(atom), vec![bias, priority, modifier])
            }
            Head::Choice(elements) => {
                self.choice(elements, draft, source, &global);
                return Ok(());
            }
            Head::Disjunction(elements) => {
                self.disjunction(elements, draft, &global);
                return Ok(());
            }
        };
        if matches!(action, Action::External | Action::Project) {
            draft.goals = draft.goals.iter().map(Goal::unrecorded).collect();
        }
        let atoms = atoms.iter().map(|atom| lower::atom(atom, self.database)).collect();
        let terms = terms.into_iter().map(|term| lower::term(term, &mut self.database.terms)).collect();
        let rule = self.traced(Rule::new(action, atoms, terms), source, &global);
        self.add_rule(draft, rule);
        Ok(())
    }

    /// Under `--explain`, makes the rule put out the values of the user's variables.
    fn traced(&self, mut rule: Rule, source: &core::Rule, global: &[bool]) -> Rule {
        if !self.explain || source.role == Role::Auxiliary || !matches!(rule.action, Action::Derive | Action::Choose) {
            return rule;
        }
        let kind = match source.role {
            Role::Bound => "bound",
            _ if rule.atoms.is_empty() => "constraint",
            _ => "rule",
        };
        let named = source.variables.iter().enumerate().filter(|&(variable, _)| global[variable]);
        let (terms, names) =
            named.filter_map(|(variable, name)| Some((Expression::Variable(variable), name.clone()?))).unzip();
        rule.terms = terms;
        rule.origin = Some(Box::new(Origin { kind, names, predicate: None }));
        rule
    }

    /// Elements that can neither fail nor multiply share one rule; each of the others gets its own.
    fn choice(&mut self, elements: &[(core::Atom, Vec<Literal>)], body: Draft, source: &core::Rule, global: &[bool]) {
        let mut plain = Vec::new();
        for (atom, condition) in elements {
            let atom = lower::atom(atom, self.database);
            if condition.is_empty() && !atom.arguments.iter().any(Expression::has_arithmetic) {
                plain.push(atom);
                continue;
            }
            // With the body matched first, the elements of one instance come in a row and share a ground rule.
            let mut draft = Draft { leading: body.goals.len(), ..body.clone() };
            lower::literals(condition, self.database).into_iter().for_each(|goal| draft.push(goal));
            let rule = self.traced(Rule::new(Action::Choose, vec![atom], vec![]), source, global);
            self.add_rule(draft, rule);
        }
        if !plain.is_empty() {
            let rule = self.traced(Rule::new(Action::Choose, plain, vec![]), source, global);
            self.add_rule(body, rule);
        }
    }

    /// The body derives a key, the key makes the head atoms possible, and a last statement writes the rules.
    fn disjunction(&mut self, elements: &[core::Conditional], body: Draft, global: &[bool]) {
        let (set, key) = self.disjunction_set(elements, &body, global);
        let key = AtomPattern { relation: self.flat.sets[set].keys, arguments: key };
        for element in elements {
            for alternative in &element.alternatives {
                let Literal::Atom(Sign::Positive, atom) = &alternative.literal else { continue };
                let mut draft = body.with_goals(vec![Goal::positive(key.relation, key.arguments.clone(), false)]);
                for literal in element.condition.iter().chain(&alternative.bindings) {
                    draft.push(lower::literal(literal, self.database).unrecorded());
                }
                let atom = lower::atom(atom, self.database);
                self.add_rule(draft, Rule::new(Action::Allow, vec![atom], vec![]));
            }
        }
        self.add_rule(body, Rule::new(Action::Derive, vec![key], vec![]));
        self.add(Work::Disjunction { set });
    }
}
