//! From the rewritten lparse tree to the gringo syntax tree.

mod brackets;
mod names;
mod terms;
pub mod text;
mod visibility;

pub use visibility::shown_predicates;

use super::Target;
use super::tree::{Atom, Definition, Element, Head, Item, Literal, Predicate, Rule};
use super::walk::variables;
use crate::ast::{self, BodyItem, LiteralKind, Sign, Statement, StatementKind};
use crate::source::Sources;
use crate::span::Span;
use names::Names;
use rustc_hash::FxHashSet;

pub struct Lowering<'a> {
    pub names: Names<'a>,
    /// The constants that have been defined, and so keep their names.
    constants: FxHashSet<ast::Name>,
    /// How many `minimize` statements came before: each is more significant than those.
    levels: i64,
}

impl<'a> Lowering<'a> {
    /// Unless `consistent`, `-p` must not become a classical negation, which would exclude `p`.
    pub fn new(sources: &'a Sources, target: Target, consistent: bool) -> Self {
        Self { names: Names::new(sources, target, consistent), constants: FxHashSet::default(), levels: 0 }
    }

    pub fn rule(&mut self, rule: &Rule) -> Statement {
        let globals = variables(rule.outer_terms()).into_iter().map(|(name, _)| name).collect();
        let body = rule.body.iter().map(|item| self.item(item, &globals)).collect();
        let alternatives = |conditionals| ast::Head::Disjunction(conditionals);
        let kind = match &rule.head {
            Head::Constraint | Head::Compute => StatementKind::Rule { head: alternatives(Vec::new()), body },
            Head::Atom(atom) => {
                let only = ast::Conditional {
                    literal: self.signed(Sign::Positive, atom),
                    condition: Vec::new(),
                    span: atom.span,
                };
                StatementKind::Rule { head: alternatives(vec![only]), body }
            }
            Head::Disjunction(elements) => {
                StatementKind::Rule { head: alternatives(self.conditionals(elements)), body }
            }
            Head::Choice(bracket) => {
                StatementKind::Rule { head: ast::Head::Aggregate(self.choice(bracket, &globals)), body }
            }
            Head::Optimize(direction, elements) => {
                self.levels += 1;
                StatementKind::Optimize { direction: *direction, elements: self.costs(elements, self.levels - 1) }
            }
            Head::External(atom, truth) => {
                let value = truth
                    .then(|| ast::Term { kind: ast::TermKind::Function("true".into(), Vec::new()), span: atom.span });
                StatementKind::External { atom: self.atom(atom), body, value }
            }
        };
        Statement { kind, span: rule.span }
    }

    pub fn definition(&mut self, definition: &Definition) -> StatementKind {
        self.constants.insert(definition.name.clone());
        StatementKind::Const {
            name: definition.name.clone(),
            value: self.term(&definition.expression),
            precedence: None,
        }
    }

    /// The statement that shows a predicate under its own name, as far as gringo can spell that.
    pub fn show(&mut self, predicate: &Predicate) -> StatementKind {
        let general = predicate.general_atom(Span::default());
        let ast::Atom { name, negated, .. } = self.atom(&general);
        if self.names.target == Target::Text && predicate.name.starts_with('-') && !negated {
            return self.show_as(&general, &predicate.name);
        }
        StatementKind::ShowSignature(ast::Signature { name, arity: predicate.arity, negated })
    }

    pub fn show_as(&mut self, atom: &Atom, name: &str) -> StatementKind {
        let body = vec![BodyItem::Literal(self.signed(Sign::Positive, atom))];
        StatementKind::ShowTerm { term: self.term(&atom.renamed(name).to_term()), body }
    }

    fn item(&mut self, item: &Item, globals: &brackets::Globals) -> BodyItem {
        match item {
            Item::Literal(literal) => BodyItem::Literal(self.literal(literal)),
            Item::Conditional(element) => BodyItem::Conditional(self.conditional(element)),
            Item::Bracket(bracket) => BodyItem::Aggregate(Sign::Positive, self.aggregate(bracket, globals)),
            Item::Count(variable, atom) => BodyItem::Aggregate(Sign::Positive, self.count(variable, atom)),
        }
    }

    fn conditionals(&mut self, elements: &[Element]) -> Vec<ast::Conditional> {
        elements.iter().map(|element| self.conditional(element)).collect()
    }

    fn conditional(&mut self, element: &Element) -> ast::Conditional {
        ast::Conditional {
            literal: self.literal(&element.literal),
            condition: self.literals(&element.conditions),
            span: element.span,
        }
    }

    fn literals<'l>(&mut self, literals: impl IntoIterator<Item = &'l Literal>) -> Vec<ast::Literal> {
        literals.into_iter().map(|literal| self.literal(literal)).collect()
    }

    fn literal(&mut self, literal: &Literal) -> ast::Literal {
        let kind = match literal {
            Literal::Positive(atom) => return self.signed(Sign::Positive, atom),
            Literal::Negative(atom) => return self.signed(Sign::Not, atom),
            Literal::Assign(variable, value) => {
                LiteralKind::Comparison(self.term(variable), vec![(ast::Comparator::Equal, self.term(value))])
            }
            Literal::Test(test) => {
                let super::term::Node::Compare(comparator) = test.node else { unreachable!("a test is a comparison") };
                let links = test.operands[1..].iter().map(|operand| (comparator, self.term(operand))).collect();
                LiteralKind::Comparison(self.term(&test.operands[0]), links)
            }
        };
        ast::Literal { sign: Sign::Positive, kind, span: literal.span() }
    }

    fn signed(&mut self, sign: Sign, atom: &Atom) -> ast::Literal {
        ast::Literal { sign, kind: LiteralKind::Atom(self.atom(atom)), span: atom.span }
    }

    fn atom(&mut self, atom: &Atom) -> ast::Atom {
        let (name, negated) = self.names.predicate(&atom.name, atom.span);
        ast::Atom { name, negated, pool: vec![self.terms(&atom.arguments)], span: atom.span }
    }
}
