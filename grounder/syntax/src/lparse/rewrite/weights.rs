//! Finds the weight that the declarations give a literal: the latest that matches, on its line or an earlier one.

use super::FreshVariables;
use super::cases::Case;
use crate::ast::Comparator;
use crate::lparse::fault::Fault;
use crate::lparse::options::Flags;
use crate::lparse::term::{Node, Term};
use crate::lparse::tree::{Atom, Literal, Predicate, Rule, WeightDeclaration};
use crate::lparse::walk::variables;
use crate::source::Sources;
use crate::span::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// The declarations for one predicate and sign, in order. An entry is one that gives a ground atom a number.
#[derive(Default)]
struct Group<'a> {
    declarations: Vec<&'a WeightDeclaration>,
    /// The places of the entries, by the text of their atom.
    entries: FxHashMap<String, Vec<usize>>,
    /// The places of the other declarations.
    patterns: Vec<usize>,
}

pub struct Weights<'a> {
    sources: &'a Sources,
    flags: &'a Flags,
    groups: FxHashMap<(Predicate, bool), Group<'a>>,
    /// A run of entries becomes a table of facts, so that its length adds no cases.
    tables: Tables,
}

type Tables = FxHashMap<(Predicate, bool, Range<usize>), usize>;

/// The cases so far, and the conditions under which none of them applies.
struct Search<'a> {
    atom: &'a Term,
    cases: Vec<Case>,
    unmatched: Vec<Literal>,
    is_settled: bool,
}

impl<'a> Weights<'a> {
    pub fn new(declarations: &'a [WeightDeclaration], sources: &'a Sources, flags: &'a Flags) -> Self {
        let mut groups: FxHashMap<_, Group> = FxHashMap::default();
        for declaration in declarations {
            let group = groups.entry((declaration.pattern.predicate(), declaration.negative)).or_default();
            let place = group.declarations.len();
            match declaration.value.value().and(declaration.pattern.to_term().text()) {
                Some(text) => group.entries.entry(text).or_default().push(place),
                None => group.patterns.push(place),
            }
            group.declarations.push(declaration);
        }
        Self { sources, flags, groups, tables: FxHashMap::default() }
    }

    pub(super) fn cases(
        &mut self,
        atom: &Term,
        negative: bool,
        fresh: &mut FreshVariables,
        definitions: &mut Vec<Rule>,
    ) -> Result<Vec<Case>, (Span, Fault)> {
        let Node::Symbol(name) = &atom.node else { unreachable!("the operand of a weight is an atom") };
        let predicate = Predicate { name: name.clone(), arity: atom.operands.len() };
        let inherits = negative && !self.flags.separate_weight_definitions;
        let mut search = Search { atom, cases: Vec::new(), unmatched: Vec::new(), is_settled: false };
        for sign in std::iter::once(negative).chain(inherits.then_some(false)) {
            let Some(group) = self.groups.get(&(predicate.clone(), sign)) else { continue };
            let mut end = group.visible_from(atom.span, self.sources);
            let patterns = &group.patterns[..group.patterns.partition_point(|&place| place < end)];
            for pattern in patterns.iter().rev().map(Some).chain([None]) {
                let run = pattern.map_or(0, |place| place + 1)..end;
                if let Some(text) = atom.text() {
                    let places = group.entries.get(&text).into_iter().flatten();
                    if let Some(&place) = places.rev().find(|place| run.contains(place)) {
                        search.add(Vec::new(), None, group.declarations[place].value.clone());
                    }
                } else if !run.is_empty() && !search.is_settled {
                    let table = group.table(run, &mut self.tables, definitions);
                    search.look_up(&table, fresh.next(atom.span));
                }
                if let Some(&place) = pattern {
                    search.try_pattern(group.declarations[place])?;
                    end = place;
                }
            }
        }
        search.add(Vec::new(), None, Term::number(self.flags.default_weight.unwrap_or(1), atom.span));
        Ok(search.cases)
    }
}

impl Group<'_> {
    fn visible_from(&self, place: Span, sources: &Sources) -> usize {
        let rest = &sources.text(place.file).as_bytes()[place.start as usize..];
        let line_end = (place.file, place.start + memchr::memchr(b'\n', rest).unwrap_or(rest.len()) as u32);
        self.declarations
            .partition_point(|declaration| (declaration.pattern.span.file, declaration.pattern.span.start) <= line_end)
    }

    /// The name of the table for a run of entries. Its facts are added on first use.
    fn table(&self, run: Range<usize>, tables: &mut Tables, facts: &mut Vec<Rule>) -> String {
        let entries = &self.declarations[run.clone()];
        let known = tables.len();
        let identity = (entries[0].pattern.predicate(), entries[0].negative, run);
        let number = *tables.entry(identity).or_insert(known);
        let name = format!("#weight_{}", number + 1);
        if number == known {
            let mut seen = FxHashSet::default();
            let latest: Vec<_> =
                entries.iter().rev().filter(|entry| seen.insert(entry.pattern.to_term().text())).collect();
            for entry in latest.into_iter().rev() {
                let mut fact = entry.pattern.renamed(name.as_str());
                fact.arguments.push(entry.value.clone());
                facts.push(Rule::normal(fact, [], entry.pattern.span));
            }
        }
        name
    }
}

impl Search<'_> {
    /// `otherwise` is the negation of the conditions, and absent if they always hold.
    fn add(&mut self, conditions: Vec<Literal>, otherwise: Option<Literal>, value: Term) {
        if !self.is_settled {
            self.cases.push(Case { conditions: self.unmatched.iter().cloned().chain(conditions).collect(), value });
            self.is_settled = otherwise.is_none();
            self.unmatched.extend(otherwise);
        }
    }

    fn look_up(&mut self, table: &str, weight: Term) {
        let span = self.atom.span;
        let row = |last| Atom { name: table.into(), arguments: [&self.atom.operands[..], &[last]].concat(), span };
        let absent = Literal::Negative(row(Term::new(Node::Anything, Vec::new(), span)));
        self.add(vec![Literal::Positive(row(weight.clone()))], Some(absent), weight);
    }

    fn try_pattern(&mut self, declaration: &WeightDeclaration) -> Result<(), (Span, Fault)> {
        let (span, written) = (self.atom.span, declaration.value.span);
        if written.file == span.file && written.range().contains(&(span.start as usize)) {
            // A declaration that mentions its own literal builds on the earlier ones.
            return Ok(());
        }
        let pairs = || declaration.pattern.arguments.iter().zip(&self.atom.operands);
        let argument_for = |term: &Term| {
            term.name_of_variable()?;
            pairs().find(|(pattern, _)| *pattern == term).map(|(_, argument)| argument.clone())
        };
        let mentioned = variables(declaration.pattern.arguments.iter().chain([&declaration.value]));
        if let Some((name, first)) = mentioned.into_iter().find(|(_, term)| argument_for(term).is_none()) {
            return Err((first.span, Fault::UnboundInWeight(name.clone())));
        }
        let instance = |term: &Term| {
            let mut term = term.clone();
            term.replace(&argument_for);
            term
        };
        let (mut given, mut wanted) = (Vec::new(), Vec::new());
        for (pattern, argument) in pairs().map(|(pattern, argument)| (instance(pattern), argument)) {
            match pattern.text().zip(argument.text()) {
                Some((left, right)) if left != right => return Ok(()),
                None if pattern != *argument => {
                    given.push(argument.clone());
                    wanted.push(pattern);
                }
                _ => {}
            }
        }
        let together = |mut terms: Vec<Term>| match terms.len() {
            1 => terms.remove(0),
            _ => Term::new(Node::Symbol("".into()), terms, span),
        };
        let matches =
            (!given.is_empty()).then(|| Literal::Test(together(given).compared(Comparator::Equal, together(wanted))));
        self.add(matches.iter().cloned().collect(), matches.map(Literal::complement), instance(&declaration.value));
        Ok(())
    }
}
