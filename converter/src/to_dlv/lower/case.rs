//! Writes one DLV rule for one case of a flat rule. Whatever may go two ways asks `choices`.

use super::compare::integer_test;
use super::linear::{Linear, Wide};
use super::{Demands, Setting};
use crate::terms;
use crate::to_dlv::analyse::values::{Range, TUPLE};
use crate::to_dlv::analyse::{Body, Bounds};
use crate::to_dlv::binding::{Order, Step};
use crate::to_dlv::choices::Choices;
use crate::to_dlv::fault::{Fault, Kind};
use crate::to_dlv::flat::{Atom, Head, Literal, Rule};
use crate::to_dlv::names::{self, Names, Supply};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use syntax::ast::{Comparator, Name, Term, TermKind};

pub enum Stop {
    /// The case has no instance.
    Impossible,
    Refused(Fault),
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Refused(fault)
    }
}

pub type Lowered<T = ()> = Result<T, Stop>;

enum Item {
    Text(String),
    BuiltIn { operator: &'static str, operands: [String; 2], result: String },
}

pub struct Case<'a> {
    pub rule: &'a Rule,
    pub body: &'a Body<'a>,
    pub bounds: &'a Bounds,
    names: &'a Names,
    /// The rule has no instance, so no bound on its values needs proof.
    pub is_dead: bool,
    pub choices: &'a mut Choices,
    pub demands: Demands,
    /// The variables that equations bind. They get a DLV variable only if an atom needs it.
    pub computed: FxHashMap<Name, Linear>,
    /// The DLV variables that are integers in this case.
    pub ranges: FxHashMap<String, Range>,
    /// Those of them for which no built-in ensures that yet.
    pub unchecked: BTreeSet<String>,
    /// The DLV variables that are no integers in this case.
    pub symbols: BTreeSet<String>,
    /// Expressions that are not negative in this case.
    pub known: Vec<Linear>,
    spellings: FxHashMap<Name, String>,
    supply: Supply,
    /// Each with the position of the literal that it comes from.
    items: Vec<(usize, Item)>,
    position: usize,
}

impl<'a> Case<'a> {
    pub fn new(
        setting: &Setting<'a>,
        rule: &'a Rule,
        body: &'a Body<'a>,
        is_dead: bool,
        choices: &'a mut Choices,
    ) -> Self {
        let (mut spellings, mut supply) = (FxHashMap::default(), Supply::default());
        let mut counts = FxHashMap::<&Name, usize>::default();
        terms::occurrences(rule.terms()).into_iter().for_each(|(name, _)| *counts.entry(name).or_default() += 1);
        for (name, count) in counts {
            if names::is_valid(name) && supply.reserve(name) {
                spellings.insert(name.clone(), name.to_string());
            } else if count == 1
                && name.starts_with("_#")
                && rule.body_atoms().any(|atom| terms::variables(&atom.arguments).contains(name))
            {
                spellings.insert(name.clone(), "_".into());
            }
        }
        Self {
            rule,
            body,
            bounds: setting.bounds,
            names: setting.names,
            is_dead,
            choices,
            demands: Demands::default(),
            computed: FxHashMap::default(),
            ranges: FxHashMap::default(),
            unchecked: BTreeSet::new(),
            symbols: BTreeSet::new(),
            known: Vec::new(),
            spellings,
            supply,
            items: Vec::new(),
            position: 0,
        }
    }

    pub fn write(&mut self, order: &Order, level_shift: Wide) -> Lowered<String> {
        // What comes late can draw on all comparisons.
        let is_late = |step: &&Step| {
            step.binds.is_empty() && matches!(self.rule.body[step.literal], Literal::Fails(_) | Literal::Aggregate(_))
        };
        let (late, early): (Vec<_>, Vec<_>) = order.steps.iter().partition(is_late);
        early.into_iter().chain(late).try_for_each(|step| self.step(step))?;
        self.position = usize::MAX;
        match &self.rule.head {
            Head::Atoms(atoms) => {
                let head = atoms.iter().map(|atom| self.head_atom(atom)).collect::<Lowered<Vec<_>>>()?.join(" v ");
                Ok(match self.finish_body() {
                    body if body.is_empty() && !head.is_empty() => format!("{head}."),
                    body if head.is_empty() => format!(":- {}.", or_true(body)),
                    body => format!("{head} :- {body}."),
                })
            }
            Head::Cost { weight, priority } => {
                let (amount, level) = (self.linear(weight)?, self.linear(priority)?.shifted(level_shift));
                if !self.is_dead && !self.is_never_negative(&amount) && self.body.range(weight).low < 0 {
                    return Err(Kind::NegativeCost.at(weight.span).into());
                }
                let (amount, level) = (self.natural(&amount, weight.span)?, self.natural(&level, priority.span)?);
                Ok(format!(":~ {}. [{amount}:{level}]", or_true(self.finish_body())))
            }
        }
    }

    fn step(&mut self, step: &Step) -> Lowered {
        self.position = step.literal;
        match (&self.rule.body[step.literal], step.binds.first()) {
            (Literal::Holds(atom), _) => self.atom(atom).map(|text| self.push(text)),
            (Literal::Fails(atom), _) => self.negated_atom(atom),
            (Literal::Compare(left, comparator, right), bound) => {
                let Some((name, solution)) = bound.zip(step.solution.as_ref()) else {
                    return self.compare(left, *comparator, right);
                };
                let value = self.linear(solution)?;
                self.computed.insert(name.clone(), value);
                // This adds a test only where solving had to divide.
                let difference = self.linear(left)?.plus(-1, &self.linear(right)?);
                self.test(&difference, Comparator::Equal, left.span)
            }
            (Literal::Range { value, low, high }, Some(name)) => self.enumerate(name, value, low, high),
            (Literal::Range { value, low, high }, None) => {
                let middle = self.linear(value)?;
                let (above, below) = (middle.plus(-1, &self.linear(low)?), middle.plus(-1, &self.linear(high)?));
                self.test(&above, Comparator::GreaterEqual, value.span)?;
                self.test(&below, Comparator::LessEqual, value.span)
            }
            (Literal::Precedes(lefts, rights), _) => self.precedes(lefts, rights),
            (Literal::Aggregate(aggregate), Some(_)) => self.assign_aggregate(aggregate),
            (Literal::Aggregate(aggregate), None) => self.test_aggregate(aggregate),
        }
    }

    /// No atom holds a negative integer, so with one the literal is true.
    fn negated_atom(&mut self, atom: &Atom) -> Lowered {
        for (name, span) in terms::occurrences(&atom.arguments) {
            let Some(value) = self.computed.get(name).cloned() else { continue };
            if self.is_negative(&value, span)? {
                return Ok(());
            }
            self.natural(&value, span)?;
        }
        self.atom(atom).map(|text| self.push(format!("not {text}")))
    }

    fn head_atom(&mut self, atom: &Atom) -> Lowered<String> {
        let tuple = atom.arguments.iter().find(|argument| self.body.values(argument).kinds & TUPLE != 0);
        match tuple.filter(|_| self.names.shown.contains(&atom.predicate)) {
            Some(tuple) => Err(Kind::ShownTuple.at(tuple.span).into()),
            None => self.atom(atom),
        }
    }

    pub fn atom(&mut self, atom: &Atom) -> Lowered<String> {
        let sign = if atom.predicate.negated { "-" } else { "" };
        self.compound(&format!("{sign}{}", self.names.predicate(&atom.predicate)), &atom.arguments)
    }

    fn compound(&mut self, name: &str, arguments: &[Term]) -> Lowered<String> {
        let arguments = arguments.iter().map(|argument| self.text(argument)).collect::<Lowered<Vec<_>>>()?;
        Ok(if arguments.is_empty() { name.into() } else { format!("{name}({})", arguments.join(",")) })
    }

    /// The text of a term without arithmetic.
    pub fn text(&mut self, term: &Term) -> Lowered<String> {
        let refuse = |kind: Kind| Err(kind.at(term.span).into());
        match &term.kind {
            TermKind::Number(value) => self.number((*value).into(), term.span),
            TermKind::String(text) if text.contains('"') => refuse(Kind::QuoteInString),
            TermKind::String(text) => Ok(format!("\"{text}\"")),
            TermKind::Variable(name) => match self.computed.get(name).cloned() {
                Some(value) if self.is_dead || self.is_never_negative(&value) || self.body.range(term).low >= 0 => {
                    self.natural(&value, term.span)
                }
                Some(_) => refuse(Kind::NegativeValue),
                None => Ok(self.variable(name)),
            },
            TermKind::Function(name, arguments) if name.is_empty() && !arguments.is_empty() => {
                self.compound(&self.names.tuple, arguments)
            }
            TermKind::Function(name, arguments) if names::is_valid(name) => self.compound(name, arguments),
            TermKind::Function(name, _) if name.is_empty() => refuse(Kind::EmptyTuple),
            TermKind::Function(name, _) => refuse(Kind::Name(name.clone())),
            _ => unreachable!("arithmetic is named before it gets here"),
        }
    }

    pub fn is_computed(&self, term: &Term) -> bool {
        terms::is_arithmetic(term) || terms::as_variable(term).is_some_and(|name| self.computed.contains_key(name))
    }

    pub fn variable(&mut self, name: &Name) -> String {
        let stem = || Some(names::stem(name)).filter(|stem| stem.starts_with(|first: char| first.is_ascii_uppercase()));
        self.spellings
            .entry(name.clone())
            .or_insert_with(|| self.supply.fresh(stem().as_deref().unwrap_or("V")))
            .clone()
    }

    pub fn push(&mut self, text: String) {
        self.items.push((self.position, Item::Text(text)));
    }

    pub fn fresh_integer(&mut self, range: Range) -> String {
        let name = self.supply.fresh("V");
        self.ranges.insert(name.clone(), range);
        name
    }

    /// The variable that takes the result. No built-in is written twice.
    pub fn built_in(&mut self, operator: &'static str, operands: [String; 2], range: Range) -> String {
        let earlier = self.items.iter().find_map(|(_, item)| match item {
            Item::BuiltIn { operator: same, operands: given, result } if *same == operator && *given == operands => {
                Some(result)
            }
            _ => None,
        });
        earlier.cloned().unwrap_or_else(|| {
            let result = self.fresh_integer(range);
            self.items.push((self.position, Item::BuiltIn { operator, operands, result: result.clone() }));
            result
        })
    }

    /// Makes the result of a computation equal to a variable of an atom.
    pub fn identify(&mut self, result: &str, target: String) {
        let is_referred_to = self.computed.values().any(|value| value.factors.contains_key(result));
        match self.items.last_mut() {
            Some((position, Item::BuiltIn { result: last, .. }))
                if last == result && *position == self.position && !is_referred_to =>
            {
                self.unchecked.remove(&target);
                *last = target;
            }
            _ => self.push(format!("{target} = {result}")),
        }
    }

    fn finish_body(&mut self) -> String {
        std::mem::take(&mut self.unchecked).iter().for_each(|name| self.push(integer_test(name)));
        self.items.sort_by_key(|&(position, _)| position);
        let texts = self.items.iter().map(|(_, item)| match item {
            Item::Text(text) => text.clone(),
            Item::BuiltIn { operator, operands: [left, right], result } if operator.starts_with('#') => {
                format!("{operator}({left},{right},{result})")
            }
            Item::BuiltIn { operator, operands: [left, right], result } => {
                format!("{result} = {left} {operator} {right}")
            }
        });
        texts.collect::<Vec<_>>().join(", ")
    }
}

/// A constraint needs a body.
fn or_true(body: String) -> String {
    if body.is_empty() { "0 = 0".into() } else { body }
}
