//! A slow, literal implementation of "Abstract Gringo" (Gebser, Harrison, Kaminski, Lifschitz and Schaub, 2015).
//!
//! A program becomes a propositional formula, whose stable models are found by trying sets of atoms. Where clingo 5
//! departs from the paper on purpose, or goes beyond it, a comment says so and clingo is followed.

mod aggregates;
mod formula;
mod instances;
mod literals;
mod pools;
mod statements;
mod terms;

use std::collections::{BTreeMap, BTreeSet};

use testsuite::{AnswerSet, Model};

use self::formula::{FALSE, Formula, and, implies, not, or, stable_models};
use self::literals::Domain;
use self::terms::{Substitution, tuples};
use super::tree::{Head, Sign, Statement};
use super::value::{Signature, Value};

/// The error says why the reference declines a program.
type Verdict<T> = Result<T, &'static str>;

const MOST_ANSWER_SETS: usize = 200;

/// Every answer set as shown, repeats included, with its costs.
pub fn answer_sets(program: &[Statement]) -> Verdict<Vec<Model>> {
    let domain = Domain::of(program)?;
    let (mut rules, mut directives) = (Vec::new(), Directives::default());
    let mut supports: BTreeMap<Value, Vec<Formula>> = domain.possible.iter().map(|a| (a.clone(), Vec::new())).collect();
    for statement in program {
        for instance in domain.global_instances(statement)? {
            let body = domain.body(&statement.body, &instance)?;
            if body != FALSE {
                for atom in domain.head_atoms(&statement.head, &instance)? {
                    supports.entry(atom).or_default().push(body.clone());
                }
                directives.add(&statement.head, &instance, &body)?;
                rules.push(implies(body, domain.head(&statement.head, &instance)?));
            }
        }
    }
    let formula = |atom: &Value| domain.signed_atom(Sign::Positive, atom);
    for atom in &domain.possible {
        rules.extend(atom.negated().map(|opposite| not(and([formula(atom), formula(&opposite)]))));
    }
    // Facts stand as ⊤ in the rules, so their own numbers are free, and are held false.
    let supported = domain.possible.iter().enumerate().map(|(number, atom)| {
        let bodies = supports.remove(atom).filter(|_| !domain.facts.contains(atom));
        implies(Formula::Atom(number), or(bodies.unwrap_or_default()))
    });
    let models = stable_models(domain.possible.len(), &and(rules), and(supported))?;
    if models.len() > MOST_ANSWER_SETS {
        return Err("too many answer sets");
    }
    directives.shown.extend(domain.possible.iter().filter_map(|atom| {
        let is_listed =
            |listed: &Vec<Signature>| atom.parts().is_some_and(|(signature, _)| listed.contains(&signature));
        directives.signatures.as_ref().is_none_or(is_listed).then(|| (atom.clone(), formula(atom)))
    }));
    Ok(models.iter().filter_map(|model| directives.report(model)).collect())
}

/// The places of the statements whose bodies can never hold.
pub fn idle_statements(program: &[Statement]) -> Verdict<Vec<usize>> {
    let domain = Domain::of(program)?;
    let mut idle = Vec::new();
    for (index, statement) in program.iter().enumerate() {
        let is_false = |instance: &Vec<_>| domain.body(&statement.body, instance) == Ok(FALSE);
        if domain.global_instances(statement)?.iter().all(is_false) {
            idle.push(index);
        }
    }
    Ok(idle)
}

/// The ground instances of the directives, each with its body.
#[derive(Default)]
struct Directives {
    /// `None` shows all atoms.
    signatures: Option<Vec<Signature>>,
    shown: Vec<(Value, Formula)>,
    costs: Vec<(Cost, Formula)>,
    edges: Vec<(Vec<Value>, Formula)>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    priority: i64,
    weight: i64,
    rest: Vec<Value>,
}

impl Directives {
    fn add(&mut self, head: &Head, instance: &Substitution, body: &Formula) -> Verdict<()> {
        match head {
            Head::ShowSignature(signature) => self.signatures.get_or_insert_default().extend(signature),
            Head::ShowTerm(term) => {
                self.shown.extend(terms::values(term, instance)?.into_iter().map(|v| (v, body.clone())))
            }
            Head::Edge(from, to) => {
                self.edges.extend(tuples([from, to], instance)?.into_iter().map(|e| (e, body.clone())))
            }
            Head::Cost { tuple, maximize } => {
                for tuple in tuples(tuple, instance)? {
                    if let [Value::Integer(weight), Value::Integer(priority), rest @ ..] = &tuple[..] {
                        let weight = if *maximize { -weight } else { *weight };
                        self.costs.push((Cost { priority: *priority, weight, rest: rest.to_vec() }, body.clone()));
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// `None` if the edges form a cycle.
    fn report(&self, model: &[bool]) -> Option<Model> {
        fn active<'a, T>(items: &'a [(T, Formula)], model: &[bool]) -> Vec<&'a T> {
            items.iter().filter(|(_, body)| body.holds_in(model)).map(|(item, _)| item).collect()
        }
        let atoms: AnswerSet = active(&self.shown, model).into_iter().map(Value::to_string).collect();
        let paid = BTreeSet::from_iter(active(&self.costs, model));
        let priorities: BTreeSet<_> = self.costs.iter().map(|(cost, _)| cost.priority).collect();
        let total = |priority| paid.iter().filter(|cost| cost.priority == priority).map(|cost| cost.weight).sum();
        let edges = active(&self.edges, model).into_iter().map(|edge| (&edge[0], &edge[1])).collect();
        crate::graph::is_acyclic(edges)
            .then(|| Model { atoms, costs: priorities.into_iter().rev().map(total).collect() })
    }
}
