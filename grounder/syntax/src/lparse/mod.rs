//! The language of lparse, translated to gringo's: `read`, then `analyse` and `rewrite` in turns, then `lower`.
//!
//! One translation serves the grounder, as a syntax tree, and the converter, as text.

mod analyse;
mod fault;
mod lower;
mod message;
mod options;
mod passes;
mod read;
mod rewrite;
mod term;
mod tree;
mod walk;
mod warnings;

pub use options::{Flags, Options, normalize_arguments};
pub use warnings::is_own_warning;

use crate::ast::{Statement, StatementKind};
use crate::diagnostic::Diagnostic;
use crate::source::Sources;
use crate::span::{FileId, Span};
use fault::Fault;
use lower::Lowering;
use passes::Passes;
use rewrite::checks::{self, Hazard};
use rustc_hash::FxHashSet;
use tree::Predicate;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Grounder,
    Text,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// For people.
    LikeSource,
    /// For a further translation, whose messages then point into the lparse text.
    WithOrigins,
}

/// Why a program is refused.
pub struct Refusal {
    /// The errors and the warnings, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// The statements that are no lparse text at all, in order.
    pub syntax_errors: Vec<Span>,
}

/// An lparse program for the grounder. Names may be any text, and those of auxiliary predicates start with `#`.
pub struct Translation {
    /// Constants are replaced, and `#show` statements list all that is to be named.
    pub statements: Vec<Statement>,
    /// Stretches of the source that hold further facts, valid as gringo text and with nothing to evaluate.
    pub facts: Vec<Span>,
    /// The statements whose order tests compare the printed texts of symbols.
    pub text_order: FxHashSet<Span>,
    pub checks: Checks,
    /// The name and arity of the hidden predicates that are named all the same, because the output is text.
    pub hidden: FxHashSet<(String, usize)>,
    /// The command line, continued by the `#option` lines.
    pub options: Options,
    pub model_count: u64,
    pub warnings: Vec<Diagnostic>,
    /// Whether `-W` turns all warnings off.
    pub silent: bool,
    /// The first use of the constant `_`, which would be a variable in gringo.
    pub underscore: Option<Span>,
}

/// A stratified program over the same facts. It shows an atom for each rule instance that lparse could not evaluate.
pub struct Checks {
    /// Empty if nothing can go wrong.
    pub statements: Vec<Statement>,
    hazards: Vec<(Span, Hazard)>,
}

impl Checks {
    /// The errors for the atoms that the checks derived, one for each place.
    pub fn errors<'a>(&self, atoms: impl Iterator<Item = &'a str>, sources: &Sources) -> Vec<Diagnostic> {
        let fault = |atom: &str| {
            let (index, value) = atom.strip_prefix("fault(")?.strip_suffix(')')?.split_once(',')?;
            let &(span, hazard) = self.hazards.get(index.parse::<usize>().ok()?)?;
            let fault = match hazard {
                Hazard::NoNumber => Fault::NoNumber(value.into()),
                Hazard::MixedOrder => Fault::MixedOrder(value.into()),
                Hazard::ZeroDivisor => Fault::ZeroDivisor,
                Hazard::NegativeExponent => Fault::NegativeExponent,
            };
            Some((span, fault))
        };
        let mut places = FxHashSet::default();
        passes::report(atoms.filter_map(fault).filter(|(span, _)| places.insert(*span)).collect(), sources)
    }
}

/// Reads the files as one lparse program.
pub fn translate(sources: &Sources, files: &[FileId], options: &Options) -> Result<Translation, Refusal> {
    let mut passes = Passes::start(sources, files, options, Target::Grounder, false)?;
    let columns = passes.columns();
    let rules = &passes.program.rules;
    let ordering = rules.iter().filter(|rule| rewrite::ranks::orders_texts(rule, &columns));
    let text_order = ordering.map(|rule| rule.span).collect();
    let (check_rules, hazards) = checks::write(rules, &passes.domains, &columns);
    let mut checks = Checks { statements: Vec::new(), hazards };
    if !check_rules.is_empty() {
        let mut lowering = Lowering::new(sources, Target::Grounder, false);
        checks.statements.extend(check_rules.iter().map(|rule| lowering.rule(rule)));
        let fault = Predicate { name: checks::FAULT.into(), arity: 2 }.general_atom(Span::default());
        checks.statements.extend([StatementKind::ShowNothing, lowering.show_as(&fault, "fault")].map(unplaced));
    }

    let (mut shown, mut hidden) = passes.finish();
    hidden.retain(|predicate| passes.options.text && !predicate.is_auxiliary() && !passes.omits(predicate));
    shown.extend(hidden.iter().cloned());
    let mut lowering = passes.lowering();
    let mut statements: Vec<Statement> =
        std::mem::take(&mut passes.program.rules).into_iter().map(|rule| lowering.rule(&rule)).collect();
    statements.push(unplaced(StatementKind::ShowNothing));
    statements.extend(shown.iter().map(|predicate| unplaced(lowering.show(predicate))));
    Ok(Translation {
        warnings: passes.verdict()?,
        silent: passes.warnings.silent(),
        underscore: passes.program.underscore,
        statements,
        facts: passes.program.facts.runs,
        text_order,
        checks,
        hidden: hidden.into_iter().map(|predicate| (predicate.name.to_string(), predicate.arity)).collect(),
        model_count: passes.options.flags.model_count.or(passes.program.model_count).unwrap_or(1),
        options: passes.options,
    })
}

fn unplaced(kind: StatementKind) -> Statement {
    Statement { kind, span: Span::default() }
}

/// Gringo text with the same answer sets and costs, and the warnings that go with it.
pub fn to_gringo(
    sources: &Sources,
    files: &[FileId],
    options: &Options,
    layout: Layout,
) -> Result<(String, Vec<Diagnostic>), Refusal> {
    let mut passes = Passes::start(sources, files, options, Target::Text, layout == Layout::WithOrigins)?;
    let columns = passes.columns();
    if passes.program.rules.iter().any(|rule| rewrite::ranks::orders_texts(rule, &columns)) {
        passes = Passes::start(sources, files, options, Target::Text, true)?;
        rewrite::ranks::apply(&mut passes.program, &passes.domains, &columns, &mut passes.faults);
    }
    passes.check_ground_terms();
    let (shown, hidden) = passes.finish();
    let program = &passes.program;
    let mut lowering = passes.lowering();
    let mut text = String::new();
    let mut pieces: Vec<(Span, String)> =
        program.facts.runs.iter().map(|&run| (run, sources.snippet(run).into())).collect();
    for definition in &program.definitions {
        let line = unplaced(lowering.definition(definition)).to_string();
        match definition.span {
            Some(span) => pieces.push((span, line)),
            None => text += &(line + "\n"),
        }
    }
    pieces.extend(program.rules.iter().map(|rule| (rule.span, lowering.rule(rule).to_string())));
    text += &match layout {
        Layout::LikeSource => lower::text::lay_out(sources, files, pieces),
        Layout::WithOrigins => lower::text::with_origins(sources, pieces),
    };
    let shows: Vec<StatementKind> = shown.iter().map(|predicate| lowering.show(predicate)).collect();
    if !hidden.is_empty()
        || program.hides_all
        || shows.iter().any(|show| matches!(show, StatementKind::ShowTerm { .. }))
    {
        for show in std::iter::once(StatementKind::ShowNothing).chain(shows) {
            text += &format!("{}\n", unplaced(show));
        }
    }
    passes.faults.extend(lowering.names.faults);
    Ok((text, passes.verdict()?))
}
