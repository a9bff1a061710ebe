//! Translates a body or a condition. Literals are taken in the order that safety found, so a helper rule can use
//! the earlier ones to bind its variables. They are written in the order of the source.

use super::{Translator, build};
use crate::dlv::check::Step;
use crate::dlv::kinds::{Kinds, Scope};
use crate::dlv::terms::{is_unnamed, list_tail, maxint, number, variable, variables};
use crate::dlv::tree::{Atom, Builtin, ListOperation, Literal, LiteralKind};
use crate::terms::{as_variable, replace, subterms};
use syntax::ast::{self, BodyItem, Name, Term, TermKind};

pub struct Conjunction<'a> {
    literals: &'a [Literal],
    pub scope: &'a Scope<'a>,
    /// The rule's global variables; in a condition, those that it uses.
    pub globals: Vec<&'a Name>,
    /// Each `_` keeps the name that it was given.
    pub keeps_unnamed: bool,
    /// The body around a condition.
    outer: Option<&'a Conjunction<'a>>,
    /// The translations so far.
    done: Vec<(&'a Step, Vec<BodyItem>)>,
}

impl<'a> Conjunction<'a> {
    pub fn new(literals: &'a [Literal], scope: &'a Scope<'a>) -> Self {
        Self { literals, scope, globals: Vec::new(), keeps_unnamed: false, outer: None, done: Vec::new() }
    }

    pub fn items(&self) -> Vec<BodyItem> {
        let mut done: Vec<_> = self.done.iter().collect();
        done.sort_by_key(|(step, _)| step.index);
        done.into_iter().flat_map(|(_, items)| items).cloned().collect()
    }

    /// DLV drops an instance in which the tail of a list is no list.
    pub fn tail_tests<'t>(&self, terms: impl Iterator<Item = &'t Term>) -> Vec<ast::Literal> {
        let tails =
            terms.flat_map(subterms).filter_map(list_tail).filter(|tail| !self.scope.of(tail).within(Kinds::LIST));
        variables(tails).into_iter().map(|name| build::is_list(&variable(name))).collect()
    }

    /// The variables to which the literals so far give values.
    pub fn bound(&self) -> Vec<&'a Name> {
        variables(self.done.iter().flat_map(|(step, _)| self.literals[step.index].terms()))
    }

    pub fn is_bound_by_atoms(&self, name: &Name) -> bool {
        self.atoms_binding(&[name]).is_some()
    }

    /// The literals so far, without the aggregates that only test.
    fn so_far(&self) -> Vec<BodyItem> {
        let wanted = |step: &Step| step.binds || self.literals[step.index].elements().is_empty();
        self.done.iter().filter(|(step, _)| wanted(step)).flat_map(|(_, items)| items).cloned().collect()
    }

    /// One positive atom that binds all of `needed`, or else all positive atoms if they do so together.
    fn atoms_binding(&self, needed: &[&Name]) -> Option<Vec<BodyItem>> {
        let atoms =
            self.done.iter().filter_map(|(step, items)| Some((self.literals[step.index].positive_atom()?, items)));
        let covers = |bound: Vec<&Name>| needed.iter().all(|name| bound.contains(name));
        match atoms.clone().find(|(atom, _)| covers(variables(&atom.arguments))) {
            Some((_, items)) => Some(items.clone()),
            None => covers(variables(atoms.clone().flat_map(|(atom, _)| &atom.arguments)))
                .then(|| atoms.flat_map(|(_, items)| items).cloned().collect()),
        }
    }
}

impl Translator<'_> {
    pub(super) fn conjoin<'c>(&mut self, conjunction: &mut Conjunction<'c>, steps: &'c [Step]) {
        for step in steps {
            let range = |name| build::equal(&variable(name), &build::interval(&number(0), &maxint()));
            let mut items = build::body(step.ranged.iter().map(range).collect());
            items.extend(self.literal(&conjunction.literals[step.index], step, conjunction));
            conjunction.done.push((step, items));
        }
    }

    /// Translates the condition of an element with these terms, and shows it to `inspect` when it is complete.
    pub(super) fn condition(
        &mut self,
        literals: &[Literal],
        steps: &[Step],
        terms: &[Term],
        outer: &Conjunction,
        inspect: impl FnOnce(&mut Self, &Conjunction),
    ) -> Vec<ast::Literal> {
        let scope = outer.scope.with(literals, steps);
        let all_terms = || terms.iter().chain(literals.iter().flat_map(Literal::terms));
        let globals = variables(all_terms()).into_iter().filter(|name| outer.globals.contains(name)).collect();
        let mut inner = Conjunction { globals, outer: Some(outer), ..Conjunction::new(literals, &scope) };
        self.conjoin(&mut inner, steps);
        inspect(self, &inner);
        let literals = inner.items().into_iter().map(|item| match item {
            BodyItem::Literal(literal) => literal,
            _ => unreachable!("a condition is translated into literals alone"),
        });
        literals.chain(inner.tail_tests(all_terms())).collect()
    }

    /// A body that binds the variables of `terms` to at least the values that they have in the conjunction.
    pub(super) fn demand(&mut self, terms: &[Term], conjunction: &Conjunction) -> Vec<BodyItem> {
        match variables(terms) {
            needed if needed.is_empty() => Vec::new(),
            needed => conjunction.atoms_binding(&needed).unwrap_or_else(|| self.context(conjunction, false)),
        }
    }

    /// The literals so far as the body of a rule. Those around a condition join if they must, or `always`.
    pub(super) fn context(&mut self, conjunction: &Conjunction, always: bool) -> Vec<BodyItem> {
        let mut items = conjunction.so_far();
        let is_closed = conjunction.globals.is_empty() || conjunction.atoms_binding(&conjunction.globals).is_some();
        let Some(outer) = conjunction.outer.filter(|_| always || !is_closed) else { return items };
        let around = outer.so_far();
        if around.iter().any(|item| matches!(item, BodyItem::Aggregate(..))) {
            // The local variables of that aggregate must not meet those of this condition.
            let name = self.helper_name("context");
            let globals = conjunction.globals.iter().map(|&name| variable(name)).collect();
            items.push(BodyItem::Literal(self.define(&name, globals, around)));
        } else {
            items.extend(around);
        }
        items
    }

    /// With `keeps_unnamed` off, `_` is written as such again.
    pub(super) fn atom(&self, atom: &Atom, negated: bool, keeps_unnamed: bool) -> ast::Literal {
        let mut arguments = self.terms(&atom.arguments);
        let mut unname = |term: &Term| as_variable(term).filter(|name| is_unnamed(name)).map(|_| TermKind::Anonymous);
        if !keeps_unnamed {
            arguments.iter_mut().for_each(|argument| replace(argument, &mut unname));
        }
        build::literal(
            negated,
            ast::LiteralKind::Atom(ast::Atom { negated: atom.negated, ..build::atom(&atom.name, arguments) }),
        )
    }

    fn literal(&mut self, literal: &Literal, step: &Step, conjunction: &Conjunction) -> Vec<BodyItem> {
        let negated = literal.negated;
        build::body(match &literal.kind {
            LiteralKind::Atom(atom) => vec![self.atom(atom, negated, conjunction.keeps_unnamed && !negated)],
            LiteralKind::Comparison(left, comparator, right) => {
                let comparator = if negated { comparator.negated() } else { *comparator };
                self.comparison(left, comparator, right, conjunction.scope)
            }
            LiteralKind::Aggregate(aggregate) => return self.aggregate(aggregate, negated, step, conjunction),
            LiteralKind::Builtin(builtin, arguments) => {
                let literals = match *builtin {
                    Builtin::Int => self.range(arguments, step.binds, conjunction.scope),
                    Builtin::Rand => self.random(arguments, conjunction),
                    Builtin::Arithmetic(operation) => self.arithmetic(operation, arguments, conjunction.scope),
                    Builtin::List(operation @ (ListOperation::Head | ListOperation::Tail)) => {
                        self.list_part(operation, arguments)
                    }
                    Builtin::List(operation) => {
                        return build::body(self.list_operation(operation, arguments, negated, conjunction));
                    }
                };
                if negated {
                    return vec![self.negation(literals, conjunction)];
                }
                literals
            }
        })
    }

    /// gringo allows no conditional literal inside a condition, so there it moves to a helper.
    fn negation(&mut self, literals: Vec<ast::Literal>, conjunction: &Conjunction) -> BodyItem {
        if conjunction.outer.is_none() {
            return build::unless(literals);
        }
        let operands = literals.iter().flat_map(|literal| match &literal.kind {
            ast::LiteralKind::Comparison(left, links) => vec![left, &links[0].1],
            _ => Vec::new(),
        });
        let needed: Vec<_> = variables(operands).into_iter().map(variable).collect();
        let mut body = self.demand(&needed, conjunction);
        body.push(build::unless(literals));
        let name = self.helper_name("unless");
        BodyItem::Literal(self.define(&name, needed, body))
    }
}
