//! DLV's checks. `declarations` goes through the statements in order, `safety` orders each body, and `recursion`
//! looks at the program as a whole.

mod declarations;
mod fault;
mod recursion;
mod safety;
mod termination;
mod unsafe_variable;

pub use declarations::Constants;
pub use safety::{Plan, Step};

use super::query::Reasoning;
use super::read::Program;
use super::terms::variables;
use super::tree::{Head, Item, Rule};
use super::{Dialect, Purpose};
use crate::cli::DlvOptions;
use crate::failure::Failure;
use fault::Fault;
use syntax::diagnostic::Diagnostic;
use syntax::mistake::MAX_ERRORS;
use syntax::similar;
use syntax::source::Sources;

/// A program that can be translated.
pub struct Checked {
    pub program: Program,
    pub constants: Constants,
    /// One for each item, and empty unless that is a rule.
    pub plans: Vec<Plan>,
}

impl Checked {
    pub fn rules(&self) -> impl Iterator<Item = (&Rule, &Plan)> {
        self.program.items.iter().zip(&self.plans).filter_map(|(item, plan)| match item {
            Item::Rule(rule) => Some((&**rule, plan)),
            _ => None,
        })
    }
}

pub fn check(
    program: Program,
    sources: &Sources,
    options: &DlvOptions,
    purpose: Purpose,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Checked, Failure> {
    let mut faults = Vec::new();
    let constants = declarations::check(&program, options.maxint, &mut faults);
    let rules = safety::Rules { dialect: program.dialect, has_maxint: constants.maxint().is_some() };
    let plan = |item: &Item| match item {
        Item::Rule(rule) => rules.plan(rule, &mut faults),
        _ => Plan::default(),
    };
    let checked = Checked { plans: program.items.iter().map(plan).collect(), program, constants };
    check_purpose(&checked, options, purpose, &mut faults);

    let mut unstratified = Vec::new();
    if checked.program.dialect == Dialect::Classic && !faults.iter().any(Fault::is_error) {
        let component = recursion::components(&checked);
        unstratified = recursion::through_aggregates(&checked, &component);
        if !options.nofinitecheck && unstratified.is_empty() {
            faults.extend(termination::check(&checked, &component, options.maxnesting.is_some()));
        }
    }
    // In a conversion, the grounder will warn of these, once it has seen all files.
    if purpose != Purpose::Text && !faults.iter().any(Fault::is_error) {
        faults.extend(undefined_predicates(&checked.program));
    }

    let describe = |faults: Vec<Fault>| {
        let mut messages: Vec<_> = faults.iter().take(MAX_ERRORS).map(|fault| fault.describe(sources)).collect();
        messages.sort_by_key(Diagnostic::span);
        messages
    };
    let (errors, doubts): (Vec<_>, Vec<_>) = faults.into_iter().partition(Fault::is_error);
    warnings.extend(describe(doubts));
    if !errors.is_empty() {
        Err(Failure::Input(describe(errors)))
    } else if !unstratified.is_empty() {
        Err(Failure::Unstratified(describe(unstratified)))
    } else {
        Ok(checked)
    }
}

/// An error as a sentence of its own, in DLV's words where scripts may look for them.
pub fn classic_wording(error: &Diagnostic) -> String {
    match error.message.split_at_checked(1) {
        _ if error.message.ends_with(unsafe_variable::IS_UNSAFE) => "Rule is not safe.".into(),
        Some((first, rest)) => format!("{}{rest}.", first.to_ascii_uppercase()),
        None => error.message.clone(),
    }
}

/// Checks that the options suit the program.
fn check_purpose(checked: &Checked, options: &DlvOptions, purpose: Purpose, faults: &mut Vec<Fault>) {
    let mut rules = checked.rules().map(|(rule, _)| rule);
    let query = checked.rules().map(|(rule, _)| rule).filter(|rule| matches!(rule.head, Head::Query)).last();
    let undecided = purpose == Purpose::Solving && Reasoning::chosen(options, checked.program.dialect).is_none();
    match query {
        None if options.brave => faults.push(Fault::NoQuery("-brave")),
        None if options.cautious => faults.push(Fault::NoQuery("-cautious")),
        Some(query) if undecided && !variables(query.outer_terms()).is_empty() => {
            faults.push(Fault::OpenQuery(query.span));
        }
        _ => {}
    }
    if checked.program.dialect == Dialect::Dlv2 {
        faults.extend(options.maxint.map(|_| Fault::OptionInDlv2("-N")));
        faults.extend(options.maxnesting.map(|_| Fault::OptionInDlv2("-maxnesting")));
    }
    if purpose == Purpose::WellFounded {
        let guess = rules.find(|rule| rule.head.atoms().len() > 1 || !rule.head.choices().is_empty());
        faults.extend(guess.map(|rule| Fault::GuessInWellFounded(rule.span)));
    }
}

fn undefined_predicates(program: &Program) -> impl Iterator<Item = Fault> {
    let all = &program.predicates.all;
    all.iter().filter(|predicate| !predicate.defined).take(MAX_ERRORS).map(move |missing| {
        let defined = all.iter().filter(|other| other.defined).map(|other| &other.signature);
        let nearest = similar::predicate(&missing.signature, defined);
        Fault::Undefined { span: missing.first_use, signature: missing.signature.clone(), nearest }
    })
}
