//! The flat form of a program: joins, and what to do with their matches.

use crate::store::RelationId;
use crate::values::{Expression, Place, Register};
use syntax::ast::{AggregateFunction, Comparator, Name, Sign};
use syntax::span::Span;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AtomPattern {
    pub relation: RelationId,
    pub arguments: Vec<Expression>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Goal {
    /// A recorded atom appears in the ground body; any other only narrows the matches.
    Atom {
        atom: AtomPattern,
        sign: Sign,
        recorded: bool,
    },
    Compare([Expression; 2], Comparator),
    CompareText([Expression; 2], Comparator),
    /// The member, the least and the greatest value.
    Range([Expression; 3], Place),
    False,
}

impl Goal {
    pub fn positive(relation: RelationId, arguments: Vec<Expression>, recorded: bool) -> Goal {
        Goal::Atom { atom: AtomPattern { relation, arguments }, sign: Sign::Positive, recorded }
    }

    pub fn as_positive(&self) -> Option<&AtomPattern> {
        match self {
            Goal::Atom { atom, sign: Sign::Positive, .. } => Some(atom),
            _ => None,
        }
    }

    pub fn unrecorded(&self) -> Goal {
        match self {
            Goal::Atom { atom, sign, .. } => Goal::Atom { atom: atom.clone(), sign: *sign, recorded: false },
            other => other.clone(),
        }
    }

    pub fn expressions(&self) -> &[Expression] {
        match self {
            Goal::Atom { atom, .. } => &atom.arguments,
            Goal::Compare(sides, _) | Goal::CompareText(sides, _) => sides,
            Goal::Range(parts, _) => parts,
            Goal::False => &[],
        }
    }

    pub fn expressions_mut(&mut self) -> &mut [Expression] {
        match self {
            Goal::Atom { atom, .. } => &mut atom.arguments,
            Goal::Compare(sides, _) | Goal::CompareText(sides, _) => sides,
            Goal::Range(parts, _) => parts,
            Goal::False => &mut [],
        }
    }

    pub fn visit_variables(&self, visit: &mut impl FnMut(Register)) {
        self.expressions().iter().for_each(|expression| expression.visit_variables(visit));
    }

    pub fn is_bound(&self, bound: &[bool]) -> bool {
        self.expressions().iter().all(|expression| expression.is_bound(bound))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct VariableUse {
    /// Whoever takes the matches reads it.
    pub output: bool,
    pub anonymous: bool,
}

/// A conjunction of goals in which arithmetic stands only at the top of comparisons and range bounds.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Query {
    pub goals: Vec<Goal>,
    pub variables: Vec<VariableUse>,
    /// The atoms among this many first goals are best matched before the others.
    pub leading: usize,
}

impl Query {
    /// Each atom's relation, and whether the atom is positive.
    pub fn relations(&self) -> impl Iterator<Item = (RelationId, bool)> {
        self.goals.iter().filter_map(|goal| match goal {
            Goal::Atom { atom, sign, .. } => Some((atom.relation, *sign == Sign::Positive)),
            _ => None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// A constraint, a normal rule or a disjunction, by the number of atoms.
    Derive,
    Choose,
    /// The atom becomes possible; a disjunction with conditions will write its rules.
    Allow,
    /// The terms are the weight, the priority and the rest of the tuple.
    Cost,
    Show,
    Edge,
    External,
    Project,
    /// The terms are the bias, the priority and the modifier.
    Heuristic,
}

impl Action {
    pub fn defines_atoms(self) -> bool {
        matches!(self, Action::Derive | Action::Choose | Action::Allow | Action::External)
    }
}

/// What `--explain` tells of a rule's instances.
#[derive(Clone, Debug)]
pub struct Origin {
    pub kind: &'static str,
    /// The variables whose values are the rule's terms.
    pub names: Vec<Name>,
    /// For a clash with classical negation, the predicate whose arguments the terms are instead.
    pub predicate: Option<Name>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub query: Query,
    pub action: Action,
    pub atoms: Vec<AtomPattern>,
    pub terms: Vec<Expression>,
    pub origin: Option<Box<Origin>>,
    /// Its heads or tuples are distinct, in the sense of [`crate::store::Rows::add`].
    pub is_distinct: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SetKind {
    Aggregate(AggregateFunction),
    Conjunction,
    Disjunction,
}

/// What the matches of a [`Part`] say about their tuple.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Condition,
    /// The literal before the colon of a conditional.
    Consequence,
    /// In a disjunction, the opposite of a literal that is not a positive atom.
    Violation,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    /// Its first goal matches the set's keys.
    pub query: Query,
    pub tuple: Vec<Expression>,
    pub side: Side,
}

/// The elements between a pair of braces, or of a conditional. They are grounded once for each *key*: the values
/// of the global variables in them.
#[derive(Clone, Debug)]
pub struct ElementSet {
    pub kind: SetKind,
    pub keys: RelationId,
    pub parts: Vec<Part>,
}

impl ElementSet {
    /// As [`Query::relations`], without the keys.
    pub fn relations(&self) -> impl Iterator<Item = (RelationId, bool)> {
        self.parts.iter().flat_map(|part| part.query.relations()).filter(|&(relation, _)| relation != self.keys)
    }
}

/// An aggregate literal or a body conditional. It answers each row of `requests`, a key and the guards' values,
/// with a like row in `answers` unless the literal is false. An assignment answers a key with each of its values.
#[derive(Clone, Debug)]
pub struct Aggregate {
    pub set: usize,
    pub sign: Sign,
    pub comparators: Vec<Comparator>,
    pub assigns: bool,
    pub requests: RelationId,
    pub answers: RelationId,
}

#[derive(Clone, Debug)]
pub enum Work {
    Rule(Rule),
    Aggregate(Aggregate),
    /// A disjunction with conditions, whose body is the atom of each of the set's keys.
    Disjunction {
        set: usize,
    },
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub work: Work,
    pub span: Span,
}

#[derive(Default)]
pub struct FlatProgram {
    pub statements: Vec<Statement>,
    pub sets: Vec<ElementSet>,
}

impl FlatProgram {
    /// The relations that a statement reads, and whether it depends on them positively.
    pub fn visit_reads(&self, statement: &Statement, mut visit: impl FnMut(RelationId, bool)) {
        match &statement.work {
            Work::Rule(rule) => rule.query.relations().for_each(|(relation, positive)| visit(relation, positive)),
            Work::Aggregate(aggregate) => {
                visit(aggregate.requests, true);
                for (relation, positive) in self.sets[aggregate.set].relations() {
                    visit(relation, positive && aggregate.sign == Sign::Positive);
                }
            }
            Work::Disjunction { set } => {
                visit(self.sets[*set].keys, true);
                self.sets[*set].relations().for_each(|(relation, positive)| visit(relation, positive));
            }
        }
    }
}

impl Work {
    pub fn visit_defined(&self, mut visit: impl FnMut(RelationId)) {
        match self {
            Work::Rule(rule) if rule.action.defines_atoms() => rule.atoms.iter().for_each(|atom| visit(atom.relation)),
            Work::Aggregate(aggregate) => visit(aggregate.answers),
            Work::Rule(_) | Work::Disjunction { .. } => {}
        }
    }
}
