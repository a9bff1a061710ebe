//! Answer sets by the definition: every set of atoms is tried, and kept if it is a minimal model of its reduct.

use testsuite::Model;

use super::program::{Atom, Body, Literal, Program, Rule, Statement};

/// Bit N - 1 stands for atom N.
pub type AtomSet = u32;

pub struct Solution {
    pub atoms: AtomSet,
    pub shown: Model,
}

pub fn set_of(atoms: &[Atom]) -> AtomSet {
    atoms.iter().fold(0, |set, atom| set | 1 << (atom - 1))
}

pub fn solutions(program: &Program) -> Vec<Solution> {
    let externals = program.statements.iter().filter_map(|statement| match *statement {
        Statement::External(atom, value @ (None | Some(true))) => {
            Some(Rule { choice: value.is_none(), head: vec![atom], body: Body::all(&[]) })
        }
        _ => None,
    });
    let rules: Vec<_> = program.rules().cloned().chain(externals).collect();
    let candidates = (0..1 << program.atoms).filter(|&atoms| is_stable(&rules, atoms) && is_admitted(program, atoms));
    candidates.map(|atoms| Solution { atoms, shown: shown(program, atoms) }).collect()
}

fn is_stable(rules: &[Rule], candidate: AtomSet) -> bool {
    let satisfies_reduct = |atoms| rules.iter().all(|rule| reduct_holds(rule, candidate, atoms));
    let smaller = |&subset: &AtomSet| (subset != 0).then(|| (subset - 1) & candidate);
    satisfies_reduct(candidate) && !std::iter::successors(smaller(&candidate), smaller).any(satisfies_reduct)
}

/// Whether `atoms` satisfies the rule's reduct, in which `candidate` has decided the negative literals and the choices.
fn reduct_holds(rule: &Rule, candidate: AtomSet, atoms: AtomSet) -> bool {
    let holds = |literal: Literal| is_true(literal, if literal > 0 { atoms } else { candidate });
    let head = set_of(&rule.head);
    let head_holds = if rule.choice { head & candidate & !atoms == 0 } else { head & atoms != 0 };
    head_holds
        || match &rule.body {
            Body::All(literals) => !literals.iter().all(|&literal| holds(literal)),
            Body::AtLeast(bound, terms) => terms.iter().filter(|t| holds(t.0)).map(|t| t.1).sum::<i64>() < *bound,
        }
}

fn is_true(literal: Literal, atoms: AtomSet) -> bool {
    (atoms >> (literal.abs() - 1) & 1 == 1) == (literal > 0)
}

fn all_true(literals: &[Literal], atoms: AtomSet) -> bool {
    literals.iter().all(|&literal| is_true(literal, atoms))
}

/// Whether the assumptions hold and the active edges have no cycle.
fn is_admitted(program: &Program, atoms: AtomSet) -> bool {
    let mut edges = Vec::new();
    for statement in &program.statements {
        match statement {
            Statement::Assume(literal) if !is_true(*literal, atoms) => return false,
            Statement::Edge { from, to, condition } if all_true(condition, atoms) => edges.push((from, to)),
            _ => {}
        }
    }
    crate::graph::is_acyclic(edges)
}

fn shown(program: &Program, atoms: AtomSet) -> Model {
    let names = program.statements.iter().filter_map(|statement| match statement {
        Statement::Show(atom) if is_true(*atom, atoms) => Some(format!("a{atom}")),
        Statement::ShowTerm { id, condition } if all_true(condition, atoms) => Some(format!("t{id}")),
        _ => None,
    });
    let cost = |level| program.cost_terms(level).filter(|term| is_true(term.0, atoms)).map(|term| term.1).sum();
    Model { atoms: names.collect(), costs: program.priorities().into_iter().rev().map(cost).collect() }
}
