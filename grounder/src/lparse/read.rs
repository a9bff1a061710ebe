//! From lparse text to a program that the engine can ground.

use super::numeric::GroundProgram;
use super::{Capture, Delivery};
use crate::cli::Arguments;
use crate::core::{BodyItem, Conditional, Head, Literal, Program, Term};
use crate::engine::{self, Settings};
use crate::message::Problem;
use crate::output::Format;
use crate::read::Reading;
use crate::store::Database;
use crate::{facts, insight, rewrite};
use rustc_hash::FxHashSet;
use syntax::ast::{Comparator, Statement};
use syntax::lparse::{self, Options, Refusal, Translation};
use syntax::source::Sources;
use syntax::span::{FileId, Span};

pub fn translate(files: &[FileId], arguments: &Arguments, sources: &Sources) -> Result<Translation, Refusal> {
    let options = Options {
        constants: arguments.constants.clone(),
        warnings: arguments.warnings.clone(),
        text: arguments.text,
        flags: arguments.lparse.clone(),
    };
    lparse::translate(sources, files, &options)
}

/// Gives nothing exactly if some problem is an error.
pub fn prepare(
    mut translation: Translation,
    arguments: &Arguments,
    sources: &Sources,
    problems: &mut Vec<Problem>,
) -> Option<Reading> {
    let checks = std::mem::take(&mut translation.checks.statements);
    if !checks.is_empty() {
        let (program, database) = to_core(checks, &translation, sources, problems)?;
        insight::begin_grounding(sources, arguments.profile);
        let errors = run_checks(program, database, &translation, sources);
        if !errors.is_empty() {
            problems.extend(errors);
            return None;
        }
    }
    let (program, database) = to_core(std::mem::take(&mut translation.statements), &translation, sources, problems)?;
    problems.extend(translation.warnings.drain(..).map(Problem::Lparse));
    let delivery = Delivery::new(translation, arguments).map_err(|error| problems.push(Problem::Lparse(error))).ok()?;
    Some(Reading { program, database, delivery })
}

fn to_core(
    statements: Vec<Statement>,
    translation: &Translation,
    sources: &Sources,
    problems: &mut Vec<Problem>,
) -> Option<(Program, Database)> {
    let mut found = Vec::new();
    let mut program = rewrite::rewrite(statements, Vec::new(), &mut found);
    // Warnings would be about the translation, and not about the user's text.
    problems.extend(found.into_iter().filter(Problem::is_error));
    order_by_text(&mut program, &translation.text_order);
    let mut database = Database::default();
    for run in &translation.facts {
        let text = &sources.text(run.file)[..run.end as usize];
        // The scanner reads every plain fact, so it stops early only when it can number no more terms.
        if facts::scan(&mut database, text, run.start as usize) < text.len() {
            problems.push(Problem::Failure(engine::Failure::TooLarge(*run)));
        }
    }
    database.remove_repeated_facts();
    (!problems.iter().any(Problem::is_error)).then_some((program, database))
}

fn run_checks(program: Program, database: Database, translation: &Translation, sources: &Sources) -> Vec<Problem> {
    let settings = Settings { format: Format::Smodels, explain: false, profile: false, models: 1 };
    let capture = Capture::default();
    let grounded = engine::ground(
        program,
        database,
        &settings,
        sources,
        &insight::MONITOR,
        &mut |_| (),
        Box::new(capture.clone()),
    );
    if let Err(failure) = grounded {
        return vec![Problem::Failure(failure)];
    }
    let output = GroundProgram::from_engine(&capture.take());
    let errors = translation.checks.errors(output.names.iter().map(|(_, name)| name.as_str()), sources);
    errors.into_iter().map(Problem::Lparse).collect()
}

/// Makes the order tests of these statements compare printed texts, unless one side is evidently a number.
fn order_by_text(program: &mut Program, statements: &FxHashSet<Span>) {
    fn of_conditional(conditional: &mut Conditional) -> impl Iterator<Item = &mut Literal> {
        conditional
            .alternatives
            .iter_mut()
            .map(|alternative| &mut alternative.literal)
            .chain(&mut conditional.condition)
    }
    let is_number = |term: &Term| matches!(term, Term::Number(_) | Term::Unary(..) | Term::Binary(..));
    for rule in program.rules.iter_mut().filter(|rule| statements.contains(&rule.span)) {
        let mut literals: Vec<&mut Literal> = match &mut rule.head {
            Head::Choice(elements) => elements.iter_mut().flat_map(|(_, condition)| condition).collect(),
            Head::Disjunction(elements) => elements.iter_mut().flat_map(of_conditional).collect(),
            _ => Vec::new(),
        };
        for item in &mut rule.body {
            match item {
                BodyItem::Literal(literal) => literals.push(literal),
                BodyItem::Aggregate(aggregate) => {
                    literals.extend(aggregate.elements.iter_mut().flat_map(|it| &mut it.condition))
                }
                BodyItem::Conditional(conditional) => literals.extend(of_conditional(conditional)),
            }
        }
        for literal in literals {
            if let Literal::Comparison(left, comparator, right) = literal
                && !matches!(comparator, Comparator::Equal | Comparator::NotEqual)
                && !is_number(left)
                && !is_number(right)
            {
                *literal = Literal::TextComparison(left.clone(), *comparator, right.clone());
            }
        }
    }
}
