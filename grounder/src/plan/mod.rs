//! Join plans: the order of a query's goals, and how each is looked up.
//!
//! A plan is a nest of loops, its *levels*. Each level draws candidates from one source and puts them through
//! the tests that have become possible. Level 0 has a single, empty candidate.

mod access;
mod build;
mod layout;
mod order;
mod progress;

pub use access::constant_key;

use crate::compile::{AtomPattern, Goal, Query};
use crate::store::{Database, RelationId};
use crate::values::{Expression, Place, Register, Value};
use std::collections::BTreeMap;
use std::ops::Range;
use syntax::ast::{Comparator, Sign};

/// What is known when a query is planned.
#[derive(Clone, Copy)]
pub struct Situation<'a> {
    pub query: &'a Query,
    /// For each goal, the rows that it may match.
    pub ranges: &'a [Range<u32>],
    /// The goal that is limited to new rows.
    pub delta: Option<usize>,
    /// The plan will run many times, so indexes are worth more.
    pub repeats: bool,
    /// Each match must tell which row the first goal matched.
    pub tags: bool,
    /// The negated goals whose atoms are distinct, in the sense of [`crate::store::Rows::add`].
    pub distinct_goals: &'a [usize],
}

impl Situation<'_> {
    /// Whether a goal has a literal in the ground body, as far as can be told before matching.
    fn records(&self, goal: &Goal, database: &Database) -> bool {
        let Goal::Atom { atom, sign, recorded } = goal else { return false };
        let relation = &database.relations[atom.relation];
        *recorded && (!relation.has_only_facts() || *sign != Sign::Positive && !relation.complete)
    }
}

pub struct Plan {
    pub levels: Vec<Level>,
    /// Values that only the head needs. They come last, so that only real instances can overflow.
    pub finish: Vec<Test>,
    /// The level to go on with after a match: deeper ones could only repeat it.
    pub resume: usize,
    /// From this many candidates, the last level takes them in blocks. For most plans no number is enough.
    pub least_to_sweep: u64,
    /// The registers that make a match: the first variables, the tag, and a literal for each of `fetches`.
    pub kept: Vec<Register>,
    /// How many those are.
    pub width: usize,
    pub registers: usize,
    /// From here on, registers are counted as in a match.
    pub tag: Register,
    pub fetches: Vec<Fetch>,
    /// The registers whose literals go into the ground body as they are.
    pub plain: Range<Register>,
    /// The rest of the ground body.
    pub body: Vec<BodyPart>,
}

pub struct Level {
    pub source: Source,
    pub tests: Vec<Test>,
    /// Where to go if no candidate passes: the last level that bound something this one reads.
    pub retreat: usize,
    /// Nothing later reads what this level binds, so one candidate that passes is enough.
    pub once: bool,
}

pub enum Source {
    Start,
    Rows(RowSource),
    Integers { variable: Register, ends: [Expression; 2], place: Place, limits: Vec<Limit> },
}

pub struct RowSource {
    pub goal: usize,
    pub relation: RelationId,
    pub probe: Option<Probe>,
    /// Columns to copy to registers, then columns that must equal a register, or a constant.
    pub binds: Vec<(usize, Register)>,
    pub checks: Vec<(usize, Register)>,
    pub constants: Vec<(usize, Value)>,
    /// Takes the row's number.
    pub row: Register,
}

pub struct Probe {
    pub index: usize,
    pub key: Vec<Expression>,
    pub limits: Vec<Limit>,
}

/// `candidate comparator value`. It only narrows the search: the comparison that it came from is still tested.
#[derive(Clone)]
pub struct Limit {
    pub comparator: Comparator,
    pub value: Expression,
}

/// A register value for a row that is not there.
pub const NO_ROW: Value = Value::from_word(u32::MAX);

/// A plain tag is the cheapest to branch on.
#[repr(u8)]
pub enum Test {
    CompareRegisters(Register, Comparator, Register),
    Lookup(Lookup),
    Computed(Computed),
}

pub struct Lookup {
    pub goal: usize,
    pub atom: AtomPattern,
    pub negated: bool,
    pub row: Register,
}

/// The tests that may be undefined, or overflow.
pub enum Computed {
    Compare([Expression; 2], Comparator),
    CompareText([Expression; 2], Comparator),
    /// `silent` marks an inverted operation, whose failure just means that there is no solution.
    Solve {
        value: Expression,
        pattern: Matcher,
        silent: bool,
    },
    InRange([Expression; 3], Place),
}

pub enum Matcher {
    Bind(Register),
    Equal(Register),
    Constant(Value),
    Function(Value, Vec<Matcher>),
}

/// A register in which the join leaves a row, and which a finished batch has the row's literal in.
pub struct Fetch {
    pub register: Register,
    pub relation: RelationId,
    pub negated: bool,
}

pub enum BodyPart {
    Answer {
        aggregate: usize,
        register: Register,
    },
    Projected(Register),
    NotNot(Register),
    /// A negated atom whose relation is still growing. It is looked up when the rule is written.
    Deferred {
        atom: AtomPattern,
        sign: Sign,
        /// It is among [`Situation::distinct_goals`].
        is_distinct: bool,
    },
}

/// The most registers of a plan that is swept.
pub const MOST_TO_SWEEP: usize = 32;

impl Level {
    /// Whether each candidate counts, and no test can fail with an error or needs a term to be found.
    fn can_be_swept(&self) -> bool {
        let is_plain = |argument: &Expression| matches!(argument, Expression::Variable(_) | Expression::Constant(_));
        !self.once
            && self.tests.iter().all(|test| match test {
                Test::CompareRegisters(..) => true,
                Test::Lookup(Lookup { atom, .. }) => {
                    (1..=4).contains(&atom.arguments.len()) && atom.arguments.iter().all(is_plain)
                }
                Test::Computed(_) => false,
            })
    }

    /// The relations in which its tests look up whole rows.
    pub fn searched(&self) -> impl Iterator<Item = RelationId> {
        self.tests
            .iter()
            .filter_map(|test| if let Test::Lookup(lookup) = test { Some(lookup.atom.relation) } else { None })
    }
}

impl Plan {
    /// The relations that a join reads, and whether it looks up whole rows in each.
    pub fn relations(&self) -> BTreeMap<RelationId, bool> {
        let mut read = BTreeMap::new();
        for level in &self.levels {
            if let Source::Rows(source) = &level.source {
                read.entry(source.relation).or_default();
            }
            read.extend(level.searched().map(|relation| (relation, true)));
        }
        read
    }

    pub fn has_only_facts(&self) -> bool {
        self.plain.is_empty() && self.body.is_empty()
    }
}

/// None if some variable cannot be bound.
pub fn plan(situation: Situation, database: &mut Database) -> Option<Plan> {
    let choices = order::choose(situation, database)?;
    Some(build::build(situation, choices, database))
}
