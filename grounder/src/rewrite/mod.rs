//! Rewrites the syntax tree into the core language, one statement at a time and in time linear in the result.
//!
//! [`unpool`] spells out pools first, since which variables are global depends on the alternative. Each result is
//! then lowered from the outside in: see [`scope`].

mod aggregate;
mod anonymous;
mod conclusion;
mod conditional;
mod constants;
mod fold;
mod literal;
mod rule;
mod scope;
mod term;
mod unpool;

use crate::core::{self, Program, Role};
use crate::message::Problem;
use anonymous::Projections;
use conclusion::Conclusion;
use constants::Constants;
pub use constants::Definition;
use scope::Lowering;
use syntax::ast::{self, BodyItem, Direction, Signature, Statement, StatementKind, TermKind, UnaryOperator};
use syntax::span::Span;

/// `definitions` are those of the command line. The program is fit to ground only if no problem is an error.
pub fn rewrite(statements: Vec<Statement>, definitions: Vec<Definition>, problems: &mut Vec<Problem>) -> Program {
    let mut rewriter = Rewriter {
        constants: Constants::resolve(definitions, &statements, problems),
        projections: Projections::default(),
        rules: Vec::with_capacity(statements.len()),
        shown: None,
        projects: false,
        problems,
    };
    for statement in statements {
        rewriter.statement(statement);
    }
    Program {
        rules: rewriter.rules,
        constants: rewriter.constants.into_values(),
        shown: rewriter.shown,
        projects: rewriter.projects,
    }
}

/// What outlives a single statement.
struct Rewriter<'a> {
    constants: Constants,
    projections: Projections,
    rules: Vec<core::Rule>,
    shown: Option<Vec<Signature>>,
    projects: bool,
    problems: &'a mut Vec<Problem>,
}

impl Rewriter<'_> {
    fn statement(&mut self, Statement { kind, span }: Statement) {
        match kind {
            StatementKind::Rule { head, body } => self.rule(Conclusion::Head(head), body, span),
            StatementKind::WeakConstraint { body, cost } => self.rule(Conclusion::cost(cost, span), body, span),
            StatementKind::Optimize { direction, elements } => {
                for (mut cost, condition) in elements {
                    if direction == Direction::Maximize {
                        let span = cost.weight.span;
                        let kind = TermKind::Unary(UnaryOperator::Minus, Box::new(cost.weight));
                        cost.weight = ast::Term { kind, span };
                    }
                    let body = condition.into_iter().map(BodyItem::Literal).collect();
                    self.rule(Conclusion::cost(cost, span), body, span);
                }
            }
            StatementKind::ShowNothing => _ = self.shown.get_or_insert_default(),
            StatementKind::ShowSignature(signature) => self.shown.get_or_insert_default().push(signature),
            StatementKind::ShowTerm { term, body } => self.rule(Conclusion::show(term), body, span),
            StatementKind::External { atom, body, value } => self.rule(Conclusion::external(atom, value), body, span),
            StatementKind::ProjectSignature(signature) => self.project(signature, span),
            StatementKind::ProjectAtom { atom, body } => {
                self.projects = true;
                self.rule(Conclusion::project(atom), body, span);
            }
            StatementKind::Heuristic { atom, body, bias, priority, modifier } => {
                self.rule(Conclusion::heuristic(atom, bias, priority, modifier), body, span);
            }
            StatementKind::Edge { edges, body } => {
                for (from, to) in edges {
                    self.rule(Conclusion::edge(from, to), body.clone(), span);
                }
            }
            // Constants are resolved beforehand; the rest concern loading and lints.
            StatementKind::Const { .. }
            | StatementKind::Include(_)
            | StatementKind::Program { .. }
            | StatementKind::Defined(_) => {}
        }
    }

    fn rule(&mut self, conclusion: Conclusion, body: Vec<BodyItem>, span: Span) {
        for (conclusion, body) in unpool::pairs(unpool::conclusion(conclusion), unpool::body(body)) {
            Lowering::new(&self.constants, &mut self.projections, &mut self.rules, self.problems, span)
                .rule(conclusion, body);
        }
    }

    fn project(&mut self, Signature { name, arity, negated }: Signature, span: Span) {
        self.projects = true;
        if arity > MAX_PROJECTED_ARITY {
            return self.problems.push(Problem::ArityTooLarge { span, limit: MAX_PROJECTED_ARITY });
        }
        let arguments = (0..arity as core::Variable).map(core::Term::Variable).collect();
        let head = core::Head::Project(core::Atom { name, negated, arguments, span });
        self.rules.push(core::Rule { head, body: vec![], variables: vec![None; arity], role: Role::Statement, span });
    }
}

/// `#project p/N` is the one place where a number in the text sizes an allocation.
const MAX_PROJECTED_ARITY: usize = 1_000_000;
