//! A ground program. Atoms count from 1, and a negative literal is the negated number.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::shrink::{Edit, Shrink};

pub type Atom = i32;
pub type Literal = i32;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    /// Holds only rules, assumptions, shown atoms and costs that are not negative.
    Smodels,
    Aspif,
}

impl Format {
    pub fn random(rng: &mut Rng) -> Self {
        if rng.bool() { Self::Smodels } else { Self::Aspif }
    }
}

#[derive(Clone)]
pub struct Program {
    pub format: Format,
    pub atoms: Atom,
    pub statements: Vec<Statement>,
}

#[derive(Clone)]
pub enum Statement {
    Rule(Rule),
    Minimize {
        priority: i32,
        terms: Vec<(Literal, i64)>,
    },
    /// Shows the atom as `aN`.
    Show(Atom),
    /// Shows `tN`, which no other statement shows.
    ShowTerm {
        id: usize,
        condition: Vec<Literal>,
    },
    Assume(Literal),
    /// The atom heads no rule. Without a value it is free.
    External(Atom, Option<bool>),
    Project(Vec<Atom>),
    /// The modifier is aspif's number for it.
    Heuristic {
        modifier: u8,
        atom: Atom,
        bias: i32,
        priority: u8,
        condition: Vec<Literal>,
    },
    Edge {
        from: u8,
        to: u8,
        condition: Vec<Literal>,
    },
}

#[derive(Clone)]
pub struct Rule {
    pub choice: bool,
    pub head: Vec<Atom>,
    pub body: Body,
}

#[derive(Clone)]
pub enum Body {
    All(Vec<Literal>),
    AtLeast(i64, Vec<(Literal, i64)>),
}

impl Program {
    pub fn new(format: Format) -> Self {
        Self { format, atoms: 0, statements: Vec::new() }
    }

    pub fn fresh(&mut self) -> Atom {
        self.atoms += 1;
        self.atoms
    }

    pub fn fresh_atoms(&mut self, count: usize) -> Vec<Atom> {
        (0..count).map(|_| self.fresh()).collect()
    }

    /// Adds a normal rule, a disjunctive rule or a constraint.
    pub fn rule(&mut self, head: &[Atom], body: Body) {
        self.statements.push(Statement::Rule(Rule { choice: false, head: head.to_vec(), body }));
    }

    pub fn choice(&mut self, head: &[Atom], body: Body) {
        self.statements.push(Statement::Rule(Rule { choice: true, head: head.to_vec(), body }));
    }

    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.statements.iter().filter_map(|statement| match statement {
            Statement::Rule(rule) => Some(rule),
            _ => None,
        })
    }

    pub fn priorities(&self) -> BTreeSet<i32> {
        let priorities = self.statements.iter().filter_map(|statement| match statement {
            Statement::Minimize { priority, .. } => Some(*priority),
            _ => None,
        });
        priorities.collect()
    }

    pub fn cost_terms(&self, level: i32) -> impl Iterator<Item = (Literal, i64)> {
        self.statements.iter().flat_map(move |statement| match statement {
            Statement::Minimize { priority, terms } if *priority == level => terms.iter().copied(),
            _ => [].iter().copied(),
        })
    }

    pub fn optimizes(&self) -> bool {
        !self.priorities().is_empty()
    }

    /// `None` if there is no projection statement.
    pub fn projection(&self) -> Option<Vec<Atom>> {
        let lists = self.statements.iter().filter_map(|statement| match statement {
            Statement::Project(atoms) => Some(atoms.clone()),
            _ => None,
        });
        lists.reduce(|first, second| [first, second].concat())
    }
}

impl Body {
    pub fn all(literals: &[Literal]) -> Self {
        Self::All(literals.to_vec())
    }

    pub fn count(bound: usize, literals: &[Literal]) -> Self {
        Self::AtLeast(bound as i64, literals.iter().map(|&literal| (literal, 1)).collect())
    }
}

impl Shrink for Statement {
    fn shrink(&mut self, edit: &mut Edit) {
        let shrink_terms = |terms: &mut Vec<(Literal, i64)>, edit: &mut Edit| {
            edit.remove(terms);
            terms.iter_mut().for_each(|(_, weight)| edit.reduce(weight));
        };
        match self {
            Self::Rule(rule) => {
                edit.remove(&mut rule.head);
                match &mut rule.body {
                    Body::All(literals) => edit.remove(literals),
                    Body::AtLeast(bound, terms) => {
                        shrink_terms(terms, edit);
                        edit.reduce(bound);
                    }
                }
            }
            Self::Minimize { terms, .. } => shrink_terms(terms, edit),
            Self::ShowTerm { condition, .. } | Self::Heuristic { condition, .. } | Self::Edge { condition, .. } => {
                edit.remove(condition);
            }
            Self::Project(atoms) => edit.remove(atoms),
            Self::Show(_) | Self::Assume(_) | Self::External(..) => {}
        }
    }
}
