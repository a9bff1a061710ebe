//! The order of the passes that both targets share, and the collection of their faults.

use super::analyse::{Columns, Domains, lint, restriction};
use super::fault::Fault;
use super::lower::{self, Lowering};
use super::options::{DomainMode, Options};
use super::rewrite::{cases, domain_declarations, negation, partial, ranges, shadows, signs};
use super::term::Node;
use super::tree::{Predicate, Program};
use super::warnings::{Category, Warnings};
use super::{Refusal, Target, message, read};
use crate::diagnostic::{Diagnostic, Severity};
use crate::mistake::MAX_ERRORS;
use crate::source::Sources;
use crate::span::{FileId, Span};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

pub struct Passes<'a> {
    sources: &'a Sources,
    files: &'a [FileId],
    target: Target,
    pub warnings: Warnings,
    pub options: Options,
    pub program: Program,
    pub domains: Domains,
    /// The domain predicates whose atoms are left to the solver, because of `external`.
    open: FxHashSet<Predicate>,
    pub faults: Vec<(Span, Fault)>,
}

impl<'a> Passes<'a> {
    /// Reads and checks the program, and rewrites all that gringo's language lacks but the order of texts.
    pub fn start(
        sources: &'a Sources,
        files: &'a [FileId],
        given: &Options,
        target: Target,
        parse_facts: bool,
    ) -> Result<Self, Refusal> {
        let skips_facts =
            |options: &Options| !parse_facts && options.flags.partial.is_none() && !keeps_domain_atoms(options, target);
        let mut options = given.clone();
        let mut reading = read::read(sources, files, &options, target, skips_facts(&options));
        // Flags change how text is read, and a declaration may follow the facts that it concerns.
        std::mem::take(&mut reading.option_lines).into_iter().for_each(|line| options.extend(line));
        let has_externals = !reading.program.externals.is_empty();
        if options != *given || has_externals {
            reading = read::read(sources, files, &options, target, skips_facts(&options) && !has_externals);
        }
        let warnings = Warnings::from_words(&options.warnings)
            .map_err(|cause| Refusal { diagnostics: vec![Diagnostic::error(cause)], syntax_errors: Vec::new() })?;
        let (program, faults) = (reading.program, reading.faults);
        let mut passes = Self {
            sources,
            files,
            target,
            warnings,
            options,
            program,
            domains: Domains::default(),
            open: FxHashSet::default(),
            faults,
        };
        if !reading.syntax_errors.is_empty() || passes.has_errors() {
            passes.faults.retain(|(_, fault)| fault.category().is_none());
            let mut diagnostics = [reading.syntax_errors, report(passes.faults, sources)].concat();
            diagnostics.sort_by_key(Diagnostic::span);
            return Err(Refusal { diagnostics, syntax_errors: reading.foreign });
        }
        passes.check();
        passes.stop_at_errors()?;
        passes.rewrite();
        passes.stop_at_errors()?;
        Ok(passes)
    }

    fn check(&mut self) {
        domain_declarations::apply(&mut self.program);
        self.domains = Domains::of(&self.program);
        for rule in &self.program.rules {
            let before = self.faults.len();
            restriction::check_safety(rule, &self.domains, &mut self.faults);
            if self.faults.len() == before && self.warnings.wants(Category::Omega) {
                restriction::check_omega(rule, &self.domains, &mut self.faults);
            }
        }
        for declaration in &self.program.weights {
            restriction::check_norms(&declaration.value, &self.domains, &mut self.faults);
        }
        lint::copied_weights(&self.program, &mut self.faults);
        // An encoding is often converted without its instance.
        if self.target == Target::Grounder && !self.has_errors() {
            lint::undefined_predicates(&self.program, &mut self.faults);
        }
    }

    fn rewrite(&mut self) {
        let (program, flags) = (&mut self.program, &self.options.flags);
        program.rules.iter_mut().for_each(|rule| ranges::apply(rule, self.target, &mut self.faults));
        if flags.totalize_negations {
            negation::totalize(program, &self.domains);
        }
        if flags.allow_inconsistent_answers {
            negation::derive_inconsistency(program);
        }
        if let Some(level) = flags.partial {
            partial::apply(program, level);
        }
        if flags.totalize_negations || flags.partial.is_some() {
            self.domains = Domains::of(program);
        }
        program.rules.iter_mut().for_each(|rule| signs::apply(rule, &self.domains));
        cases::apply(program, self.sources, flags, &mut self.faults);
    }

    pub fn columns(&self) -> Columns {
        Columns::of(&self.program, &self.domains)
    }

    /// Converted text has no checks, so this reports the arithmetic that is wrong whatever the instance.
    pub fn check_ground_terms(&mut self) {
        for term in self.program.rules.iter().flat_map(|rule| rule.terms()) {
            let mut pending = vec![term];
            while let Some(term) = pending.pop() {
                match term.node {
                    Node::Symbol(_) => pending.extend(&term.operands),
                    _ => self
                        .faults
                        .extend(Fault::unevaluable(term).filter(|(_, fault)| !matches!(fault, Fault::NoNumber(_)))),
                }
            }
        }
    }

    /// Runs the last pass, and gives the derivable predicates that are shown and those that are not.
    pub fn finish(&mut self) -> (BTreeSet<Predicate>, BTreeSet<Predicate>) {
        let mode = self.options.flags.domain_mode.filter(|_| keeps_domain_atoms(&self.options, self.target));
        self.open = shadows::apply(&mut self.program, &self.domains, mode.unwrap_or_default());
        let (mut shown, mut hidden) = lower::shown_predicates(&self.program, self.options.flags.all_symbols);
        hidden.extend(shown.extract_if(.., |predicate| self.omits(predicate)));
        (shown, hidden)
    }

    /// Whether `-d none` leaves the predicate out.
    pub fn omits(&self, predicate: &Predicate) -> bool {
        self.options.flags.domain_mode == Some(DomainMode::None)
            && self.domains.contains(predicate)
            && !self.open.contains(predicate)
            && *predicate.name != *negation::INCONSISTENT
    }

    pub fn lowering(&self) -> Lowering<'a> {
        let mut lowering = Lowering::new(self.sources, self.target, !self.options.flags.allow_inconsistent_answers);
        lowering.names.files = self.files;
        lowering
    }

    fn has_errors(&self) -> bool {
        self.faults.iter().any(|(_, fault)| fault.category().is_none())
    }

    fn stop_at_errors(&mut self) -> Result<(), Refusal> {
        if self.has_errors() { self.verdict().map(drop) } else { Ok(()) }
    }

    /// The warnings so far, unless there are errors or warnings are fatal.
    pub fn verdict(&mut self) -> Result<Vec<Diagnostic>, Refusal> {
        let mut faults = std::mem::take(&mut self.faults);
        let has_errors = faults.iter().any(|(_, fault)| fault.category().is_none());
        faults
            .retain(|(_, fault)| fault.category().is_none_or(|category| !has_errors && self.warnings.wants(category)));
        let mut diagnostics = report(faults, self.sources);
        if self.warnings.fatal && !has_errors {
            for diagnostic in &mut diagnostics {
                diagnostic.severity = Severity::Error;
                diagnostic.notes.push("`-W error` makes this warning an error".into());
            }
        }
        if diagnostics.iter().any(Diagnostic::is_error) {
            Err(Refusal { diagnostics, syntax_errors: Vec::new() })
        } else {
            Ok(diagnostics)
        }
    }
}

fn keeps_domain_atoms(options: &Options, target: Target) -> bool {
    target == Target::Grounder && matches!(options.flags.domain_mode, Some(DomainMode::Positive | DomainMode::All))
}

/// The messages in the order of the text. Copies of a rule repeat its faults, and those are given once.
pub fn report(mut faults: Vec<(Span, Fault)>, sources: &Sources) -> Vec<Diagnostic> {
    faults.sort_by_key(|(span, _)| *span);
    faults.dedup_by(|(span, fault), (kept, other)| {
        span == kept && std::mem::discriminant(fault) == std::mem::discriminant(other)
    });
    let mut diagnostics: Vec<Diagnostic> =
        faults.iter().take(MAX_ERRORS).map(|(span, fault)| message::describe(*span, fault, sources)).collect();
    if let Some(last) = diagnostics.last_mut().filter(|_| faults.len() > MAX_ERRORS) {
        last.notes.push(format!("{} further messages are left out", faults.len() - MAX_ERRORS));
    }
    diagnostics
}
