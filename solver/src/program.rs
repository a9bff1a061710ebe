//! The ground program as the readers leave it: dense atoms and rules in flat arrays.
//!
//! Nothing here is simplified or checked. Literals may repeat, and bounds and costs may have any sign. Only the weights
//! in a body are never negative.

use std::ops::Not;

/// An atom's index, dense from 0 and below [`MAX_ATOMS`].
pub type Atom = u32;

/// The most atoms that a program may have. The search needs the rest of 30 bits for its own variables.
pub const MAX_ATOMS: u32 = 1 << 28;

/// The most heads, literals and rules that a program may have in all; see [`Rules::size`].
pub const MAX_SIZE: usize = 1 << 30;

/// An atom or its default negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal(u32);

impl Literal {
    pub fn positive(atom: Atom) -> Self {
        Self(atom << 1)
    }

    pub fn negative(atom: Atom) -> Self {
        Self(atom << 1 | 1)
    }

    pub fn atom(self) -> Atom {
        self.0 >> 1
    }

    pub fn is_negative(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeadKind {
    /// One head atom makes a normal rule, and none a constraint.
    Disjunction,
    Choice,
}

/// What makes a body a weight body: it holds when the weights of its true literals sum to at least `bound`.
#[derive(Clone, Copy, Debug)]
pub struct Sum<'a> {
    pub bound: i64,
    /// One for each literal, or none at all when every weight is 1.
    pub weights: &'a [i64],
}

impl Sum<'_> {
    pub fn weight(&self, position: usize) -> i64 {
        self.weights.get(position).copied().unwrap_or(1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Rule<'a> {
    pub kind: HeadKind,
    pub head: &'a [Atom],
    pub body: &'a [Literal],
    /// `None` for a conjunction.
    pub sum: Option<Sum<'a>>,
}

impl<'a> Rule<'a> {
    /// The head atoms, less those that a conjunctive body plainly never derives: it mentions the atom itself, or
    /// contradicts itself. Such a rule leaves an external atom external.
    pub fn derivable_head(self) -> impl Iterator<Item = Atom> + 'a {
        let mut body = if self.sum.is_none() && !self.head.is_empty() { self.body.to_vec() } else { Vec::new() };
        body.sort_unstable();
        let contradictory = body.windows(2).any(|pair| pair[0] == !pair[1]);
        let is_mentioned = move |atom: Atom| body.binary_search_by_key(&atom, |literal| literal.atom()).is_ok();
        self.head.iter().copied().filter(move |&atom| !contradictory && !is_mentioned(atom))
    }
}

/// Where a rule ends in the flat arrays. It starts where the rule before it ends.
#[derive(Clone, Copy, Debug, Default)]
struct Extent {
    /// The end among the head atoms, with the flags `CHOICE` and `SUM` in the top bits.
    head: u32,
    body: u32,
}

const CHOICE: u32 = 1 << 31;
const SUM: u32 = 1 << 30;

/// The rules in the order of the input.
///
/// A weight body's first slot in `bodies` is no literal: it holds the place in `numbers` of the
/// bound, which the number of weights and the weights follow.
#[derive(Clone, Debug, Default)]
pub struct Rules {
    extents: Vec<Extent>,
    heads: Vec<Atom>,
    bodies: Vec<Literal>,
    numbers: Vec<i64>,
}

impl Rules {
    /// Appends a rule. The caller refuses input before [`Rules::size`] passes [`MAX_SIZE`].
    pub fn push(&mut self, rule: Rule<'_>) {
        let mut flags = if rule.kind == HeadKind::Choice { CHOICE } else { 0 };
        if let Some(sum) = rule.sum {
            let weights = if sum.weights.iter().all(|&weight| weight == 1) { &[] } else { sum.weights };
            flags |= SUM;
            self.bodies.push(Literal(self.numbers.len() as u32));
            self.numbers.extend([sum.bound, weights.len() as i64]);
            self.numbers.extend_from_slice(weights);
        }
        self.heads.extend_from_slice(rule.head);
        self.bodies.extend_from_slice(rule.body);
        self.extents.push(Extent { head: self.heads.len() as u32 | flags, body: self.bodies.len() as u32 });
    }

    pub fn len(&self) -> usize {
        self.extents.len()
    }

    pub fn size(&self) -> usize {
        self.extents.len() + self.heads.len() + self.bodies.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> Rule<'_> {
        let start = index.checked_sub(1).map_or_else(Extent::default, |before| self.extents[before]);
        let end = self.extents[index];
        let place = |extent: Extent| (extent.head & !(CHOICE | SUM)) as usize;
        let head = &self.heads[place(start)..place(end)];
        let kind = if end.head & CHOICE == 0 { HeadKind::Disjunction } else { HeadKind::Choice };
        let body = &self.bodies[start.body as usize..end.body as usize];
        if end.head & SUM == 0 {
            return Rule { kind, head, body, sum: None };
        }
        let numbers = &self.numbers[body[0].0 as usize..];
        let sum = Sum { bound: numbers[0], weights: &numbers[2..2 + numbers[1] as usize] };
        Rule { kind, head, body: &body[1..], sum: Some(sum) }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Rule<'_>> {
        (0..self.len()).map(|index| self.get(index))
    }
}

/// The names that answer sets print, each under a conjunction of literals. A name may be listed more than once.
#[derive(Clone, Debug, Default)]
pub struct Shown {
    /// Where each entry ends in `text` and in `conditions`.
    ends: Vec<(usize, usize)>,
    text: Vec<u8>,
    conditions: Vec<Literal>,
}

impl Shown {
    pub fn push(&mut self, name: &[u8], condition: &[Literal]) {
        self.text.extend_from_slice(name);
        self.conditions.extend_from_slice(condition);
        self.ends.push((self.text.len(), self.conditions.len()));
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn name(&self, index: usize) -> &[u8] {
        &self.text[self.start(index).0..self.ends[index].0]
    }

    pub fn condition(&self, index: usize) -> &[Literal] {
        &self.conditions[self.start(index).1..self.ends[index].1]
    }

    fn start(&self, index: usize) -> (usize, usize) {
        index.checked_sub(1).map_or((0, 0), |before| self.ends[before])
    }
}

/// One level of the objective. Its cost is `offset` plus the weights of the true literals.
#[derive(Clone, Debug, Default)]
pub struct CostLevel {
    pub priority: i64,
    pub offset: i64,
    pub terms: Vec<(Literal, i64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExternalValue {
    Free,
    True,
    False,
    Released,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Modifier {
    Level,
    Sign,
    Factor,
    Init,
    True,
    False,
}

/// A `#heuristic` statement.
#[derive(Clone, Debug)]
pub struct Heuristic {
    pub atom: Atom,
    pub modifier: Modifier,
    pub bias: i64,
    pub priority: i64,
    pub condition: Vec<Literal>,
}

/// An `#edge` statement: the edges whose conditions hold must form no cycle. Nodes need not be dense.
#[derive(Clone, Debug)]
pub struct Edge {
    pub from: u32,
    pub to: u32,
    pub condition: Vec<Literal>,
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    /// Every atom mentioned anywhere is below this.
    pub atom_count: u32,
    pub rules: Rules,
    pub shown: Shown,
    /// One entry for each priority, the most significant first.
    pub minimize: Vec<CostLevel>,
    /// In the order of the input: the last value of an atom counts, and none if a rule derives the atom.
    pub externals: Vec<(Atom, ExternalValue)>,
    /// Literals that hold in every answer set: aspif's assumptions, and B+ and B- of the smodels format.
    pub assumptions: Vec<Literal>,
    /// `Some` when the program has `#project` statements, even if they name no atom.
    pub project: Option<Vec<Atom>>,
    pub heuristics: Vec<Heuristic>,
    pub edges: Vec<Edge>,
}
