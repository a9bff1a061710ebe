//! The query of a program, and DLV's way of repeating it.

use super::Dialect;
use super::check::Checked;
use super::spelling::dlv_text;
use super::terms::{is_unnamed, variables};
use super::tree::{Head, Literal, LiteralKind, Rule};
use crate::cli::DlvOptions;
use crate::terms::{as_constant, as_variable, replace};
use syntax::ast::{Name, Term, TermKind};

/// The predicate whose atoms are the answers to the query.
pub const QUERY: &str = "_query";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reasoning {
    Brave,
    Cautious,
}

impl Reasoning {
    /// DLV2 answers queries cautiously unless it is told otherwise.
    pub(super) fn chosen(options: &DlvOptions, dialect: Dialect) -> Option<Self> {
        let cautious = options.cautious || dialect == Dialect::Dlv2;
        options.brave.then_some(Self::Brave).or(cautious.then_some(Self::Cautious))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Brave => "brave",
            Self::Cautious => "cautious",
        }
    }
}

pub struct Query {
    /// Every query of the program in DLV's normal form. The last one counts.
    pub echoes: Vec<String>,
    /// The number of its [`columns`].
    pub columns: usize,
    /// Without it, a ground query acts as a constraint.
    pub reasoning: Option<Reasoning>,
}

impl Query {
    pub(super) fn of(checked: &Checked, options: &DlvOptions) -> Option<Self> {
        let rules = checked.rules().map(|(rule, _)| rule);
        let queries: Vec<&Rule> = rules.filter(|rule| matches!(rule.head, Head::Query)).collect();
        Some(Self {
            columns: columns(queries.last()?).len(),
            echoes: queries.iter().map(|query| echo(query, checked)).collect(),
            reasoning: Reasoning::chosen(options, checked.program.dialect),
        })
    }
}

/// The variables of a query, each `_` included. Under `not`, where DLV2 allows it, `_` stands for no value.
pub(super) fn columns(query: &Rule) -> Vec<&Name> {
    let positive = variables(query.body.iter().filter(|literal| !literal.negated).flat_map(Literal::terms));
    variables(query.outer_terms()).into_iter().filter(|name| !is_unnamed(name) || positive.contains(name)).collect()
}

/// Positive literals come first, and built-ins are in prefix form.
fn echo(query: &Rule, checked: &Checked) -> String {
    let dialect = checked.program.dialect;
    let term = |term: &Term| {
        let mut term = term.clone();
        replace(&mut term, &mut |inner| match as_variable(inner) {
            Some(name) => is_unnamed(name).then_some(TermKind::Anonymous),
            None => as_constant(inner).map(|_| checked.constants.resolve(inner).kind.clone()),
        });
        dlv_text(&term.to_string(), dialect)
    };
    let literal = |literal: &Literal| {
        let name = match &literal.kind {
            LiteralKind::Atom(atom) => {
                format!("{}{}", if atom.negated { "-" } else { "" }, dlv_text(&atom.name, dialect))
            }
            LiteralKind::Comparison(_, comparator, _) => comparator.to_string(),
            LiteralKind::Builtin(builtin, _) => builtin.spelling().into(),
            LiteralKind::Aggregate(_) => unreachable!("the reader refuses an aggregate in a query"),
        };
        let arguments: Vec<_> = literal.terms().into_iter().map(term).collect();
        let arguments = if arguments.is_empty() { String::new() } else { format!("({})", arguments.join(",")) };
        format!("{}{name}{arguments}", if literal.negated { "not " } else { "" })
    };
    let mut literals: Vec<_> = query.body.iter().collect();
    literals.sort_by_key(|literal| literal.negated);
    literals.into_iter().map(literal).collect::<Vec<_>>().join(", ")
}
