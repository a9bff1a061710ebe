//! One shape for the heads of rules and for the directives that have a body, so that all are lowered alike.

use syntax::ast::{self, TermKind};
use syntax::span::Span;

/// What a statement with a body concludes.
#[derive(Clone)]
pub enum Conclusion {
    Head(ast::Head),
    /// The terms stand in the order of the fields of the core [`Head`](crate::core::Head).
    Directive(Directive, Option<ast::Atom>, Vec<ast::Term>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Directive {
    Cost,
    Show,
    External,
    Project,
    Heuristic,
    Edge,
}

fn or_zero(term: Option<ast::Term>, span: Span) -> ast::Term {
    term.unwrap_or(ast::Term { kind: TermKind::Number(0), span })
}

impl Conclusion {
    pub fn cost(ast::Cost { weight, priority, terms }: ast::Cost, span: Span) -> Self {
        Self::Directive(Directive::Cost, None, [weight, or_zero(priority, span)].into_iter().chain(terms).collect())
    }

    pub fn show(term: ast::Term) -> Self {
        Self::Directive(Directive::Show, None, vec![term])
    }

    pub fn external(atom: ast::Atom, value: Option<ast::Term>) -> Self {
        let default = || ast::Term { kind: TermKind::Function("false".into(), Vec::new()), span: atom.span };
        let value = value.unwrap_or_else(default);
        Self::Directive(Directive::External, Some(atom), vec![value])
    }

    pub fn project(atom: ast::Atom) -> Self {
        Self::Directive(Directive::Project, Some(atom), Vec::new())
    }

    pub fn heuristic(atom: ast::Atom, bias: ast::Term, priority: Option<ast::Term>, modifier: ast::Term) -> Self {
        let priority = or_zero(priority, bias.span);
        Self::Directive(Directive::Heuristic, Some(atom), vec![bias, priority, modifier])
    }

    pub fn edge(from: ast::Term, to: ast::Term) -> Self {
        Self::Directive(Directive::Edge, None, vec![from, to])
    }
}
