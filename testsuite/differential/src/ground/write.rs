//! Writes a ground program as aspif, in smodels format, and as text for people.

use std::fmt::{self, Display};

use super::program::{Atom, Body, Literal, Program, Rule, Statement};
use crate::text::join;

/// A length, and then the items.
fn counted(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| format!(" {item}")).collect();
    format!("{}{}", items.len(), items.concat())
}

pub fn aspif(program: &Program) -> String {
    let weighted = |terms: &[(Literal, i64)]| counted(terms.iter().map(|(lit, weight)| format!("{lit} {weight}")));
    let show = |name: String, condition: &[Literal]| format!("4 {} {name} {}\n", name.len(), counted(condition));
    let lines = program.statements.iter().map(|statement| match statement {
        Statement::Rule(Rule { choice, head, body }) => {
            let body = match body {
                Body::All(literals) => format!("0 {}", counted(literals)),
                Body::AtLeast(bound, terms) => format!("1 {bound} {}", weighted(terms)),
            };
            format!("1 {} {} {body}\n", u8::from(*choice), counted(head))
        }
        Statement::Minimize { priority, terms } => format!("2 {priority} {}\n", weighted(terms)),
        Statement::Project(atoms) => format!("3 {}\n", counted(atoms)),
        Statement::Show(atom) => show(format!("a{atom}"), &[*atom]),
        Statement::ShowTerm { id, condition } => show(format!("t{id}"), condition),
        Statement::External(atom, value) => format!("5 {atom} {}\n", value.map_or(0, |value| 2 - u8::from(value))),
        Statement::Assume(literal) => format!("6 1 {literal}\n"),
        Statement::Heuristic { modifier, atom, bias, priority, condition } => {
            format!("7 {modifier} {atom} {bias} {priority} {}\n", counted(condition))
        }
        Statement::Edge { from, to, condition } => format!("8 {from} {to} {}\n", counted(condition)),
    });
    format!("asp 1 0 0\n{}0\n", lines.collect::<String>())
}

/// Atom N is written as N + 1, which leaves 1 to head the constraints.
pub fn smodels(program: &Program) -> String {
    let (mut rules, mut names, mut required, mut forbidden) = (Vec::new(), Vec::new(), Vec::new(), vec![1]);
    let mut last_atom = program.atoms;
    for statement in &program.statements {
        match statement {
            Statement::Rule(rule) => smodels_rule(rule, &mut last_atom, &mut rules),
            Statement::Show(atom) => names.push(format!("{} a{atom}", atom + 1)),
            Statement::Assume(atom @ 1..) => required.push(atom + 1),
            Statement::Assume(negated) => forbidden.push(1 - negated),
            _ => {}
        }
    }
    for priority in program.priorities() {
        let (sizes, atoms, weights) = smodels_body(program.cost_terms(priority));
        rules.push(format!("6 0 {sizes}{atoms}{weights}"));
    }
    let section = |lines: Vec<String>| join(lines.into_iter().chain(["0\n".to_owned()]), "\n");
    let numbers = |atoms: Vec<Atom>| section(atoms.iter().map(Atom::to_string).collect());
    format!("{}{}B+\n{}B-\n{}1\n", section(rules), section(names), numbers(required), numbers(forbidden))
}

fn smodels_rule(Rule { choice, head, body }: &Rule, last_atom: &mut Atom, rules: &mut Vec<String>) {
    let single_head = (!choice && head.len() < 2).then(|| head.first().map_or(1, |atom| atom + 1));
    match (body, single_head) {
        _ if *choice && head.is_empty() => {}
        (Body::All(literals), _) => {
            let (sizes, atoms, _) = smodels_body(literals.iter().map(|&literal| (literal, 1)));
            let heads = counted(head.iter().map(|atom| atom + 1));
            rules.push(match single_head {
                Some(head) => format!("1 {head} {sizes}{atoms}"),
                None => format!("{} {heads} {sizes}{atoms}", if *choice { 3 } else { 8 }),
            });
        }
        (Body::AtLeast(bound, terms), Some(head)) => {
            let (sizes, atoms, weights) = smodels_body(terms.iter().copied());
            let bound = bound.max(&0);
            rules.push(if terms.iter().all(|&(_, weight)| weight == 1) {
                format!("2 {head} {sizes} {bound}{atoms}")
            } else {
                format!("5 {head} {bound} {sizes}{atoms}{weights}")
            });
        }
        (Body::AtLeast(..), None) => {
            *last_atom += 1;
            let link = *last_atom;
            smodels_rule(&Rule { choice: false, head: vec![link], body: body.clone() }, last_atom, rules);
            smodels_rule(&Rule { choice: *choice, head: head.clone(), body: Body::all(&[link]) }, last_atom, rules);
        }
    }
}

/// The two sizes, the atoms with the negated ones first, and their weights.
fn smodels_body(terms: impl Iterator<Item = (Literal, i64)>) -> (String, String, String) {
    let (negative, positive): (Vec<_>, Vec<_>) = terms.partition(|&(literal, _)| literal < 0);
    let ordered = || negative.iter().chain(&positive);
    let atoms = ordered().map(|(literal, _)| format!(" {}", literal.abs() + 1)).collect();
    let weights = ordered().map(|(_, weight)| format!(" {weight}")).collect();
    (format!("{} {}", ordered().count(), negative.len()), atoms, weights)
}

impl Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |literal: &Literal| format!("{}a{}", if *literal < 0 { "not " } else { "" }, literal.abs());
        let names = |literals: &[Literal], separator| join(literals.iter().map(name), separator);
        let weighted = |terms: &[(Literal, i64)]| join(terms.iter().map(|(l, w)| format!("{}={w}", name(l))), ", ");
        match self {
            Self::Rule(Rule { choice, head, body }) => {
                let head = if *choice { format!("{{{}}}", names(head, "; ")) } else { names(head, " | ") };
                match body {
                    Body::All(literals) => write!(f, "{head} :- {}.", names(literals, ", ")),
                    Body::AtLeast(bound, terms) => write!(f, "{head} :- {bound} [{}].", weighted(terms)),
                }
            }
            Self::Minimize { priority, terms } => write!(f, "minimize@{priority} [{}].", weighted(terms)),
            Self::Show(atom) => write!(f, "show a{atom}."),
            Self::ShowTerm { id, condition } => write!(f, "show t{id} : {}.", names(condition, ", ")),
            Self::Assume(literal) => write!(f, "assume {}.", name(literal)),
            Self::External(atom, value) => write!(f, "external a{atom} = {value:?}."),
            Self::Project(atoms) => write!(f, "project {}.", names(atoms, ", ")),
            Self::Heuristic { atom, condition, .. } => write!(f, "heuristic a{atom} : {}.", names(condition, ", ")),
            Self::Edge { from, to, condition } => write!(f, "edge ({from},{to}) : {}.", names(condition, ", ")),
        }
    }
}
