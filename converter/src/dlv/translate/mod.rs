//! Translates a checked program, statement by statement and in order. What gringo lacks is defined by helper
//! rules that follow the statement which needs them.

mod aggregate;
mod arithmetic;
mod body;
mod build;
mod layout;
mod lists;
mod nesting;
mod order;
mod statement;
mod times;

use super::check::Checked;
use super::kinds::{Kinds, Scope};
use super::query::Query;
use super::terms::{MAXINT, number, variable};
use super::tree::{Head, Item};
use super::visible::visible;
use super::{Dialect, Purpose, Translation};
use crate::cli::DlvOptions;
use crate::terms::{as_constant, replace};
use layout::Layout;
use std::cell::OnceCell;
use syntax::ast::{BodyItem, Statement, StatementKind, Term, TermKind};
use syntax::source::Sources;
use syntax::span::{FileId, Span};

/// In a run, `_violated(WEIGHT,LEVEL,INSTANCE)` holds for each ground weak constraint that must be paid.
pub const VIOLATED: &str = "_violated";
/// See [`Translation::runtime_checks`].
pub const FAULT: &str = "_fault";

/// A term whose value only grounding can tell, and that DLV stops at if it is of the wrong kind.
pub struct RuntimeCheck {
    pub span: Span,
    pub requirement: &'static str,
}

struct Translator<'a> {
    checked: &'a Checked,
    sources: &'a Sources,
    options: &'a DlvOptions,
    purpose: Purpose,
    outside: Scope<'a>,
    /// Some constant's value is another one, which gringo's `#const` would expand again and classic DLV does not.
    has_chained_constants: bool,
    /// The lines that the current statement needs, each with whether it is particular to that statement.
    helpers: Vec<(String, bool)>,
    helper_count: usize,
    variable_count: usize,
    weak_constraint_count: usize,
    lowest_level: i64,
    order: OnceCell<order::Order>,
    uses_order: bool,
    random: fastrand::Rng,
    runtime_checks: Vec<RuntimeCheck>,
}

pub fn translate(
    checked: &Checked,
    nested: Kinds,
    sources: &Sources,
    files: &[FileId],
    options: &DlvOptions,
    purpose: Purpose,
) -> Translation {
    let Checked { program, constants, plans } = checked;
    let mut translator = Translator {
        checked,
        sources,
        options,
        purpose,
        outside: Scope::empty(checked, nested),
        has_chained_constants: program.dialect == Dialect::Classic && constants.are_chained(),
        helpers: Vec::new(),
        helper_count: 0,
        variable_count: 0,
        weak_constraint_count: 0,
        lowest_level: 1,
        order: OnceCell::new(),
        uses_order: false,
        random: options.seed.map_or_else(fastrand::Rng::new, fastrand::Rng::with_seed),
        runtime_checks: Vec::new(),
    };
    let query = Query::of(checked, options);
    let is_query = |item: &Item| matches!(item, Item::Rule(rule) if matches!(rule.head, Head::Query));
    let last_query = program.items.iter().rposition(is_query);
    let mut layout = Layout::new(sources, files, program.dialect, purpose != Purpose::Text);
    let maxint = constants.maxint().map(|value| format!("#const {MAXINT} = {value}."));
    if let Some(definition) = maxint.as_ref().filter(|_| constants.maxint_setting.is_none()) {
        layout.append(definition);
    }
    for (index, (item, plan)) in program.items.iter().zip(plans).enumerate() {
        let span = item.span();
        match item {
            Item::Facts(facts) => layout.copy(span, facts.respelled.as_deref()),
            Item::Rule(_) if is_query(item) && Some(index) != last_query => layout.comment_out(span),
            Item::Rule(rule) => match translator.statement(rule, plan) {
                Some(line) if rule.is_fact() && !statement::can_fail(rule) => layout.replace(span, &line),
                Some(line) => layout.derive(span, &line, std::mem::take(&mut translator.helpers)),
                None => layout.comment_out(span),
            },
            Item::Constant { name, value, .. } if !translator.substitutes(name) => {
                let line = format!("#const {name} = {}.", translator.term(value));
                let is_plain = matches!(value.kind, TermKind::Number(_) | TermKind::String(_));
                // In DLV2 a value may be circular or undefined, which the grounder finds.
                if is_plain || translator.is_classic() {
                    layout.replace(span, &line);
                } else {
                    layout.derive(span, &line, Vec::new());
                }
            }
            Item::MaxInt { .. } if constants.maxint_setting == Some(span) => {
                layout.replace(span, maxint.as_deref().unwrap_or_default());
            }
            Item::Constant { .. } | Item::MaxInt { .. } | Item::Show { .. } => layout.comment_out(span),
        }
    }
    layout.copy_rest();
    if translator.uses_order {
        layout.append(&translator.order().table());
    }
    let defined = program.predicates.all.iter().filter(|predicate| predicate.defined);
    Translation {
        dialect: program.dialect,
        text: layout.finish(),
        defined: defined.map(|predicate| (predicate.signature.clone(), !predicate.derived)).collect(),
        visible: visible(program, options),
        has_helpers: translator.helper_count > 0 || translator.uses_order || query.is_some(),
        has_weak_constraints: translator.weak_constraint_count > 0,
        lowest_level: translator.lowest_level,
        query,
        runtime_checks: translator.runtime_checks,
    }
}

fn print(kind: StatementKind) -> String {
    Statement { kind, span: Span::default() }.to_string()
}

impl Translator<'_> {
    fn is_classic(&self) -> bool {
        self.checked.program.dialect == Dialect::Classic
    }

    /// Whether a named constant is replaced here, and not by `#const`. A run needs the word `true` for `#external`.
    fn substitutes(&self, name: &str) -> bool {
        self.has_chained_constants || (name == "true" && self.purpose == Purpose::Solving)
    }

    fn term(&self, term: &Term) -> Term {
        let mut term = term.clone();
        replace(&mut term, &mut |inner| {
            let name = as_constant(inner).filter(|name| self.substitutes(name));
            name.map(|_| self.checked.constants.resolve(inner).kind.clone())
        });
        term
    }

    fn terms(&self, terms: &[Term]) -> Vec<Term> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    /// Each use of a built-in gets helpers of its own. Shared ones would tie unrelated rules into one recursion.
    fn helper_name(&mut self, purpose: &str) -> String {
        self.helper_count += 1;
        format!("_{purpose}{}", self.helper_count)
    }

    fn fresh_variable(&mut self, letter: char) -> Term {
        self.variable_count += 1;
        variable(&format!("{letter}'{}", self.variable_count).into())
    }

    /// Adds a helper rule, and gives its head.
    fn define(&mut self, name: &str, arguments: Vec<Term>, body: Vec<BodyItem>) -> syntax::ast::Literal {
        let head = build::holds(name, arguments);
        self.helpers.push((print(build::rule(head.clone(), body)), true));
        head
    }

    /// Adds the rules of a template, one a line, in which `@` stands for the helper's name. A rule that multiplies
    /// can overflow, so it needs its origin.
    fn instantiate(&mut self, name: &str, template: &str) {
        let rules = template.lines().map(str::trim).filter(|line| !line.is_empty());
        self.helpers.extend(rules.map(|rule| (rule.replace('@', name), rule.contains('*'))));
    }

    /// Makes a run fail if grounding finds an instance of `body`. An external atom is true in every answer set
    /// whether or not that body is.
    fn forbid(&mut self, value: &Term, requirement: &'static str, body: Vec<BodyItem>) {
        if self.purpose == Purpose::Solving {
            let atom = build::atom(FAULT, vec![number(self.runtime_checks.len() as i64), value.clone()]);
            self.helpers.push((format!("{} [true]", print(StatementKind::External { atom, body, value: None })), true));
            self.runtime_checks.push(RuntimeCheck { span: value.span, requirement });
        }
    }
}
