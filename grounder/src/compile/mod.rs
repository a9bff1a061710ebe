//! From the core language to flat statements, each of which is a join or reads the results of joins.

mod absolute;
mod body;
mod heads;
mod isolate;
mod lower;
mod normalize;
mod query;
mod sets;

pub use isolate::{Isolated, bind_all, isolate, separate, solve};
pub use query::*;

use crate::core;
use crate::engine::Failure;
use crate::facts::replace_constants;
use crate::store::Database;
use crate::values::{Evaluator, Expression, Fault};
use normalize::Draft;
use rustc_hash::FxHashMap;
use syntax::ast::{Name, Signature};
use syntax::span::Span;

struct Compiler<'a> {
    database: &'a mut Database,
    flat: FlatProgram,
    /// Sets with the same elements are grounded once.
    shared_sets: FxHashMap<(SetKind, Vec<Part>), usize>,
    explain: bool,
    /// The source statement at hand.
    span: Span,
}

pub fn compile(program: core::Program, database: &mut Database, explain: bool) -> Result<FlatProgram, Failure> {
    define_constants(&program.constants, database)?;
    let mut compiler = Compiler {
        database,
        flat: FlatProgram::default(),
        shared_sets: FxHashMap::default(),
        explain,
        span: Span::default(),
    };
    let mut first_definitions = FxHashMap::default();
    for rule in program.rules {
        let first_new = compiler.flat.statements.len();
        compiler.span = rule.span;
        compiler.rule(&rule)?;
        for statement in &compiler.flat.statements[first_new..] {
            statement.work.visit_defined(|relation| _ = first_definitions.entry(relation).or_insert(rule.span));
        }
    }
    for relation in 0..compiler.database.relations.len() {
        let Some(signature) = compiler.database.relations[relation].signature().filter(|found| found.negated) else {
            continue;
        };
        if let Some(positive) = compiler.database.find(&Signature { negated: false, ..signature.clone() }) {
            let definition = first_definitions.get(&relation).or(first_definitions.get(&positive));
            compiler.span = definition.copied().unwrap_or_default();
            compiler.forbid_together([positive, relation]);
        }
    }
    let flat = compiler.flat;
    mark_shown(program.shown.as_deref(), database);
    Ok(flat)
}

fn define_constants(constants: &[(Name, core::Term)], database: &mut Database) -> Result<(), Failure> {
    let mut values = FxHashMap::default();
    let scanned: Vec<_> =
        constants.iter().filter_map(|(name, term)| Some((database.terms.find_constant(name, false)?, term))).collect();
    for (constant, term) in scanned {
        let expression = lower::term(term, &mut database.terms);
        let mut evaluator = Evaluator::new(&mut database.terms);
        match evaluator.value(&expression, &[]) {
            Err(Fault::Overflow) => return Err(Failure::Overflow(evaluator.place)),
            value => values.insert(constant, value.ok()),
        };
    }
    replace_constants(database, &values);
    Ok(())
}

fn mark_shown(listed: Option<&[Signature]>, database: &mut Database) {
    for relation in &mut database.relations {
        relation.shown = listed.is_none() && relation.user_signature().is_some();
    }
    for signature in listed.into_iter().flatten() {
        if let Some(relation) = database.find(signature) {
            database.relations[relation].shown = true;
        }
    }
}

impl Compiler<'_> {
    fn add(&mut self, work: Work) {
        self.flat.statements.push(Statement { work, span: self.span });
    }

    /// Adds a rule, unless its body can have no match.
    fn add_rule(&mut self, draft: Draft, rule: Rule) {
        let drafts = draft.split_absolutes();
        for (mut rule, draft) in std::iter::repeat_n(rule, drafts.len()).zip(drafts) {
            let arguments = rule.atoms.iter_mut().flat_map(|atom| &mut atom.arguments);
            if let Some(query) = draft.finish(&mut arguments.chain(&mut rule.terms).collect::<Vec<_>>()) {
                self.add(Work::Rule(Rule { query, ..rule }));
            }
        }
    }

    /// The constraint that keeps an atom and its classical negation apart.
    fn forbid_together(&mut self, relations: [usize; 2]) {
        let arity = self.database.relations[relations[0]].rows.width();
        let arguments: Vec<_> = (0..arity).map(Expression::Variable).collect();
        let mut draft = Draft::new(vec![false; arity]);
        draft.goals.extend(relations.map(|relation| Goal::positive(relation, arguments.clone(), true)));
        let mut rule = Rule::new(Action::Derive, vec![], vec![]);
        if self.explain {
            let predicate = self.database.relations[relations[0]].signature().map(|signature| signature.name.clone());
            rule.terms = arguments;
            rule.origin = Some(Box::new(Origin { kind: "clash", names: vec![], predicate }));
        }
        self.add_rule(draft, rule);
    }
}

impl Rule {
    pub fn new(action: Action, atoms: Vec<AtomPattern>, terms: Vec<Expression>) -> Rule {
        Rule { query: Query::default(), action, atoms, terms, origin: None, is_distinct: false }
    }
}
