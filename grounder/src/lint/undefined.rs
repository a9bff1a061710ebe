//! Predicates that are used but that no head, fact, `#external` or `#defined` mentions.

use crate::message::{MAX_WARNINGS, Problem};
use rustc_hash::FxHashSet;
use syntax::ast::{BodyItem, Elements, Head, Literal, LiteralKind, Sign, Signature, Statement, StatementKind};
use syntax::similar;
use syntax::span::Span;

pub fn predicates(statements: &[Statement], facts: Vec<Signature>) -> Vec<Problem> {
    let mut survey = Survey { defined: facts.into_iter().collect(), ..Survey::default() };
    statements.iter().for_each(|statement| survey.statement(statement));
    let Survey { defined, uses, .. } = survey;
    // Each search for a near name reads all names, so it is made only for the warnings that can be shown.
    let undefined = uses.into_iter().filter(|(signature, ..)| !defined.contains(signature)).take(MAX_WARNINGS + 1);
    let problem = |(signature, span, in_directive)| Problem::UndefinedPredicate {
        nearest: similar::predicate(&signature, &defined),
        signature,
        span,
        in_directive,
    };
    undefined.map(problem).collect()
}

#[derive(Default)]
struct Survey {
    defined: FxHashSet<Signature>,
    /// The first use of each predicate that was not defined by then, and whether a directive names it.
    uses: Vec<(Signature, Span, bool)>,
    used: FxHashSet<Signature>,
}

impl Survey {
    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Rule { head, body } => {
                match head {
                    Head::Disjunction(disjuncts) => {
                        disjuncts.iter().for_each(|it| self.element(Some(&it.literal), &it.condition, true));
                    }
                    Head::Aggregate(aggregate) => self.elements(&aggregate.elements, true),
                }
                self.body(body);
            }
            StatementKind::External { atom, body, .. } => {
                self.defined.extend(atom.signatures());
                self.body(body);
            }
            StatementKind::ProjectAtom { atom, body } | StatementKind::Heuristic { atom, body, .. } => {
                atom.signatures().for_each(|signature| self.uses(signature, atom.span, true));
                self.body(body);
            }
            StatementKind::WeakConstraint { body, .. }
            | StatementKind::ShowTerm { body, .. }
            | StatementKind::Edge { body, .. } => self.body(body),
            StatementKind::Optimize { elements, .. } => {
                elements.iter().for_each(|(_, condition)| self.element(None, condition, false));
            }
            StatementKind::ShowSignature(signature) | StatementKind::ProjectSignature(signature) => {
                self.uses(signature.clone(), statement.span, true);
            }
            StatementKind::Defined(signature) => _ = self.defined.insert(signature.clone()),
            StatementKind::ShowNothing
            | StatementKind::Const { .. }
            | StatementKind::Include(_)
            | StatementKind::Program { .. } => {}
        }
    }

    fn body(&mut self, body: &[BodyItem]) {
        for item in body {
            match item {
                BodyItem::Literal(literal) => self.literal(literal, false),
                BodyItem::Conditional(it) => self.element(Some(&it.literal), &it.condition, false),
                BodyItem::Aggregate(_, aggregate) => self.elements(&aggregate.elements, false),
            }
        }
    }

    fn elements(&mut self, elements: &Elements, in_head: bool) {
        match elements {
            Elements::Literals(all) => {
                all.iter().for_each(|it| self.element(Some(&it.literal), &it.condition, in_head))
            }
            Elements::Tuples(_, all) => {
                all.iter().for_each(|it| self.element(it.head.as_ref(), &it.condition, in_head))
            }
        }
    }

    fn element(&mut self, literal: Option<&Literal>, condition: &[Literal], in_head: bool) {
        literal.into_iter().for_each(|literal| self.literal(literal, in_head));
        condition.iter().for_each(|literal| self.literal(literal, false));
    }

    fn literal(&mut self, literal: &Literal, in_head: bool) {
        match &literal.kind {
            LiteralKind::Atom(atom) if in_head && literal.sign == Sign::Positive => {
                self.defined.extend(atom.signatures())
            }
            LiteralKind::Atom(atom) => atom.signatures().for_each(|signature| self.uses(signature, atom.span, false)),
            LiteralKind::Boolean(_) | LiteralKind::Comparison(..) => {}
        }
    }

    fn uses(&mut self, signature: Signature, span: Span, in_directive: bool) {
        if !self.defined.contains(&signature) && self.used.insert(signature.clone()) {
            self.uses.push((signature, span, in_directive));
        }
    }
}
