//! Safety: orders the literals of each body so that every variable is bound before it is needed.

use super::fault::Fault;
use super::unsafe_variable::UnsafeVariable;
use crate::dlv::Dialect;
use crate::dlv::terms::{is_unnamed, matched_variables, variables};
use crate::dlv::tree::{Builtin, Element, Literal, LiteralKind, Rule};
use crate::terms::as_variable;
use rustc_hash::FxHashSet;
use syntax::ast::{Comparator, Name, Term};

#[derive(Default)]
pub struct Plan {
    pub body: Vec<Step>,
    /// For the condition of each element of a choice.
    pub choices: Vec<Vec<Step>>,
}

/// One literal's turn. Positive atoms come first.
pub struct Step {
    pub index: usize,
    /// It is a positive atom, or gives some variable its value.
    pub binds: bool,
    /// Inputs that nothing binds, and that range over `0..#maxint` as in the DLV of 2007.
    pub ranged: Vec<Name>,
    /// For the condition of each element of an aggregate.
    pub elements: Vec<Vec<Step>>,
}

/// What a literal can do now, the cheapest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    Test,
    Compute,
    Enumerate,
    TestAggregate,
    AssignAggregate,
}

type Names<'a> = FxHashSet<&'a Name>;

#[derive(Clone, Copy)]
pub struct Rules {
    pub dialect: Dialect,
    pub has_maxint: bool,
}

impl Rules {
    pub fn plan(self, rule: &Rule, faults: &mut Vec<Fault>) -> Plan {
        let global_order = variables(rule.outer_terms());
        let globals: Names = global_order.iter().copied().collect();
        let mut bound = Names::default();
        let mut body = self.order(&rule.body, &globals, &mut bound);
        for name in global_order.into_iter().filter(|name| !bound.contains(name)) {
            faults.push(Fault::Unsafe(UnsafeVariable::global(name, rule, self)));
        }

        let mut local = |outputs: &[Term], condition: &[Literal]| {
            let mut bound: Names = globals.iter().copied().collect();
            let steps = self.order(condition, &globals, &mut bound);
            let names = variables(outputs.iter().chain(condition.iter().flat_map(Literal::terms)));
            for name in names.into_iter().filter(|name| !bound.contains(name)) {
                faults.push(Fault::Unsafe(UnsafeVariable::local(name, outputs, condition, self)));
            }
            steps
        };
        for step in &mut body {
            let elements = rule.body[step.index].elements();
            step.elements = elements.iter().map(|element| local(&element.tuple, &element.condition)).collect();
        }
        let choices = rule.head.choices().iter().map(|(atom, condition)| local(&atom.arguments, condition)).collect();
        Plan { body, choices }
    }

    /// Leaves out the literals whose variables stay unbound.
    fn order<'a>(self, literals: &'a [Literal], globals: &Names, bound: &mut Names<'a>) -> Vec<Step> {
        let (mut steps, mut pending) = (Vec::new(), Vec::new());
        let mut take = |index: usize, binds, ranged| steps.push(Step { index, binds, ranged, elements: Vec::new() });
        for (index, literal) in literals.iter().enumerate() {
            if let Some(atom) = literal.positive_atom() {
                bound.extend(atom.arguments.iter().flat_map(matched_variables).map(|(name, _)| name));
                take(index, true, Vec::new());
                continue;
            }
            if self.dialect == Dialect::Dlv2 && matches!(literal.kind, LiteralKind::Atom(_)) {
                let matched = literal.terms().into_iter().flat_map(matched_variables);
                bound.extend(matched.map(|(name, _)| name).filter(|name| is_unnamed(name)));
            }
            pending.push(index);
        }
        while !pending.is_empty() {
            let mut run = |index: usize, found: Use, bound: &mut Names<'a>| {
                bound.extend(variables(literals[index].terms()));
                take(index, !matches!(found, Use::Test | Use::TestAggregate), Vec::new());
            };
            let before = pending.len();
            pending.retain(|&index| {
                let cheap = possible_use(&literals[index], globals, bound).filter(|&found| found <= Use::Compute);
                cheap.map(|found| run(index, found, bound)).is_none()
            });
            if pending.len() < before {
                continue;
            }
            let uses =
                pending.iter().filter_map(|&index| Some((possible_use(&literals[index], globals, bound)?, index)));
            let index = if let Some((found, index)) = uses.min() {
                run(index, found, bound);
                index
            } else if let Some((index, ranged)) = self.liberal_step(literals, &pending, bound) {
                bound.extend(variables(literals[index].terms()));
                take(index, true, ranged);
                index
            } else {
                break;
            };
            pending.retain(|&other| other != index);
        }
        steps
    }

    /// The arithmetic literal to evaluate by trying all values, and its open inputs. It prefers one whose inputs
    /// no other literal computes.
    fn liberal_step(self, literals: &[Literal], pending: &[usize], bound: &Names) -> Option<(usize, Vec<Name>)> {
        let arithmetic = pending.iter().filter_map(|&index| match &literals[index] {
            Literal { negated: false, kind: LiteralKind::Builtin(builtin @ Builtin::Arithmetic(_), terms), .. } => {
                Some((index, builtin.split(terms)))
            }
            _ => None,
        });
        let results: Names = arithmetic.clone().filter_map(|(_, (_, result))| as_variable(result?)).collect();
        let candidates = arithmetic.map(|(index, (inputs, _))| {
            (index, variables(inputs).into_iter().filter(|name| !bound.contains(name)).cloned().collect::<Vec<_>>())
        });
        let best = candidates.min_by_key(|(_, open)| (open.iter().any(|name| results.contains(name)), open.len()));
        best.filter(|_| self.has_maxint)
    }
}

fn possible_use(literal: &Literal, globals: &Names, bound: &Names) -> Option<Use> {
    let is_bound = |term: &Term| variables([term]).iter().all(|name| bound.contains(name));
    let is_pattern = |term: &Term| {
        let matched: Names = matched_variables(term).into_iter().map(|(name, _)| name).collect();
        !literal.negated && variables([term]).iter().all(|name| bound.contains(name) || matched.contains(name))
    };
    let is_test = literal.terms().into_iter().all(is_bound);
    match &literal.kind {
        LiteralKind::Aggregate(aggregate) => {
            let inside = variables(aggregate.elements.iter().flat_map(Element::terms));
            inside.iter().all(|name| bound.contains(name) || !globals.contains(name)).then_some(())?;
            let open: Vec<_> = aggregate.guards().filter(|guard| !is_bound(&guard.term)).collect();
            match open[..] {
                [] => Some(Use::TestAggregate),
                [guard] if guard.comparator == Comparator::Equal && is_pattern(&guard.term) => {
                    Some(Use::AssignAggregate)
                }
                _ => None,
            }
        }
        _ if is_test => Some(Use::Test),
        LiteralKind::Comparison(left, Comparator::Equal, right) => {
            (is_bound(left) && is_pattern(right) || is_bound(right) && is_pattern(left)).then_some(Use::Compute)
        }
        LiteralKind::Builtin(builtin, arguments) => {
            let (inputs, result) = builtin.split(arguments);
            let found = if *builtin == Builtin::Int { Use::Enumerate } else { Use::Compute };
            (inputs.iter().all(is_bound) && result.is_some_and(is_pattern)).then_some(found)
        }
        LiteralKind::Atom(_) | LiteralKind::Comparison(..) => None,
    }
}
