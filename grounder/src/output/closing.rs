//! The parts of a ground program that are known only when all rules are.

use crate::literal::Lit;
use crate::values::Value;
use syntax::span::Span;

#[derive(Default)]
pub struct Closing {
    /// By rising priority.
    pub levels: Vec<Level>,
    /// For smodels, each condition is an atom of the term's own.
    pub shown_terms: Vec<(Value, Lit)>,
    /// For smodels, rules have taken the place of these and of the edges.
    pub externals: Vec<(Lit, ExternalValue)>,
    pub edges: Vec<Edge>,
    pub projection: Option<Vec<Lit>>,
    /// For smodels, each condition is an atom or `Lit::TRUE`.
    pub heuristics: Vec<Heuristic>,
    pub explanation: Option<Explanation>,
    pub models: u64,
}

/// The magnitudes of the weights have a sum that fits 64 bits.
pub struct Level {
    pub priority: i64,
    pub weighted: Vec<(Lit, i64)>,
}

pub struct Edge {
    pub from: u32,
    pub to: u32,
    pub condition: Lit,
}

pub struct Heuristic {
    pub atom: Lit,
    pub modifier: Modifier,
    pub bias: i64,
    pub priority: i64,
    pub condition: Lit,
}

/// A position in [`Modifier::NAMES`], which is also the number that aspif gives it.
#[derive(Clone, Copy)]
pub struct Modifier(pub usize);

impl Modifier {
    pub const NAMES: [&str; 6] = ["level", "sign", "factor", "init", "true", "false"];
}

/// In the order of aspif's numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExternalValue {
    Free,
    True,
    False,
    Release,
}

impl ExternalValue {
    pub const ALL: [ExternalValue; 4] = [Self::Free, Self::True, Self::False, Self::Release];

    pub fn name(self) -> &'static str {
        ["free", "true", "false", "release"][self as usize]
    }
}

/// Where the ground rules came from.
#[derive(Default)]
pub struct Explanation {
    pub instances: Vec<Instance>,
}

pub struct Instance {
    /// The rule's position in the stream.
    pub rule: u64,
    pub statement: Span,
    pub kind: &'static str,
    pub bindings: String,
}
