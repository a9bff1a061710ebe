//! Removes the terms that gringo lacks: declared weights, norms, and comparisons that stand as numbers.
//!
//! Each has a few cases, which exclude each other and leave out nothing. The rule or element around the term is
//! copied once for each case, with the case's conditions added.

use super::FreshVariables;
use super::weights::Weights;
use crate::ast::{BinaryOperator, Comparator};
use crate::lparse::fault::Fault;
use crate::lparse::options::Flags;
use crate::lparse::term::{Node, Term};
use crate::lparse::tree::{Atom, Element, Head, Item, Literal, Predicate, Program, Rule};
use crate::source::Sources;
use crate::span::Span;
use rustc_hash::FxHashSet;

/// The most copies that one rule or element may pass through.
pub const MAX_CASES: usize = 5_000;

pub(super) struct Case {
    pub conditions: Vec<Literal>,
    pub value: Term,
}

/// A rule or an element.
trait Scope: Clone {
    fn own_terms(&mut self) -> Vec<&mut Term>;
    fn require(&mut self, conditions: Vec<Literal>);
    /// Drops the conditions that always hold, and says whether the others can.
    fn settle(&mut self) -> bool;
    fn span(&self) -> Span;
}

impl Scope for Rule {
    fn own_terms(&mut self) -> Vec<&mut Term> {
        self.outer_terms_mut()
    }

    fn require(&mut self, conditions: Vec<Literal>) {
        self.body.extend(conditions.into_iter().map(Item::Literal));
    }

    fn settle(&mut self) -> bool {
        self.body.retain(|item| item.literal().and_then(known_truth) != Some(true));
        self.plain_literals().all(|literal| known_truth(literal).is_none())
    }

    fn span(&self) -> Span {
        self.span
    }
}

impl Scope for Element {
    fn own_terms(&mut self) -> Vec<&mut Term> {
        self.terms_mut()
    }

    fn require(&mut self, conditions: Vec<Literal>) {
        self.conditions.extend(conditions);
    }

    fn settle(&mut self) -> bool {
        self.conditions.retain(|literal| known_truth(literal) != Some(true));
        self.conditions.iter().all(|literal| known_truth(literal).is_none())
    }

    fn span(&self) -> Span {
        self.span
    }
}

/// A test on a named constant is left open, so that `-c` can still change it in converted text.
fn known_truth(literal: &Literal) -> Option<bool> {
    let Literal::Test(test) = literal else { return None };
    test.value().filter(|_| !test.contains(&|term| matches!(term.node, Node::Constant(..)))).map(|value| value != 0)
}

struct Splitter<'a> {
    weights: Weights<'a>,
    counted: FxHashSet<Predicate>,
    definitions: Vec<Rule>,
    fresh: FreshVariables,
}

pub fn apply(program: &mut Program, sources: &Sources, flags: &Flags, faults: &mut Vec<(Span, Fault)>) {
    let mut splitter = Splitter {
        weights: Weights::new(&program.weights, sources, flags),
        counted: FxHashSet::default(),
        definitions: Vec::new(),
        fresh: FreshVariables::new("V"),
    };
    for rule in std::mem::take(&mut program.rules) {
        splitter.fresh = FreshVariables::new("V");
        match splitter.rule(rule) {
            Ok(rules) => program.rules.extend(splitter.definitions.drain(..).chain(rules)),
            Err(fault) => faults.push(fault),
        }
    }
}

impl Splitter<'_> {
    fn rule(&mut self, mut rule: Rule) -> Result<Vec<Rule>, (Span, Fault)> {
        if let Some(elements) = rule.head.elements_mut() {
            *elements = self.split(std::mem::take(elements))?;
        }
        for item in std::mem::take(&mut rule.body) {
            match item {
                Item::Conditional(element) => rule.body.extend(self.split(vec![element])?.into_iter().map(|element| {
                    if element.conditions.is_empty() {
                        Item::Literal(element.literal)
                    } else {
                        Item::Conditional(element)
                    }
                })),
                Item::Bracket(mut bracket) => {
                    bracket.elements = self.split(bracket.elements)?;
                    rule.body.push(Item::Bracket(bracket));
                }
                other => rule.body.push(other),
            }
        }
        self.split(vec![rule])
    }

    fn split<S: Scope>(&mut self, scopes: Vec<S>) -> Result<Vec<S>, (Span, Fault)> {
        let mut done = Vec::new();
        for scope in scopes {
            let mut copies = 0;
            let mut pending = vec![scope];
            while let Some(mut scope) = pending.pop() {
                if !scope.settle() {
                    continue;
                }
                let Some(target) = scope.own_terms().into_iter().find_map(|term| innermost_foreign(term).cloned())
                else {
                    done.push(scope);
                    continue;
                };
                let cases = self.cases(&target)?;
                copies += cases.len();
                if copies > MAX_CASES {
                    return Err((scope.span(), Fault::TooManyCases));
                }
                // Equal weights on different lines can see different declarations.
                let is_target = |term: &Term| term.span == target.span && *term == target;
                for case in cases.into_iter().rev() {
                    let mut copy = scope.clone();
                    copy.own_terms()
                        .into_iter()
                        .for_each(|term| term.replace(&|term| is_target(term).then(|| case.value.clone())));
                    copy.require(case.conditions);
                    pending.push(copy);
                }
            }
        }
        Ok(done)
    }

    fn cases(&mut self, term: &Term) -> Result<Vec<Case>, (Span, Fault)> {
        let span = term.span;
        let mut named = |define: &dyn Fn(Term) -> Literal| {
            let value = self.fresh.next(span);
            vec![Case { conditions: vec![define(value.clone())], value }]
        };
        Ok(match &term.node {
            Node::Weight { negative } => {
                self.weights.cases(&term.operands[0], *negative, &mut self.fresh, &mut self.definitions)?
            }
            Node::Compare(comparator) => truth_values(*comparator, term),
            Node::Norm(predicate) => {
                let norm = |size| Atom {
                    name: format!("#norm_{}_{}", predicate.name, predicate.arity).into(),
                    arguments: vec![size],
                    span,
                };
                if self.counted.insert(predicate.clone()) {
                    let size = Term::variable("N", span);
                    let body = vec![Item::Count(size.clone(), predicate.general_atom(span))];
                    self.definitions.push(Rule { head: Head::Atom(norm(size)), body, span });
                }
                named(&|size| Literal::Positive(norm(size)))
            }
            _ => named(&|variable| Literal::Assign(variable, term.clone())),
        })
    }
}

fn truth_values(comparator: Comparator, chain: &Term) -> Vec<Case> {
    let mut cases = Vec::new();
    let mut holding = Vec::new();
    for pair in chain.operands.windows(2).take(MAX_CASES) {
        let link = Literal::Test(Term::new(Node::Compare(comparator), pair.to_vec(), chain.span));
        let conditions = holding.iter().cloned().chain([link.clone().complement()]).collect();
        cases.push(Case { conditions, value: Term::number(0, chain.span) });
        holding.push(link);
    }
    cases.push(Case { conditions: holding, value: Term::number(1, chain.span) });
    cases
}

fn innermost_foreign(term: &Term) -> Option<&Term> {
    let is_remainder = |term: &Term| term.node == Node::Binary(BinaryOperator::Remainder) && term.value().is_none();
    term.operands.iter().find_map(innermost_foreign).or_else(|| match term.node {
        Node::Weight { .. } | Node::Norm(_) => Some(term),
        Node::Compare(_) => term.value().is_none().then_some(term),
        // The formula for `mod` repeats its operands, so one inside another gets a variable.
        _ if is_remainder(term) => term.operands.iter().find(|operand| operand.contains(&is_remainder)),
        _ => None,
    })
}
