//! Finds a program's constraints, and rewrites it so that each holds only while its switch is true.

use crate::names::Names;
use crate::plain::{add_choice, add_rule, new_atom};
use crate::program::{HeadKind, Literal, Program, Rule};
use crate::read::Provenance;

#[derive(Clone, Copy, Debug)]
pub enum Constraint {
    Rule(usize),
    /// From a compute statement, or an assumption of aspif.
    Required(Literal),
    /// All `#edge` statements together.
    Acyclicity,
}

pub struct Constraints {
    pub all: Vec<Constraint>,
    /// The assumptions that only serve the smodels format to write constraints: nameless atoms that must be false.
    false_heads: Vec<Literal>,
}

impl Constraints {
    pub fn find(program: &Program, provenance: &Provenance) -> Self {
        let names = Names::new(program, provenance);
        let is_false_head = |literal: &Literal| literal.is_negative() && !names.has_name(literal.atom());
        let (mut false_heads, required): (Vec<_>, Vec<_>) =
            program.assumptions.iter().copied().partition(is_false_head);
        false_heads.sort_unstable();
        let is_false = |&atom| false_heads.binary_search(&Literal::negative(atom)).is_ok();
        let rules = program.rules.iter().enumerate();
        let rules = rules.filter(|(_, rule)| rule.kind == HeadKind::Disjunction && rule.head.iter().all(is_false));
        let all = rules.map(|(index, _)| Constraint::Rule(index)).chain(required.into_iter().map(Constraint::Required));
        let all = all.chain((!program.edges.is_empty()).then_some(Constraint::Acyclicity)).collect();
        Self { all, false_heads }
    }

    /// The rewritten program, in which the other rules keep their indices, and the switch of each constraint.
    pub fn relax(&self, program: &Program) -> (Program, Vec<Literal>) {
        let mut relaxed =
            Program { atom_count: program.atom_count, assumptions: self.false_heads.clone(), ..Program::default() };
        let switches: Vec<_> = self.all.iter().map(|_| Literal::positive(new_atom(&mut relaxed))).collect();
        let mut pending = self.all.iter().zip(&switches).peekable();
        let mut guarded = Vec::new();
        for (index, rule) in program.rules.iter().enumerate() {
            match pending.next_if(|(constraint, _)| matches!(constraint, Constraint::Rule(next) if *next == index)) {
                None => relaxed.rules.push(rule),
                Some((_, &switch)) if rule.sum.is_none() => {
                    add_rule(&mut relaxed, &[], &[rule.body, &[switch]].concat())
                }
                Some((_, &switch)) => {
                    let violated = new_atom(&mut relaxed);
                    relaxed.rules.push(Rule { head: &[violated], ..rule });
                    guarded.push([Literal::positive(violated), switch]);
                }
            }
        }
        for (constraint, &switch) in pending {
            if let Constraint::Required(literal) = *constraint {
                guarded.push([!literal, switch]);
            } else {
                relaxed.edges.clone_from(&program.edges);
                relaxed.edges.iter_mut().for_each(|edge| edge.condition.push(switch));
            }
        }
        guarded.iter().for_each(|body| add_rule(&mut relaxed, &[], body));
        switches.iter().for_each(|switch| add_choice(&mut relaxed, switch.atom()));
        (relaxed, switches)
    }

    /// Literals of the `relaxed` program that hold wherever the constraint at this position is violated.
    pub fn violation(&self, position: usize, relaxed: &Program) -> Vec<Literal> {
        match self.all[position] {
            Constraint::Rule(index) => match relaxed.rules.get(index) {
                Rule { head: &[violated], .. } => vec![Literal::positive(violated)],
                Rule { body: [literals @ .., _switch], .. } => literals.to_vec(),
                _ => unreachable!("a relaxed constraint has a head or a switch"),
            },
            Constraint::Required(literal) => vec![!literal],
            Constraint::Acyclicity => Vec::new(),
        }
    }
}
